from datetime import date
from decimal import Decimal

from django.utils import timezone

from policies.market.models import Kind
from policies.market.reading.batch import Batch
from policies.market.services import series_update


def _set(kind, name, values):
    batch = Batch(kind, name, {date.fromisoformat(day): Decimal(value) for day, value in values.items()})
    series_update([batch], source="test", actor=None, now=timezone.now())


def rates_set(currency, values):
    _set(Kind.RATE, currency, values)


def prices_set(asset, values):
    _set(Kind.PRICE, asset, values)
