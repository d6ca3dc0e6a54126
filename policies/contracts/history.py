"""A contract's events and steps in words."""

from dataclasses import dataclass
from datetime import date

from policies.rules.answers import Step
from policies.rules.events import Event
from portal.basics.money import format_money, format_percent
from portal.basics.spelling import format_short_date


@dataclass(frozen=True)
class HistoryLine:
    date: date
    label: str
    details: str


def in_words(event: Event, currency: str) -> HistoryLine:
    fields = vars(event)
    details = [
        fields.get("risk") and fields["risk"].label,
        fields.get("channel") and fields["channel"].label,
        fields.get("amount") is not None and format_money(fields["amount"], currency),
        fields.get("rate") is not None and format_percent(fields["rate"]),
        fields.get("until") and f"по {format_short_date(fields['until'])}",
    ]
    return HistoryLine(event.date, event.label, ", ".join(part for part in details if part))


def with_clause(step: Step) -> str:
    """A step that is a sentence, followed by its clause."""
    return f"{step.label.rstrip('.')}{f': {step.value}' if step.value else ''} ({step.clause})."
