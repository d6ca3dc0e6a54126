"""The income and the bonus that join a survival benefit, a death benefit or a surrender value."""

from collections.abc import Iterable
from datetime import date
from typing import Literal

from policies.rules.events import Benefit, Bonus, IncomeOverride, OptionValue
from policies.rules.exchange import roubles_at_conclusion
from policies.rules.income import funds
from policies.rules.income.accruals import (
    BONDS,
    IN_TURN,
    default_step,
    earnings,
    override_step,
    result_dates,
    value_on,
)
from policies.rules.income.coupons import autocall
from policies.rules.income.strategy import Earning, Plan, plans
from policies.rules.life.ending import Cause, ending
from policies.rules.life.premiums import contracted_premium
from policies.rules.policy import History
from policies.rules.schema.income import Paid
from policies.rules.tally import NotKnown, Tally, total_of
from policies.rules.values import Risk
from portal.basics.dates import DAY, add_months
from portal.basics.spelling import format_date

EarlyEnd = Literal["death", "uncovered_death", "surrender", "termination"]


def bonus_goes_with_surrender(history: History) -> bool:
    rule, agreed = history.programme.bonus, history.record.terms.bonus_with_surrender
    return rule is not None and (rule.with_surrender if agreed is None else agreed)


def left_to_surrender(history: History, risk: Risk) -> bool:
    """Whether a surrender, once asked for, pays the income or bonus that this benefit would bring in life."""
    end, bonus = ending(history), history.programme.bonus
    if end is None or end.cause is not Cause.SURRENDER:
        return False
    if risk is Risk.ANNUITY:
        return any(plan.rule.paid is Paid.NEXT_ANNUITY and plan.rule.on_surrender for plan in plans(history))
    return bonus is not None and risk in bonus.risks and bonus_goes_with_surrender(history)


def add_living_bonus(tally: Tally, history: History, risks: Iterable[Risk]) -> None:
    rule = history.programme.bonus
    if rule and any(risk in rule.risks and not left_to_surrender(history, risk) for risk in risks):
        add_bonus(tally, history, history.today)


def add_survival_income(
    tally: Tally, history: History, day: date, *, is_annuity: bool, is_last: bool
) -> None:
    """`day` is a date of the contract's own schedule, the term's last day, or both."""
    annuities = sorted(one.date for one in history.record.survival_dates)
    previous = max((one for one in annuities if one < day), default=date.min)
    closing = {result_dates(plan)[-1] for plan in plans(history)}
    if left_to_surrender(history, Risk.ANNUITY):
        brought_to = date.min
    else:
        # What the last annuity left to a surrender that was then withdrawn comes at the end of the term.
        brought_to = day if is_annuity else _last_paid_for(history.all(Benefit), Risk.ANNUITY)

    def goes_with_it(earning: Earning) -> bool:
        match earning.paid:
            case Paid.AT_END:
                return is_last
            case Paid.NEXT_ANNUITY:
                return _settled_to(history, Risk.ANNUITY) < earning.day <= brought_to
            case Paid.NEXT_SURVIVAL:
                return _settled_to(history, Risk.SURVIVAL) < earning.day and (is_last or earning.day <= day)
            case Paid.OWN_ANNUITY if is_annuity:
                return previous < earning.day <= day
            case Paid.OWN_ANNUITY:
                return earning.day > previous and earning.day in closing
            case Paid.SEPARATELY:  # pragma: no branch
                return is_last and earning.day >= day

    add_earnings(tally, filter(goes_with_it, earnings(history)))
    for plan in plans(history) if is_last else ():
        if plan.rule.paid is Paid.AT_END:
            if (last := result_dates(plan)[-1]) > history.today:
                raise NotKnown(f"инвестиционный доход будет рассчитан {format_date(last)}")
            _note_delay(tally, plan, last)


