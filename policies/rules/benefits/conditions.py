"""Whether an event falls under a risk at all."""

from datetime import date

from policies.rules.answers import Step
from policies.rules.benefits.exclusions import striking
from policies.rules.life.cover import why_expired
from policies.rules.life.ending import Cause as EndedBy
from policies.rules.life.ending import covers, ending
from policies.rules.policy import History
from policies.rules.questions import ClaimFacts
from policies.rules.schema.benefits import Period, RiskRule
from policies.rules.tally import CONTRACT
from policies.rules.values import Outcome, Risk
from portal.basics.dates import DAY, add_months


def judged_on(history: History, facts: ClaimFacts, rule: RiskRule) -> date:
    """The day whose sums apply: the event's, or the term's last where an accident's tail outlives it."""
    end = ending(history)
    has_run_out = end is not None and end.day < facts.event_date and _ran_its_term(history, facts)
    return end.day if end and rule.tail and has_run_out else facts.event_date


def _ran_its_term(history: History, facts: ClaimFacts) -> bool:
    end, death = ending(history), history.death
    return end is not None and end.cause is EndedBy.TERM and not (death and death.date < facts.event_date)


def objection(history: History, facts: ClaimFacts, risk: Risk, rule: RiskRule) -> Step | None:
    """Why the risk pays nothing for this event."""
    reason, clause = _reason(history, facts, risk, rule)
    return Step(label=f"{risk.label}: выплаты нет — {reason}", clause=clause) if reason else None


def _reason(history: History, facts: ClaimFacts, risk: Risk, rule: RiskRule) -> tuple[str, str]:
    event, accident = facts.event_date, facts.accident_date or facts.event_date
    death = history.death
    if not covers(history, judged_on(history, facts, rule)) or (death and death.date < event):
        return "в день события страховая защита не действовала", rule.clause
    if rule.causes:
        if facts.cause not in rule.causes:
            return "причина события не относится к этому риску", rule.clause
        if accident > event or not covers(history, accident):
            return "несчастный случай произошёл, когда защита не действовала", rule.clause
        if rule.tail and event > add_months(accident, rule.tail.months):
            return f"после несчастного случая прошло больше {rule.tail.months} мес.", rule.tail.clause
    by_accident = bool(rule.causes) and rule.period is not Period.TERM and facts.outcome is not Outcome.DEATH
    if expired := why_expired(history, rule, accident if by_accident else event, aged_on=event):
        return expired, rule.clause

    terms = history.terms_on(event).terms
    waits = terms.waiting_days.get(risk, rule.waiting.days if rule.waiting else 0)
    if waits and event <= history.record.starts + DAY * waits:
        clause = rule.waiting.clause if rule.waiting and risk not in terms.waiting_days else CONTRACT
        return f"не истёк период ожидания, {waits} дн.", clause
    if facts.outcome is Outcome.DISABILITY and facts.group and facts.group not in rule.groups:
        return f"{facts.group}-я группа инвалидности не относится к этому риску", rule.clause
    if rule.illnesses and death and terms.survival_days and death.date <= event + DAY * terms.survival_days:
        return "смерть наступила в период выживания", CONTRACT
    if exclusion := striking(history, facts, risk):
        return f"исключение «{exclusion.label}»", exclusion.clause
    if facts.outcome is Outcome.DEATH and death and not death.covered:
        return "смерть не признана страховым случаем", history.programme.claims.uncovered_death.clause
    return "", ""
