"""All that is paid when a contract ends early: the surrender value with what joins or reduces it."""

from datetime import date
from decimal import Decimal

from policies.rules.answers import Payee
from policies.rules.income.payable import add_bonus, bonus_goes_with_surrender
from policies.rules.leaving.value import surrender_value
from policies.rules.life.debt import deduct_loans
from policies.rules.payees import holder_payee
from policies.rules.pensions.savings import add_savings
from policies.rules.policy import History
from policies.rules.tally import Tally
from portal.basics.dates import full_years
from portal.basics.money import ZERO, format_percent, split_money


def value_before_income(
    history: History, day: date, *, when_overdue: bool = False, extra: Decimal = ZERO
) -> Tally:
    tally = surrender_value(history, day, when_overdue=when_overdue, extra=extra)
    deduct_loans(tally, history, day)
    if bonus_goes_with_surrender(history):
        add_bonus(tally, history, day)
    pension = history.record.pension
    # With the first pension the savings account has become part of it.
    if not (pension and pension.first and pension.first <= day):
        add_savings(tally, history)
    return tally


def share_out(tally: Tally, history: History, day: date) -> tuple[tuple[Decimal, ...], tuple[Payee, ...]]:
    """The holder gets it all, unless a group member has a vested part."""
    rule, member = history.programme.leaving.surrender.vesting, history.record.membership
    share = ZERO
    if rule and member:
        share = member.vested_share or ZERO
        if member.fully_vested_years is not None and member.employed_since:
            years = min(history.years_run(day), full_years(member.employed_since, day))
            share = Decimal(1) if years >= member.fully_vested_years else share
    if not (rule and share):
        return (tally.total,), (holder_payee(history),)
    tally.note("Доля застрахованного работника", rule.clause, text=format_percent(share))
    member_payee = Payee(role="insured", name=history.insured.name or "")
    if share == 1:
        return (tally.total,), (member_payee,)
    return tuple(split_money(tally.total, [share, 1 - share])), (member_payee, holder_payee(history))
