"""The sum insured of a risk on a day: as written, derived from the premium, or reduced."""

from datetime import date
from decimal import Decimal

from policies.rules.exchange import roubles_at_conclusion
from policies.rules.life.arrears import paid_up_row, standing, sum_on
from policies.rules.life.premiums import opening_premium, schedule
from policies.rules.policy import History
from policies.rules.record import SumInsured
from policies.rules.schema.benefits import DerivedSum
from policies.rules.tally import NotKnown, total_of
from policies.rules.values import Risk
from portal.basics.money import ZERO, round_money


def sum_insured(history: History, risk: Risk, day: date) -> Decimal | None:
    """None where the risk is not insured; zero for a waiver, which has no sum."""
    if day > history.terms_on(day).terms.risk_ends.get(risk, date.max):
        return None
    if converted := standing(history).paid_up_since(day):
        row = paid_up_row(history, converted)
        if row is not None:
            return _written(history, row.cover, risk, day)
        if full_sum(history, risk, day) is not None:
            raise NotKnown("в сведениях о договоре нет уменьшенных страховых сумм")
        return None
    return full_sum(history, risk, day)


def full_sum(history: History, risk: Risk, day: date) -> Decimal | None:
    """Before any conversion to paid-up."""
    written = _written(history, history.terms_on(day).cover, risk, day)
    rule = history.programme.risks.get(risk)
    if rule is None or rule.sum is None:
        return written
    derived = _derived(history, rule.sum, day) if rule.sum.is_least or not written else None
    if not written and derived is None:
        raise NotKnown(f"в сведениях о договоре нет страховой суммы по риску «{risk.label}»")
    amount = max(written or ZERO, derived or ZERO)
    return min(amount, rule.sum.cap.get(history.record.currency, amount)) or None


def is_listed(history: History, risk: Risk) -> bool:
    """Whether the contract insures the risk, or did at any time."""
    rule = history.programme.risks.get(risk)
    if rule and rule.sum:
        return True
    names = (risk, rule.written_as) if rule and rule.written_as else (risk,)
    return any(terms.cover.get(name) for _, terms in history.versions for name in names)


def opening_survival_sum(history: History) -> Decimal:
    amount = full_sum(history, Risk.SURVIVAL, history.record.starts) or full_sum(
        history, Risk.SURVIVAL, history.today
    )
    if amount is None:
        raise NotKnown("в сведениях о договоре нет страховой суммы по дожитию")
    return amount


def is_small_contract(history: History) -> bool:
    rule = history.programme.life.small_contract
    if rule is None or not history.record.terms.small_contract:
        return False
    return roubles_at_conclusion(history, opening_premium(history)) < rule.below_rub


def _written(history: History, cover: dict[Risk, SumInsured], risk: Risk, day: date) -> Decimal | None:
    rule = history.programme.risks.get(risk)
    other_name = rule.written_as if rule else None
    value = sum_on(cover.get(risk, cover.get(other_name or risk, False)), max(day, history.record.starts))
    if value == "premiums_due":
        return total_of(charge.amount for charge in schedule(history).charges if charge.due <= day)
    if value is True:
        return schedule(history).paid if risk is Risk.PREMIUM_REFUND else ZERO
    return value or None


def _derived(history: History, rule: DerivedSum, day: date) -> Decimal | None:
    """None where the sum is for the contract to state."""
    if rule.same_as_survival:
        return full_sum(history, Risk.SURVIVAL, day)
    share = rule.premium_share_by_term.get(history.term_years or 0, rule.premium_share)
    return None if share is None else round_money(history.terms_on(day).premium.amount * share)
