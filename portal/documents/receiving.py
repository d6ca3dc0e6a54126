"""Taking files off the wire: straight to disk, and never more than the limits allow."""

import logging
import re
import unicodedata
from contextlib import suppress
from io import RawIOBase
from typing import IO, Any, NoReturn, cast

from django.core.files.uploadedfile import TemporaryUploadedFile, UploadedFile
from django.core.files.uploadhandler import FileUploadHandler

from portal.core.errors import Refusal
from portal.core.forms import printable
from portal.documents import limits

logger = logging.getLogger(__name__)


def readable_name(name: str | None) -> str:
    whole = re.sub(r"[\ud800-\udfff]", "", unicodedata.normalize("NFC", name or ""))
    return " ".join(printable(whole).split()) or "файл"


def file_refusal(name: str | None, fault: str) -> Refusal:
    """`fault` completes «Файл … »."""
    shown = readable_name(name)
    return Refusal(f"Файл «{shown if len(shown) <= 80 else f'{shown[:55]}…{shown[-20:]}'}» {fault}")


class _Dropped(RawIOBase):
    def __init__(self, refusal: Refusal) -> None:
        self._refusal = refusal

    def _refuse(self, *arguments: Any) -> NoReturn:
        raise self._refusal

    read = readinto = readline = seek = _refuse


class RefusedUpload(UploadedFile[bytes]):
    """Stands for a file that passed a limit and was not kept. Reading it raises the refusal."""

    def __init__(self, *, name: str, size: int, fault: str) -> None:
        self.refusal = file_refusal(name, fault)
        super().__init__(cast(IO[bytes], _Dropped(self.refusal)), name=name, size=size)


class LimitedUploadHandler(FileUploadHandler):
    """Drops a file the moment it passes a limit, and reads on, so that the form's other fields arrive."""

    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        self._kept_files = self._kept_bytes = 0
        self._fault = ""
        self._spool: TemporaryUploadedFile | None = None

    def new_file(self, *arguments: Any, **options: Any) -> None:
        super().new_file(*arguments, **options)
        if self._kept_files >= limits.MAX_FILES_AT_ONCE:
            self._drop(limits.TOO_MANY)
            return
        try:
            # Django puts whatever follows the name's last dot into the path, which may then be too long.
            self._spool = TemporaryUploadedFile("upload", self.content_type, 0, self.charset)
        except OSError:
            self._drop_for_our_fault()

    def receive_data_chunk(self, raw_data: bytes, start: int) -> None:
        size = start + len(raw_data)
        if size > limits.MAX_MEGABYTES * 2**20:
            self._drop(limits.TOO_BIG)
        elif self._spool is not None:
            if self._kept_bytes + size > limits.MAX_MEGABYTES_AT_ONCE * 2**20:
                self._drop(limits.TOO_MUCH)
                return
            try:
                self._spool.write(raw_data)
                self._spool.flush()
            except OSError:
                self._drop_for_our_fault()

    def file_complete(self, file_size: int) -> UploadedFile[bytes]:
        name = self.file_name or "файл"
        upload, self._spool = self._spool, None
        if upload is None:
            return RefusedUpload(name=name, size=file_size, fault=self._fault)
        self._kept_files += 1
        self._kept_bytes += file_size
        upload.name, upload.size = name, file_size
        upload.seek(0)
        return upload

    def upload_interrupted(self) -> None:
        self._drop("")

    def _drop_for_our_fault(self) -> None:
        logger.exception("An upload could not be written to the temporary folder")
        self._drop("не сохранился: сбой на нашей стороне. Попробуйте ещё раз позже.")

    def _drop(self, fault: str) -> None:
        spool, self._spool, self._fault = self._spool, None, fault
        if spool is not None:
            # On a full disk, closing fails as writing did; the file is deleted all the same.
            with suppress(OSError):
                spool.close()
