"""Loan debt on a day, and the day on which it outgrows the surrender value."""

from bisect import bisect_left
from calendar import isleap
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from fractions import Fraction

from policies.rules.events import Loan, LoanRepayment
from policies.rules.leaving.value import surrender_value, table_rows
from policies.rules.policy import History, remembered
from policies.rules.tally import NotKnown, Tally, rounded, total_of
from portal.basics.dates import DAY
from portal.basics.money import ZERO


@dataclass(frozen=True)
class Balance:
    """One loan at the end of `day`. Unpaid interest earns none."""

    loan: Loan
    day: date
    principal: Decimal
    interest: Decimal = ZERO

    @property
    def debt(self) -> Decimal:
        return self.principal + self.interest

    def on(self, day: date) -> "Balance":
        if day <= self.day:
            return self
        accrued = rounded(Fraction(self.principal * self.loan.rate) * _years_between(self.day, day))
        return Balance(self.loan, day, self.principal, self.interest + accrued)

    def less(self, amount: Decimal) -> "Balance":
        """Interest is repaid first."""
        interest = min(amount, self.interest)
        return replace(self, interest=self.interest - interest, principal=self.principal - amount + interest)


def _years_between(since: date, until: date) -> Fraction:
    """Each day takes the length of its own calendar year."""
    years = Fraction(0)
    for year in range(since.year, until.year + 1):
        days = (min(until, date(year, 12, 31)) - max(since, date(year - 1, 12, 31))).days
        years += Fraction(days, 366 if isleap(year) else 365)
    return years


@remembered
def _ledger(history: History) -> list[tuple[date, tuple[Balance, ...]]]:
    """The open loans after each loan or repayment. A repayment goes to the oldest loan."""
    movements: list[Loan | LoanRepayment] = [*history.all(Loan), *history.all(LoanRepayment)]
    ledger: list[tuple[date, tuple[Balance, ...]]] = []
    open_loans: list[Balance] = []
    for movement in sorted(movements, key=lambda one: one.date):
        if isinstance(movement, Loan):
            open_loans.append(Balance(movement, movement.date, movement.amount))
        left = movement.amount if isinstance(movement, LoanRepayment) else ZERO
        while left and open_loans:
            oldest = open_loans.pop(0).on(min(movement.date, history.record.ends or date.max))
            repaid = min(left, oldest.debt)
            left -= repaid
            if repaid < oldest.debt:
                open_loans.insert(0, oldest.less(repaid))
        ledger.append((movement.date, tuple(open_loans)))
    return ledger


def balances(history: History, day: date, *, repaid_to: date | None = None) -> list[Balance]:
    """Interest stops with the term. Repayments count up to `repaid_to`, by default `day`."""
    entry = next((loans for since, loans in reversed(_ledger(history)) if since <= (repaid_to or day)), ())
    return [one.on(min(day, history.record.ends or day)) for one in entry]


def debt_on(history: History, day: date) -> Decimal:
    return total_of(one.debt for one in balances(history, day))


def deduct_loans(tally: Tally, history: History, day: date, *, spared: Decimal = ZERO) -> Decimal:
    rule = history.programme.loans
    clause = rule.set_off.clause if rule and rule.set_off else "договор займа"
    return tally.deduct("Долг по займу с процентами", clause, debt_to_set_off(history, day), spared=spared)


def debt_to_set_off(history: History, day: date) -> Decimal:
    rule, owed = history.programme.loans, balances(history, day, repaid_to=max(day, history.today))
    return total_of(one.debt for one in owed if (rule and rule.set_off) or one.loan.set_off)


def debt_outgrows_value(history: History, horizon: date) -> date | None:
    """The first day, up to `horizon`, on which the debt is above the surrender value."""
    rule, ledger = history.programme.loans, _ledger(history)
    if not (rule and rule.ends_contract and ledger):
        return None
    horizon = min(horizon, history.record.ends or horizon)
    turns = {since for since, _ in ledger} | {row.since for row in table_rows(history)}
    firsts = sorted(day for day in turns if ledger[0][0] <= day <= horizon)
    # Between turns the value stands still and the debt only grows, so halving finds the day.
    for first, following in zip(firsts, [*firsts[1:], horizon + DAY], strict=False):
        try:
            if found := _first_day_above(history, first, following - DAY):
                return found
        except NotKnown:
            continue
    return None


def _first_day_above(history: History, first: date, last: date) -> date | None:
    highest = debt_on(history, last)
    if not highest or highest <= (value := surrender_value(history, first).total):
        return None
    days = range((last - first).days + 1)
    return first + DAY * bisect_left(
        days, True, key=lambda offset: debt_on(history, first + DAY * offset) > value
    )
