"""Premiums paid in each calendar year, in roubles, for the holder's tax deduction."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from itertools import groupby

from policies.rules.engine import Policy
from policies.rules.events import Payment, TopUp
from policies.rules.life.arrears import payments_known_to
from policies.rules.tally import total_of


@dataclass(frozen=True)
class PaidPremium:
    day: date
    amount: Decimal
    # None where a payment in another currency was recorded without its roubles.
    amount_rub: Decimal | None


@dataclass(frozen=True)
class PremiumYear:
    year: int
    payments: Sequence[PaidPremium]
    # Set where the year is still running, or its payments are loaded only in part.
    counted_to: date | None

    @property
    def total_rub(self) -> Decimal | None:
        known = [one.amount_rub for one in self.payments if one.amount_rub is not None]
        return total_of(known) if len(known) == len(self.payments) else None


def premium_years(policy: Policy, today: date) -> list[PremiumYear]:
    """The latest first. A premium belongs to the year in which it was paid, not the one that it paid for."""
    history = policy.history(today)
    if history.record.payments_known_to == "none":
        return []
    received: list[Payment | TopUp] = [*history.all(Payment), *history.all(TopUp)]
    is_roubles, known_to = history.record.currency == "RUB", min(payments_known_to(history), today)
    paid = [
        PaidPremium(one.date, one.amount, one.amount if is_roubles else getattr(one, "amount_rub", None))
        for one in sorted(received, key=lambda one: one.date)
    ]
    return [
        PremiumYear(year, list(payments), known_to if known_to < date(year, 12, 31) else None)
        for year, payments in groupby(paid, key=lambda one: one.day.year)
    ][::-1]
