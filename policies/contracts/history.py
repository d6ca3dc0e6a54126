"""A contract's events and steps in words."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from policies.rules import events
from policies.rules.answers import Step
from policies.rules.events import Event
from policies.rules.values import Risk
from portal.basics.money import format_money, format_number, format_percent
from portal.basics.spelling import format_short_date, plural

_DAYS = {
    "until": "по",
    "sent": "отправлено",
    "requested": "прекратить с",
    "event_date": "событие",
    "applied": "заявлено",
    "observed": "за дату наблюдения",
}
_PAID_FOR_LIVING = (Risk.SURVIVAL, Risk.ANNUITY, Risk.PENSION)
_TERMS = {
    "holder": "страхователь",
    "insured": "застрахованный",
    "second_insured": "второй застрахованный",
    "beneficiaries": "выгодоприобретатели",
    "premium": "взнос",
    "cover": "риски и страховые суммы",
    "paid_up_cover": "уменьшенные суммы",
    "surrender_values": "выкупные суммы",
    "survival_dates": "выплаты по дожитию",
    "starts": "срок",
    "ends": "срок",
    "income": "инвестиционная стратегия",
    "pension": "пенсия",
}


@dataclass(frozen=True)
class HistoryLine:
    date: date
    label: str
    details: str


def in_words(event: Event, currency: str) -> HistoryLine:
    fields = vars(event)
    details = [
        *(fields[name].label for name in ("risk", "channel", "ground") if fields.get(name)),
        fields.get("amount") is not None and format_money(fields["amount"], currency),
        currency != "RUB" and fields.get("amount_rub") and format_money(fields["amount_rub"]),
        *_particulars(event),
        *(f"{words} {format_short_date(fields[name])}" for name, words in _DAYS.items() if fields.get(name)),
        fields.get("reason") and f"причина: {fields['reason']}",
    ]
    return HistoryLine(event.date, event.label, ", ".join(part for part in details if part))


def tells_of_health(event: Event) -> bool:
    """Of the insured's. A hospital stay that defers a premium is the holder's own."""
    if isinstance(event, events.Benefit):
        return event.risk not in _PAID_FOR_LIVING
    return isinstance(event, events.Disability | events.Incident)


def grounds_tell_of_health(event: Event) -> bool:
    """The holder must know that premiums are waived, but not for which illness."""
    return tells_of_health(event) or isinstance(event, events.Waiver)


def without_health(event: Event, currency: str) -> HistoryLine:
    """For all but the insured and the claims department: that money was paid, but not for what."""
    if not tells_of_health(event):
        return in_words(event, currency)
    if isinstance(event, events.Benefit):
        return HistoryLine(event.date, event.label, format_money(event.amount, currency))
    return HistoryLine(event.date, "Запись отдела убытков", "")


def _particulars(event: Event) -> Iterator[str]:
    match event:
        case events.Loan():
            yield f"{format_percent(event.rate)} годовых"
            yield "долг вычитается из выплат" if event.set_off else ""
        case events.Indexation():
            yield f"на {format_percent(event.rate)}"
        case events.Benefit():
            yield f"за {plural(event.days, 'день', 'дня', 'дней')}" if event.days else ""
            yield f"статьи таблицы: {', '.join(event.articles)}" if event.articles else ""
        case events.Death(covered=False):
            yield "не страховой случай"
        case events.Disability(group=int(group)):
            yield f"{'I' * group} группа"
        case events.AssetSwitch():
            yield f"новый актив {event.asset}, участие {format_percent(event.participation)}"
        case events.CorporateAction(withdrawn=True):
            yield f"актив {event.asset} снят с торгов"
        case events.CorporateAction():
            yield f"1 {event.asset} → {format_number(event.factor)} {event.becomes or event.asset}"
            yield f"валюта {event.old_currency} → {event.new_currency}" if event.new_currency else ""
        case events.Amendment():
            yield from dict.fromkeys(_TERMS.get(key, "прочие условия") for key in event.changes)


def with_clause(step: Step) -> str:
    """A step that is a sentence, followed by its clause."""
    return f"{step.label.rstrip('.')}{f': {step.value}' if step.value else ''} ({step.clause})."
