"""The next day on which a contract needs looking at, if nothing new happens to it."""

from collections.abc import Iterator
from datetime import date

from policies.rules.income.accruals import outlives_insured, result_dates
from policies.rules.income.strategy import plans
from policies.rules.life.arrears import payments_known_to, standing
from policies.rules.life.debt import debt_outgrows_value
from policies.rules.life.ending import ending
from policies.rules.life.premiums import schedule
from policies.rules.life.status import status_of
from policies.rules.pensions.plan import pension_plan
from policies.rules.policy import History, Policy
from portal.basics.dates import DAY, add_years


def next_change(policy: Policy, on: date) -> date | None:
    history = policy.history(on)
    days: list[date | None] = [event.date for event in policy.record.events]
    is_over = status_of(history).state.is_over
    days += [
        day for plan in plans(history) if not is_over or outlives_insured(plan) for day in result_dates(plan)
    ]
    if not is_over:
        days += _turning_days(history)
    return min((day for day in days if day and day > on), default=None)


def _turning_days(history: History) -> Iterator[date | None]:
    today, paid, end, record = history.today, standing(history), ending(history), history.record
    yield record.starts
    yield paid.cover_from if history.programme.life.first_premium.term_waits_for_cover else None
    yield end.since if end else None
    yield from (one.date for one in record.survival_dates)
    if paid.paid_on is None and not paid.doubt_from:
        yield min(paid.first_deadline, payments_known_to(history)) + DAY
    if paid.debt:
        yield paid.debt.grace_ends + DAY
        yield paid.debt.notice_ends + DAY if paid.debt.notice_ends else None
    if not (paid.paid_up_since(today) or paid.doubt_from):
        yield next(
            (one.due + DAY for one in schedule(history).owed if one.due >= today and not one.paid_on), None
        )
    if outgrown := debt_outgrows_value(history, record.ends or add_years(today, 100)):
        yield outgrown + DAY
    for run in pension_plan(history).runs:
        yield run.first
        yield next(run.dates(today + DAY, run.until or date.max), None)
        yield run.until + DAY if run.until else None
