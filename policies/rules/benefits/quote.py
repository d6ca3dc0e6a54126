"""A claim as approved on a day: its benefits, deductions, payees and deadlines."""

from datetime import date
from typing import Any

from policies.rules import payees
from policies.rules.answers import ClaimQuote, Due
from policies.rules.benefits.amounts import benefit
from policies.rules.benefits.award import Award
from policies.rules.benefits.conditions import judged_on, objection
from policies.rules.benefits.death import complete_death_award
from policies.rules.benefits.exclusions import unlisted
from policies.rules.benefits.survival import award_survival
from policies.rules.deadlines import deadline, due_steps
from policies.rules.events import SecondInsuredDeath
from policies.rules.exchange import to_roubles
from policies.rules.income.payable import add_living_bonus
from policies.rules.life.arrears import standing
from policies.rules.life.debt import deduct_loans
from policies.rules.life.ending import Cause, ending
from policies.rules.life.premiums import paying_period_end, schedule
from policies.rules.life.sums import is_listed, sum_insured
from policies.rules.pensions.plan import next_month
from policies.rules.policy import History, Policy
from policies.rules.questions import ClaimFacts
from policies.rules.schema.benefits import RiskRule, WaiverStart, WaiverTerms
from policies.rules.schema.service import Trigger
from policies.rules.tally import CONTRACT, NotKnown, Tally, total_of
from policies.rules.values import Outcome, Risk
from portal.basics.dates import add_months


def claim_quote(policy: Policy, on: date, facts: ClaimFacts) -> ClaimQuote:
    """Raises ValueError, in Russian, for an injury or illness that the programme's tables lack."""
    history = policy.history(on)
    award = Award(Tally(history.record.currency), _shares(history, facts))
    tally = award.tally
    found: dict[str, Any] = {"total": None, "deferred": None}
    try:
        _work_out(award, history, facts)
        found = {"total": tally.total, "deferred": min(award.deferred, tally.total)}
        found["payees"] = payees.divided(tally.total, award.shares) if tally.total else ()
        found["total_rub"], steps = to_roubles(history, tally.total, on)
        tally.explain(steps)
    except NotKnown as missing:
        found["unknown"] = str(missing)

    notify, decide = _due(history, facts, "event_notice"), _due(history, facts, "claim_decision")
    has_own_deadline = award.is_return and "uncovered_death_payment" in policy.programme.deadlines
    pay = _due(history, facts, "uncovered_death_payment" if has_own_deadline else "claim_payment")
    later = (_due(history, facts, "deferred_payment") or pay) if found["deferred"] else None
    if later and found["deferred"] == found["total"]:
        pay = later
    steps = tally.notes() if found["total"] is None else tuple(tally.steps)
    return ClaimQuote(
        **found,
        benefits=award.benefits,
        deductions=award.arrears + award.loans,
        arrears_deducted=award.arrears,
        recipients=tuple(payee for payee, _ in award.shares) if found["total"] != 0 else (),
        waiver_from=award.waiver_from,
        notify_by=notify.day if notify else None,
        decide_by=decide.day if decide else None,
        decide_by_clause=decide.clause if decide else "",
        pay_by=pay.day if pay else None,
        pay_by_clause=pay.clause if pay else "",
        deferred_pay_by=later.day if later else None,
        steps=(*steps, *due_steps(decide, pay, None if later is pay else later)),
    )


def claimable_outcomes(policy: Policy, on: date) -> tuple[Outcome, ...]:
    """A death can be reported under any contract, because every book says what follows it."""
    history = policy.history(on)
    if (end := ending(history)) and end.cause in (Cause.NEVER_PAID, Cause.COOLING_OFF) and end.since <= on:
        return ()
    insured = {Outcome.DEATH, *([Outcome.SURVIVAL] if history.record.survival_dates else [])}
    for risk, rule in policy.programme.risks.items():
        if risk is not Risk.PENSION and is_listed(history, risk):
            insured.update(rule.outcomes)
    if history.record.pension and history.record.pension.variant == "disability":
        insured.add(Outcome.DISABILITY)
    return tuple(outcome for outcome in Outcome if outcome in insured)


def _work_out(award: Award, history: History, facts: ClaimFacts) -> None:
    if facts.event_date > history.today:
        raise NotKnown("дата события ещё не наступила")
    standing(history).require_known(facts.event_date)
    if not (
        history.record.cover
        or history.record.survival_dates
        or any(is_listed(history, risk) for risk in history.programme.risks)
    ):
        raise NotKnown("в сведениях о договоре нет ни одной страховой суммы")
    award.tally.explain(unlisted(history, facts))
    if facts.outcome is Outcome.SURVIVAL:
        award_survival(award, history, facts)
    else:
        _judge_risks(award, history, facts)
    if facts.outcome is Outcome.DEATH:
        complete_death_award(award, history, facts)
    elif facts.outcome is not Outcome.SURVIVAL:
        add_living_bonus(award.tally, history, award.benefits)
    if award.benefits:
        _deduct_debts(award, history, facts)


