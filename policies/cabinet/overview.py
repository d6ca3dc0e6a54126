"""Everything that the pages say about one contract on one day. Each part is computed only if a page asks."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cached_property

from policies.applications.exits.quotes import WayOut, way_out
from policies.applications.kinds import Kind, all_kinds
from policies.applications.models import Application
from policies.cabinet.next_steps import NextStep, next_steps
from policies.contracts.history import HistoryLine, in_words
from policies.contracts.selectors import Holding
from policies.rules import answers, engine
from policies.rules.engine import Policy
from policies.rules.events import Payment
from policies.rules.record import Record
from policies.rules.values import State
from portal.basics.money import ZERO

_TONES = {
    State.IN_FORCE: "good",
    State.PAID_UP: "good",
    State.PAYING_PENSION: "good",
    State.AWAITING_PAYMENT: "warning",
    State.IN_GRACE: "warning",
    State.OVERDUE: "danger",
    State.LAPSED: "danger",
}


@dataclass(frozen=True)
class Overview:
    holding: Holding
    # The holder's applications on this contract, newest first.
    applications: Sequence[Application]
    today: date

    @property
    def policy(self) -> Policy:
        return self.holding.policy

    @property
    def record(self) -> Record:
        return self.holding.record

    @cached_property
    def status(self) -> answers.Status:
        return engine.status(self.policy, self.today)

    @property
    def tone(self) -> str:
        return _TONES.get(self.status.state, "neutral")

    @cached_property
    def next_steps(self) -> Sequence[NextStep]:
        return next_steps(self)

    @cached_property
    def cover(self) -> Sequence[answers.CoverLine]:
        return engine.cover(self.policy, self.today)

    @cached_property
    def instalments(self) -> Sequence[answers.Instalment]:
        return engine.instalments(self.policy, self.today)

    @cached_property
    def paid(self) -> Decimal:
        payments = [
            event for event in self.record.events if isinstance(event, Payment) and event.date <= self.today
        ]
        return sum((payment.amount for payment in payments), ZERO)

    @cached_property
    def income(self) -> answers.Income:
        return engine.income(self.policy, self.today)

    @cached_property
    def loan(self) -> answers.LoanPosition:
        return engine.loan(self.policy, self.today)

    @cached_property
    def surrender_table(self) -> list[tuple[answers.SurrenderRow, bool]]:
        """Each row, and whether today falls in it."""
        rows = engine.surrender_table(self.policy)
        return [(row, row.since <= self.today <= (row.until or date.max)) for row in rows]

    @cached_property
    def way_out(self) -> WayOut:
        return way_out(self.policy, self.today)

    @property
    def can_leave(self) -> bool:
        return self.way_out.quote.kind is not answers.ExitKind.REFUSED

    @property
    def can_cancel(self) -> bool:
        return self.way_out.quote.kind is answers.ExitKind.COOLING_OFF

    @cached_property
    def better_exit(self) -> answers.BetterExit | None:
        return engine.better_exit(self.policy, self.today)

    @cached_property
    def offered_kinds(self) -> list[Kind]:
        return [kind for kind in all_kinds() if not kind.obstacle(self.holding, self.today)]

    @cached_property
    def history(self) -> list[HistoryLine]:
        events = [event for event in self.record.events if event.date <= self.today]
        lines = [HistoryLine(self.record.concluded, "Договор заключён", "")]
        return [*lines, *(in_words(event, self.record.currency) for event in events)][::-1]