def add_early_income(tally: Tally, history: History, *, ends: date, decided: date, cause: EarlyEnd) -> None:
    """`ends` is the day of the death or termination, and `decided` that of its approval."""
    rules = history.programme.income
    if rules is None:
        return
    if overrides := [one for one in history.all(IncomeOverride) if one.observed is None]:
        tally.explain([override_step(history, overrides[-1])])
        tally.add("Инвестиционный доход", rules.clause, overrides[-1].amount)
        return
    if rules.option_value:
        _add_option_value(tally, history, ends, rules.option_value.clause)
    is_death = cause in ("death", "uncovered_death")
    carrying = [
        plan
        for plan in plans(history)
        if (plan.rule.on_death if cause == "death" else plan.rule.on_surrender)
    ]
    if not is_death and any(plan.rule.paid is Paid.NEXT_ANNUITY for plan in carrying):
        settled = _settled_to(history, Risk.ANNUITY)
        add_earnings(tally, (one for one in earnings(history) if settled < one.day <= ends))
    for plan in carrying:
        if plan.rule.ends_early and plan.variant not in IN_TURN:
            counted_from = decided if is_death or plan.rule.sale_working_days else ends
            add_earnings(tally, [earning := _cut_short(plan, counted_from, by_holder=cause == "surrender")])
            _note_delay(tally, plan, earning.day)
        elif plan.rule.paid is Paid.AT_END and plan.period_end > decided:
            tally.note(
                "Инвестиционный доход рассчитают и выплатят позже", plan.rule.clause, day=plan.period_end
            )
        elif plan.rule.paid is Paid.AT_END:
            add_earnings(tally, [_cut_short(plan, plan.period_end, by_holder=False)])


def add_bonus(tally: Tally, history: History, declared_to: date) -> None:
    """It is paid once: an earlier benefit that brought it settled all declared by then."""
    rule = history.programme.bonus
    if rule is None:
        return
    settled = max((one.date for one in _settling(history) if one.risk in rule.risks), default=date.min)
    if amount := total_of(one.amount for one in history.all(Bonus) if settled < one.date <= declared_to):
        tally.add("Объявленный дополнительный доход", rule.clause, amount)


def _cut_short(plan: Plan, day: date, *, by_holder: bool) -> Earning:
    history = plan.history
    sold = history.calendar.add_working_days(day, plan.rule.sale_working_days)
    day = min(plan.moved_back(sold), result_dates(plan)[-1])
    for override in reversed(history.all(IncomeOverride)):
        if override.observed == day == result_dates(plan)[-1]:
            return Earning(
                day, override.amount, plan.rule.paid, plan.rule.clause, (override_step(history, override),)
            )
    if plan.variant in BONDS:
        return funds.bond_sold(plan, day, by_holder=by_holder)
    if stopped := default_step(plan, day):
        return plan.nothing(day, stopped.label, stopped.clause)
    if day < plan.starts:
        return plan.nothing(day, "Расчётный период ещё не начался", plan.rule.clause)
    return value_on(plan, day)


def _add_option_value(tally: Tally, history: History, day: date, clause: str) -> None:
    valuation, called = history.latest(OptionValue, day - DAY), autocall(history)
    if valuation and not (called and not called.unknown and valuation.date <= called.day < day):
        tally.add(
            f"Инвестиционный доход по оценке на {format_date(valuation.date)}", clause, valuation.amount
        )
    elif history.record.income:
        tally.note("Инвестиционный доход добавится, если страховщик внесёт оценку опциона", clause)


def add_earnings(tally: Tally, found: Iterable[Earning]) -> None:
    for earning in found:
        amount = earning.known()
        tally.explain(earning.steps)
        tally.add(f"Инвестиционный доход на {format_date(earning.day)}", earning.clause, amount)


def _note_delay(tally: Tally, plan: Plan, period_end: date) -> None:
    delay = plan.rule.delay
    if delay and roubles_at_conclusion(plan.history, contracted_premium(plan.history)) < delay.below_rub:
        tally.note("Доход выплачивается не раньше", delay.clause, day=add_months(period_end, delay.months))


def _settling(history: History) -> list[Benefit]:
    return [one for one in history.all(Benefit) if not one.without_income]


def _settled_to(history: History, risk: Risk) -> date:
    return _last_paid_for(_settling(history), risk)


def _last_paid_for(benefits: Iterable[Benefit], risk: Risk) -> date:
    return max((one.event_date or one.date for one in benefits if one.risk is risk), default=date.min)
