from datetime import datetime
from typing import Any

from django import forms
from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest
from django.urls import reverse
from django.utils import timezone

from policies.billing.bank_details import BankDetails, BankDetailsForm
from policies.billing.models import Payout
from policies.billing.payments import payment_record, payment_reverse
from policies.billing.payouts import payout_details_set, payout_mark_paid
from policies.contracts.admin import contract_actions, contract_matches, contract_panels
from policies.contracts.history import in_words
from policies.contracts.models import Contract
from policies.contracts.selectors import live_events
from portal.accounts.models import User
from portal.basics.dates import moscow_date
from portal.basics.money import format_money
from portal.basics.spelling import format_short_date
from portal.core.admin_pages import Action, ActionForm, OpenFilter, ServiceAdmin, admin_link, due_badge
from portal.core.admin_site import DeskTile, register_desk_tiles
from portal.core.forms import AmountField, DayField, LineField, OneOfField


class PaymentForm(ActionForm[Contract]):
    paid_on = DayField(label="Дата поступления", initial=lambda: moscow_date(timezone.now()))
    amount = AmountField(label="Сумма в валюте договора")
    amount_rub = AmountField(label="Сколько поступило в рублях")
    note = LineField(label="Платёжный документ", required=False)
    second_of_its_kind = forms.BooleanField(label="Это второй платёж с той же датой и суммой", required=False)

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


class MarkPaidForm(ActionForm[Payout]):
    paid_on = DayField(label="Дата списания", initial=lambda: moscow_date(timezone.now()))
    order_number = LineField(label="Номер платёжного поручения", max_length=40, required=False)
    amount_rub = AmountField(label="Сколько перечислено в рублях")

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial["amount_rub"] = self.row.amount_rub
        if self.row.currency == "RUB":
            del self.fields["amount_rub"]

    def perform(self, *, actor: User, now: datetime) -> None:
        payout_mark_paid(payout_id=self.row.pk, **self.cleaned_data, actor=actor, now=now)


class PayoutDetailsForm(BankDetailsForm, ActionForm[Payout]):
    grounds = LineField(label="Из какого документа получателя взяты реквизиты")

    def perform(self, *, actor: User, now: datetime) -> None:
        bank, grounds = BankDetails.among(self.cleaned_data), self.cleaned_data["grounds"]
        payout_details_set(payout_id=self.row.pk, bank=bank, grounds=grounds, actor=actor, now=now)


@admin.register(Payout)
class PayoutAdmin(ServiceAdmin[Payout]):
    list_display = ["due", "payee_name", "sum", "contract", "purpose", "state"]
    list_display_links = ["payee_name"]
    list_filter = [OpenFilter]
    list_select_related = ["contract"]
    search_fields = ["payee_name"]
    search_help_text = "Номер договора, имя или телефон"
    ordering = ["due_on", "pk"]
    fields = [
        *["state", "sum", "purpose", "cause", "payee_name", "bank_name", "bik", "account"],
        *["due", "clause", "paid_on", "order_number"],
    ]
    service_actions = [
        Action(
            "paid",
            "Отметить выплаченной",
            MarkPaidForm,
            permission="billing.send_payout",
            done="Выплата отмечена, получатель будет уведомлён.",
            available=lambda payout: payout.state == Payout.State.DUE and bool(payout.account),
        ),
        Action(
            "details",
            "Внести реквизиты",
            PayoutDetailsForm,
            permission="billing.send_payout",
            done="Реквизиты внесены.",
            # Details that the payee signed are not for staff to replace.
            available=lambda payout: payout.state == Payout.State.DUE and not payout.account,
        ),
    ]

    def get_search_results(
        self, request: HttpRequest, queryset: QuerySet[Payout], search_term: str
    ) -> tuple[QuerySet[Payout], bool]:
        contracts = Contract.objects.filter(contract_matches(search_term))
        return queryset.filter(contract__in=contracts) if search_term.strip() else queryset, False

    @admin.display(description="выплатить до", ordering="due_on")
    def due(self, payout: Payout) -> str:
        return due_badge(payout.due_on, is_open=payout.closed_at is None)

    @admin.display(description="сумма")
    def sum(self, payout: Payout) -> str:
        in_roubles = payout.currency != "RUB" and payout.amount_rub is not None
        return format_money(payout.amount, payout.currency) + (
            f" = {format_money(payout.amount_rub)}" if in_roubles else ""
        )

    @admin.display(description="основание")
    def cause(self, payout: Payout) -> str:
        return admin_link(payout.subject())


@register_desk_tiles
def _tiles(request: HttpRequest) -> list[DeskTile]:
    if not request.user.has_perm("billing.send_payout"):
        return []
    return [
        DeskTile(
            "К выплате",
            Payout.objects.filter(closed_at=None).count(),
            reverse("admin:billing_payout_changelist"),
        )
    ]
