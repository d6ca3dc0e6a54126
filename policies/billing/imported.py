"""Money that the policy system reports too: it counts once, and it is not paid twice."""

from collections.abc import Callable, Collection, Sequence
from datetime import datetime
from typing import Any

from django.db import transaction
from django.db.models import QuerySet

from policies.billing.models import Allocation, Payout
from policies.billing.payouts.clock import PAID_ELSEWHERE
from policies.billing.payouts.elsewhere import hold_if_reported, task_prefix
from policies.billing.payouts.register import payout_cancel, unsent_locked, unsent_save
from policies.contracts.admin import contract_actions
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
from portal.core.admin_pages import Action, ActionForm
from portal.core.errors import Refusal
from portal.core.forms import LineField, OneOfField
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


def _held(contract: Contract) -> QuerySet[Payout]:
    return contract.payouts.filter(hold=PAID_ELSEWHERE, state=Payout.State.DUE).order_by("pk")


class HoldForm(ActionForm[Contract]):
    payout = OneOfField(label="Выплата")
    finding = OneOfField(
        label="Что выяснилось",
        choices=[
            ("owed", "Деньги не выплачены: платим из кабинета"),
            ("paid", "Уже выплачено: здесь отменяем"),
        ],
    )
    reason = LineField(label="Чем это подтверждено")

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.set_choices("payout", [(str(one.pk), f"{one}: {one.payee_name}") for one in _held(self.row)])

    def perform(self, *, actor: User, now: datetime) -> None:
        given = self.cleaned_data
        was_paid = given["finding"] == "paid"
        hold_settle(
            payout_id=int(given["payout"]), was_paid=was_paid, reason=given["reason"], actor=actor, now=now
        )


_SETTLE_HOLD = Action(
    "imported-payout",
    "Решить по приостановленной выплате",
    HoldForm,
    permission="billing.send_payout",
    done="Решение записано.",
    available=lambda contract: _held(contract).exists(),
)


def register() -> None:
    register_bank_documents(bank_documents)
    on_ending_or_payout(payouts_hold)
    if _SETTLE_HOLD not in contract_actions:
        contract_actions.append(_SETTLE_HOLD)
