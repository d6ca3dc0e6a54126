"""The schedule of instalments, and the money received against it. Money goes to the oldest one."""

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from itertools import accumulate

from policies.rules.events import Indexation, Payment, PremiumHoliday, TopUp, Waiver
from policies.rules.policy import History, remembered
from policies.rules.record import Record
from policies.rules.tally import total_of
from portal.basics.dates import DAY, add_months, add_years
from portal.basics.money import ZERO, round_money

_LIFELONG_HORIZON_YEARS = 10


@dataclass(frozen=True, slots=True)
class Charge:
    """One instalment. `running` is all that is owed up to and including it."""

    due: date
    amount: Decimal
    owed: bool
    running: Decimal
    paid_on: date | None


@dataclass(frozen=True)
class Schedule:
    charges: tuple[Charge, ...]
    owed: tuple[Charge, ...]
    paid: Decimal

    def unpaid_before(self, day: date) -> Decimal:
        position = bisect_left(self.owed, day, key=lambda charge: charge.due)
        return max(self.owed[position - 1].running - self.paid, ZERO) if position else ZERO

    def paid_towards(self, charge: Charge) -> Decimal:
        if not charge.owed:
            return ZERO
        return min(max(self.paid - charge.running + charge.amount, ZERO), charge.amount)

    def is_paid(self, number: int, day: date) -> bool:
        """Whether instalment `number`, from 1, is paid by `day`."""
        return number <= len(self.owed) and (self.owed[number - 1].paid_on or date.max) <= day


@remembered
def schedule(history: History) -> Schedule:
    payments = history.all(Payment)
    received = list(accumulate(payment.amount for payment in payments))
    lifted = [(one.date, one.until or date.max) for one in history.all(Waiver)]
    lifted += [(one.date, one.until) for one in history.all(PremiumHoliday)]
    if death := history.death:
        lifted.append((death.date + DAY, date.max))
    rule = history.programme.life.indexation
    may_refuse = set(received) if rule and rule.old_premium_refuses else set()

    charges: list[Charge] = []
    running, covering = ZERO, 0
    for since, until, terms in _premium_terms(history):
        amount = terms.premium.amount
        indexations = [one for one in reversed(history.all(Indexation)) if one.date >= since]
        for due in _due_dates(terms, history.today):
            if due >= until or (charges and not terms.premium.frequency.months):
                break
            if due < since and charges:
                continue
            while indexations and indexations[-1].date <= due:
                raised = round_money(amount * (1 + indexations.pop().rate))
                if running + amount not in may_refuse or running + raised in may_refuse:
                    amount = raised
            owed = not charges or not any(first <= due <= last for first, last in lifted)
            running += amount if owed else ZERO
            while covering < len(received) and received[covering] < running:
                covering += 1
            paid_on = payments[covering].date if owed and covering < len(received) else None
            charges.append(Charge(due, amount, owed, running, paid_on))
    return Schedule(
        tuple(charges), tuple(one for one in charges if one.owed), received[-1] if received else ZERO
    )


def _premium_terms(history: History) -> list[tuple[date, date, Record]]:
    """Each premium that the contract has had, with the days from and before which it holds."""
    spans: list[tuple[date, Record]] = []
    for since, terms in history.versions:
        is_same = spans and spans[-1][1].premium == terms.premium
        spans.append((spans.pop()[0] if is_same else since, terms))
    ends = [since for since, _ in spans[1:]] + [date.max]
    return [(since, until, terms) for (since, terms), until in zip(spans, ends, strict=True)]


def _due_dates(terms: Record, today: date) -> Iterator[date]:
    premium = terms.premium
    yield premium.first_due
    if not premium.frequency.months:
        return
    eve_of_pension = terms.pension.first - DAY if terms.pension and terms.pension.first else None
    limits = [day for day in (premium.last_due or eve_of_pension, terms.ends) if day]
    last = min(limits) if limits else add_years(max(today, premium.first_due), _LIFELONG_HORIZON_YEARS)
    months = premium.frequency.months
    while (due := add_months(premium.first_due, months)) <= last:
        yield due
        months += premium.frequency.months


def contracted_premium(history: History) -> Decimal:
    """All instalments together, as agreed at conclusion."""
    terms = history.terms_on(history.record.concluded)
    return terms.premium.amount * sum(1 for _ in _due_dates(terms, terms.concluded))


def opening_premium(history: History) -> Decimal:
    """The single premium, or the first three instalments together."""
    return total_of(charge.amount for charge in schedule(history).charges[:3])


def money_received(history: History) -> Decimal:
    return schedule(history).paid + total_of(one.amount for one in history.all(TopUp))


def paying_period_end(history: History) -> date | None:
    """The last day that the last instalment pays for; None for a single premium."""
    months = history.record.premium.frequency.months
    return add_months(schedule(history).charges[-1].due, months) - DAY if months else None
