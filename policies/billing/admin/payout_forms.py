from datetime import datetime
from typing import Any

from django.utils import timezone

from policies.billing.bank_details import BankDetails, BankDetailsForm
from policies.billing.models import Payout
from policies.billing.payouts.details import payout_details_set, payout_payee_replace, payout_tax_override
from policies.billing.payouts.paying import order_recall, payout_mark_paid
from portal.accounts.models import User
from portal.basics.dates import moscow_date
from portal.core.admin_pages import ActionForm
from portal.core.forms import AmountField, DayField, LineField


class MarkPaidForm(ActionForm[Payout]):
    paid_on = DayField(label="Дата списания", initial=lambda: moscow_date(timezone.now()))
    order_number = LineField(label="Номер платёжного поручения", max_length=40, required=False)
    amount_rub = AmountField(
        label="Сумма в рублях до удержания налога",
        help_text="Оставьте пустым, чтобы пересчитать по правилам договора.",
        required=False,
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.row.currency == "RUB" or not self.row.is_unsent:
            del self.fields["amount_rub"]
        if not self.row.is_unsent:
            del self.fields["order_number"]

    def perform(self, *, actor: User, now: datetime) -> None:
        payout_mark_paid(payout_id=self.row.pk, **self.cleaned_data, actor=actor, now=now)


class PayoutDetailsForm(BankDetailsForm, ActionForm[Payout]):
    grounds = LineField(label="Из какого документа получателя взяты реквизиты")

    def perform(self, *, actor: User, now: datetime) -> None:
        bank, grounds = BankDetails.among(self.cleaned_data), self.cleaned_data["grounds"]
        payout_details_set(payout_id=self.row.pk, bank=bank, grounds=grounds, actor=actor, now=now)


class PayeeForm(BankDetailsForm, ActionForm[Payout]):
    heir = LineField(label="Фамилия, имя и отчество получателя", max_length=160)
    grounds = LineField(label="Какой документ подтверждает его право")
    field_order = ["heir"]

    def perform(self, *, actor: User, now: datetime) -> None:
        answers = self.cleaned_data
        payout_payee_replace(
            payout_id=self.row.pk,
            name=answers["heir"],
            bank=BankDetails.among(answers),
            grounds=answers["grounds"],
            actor=actor,
            now=now,
        )


class TaxForm(ActionForm[Payout]):
    tax = AmountField(
        label="Удержать налог, ₽", help_text="Оставьте пустым, чтобы вернуть расчётный.", required=False
    )
    reason = LineField(label="Причина", help_text="Её увидит получатель.")

    def perform(self, *, actor: User, now: datetime) -> None:
        payout_tax_override(payout_id=self.row.pk, **self.cleaned_data, actor=actor, now=now)


class RecallForm(ActionForm[Payout]):
    reason = LineField(
        label="Почему банк не исполнит это поручение",
        help_text="Сначала убедитесь в клиент-банке, что оно отклонено или удалено: иначе деньги уйдут дважды.",
    )

    def perform(self, *, actor: User, now: datetime) -> None:
        order_recall(payout_id=self.row.pk, **self.cleaned_data, actor=actor, now=now)
