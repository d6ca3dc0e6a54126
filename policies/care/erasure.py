"""Erasing a contract after the retention period, with the people and files that nothing else needs."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime
from functools import partial

from django.conf import settings
from django.core.files.storage import default_storage
from django.db import transaction
from django.db.models import Model, Q

from claims.survival import unclaimed_payments
from policies.applications.models import Application
from policies.billing.models import Allocation, StatementLine
from policies.care.reach import Key, Rows, dependants, key_of, reach, targets
from policies.care.removal import rows_remove
from policies.contracts.models import Contract
from policies.contracts.selectors import holding_of
from policies.contracts.services import contract_lock
from policies.rules import engine
from policies.rules.values import State
from portal.accounts.models import Code, Person, User
from portal.accounts.sessions import sessions_end
from portal.audit.models import Details
from portal.audit.services import audit_record
from portal.basics.dates import add_years, moscow_date
from portal.core.errors import Refusal
from portal.documents.models import StoredFile
from portal.documents.previews import preview_path
from portal.notices.models import Notice
from portal.signing.models import Document, Signature

_CHUNK = 500
_LINE = StatementLine.State
_UNSETTLED = (_LINE.NEW, _LINE.AWAITING_RATE, _LINE.UNMATCHED, _LINE.UNEXPECTED_DEBIT)


@dataclass(frozen=True)
class Outcome:
    number: str
    kept_because: str = ""
    rows: int = 0
    people: int = 0
    files: int = 0


def erase_expired(*, dry_run: bool, now: datetime) -> Iterator[Outcome]:
    """An outcome for each contract that ended before the period. Each is erased whole, or not at all."""
    if settings.RETENTION_YEARS < 1:
        raise Refusal("CABINET_RETENTION_YEARS must be at least 1")
    cutoff = add_years(moscow_date(now), -settings.RETENTION_YEARS)
    ended = Contract.objects.filter(
        state__in=[state.value for state in State if state.is_over], terms__concluded__lt=cutoff.isoformat()
    )
    for pk in list(ended.order_by("pk").values_list("pk", flat=True)):
        with transaction.atomic():
            outcome = _erase(contract_lock(pk), cutoff, dry_run=dry_run, now=now)
        if outcome:
            yield outcome


def _erase(contract: Contract, cutoff: date, *, dry_run: bool, now: datetime) -> Outcome | None:
    policy, today = holding_of(contract.pk).policy, moscow_date(now)
    status = engine.status(policy, today)
    days = [status.since, status.ended or status.since, *(event.date for event in policy.record.events)]
    if not status.state.is_over or max(days) >= cutoff:
        return None
    if unclaimed_payments(policy, today):
        return Outcome(contract.number, "a survival payment was never claimed")
    own_lines, shared_lines = _bank_lines(contract)
    rows: Rows = {}
    for row in reach([contract, *own_lines], known={key_of(line): line for line in shared_lines}):
        if reason := _still_needed(row, contract, cutoff):
            return Outcome(contract.number, reason)
        rows[key_of(row)] = row
    _add_people(rows, contract, cutoff)
    _add_codes_and_files(rows, cutoff)
    files = [row for row in rows.values() if isinstance(row, StoredFile)]
    people = sum(model is Person for model, _ in rows)
    outcome = Outcome(contract.number, rows=len(rows), people=people, files=len(files))
    if not dry_run:
        shared = StatementLine.objects.filter(pk__in=[line.pk for line in shared_lines])
        shared.filter(contract=contract).update(contract=None)
        shared.filter(order__payout__contract=contract).update(order=None)
        _remove(rows)
        facts = {"public_id": str(contract.public_id), "rows": len(rows), "people": people}
        audit_record("contract.erased", subject=contract, actor=None, at=now, **facts)
        transaction.on_commit(partial(_bytes_remove, files))
    return outcome


def _bank_lines(contract: Contract) -> tuple[list[StatementLine], list[StatementLine]]:
    """Those that are its alone, and those that another contract needs too."""
    allocated = Q(pk__in=Allocation.objects.filter(contract=contract).values("line"))
    own, shared = [], []
    for line in StatementLine.objects.filter(
        allocated | Q(contract=contract) | Q(order__payout__contract=contract)
    ):
        concerned = {line.contract_id, *line.allocations.values_list("contract", flat=True)}
        if concerned - {None, contract.pk}:
            shared.append(line)
        else:
            own.append(line)
    return own, shared


def _still_needed(row: Model, contract: Contract, cutoff: date) -> str:
    name = f"{row._meta.label_lower} {row.pk}"
    if any(model is Contract and pk != contract.pk for model, pk in (key_of(row), *targets(row))):
        return f"{name} belongs to another contract too"
    if isinstance(row, StatementLine) and row.state in _UNSETTLED:
        return f"{name} is open"
    # An unused code is never closed, and is no unfinished business.
    if not hasattr(row, "closed_at") or row._meta.app_label == "accounts":
        return ""
    if row.closed_at is None:
        return f"{name} is open"
    return f"{name} was closed within the period" if moscow_date(row.closed_at) >= cutoff else ""


def _outside(rows: Rows, *models: type[Model]) -> set[Key]:
    return {key for row in rows.values() for key in targets(row) if key[0] in models} - rows.keys()


def _add_people(rows: Rows, contract: Contract, cutoff: date) -> None:
    """People, and their applications from the public door, go if all that hangs on them may go."""
    grown = True
    while grown:
        grown = False
        for model, pk in _outside(rows, Person, Application):
            if (model, pk) not in rows and (
                more := _loose(model._base_manager.get(pk=pk), rows, contract, cutoff)
            ):
                rows |= more
                grown = True


def _loose(root: Model, rows: Rows, contract: Contract, cutoff: date) -> Rows:
    """Everything under `root`; nothing if any of it must stay."""
    roots, found = [root], dict[Key, Model]()
    if isinstance(root, Person):
        roots += [*filter(None, [root.user]), *Notice.objects.filter(recipient=root.inbox_key)]
    while roots:
        for row in reach(roots, known=rows | found):
            if _still_needed(row, contract, cutoff) or getattr(row, "is_staff", False):
                return {}
            found[key_of(row)] = row
        # A report of their death goes with them. An application on another contract makes them stay.
        roots = [Application.objects.get(pk=pk) for _, pk in _outside(found, Application) - rows.keys()]
    # So does their signature under a document that stays.
    return {} if _outside(found, Document) - rows.keys() else found


def _add_codes_and_files(rows: Rows, cutoff: date) -> None:
    phones = {row.current_phone for row in rows.values() if isinstance(row, Person)}
    idle = Code.objects.filter(phone__in=phones, created_at__date__lt=cutoff)
    roots: list[Model] = [*idle.exclude(pk__in=Signature.objects.values("code"))]
    for model, pk in _outside(rows, Code, StoredFile):
        row = model._base_manager.get(pk=pk)
        users = [one for one in dependants(row) if one._meta.app_label not in ("documents", "notices")]
        if all(key_of(one) in rows for one in users):
            roots.append(row)
    rows |= {key_of(row): row for row in reach(roots, known=rows)}


def _remove(rows: Rows) -> None:
    by_model = defaultdict(list)
    for (model, pk), row in rows.items():
        by_model[model].append(pk)
        if isinstance(row, User):
            sessions_end(row)
            Details.objects.filter(entry__actor_id=pk).delete()
    for model, keys in by_model.items():
        numbered = [key for key in keys if isinstance(key, int)]
        for start in range(0, len(numbered), _CHUNK):
            # The entries and their links stay, so the chain holds; without its salt a hash tells nothing.
            Details.objects.filter(
                entry__subject_type=model._meta.label_lower,
                entry__subject_id__in=numbered[start : start + _CHUNK],
            ).delete()
        rows_remove(model, keys)


def _bytes_remove(files: list[StoredFile]) -> None:
    for file in files:
        # The same bytes may have been uploaded for someone else.
        if not StoredFile.objects.filter(sha256=file.sha256).exists():
            default_storage.delete(file.path)
            for page in range(1, file.pages + 1):
                default_storage.delete(preview_path(file, page))
