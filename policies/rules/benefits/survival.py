"""Living to a date of the contract's schedule, or to the end of its term."""

from datetime import date
from decimal import Decimal
from fractions import Fraction

from policies.rules.benefits.award import Award
from policies.rules.benefits.caps import paid_before
from policies.rules.benefits.conditions import objection
from policies.rules.income.payable import add_living_bonus, add_survival_income
from policies.rules.life.arrears import standing
from policies.rules.life.ending import Cause, ending
from policies.rules.life.sums import full_sum, sum_insured
from policies.rules.pensions.savings import add_savings
from policies.rules.policy import History, Policy
from policies.rules.questions import ClaimFacts
from policies.rules.record import ScheduledAmount
from policies.rules.tally import NotKnown, Tally, rounded, total_of
from policies.rules.values import Risk
from portal.basics.money import ZERO


def survival_payments(policy: Policy, on: date) -> tuple[ScheduledAmount, ...]:
    """As things stand on the day: a conversion or a lapse needs no event. Before income and deductions."""
    history = policy.history(on)
    end, last = ending(history), last_survival_day(history)
    payments = []
    for day in sorted({one.date for one in history.record.survival_dates} | ({last} if last else set())):
        if end and end.cause is not Cause.TERM and day > end.covered_to:
            break
        try:
            amount = total_of(amount for _, amount in _parts(history, day))
        except NotKnown:
            amount = ZERO
        else:
            if not amount:
                continue
        payments.append(ScheduledAmount(date=day, amount=amount))
    return tuple(payments)


def last_survival_day(history: History) -> date | None:
    record = history.record
    return record.ends or (record.pension.first if record.pension else None)


def _scheduled_risk(history: History) -> Risk:
    return Risk.ANNUITY if Risk.ANNUITY in history.programme.risks else Risk.SURVIVAL


def _parts(history: History, day: date) -> list[tuple[Risk, Decimal]]:
    risk, parts = _scheduled_risk(history), []
    scheduled = total_of(one.amount for one in history.record.survival_dates if one.date == day)
    if scheduled and standing(history).paid_up_since(day):
        reduced, full = sum_insured(history, risk, day), full_sum(history, risk, day)
        scheduled = rounded(Fraction(scheduled * reduced) / Fraction(full)) if reduced and full else ZERO
    if scheduled and history.terms_on(day).cover.get(risk) != ZERO:
        parts.append((risk, scheduled))
    if day == last_survival_day(history) and (whole := sum_insured(history, Risk.SURVIVAL, day)):
        parts.append((Risk.SURVIVAL, whole))
    return parts


def award_survival(award: Award, history: History, facts: ClaimFacts) -> None:
    day, tally, risks = facts.event_date, award.tally, history.programme.risks
    is_last, death = day == last_survival_day(history), history.death
    parts = [(risk, amount) for risk, amount in _parts(history, day) if risk in risks]
    if not parts:
        tally.note("На эту дату выплаты по дожитию нет", history.programme.life.maturity.clause, day=day)
    for risk, amount in parts:
        rule = risks[risk]
        if refusal := objection(history, facts, risk, rule):
            tally.explain([refusal])
        elif is_last and death and death.date <= day:
            tally.note("Застрахованный не дожил до конца срока", rule.clause)
        elif _is_paid(history, risk, day):
            tally.note("Выплата за эту дату уже сделана", rule.clause, day=day)
        else:
            part = Tally(tally.currency)
            part.add(f"Страховая выплата: {risk.label.lower()}", rule.clause, amount)
            award.grant(risk, part)
    if not award.benefits:
        return
    is_annuity = any(one.date == day for one in history.record.survival_dates)
    add_survival_income(tally, history, day, is_annuity=is_annuity, is_last=is_last)
    if is_last:
        add_savings(tally, history)
    add_living_bonus(tally, history, award.benefits)


def _is_paid(history: History, risk: Risk, day: date) -> bool:
    """A payout with no event date is taken to be for the latest date before it."""
    dates = [one.date for one in history.record.survival_dates] + [last_survival_day(history) or date.max]
    return any(
        day == (one.event_date or max((due for due in dates if due <= one.date), default=None))
        for one in paid_before(history, risk)
    )
