"""Invented prices for the demo's invented assets. A day's price never depends on the day of seeding."""

from datetime import date, datetime, timedelta
from decimal import Decimal
from typing import NamedTuple

from policies.market.models import Kind
from policies.market.reading.batch import Batch
from policies.market.series import Span
from policies.market.services import series_update
from portal.basics.dates import moscow_date
from portal.basics.money import round_money
from portal.basics.workdays import Calendar

_EPOCH = date(2020, 1, 1)
_HISTORY_DAYS = 6 * 366


class Asset(NamedTuple):
    name: str
    at_epoch: Decimal
    daily_growth: Decimal
    # The price swings around its trend by less than a year's growth, so every year ends higher.
    swing_days: int

    def price_on(self, day: date) -> Decimal:
        days = (day - _EPOCH).days
        swing = abs(Decimal(days % self.swing_days) / self.swing_days - Decimal("0.5")) / 10
        return round_money(self.at_epoch * (1 + self.daily_growth) ** days * (1 + swing))


ASSETS = (
    Asset("Индекс Образец", Decimal(2000), Decimal("0.00020"), 97),
    Asset("Образец Энерго", Decimal(150), Decimal("0.00030"), 61),
    Asset("Образец Телеком", Decimal(80), Decimal("0.00018"), 143),
)


def prices_seed(*, now: datetime) -> None:
    """Bring the prices up to today."""
    today, calendar = moscow_date(now), Calendar()
    days = [day for back in range(_HISTORY_DAYS) if calendar.is_working(day := today - timedelta(days=back))]
    whole = [Span(days[-1], today)]
    batches = [
        Batch(Kind.PRICE, asset.name, {day: asset.price_on(day) for day in days}, complete=whole)
        for asset in ASSETS
    ]
    series_update(batches, source="демонстрационные данные", actor=None, now=now)
