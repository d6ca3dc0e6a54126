"""Coupons that depend on a barrier: with memory, and with an autocall."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction

from policies.rules.income.strategy import Earning, Plan, plans
from policies.rules.life.sums import opening_survival_sum
from policies.rules.policy import History, remembered
from policies.rules.schema.income import Variant
from policies.rules.tally import NotKnown, Tally
from portal.basics.dates import DAY
from portal.basics.money import format_percent


@dataclass(frozen=True)
class Autocall:
    """Every strategy stops after `day`; or, with `unknown`, may have."""

    day: date
    plan: Plan
    unknown: str | None = None


@remembered
def autocall(history: History) -> Autocall | None:
    tests = [
        (day, plan, level)
        for plan in plans(history)
        if plan.variant is Variant.MEMORY_COUPON and (level := plan.strategy.autocall or plan.rule.autocall)
        for day in plan.dates
        if day <= history.today
    ]
    for day, plan, level in sorted(tests, key=lambda test: test[0]):
        try:
            if _clears(plan, plan.tally(), day, level):
                return Autocall(day, plan)
        except NotKnown as missing:
            return Autocall(day, plan, str(missing))
    return None


def barrier(plan: Plan, position: int) -> Decimal:
    """The contract's, one for each date or one for all; else the programme's, whose last one holds on."""
    needed = len(plan.dates) - (plan.variant is Variant.AUTOCALL_NOTE)
    if 1 < len(plan.strategy.barriers or ()) < needed:
        raise NotKnown("в сведениях о договоре барьеров меньше, чем дат наблюдения")
    if plan.variant is Variant.AUTOCALL_NOTE and position == len(plan.dates) - 1:
        return plan.need(plan.strategy.redemption_level, "минимального уровня погашения")
    barriers = plan.strategy.barriers or plan.rule.barriers
    if not barriers:
        barriers = plan.need(plan.rule.barriers_by_year.get(plan.history.record.currency), "барьеров")
        # An observation on an anniversary belongs to the year that it closes.
        position = plan.history.years_run(plan.dates[position] - DAY)
    return barriers[min(position, len(barriers) - 1)]


def _flag_borrowed_barrier(plan: Plan, tally: Tally, day: date) -> None:
    by_year = plan.rule.barriers_by_year.get(plan.history.record.currency, ())
    if not (plan.strategy.barriers or plan.rule.barriers) and 1 < len(by_year) <= plan.history.years_run(
        day - DAY
    ):
        tally.flag("барьера для этого года нет в правилах, взят последний из названных", plan.rule.clause)


def _clears(plan: Plan, tally: Tally, day: date, level: Decimal) -> bool:
    worst = min(plan.ratio(tally, asset, plan.starts, day) for asset in plan.assets)
    clears = worst >= Fraction(level) if plan.rule.barrier_included else worst > Fraction(level)
    verdict = "Барьер пройден всеми активами" if clears else "Барьер пройден не всеми активами"
    tally.note(verdict, plan.rule.clause, text=f"{format_percent(level)} начальной цены")
    return clears


def _coupon(plan: Plan, tally: Tally) -> tuple[Fraction, Fraction]:
    """The premium, and one period's coupon."""
    premium, strategy = plan.base(tally), plan.strategy
    rate = plan.need(plan.rule.coupon if strategy.coupon is None else strategy.coupon, "ставки купона")
    tally.note("Купон за один период", plan.rule.clause, text=format_percent(rate))
    if strategy.participation is None:
        return premium, premium * Fraction(rate)
    tally.note("Коэффициент участия", plan.rule.clause, text=format_percent(strategy.participation))
    return premium, premium * Fraction(rate * strategy.participation)


def memory_coupons(plan: Plan) -> Iterator[Earning]:
    called = autocall(plan.history)
    periods, earlier = 0, Fraction(0)
    for position, day in enumerate(plan.dates):
        tally, amount = plan.tally(), Fraction(0)
        periods += 1
        _flag_borrowed_barrier(plan, tally, day)
        if _clears(plan, tally, day, barrier(plan, position)):
            _, coupon = _coupon(plan, tally)
            tally.note("Оплачивается периодов, с пропущенными", plan.rule.clause, text=str(periods))
            amount = coupon * (position + 1) - earlier if plan.rule.nets_earlier_coupons else coupon * periods
            amount *= plan.currency_growth(tally, plan.starts, day)
            periods = 0
        if called and called.day == day and called.plan is plan and (bonus := plan.strategy.autocall_bonus):
            tally.note("Бонусный купон за автоотзыв", plan.rule.clause, text=format_percent(bonus))
            amount += plan.base(plan.tally()) * Fraction(bonus)
        earning = plan.earning(day, amount, tally)
        earlier += Fraction(earning.known())
        yield earning


def note_coupons(plan: Plan) -> Iterator[Earning]:
    """A fixed coupon; on the call, or on the last date, also the premium above the survival sum."""
    is_called = False
    for position, day in enumerate(plan.dates):
        if is_called:
            yield plan.nothing(day, "После автоотзыва доход не начисляется", plan.rule.clause)
            continue
        tally, level = plan.tally(), barrier(plan, position)
        premium, amount = _coupon(plan, tally)
        is_called = _clears(plan, tally, day, level)
        if is_called or day == plan.dates[-1]:
            returned = premium if is_called else premium * Fraction(level)
            amount += max(returned - Fraction(opening_survival_sum(plan.history)), Fraction(0))
            text = "полностью" if is_called else f"до {format_percent(level)} премии"
            tally.note("Возвращается премия сверх суммы по дожитию", plan.rule.clause, text=text)
        yield plan.earning(day, amount, tally)
