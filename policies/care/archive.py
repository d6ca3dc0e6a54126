"""A ZIP of documents and files, made on disk. Its paths are ASCII, so that any tool unpacks them alike."""

import hashlib
import json
import mimetypes
from collections.abc import Iterable
from tempfile import TemporaryFile
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

from django.core.files.storage import default_storage
from django.http import FileResponse

from policies.applications.models import Attachment
from portal.documents.models import StoredFile
from portal.documents.responses import NEVER_RUN
from portal.documents.scanning import quarantine_of
from portal.signing.models import Document


class Archive:
    def __init__(self) -> None:
        self._file = TemporaryFile()  # noqa: SIM115 - the response closes it
        self._zip = ZipFile(self._file, "w", ZIP_DEFLATED)
        self.hashes: dict[str, str] = {}
        # For people: what each file is, and what was left out and why.
        self.contents: list[tuple[str, str]] = []
        self.left_out: list[str] = []

    def add(self, path: str, content: str | bytes, *, title: str = "", sha256: str = "") -> None:
        """`sha256` is the hash on record, so that bytes changed since then fail the check."""
        data = content.encode() if isinstance(content, str) else content
        self._zip.writestr(path, data)
        self._list(path, sha256 or hashlib.sha256(data).hexdigest(), title)

    def add_json(self, path: str, value: Any, *, title: str) -> None:
        self.add(path, json.dumps(value, ensure_ascii=False, indent=2, default=str), title=title)

    def add_stored(self, path: str, file: StoredFile, *, title: str) -> None:
        if quarantine_of(file):
            self.left_out.append(f"{title}: файл не прошёл антивирусную проверку или ещё ждёт её.")
        elif not default_storage.exists(file.path):
            self.left_out.append(f"{title}: файла нет в хранилище. Его SHA-256: {file.sha256}.")
        else:
            with default_storage.open(file.path) as source, self._zip.open(path, "w") as target:
                target.writelines(source.chunks())
            self._list(path, file.sha256, title)

    def add_documents(self, documents: Iterable[Document]) -> None:
        for position, document in enumerate(documents, 1):
            stem, title = f"documents/{position:03d}", f"{document.title}, {document.public_id}"
            self.add(f"{stem}.html", document.html, title=f"{title} (исходный текст)", sha256=document.sha256)
            if rendition := getattr(document, "rendition", None):
                self.add_stored(f"{stem}.pdf", rendition.file, title=f"{title} (с печатью)")
                if signature := rendition.qualified_signature:
                    self.add_stored(f"{stem}.pdf.sig", signature, title=f"{title} (подпись страховщика)")
            else:
                self.left_out.append(f"{title}: PDF ещё не готов.")

    def add_attachments(self, attachments: Iterable[Attachment]) -> None:
        for position, one in enumerate(attachments, 1):
            ending = mimetypes.guess_extension(one.file.content_type) or ".bin"
            title = f"{one.application}. {one.paper_title}: {one.file.name}"
            self.add_stored(f"attachments/{position:03d}{ending}", one.file, title=title)

    def response(self, name: str) -> FileResponse:
        self._zip.close()
        self._file.seek(0)
        return FileResponse(self._file, as_attachment=True, filename=f"{name}.zip", headers=NEVER_RUN)

    def _list(self, path: str, sha256: str, title: str) -> None:
        self.hashes[path] = sha256
        if title:
            self.contents.append((path, title))
