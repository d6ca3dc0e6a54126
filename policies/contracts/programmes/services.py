from datetime import datetime

from django.db import transaction

from policies.contracts.editions import programme_of
from policies.contracts.index import contracts_mark_due
from policies.contracts.models import Contract, Edition, ProgrammeChange
from policies.contracts.programmes.comparison import key_differences
from policies.contracts.programmes.files import Drift, drifts, programme_in_file
from portal.accounts.models import User
from portal.accounts.roles import Role
from portal.audit.services import audit_record
from portal.core.errors import Refusal
from portal.deadlines.services import task_raise, task_settle


def changes_notice(now: datetime) -> int:
    """Tell staff, once, of each file that has left its accepted text. Returns how many rows changed."""
    current = {_identity(drift): drift for drift in drifts()}
    known = {
        (one.edition_id, one.file_digest, one.problem): one
        for one in ProgrammeChange.objects.filter(closed_at=None)
    }
    if current.keys() == known.keys():
        return 0
    with transaction.atomic():
        for identity in known.keys() - current.keys():
            _close(known[identity], now=now)
        for identity in current.keys() - known.keys():
            _open(current[identity], now)
    return len(current.keys() ^ known.keys())


def _identity(drift: Drift) -> tuple[str, str, str]:
    return drift.edition.digest, drift.programme.digest if drift.programme else "", drift.problem


def _open(drift: Drift, now: datetime) -> None:
    _, file_digest, problem = _identity(drift)
    change, _ = ProgrammeChange.objects.get_or_create(
        edition=drift.edition,
        closed_at=None,
        defaults={"file_digest": file_digest, "problem": problem, "noticed_at": now},
    )
    advice = f"Исправьте файл: {problem}" if problem else "Примите изменение или верните прежний файл."
    task_raise(
        key=f"programme:{change.pk}",
        subject=change,
        title=f"{'Не читается' if problem else 'Изменился'} файл программы {drift.edition}",
        details=f"Договоры считаются по принятому тексту. {advice}",
        role=Role.ADMINISTRATOR,
        now=now,
    )


def _close(change: ProgrammeChange, *, now: datetime, accepted: bool = False) -> None:
    ProgrammeChange.objects.filter(pk=change.pk, closed_at=None).update(closed_at=now, accepted=accepted)
    task_settle(key=f"programme:{change.pk}", now=now)


@transaction.atomic
def programme_accept(*, digest: str, file_digest: str, reason: str, actor: User | None, now: datetime) -> int:
    """Move the contracts of the edition `digest` to the file's text that was shown. Returns how many."""
    old = Edition.objects.select_for_update(no_key=True).get(pk=digest)
    programme = programme_in_file(old.programme, old.name)
    if old.replaced_at or programme.digest != file_digest or file_digest == digest:
        raise Refusal("Файл или принятая редакция изменились после показа. Посмотрите отличия заново.")
    changes_notice(now)
    change = ProgrammeChange.objects.get(edition=old, closed_at=None)
    Edition.objects.filter(pk=digest).update(replaced_at=now)
    # An earlier text that comes back has its row already.
    revived = {"accepted_at": now, "replaced_at": None}
    content = {"programme": old.programme, "name": old.name, "content": programme.model_dump(mode="json")}
    new, _ = Edition.objects.update_or_create(
        pk=file_digest, defaults=revived, create_defaults=revived | content
    )
    contracts = Contract.objects.filter(edition__programme=old.programme, edition__name=old.name)
    numbers = list(contracts.order_by("number").values_list("number", flat=True))
    contracts.update(edition=new)
    contracts_mark_due(Contract.objects.filter(edition=new), now=now)
    _close(change, now=now, accepted=True)
    audit_record(
        "programme.accepted",
        subject=change,
        actor=actor,
        at=now,
        before=digest,
        after=file_digest,
        changes=list(map(str, key_differences(programme_of(digest), programme))),
        contracts=numbers,
        reason=reason,
    )
    return len(numbers)
