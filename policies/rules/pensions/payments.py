"""The pension payments due in a span of days, and those that wait for a proof of life."""

from collections.abc import Iterator
from datetime import date
from fractions import Fraction

from policies.rules.answers import PensionPayment, PensionPayments
from policies.rules.events import ProofOfLife, ProofRequest
from policies.rules.life.arrears import standing
from policies.rules.life.ending import Cause, ending
from policies.rules.life.sums import sum_insured
from policies.rules.pensions.plan import Run, pension_plan
from policies.rules.policy import History, Policy
from policies.rules.schema.benefits import Pensions
from policies.rules.tally import NotKnown, Tally, rounded, total_of
from policies.rules.values import Risk
from portal.basics.dates import DAY, add_years
from portal.basics.money import format_money

_PAYEES = {
    "insured": "застрахованному",
    "second_insured": "второму застрахованному",
    "beneficiary": "выгодоприобретателю",
}


def pension_payments(policy: Policy, on: date, since: date, *, until: date | None = None) -> PensionPayments:
    """With a later `until`, also the payments ahead, as they stand on `on`."""
    history, rules = policy.history(on), policy.programme.pensions
    if rules is None or history.record.pension is None:
        return PensionPayments()
    tally = Tally(history.record.currency)
    try:
        payments = tuple(payments_due(history, rules, since, until or on))
        ahead = payments_due(history, rules, on + DAY, add_years(on, 2))
        proof_needed_by = next((one.date for one in ahead if one.held), None)
    except NotKnown as missing:
        return PensionPayments(unknown=str(missing))
    kinds = dict.fromkeys((one.payee, one.amount) for one in payments)
    for payee, amount in kinds:
        number = sum((one.payee, one.amount) == (payee, amount) for one in payments)
        label = f"Пенсия {_PAYEES[payee]}: {number} × {format_money(amount, tally.currency)}"
        tally.add(label, clause_for(history, rules, payee), amount * number)
    if held := total_of(one.amount for one in payments if one.held and one.date <= on):
        tally.note("Из них ждут подтверждения дожития", rules.proof_of_life.clause, amount=held)
    return PensionPayments(
        payments=payments,
        count=len(payments),
        total=tally.total,
        held=held,
        proof_needed_by=proof_needed_by,
        steps=tuple(tally.steps),
    )


def clause_for(history: History, rules: Pensions, payee: str) -> str:
    variant = history.record.pension.variant if history.record.pension else "own"
    if variant.startswith("breadwinner"):
        return rules.breadwinner.clause
    if payee == "insured":
        return rules.disability.clause if variant == "disability" else rules.clause
    return rules.two_lives.clause if payee == "second_insured" else rules.guarantee.clause


def payments_due(history: History, rules: Pensions, since: date, until: date) -> Iterator[PensionPayment]:
    paid, end, plan = standing(history), ending(history), pension_plan(history)
    if end and end.cause not in (Cause.TERM, Cause.DEATH):
        until = min(until, end.covered_to)
    for run in plan.runs:
        # A contract's own pension starts only once its premiums are paid.
        waits_for_premiums = paid.debt is not None and not (plan.is_intermittent or plan.outlives_insured)
        for day in run.dates(since, until):
            paid.require_known(day)
            if paid.paid_on is None or waits_for_premiums:
                return
            yearly = sum_insured(history, Risk.PENSION, day)
            if yearly is None and paid.paid_up_since(day):
                return
            if yearly is None or run.share is None:
                raise NotKnown("в сведениях о договоре нет размера пенсии")
            amount = rounded(Fraction(yearly * run.share) * Fraction(run.months or 12, 12))
            held = day > plan.guaranteed_to and _waits_for_proof(history, rules, run, day)
            yield PensionPayment(date=day, amount=amount, payee=run.payee, held=held)


def _waits_for_proof(history: History, rules: Pensions, run: Run, day: date) -> bool:
    """A proof serves its own policy year, and releases all that was held before it."""
    rule, proofs = rules.proof_of_life, [one.date for one in history.all(ProofOfLife)]
    if run.payee == "beneficiary":
        return False
    if not rule.on_request:
        return not proofs or proofs[-1] < history.policy_year_of(day)[0]
    for asked in history.all(ProofRequest):
        last_day = add_years(asked.date, rule.within_years) if rule.within_years else date.max
        if asked.date <= day and not any(asked.date <= proof <= last_day for proof in proofs):
            return True
    return False
