"""Files that people upload: told apart by their content, never by their name or declared type."""

import logging
import re
from datetime import datetime
from pathlib import PurePath
from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.db import transaction

from portal.core.jobs import wake
from portal.documents import limits
from portal.documents.decoder import Fault, Undecodable
from portal.documents.decoding import DecoderUnavailable, count_pages
from portal.documents.limits import MAX_MEGABYTES as MAX_MEGABYTES
from portal.documents.models import PreviewOrder, Quarantine, StoredFile
from portal.documents.receiving import RefusedUpload, file_refusal, readable_name
from portal.documents.scanning import threat_in_upload
from portal.documents.services import bytes_store

logger = logging.getLogger(__name__)

_FORMATS = [
    (rb"\xff\xd8\xff", "image/jpeg", (".jpg", ".jpeg")),
    (rb"\x89PNG\r\n\x1a\n", "image/png", (".png",)),
    (rb"RIFF....WEBP", "image/webp", (".webp",)),
    (rb"II[*+]\x00|MM\x00[*+]", "image/tiff", (".tif", ".tiff")),
    (rb"....ftyp(hei[cxms]|hev[cx]|m[is]f1)", "image/heic", (".heic", ".heif")),
    (rb".{0,1000}%PDF-\d", "application/pdf", (".pdf",)),
]
_FAULTS = {
    Fault.BROKEN: "повреждён или сохранился не полностью. Сохраните или сфотографируйте документ заново.",
    Fault.PASSWORD: "защищён паролем. Откройте его и сохраните копию без пароля: «Печать» → «Сохранить как PDF».",
    Fault.TOO_MANY_PIXELS: f"больше {limits.MAX_MEGAPIXELS} мегапикселей. Уменьшите разрешение снимка.",
    Fault.TOO_MANY_PAGES: f"длиннее {limits.MAX_PAGES} страниц. Разделите его на части.",
    Fault.TOO_HEAVY: "слишком сложный, открыть его не удалось. Сохраните его заново как JPEG или PDF.",
}


def upload_store(upload: UploadedFile[Any], *, now: datetime) -> StoredFile:
    """Keeps the bytes exactly as they came, or raises a Refusal. It takes a while: call it before a transaction."""
    content_type, suffixes = _format_of(upload)
    pages = _pages_of(upload, content_type)
    threat = threat_in_upload(upload, now=now)
    if threat:
        raise file_refusal(upload.name, "не принят: антивирус нашёл в нём угрозу. Сфотографируйте документ.")
    file = bytes_store(upload, name=_safe_name(upload.name, suffixes), content_type=content_type, now=now)
    file.pages = pages
    with transaction.atomic():
        file.save()
        PreviewOrder.objects.create(file=file, next_try_at=now)
        wake("previews")
        if threat is None:
            Quarantine.objects.create(file=file, next_try_at=now)
            wake("scans")
    return file


def _format_of(upload: UploadedFile[Any]) -> tuple[str, tuple[str, ...]]:
    if isinstance(upload, RefusedUpload):
        raise upload.refusal
    if not upload.size:
        raise file_refusal(upload.name, "пустой. Выберите его ещё раз.")
    if upload.size > MAX_MEGABYTES * 2**20:
        raise file_refusal(upload.name, limits.TOO_BIG)
    upload.seek(0)
    head = upload.read(1024)
    for signature, content_type, suffixes in _FORMATS:
        if re.match(signature, head, re.DOTALL):
            return content_type, suffixes
    raise file_refusal(upload.name, f"не похож на фотографию или PDF. Подойдут {limits.FORMATS_IN_WORDS}.")


def _pages_of(upload: UploadedFile[Any], content_type: str) -> int:
    try:
        return count_pages(upload, content_type=content_type)
    except Undecodable as error:
        raise file_refusal(upload.name, _FAULTS[error.fault]) from None
    except DecoderUnavailable as error:
        logger.error("An upload could not be checked: %s", error)
        raise file_refusal(
            upload.name, "не удалось проверить: сбой на нашей стороне. Попробуйте ещё раз."
        ) from error


def _safe_name(name: str | None, suffixes: tuple[str, ...]) -> str:
    """The name under which staff save the file must not be able to make it a program."""
    name = readable_name(name)
    suffix = PurePath(name).suffix
    if suffix.lower() in suffixes:
        return name.removesuffix(suffix)[:250] + suffix
    return name[:250] + suffixes[0]


class _FilesInput(forms.FileInput):
    allow_multiple_selected = True


class UploadsField(forms.Field):
    """Any number of files. They are checked one by one as they are stored, so a bad one loses no other."""

    widget = _FilesInput(
        {
            "accept": "image/*,.heic,.heif,.tif,.tiff,.pdf,application/pdf",
            "data-max-megabytes": MAX_MEGABYTES,
            "data-max-files-at-once": limits.MAX_FILES_AT_ONCE,
            "data-max-megabytes-at-once": limits.MAX_MEGABYTES_AT_ONCE,
        }
    )
    default_error_messages = {"required": "Выберите хотя бы один файл"}

    def to_python(self, value: Any) -> list[UploadedFile[Any]]:
        return list(value or [])
