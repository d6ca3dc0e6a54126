"""Income from a holding: a managed fund, shares or a bond."""

from calendar import monthrange
from collections.abc import Iterator
from datetime import date
from fractions import Fraction

from policies.rules.income.prices import holding, price, spelt, starting_price
from policies.rules.income.strategy import Earning, Plan
from policies.rules.life.sums import opening_survival_sum
from policies.rules.schema.income import Paid, Variant
from policies.rules.tally import NotKnown, Tally, rounded
from portal.basics.dates import add_months
from portal.basics.money import format_percent

_DEFAULTED = "Дефолт: выплат по облигации нет"


def managed_fund(plan: Plan, day: date) -> Earning:
    tally, clause = plan.tally(), plan.rule.clause
    opening = plan.need(plan.strategy.fund, "размера фонда")
    fund, month = Fraction(opening), plan.starts.replace(day=1)
    while month <= day:
        result = (plan.strategy.returns or {}).get(f"{month:%Y-%m}")
        if result is None:
            raise NotKnown(f"нет доходности фонда за {month:%m.%Y}")
        length = monthrange(month.year, month.month)[1]
        days = (min(day, month.replace(day=length)) - max(plan.starts, month)).days + 1
        fund *= 1 + Fraction(days, length) * Fraction(result)
        month = add_months(month, 1)
    guaranteed = opening_survival_sum(plan.history)
    tally.note("Фонд на начало периода", clause, amount=opening)
    tally.note("Фонд на конец периода", clause, amount=rounded(fund))
    tally.note("Доход — всё, что выше суммы по дожитию", clause, amount=guaranteed)
    return plan.earning(day, fund - Fraction(guaranteed), tally)


def shares(plan: Plan, day: date) -> Earning:
    history, tally, clause = plan.history, plan.tally(), plan.rule.clause
    market, asset = history.policy.market, plan.assets[0]
    fund = plan.need(plan.strategy.fund, "размера фонда")
    bought = starting_price(history, asset, plan.starts, market.highs)
    sold = price(history, asset, day, market.lows)
    factor = plan.need(plan.strategy.cost_factor, "коэффициента расходов")
    dividends = _dividends(plan, asset, day)
    tally.note("Инвестиционный фонд", clause, amount=fund)
    tally.note(f"Цена покупки и продажи акции {asset}", clause, text=f"{spelt(bought)} → {spelt(sold)}")
    tally.note("Дивиденды на акцию", clause, text=f"{spelt(dividends)} × {format_percent(factor)}")
    return plan.earning(day, Fraction(fund) / bought * (sold + dividends * Fraction(factor)), tally)


def _dividends(plan: Plan, asset: str, day: date) -> Fraction:
    history, total = plan.history, Fraction(0)
    first = history.calendar.add_working_days(plan.starts, plan.rule.dividends_after_working_days)
    for name in {asset, holding(history, asset, day)[0]}:
        series = history.policy.market.dividends.get(name)
        for recorded, dividend in series.values.items() if series else ():
            if first <= recorded <= day and (held := holding(history, asset, recorded))[0] == name:
                total += Fraction(dividend) * held[1]
    return total


def bond_dates(plan: Plan) -> tuple[date, ...]:
    return (*plan.dates[:-1], plan.period_end)


def bond_earnings(plan: Plan, position: int) -> Iterator[Earning]:
    """The last date of a coupon bond gives two: its coupon, and the principal that goes with survival."""
    day, is_last = bond_dates(plan)[position], position == len(plan.dates) - 1
    if plan.has_defaulted(day):
        yield plan.nothing(day, _DEFAULTED, plan.rule.clause)
    elif plan.variant is Variant.BOND:
        yield (
            _redemption(plan, day)
            if is_last
            else plan.nothing(day, "Доход — в конце срока", plan.rule.clause)
        )
    else:
        tally = plan.tally()
        yield plan.earning(day, _coupon(plan, tally, position), tally)
        if is_last:
            yield _redemption(plan, day)


def _redemption(plan: Plan, day: date) -> Earning:
    tally = plan.tally()
    coupon = _coupon(plan, tally, len(plan.dates) - 1) if plan.variant is Variant.BOND else 0
    return plan.earning(day, _principal(plan, tally) + coupon, tally, Paid.AT_END)


def bond_sold(plan: Plan, day: date, *, by_holder: bool) -> Earning:
    tally, clause, strategy = plan.tally(), plan.rule.clause, plan.strategy
    if day == plan.period_end:
        return plan.nothing(day, _DEFAULTED, clause) if plan.has_defaulted(day) else _redemption(plan, day)
    if day <= plan.starts:
        share = plan.need(strategy.fund_share, "доли инвестиционного фонда")
        tally.note("Период не начался: возвращается доля премии", clause, text=format_percent(share))
        return plan.earning(day, plan.base(tally) * Fraction(share), tally)

    face = Fraction(plan.need(strategy.units, "числа облигаций") * plan.need(strategy.par, "номинала"))
    proceeds = Fraction(0)
    if plan.has_defaulted(day):
        tally.note(_DEFAULTED, clause)
    else:
        proceeds = face * price(plan.history, plan.assets[0], day, plan.history.policy.market.lows)
        tally.note("Облигации по наименьшей цене дня", clause, amount=rounded(proceeds))
        if by_holder and plan.rule.surrender_factor is not None:
            proceeds *= Fraction(plan.rule.surrender_factor)
            tally.note("При отказе страхователя", clause, text=format_percent(plan.rule.surrender_factor))

    passed = sum(observed < day for observed in plan.dates)
    if plan.variant is Variant.BOND:
        elapsed = Fraction((day - plan.starts).days, (plan.dates[passed] - plan.starts).days)
        proceeds += _coupon(plan, tally, passed) * elapsed
    else:
        elapsed = Fraction(passed, len(plan.dates))
    tally.note("Прошедшая часть периода", clause, text=f"{spelt(elapsed * 100)} %")
    discount = max((face - _principal(plan, tally)) * elapsed, Fraction(0))
    tally.note("Вычитается часть разницы с номиналом", clause, amount=rounded(discount))
    return plan.earning(day, proceeds - discount, tally)


def _coupon(plan: Plan, tally: Tally, position: int) -> Fraction:
    coupons = plan.strategy.coupons or ()
    coupon = plan.need(coupons[position] if position < len(coupons) else None, "размера купона")
    tally.note("Купон", plan.rule.clause, amount=coupon)
    return Fraction(coupon)


def _principal(plan: Plan, tally: Tally) -> Fraction:
    principal = plan.base(plan.tally()) - Fraction(opening_survival_sum(plan.history))
    tally.note("Премия сверх суммы по дожитию", plan.rule.clause, amount=rounded(principal))
    return principal
