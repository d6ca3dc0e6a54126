"""The rouble sums from a contract's past that its tax depends on."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from fractions import Fraction

from policies.rules.events import Benefit, Payment, TopUp
from policies.rules.exchange import to_roubles
from policies.rules.key_rates import KeyRates
from policies.rules.life.arrears import standing
from policies.rules.payouts import scheduled_payouts
from policies.rules.policy import History
from policies.rules.tally import NotKnown, rounded, total_of
from policies.rules.values import Risk
from portal.basics.dates import DAY, add_months, add_years, full_years
from portal.basics.spelling import format_date

Dated = list[tuple[date, Decimal]]


def premiums_paid(history: History) -> Dated:
    standing(history).require_known(history.today)
    return [
        *(
            (one.date, one.amount_rub or to_roubles(history, one.amount, one.date)[0])
            for one in history.all(Payment)
        ),
        *((one.date, to_roubles(history, one.amount, one.date)[0]) for one in history.all(TopUp)),
    ]


def received_before(history: History, day: date) -> Dated:
    """Survival payments, annuities and coupons: they have already used up some of the premiums."""
    found = [
        (one.date, one.amount)
        for one in history.all(Benefit)
        if one.risk in (Risk.SURVIVAL, Risk.ANNUITY) and one.date < day
    ]
    for one in scheduled_payouts(history.policy, history.today):
        if one.kind == "coupon" and one.date < day:
            if one.amount is None:
                raise NotKnown(one.unknown)
            found.append((one.date, one.amount))
    return [(paid_on, to_roubles(history, amount, paid_on)[0]) for paid_on, amount in found]


def allowance(history: History, premiums: Dated, *, through: date, rates: KeyRates) -> tuple[Decimal, bool]:
    """Each contract year's premiums so far times its average key rate; and whether a year was cut short."""
    through = min(through, history.record.ends or date.max)
    total, cut_short = Fraction(0), False
    for years in range(full_years(history.record.starts, through) + 1):
        first = add_years(history.record.starts, years)
        last = add_years(history.record.starts, years + 1) - DAY
        cut_short, last = last > through, min(last, through)
        paid = total_of(amount for day, amount in premiums if day <= last)
        total += Fraction(paid) * Fraction(sum(_monthly_rates(rates, first, last), Decimal(0))) / 12
    return rounded(total), cut_short


def _monthly_rates(rates: KeyRates, first: date, last: date) -> Iterator[Decimal]:
    day = first if first.day == 1 else add_months(first.replace(day=1), 1)
    while day <= last:
        found = rates.changes.latest(day)
        if found is None or day > rates.known_through:
            raise NotKnown(f"нет ключевой ставки на {format_date(day)}")
        yield found[1]
        day = add_months(day, 1)
