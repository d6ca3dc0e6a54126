"""Interest on money paid late, under art. 395 of the Civil Code."""

from calendar import isleap
from datetime import date
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise

from policies.rules.answers import Explained
from policies.rules.key_rates import KeyRates
from policies.rules.tally import Tally, rounded
from portal.basics.dates import DAY
from portal.basics.money import ZERO, format_percent
from portal.basics.spelling import format_date, format_short_date, plural

_CLAUSE = "ст. 395 ГК РФ"


class LateInterest(Explained):
    days: int = 0
    amount: Decimal | None = ZERO
    # Some of the days lie beyond the known key rate.
    provisional: bool = False


def late_interest(roubles: Decimal, *, due_on: date, paid_on: date, rates: KeyRates) -> LateInterest:
    """From the day after `due_on` through the day of payment, with no compounding."""
    first, days = due_on + DAY, (paid_on - due_on).days
    if days <= 0:
        return LateInterest()
    new_years = (date(year + 1, 1, 1) for year in range(first.year, paid_on.year))
    changes = (day for day in rates.changes.days if first < day <= paid_on)
    tally = Tally("RUB")
    for since, following in pairwise(sorted({first, *new_years, *changes, paid_on + DAY})):
        found = rates.changes.latest(since)
        if found is None:
            return LateInterest(
                days=days, amount=None, unknown=f"нет ключевой ставки на {format_date(since)}"
            )
        rate, length, year = found[1], (following - since).days, 366 if isleap(since.year) else 365
        label = (
            f"С {format_short_date(since)} по {format_short_date(following - DAY)}: "
            f"{plural(length, 'день', 'дня', 'дней')} из {year} по ставке {format_percent(rate)}"
        )
        tally.add(label, _CLAUSE, rounded(Fraction(roubles * rate) * Fraction(length, year)))
    tally.note("В году считается 365 или 366 дней", f"{_CLAUSE} (не сверено с текстом нормы)")
    if provisional := paid_on > rates.known_through:
        label = "Расчёт предварительный. Последний день, на который известна ключевая ставка"
        tally.note(label, _CLAUSE, day=rates.known_through)
    return LateInterest(days=days, amount=tally.total, provisional=provisional, steps=tuple(tally.steps))
