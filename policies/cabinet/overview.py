"""Everything that the pages say about one contract on one day. Each part is computed only if a page asks."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cached_property

from policies.applications.exits.quotes import WayOut, way_out
from policies.applications.kinds import Kind, all_kinds
from policies.applications.models import Application
from policies.billing.checkout.due import PremiumDue, premium_due
from policies.billing.models import Payout
from policies.cabinet import glance
from policies.cabinet.charts.assets import AssetChart, asset_charts
from policies.cabinet.charts.value import ValueChart, value_chart
from policies.cabinet.next_steps import NextStep, Urgency, next_steps
from policies.cabinet.owed import Entitlement, closing_note, entitlements
from policies.cabinet.pension import PensionCalendar, pension_calendar
from policies.contracts.history import HistoryLine, in_words, without_health
from policies.contracts.selectors import Holding
from policies.rules import answers, engine
from policies.rules.engine import Policy
from policies.rules.life.premiums import money_received
from policies.rules.pensions.savings import savings_balance
from policies.rules.record import Record
from policies.rules.schema.service import Option
from policies.rules.values import State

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
    # The contract's payouts to anyone, newest first, without the cancelled.
    payouts: Sequence[Payout] = ()

    @property
    def policy(self) -> Policy:
        return self.holding.policy

    @property
    def record(self) -> Record:
        return self.holding.record

    @property
    def terms(self) -> Record:
        """As amended by today."""
        return self.policy.history(self.today).record

    @property
    def is_own_life(self) -> bool:
        return self.policy.history(self.today).holder_is_insured

    @cached_property
    def status(self) -> answers.Status:
        return engine.status(self.policy, self.today)

    @property
    def tone(self) -> str:
        return _TONES.get(self.status.state, "neutral")

    @cached_property
    def next_steps(self) -> Sequence[NextStep]:
        return next_steps(self)

    @property
    def pressing_steps(self) -> list[NextStep]:
        """All that is asked of the holder or of us; failing that, the nearest thing ahead."""
        pressing = [step for step in self.next_steps if step.urgency is not Urgency.LATER]
        return pressing or list(self.next_steps[:1])

    @property
    def nothing_to_do(self) -> bool:
        """Only when that is known to be so."""
        is_doubtful = self.status.unknown or self.status.arrears or self.unconfirmed
        return not is_doubtful and not any(step.is_urgent for step in self.next_steps)

    @cached_property
    def protection(self) -> glance.Protection:
        return glance.protection(self)

    @cached_property
    def figures(self) -> list[glance.Figure]:
        return glance.figures(self)

    @cached_property
    def due(self) -> PremiumDue | None:
        return premium_due(self.policy, self.today)

    @property
    def own_payouts(self) -> list[Payout]:
        return [one for one in self.payouts if one.person_id == self.holding.contract.holder_id]

    @property
    def payouts_may_bear_tax(self) -> bool:
        return any(one.may_bear_tax for one in self.own_payouts)

    @property
    def open_payouts(self) -> list[Payout]:
        return [one for one in self.own_payouts if one.closed_at is None]

    @cached_property
    def entitlements(self) -> list[Entitlement]:
        return entitlements(self.policy, self.today, self.applications, self.payouts)

    @property
    def unconfirmed(self) -> list[Entitlement]:
        """Past their date, and neither in the register nor the matter of an open application."""
        if any(one.kind == "exit" and one.closed_at is None for one in self.applications):
            return []
        return [one for one in self.entitlements if one.pay_by and one.pay_by < self.today]

    @property
    def closing_note(self) -> str:
        return closing_note(self.policy, self.today)

    @cached_property
    def caps(self) -> Sequence[answers.RemainingCap]:
        # What is left of a cap tells what was paid for, and for how many days in hospital.
        return engine.remaining_caps(self.policy, self.today) if self.is_own_life else ()

    @cached_property
    def pension(self) -> PensionCalendar | None:
        return pension_calendar(self.policy, self.today)

    @property
    def savings(self) -> Decimal:
        return savings_balance(self.policy.history(self.today))

    @cached_property
    def asset_charts(self) -> list[AssetChart]:
        return asset_charts(self.policy, self.today)

    @cached_property
    def value_chart(self) -> ValueChart | None:
        return value_chart(self.policy, self.today) if self.can_leave else None

    @cached_property
    def cover(self) -> Sequence[answers.CoverLine]:
        return engine.cover(self.policy, self.today)

    @cached_property
    def instalments(self) -> Sequence[answers.Instalment]:
        return engine.agreed_instalments(self.policy, self.today)

    @cached_property
    def paid(self) -> Decimal:
        return money_received(self.policy.history(self.today))

    @cached_property
    def income(self) -> answers.Income:
        return engine.income(self.policy, self.today)

    @cached_property
    def loan(self) -> answers.LoanPosition:
        return engine.loan(self.policy, self.today)

    @cached_property
    def way_out(self) -> WayOut:
        return way_out(self.policy, self.today)

    @property
    def can_leave(self) -> bool:
        return self.way_out.quote.kind is not answers.ExitKind.REFUSED

    @property
    def can_cancel(self) -> bool:
        return self.way_out.quote.kind is answers.ExitKind.COOLING_OFF

    @property
    def can_reinstate(self) -> bool:
        return engine.availability(self.policy, Option.REINSTATEMENT, self.today).offered

    @cached_property
    def better_exit(self) -> answers.BetterExit | None:
        return engine.better_exit(self.policy, self.today)

    @cached_property
    def offered_kinds(self) -> list[Kind]:
        return [kind for kind in all_kinds() if kind.listed and not kind.obstacle(self.holding, self.today)]

    @cached_property
    def history(self) -> list[HistoryLine]:
        events = [event for event in self.record.events if event.date <= self.today]
        lines = [HistoryLine(self.record.concluded, "Договор заключён", "")]
        describe = in_words if self.is_own_life else without_health
        return [*lines, *(describe(event, self.record.currency) for event in events)][::-1]
