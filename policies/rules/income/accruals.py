"""Every strategy's results up to a day, after defaults, an autocall, an early end and staff overrides."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from itertools import groupby

from policies.rules.answers import Accrual, Income, Step
from policies.rules.events import Bonus, IncomeOverride
from policies.rules.income import coupons, funds
from policies.rules.income.growth import growth, growth_dates
from policies.rules.income.strategy import GROWTH_VARIANTS, Earning, Plan, plans
from policies.rules.life.ending import Cause, ending
from policies.rules.policy import History, Policy, remembered
from policies.rules.schema.income import Variant
from policies.rules.tally import NotKnown, Tally, total_of
from portal.basics.money import ZERO
from portal.basics.spelling import format_date

BONDS = (Variant.BOND, Variant.COUPON_BOND)
# The formulas in which each result depends on those before it.
IN_TURN = {Variant.MEMORY_COUPON: coupons.memory_coupons, Variant.AUTOCALL_NOTE: coupons.note_coupons}


def income(policy: Policy, on: date) -> Income:
    history = policy.history(on)
    tally, accruals = Tally(history.record.currency), []
    for day, group in groupby(earnings(history), key=lambda earning: earning.day):
        parts = list(group)
        accruals.append(accrual := _accrual(history, day, parts))
        if accrual.amount is not None:
            tally.add(f"Начислено на {format_date(day)}", parts[0].clause, accrual.amount)
    unknown = next((one.unknown for one in accruals if one.unknown), None)
    if policy.programme.income and not history.record.income and history.record.payments_known_to == "none":
        unknown = "сведения об инвестиционной стратегии ещё не загружены"
    last_day = last_earning_day(history)
    later = [day for plan in plans(history) for day in result_dates(plan) if on < day <= last_day]
    called = coupons.autocall(history)
    return Income(
        accruals=tuple(accruals),
        total=None if unknown else tally.total,
        unknown=unknown,
        steps=tally.notes() if unknown else tuple(tally.steps),
        bonus=total_of(one.amount for one in history.all(Bonus)),
        next_date=None if called and not called.unknown else min(later, default=None),
    )


def _accrual(history: History, day: date, parts: list[Earning]) -> Accrual:
    tally = Tally(history.record.currency)
    try:
        for part in parts:
            tally.explain(part.steps)
            tally.add("Начисленный доход", part.clause, part.known())
    except NotKnown as missing:
        return Accrual(date=day, amount=None, steps=tally.notes(), unknown=str(missing))
    return Accrual(date=day, amount=tally.total, steps=tuple(tally.steps))


@remembered
def earnings(history: History) -> tuple[Earning, ...]:
    """In date order."""
    found = sorted((one for plan in plans(history) for one in earnings_of(plan)), key=lambda one: one.day)
    for override in history.all(IncomeOverride):
        same_day = [position for position, one in enumerate(found) if one.day == override.observed]
        for position in same_day:
            amount = override.amount if position == same_day[-1] else ZERO
            steps = (override_step(history, override),) if position == same_day[-1] else ()
            found[position] = replace(found[position], amount=amount, steps=steps, unknown=None)
    return tuple(found)


def override_step(history: History, override: IncomeOverride) -> Step:
    clause = history.programme.income.clause if history.programme.income else ""
    return Step(label="Доход установлен страховщиком", clause=clause, text=override.reason)


def result_dates(plan: Plan) -> tuple[date, ...]:
    if plan.variant in GROWTH_VARIANTS:
        return growth_dates(plan)
    if plan.variant in BONDS:
        return funds.bond_dates(plan)
    return (plan.period_end,) if plan.variant in (Variant.MANAGED_FUND, Variant.SHARES) else plan.dates


def last_earning_day(history: History) -> date:
    end = ending(history)
    if end is None or end.cause is Cause.TERM:
        return date.max
    return date.min if end.cause in (Cause.NEVER_PAID, Cause.COOLING_OFF) else end.day


def outlives_insured(plan: Plan) -> bool:
    """Whether a death leaves the period running to its own end."""
    end, death = ending(plan.history), plan.history.death
    is_covered = end is not None and end.cause is Cause.DEATH and death is not None and death.covered
    return is_covered and plan.rule.on_death and not plan.rule.ends_early


def earnings_of(plan: Plan) -> Iterator[Earning]:
    series = IN_TURN[plan.variant](plan) if plan.variant in IN_TURN else None
    # In a series, one missing price leaves the later results unknown too.
    broken = ""
    for position, day in enumerate(result_dates(plan)):
        if day > plan.history.today:
            return
        try:
            if stopped := why_stopped(plan, day):
                yield plan.nothing(day, stopped.label, stopped.clause)
            elif broken:
                yield plan.not_known(day, broken)
            elif series:
                yield next(series)
            elif plan.variant in BONDS:
                yield from funds.bond_earnings(plan, position)
            else:
                yield value_on(plan, day)
        except NotKnown as missing:
            broken = str(missing) if series else ""
            yield plan.not_known(day, str(missing))


def why_stopped(plan: Plan, day: date) -> Step | None:
    history = plan.history
    if (end := ending(history)) and day > last_earning_day(history) and not outlives_insured(plan):
        return Step(label="Договор прекращён раньше этой даты", clause=end.step.clause)
    if defaulted := default_step(plan, day):
        return defaulted
    if (called := coupons.autocall(history)) and called.day < day:
        if called.unknown:
            raise NotKnown(called.unknown)
        return Step(label="После автоотзыва доход не начисляется", clause=called.plan.rule.clause)
    return None


def default_step(plan: Plan, day: date) -> Step | None:
    """A bond's formulas take a default into account themselves."""
    rules = plan.history.programme.income
    if rules and rules.issuer_default and plan.variant not in BONDS and plan.has_defaulted(day):
        return Step(label="После дефолта эмитента доход не начисляется", clause=rules.issuer_default.clause)
    return None


def value_on(plan: Plan, day: date) -> Earning:
    """For the formulas that need only the day on which their period ends."""
    if plan.variant is Variant.MANAGED_FUND:
        return funds.managed_fund(plan, day)
    return funds.shares(plan, day) if plan.variant is Variant.SHARES else growth(plan, day)
