from django.core.files.storage import default_storage
from django.db import models

from portal.core.append_only import AppendOnly


class StoredFile(AppendOnly):
    """Bytes kept under their SHA-256, so that a file can never be replaced by another."""

    sha256 = models.CharField("SHA-256", max_length=64, db_index=True)
    name = models.CharField("имя файла", max_length=255)
    content_type = models.CharField(max_length=60)
    size = models.BigIntegerField("размер")
    created_at = models.DateTimeField()

    def __str__(self) -> str:
        return self.name

    @property
    def path(self) -> str:
        return f"{self.sha256[:2]}/{self.sha256[2:4]}/{self.sha256}"

    def read(self) -> bytes:
        with default_storage.open(self.path) as file:
            content: bytes = file.read()
        return content
