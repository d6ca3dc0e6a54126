"""What one security, as it stood at the start, is worth on a day."""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from fractions import Fraction

from policies.rules.events import CorporateAction
from policies.rules.exchange import official_rate
from policies.rules.market import Series
from policies.rules.policy import History
from policies.rules.tally import NotKnown
from portal.basics.money import format_number
from portal.basics.spelling import format_date


def price(history: History, asset: str, day: date, table: Mapping[str, Series] | None = None) -> Fraction:
    """The closing price unless another table is given."""
    name, units, quoted_on = holding(history, asset, day)
    market = history.policy.market
    series = (market.prices if table is None else table).get(name)
    found = series.latest(quoted_on) if series else None
    is_traded = quoted_on == day
    if series and found and market.live and is_traded and series.days[-1] < history.calendar.roll_back(day):
        found = None
    if found is None:
        raise NotKnown(f"нет цены актива {name} на {format_date(day)}")
    return Fraction(found[1]) * units


def holding(history: History, asset: str, day: date) -> tuple[str, Fraction, date]:
    """What one starting security has become: its name, how many, and the day whose quote counts."""
    units = Fraction(1)
    for action in history.all(CorporateAction):
        if action.asset != asset or not history.record.starts < action.date <= day:
            continue
        if action.withdrawn:
            return asset, units, action.date
        asset = action.becomes or asset
        units *= Fraction(action.factor)
        if action.new_currency:
            units *= Fraction(official_rate(history, action.new_currency, day))
            units /= Fraction(official_rate(history, action.old_currency, day))
    return asset, units, day


def starting_price(
    history: History, asset: str, day: date, table: Mapping[str, Series] | None = None
) -> Fraction:
    value = price(history, asset, day, table)
    if value <= 0:
        raise NotKnown(f"начальная цена актива {asset} равна нулю и проверяется")
    return value


def as_decimal(value: Fraction) -> Decimal:
    """For showing only."""
    return (Decimal(round(value * 10**6)) / 10**6).normalize() + 0


def spelt(value: Fraction) -> str:
    return format_number(as_decimal(value))
