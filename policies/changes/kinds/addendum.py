"""The holder's signature under an addendum or an offer."""

from datetime import date
from typing import Any, ClassVar

from django import forms

from policies.applications.automatic import Automatic
from policies.applications.kinds import Kind, Matter, Questions, Settlement, Statement
from policies.applications.models import Decision, Stage
from policies.billing.bank_details import BankDetails
from policies.billing.payouts import Owed
from policies.changes import addenda
from policies.changes.base import Given, received_on
from policies.changes.effects import in_sentences
from policies.changes.models import Addendum
from policies.changes.prepayment import unpaid_task_key
from policies.contracts.services import event_reverse, events_append
from policies.contracts.staff.checks import event_check
from policies.rules.answers import FilingRule
from policies.rules.events import EVENT, AssetSwitch, Loan, Reinstatement
from policies.rules.tax.facts import PayoutKind
from portal.accounts.models import User
from portal.accounts.roles import Role
from portal.basics.dates import moscow_date
from portal.basics.spelling import format_date
from portal.core.errors import Refusal
from portal.core.forms import OneOfField
from portal.deadlines.services import Duty, task_settle

_NONE_WAITS = "Соглашений, которые ждут вашей подписи, нет."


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
            issued = self.matter.holding.contract.addenda.filter(state__in=addenda.SIGNABLE).order_by("-pk")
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
        if addendum is None or addendum.state not in addenda.SIGNABLE:
            return _NONE_WAITS
        if day > addendum.sign_by:
            return f"Подписать можно было по {format_date(addendum.sign_by)}. Условия договора остались прежними."
        events = [EVENT.validate_python(one) for one in addendum.events]
        return addenda.why_not_amendable(matter.holding.policy, events, day)

    def slot(self, matter: Matter) -> str:
        addendum = _addendum(matter)
        return addendum.slot if addendum else ""

    def filing(self, matter: Matter) -> FilingRule:
        return matter.filing_rule("change")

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

    def reopening_obstacle(self, matter: Matter, decision: Decision) -> str:
        if waiting := addenda.open_addendum(matter.holding.contract.pk):
            return f"подписи ждёт другой документ, сначала отзовите его — {waiting}"
        request = _signed(matter).request
        is_taken_back = request and (
            request.state != Stage.COMPLETED or addenda.issued_for(request).latest("pk") != _signed(matter)
        )
        return f"решение, по которому выпущен документ, уже отменено — {request}" if is_taken_back else ""

    def on_reopening(self, matter: Matter, decision: Decision, *, actor: User) -> None:
        Addendum.objects.filter(pk=_signed(matter).pk).update(state=Addendum.State.OPEN)
        task_settle(key=unpaid_task_key(_signed(matter)), now=matter.now)

    def on_paid(self, matter: Matter, paid_on: date, *, actor: User | None) -> None:
        """Interest runs from the day after the money went, however long after the signature that was."""
        holding, note = matter.holding, str(matter.application)
        for row in (one for one in holding.events if one.kind == "loan" and one.note == note):
            is_repaid = any(one.kind == "loan_repayment" and one.date >= row.date for one in holding.events)
            if isinstance(loan := row.event, Loan) and row.date < paid_on < loan.until and not is_repaid:
                common: dict[str, Any] = {"contract_id": row.contract_id, "actor": actor, "now": matter.now}
                event_reverse(reference=row.reference, reason="Заём перечислен позже", **common)
                events_append(events=[loan.model_copy(update={"date": paid_on})], note=note, **common)


def _loan_payout(matter: Matter, addendum: Addendum, loan: Loan) -> Owed:
    holder, currency = matter.holding.contract.holder, matter.holding.record.currency
    return Owed(
        purpose="Заём",
        payee_name=str(holder),
        amount=loan.amount,
        currency=currency,
        amount_rub=loan.amount if currency == "RUB" else None,
        due_on=matter.holding.policy.calendar.roll(loan.date),
        clause=addendum.title,
        bank=BankDetails.among(addendum.bank),
        person=holder,
        kind=PayoutKind.LOAN,
    )
