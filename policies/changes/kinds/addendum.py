"""The holder's signature under an addendum or an offer."""

from typing import Any, ClassVar

from django import forms

from policies.applications.kinds import Kind, Matter, Questions, Settlement, Statement
from policies.billing.bank_details import BankDetails
from policies.billing.payouts import Owed
from policies.changes import addenda
from policies.changes.automatic import Automatic
from policies.changes.base import Given, received_on
from policies.changes.effects import in_sentences
from policies.changes.models import Addendum
from policies.contracts.staff.checks import event_check
from policies.rules import engine
from policies.rules.answers import FilingRule
from policies.rules.events import EVENT, AssetSwitch, Loan, Reinstatement
from policies.rules.tax.facts import PayoutKind
from portal.accounts.models import User
from portal.accounts.roles import Role
from portal.basics.dates import moscow_date
from portal.basics.spelling import format_date
from portal.core.errors import Refusal
from portal.core.forms import OneOfField
from portal.deadlines.services import Duty

_NONE_WAITS = "Соглашений, которые ждут вашей подписи, нет."
# A copy that came in time may be registered after the last day.
_SIGNABLE = (Addendum.State.OPEN, Addendum.State.EXPIRED)


def _addendum(matter: Matter) -> Addendum | None:
    """The one named in the answers; before there are any, the one that waits."""
    if chosen := matter.answers.get("addendum"):
        return matter.holding.contract.addenda.filter(pk=chosen).first()
    return addenda.open_addendum(matter.holding.contract.pk)


def _signed(matter: Matter) -> Addendum:
    return matter.holding.contract.addenda.get(pk=matter.answers["addendum"])


class AddendumQuestions(Questions):
    heading = "Новые условия договора"
    intro_template = "changes/intro.html"
    addendum = OneOfField(label="Какой документ подписан")

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.shown = _addendum(self.matter)
        if self.on_paper and not self.matter.application.pk:
            issued = self.matter.holding.contract.addenda.filter(state__in=_SIGNABLE).order_by("-pk")
            self.set_choices("addendum", [(str(one.pk), one.title) for one in issued])
        elif self.shown:
            self.set_choices("addendum", [(str(self.shown.pk), self.shown.title)])
            self.fields["addendum"].widget = forms.HiddenInput()
            self.initial["addendum"] = self.shown.pk

    def context(self) -> dict[str, Any]:
        return {"lines": self.shown.lines if self.shown else ()}


class AddendumSigning(Automatic, Kind):
    name = addenda.KIND
    label = "Подписанное соглашение или оферта"
    invitation = "Прочитать и подписать"
    role = Role.CONTRACTS
    pages = [AddendumQuestions]
    listed: ClassVar[bool] = False

    def applicants_obstacle(self, matter: Matter) -> str:
        addendum, day = _addendum(matter), received_on(matter)
        if addendum is None or addendum.state not in _SIGNABLE:
            return _NONE_WAITS
        if day > addendum.sign_by:
            return f"Подписать можно было по {format_date(addendum.sign_by)}. Условия договора остались прежними."
        events = [EVENT.validate_python(one) for one in addendum.events]
        return addenda.why_not_amendable(matter.holding.policy, events, day)

    def slot(self, matter: Matter) -> str:
        addendum = _addendum(matter)
        return addendum.slot if addendum else ""

    def filing(self, matter: Matter) -> FilingRule:
        return engine.filing_rule(matter.holding.policy, "change")

    def statement(self, matter: Matter) -> Statement:
        addendum, number = _signed(matter), matter.holding.record.number
        return Statement(
            title=addendum.title,
            request=(
                f"Принимаю предложение страховщика от {format_date(moscow_date(addendum.issued_at))} "
                f"и соглашаюсь изменить договор № {number} на этих условиях. Остальные условия остаются прежними."
            ),
            action=f"{addendum.title.lower()} к договору {number}",
            lines=tuple(addendum.lines),
        )

    def duties(self, matter: Matter) -> list[Duty]:
        day = matter.holding.policy.calendar.add_working_days(received_on(matter), 1)
        return [Duty("decide", "Внести изменения в договор", day, role=self.role)]

    def settlement(self, matter: Matter, findings: Given) -> Settlement:
        if obstacle := self.applicants_obstacle(matter):
            return Settlement(obstacle=obstacle)
        addendum, policy = _signed(matter), matter.holding.policy
        day = addendum.effective or received_on(matter)
        events = [EVENT.validate_python({**one, "date": day}) for one in addendum.events]
        if addenda.replaced_terms(policy, events) != addendum.replaces:
            return Settlement(
                obstacle="После выпуска документа эти условия изменились. Нужен новый документ."
            )
        try:
            for event in events:
                if isinstance(event, Loan | Reinstatement | AssetSwitch):
                    event_check(policy, event, matter.today)
        except Refusal as refusal:
            return Settlement(obstacle=refusal.message)
        summary = in_sentences(f"{addendum} действует с {format_date(day)}.", addendum.lines[:-2])
        payouts = [_loan_payout(matter, addendum, one) for one in events if isinstance(one, Loan)]
        return Settlement(summary=summary, events=events, payouts=payouts)

    def on_carried_out(self, matter: Matter, *, actor: User | None) -> None:
        addenda.addendum_close(_signed(matter), Addendum.State.CONCLUDED, actor=actor, now=matter.now)

    def on_approving(self, matter: Matter, findings: Given, *, actor: User) -> None:
        self.on_carried_out(matter, actor=actor)

    def on_undone(self, matter: Matter, *, reason: str, actor: User | None) -> None:
        if (addendum := _signed(matter)).state == Addendum.State.OPEN:
            addenda.addendum_close(addendum, Addendum.State.WITHDRAWN, actor=actor, now=matter.now)


def _loan_payout(matter: Matter, addendum: Addendum, loan: Loan) -> Owed:
    holder, currency = matter.holding.contract.holder, matter.holding.record.currency
    return Owed(
        purpose="Заём",
        payee_name=str(holder),
        amount=loan.amount,
        currency=currency,
        amount_rub=loan.amount if currency == "RUB" else None,
        # Interest runs from the next day, so the money must not wait.
        due_on=matter.holding.policy.calendar.roll(loan.date),
        clause=addendum.title,
        bank=BankDetails.among(addendum.bank),
        person=holder,
        kind=PayoutKind.LOAN,
    )
