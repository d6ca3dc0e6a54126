"""Roubles for an amount in the contract's currency."""

from datetime import date
from decimal import Decimal
from fractions import Fraction

from policies.rules.answers import Step
from policies.rules.events import Payment
from policies.rules.policy import History
from policies.rules.tally import NotKnown, rounded
from portal.basics.dates import DAY
from portal.basics.money import format_number
from portal.basics.spelling import format_date


def official_rate(history: History, currency: str, day: date) -> Decimal:
    if currency == "RUB":
        return Decimal(1)
    market = history.policy.market
    series = market.rates.get(currency)
    found = series.latest(day) if series else None
    # Each working day sets the rate for the days after it, so a newer one may be on its way.
    lags = market.live and series and series.days and series.days[-1] <= history.calendar.roll_back(day - DAY)
    if not found or found[1] <= 0 or lags:
        raise NotKnown(f"нет курса {currency} на {format_date(day)}")
    return found[1]


def contract_rate(history: History, day: date) -> Decimal:
    record = history.record
    if record.currency == "RUB":
        return Decimal(1)
    if record.fixed_rate:
        return record.fixed_rate
    if history.programme.exchange.contract_rate_only:
        raise NotKnown("в сведениях о договоре нет курса для расчётов в рублях")
    return official_rate(history, record.currency, day)


def to_roubles(history: History, amount: Decimal, day: date) -> tuple[Decimal, tuple[Step, ...]]:
    """With the step that shows the rate, where there was anything to convert."""
    if history.record.currency == "RUB" or not amount:
        return amount, ()
    rate = contract_rate(history, day)
    source = "договора" if history.record.fixed_rate else f"Банка России на {format_date(day)}"
    roubles = rounded(amount * rate)
    label = f"В рублях, по курсу {source}: {format_number(rate)}"
    return roubles, (Step(label=label, clause=history.programme.exchange.clause, amount=roubles),)


def from_roubles(history: History, roubles: Decimal, day: date) -> Decimal:
    return rounded(Fraction(roubles) / Fraction(contract_rate(history, day)))


def roubles_at_conclusion(history: History, amount: Decimal) -> Decimal:
    """For a threshold on the premium: at the rate that was actually paid, where that is known."""
    paid = history.first(Payment)
    if history.record.currency != "RUB" and paid and paid.amount and paid.amount_rub:
        return amount * paid.amount_rub / paid.amount
    return amount * contract_rate(history, history.record.concluded)
