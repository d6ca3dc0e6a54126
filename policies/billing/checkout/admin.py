from datetime import datetime

from django.contrib import admin
from django.db.models import Q
from django.utils.html import format_html_join

from policies.billing.checkout.models import CardPayment
from policies.billing.checkout.services import card_payments_recheck, refund_order
from policies.contracts.search import contracts_found
from portal.accounts.models import User
from portal.accounts.search import people_found
from portal.basics.money import format_money
from portal.basics.spelling import format_moment
from portal.core.admin_pages import Action, ActionForm, ServiceAdmin
from portal.core.forms import LineField
from portal.core.search import Search


class RefundForm(ActionForm[CardPayment]):
    reason = LineField(
        label="Причина возврата",
        help_text="Платёж вернётся целиком и перестанет считаться взносом: по договору может появиться долг.",
    )

    def perform(self, *, actor: User, now: datetime) -> None:
        refund_order(payment_id=self.row.pk, reason=self.cleaned_data["reason"], actor=actor, now=now)


class RecheckForm(ActionForm[CardPayment]):
    def perform(self, *, actor: User, now: datetime) -> None:
        card_payments_recheck(CardPayment.objects.filter(pk=self.row.pk), now=now)


@admin.register(CardPayment)
class CardPaymentAdmin(ServiceAdmin[CardPayment]):
    list_display = ("created_at", "contract", "payer", "roubles", "state", "paid_on")
    list_filter = ("state", "unexpected")
    list_select_related = ("contract", "payer")
    ordering = ("-pk",)
    search_fields = ("provider_id",)
    search_help_text = "Номер договора, фамилия, телефон или номер платежа в ЮKassa"
    fields = (
        *("contract", "payer", "roubles", "due_on", "state", "failure", "unexpected"),
        *("created_at", "paid_on", "provider_id", "last_error", "refund_lines"),
    )
    service_actions = (
        Action(
            "refund",
            "Вернуть платёж",
            RefundForm,
            permission="checkout.refund_cardpayment",
            done="Возврат поставлен в очередь. Итог появится на этой странице.",
            available=lambda payment: payment.state == CardPayment.State.CREDITED,
        ),
        Action(
            "recheck",
            "Сверить с ЮKassa",
            RecheckForm,
            permission="checkout.refund_cardpayment",
            done="Запрос поставлен в очередь. Обновите страницу через несколько секунд.",
            available=lambda payment: (
                payment.state in (CardPayment.State.PENDING, CardPayment.State.CREDITED)
            ),
            immediate=True,
        ),
    )

    def matching(self, search: Search) -> Q:
        numbered = search.ids(CardPayment.objects.all(), whole=Q(provider_id=search.typed))
        return Q(pk__in=numbered) | Q(contract__in=contracts_found(search, people_found(search)))

    @admin.display(description="сумма")
    def roubles(self, payment: CardPayment) -> str:
        returned = f", возвращено {format_money(payment.refunded_rub)}" if payment.refunded_rub else ""
        return format_money(payment.amount_rub) + returned

    @admin.display(description="возвраты")
    def refund_lines(self, payment: CardPayment) -> str:
        lines = (
            (
                format_moment(one.created_at),
                one.ordered_by,
                one.reason,
                one.get_state_display(),
                one.last_error,
            )
            for one in payment.refunds.select_related("ordered_by").order_by("pk")
        )
        return format_html_join("", "<p>{}, {}: {} — {}. {}</p>", lines) or "—"
