from datetime import UTC, date, datetime, timedelta

import pytest

from portal.basics.dates import add_months, full_years, moscow_date, moscow_moment
from portal.basics.workdays import LAST_BUILT_IN_YEAR, Calendar

FRIDAY = date(2026, 12, 25)


def working_days(year):
    days = (date(year, 1, 1) + timedelta(days=offset) for offset in range(366))
    return [day for day in days if day.year == year and Calendar().is_working(day)]


@pytest.mark.parametrize("year", range(2015, LAST_BUILT_IN_YEAR + 1))
def test_each_year_has_its_official_number_of_working_days(year):
    assert len(working_days(year)) == (248 if year in (2020, 2024) else 247)


def test_worked_saturdays_count():
    assert [day for day in working_days(2024) if day.weekday() > 4] == [
        date(2024, 4, 27),
        date(2024, 11, 2),
        date(2024, 12, 28),
    ]


def test_periods_over_the_new_year():
    assert [Calendar().add_days(FRIDAY, days) for days in (14, 30)] == [date(2027, 1, 11), date(2027, 1, 25)]
    assert [Calendar().add_working_days(FRIDAY, days).day for days in (7, 10, 15)] == [14, 19, 26]
    assert Calendar().add_working_days(FRIDAY, 1) == date(2026, 12, 28)
    assert Calendar().add_working_days(date(2027, 1, 11), -1) == date(2026, 12, 30)


def test_a_year_with_no_calendar_is_provisional_until_it_is_loaded():
    monday = date(2028, 3, 6)
    loaded = Calendar({2028: frozenset({monday})})
    assert Calendar().is_provisional(monday) and not loaded.is_provisional(monday)
    assert not Calendar().is_provisional(date(LAST_BUILT_IN_YEAR, 12, 31))
    assert (Calendar().roll(monday), loaded.roll(monday)) == (monday, date(2028, 3, 7))


def test_months_clamp_to_their_end_and_years_complete_on_the_anniversary():
    assert add_months(date(2024, 1, 31), 1) == date(2024, 2, 29)
    assert add_months(date(2024, 1, 31), -2) == date(2023, 11, 30)
    assert [full_years(date(2024, 2, 29), date(2025, 2, day)) for day in (27, 28)] == [0, 1]


def test_the_day_changes_at_moscow_midnight():
    assert moscow_date(datetime(2025, 5, 5, 20, 59, 59, tzinfo=UTC)) == date(2025, 5, 5)
    assert moscow_date(datetime(2025, 5, 5, 21, tzinfo=UTC)) == date(2025, 5, 6)
    assert moscow_moment(date(2025, 5, 6)) == datetime(2025, 5, 5, 21, tzinfo=UTC)
