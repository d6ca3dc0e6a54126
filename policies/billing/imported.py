"""Money that the policy system reports too: it counts once, and it is not paid twice."""

from collections.abc import Callable, Collection, Sequence
from datetime import datetime

from django.db import transaction

from policies.billing.models import Allocation, Payout
from policies.billing.payouts.clock import PAID_ELSEWHERE
from policies.billing.payouts.elsewhere import hold_if_reported, task_prefix
from policies.billing.payouts.register import payout_cancel, payout_lock, unsent_locked, unsent_save
from policies.billing.payouts.reserving import refuse_if_taken
from policies.contracts.importing.handlers import (
    BankDocument,
    on_ending_or_payout,
    register_bank_documents,
)
from policies.contracts.models import Contract
from policies.contracts.selectors import holding_of
from policies.rules.events import Event
from portal.accounts.models import User
from portal.audit.services import audit_record
from portal.core.errors import Refusal
from portal.deadlines.models import StaffTask
from portal.deadlines.services import task_settle

# Called after a payout is cancelled as paid by the policy system.
paid_elsewhere_handlers: set[Callable[[Payout, User, datetime], None]] = set()


def bank_documents(contract_ids: Collection[int]) -> dict[tuple[int, str], BankDocument]:
    credited = Allocation.objects.filter(
        contract__in=contract_ids, kind=Allocation.Kind.CREDITED, reversed_at=None
    ).values_list("contract", "reference", "line__number", "line__written_on", "line__moved_on")
    return {
        (contract_id, reference): BankDocument(number, min(days), max(days))
        for contract_id, reference, number, *days in credited
    }


def payouts_hold(contract: Contract, events: Sequence[Event], now: datetime) -> None:
    for payout in contract.payouts.filter(closed_at=None):
        hold_if_reported(payout, events, now)


@transaction.atomic
def hold_settle(*, payout_id: int, was_paid: bool, reason: str, actor: User, now: datetime) -> None:
    payout = unsent_locked(payout_id)
    if payout.hold != PAID_ELSEWHERE:
        raise Refusal("Эта выплата уже не приостановлена.")
    if was_paid:
        if payout.schedule_item:
            raise Refusal(
                "Эта выплата следует из графика договора и после отмены появилась бы снова. "
                "Снимите приостановку и отметьте её выплаченной, с датой и номером поручения из учётной системы."
            )
        payout_cancel(payout_id=payout_id, reason=f"Выплачено вне кабинета: {reason}", actor=actor, now=now)
        for handler in paid_elsewhere_handlers:
            handler(payout, actor, now)
    else:
        payout.hold = ""
        unsent_save(payout, holding_of(payout.contract_id).policy, now=now)
        audit_record("payout.released", subject=payout, actor=actor, at=now, reason=reason)
    for task in StaffTask.objects.filter(key__startswith=task_prefix(payout), closed_at=None):
        task_settle(key=task.key, now=now)


@transaction.atomic
def payout_close_as_paid_elsewhere(*, payout_id: int, reason: str, actor: User, now: datetime) -> None:
    """On the policy system's own word, whether or not the payout was held."""
    refuse_if_taken(payout_lock(payout_id))
    Payout.objects.filter(pk=payout_id).update(hold=PAID_ELSEWHERE)
    hold_settle(payout_id=payout_id, was_paid=True, reason=reason, actor=actor, now=now)


def register() -> None:
    register_bank_documents(bank_documents)
    on_ending_or_payout(payouts_hold)
