"""What joins a death benefit, and what is returned when no risk pays."""

from datetime import date
from decimal import Decimal

from policies.rules import payees
from policies.rules.answers import Payee
from policies.rules.benefits.award import Award
from policies.rules.benefits.caps import paid_before
from policies.rules.benefits.exclusions import striking
from policies.rules.events import Reserve
from policies.rules.income.payable import add_bonus, add_early_income
from policies.rules.leaving.settlement import value_before_income
from policies.rules.life.ending import Cause, covers, ending
from policies.rules.life.premiums import money_received
from policies.rules.life.sums import is_listed, sum_insured
from policies.rules.pensions.plan import pension_plan
from policies.rules.pensions.savings import add_savings, savings_balance
from policies.rules.policy import History
from policies.rules.questions import ClaimFacts
from policies.rules.schema.benefits import Pensions, Returned, ReturnedTo
from policies.rules.tally import NotKnown, Tally, total_of
from policies.rules.values import Outcome, Risk
from portal.basics.spelling import format_date


def complete_death_award(award: Award, history: History, facts: ClaimFacts) -> None:
    """Called once each death risk has been judged."""
    programme, died = history.programme, facts.event_date
    risks = [risk for risk, rule in programme.risks.items() if Outcome.DEATH in rule.outcomes]
    if any(paid_before(history, risk) for risk in risks):
        # Income, the bonus and the savings went with that payout.
        award.deferred = _deferred_benefits(award, history)
        return
    recorded = history.death
    is_excluded = striking(history, facts, Risk.DEATH) is not None or bool(recorded and not recorded.covered)
    in_cover = covers(history, died) and not (recorded and recorded.date < died)
    if programme.pensions and in_cover and not is_excluded:
        _add_pension_benefits(award, history, programme.pensions, died)
    if award.benefits:
        _add_income(award, history, facts)
    elif died < history.record.starts:
        _return_premium(award, history, facts)
    elif in_cover and programme.claims.uncovered_death.returns is not Returned.RESERVE:
        _return_value(award, history, facts)
    elif in_cover and is_excluded and _has_death_cover(history, risks):
        _return_reserve(award, history, facts)


def _deferred_benefits(award: Award, history: History) -> Decimal:
    return total_of(
        amount for risk, amount in award.benefits.items() if history.programme.risks[risk].deferred
    )


def _add_income(award: Award, history: History, facts: ClaimFacts) -> None:
    """It waits for the term's end only if every benefit that brings it does."""
    programme, extra = history.programme, Tally(award.tally.currency)
    award.deferred = _deferred_benefits(award, history)
    carriers = [risk for risk in award.benefits if programme.bonus and risk in programme.bonus.risks]
    if carriers:
        add_bonus(extra, history, history.today)
    if main := [risk for risk in award.benefits if risk in (Risk.DEATH, Risk.DEFERRED_DEATH)]:
        add_early_income(extra, history, ends=facts.event_date, decided=history.today, cause="death")
    award.tally.include(extra)
    if all(programme.risks[risk].deferred for risk in carriers or main):
        award.deferred += extra.total


def _add_pension_benefits(award: Award, history: History, rules: Pensions, died: date) -> None:
    terms = history.record.pension
    in_payout = terms is not None and terms.first is not None and died >= terms.first
    if not in_payout:
        add_savings(award.tally, history, died=died)
    if terms is None:
        return
    if terms.variant == "two_lives":
        award.tally.note("Пенсия переходит ко второму застрахованному", rules.two_lives.clause)
    elif terms.variant.startswith("breadwinner"):
        award.tally.note("Назначается пенсия по потере кормильца", rules.breadwinner.clause)
    elif in_payout and died <= (guaranteed_to := pension_plan(history).guaranteed_to):
        award.tally.note("Пенсию получит выгодоприобретатель, по", rules.guarantee.clause, day=guaranteed_to)
    elif in_payout and terms.year_on_death and (yearly := sum_insured(history, Risk.PENSION, died)):
        part = Tally(award.tally.currency)
        part.add("Сумма пенсий за один год", rules.later_death.clause, yearly)
        award.grant(Risk.DEATH, part)


def _has_death_cover(history: History, risks: list[Risk]) -> bool:
    """Whether anyone would have been paid, had the cause not been excluded."""
    terms = history.record.pension
    passes_on = terms and (
        terms.guaranteed_years or terms.year_on_death or terms.variant not in ("own", "disability")
    )
    return bool(passes_on or savings_balance(history)) or any(is_listed(history, risk) for risk in risks)


def _return_premium(award: Award, history: History, facts: ClaimFacts) -> None:
    rule, end = history.programme.claims.death_before_start, ending(history)
    is_open = end is None or end.cause in (Cause.TERM, Cause.DEATH)
    if rule and is_open and facts.event_date >= history.record.concluded and money_received(history):
        _mark_returned(award, history, facts, ReturnedTo.HOLDER)
        award.tally.add("Смерть до начала срока: возврат премии", rule.clause, money_received(history))


def _return_value(award: Award, history: History, facts: ClaimFacts) -> None:
    rule = history.programme.claims.uncovered_death
    _mark_returned(award, history, facts, rule.to)
    at_decision = rule.returns is Returned.VALUE_AT_DECISION
    day = min(history.today, history.record.ends or history.today) if at_decision else facts.event_date
    award.tally.note(f"Вместо страховой выплаты — {rule.returns.label}", rule.clause, day=day)
    # The value is a surrender's, so the instalments that the death lifts still come off it.
    award.tally.include(value_before_income(history.without_death(), day))
    add_early_income(
        award.tally, history, ends=facts.event_date, decided=history.today, cause="uncovered_death"
    )


def _return_reserve(award: Award, history: History, facts: ClaimFacts) -> None:
    rule, reserve = history.programme.claims.uncovered_death, history.latest(Reserve, facts.event_date)
    _mark_returned(award, history, facts, rule.to)
    if reserve is None:
        raise NotKnown("страховщик ещё не рассчитал резерв на день смерти")
    award.tally.add(
        f"Вместо страховой выплаты — резерв на {format_date(reserve.date)}", rule.clause, reserve.amount
    )
    add_savings(award.tally, history)


def _mark_returned(award: Award, history: History, facts: ClaimFacts, to: ReturnedTo) -> None:
    award.is_return = True
    if to is ReturnedTo.BENEFICIARIES or (
        to is ReturnedTo.BENEFICIARIES_OF_HOLDER and history.holder_is_insured
    ):
        award.shares = payees.beneficiaries(history, facts.event_date, barred=facts.barred)
    else:
        award.shares = payees.alone(
            Payee(role="heirs") if history.holder_is_insured else payees.holder_payee(history)
        )
