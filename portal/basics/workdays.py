"""The official production calendar, and periods counted on it (Civil Code, arts. 191 and 193)."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date, timedelta
from functools import cache

import holidays

from portal.basics.dates import DAY

# The last year whose transferred days off the pinned `holidays` release knows.
LAST_BUILT_IN_YEAR = 2027


@cache
def _built_in_days_off(year: int) -> frozenset[date]:
    russia = holidays.country_holidays("RU", years=[year - 1, year, year + 1])
    days = map(date.fromordinal, range(date(year, 1, 1).toordinal(), date(year + 1, 1, 1).toordinal()))
    return frozenset(day for day in days if not russia.is_working_day(day))


@dataclass(frozen=True)
class Calendar:
    """`loaded` maps a year to all its days off, weekends too, and replaces the built-in year."""

    loaded: Mapping[int, frozenset[date]] = field(default_factory=dict)

    def is_working(self, day: date) -> bool:
        return day not in (self.loaded.get(day.year) or _built_in_days_off(day.year))

    def is_provisional(self, day: date) -> bool:
        """Whether the year's transfers are unknown, so that a deadline on `day` may yet move."""
        return day.year > LAST_BUILT_IN_YEAR and day.year not in self.loaded

    def roll(self, day: date) -> date:
        while not self.is_working(day):
            day += DAY
        return day

    def roll_back(self, day: date) -> date:
        while not self.is_working(day):
            day -= DAY
        return day

    def add_days(self, trigger: date, days: int) -> date:
        """The last day of a period in calendar days, moved off a day off."""
        return self.roll(trigger + timedelta(days=days))

    def add_working_days(self, trigger: date, days: int) -> date:
        """The last day of a period in working days; a negative count goes back."""
        day = trigger
        for _ in range(abs(days)):
            day = self.roll(day + DAY) if days > 0 else self.roll_back(day - DAY)
        return day
