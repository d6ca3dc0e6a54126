"""The Bank of Russia's key rate, from which interest on a late payment is counted."""

from dataclasses import dataclass
from datetime import date

from policies.rules.market import Series


@dataclass(frozen=True)
class KeyRates:
    """`changes` holds each rate, as a fraction, under its first day. After `known_through` it may have changed."""

    changes: Series
    known_through: date
