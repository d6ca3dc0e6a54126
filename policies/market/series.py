"""A stored series: its text form, and the days for which its latest value may not stand in."""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import date
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from policies.rules.market import Series
from portal.basics.dates import DAY
from portal.basics.workdays import Calendar

_SATURDAY = 5


class Span(NamedTuple):
    first: date
    last: date


class SeriesWithHoles(Series):
    """In a hole a newer value may exist that was never loaded, so an older one is no answer."""

    def __init__(self, values: Mapping[date, Decimal], holes: Sequence[Span]) -> None:
        super().__init__(values)
        self.holes = holes

    def latest(self, day: date) -> tuple[date, Decimal] | None:
        position = bisect_right(self.holes, day, key=lambda hole: hole.first)
        return None if position and day <= self.holes[position - 1].last else super().latest(day)


def pack(pairs: Iterable[tuple[date, Decimal | date]]) -> str:
    return " ".join(
        f"{day} {value:f}" if isinstance(value, Decimal) else f"{day} {value}" for day, value in sorted(pairs)
    )


def unpack_values(text: str) -> dict[date, Decimal]:
    words = text.split()
    return dict(zip(map(date.fromisoformat, words[::2]), map(Decimal, words[1::2]), strict=True))


def unpack_spans(text: str) -> list[Span]:
    days = list(map(date.fromisoformat, text.split()))
    return list(map(Span, days[::2], days[1::2]))


def joined(spans: Iterable[Span], holds_until: Callable[[date], date] = lambda day: day) -> list[Span]:
    """In order, each stretched by `holds_until`, with those that touch made one."""
    whole: list[Span] = []
    for first, last in sorted(spans):
        if whole and first <= whole[-1].last + DAY:
            whole[-1] = Span(whole[-1].first, max(whole[-1].last, holds_until(last)))
        else:
            whole.append(Span(first, holds_until(last)))
    return whole


def rate_coverage(
    days: Sequence[date], complete: Sequence[Span], calendar: Calendar
) -> tuple[list[Span], date]:
    """The holes, and the last day known. A rate holds through the next working day, which sets a new one."""
    known = joined([*(Span(day, day) for day in days), *complete], calendar.roll)
    return _holes(days, known)


def price_coverage(
    days: Sequence[date], complete: Sequence[Span], calendar: Calendar
) -> tuple[list[Span], date]:
    """A price holds over a weekend. Exchanges trade on some holidays, so over one only once a later price is in."""

    def holds_until(day: date) -> date:
        while (day + DAY).weekday() >= _SATURDAY and not calendar.is_working(day + DAY):
            day += DAY
        return day

    holidays = [
        Span(one, following) for one, following in pairwise(days) if calendar.roll(one + DAY) >= following
    ]
    known = joined([*(Span(day, day) for day in days), *complete, *holidays], holds_until)
    holes, last = _holes(days, known)
    # From the next working day on, the engine itself sees that the feed lags.
    if (working := calendar.roll(last + DAY)) > last + DAY:
        holes.append(Span(last + DAY, working - DAY))
    return holes, last


def _holes(days: Sequence[date], known: Sequence[Span]) -> tuple[list[Span], date]:
    """A known period counts from its first value: before that, the value may date from the hole behind it."""
    anchored = []
    for span in known:
        position = bisect_right(days, span.first - DAY)
        if position < len(days) and days[position] <= span.last:
            anchored.append(Span(days[position], span.last))
    holes = [Span(one.last + DAY, following.first - DAY) for one, following in pairwise(anchored)]
    return holes, anchored[-1].last
