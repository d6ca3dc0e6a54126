"""What an award does to the contract."""

from collections.abc import Iterator, Mapping
from datetime import date
from decimal import Decimal

from policies.applications.kinds import Matter
from policies.rules import events, medical
from policies.rules.answers import ClaimQuote
from policies.rules.benefits.caps import caps_of
from policies.rules.benefits.conditions import judged_on
from policies.rules.benefits.exclusions import striking
from policies.rules.exchange import from_roubles
from policies.rules.income.payable import left_to_surrender
from policies.rules.life.sums import sum_insured
from policies.rules.policy import History
from policies.rules.questions import ClaimFacts
from policies.rules.values import Outcome, Risk
from portal.basics.money import ZERO


def benefit_events(
    history: History, facts: ClaimFacts, benefits: Mapping[Risk, Decimal]
) -> list[events.Event]:
    return [
        events.Benefit(
            date=history.today,
            risk=risk,
            amount=amount,
            event_date=facts.event_date,
            days=_days_paid(history, facts, risk),
            articles=_yearly_articles(history, facts, risk),
            without_income=facts.outcome is not Outcome.DEATH and left_to_surrender(history, risk),
        )
        for risk, amount in benefits.items()
    ]


def _days_paid(history: History, facts: ClaimFacts, risk: Risk) -> int | None:
    rule = history.programme.risks.get(risk)
    if not (rule and rule.hospital and facts.days):
        return None
    pay, day = rule.hospital, judged_on(history, facts, rule)
    caps = caps_of(history, risk, rule, sum_insured(history, risk, day) or ZERO, day)
    left = next((int(cap.left) for cap in caps if cap.unit == "days"), pay.most_days)
    return min(max(facts.days - pay.unpaid_days, 0), left) // pay.period_days * pay.period_days


def _yearly_articles(history: History, facts: ClaimFacts, risk: Risk) -> tuple[str, ...]:
    """Only the article that pays once a year. The others are diagnoses, and all staff read contract events."""
    rule = history.programme.risks.get(risk)
    if not (rule and rule.injuries):
        return ()
    article = rule.injuries.fallback.article
    others = facts.model_copy(
        update={"injuries": tuple(one for one in facts.injuries if one.article != article)}
    )
    if others == facts:
        return ()
    rest = medical.assess_injuries(rule.injuries, others, age=history.age_on(facts.event_date))
    return () if rest.share else (article,)


def other_events(
    matter: Matter, facts: ClaimFacts, quote: ClaimQuote, *, disabled_until: date | None
) -> Iterator[events.Event]:
    history, today = matter.holding.policy.history(matter.today), matter.today
    if facts.outcome is Outcome.DEATH and not history.first(events.Death):
        pension_goes_on = history.programme.pensions and not striking(history, facts, Risk.DEATH)
        covered = bool(quote.benefits or pension_goes_on or history.death)
        yield events.Death(date=facts.event_date, applied=matter.application.received_on, covered=covered)
    if quote.waiver_from:
        yield events.Waiver(date=quote.waiver_from, until=disabled_until)
    pension = history.record.pension
    starts_pension = facts.outcome is Outcome.DISABILITY and pension and pension.variant == "disability"
    if starts_pension and facts.group and not striking(history, facts, Risk.PENSION):
        yield events.Disability(date=facts.event_date, group=facts.group, until=disabled_until)
    # What was deducted is paid, or the next claim would deduct it again.
    if quote.arrears_deducted:
        yield events.Payment(date=today, amount=quote.arrears_deducted)
    if loan := quote.deductions - quote.arrears_deducted:
        yield events.LoanRepayment(date=today, amount=loan)


def room_under_caps(history: History, facts: ClaimFacts, risk: Risk) -> Decimal | None:
    """The most that this risk can still pay; None where the book sets no cap."""
    if (rule := history.programme.risks.get(risk)) is None:
        return None
    day = judged_on(history, facts, rule)
    caps = caps_of(history, risk, rule, sum_insured(history, risk, day) or ZERO, day)
    room = [cap.left for cap in caps if cap.unit == "money"]
    if rule.pooled_cap:
        pooled = from_roubles(history, rule.pooled_cap.amount_rub, history.today)
        paid_here = sum((one.amount for one in history.all(events.Benefit) if one.risk is risk), ZERO)
        room.append(max(pooled - paid_here - (facts.paid_elsewhere or ZERO), ZERO))
    return min(room, default=None)
