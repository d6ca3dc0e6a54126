"""The savings account that top-ups go to."""

from datetime import date
from decimal import Decimal

from policies.rules.events import SavingsInterest, TopUp
from policies.rules.policy import History
from policies.rules.record import SavingsTerms
from policies.rules.tally import NotKnown, Tally, total_of
from portal.basics.money import ZERO, format_number, round_money


def savings_balance(history: History) -> Decimal:
    rule = history.programme.pensions.savings if history.programme.pensions else None
    if rule is None:
        return ZERO
    balance = total_of(one.amount for one in history.all(SavingsInterest))
    for top_up in history.all(TopUp):
        agreed = (history.terms_on(top_up.date).terms.savings or SavingsTerms()).cost_share
        balance += round_money(top_up.amount * max(1 - (rule.cost_share if agreed is None else agreed), ZERO))
    return balance


def add_savings(tally: Tally, history: History, *, died: date | None = None) -> None:
    """On a covered death the balance is multiplied by the agreed factor, within the limit for the age."""
    rule = history.programme.pensions.savings if history.programme.pensions else None
    if rule is None or not (balance := savings_balance(history)):
        return
    tally.add("Сберегательный счёт, за вычетом расходов", rule.clause, balance)
    agreed = (history.record.terms.savings or SavingsTerms()).death_factor
    if died is None or agreed is None or agreed <= 1:
        return
    age = history.age_on(died)
    if age is None:
        raise NotKnown("в сведениях о договоре нет даты рождения застрахованного")
    band = max((since for since in rule.death_factor_from_age if since <= age), default=None)
    factor = Decimal(1) if band is None else min(agreed, rule.death_factor_from_age[band])
    if factor > 1:
        label = f"Надбавка к счёту при смерти: множитель {format_number(factor)}"
        tally.add(label, rule.clause, round_money(balance * factor) - balance)
