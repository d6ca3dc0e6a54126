"""The forms behind the contract page's buttons."""

from collections.abc import Callable
from datetime import datetime
from decimal import Decimal
from functools import partial
from typing import Any

from django import forms
from django.utils import timezone
from pydantic import ValidationError

from policies.contracts.duties import duty_complete, letters_due
from policies.contracts.history import in_words
from policies.contracts.models import Contract
from policies.contracts.programmes.comparison import standing_in_words
from policies.contracts.selectors import holding_of
from policies.contracts.services import payment_feed_set
from policies.contracts.staff.checks import event_check, with_event
from policies.contracts.staff.recordable import Desk, Recordable
from policies.contracts.staff.services import reversible_events, staff_event_record, staff_event_reverse
from policies.market.forms import NumberField, PercentField
from policies.rules.events import EVENT, Event, Ground
from policies.rules.problems import problems_of
from portal.accounts.models import User
from portal.basics.dates import moscow_date
from portal.basics.spelling import format_short_date
from portal.core.admin_lists import ListForm
from portal.core.admin_pages import ActionForm
from portal.core.errors import Refusal
from portal.core.forms import AmountField, DayField, LineField, OneOfField


class RatioField(PercentField):
    def read(self, typed: str) -> Decimal:
        return super().read(typed) / 100


_FIELDS: dict[str, Callable[..., forms.Field]] = {
    **dict.fromkeys(("date", "until", "observed"), DayField),
    **dict.fromkeys(("rate", "participation"), RatioField),
    **dict.fromkeys(("asset", "becomes"), LineField),
    **dict.fromkeys(("old_currency", "new_currency"), partial(LineField, help_text="Код, например USD.")),
    **dict.fromkeys(("set_off", "withdrawn"), forms.BooleanField),
    "amount": AmountField,
    "factor": NumberField,
    "ground": partial(OneOfField, choices=Ground.choices()),
    "group": partial(OneOfField, choices=[("1", "I"), ("2", "II"), ("3", "III")]),
}


class EventForm(ActionForm[Contract]):
    def __init__(self, *args: Any, recordable: Recordable, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.recordable, self.today = recordable, moscow_date(timezone.now())
        for name, label in {"date": "Дата", **recordable.asks}.items():
            required = recordable.event.model_fields[name].is_required()
            self.fields[name] = _FIELDS[name](label=label, required=required)
        self.fields["reason"] = LineField(label="Основание", help_text="Документ или решение.")

    def _event(self) -> Event:
        given = {
            name: value
            for name, value in self.cleaned_data.items()
            if name in self.recordable.event.model_fields and value not in (None, "")
        }
        try:
            return EVENT.validate_python({"kind": self.recordable.kind, **given})
        except ValidationError as error:
            problem = problems_of(error)[0]
            raise Refusal(problem.message, field=problem.field) from None

    def context(self) -> dict[str, Any]:
        context: dict[str, Any] = {"hint": self.recordable.hint}
        if self.is_valid():
            with self.catching_refusals():
                policy, event = holding_of(self.row.pk).policy, self._event()
                event_check(policy, event, self.today)
                day = max(self.today, event.date)
                context["effect_on"] = day
                context["before"] = standing_in_words(policy, day)
                context["after"] = standing_in_words(with_event(policy, event), day)
        return context

    def perform(self, *, actor: User, now: datetime) -> None:
        reason = self.cleaned_data["reason"]
        staff_event_record(contract_id=self.row.pk, event=self._event(), reason=reason, actor=actor, now=now)


class ReversalForm(ActionForm[Contract]):
    reference = OneOfField(
        label="Какая запись ошибочна", help_text="Уже назначенные выплаты отмена записи не отзывает."
    )
    reason = LineField(label="Причина")

    def __init__(self, *args: Any, desk: Desk, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.desk = desk
        rows = reversible_events(self.row.pk, desk).reverse()
        self.set_choices("reference", [(row.reference, self._label(row.event)) for row in rows])

    def _label(self, event: Event) -> str:
        line = in_words(event, self.row.terms["currency"])
        return ": ".join(filter(None, [f"{format_short_date(line.date)}. {line.label}", line.details]))

    def perform(self, *, actor: User, now: datetime) -> None:
        staff_event_reverse(
            contract_id=self.row.pk, desk=self.desk, **self.cleaned_data, actor=actor, now=now
        )


class DutyForm(ActionForm[Contract]):
    key = OneOfField(label="Что сделано")
    outcome = LineField(label="Когда и как", help_text="Например, дата и номер заказного письма.")

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.set_choices("key", [(one.key, one.title) for one in letters_due(self.row)])

    def perform(self, *, actor: User, now: datetime) -> None:
        duty_complete(contract_id=self.row.pk, **self.cleaned_data, actor=actor, now=now)


class PaymentFeedForm(ListForm):
    complete_to = DayField(
        label="Все платежи загружены по",
        help_text="О взносах с более поздним сроком никому не сообщат как о долге. Дату нужно будет обновлять.",
    )
    reason = LineField(label="Основание", help_text="Например, последняя разнесённая выписка.")

    def perform(self, *, actor: User, now: datetime) -> str:
        return f"{payment_feed_set(**self.cleaned_data, actor=actor, now=now)}."
