from django.core.files.storage import default_storage
from django.db import models

from portal.core.append_only import AppendOnly
from portal.core.leases import Leased


class StoredFile(AppendOnly):
    """Bytes kept under their SHA-256, so that a file can never be replaced by another."""

    sha256 = models.CharField("SHA-256", max_length=64, db_index=True)
    name = models.CharField("имя файла", max_length=255)
    content_type = models.CharField(max_length=60)
    size = models.BigIntegerField("размер")
    # Counted for uploads only.
    pages = models.PositiveIntegerField("страниц", default=1)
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


class PreviewOrder(Leased):
    """An upload whose first page is still to be drawn."""

    file = models.OneToOneField(StoredFile, models.PROTECT, related_name="+")


class Quarantine(Leased):
    """An upload that cannot be downloaded: the scanner has yet to see it, or has found `threat` in it."""

    file = models.OneToOneField(StoredFile, models.PROTECT, related_name="+", verbose_name="файл")
    threat = models.CharField("найденная угроза", max_length=200, blank=True)

    class Meta:
        verbose_name = "файл на карантине"
        verbose_name_plural = "файлы на карантине"

    def __str__(self) -> str:
        # Not its name, which may tell a diagnosis.
        return f"Файл № {self.file_id}"
