import re
from typing import Any

from django.contrib import admin, messages
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils import timezone

from policies.billing.admin import payout_forms
from policies.billing.bank_details import bank_warning
from policies.billing.models import Payout
from policies.billing.models.payouts import UNNAMED_PAYEE
from policies.billing.payouts.clock import clock_runs
from policies.billing.payouts.exporting import payouts_export, reason_to_wait
from policies.billing.payouts.showing import explanation_of
from policies.billing.payouts.withholding import details_of
from policies.contracts.search import contracts_found
from portal.accounts.search import people_found
from portal.accounts.selectors import signed_in_user
from portal.basics.dates import moscow_date
from portal.basics.money import format_money
from portal.core.admin_lists import ListAction, ListAdmin
from portal.core.admin_pages import Action, ActionForm, OpenFilter, admin_url, due_badge
from portal.core.errors import Refusal
from portal.core.search import Search

_MOST_IN_A_FILE = 500


def _action(name: str, label: str, form: type[ActionForm[Payout]], **details: Any) -> Action[Payout]:
    return Action(name, label, form, permission="billing.send_payout", **details)


def _needs_another_payee(payout: Payout) -> bool:
    return payout.payee_name == UNNAMED_PAYEE or bool(payout.person and payout.person.reported_dead_on)


@admin.register(Payout)
class PayoutAdmin(ListAdmin[Payout]):
    list_actions = [ListAction("export", "Выгрузить поручения", None, "billing.send_payout")]
    change_form_template = "billing/admin_payout.html"
    list_display = ["due", "payee_name", "sum", "net", "contract", "purpose", "situation"]
    list_display_links = ["payee_name"]
    list_filter = [OpenFilter, "state", "kind"]
    list_select_related = ["contract", "person"]
    search_fields = ["payee_name"]
    search_help_text = "Номер договора, имя или телефон"
    ordering = ["due_on", "pk"]
    fields = [
        *[
            "situation",
            "sum",
            "net",
            "purpose",
            "contract",
            "cause",
            "payee_name",
            "bank_name",
            "bik",
            "account",
        ],
        *["due", "clause", "paid_on"],
    ]
    service_actions = [
        _action(
            "paid",
            "Отметить выплаченной",
            payout_forms.MarkPaidForm,
            done="Выплата отмечена, получатель будет уведомлён.",
            available=lambda payout: payout.closed_at is None and bool(payout.account),
        ),
        _action(
            "details",
            "Внести реквизиты",
            payout_forms.PayoutDetailsForm,
            done="Реквизиты внесены.",
            # Details that the payee signed are not for staff to replace.
            available=lambda payout: (
                payout.is_unsent and not (payout.account or _needs_another_payee(payout))
            ),
        ),
        _action(
            "payee",
            "Указать наследника",
            payout_forms.PayeeForm,
            done="Получатель заменён.",
            available=lambda payout: payout.is_unsent and _needs_another_payee(payout),
        ),
        _action(
            "tax",
            "Изменить налог",
            payout_forms.TaxForm,
            done="Налог изменён.",
            available=lambda payout: payout.is_unsent and payout.amount is not None,
        ),
        _action(
            "recall",
            "Отозвать поручение",
            payout_forms.RecallForm,
            done="Поручение отозвано: выплату можно выгрузить заново.",
            available=lambda payout: payout.state == Payout.State.EXPORTED,
        ),
    ]

    def matching(self, search: Search) -> Q:
        named = search.ids(
            Payout.objects.all(),
            whole=Q(payee_name__has_words=search.typed),
            parts=Q(payee_name__iregex=re.escape(search.typed)),
        )
        return Q(pk__in=named) | Q(contract__in=contracts_found(search, people_found(search)))

    def row_context(self, request: HttpRequest, row: Payout) -> dict[str, Any]:
        return {
            **explanation_of(row, moscow_date(timezone.now())),
            "bank_warning": bank_warning(row.bik) if row.bik and row.is_unsent else "",
            "details": details_of(row),
            "orders": row.orders.order_by("pk"),
        }

    def list_page(self, request: HttpRequest, action: ListAction) -> HttpResponse:
        if request.method == "POST":
            return self._export(request)
        today = moscow_date(timezone.now())
        # Roubles and tax that are not known now may be by the time of export, which works them out afresh.
        unsent = Payout.objects.filter(state=Payout.State.DUE, hold="", person__reported_dead_on=None)
        ready = unsent.exclude(account="").select_related("contract", "person").order_by("due_on", "pk")
        rows = [
            (payout, payout.obstacle or reason_to_wait(payout, today)) for payout in ready[:_MOST_IN_A_FILE]
        ]
        waiting = Payout.objects.filter(state=Payout.State.DUE).count() - len(rows)
        return self.page(request, "billing/admin_export.html", action.label, rows=rows, waiting=waiting)

    def _export(self, request: HttpRequest) -> HttpResponse:
        chosen = [
            int(pk) for pk in request.POST.getlist("payout") if pk.isascii() and pk.isdigit() and len(pk) < 19
        ]
        try:
            if not chosen:
                raise Refusal("Отметьте хотя бы одну выплату.")
            export = payouts_export(payout_ids=chosen, actor=signed_in_user(request), now=timezone.now())
        except Refusal as refusal:
            messages.error(request, refusal.message)
            return redirect(request.path)
        for payout, reason in export.left_out:
            messages.warning(request, f"{payout} не выгружена. {reason}")
        return redirect(admin_url(export.file) if export.file else request.path)

    @admin.display(description="выплатить до", ordering="due_on")
    def due(self, payout: Payout) -> str:
        if payout.closed_at is None and not clock_runs(payout):
            return "срок не идёт"
        return due_badge(payout.due_on, is_open=payout.closed_at is None)

    @admin.display(description="сумма")
    def sum(self, payout: Payout) -> str:
        if payout.amount is None:
            return "пока неизвестна"
        amount = format_money(payout.amount, payout.currency)
        if payout.currency == "RUB" or payout.amount_rub is None:
            return amount
        sign = "≈" if payout.rate_of_payment_day and payout.is_unsent else "="
        return f"{amount} {sign} {format_money(payout.amount_rub)}"

    @admin.display(description="за вычетом налога")
    def net(self, payout: Payout) -> str:
        return "—" if payout.net_rub is None else format_money(payout.net_rub)

    @admin.display(description="состояние")
    def situation(self, payout: Payout) -> str:
        return (
            f"ждёт: {payout.obstacle}" if payout.is_unsent and payout.obstacle else payout.get_state_display()
        )

    @admin.display(description="основание")
    def cause(self, payout: Payout) -> Any:
        return payout.subject()
