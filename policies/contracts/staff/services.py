from datetime import datetime

from django.db import transaction
from django.db.models import QuerySet

from policies.contracts.models import CABINET, STAFF, ContractEvent
from policies.contracts.selectors import holding_of, live_events
from policies.contracts.services import contract_lock, event_reverse, events_append
from policies.contracts.staff.checks import event_check
from policies.contracts.staff.recordable import RECORDABLE, Desk
from policies.rules.events import Event
from portal.accounts.models import User
from portal.audit.services import audit_record
from portal.basics.dates import moscow_date
from portal.core.errors import Refusal


@transaction.atomic
def staff_event_record(
    *, contract_id: int, event: Event, reason: str, actor: User, now: datetime
) -> ContractEvent:
    contract = contract_lock(contract_id)
    event_check(holding_of(contract_id).policy, event, moscow_date(now))
    (row,) = events_append(
        contract_id=contract_id, events=[event], actor=actor, now=now, note=reason, source=STAFF
    )
    audit_record(
        "contract.event_grounds", subject=contract, actor=actor, at=now, event=row.reference, reason=reason
    )
    return row


def reversible_events(contract_id: int, desk: Desk) -> QuerySet[ContractEvent]:
    """Entered by staff or imported. What an application or a claim recorded is undone there."""
    kinds = [kind for kind, one in RECORDABLE.items() if one.desk is desk]
    rows = live_events().filter(contract=contract_id, kind__in=kinds)
    return rows.filter(source=STAFF) | rows.exclude(source__startswith=CABINET)


@transaction.atomic
def staff_event_reverse(
    *, contract_id: int, desk: Desk, reference: str, reason: str, actor: User, now: datetime
) -> None:
    contract_lock(contract_id)
    row = reversible_events(contract_id, desk).filter(reference=reference).first()
    if row is None:
        raise Refusal("Эта запись уже отменена, или её нельзя отменить здесь.")
    repayments = live_events().filter(contract=contract_id, kind="loan_repayment", date__gte=row.date)
    if row.kind == "loan" and repayments.exists():
        raise Refusal("После этого займа записаны платежи по займу. Сначала отмените их.")
    event_reverse(contract_id=contract_id, reference=reference, reason=reason, actor=actor, now=now)