def _judge_risks(award: Award, history: History, facts: ClaimFacts) -> None:
    risks = history.programme.risks
    listed = [risk for risk in Risk if risk in risks and facts.outcome in risks[risk].outcomes]
    listed = [risk for risk in listed if is_listed(history, risk)]
    if facts.outcome is Outcome.DISABILITY and facts.group is None:
        # A disabled child is given no group.
        listed = [risk for risk in listed if not risks[risk].groups] or listed
    pension, rules = history.record.pension, history.programme.pensions
    if rules and pension and pension.variant == "disability" and facts.outcome is Outcome.DISABILITY:
        award.tally.note("Пенсия по инвалидности назначается отдельно от этой суммы", rules.disability.clause)
    elif not listed:
        award.tally.note(f"{facts.outcome.label}: страховая сумма по такому риску не установлена", CONTRACT)
    for risk in listed:
        rule = risks[risk]
        day = judged_on(history, facts, rule)
        if refusal := objection(history, facts, risk, rule):
            award.tally.explain([refusal])
        elif (insured := sum_insured(history, risk, day)) is None:
            award.tally.note(f"{risk.label}: в день события риск не был застрахован", rule.clause)
        elif rule.waiver:
            _grant_waiver(award, history, facts, rule, rule.waiver)
        else:
            award.grant(risk, benefit(history, facts, risk, rule, insured, day))


def _grant_waiver(
    award: Award, history: History, facts: ClaimFacts, rule: RiskRule, terms: WaiverTerms
) -> None:
    if facts.outcome is Outcome.DISABILITY and facts.group is None:
        raise NotKnown("не указана группа инвалидности")
    pension, event = history.record.pension, facts.event_date
    if terms.holder_is_insured and not history.holder_is_insured:
        award.tally.note("От взносов освобождают, только если застрахован сам страхователь", terms.clause)
    elif paying_period_end(history) is None or (pension and pension.variant in terms.not_with):
        award.tally.note("По такому договору от взносов не освобождают", terms.clause)
    else:
        months = (event.year - history.record.starts.year) * 12 + event.month - history.record.starts.month
        this_month = add_months(history.record.starts, months)
        award.waiver_from = {
            WaiverStart.EVENT: event,
            WaiverStart.MONTH_AFTER_EVENT: add_months(history.record.starts, months + (this_month <= event)),
            WaiverStart.MONTH_AFTER_DOCUMENTS: next_month(facts.documents_complete or history.today),
        }[terms.starts]
        award.tally.note("Взносы не нужно платить с", terms.clause, day=award.waiver_from)


def _deduct_debts(award: Award, history: History, facts: ClaimFacts) -> None:
    rule, loans = history.programme.claims.less_arrears, history.programme.loans
    if rule and not standing(history).paid_up_since(facts.event_date):
        overdue = schedule(history).unpaid_before(facts.event_date)
        award.arrears = award.tally.deduct("Взносы, просроченные ко дню события", rule.clause, overdue)
    if loans and set(award.benefits) - set(loans.spares):
        spared = total_of(amount for risk, amount in award.benefits.items() if risk in loans.spares)
        award.loans = deduct_loans(award.tally, history, history.today, spared=spared)


def _shares(history: History, facts: ClaimFacts) -> payees.Shares:
    pension = history.record.pension
    if facts.outcome is Outcome.DEATH:
        has_survivor = pension and pension.variant in ("two_lives", "breadwinner_insured")
        if has_survivor and not history.latest(SecondInsuredDeath, facts.event_date):
            return payees.alone(payees.second_insured_payee(history))
        return payees.beneficiaries(history, facts.event_date, barred=facts.barred)
    if facts.outcome is Outcome.SURVIVAL and history.programme.claims.payees.survival_to_beneficiaries:
        return payees.beneficiaries(history, facts.event_date, living=True)
    return payees.alone(payees.insured_payee(history))


def _due(history: History, facts: ClaimFacts, key: str) -> Due | None:
    """None where the book has no such deadline, or its clock has not started."""
    row, today = history.programme.deadlines.get(key), history.today
    triggers = {
        Trigger.EVENT: facts.event_date,
        Trigger.TERMINATION: facts.event_date,
        Trigger.LEARNING: facts.learned or facts.event_date,
        Trigger.DOCUMENTS: facts.documents_complete,
        Trigger.DECISION: today,
        Trigger.TERM_END: max(history.record.ends or today, today),
    }
    trigger = triggers.get(row.trigger) if row else None
    return (
        deadline(history.policy, key, trigger, paused=facts.paused, extended=facts.extended)
        if trigger
        else None
    )
