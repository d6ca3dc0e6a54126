"""Payouts' deadlines after the production calendar has changed."""

from datetime import date, datetime, timedelta

from django.db.models import Q

from policies.billing.models import Payout
from policies.billing.payouts.clock import deadline_refresh
from policies.billing.payouts.register import payout_lock
from policies.contracts.editions import programme_of
from policies.market.selectors import working_calendar
from policies.rules.law import statutes
from portal.accounts.roles import Role
from portal.audit.services import audit_record
from portal.basics.dates import DAY
from portal.basics.spelling import format_short_date
from portal.basics.workdays import Calendar
from portal.deadlines.services import task_raise

# Longer than any book's time to pay.
_LONGEST_PERIOD = timedelta(days=90)


def deadline_recheck(payout: Payout, now: datetime) -> None:
    """A date that stays may still stop being provisional."""
    deadline_refresh(payout_lock(payout.pk), now=now)


def deadlines_recount(before: Calendar, now: datetime) -> None:
    """An unsent scheduled payout is left out: it follows its contract, which is recomputed anyway."""
    after = working_calendar()
    decided = Payout.objects.filter(Q(schedule_item="") | Q(state=Payout.State.EXPORTED), closed_at=None)
    # In the order in which `contract_lock` takes its locks.
    for pk, due_on in decided.order_by("contract__insured_id", "contract_id").values_list("pk", "due_on"):
        if due_on and _differ(before, after, due_on - _LONGEST_PERIOD, due_on):
            _recount(payout_lock(pk), before, after, now)


def _differ(before: Calendar, after: Calendar, first: date, last: date) -> bool:
    days = (first + DAY * passed for passed in range((last - first).days + 1))
    return any(before.is_working(day) != after.is_working(day) for day in days)


def _recount(payout: Payout, before: Calendar, after: Calendar, now: datetime) -> None:
    if (was := payout.due_on) is None or payout.closed_at:
        return
    recounted = _recounted(payout, was, before, after)
    payout.due_on = recounted or after.roll(was)
    if payout.due_on != was:
        payout.save(update_fields=["due_on"])
        deadline_refresh(payout, now=now)
        audit_record("payout.corrected", subject=payout, actor=None, at=now, due_on=payout.due_on)
    if recounted is None:
        task_raise(
            key=f"calendar-payout:{payout.pk}",
            subject=payout,
            title=f"Изменился календарь: проверьте срок выплаты по договору № {payout.contract.number}",
            details=f"Срок {format_short_date(payout.due_on)} ({payout.clause}) не удалось пересчитать точно.",
            role=Role.FINANCE,
            now=now,
        )


def _recounted(payout: Payout, due_on: date, before: Calendar, after: Calendar) -> date | None:
    """The period's first day is not stored, so it is counted back on the old calendar. None if in doubt."""
    rows = programme_of(payout.contract.edition_id).deadlines.values()
    floors = (floor for some in statutes().deadlines.values() for floor in some)
    counts = {
        *(row.length.working_days for row in rows if row.length and row.clause == payout.clause),
        *(floor.length.working_days for floor in floors if floor.clause == payout.clause),
    }
    if len(counts) != 1 or payout.due_not_before:
        return None
    working_days = counts.pop()
    start = before.add_working_days(due_on, -(working_days or 1))
    # A period may have begun, or one in calendar days have ended, on any of the days off that follow.
    if _differ(before, after, start + DAY, before.roll(start + DAY) - DAY):
        return None
    return after.add_working_days(start, working_days) if working_days else after.roll(due_on)
