"""Premiums entered by hand, on the contract's page."""

from datetime import datetime
from typing import Any

from django import forms
from django.db.models import QuerySet
from django.utils import timezone

from policies.billing.payments import payment_record, payment_reverse
from policies.contracts.admin import contract_actions, contract_panels
from policies.contracts.history import in_words
from policies.contracts.models import Contract
from policies.contracts.selectors import live_events
from portal.accounts.models import User
from portal.basics.dates import moscow_date
from portal.basics.spelling import format_short_date
from portal.core.admin_pages import Action, ActionForm
from portal.core.forms import AmountField, DayField, LineField, OneOfField


class PaymentForm(ActionForm[Contract]):
    paid_on = DayField(label="Дата поступления", initial=lambda: moscow_date(timezone.now()))
    amount = AmountField(label="Сумма в валюте договора")
    amount_rub = AmountField(label="Сколько поступило в рублях")
    note = LineField(label="Платёжный документ", required=False)
    second_of_its_kind = forms.BooleanField(
        label="Это второй платёж на ту же сумму в эти дни", required=False
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.row.terms["currency"] == "RUB":
            self.fields["amount"].label = "Сумма, ₽"
            del self.fields["amount_rub"]

    def perform(self, *, actor: User, now: datetime) -> None:
        payment_record(contract_id=self.row.pk, **self.cleaned_data, actor=actor, now=now)


class PaymentReversalForm(ActionForm[Contract]):
    reference = OneOfField(label="Какой платёж внесён по ошибке")
    reason = LineField(label="Причина")

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        currency = self.row.terms["currency"]
        self.set_choices(
            "reference",
            [
                (row.reference, f"{format_short_date(row.date)}: {in_words(row.event, currency).details}")
                for row in _entered_payments(self.row)
            ],
        )

    def perform(self, *, actor: User, now: datetime) -> None:
        payment_reverse(contract_id=self.row.pk, **self.cleaned_data, actor=actor, now=now)


def _entered_payments(contract: Contract) -> QuerySet[Any]:
    return live_events().filter(contract=contract, kind="payment", recorded_by__isnull=False)


contract_actions += [
    Action(
        "payment", "Внести платёж", PaymentForm, permission="billing.record_payment", done="Платёж внесён."
    ),
    Action(
        "payment-reversal",
        "Отменить ошибочный платёж",
        PaymentReversalForm,
        permission="billing.record_payment",
        done="Платёж отменён; обе записи остались в истории.",
        available=lambda contract: _entered_payments(contract).exists(),
    ),
]
contract_panels.append("billing/admin_contract_payouts.html")
