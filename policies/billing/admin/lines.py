"""Statement lines, and the forms with which staff resolve them."""

from datetime import datetime
from typing import Any

from django import forms
from django.contrib import admin
from django.db.models import Q, QuerySet
from django.http import HttpRequest, HttpResponse

from policies.billing.models import StatementLine
from policies.billing.statements import resolving
from policies.billing.statements.sorting import returnable_orders
from policies.billing.statements.suggestions import suggestions_for
from policies.contracts.models import Contract
from portal.accounts.models import User
from portal.basics.money import format_money, format_number
from portal.basics.spelling import format_short_date, name_key, number_key
from portal.core.admin_pages import Action, ActionForm, OpenFilter, ServiceAdmin, admin_link
from portal.core.forms import AmountField, DayField, LineField, OneOfField

Direction = StatementLine.Direction
_TEMPLATE = "billing/admin_line_action.html"


def _is_open(line: StatementLine) -> bool:
    return line.direction == Direction.IN and line.state in resolving.OPEN_STATES


class PartForm(ActionForm[StatementLine]):
    roubles = AmountField(
        label="Сумма, ₽", help_text="Чтобы разделить платёж, укажите часть: остаток разберёте следом."
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial["roubles"] = format_number(self.row.unallocated())


class CreditForm(PartForm):
    suggested = OneOfField(label="Похожие договоры", required=False)
    number = LineField(label="Номер договора", required=False)
    kind = OneOfField(
        label="Что это",
        choices=[
            ("payment", "Взнос"),
            ("top_up", "Дополнительный взнос"),
            ("loan_repayment", "Платёж по займу"),
        ],
        initial="payment",
    )
    amount = AmountField(
        label="Сумма в валюте договора",
        help_text="Только для валютного договора, если нужен не тот курс, который знает кабинет.",
        required=False,
    )
    paid_on = DayField(
        label="Дата уплаты",
        help_text="По умолчанию — день зачисления. Укажите день отправки, если по правилам считается он.",
        required=False,
    )
    already_known = OneOfField(
        label="Если по договору уже учтён такой же платёж",
        choices=[("same", "Это он и есть: второй раз не зачислять"), ("another", "Это ещё один платёж")],
        required=False,
    )
    field_order = ["suggested", "number", "roubles"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        choices = [
            (
                str(one.contract.pk),
                f"№ {one.contract.number}, {one.contract.holder or '—'}: {', '.join(one.reasons)}",
            )
            for one in suggestions_for(self.row)
        ]
        self.set_choices("suggested", choices)
        if choices:
            self.fields["number"].label = "Или номер другого договора"
        else:
            self.fields["number"].required = True
            del self.fields["suggested"]
        # Otherwise it is asked only once the service has refused for want of it.
        if not (self.is_bound or self.row.contract_id):
            del self.fields["already_known"]
        if self.row.written_on == self.row.moved_on:
            del self.fields["paid_on"]

    def clean_number(self) -> int | None:
        """The contract's id. A typed number wins over a ticked suggestion."""
        typed, ticked = self.cleaned_data["number"], self.cleaned_data.get("suggested")
        if not typed and not ticked:
            raise forms.ValidationError("Выберите договор или введите его номер")
        if not typed:
            return int(str(ticked))
        found = dict(Contract.objects.filter(number_key=number_key(typed)).values_list("number", "pk"))
        if typed in found or len(found) == 1:
            return found.get(typed) or next(iter(found.values()))
        raise forms.ValidationError(
            f"Введите номер точно: {' или '.join(found)}" if found else "Договора с таким номером нет"
        )

    def perform(self, *, actor: User, now: datetime) -> None:
        answers = self.cleaned_data
        credit = resolving.Credit(
            roubles=answers["roubles"],
            kind=answers["kind"],
            amount=answers["amount"],
            paid_on=answers.get("paid_on"),
            already_known={"same": True, "another": False}.get(answers["already_known"]),
        )
        resolving.line_credit(
            line_id=self.row.pk, contract_id=answers["number"], credit=credit, actor=actor, now=now
        )


class SetAsideForm(PartForm):
    reason = LineField(
        label="Что это за деньги", help_text="Например: проценты банка; ошибочный платёж, вернём."
    )

    def perform(self, *, actor: User, now: datetime) -> None:
        resolving.line_set_aside(line_id=self.row.pk, **self.cleaned_data, actor=actor, now=now)


class ReturnForm(ActionForm[StatementLine]):
    order = OneOfField(label="Какая выплата вернулась")

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.set_choices(
            "order",
            [
                (str(order.pk), f"{order}: {order.payee_name}, договор № {order.payout.contract.number}")
                for order in returnable_orders(self.row)[:50]
            ],
        )

    def perform(self, *, actor: User, now: datetime) -> None:
        order_id = int(self.cleaned_data["order"])
        resolving.line_mark_returned(line_id=self.row.pk, order_id=order_id, actor=actor, now=now)


class ReversalForm(ActionForm[StatementLine]):
    allocation = OneOfField(label="Что разнесено неверно")
    reason = LineField(label="Причина")

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        standing = self.row.allocations.filter(reversed_at=None).select_related("contract").order_by("pk")
        self.set_choices("allocation", [(str(one.pk), str(one)) for one in standing])

    def perform(self, *, actor: User, now: datetime) -> None:
        allocation_id, reason = int(self.cleaned_data["allocation"]), self.cleaned_data["reason"]
        resolving.allocation_reverse(allocation_id=allocation_id, reason=reason, actor=actor, now=now)


class UnresolvedFilter(OpenFilter):
    open_rows = Q(state__in=resolving.OPEN_STATES)


def _action(
    name: str, label: str, form: type[ActionForm[StatementLine]], **details: Any
) -> Action[StatementLine]:
    return Action(name, label, form, permission="billing.record_payment", template=_TEMPLATE, **details)


@admin.register(StatementLine)
class StatementLineAdmin(ServiceAdmin[StatementLine]):
    change_form_template = "billing/admin_line.html"
    list_display = ["day", "sum", "party", "purpose", "state", "reason"]
    list_display_links = ["day", "sum"]
    list_filter = [UnresolvedFilter, "state"]
    search_fields = ["search_key"]
    search_help_text = "Имя или слова из назначения"
    ordering = ["-moved_on", "-pk"]
    fields = [
        *["state", "reason", "sum", "moved_on", "purpose", "direction"],
        *["payer_name", "payer_account", "payee_name", "payee_account"],
    ]
    service_actions = [
        _action("credit", "Зачислить на договор", CreditForm, done="Сумма разнесена.", available=_is_open),
        _action("set-aside", "Это не взнос", SetAsideForm, done="Сумма отложена.", available=_is_open),
        _action(
            "returned",
            "Это возврат выплаты",
            ReturnForm,
            done="Выплата снова ждёт отправки.",
            available=lambda line: _is_open(line) and bool(returnable_orders(line)),
        ),
        _action(
            "reverse",
            "Отменить разнесение",
            ReversalForm,
            done="Разнесение отменено: сумму нужно разобрать заново.",
            available=lambda line: line.allocations.filter(reversed_at=None).exists(),
        ),
    ]

    def changelist_view(
        self, request: HttpRequest, extra_context: dict[str, Any] | None = None
    ) -> HttpResponse:
        return super().changelist_view(request, {"title": "Строки выписок"})

    def lookup_allowed(self, lookup: str, value: str, request: Any = None) -> bool:
        return lookup == "statements" or super().lookup_allowed(lookup, value, request)

    def get_search_results(
        self, request: HttpRequest, queryset: QuerySet[StatementLine], search_term: str
    ) -> tuple[QuerySet[StatementLine], bool]:
        return queryset.filter(
            *(Q(search_key__contains=word) for word in name_key(search_term).split())
        ), False

    def row_context(self, request: HttpRequest, row: StatementLine) -> dict[str, Any]:
        allocations = row.allocations.select_related("contract", "made_by", "order__payout").order_by("pk")
        return {
            "allocations": [
                (one, admin_link(request, one.order.payout if one.order else one.contract))
                for one in allocations
            ],
            "suggestions": [(one, admin_link(request, one.contract)) for one in suggestions_for(row)]
            if _is_open(row)
            else [],
            "payout": admin_link(request, row.order.payout) if row.order else "",
            "statements": [admin_link(request, one) for one in row.statements.order_by("pk")],
        }

    @admin.display(description="дата", ordering="moved_on")
    def day(self, line: StatementLine) -> str:
        return format_short_date(line.moved_on)

    @admin.display(description="сумма", ordering="amount")
    def sum(self, line: StatementLine) -> str:
        return format_money(-line.amount if line.direction == Direction.OUT else line.amount)

    @admin.display(description="от кого или кому")
    def party(self, line: StatementLine) -> str:
        return line.payer_name if line.direction == Direction.IN else line.payee_name
