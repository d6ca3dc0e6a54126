import hashlib
import logging
from datetime import datetime
from typing import Any

from django.core.files import File
from django.core.files.storage import default_storage

from portal.core.errors import Refusal
from portal.documents.models import StoredFile

logger = logging.getLogger(__name__)


def file_store(content: File[Any], *, name: str, content_type: str, now: datetime) -> StoredFile:
    """The bytes are written before the row, so a row never points at nothing. Best called before a transaction."""
    stored = bytes_store(content, name=name, content_type=content_type, now=now)
    stored.save()
    return stored


def bytes_store(content: File[Any], *, name: str, content_type: str, now: datetime) -> StoredFile:
    """Writes the bytes, and returns their row unsaved."""
    digest = hashlib.sha256()
    for chunk in content.chunks():
        digest.update(chunk)
    stored = StoredFile(
        sha256=digest.hexdigest(), name=name, content_type=content_type, size=content.size, created_at=now
    )
    try:
        if not default_storage.exists(stored.path):
            default_storage.save(stored.path, content)
    except OSError as error:
        logger.exception("A file could not be stored")
        raise Refusal(
            "Не получилось сохранить файл: сбой на нашей стороне. Попробуйте ещё раз позже."
        ) from error
    return stored
