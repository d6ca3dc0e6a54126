"""How and when a contract ends: the earliest of all its grounds."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from enum import Enum, auto

from policies.rules.answers import ExitKind, Step
from policies.rules.events import Ground, Termination, Withdrawal
from policies.rules.leaving.departure import departure
from policies.rules.life.arrears import standing
from policies.rules.life.debt import debt_outgrows_value
from policies.rules.pensions.plan import pension_plan
from policies.rules.policy import History, remembered
from policies.rules.questions import ExitRequest
from policies.rules.schema.leaving import CancelledFrom
from policies.rules.values import State
from portal.basics.dates import DAY


class Cause(Enum):
    """Of two that fall on one day, the one listed first ends the contract."""

    NEVER_PAID = auto()
    TERM = auto()
    LAPSE = auto()
    LOAN = auto()
    DEATH = auto()
    COOLING_OFF = auto()
    SURRENDER = auto()
    TERMINATION = auto()


_STATES = {
    Cause.NEVER_PAID: State.NEVER_IN_FORCE,
    Cause.TERM: State.MATURED,
    Cause.LAPSE: State.LAPSED,
    Cause.COOLING_OFF: State.CANCELLED,
    Cause.SURRENDER: State.SURRENDERED,
}


@dataclass(frozen=True)
class Ending:
    cause: Cause
    # The day that the contract is said to end on. It may be backdated.
    day: date
    # The first day on which the contract shows as ended. It may lie ahead.
    since: date
    covered_to: date
    label: str
    clause: str

    @property
    def state(self) -> State:
        return _STATES.get(self.cause, State.ENDED)

    @property
    def step(self) -> Step:
        return Step(label=self.label, clause=self.clause, day=self.day)


@remembered
def ending(history: History) -> Ending | None:
    """As things stand: for a running contract, the end of its term."""
    grounds = [*_by_payments(history), *_by_time_or_death(history), *endings_by_decision(history)]
    return min(grounds, key=lambda one: (one.since, one.cause.value), default=None)


def covers(history: History, day: date) -> bool:
    paid, end = standing(history), ending(history)
    if paid.cover_from is None or day < paid.cover_from or (end and day > end.covered_to):
        return False
    gap = paid.break_on(day)
    return gap is None or gap.kind == "paid_up"


def _by_payments(history: History) -> Iterator[Ending]:
    paid, life = standing(history), history.programme.life
    if paid.never_in_force:
        label = "Первый взнос не поступил полностью в срок: договор не вступил в силу"
        last = paid.first_deadline
        yield Ending(Cause.NEVER_PAID, last, last + DAY, date.min, label, life.first_premium.clause)
    for gap in paid.breaks:
        if gap.kind == "lapsed" and gap.until is None:
            label = "Договор прекращён из-за неуплаты взноса"
            yield Ending(Cause.LAPSE, gap.since, gap.since, gap.since - DAY, label, life.lapse.clause)
    loans = history.programme.loans
    if loans and loans.ends_contract and (day := debt_outgrows_value(history, history.today - DAY)):
        label = "Договор прекращён: долг по займу превысил выкупную сумму"
        yield Ending(Cause.LOAN, day + DAY, day + DAY, day, label, loans.ends_contract.clause)


def _by_time_or_death(history: History) -> Iterator[Ending]:
    life, plan, death = history.programme.life, pension_plan(history), history.death
    is_survivors_term = plan.last_day == history.record.ends and any(
        run.payee == "second_insured" for run in plan.runs
    )
    if death and plan.outlives_insured and not is_survivors_term:
        if plan.last_day:
            label = "Выплаты после смерти застрахованного окончены"
            yield Ending(
                Cause.DEATH, plan.last_day, plan.last_day + DAY, death.date, label, life.death.clause
            )
        return
    if death and not plan.outlives_insured:
        label = "Договор прекращён со смертью застрахованного"
        yield Ending(Cause.DEATH, death.date, death.date, death.date, label, life.death.clause)
    if last := history.record.ends or plan.last_day:
        yield Ending(Cause.TERM, last, last + DAY, last, "Срок договора окончен", life.maturity.clause)


def endings_by_decision(history: History) -> Iterator[Ending]:
    life, leaving = history.programme.life, history.programme.leaving
    if one := history.first(Termination):
        rule = (
            life.holder_death if one.ground is Ground.HOLDER_GONE and life.holder_death else life.termination
        )
        covered_to = date.min if one.ground is Ground.VOID else one.date
        label = f"Договор прекращён {one.ground.label}"
        yield Ending(Cause.TERMINATION, one.date, one.date, covered_to, label, rule.clause)

    for received in history.all(Withdrawal):
        then = history.policy.history(received.date)
        gap = standing(then).break_on(received.date)
        way = departure(
            then, ExitRequest(channel=received.channel, sent=received.sent, requested=received.requested)
        )
        if way.kind is ExitKind.REFUSED or then.death or (gap and gap.kind == "lapsed"):
            continue
        since = max(way.ends, received.date)
        if way.kind is ExitKind.COOLING_OFF:
            refund = leaving.cooling_off.refund
            covered_to = date.min if refund.ends is CancelledFrom.CONCLUSION else way.ends - DAY
            label = "Договор отменён в период охлаждения"
            yield Ending(Cause.COOLING_OFF, way.ends, since, covered_to, label, refund.clause)
        else:
            covered_to = (
                way.ends - DAY if leaving.surrender.day.at_midnight_before or way.when_overdue else way.ends
            )
            label = "Договор расторгнут по заявлению страхователя"
            yield Ending(Cause.SURRENDER, way.ends, since, covered_to, label, leaving.surrender.clause)
        return
