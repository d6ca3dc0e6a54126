"""Calendar arithmetic, and the Moscow day on which a moment falls."""

from calendar import monthrange
from datetime import date, datetime, time, timedelta
from zoneinfo import ZoneInfo

MOSCOW = ZoneInfo("Europe/Moscow")
DAY = timedelta(days=1)


def moscow_date(moment: datetime) -> date:
    return moment.astimezone(MOSCOW).date()


def moscow_moment(day: date, hour: int = 0) -> datetime:
    return datetime.combine(day, time(hour), tzinfo=MOSCOW)


def add_months(day: date, months: int) -> date:
    """The same day number, or the month's last day where it has none (Civil Code, art. 192)."""
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, min(day.day, monthrange(year, month + 1)[1]))


def add_years(day: date, years: int) -> date:
    return add_months(day, 12 * years)


def full_years(since: date, on: date) -> int:
    """Whole years from `since`; a year is complete on its anniversary."""
    years = on.year - since.year
    return years if add_years(since, years) <= on else years - 1
