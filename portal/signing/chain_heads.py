"""Sealing the audit chain's head into files, so that a rewritten or shortened log is found out too."""

import logging
import re
from datetime import datetime, timedelta
from pathlib import Path

from django.conf import settings

from portal.accounts.roles import Role
from portal.audit.models import Link
from portal.deadlines.services import task_raise, task_settle
from portal.environment import kept_secret
from portal.signing.models import SealedHead

logger = logging.getLogger(__name__)

_TASK = "audit-head"
_STATEMENT = re.compile(rb"position: (\d+)\nhash: ([0-9a-f]{64})\n")


def seal_head_if_due(now: datetime) -> int:
    head = Link.objects.select_related("entry").order_by("position").last()
    last = SealedHead.objects.order_by("position").last()
    if head is None or (last and last.position >= head.position):
        return 0
    since = last.sealed_at if last else Link.objects.select_related("entry").earliest("position").entry.at
    if now - since < timedelta(minutes=settings.AUDIT_HEAD_MINUTES):
        return 0
    try:
        _write(head, now)
    except Exception as error:
        logger.exception("The audit chain's head could not be sealed")
        title, details = (
            "Не удаётся запечатать журнал действий",
            f"Ошибка {type(error).__name__}. Попытки продолжаются.",
        )
        task_raise(
            key=_TASK, subject=head.entry, title=title, details=details, role=Role.ADMINISTRATOR, now=now
        )
        return 0
    SealedHead.objects.get_or_create(position=head.position, defaults={"sealed_at": now})
    task_settle(key=_TASK, now=now)
    return 1


def _write(head: Link, now: datetime) -> None:
    from portal.documents.seal import seal_detached  # heavy, and needed by workers only

    # The name carries the hash too: a head sealed over a rewritten log must not pass for the earlier one.
    path = settings.AUDIT_HEADS_DIR / f"{head.position:012d}-{head.hash[:12]}.txt"
    statement = f"Life Cabinet audit chain\nposition: {head.position}\nhash: {head.hash}\n".encode()
    kept_secret(path.with_suffix(".p7s"), lambda: seal_detached(statement, now=now))
    kept_secret(path, lambda: statement)


def check_heads(folder: Path, *, trusted: set[bytes]) -> tuple[int, list[str]]:
    """How many sealed heads the folder has, and where the log contradicts them."""
    from portal.documents.seal_check import NotGenuine, check_detached_seal

    files, faults = sorted(folder.glob("*.txt")), []
    for file in files:
        statement, seal = file.read_bytes(), file.with_suffix(".p7s")
        try:
            check_detached_seal(statement, seal.read_bytes() if seal.exists() else b"", trusted=trusted)
            if not (said := _STATEMENT.search(statement)):
                raise NotGenuine("it is not a chain's head")
        except NotGenuine as cause:
            faults.append(f"the sealed head {file.name} is not genuine: {cause}")
            continue
        position = int(said[1])
        found = Link.objects.filter(position=position).values_list("hash", flat=True).first()
        if found is None:
            faults.append(f"the log was shortened: link {position} was sealed, and is gone")
        elif found != said[2].decode():
            faults.append(f"the log was rewritten: link {position} is not the one that was sealed")
    return len(files), faults
