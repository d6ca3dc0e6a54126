"""Settling a payout that is held as perhaps paid already, on the contract's page."""

from datetime import datetime
from typing import Any

from django.db.models import QuerySet

from policies.billing.imported import hold_settle
from policies.billing.models import Payout
from policies.billing.payouts.clock import PAID_ELSEWHERE
from policies.contracts.admin import contract_actions
from policies.contracts.models import Contract
from portal.accounts.models import User
from portal.core.admin_pages import Action, ActionForm
from portal.core.forms import LineField, OneOfField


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


contract_actions.append(
    Action(
        "imported-payout",
        "Решить по приостановленной выплате",
        HoldForm,
        permission="billing.send_payout",
        done="Решение записано.",
        available=lambda contract: _held(contract).exists(),
    )
)
