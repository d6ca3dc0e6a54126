"""Virus scanning, where it is configured. A scanner that is down delays downloads, never an upload."""

import logging
from datetime import datetime, timedelta
from typing import Any

from django.conf import settings
from django.core.files import File
from django.core.files.storage import default_storage
from django.db import transaction

from portal.audit.services import audit_record
from portal.core.leases import claim_due, waiting_since
from portal.documents.clamav import ScannerError, threat_in
from portal.documents.models import Quarantine, StoredFile

logger = logging.getLogger(__name__)

SECONDS_IN_REQUEST = 5.0
_SECONDS_IN_WORKER = 50
_BATCH = 5
# After one failure, uploads do not wait for the scanner for this long.
_REST = timedelta(minutes=1)


def threat_in_upload(upload: File[Any], *, now: datetime) -> str | None:
    """What was found; "" if nothing was, or no scanner is configured; None if it could not say."""
    if not settings.CLAMAV_ADDRESS:
        return ""
    if Quarantine.objects.filter(threat="", file__created_at__gt=now - _REST).exists():
        return None
    try:
        return threat_in(upload.chunks(), address=settings.CLAMAV_ADDRESS, seconds=SECONDS_IN_REQUEST)
    except ScannerError as error:
        logger.error("An upload was not scanned: %s", error)
        return None


def quarantine_of(file: StoredFile) -> Quarantine | None:
    held = Quarantine.objects.filter(file=file).first()
    # Turning the scanner off frees the files that were only waiting for it.
    return held if held and (held.threat or settings.CLAMAV_ADDRESS) else None


def oldest_due(now: datetime) -> datetime | None:
    return waiting_since(Quarantine.objects.all(), now)


def scan_due(now: datetime) -> int:
    count = 0
    for held in claim_due(Quarantine.objects.select_related("file"), now=now, limit=_BATCH):
        count += 1
        try:
            threat = _threat_in_stored(held.file)
        except (ScannerError, OSError) as error:
            held.try_later(error=str(error), now=now)
            continue
        with transaction.atomic():
            if threat:
                Quarantine.objects.filter(pk=held.pk).update(threat=threat, next_try_at=None, last_error="")
                audit_record("file.infected", subject=held.file, actor=None, at=now)
            else:
                held.delete()
    return count


def _threat_in_stored(file: StoredFile) -> str:
    if not settings.CLAMAV_ADDRESS:
        return ""
    with default_storage.open(file.path) as content:
        return threat_in(content.chunks(), address=settings.CLAMAV_ADDRESS, seconds=_SECONDS_IN_WORKER)
