"""What payments alone make of a contract: its start, grace, conversion to paid-up, and lapse."""

from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import Literal

from policies.rules.events import (
    ArrearsNotice,
    Conversion,
    HolderDeath,
    HospitalStay,
    PremiumDeferral,
    Reinstatement,
)
from policies.rules.exchange import contract_rate
from policies.rules.life.premiums import Charge, schedule
from policies.rules.policy import History, remembered
from policies.rules.record import DatedAmount, PaidUpCover, SumInsured
from policies.rules.schema.life import CoverStart
from policies.rules.tally import NotKnown
from policies.rules.values import Risk
from portal.basics.dates import DAY


@dataclass(frozen=True)
class Break:
    """Full cover stopped on `since`, and came back on `until` if the contract was reinstated."""

    kind: Literal["paid_up", "lapsed"]
    since: date
    until: date | None = None


@dataclass(frozen=True)
class Debt:
    """The oldest instalment that is late."""

    charge: Charge
    grace_ends: date
    notice_ends: date | None


@dataclass
class Standing:
    first_deadline: date
    # The day on which the first premium was paid in full, if that was in time.
    paid_on: date | None = None
    cover_from: date | None = None
    never_in_force: bool = False
    breaks: list[Break] = field(default_factory=list)
    debt: Debt | None = None
    # The last day on which arrears were cleared or the contract reinstated.
    cleared_on: date = date.min
    # From this day the answer turns on payments that have not been loaded.
    doubt_from: date | None = None

    def break_on(self, day: date) -> Break | None:
        return next((one for one in self.breaks if one.since <= day < (one.until or date.max)), None)

    def paid_up_since(self, day: date) -> date | None:
        found = self.break_on(day)
        return found.since if found and found.kind == "paid_up" else None

    def require_known(self, day: date) -> None:
        if self.doubt_from and self.doubt_from <= day:
            raise NotKnown(PAYMENTS_UNKNOWN)


PAYMENTS_UNKNOWN = "сведения об уплаченных взносах ещё не загружены"


@remembered
def standing(history: History) -> Standing:
    first, *later = schedule(history).owed
    result = _start(history, first)
    if result.paid_on is None:
        return result
    horizon = min(history.today, history.record.ends or date.max)
    if death := history.death:
        horizon = min(horizon, death.date)
    requests = [one.date for one in reversed(history.all(Conversion))]
    oldest_from = result.paid_on
    for charge in later:
        if charge.due >= horizon:
            break
        # One that was paid together with an older one was never the oldest, and leads to nothing.
        if charge.paid_on is None or charge.paid_on > max(charge.due, oldest_from):
            if not _follow_late(history, result, charge, oldest_from, horizon, requests):
                break
            result.cleared_on = max(result.cleared_on, charge.paid_on or date.min)
        oldest_from = charge.paid_on or oldest_from
    while requests and not result.break_on(date.max - DAY):
        _interrupt(history, result, "paid_up", requests.pop())
    return result


def _start(history: History, first: Charge) -> Standing:
    rule, record = history.programme.life.first_premium, history.record
    last_day = history.calendar.roll(first.due) if rule.due_date_rolls else first.due
    if rule.has_grace:
        last_day = max(last_day, grace_end(history, first.due))
    result = Standing(first_deadline=max(last_day, _deferred_to(history, first.due)))
    known_to = payments_known_to(history)
    if first.paid_on and first.paid_on <= result.first_deadline:
        result.paid_on = first.paid_on
        earliest = {CoverStart.PAYMENT: first.paid_on, CoverStart.DAY_AFTER_PAYMENT: first.paid_on + DAY}
        result.cover_from = max(record.starts, earliest.get(rule.cover_from, record.starts))
    elif known_to < min(result.first_deadline, history.today):
        result.doubt_from = known_to + DAY
    else:
        result.never_in_force = history.today > result.first_deadline
    return result


def _follow_late(
    history: History, result: Standing, charge: Charge, oldest_from: date, horizon: date, requests: list[date]
) -> bool:
    """Follow one late instalment. False where nothing after it matters."""
    known_to = payments_known_to(history)
    paid_on = charge.paid_on or date.max
    while True:
        resumed = result.breaks[-1].until or date.min if result.breaks else date.min
        grace_ends = max(grace_end(history, charge.due), resumed)
        notices = [one.until for one in history.all(ArrearsNotice) if one.date >= max(charge.due, resumed)]
        notice_ends = (
            max(_last_notice_that_holds(history, notices, charge, resumed), grace_ends) if notices else None
        )
        kind, day = _consequence(history, charge, max(grace_ends + DAY, oldest_from), notice_ends)
        if day > min(paid_on, horizon):
            kind = None
        asked = bool(requests) and requests[-1] <= (day if kind else min(paid_on, horizon))
        if asked:
            kind, day = "paid_up", requests.pop()
        elif paid_on > grace_ends:
            doubt_from = _doubt_from(charge, grace_ends, notice_ends, known_to)
            if doubt_from and doubt_from <= (day if kind else horizon) and (kind or not charge.paid_on):
                result.doubt_from = doubt_from
                return False
        if kind is None:
            break
        if _interrupt(history, result, kind, day) is None:
            return False
    if charge.paid_on is None:
        result.debt = Debt(charge, grace_ends, notice_ends)
    return charge.paid_on is not None


