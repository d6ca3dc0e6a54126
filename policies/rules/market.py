"""Prices and exchange rates, as the engine sees them."""

from bisect import bisect_right
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal


class Series:
    """Values by date. The value for a day is the latest one on or before it."""

    def __init__(self, values: Mapping[date, Decimal]) -> None:
        self.days = sorted(values)
        self.values = values

    def latest(self, day: date) -> tuple[date, Decimal] | None:
        position = bisect_right(self.days, day)
        return (self.days[position - 1], self.values[self.days[position - 1]]) if position else None


@dataclass(frozen=True)
class Market:
    """Series by asset name; `rates` by currency, in roubles per unit.

    In a case the data is complete. A live feed may lag, so a `live` market does not let a value stand in
    for a day that the feed has not reached: the answer is then "not known yet".
    """

    prices: Mapping[str, Series] = field(default_factory=dict)
    highs: Mapping[str, Series] = field(default_factory=dict)
    lows: Mapping[str, Series] = field(default_factory=dict)
    dividends: Mapping[str, Series] = field(default_factory=dict)
    rates: Mapping[str, Series] = field(default_factory=dict)
    live: bool = False
