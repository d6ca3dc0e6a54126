"""Money that falls due without a claim."""

from collections.abc import Iterator
from contextlib import suppress
from datetime import date
from itertools import groupby
from typing import Literal

from policies.rules import payees
from policies.rules.answers import Due, Payee, PensionPayment, ScheduledPayout
from policies.rules.deadlines import deadline, due_steps
from policies.rules.events import Benefit, Ground, HolderDeath, IncomeOverride, Termination
from policies.rules.exchange import to_roubles
from policies.rules.income.accruals import earnings, last_earning_day, outlives_insured
from policies.rules.income.payable import add_early_income, add_earnings
from policies.rules.income.strategy import plans
from policies.rules.leaving.settlement import share_out, value_before_income
from policies.rules.life.arrears import standing
from policies.rules.life.ending import Cause, ending, endings_by_decision
from policies.rules.life.premiums import money_received
from policies.rules.pensions.payments import clause_for, payments_due
from policies.rules.policy import History, Policy
from policies.rules.schema.income import Paid
from policies.rules.tally import CONTRACT, NotKnown, Tally


def scheduled_payouts(policy: Policy, on: date, *, since: date = date.min) -> tuple[ScheduledPayout, ...]:
    """Coupons and pensions dated from `since` to `on`, paid or not. Zeros are left out."""
    history = policy.history(on)
    found = [*_coupons(history, since), *_pensions(history, since), *_income_after_death(history, since)]
    return tuple(sorted((one for one in found if one.amount != 0), key=lambda one: one.date))


def final_settlement(policy: Policy, on: date) -> tuple[ScheduledPayout, ...]:
    """What is owed after an ending that neither an exit quote nor a claim covers, one for each payee."""
    history = policy.history(on)
    end, terminated = ending(history), history.first(Termination)
    causes = (Cause.NEVER_PAID, Cause.LAPSE, Cause.LOAN, Cause.TERMINATION)
    if end is None or end.since > on or end.cause not in causes:
        return ()
    # It ended while a surrender waited for its day, and that application's quote settles it.
    if any(one.cause is Cause.SURRENDER for one in endings_by_decision(history)) and end.cause in (
        Cause.LAPSE,
        Cause.LOAN,
    ):
        return ()
    if end.cause is Cause.TERMINATION and terminated and terminated.ground is Ground.VOID:
        return ()
    tally, unknown = Tally(history.record.currency), None
    tally.explain([end.step])
    shares = payees.alone(Payee(role="heirs") if history.all(HolderDeath) else payees.holder_payee(history))
    is_refund = standing(history).paid_on is None
    try:
        standing(history).require_known(end.day)
        if is_refund:
            tally.add(
                "Возврат поступивших денег",
                policy.programme.life.first_premium.clause,
                money_received(history),
            )
        else:
            tally.include(value_before_income(history, end.day, when_overdue=end.cause is Cause.LAPSE))
            add_early_income(tally, history, ends=end.day, decided=end.day, cause="termination")
            amounts, recipients = share_out(tally, history, end.day)
            if tally.total and recipients[0].role == "insured":
                shares = list(zip(recipients, amounts, strict=True))
    except NotKnown as missing:
        unknown = str(missing)
    due = None if is_refund else deadline(policy, "surrender_payment", end.day)
    found = _payouts(history, "settlement", end.since, tally, shares, due, on, unknown=unknown)
    return tuple(one for one in found if one.amount != 0)


def _coupons(history: History, since: date) -> Iterator[ScheduledPayout]:
    rules, last = history.programme.income, history.record.ends or date.max
    separate = (one for one in earnings(history) if one.paid is Paid.SEPARATELY and since <= one.day < last)
    # After the end there is no coupon, whether or not the premiums are known.
    earns_until = date.max if any(map(outlives_insured, plans(history))) else last_earning_day(history)
    for day, parts in groupby(separate, key=lambda one: one.day):
        if day > earns_until and not any(one.observed == day for one in history.all(IncomeOverride)):
            continue
        tally, unknown = Tally(history.record.currency), None
        try:
            standing(history).require_known(day)
            add_earnings(tally, parts)
        except NotKnown as missing:
            unknown = str(missing)
        rate_day = day if rules and rules.rate_on_observation else history.today
        due, shares = (
            deadline(history.policy, "coupon_payment", day),
            payees.alone(payees.holder_payee(history)),
        )
        yield from _payouts(history, "coupon", day, tally, shares, due, rate_day, unknown=unknown)


def _pensions(history: History, since: date) -> Iterator[ScheduledPayout]:
    rules = history.programme.pensions
    if rules is None:
        return
    due_payments: list[PensionPayment] = []
    with suppress(NotKnown):
        # Nothing is scheduled beyond what is known; `pension_payments` says why.
        due_payments.extend(payments_due(history, rules, since, history.today))
    for payment in due_payments:
        tally, clause = Tally(history.record.currency), clause_for(history, rules, payment.payee)
        tally.add("Пенсия", clause, payment.amount)
        if payment.held:
            tally.note("Выплата ждёт подтверждения дожития", rules.proof_of_life.clause)
        if payment.payee == "beneficiary":
            shares = payees.beneficiaries(history, payment.date)
        else:
            is_own = payment.payee == "insured"
            shares = payees.alone(
                payees.insured_payee(history) if is_own else payees.second_insured_payee(history)
            )
        due = Due(day=history.calendar.roll(payment.date), title="Выплатить пенсию", clause=clause)
        yield from _payouts(
            history, "pension", payment.date, tally, shares, due, history.today, held=payment.held
        )


def _income_after_death(history: History, since: date) -> Iterator[ScheduledPayout]:
    """Where the benefit was paid before the period's end, the income follows it."""
    death = history.death
    for day in sorted({plan.period_end for plan in plans(history) if outlives_insured(plan)}):
        paid = [one for one in history.all(Benefit) if death and death.date <= one.date < day]
        if not (death and paid and since <= day <= history.today):
            continue
        tally, unknown = Tally(history.record.currency), None
        try:
            add_earnings(tally, (one for one in earnings(history) if one.day == day))
        except NotKnown as missing:
            unknown = str(missing)
        due, shares = (
            deadline(history.policy, "claim_payment", day),
            payees.beneficiaries(history, death.date),
        )
        yield from _payouts(history, "income", day, tally, shares, due, history.today, unknown=unknown)


def _payouts(
    history: History,
    kind: Literal["coupon", "pension", "income", "settlement"],
    day: date,
    tally: Tally,
    shares: payees.Shares,
    due: Due | None,
    rate_day: date,
    *,
    unknown: str | None = None,
    held: bool = False,
) -> Iterator[ScheduledPayout]:
    for position, (payee, _) in enumerate(shares):
        own, amount, roubles, why = Tally(tally.currency), None, None, unknown
        own.include(tally)
        if unknown is None:
            amount = payees.divided(tally.total, shares)[position]
            own.lower_to("Доли других получателей", CONTRACT, amount)
            try:
                roubles, steps = to_roubles(history, amount, rate_day)
                own.explain(steps)
            except NotKnown as missing:
                why = str(missing)
        yield ScheduledPayout(
            key=f"{kind}:{day}:{position + 1}" if position else f"{kind}:{day}",
            kind=kind,
            date=day,
            amount=amount,
            amount_rub=roubles,
            pay_by=due.day if due else None,
            pay_by_clause=due.clause if due else "",
            payee=payee,
            held=held,
            steps=(*(own.notes() if unknown else own.steps), *due_steps(due)),
            unknown=why,
        )