def _last_notice_that_holds(history: History, notices: list[date], charge: Charge, resumed: date) -> date:
    """A notice sent before the one in hand runs out replaces it; a later one cannot undo the lapse."""
    last_day = notices[0]
    for notice in history.all(ArrearsNotice):
        if max(charge.due, resumed) <= notice.date <= last_day:
            last_day = max(last_day, notice.until)
    return last_day


def _doubt_from(charge: Charge, grace_ends: date, notice_ends: date | None, known_to: date) -> date | None:
    """The day after the first of the instalment's own deadlines that the payment feed has not reached."""
    return next((day + DAY for day in (charge.due, grace_ends, notice_ends) if day and day > known_to), None)


def _consequence(
    history: History, charge: Charge, day: date, notice_ends: date | None
) -> tuple[Literal["paid_up", "lapsed"] | None, date]:
    """What an instalment still unpaid on `day`, after grace, leads to, and when."""
    if converts(history, charge, day):
        return "paid_up", day
    if history.programme.life.lapse.automatic and not _holder_is_gone(history, day):
        return "lapsed", day
    return ("lapsed", max(notice_ends + DAY, day)) if notice_ends else (None, day)


def _interrupt(
    history: History, result: Standing, kind: Literal["paid_up", "lapsed"], day: date
) -> date | None:
    """Record a break in cover, and return the day of reinstatement if there was one."""
    until = next((one.date for one in history.all(Reinstatement) if one.date >= day), None)
    if until and result.breaks and result.breaks[-1].until == until:
        until = None
    result.breaks.append(Break(kind, day, until))
    result.cleared_on = max(result.cleared_on, until or date.min)
    return until


def _holder_is_gone(history: History, day: date) -> bool:
    died = history.latest(HolderDeath, day)
    return died is not None and history.terms_on(day).holder == history.terms_on(died.date - DAY).holder


def payments_known_to(history: History) -> date:
    known_to = history.record.payments_known_to
    return date.max if known_to is None else date.min if known_to == "none" else known_to


def grace_days(history: History, due: date) -> int:
    terms, rule = history.terms_on(due), history.programme.life.grace
    if terms.terms.grace_days is not None:
        return terms.terms.grace_days
    return rule.by_frequency.get(terms.premium.frequency, rule.days) if rule else 0


def grace_end(history: History, due: date) -> date:
    """The due date itself where there is no grace."""
    rule, days, counted_from = history.programme.life.grace, grace_days(history, due), due
    if rule and rule.after_hospital:
        counted_from = max([due, *(one.until for one in history.all(HospitalStay) if one.date <= due)])
    last_day = history.calendar.add_days(counted_from, days) if days else counted_from
    return max(last_day, _deferred_to(history, due))


def _deferred_to(history: History, due: date) -> date:
    return max([due, *(one.until for one in history.all(PremiumDeferral))])


def converts(history: History, charge: Charge, day: date) -> bool:
    """Whether leaving this instalment unpaid makes the contract paid-up on `day`."""
    rule = history.programme.life.paid_up
    if rule is None:
        return False
    agreed_years = history.terms_on(day).terms.paid_up_after_years
    if history.years_run(charge.due) < (rule.after_years if agreed_years is None else agreed_years):
        return False
    row = paid_up_row(history, day)
    if row is None:
        return not rule.needs_agreed_sums
    if rule.least_monthly_pension_rub is None or history.record.pension is None:
        return True
    pension = sum_on(row.cover.get(Risk.PENSION, False), day)
    try:
        return not isinstance(pension, str) and pension * contract_rate(history, day) >= (
            12 * rule.least_monthly_pension_rub
        )
    except NotKnown:
        # Without a rate the minimum cannot be tested, and cover is not cut on a guess.
        return False


def paid_up_row(history: History, day: date) -> PaidUpCover | None:
    rows = [row for row in history.terms_on(day).paid_up_cover if row.since <= day]
    return max(rows, key=lambda row: row.since, default=None)


def row_on(rows: tuple[DatedAmount, ...], day: date) -> DatedAmount | None:
    return max((row for row in rows if row.since <= day), key=lambda row: row.since, default=None)


def sum_on(written: SumInsured, day: date) -> Decimal | bool | Literal["premiums_due"]:
    if not isinstance(written, tuple):
        return written
    row = row_on(written, day)
    return row.amount if row else False
