"""Files that people upload: told apart by their content, never by their name or declared type."""

import re
import unicodedata
from datetime import datetime
from pathlib import PurePath
from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile

from portal.core.errors import Refusal
from portal.core.forms import printable
from portal.documents.models import StoredFile
from portal.documents.services import file_store

MAX_MEGABYTES = 50
_FORMATS = [
    (rb"\xff\xd8\xff", "image/jpeg", (".jpg", ".jpeg")),
    (rb"\x89PNG\r\n\x1a\n", "image/png", (".png",)),
    (rb"RIFF....WEBP", "image/webp", (".webp",)),
    (rb"II\*\x00|MM\x00\*", "image/tiff", (".tif", ".tiff")),
    (rb"....ftyp(hei[cxms]|hev[cx]|m[is]f1)", "image/heic", (".heic", ".heif")),
    (rb".{0,1000}%PDF-\d", "application/pdf", (".pdf",)),
]


def upload_store(upload: UploadedFile[Any], *, now: datetime) -> StoredFile:
    name = " ".join(printable(unicodedata.normalize("NFC", upload.name or "файл")).split())
    if not upload.size:
        raise Refusal(f"Файл «{name}» пустой. Выберите его ещё раз.")
    if upload.size > MAX_MEGABYTES * 2**20:
        raise Refusal(f"Файл «{name}» больше {MAX_MEGABYTES} МБ. Разделите его на части или уменьшите.")
    upload.seek(0)
    head = upload.read(1024)
    for signature, content_type, suffixes in _FORMATS:
        if re.match(signature, head, re.DOTALL):
            # The name under which staff save it must not be able to make it a program.
            safe_name = name if PurePath(name).suffix.lower() in suffixes else name[:249] + suffixes[0]
            return file_store(upload, name=safe_name, content_type=content_type, now=now)
    raise Refusal(
        f"Файл «{name}» не похож на фотографию или PDF. Подойдут JPEG, PNG, HEIC, WebP, TIFF и PDF."
    )


class _FilesInput(forms.FileInput):
    allow_multiple_selected = True


class UploadsField(forms.Field):
    """Any number of files. They are checked one by one as they are stored, so a bad one loses no other."""

    widget = _FilesInput({"accept": "image/*,.heic,.heif,.pdf"})
    default_error_messages = {"required": "Выберите хотя бы один файл"}

    def to_python(self, value: Any) -> list[UploadedFile[Any]]:
        return list(value or [])
