"""A contract with all that a question about it needs, and what is known of it on a given day."""

from bisect import bisect_right
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from datetime import date
from functools import wraps
from typing import Any, TypeVar, cast

from policies.rules.events import Amendment, BaseEvent, Benefit, Death, Event
from policies.rules.market import Market
from policies.rules.record import Party, Record
from policies.rules.schema.programme import Programme
from policies.rules.values import Outcome
from portal.basics.dates import DAY, add_years, full_years
from portal.basics.workdays import Calendar

Kind = TypeVar("Kind", bound=BaseEvent)
Result = TypeVar("Result")

_HISTORIES_KEPT = 16


@dataclass(frozen=True)
class Policy:
    record: Record
    programme: Programme
    market: Market = field(default_factory=Market)
    calendar: Calendar = field(default_factory=Calendar)
    law: bool = False
    _histories: dict[date, "History"] = field(default_factory=dict, init=False, repr=False, compare=False)

    def history(self, on: date) -> "History":
        """Kept, so that the several questions of one page share their work."""
        history = self._histories.get(on)
        if history is None:
            if len(self._histories) >= _HISTORIES_KEPT:
                self._histories.clear()
            history = History(self, on, (event for event in self.record.events if event.date <= on))
            self._histories[on] = history
        return history

    def whole_history(self) -> "History":
        """For a question that has no date: as of the record's last event."""
        return self.history(max([self.record.concluded, *(event.date for event in self.record.events)]))


class History:
    """The events that a question dated `today` may see, and the terms that they leave."""

    def __init__(self, policy: Policy, today: date, events: Iterable[Event]) -> None:
        self.policy = policy
        self.programme = policy.programme
        self.calendar = policy.calendar
        self.today = today
        self.memory: dict[object, Any] = {}
        self._events: dict[type, list[Any]] = {}
        for event in events:
            self._events.setdefault(type(event), []).append(event)
        self.versions = [(date.min, policy.record)]
        for amendment in self.all(Amendment):
            self.versions.append((amendment.date, self.versions[-1][1].amended(amendment)))
        self.record = self.versions[-1][1]

    def all(self, kind: type[Kind]) -> list[Kind]:
        """In date order."""
        return self._events.get(kind, [])

    def first(self, kind: type[Kind]) -> Kind | None:
        return next(iter(self.all(kind)), None)

    def latest(self, kind: type[Kind], day: date) -> Kind | None:
        return next((event for event in reversed(self.all(kind)) if event.date <= day), None)

    def terms_on(self, day: date) -> Record:
        return self.versions[bisect_right(self.versions, day, key=lambda version: version[0]) - 1][1]

    @property
    def insured(self) -> Party:
        return self.record.insured or self.record.holder or Party()

    @property
    def holder_is_company(self) -> bool:
        return bool(self.record.holder and self.record.holder.company)

    @property
    def holder_is_insured(self) -> bool:
        holder, insured = self.record.holder, self.record.insured
        if insured is None or holder is None:
            return insured is None
        if holder.id and insured.id:
            return holder.id == insured.id
        return not holder.company and (holder.name, holder.born) == (insured.name, insured.born)

    @property
    def term_years(self) -> int | None:
        """The first and the last day both count. None for a lifelong contract."""
        return full_years(self.record.starts, self.record.ends + DAY) if self.record.ends else None

    @property
    def death(self) -> Death | None:
        """The insured's death as recorded, or as a paid death benefit implies."""
        if recorded := self.first(Death):
            return recorded
        for paid in self.all(Benefit):
            rule = self.programme.risks.get(paid.risk)
            if rule and Outcome.DEATH in rule.outcomes:
                return Death(date=paid.event_date or paid.date)
        return None

    def without_death(self) -> "History":
        """The same day, with the schedule of instalments that a living insured would have."""
        seen = (one for kind, events in self._events.items() if kind is not Death for one in events)
        return History(self.policy, self.today, seen)

    def age_on(self, day: date) -> int | None:
        born = self.insured.born
        return full_years(born, day) if born else None

    def years_run(self, day: date) -> int:
        return max(full_years(self.record.starts, day), 0)

    def policy_year_of(self, day: date) -> tuple[date, date]:
        """The first and the last day of the policy year that holds `day`."""
        years = self.years_run(day)
        return add_years(self.record.starts, years), add_years(self.record.starts, years + 1) - DAY


def remembered(work_out: Callable[[History], Result]) -> Callable[[History], Result]:
    """Work a thing out once for each history."""

    @wraps(work_out)
    def recall(history: History) -> Result:
        if work_out not in history.memory:
            history.memory[work_out] = work_out(history)
        return cast(Result, history.memory[work_out])

    return recall
