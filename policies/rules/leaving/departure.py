"""Which way an application to leave goes, and on which day it ends the contract."""

from dataclasses import dataclass
from datetime import date, timedelta

from policies.rules.answers import ExitKind, Step
from policies.rules.deadlines import period_end
from policies.rules.events import Benefit, Disability, Incident
from policies.rules.filing import allowed_online
from policies.rules.law import statutes
from policies.rules.life.arrears import standing
from policies.rules.pensions.plan import pension_plan
from policies.rules.policy import History, remembered
from policies.rules.questions import ExitRequest
from policies.rules.schema.common import Length
from policies.rules.schema.leaving import CancelledFrom
from policies.rules.schema.service import Purpose
from policies.rules.tally import CONTRACT
from policies.rules.values import Channel
from portal.basics.dates import DAY
from portal.basics.spelling import format_date


@dataclass(frozen=True)
class Window:
    last_day: date
    clause: str

    @property
    def step(self) -> Step:
        return Step(label="Последний день периода охлаждения", clause=self.clause, day=self.last_day)


@dataclass(frozen=True)
class Departure:
    """`steps` end with the day or, for a refusal, with the reason."""

    kind: ExitKind
    ends: date
    steps: tuple[Step, ...]
    # Backdated to the end of the paid period, because grace had run out.
    when_overdue: bool = False


@remembered
def cooling_off_window(history: History) -> Window | None:
    """The longest of the rule book's, the contract's and the law's, whatever has happened in it."""
    rule, record = history.programme.leaving.cooling_off, history.record
    if history.holder_is_company and not rule.companies:
        return None
    agreed = record.terms.cooling_off_days
    length, clause = (rule.length, rule.clause) if agreed is None else (Length(days=agreed), CONTRACT)
    lengths = [(length, clause)]
    if history.policy.law:
        lengths += [(one.length, one.clause) for one in statutes().cooling_off if one.protects(history)]
    windows = [Window(period_end(history.calendar, record.concluded, one), cited) for one, cited in lengths]
    if rule.until_cover_starts:
        windows.insert(1, Window(record.starts - DAY, rule.clause))
    return max(windows, key=lambda window: window.last_day)


def had_incident(history: History, by: date) -> bool:
    days = [one.date for one in (*history.all(Incident), *history.all(Disability))]
    days += [one.event_date or one.date for one in history.all(Benefit)]
    return any(day <= by for day in days)


def departure(history: History, request: ExitRequest) -> Departure:
    """For an application received on the history's day, by a contract that has not ended."""
    received, window = history.today, cooling_off_window(history)
    signed, filed = request.signed_on(received), request.filed_on(received)
    if window is None or filed > window.last_day:
        return _surrender(
            history, request, signed, (window.step,) if window and filed <= _recent(window) else ()
        )
    if had_incident(history, window.last_day):
        closed = Step(
            label="Период охлаждения не действует: заявлено страховое событие", clause=window.clause
        )
        return _surrender(history, request, signed, (closed,))

    filing = history.programme.filing[Purpose.CANCELLATION]
    if request.channel is Channel.ONLINE and filing.void_online and not allowed_online(history, filing):
        return _refused(history, "Отказ в период охлаждения принимается только на бумаге", filing.clause)
    refund = history.programme.leaving.cooling_off.refund
    ends = history.record.concluded if refund.ends is CancelledFrom.CONCLUSION else filed
    if refund.ends is CancelledFrom.RECEIPT:
        agreed = request.requested or received
        ends = agreed if received <= agreed <= window.last_day else received
    return Departure(ExitKind.COOLING_OFF, ends, (window.step, _ends_step(ends, refund.clause)))


def _recent(window: Window) -> date:
    """Until when a holder may wonder why an application is not a cancellation."""
    return window.last_day + timedelta(days=60)


def _surrender(history: History, request: ExitRequest, signed: date, steps: tuple[Step, ...]) -> Departure:
    rule, received = history.programme.leaving.surrender, history.today
    debt = standing(history).debt
    if rule.when_overdue and debt and received > debt.grace_ends:
        label = "Льготный период истёк: договор прекращается с концом оплаченного периода"
        ends_step = Step(label=label, clause=rule.when_overdue.clause, day=debt.charge.due)
        return Departure(ExitKind.SURRENDER, debt.charge.due, (*steps, ends_step), when_overdue=True)

    if rule.day.from_signing:
        ends = max(request.requested or signed, signed)
        ends = received if ends < received.replace(day=1) else ends
    else:
        earliest = history.calendar.add_working_days(received, rule.day.earliest_working_days)
        ends = max(request.requested or earliest, earliest)
    if rule.day.latest_days is not None:
        ends = min(ends, received + timedelta(days=rule.day.latest_days))

    if history.record.ends and ends > history.record.ends:
        reason = "Срок договора кончится раньше дня расторжения: вместо него заявите о выплате по дожитию"
        return _refused(history, reason, rule.day.clause)
    if (
        request.requested
        and debt
        and debt.notice_ends
        and received <= debt.notice_ends < request.requested <= ends
    ):
        reason = (
            f"Из-за долга договор прекратится раньше: укажите день не позже {format_date(debt.notice_ends)}"
        )
        return _refused(history, reason, history.programme.life.lapse.clause)
    if rule.in_payout and pension_plan(history).paying_since(ends):
        if not rule.in_payout.allowed:
            return _refused(
                history, "После начала выплаты пенсии договор не расторгается", rule.in_payout.clause
            )
        if not history.holder_is_insured:
            steps += (Step(label="Нужно письменное согласие застрахованного", clause=rule.in_payout.clause),)
    return Departure(ExitKind.SURRENDER, ends, (*steps, _ends_step(ends, rule.day.clause)))


def _ends_step(day: date, clause: str) -> Step:
    return Step(label="День прекращения договора", clause=clause, day=day)


def _refused(history: History, reason: str, clause: str) -> Departure:
    return Departure(ExitKind.REFUSED, history.today, (Step(label=reason, clause=clause),))
