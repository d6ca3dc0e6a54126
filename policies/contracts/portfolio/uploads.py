"""A file from the admin: checked first, imported on confirmation. Either run may be killed and begun again."""

import hashlib
import logging
from dataclasses import asdict
from datetime import datetime, timedelta
from pathlib import Path
from tempfile import TemporaryDirectory
from time import monotonic

from django.db import transaction
from django.db.models import QuerySet

from policies.contracts.importing.files import Phase, PortfolioFile, files_import
from policies.contracts.importing.report import ImportReport, Remark
from policies.contracts.portfolio.models import Findings, Upload, UploadedBytes
from portal.accounts.models import User
from portal.audit.services import audit_record
from portal.core.errors import Refusal
from portal.core.jobs import wake
from portal.core.leases import LEASE, claim_due, waiting_since

logger = logging.getLogger(__name__)
State = Upload.State

JOB = "portfolio uploads"
# A file this small is done within the request.
_AT_ONCE_BYTES = 20_000
_MOST_TRIES = 3
_PROGRESS_SECONDS = 2
_UNCONFIRMED_FOR = timedelta(days=7)


class _Superseded(Exception):
    """Staff cancelled the upload, or another worker took it over."""


def upload_receive(*, name: str, content: bytes, sample: bool, actor: User, now: datetime) -> Upload:
    digest = hashlib.sha256(content).hexdigest()
    with transaction.atomic():
        upload = Upload.objects.create(
            name=name[-255:], sha256=digest, sample=sample, created_at=now, created_by=actor, next_try_at=now
        )
        UploadedBytes.objects.create(upload=upload, content=content)
        audit_record("portfolio.uploaded", subject=upload, actor=actor, at=now, name=name, sha256=digest)
    _start(upload, now)
    return upload


def upload_confirm(*, upload: Upload, actor: User, now: datetime) -> None:
    with transaction.atomic():
        checked = Upload.objects.filter(pk=upload.pk, state=State.CHECKED)
        if not checked.update(state=State.IMPORTING, confirmed_by=actor, next_try_at=now, tries=0):
            raise Refusal("Эта загрузка уже подтверждена или отменена.")
        audit_record("portfolio.confirmed", subject=upload, actor=actor, at=now)
    _start(upload, now)


@transaction.atomic
def upload_cancel(*, upload: Upload, actor: User | None, now: datetime) -> None:
    unfinished = Upload.objects.filter(
        pk=upload.pk, state__in=[State.CHECKING, State.CHECKED, State.IMPORTING]
    )
    if not unfinished.update(state=State.CANCELLED, next_try_at=None):
        raise Refusal("Эта загрузка уже окончена.")
    for model in (UploadedBytes, Findings):
        model.objects.filter(upload=upload).delete()
    audit_record("portfolio.cancelled", subject=upload, actor=actor, at=now)


def _start(upload: Upload, now: datetime) -> None:
    if len(_content(upload)) <= _AT_ONCE_BYTES:
        _work(Upload.objects.filter(pk=upload.pk), now)
    else:
        wake(JOB)


def _content(upload: Upload) -> bytes:
    return b"".join(UploadedBytes.objects.filter(upload=upload).values_list("content", flat=True))


def work_due(now: datetime) -> int:
    return _work(Upload.objects.all(), now)


def oldest_due(now: datetime) -> datetime | None:
    return waiting_since(Upload.objects.all(), now)


def _work(uploads: QuerySet[Upload], now: datetime) -> int:
    for upload in claim_due(uploads, now=now, limit=1):
        try:
            if upload.state == State.CHECKED:
                upload_cancel(upload=upload, actor=None, now=now)
            elif upload.tries > _MOST_TRIES:
                cause = "обработка несколько раз прерывалась: сообщите администратору"
                _finish(upload, ImportReport(errors=[Remark(None, "", cause)]), now)
            else:
                _run(upload, now)
        except _Superseded:
            logger.info("Upload %s was cancelled or taken over", upload.pk)
        except Exception as error:
            logger.exception("Upload %s could not be processed", upload.pk)
            retry = {"next_try_at": now + timedelta(minutes=1), "last_error": type(error).__name__}
            _ours(upload).update(**retry)
        return 1
    return 0


def _ours(upload: Upload) -> QuerySet[Upload]:
    return Upload.objects.filter(pk=upload.pk, state=upload.state, tries=upload.tries)


def _run(upload: Upload, now: datetime) -> None:
    started = reported = monotonic()

    def progress(phase: Phase, done: int, total: int | None) -> None:
        nonlocal reported
        if phase == "saving" or monotonic() - reported > _PROGRESS_SECONDS:
            reported = monotonic()
            lease = now + timedelta(seconds=reported - started) + LEASE
            if not _ours(upload).update(phase=phase, done=done, total=total, next_try_at=lease):
                raise _Superseded

    with TemporaryDirectory(prefix="cabinet-import-") as folder:
        path = Path(folder) / "upload"
        path.write_bytes(_content(upload))
        report = files_import(
            [PortfolioFile(path, upload.name)],
            dry_run=upload.state == State.CHECKING,
            sample=upload.sample,
            actor=upload.confirmed_by,
            progress=progress,
            # In the import's own transaction, so that the state never disagrees with the contracts.
            on_published=lambda report: _finish(upload, report, now),
            now=now,
        )
    if report.errors or upload.state == State.CHECKING:
        _finish(upload, report, now)


@transaction.atomic
def _finish(upload: Upload, report: ImportReport, now: datetime) -> None:
    state = (
        State.REFUSED
        if report.errors
        else State.CHECKED
        if upload.state == State.CHECKING
        else State.IMPORTED
    )
    counts = {"created": report.created, "updated": report.updated, "unchanged": report.unchanged}
    expires = now + _UNCONFIRMED_FOR if state == State.CHECKED else None
    if not _ours(upload).update(state=state, next_try_at=expires, phase="", done=0, total=None, **counts):
        raise _Superseded
    if state == State.IMPORTED:
        # The warnings were saved with the check; writing them again would only hold the lock longer.
        Findings.objects.filter(upload=upload).update(previews=[])
        audit_record("portfolio.imported", subject=upload, actor=upload.confirmed_by, at=now, **counts)
    else:
        found = report.as_data()
        previews = list(map(asdict, report.previews))
        Findings(upload=upload, errors=found["errors"], warnings=found["warnings"], previews=previews).save()
    if state != State.CHECKED:
        UploadedBytes.objects.filter(upload=upload).delete()
