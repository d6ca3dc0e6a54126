from collections.abc import Mapping, Sequence
from datetime import date
from typing import Any

from django.core.exceptions import ValidationError

from policies.applications.bank_questions import BankQuestions
from policies.applications.exits.alternatives import alternatives_to
from policies.applications.exits.quotes import purpose_of, way_out
from policies.applications.kinds import Kind, Matter, Settlement, Statement
from policies.applications.models import Application, Submission
from policies.billing.bank_details import BankDetails
from policies.billing.payouts import Owed
from policies.contracts.history import with_clause
from policies.contracts.selectors import Holding
from policies.contracts.services import event_reverse, events_append
from policies.rules import engine
from policies.rules.answers import ExitKind, ExitQuote, FilingRule
from policies.rules.events import Withdrawal
from policies.rules.papers import Paper, checklist
from policies.rules.questions import ExitRequest
from policies.rules.tax.facts import PayoutKind
from policies.rules.values import Channel
from portal.accounts.models import User
from portal.accounts.roles import Role
from portal.basics.money import format_money
from portal.basics.spelling import format_date
from portal.core.forms import DayField
from portal.deadlines.services import Duty


def _reference(application: Application) -> str:
    return f"exit:{application.public_id}"


def _quote_as_submitted(matter: Matter, submitted: Application | Submission, received_on: date) -> ExitQuote:
    request = ExitRequest(
        channel=Channel(submitted.channel), sent=submitted.sent_on, requested=matter.day("requested")
    )
    policy = matter.holding.policy_without(_reference(matter.application))
    return engine.exit_quote(policy, received_on, request, known_to=matter.today)


def quote_of(matter: Matter) -> ExitQuote:
    """As of the day that counts once it is filed; as of today before that."""
    if received_on := matter.application.received_on:
        return _quote_as_submitted(matter, matter.application, received_on)
    return way_out(matter.holding.policy, matter.today, matter.day("requested")).quote


class ExitQuestions(BankQuestions):
    intro_heading = "Что вы получите, если прекратить договор"
    intro_template = "applications/exit_intro.html"
    requested = DayField(
        label="С какого дня прекратить договор",
        help_text="Оставьте поле пустым, чтобы прекратить его как можно раньше.",
        required=False,
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        # Once filed, the date has had its effect, and a correction cannot move it.
        if self.matter.application.filed_at or (
            not self.on_paper and quote_of(self.matter).kind is ExitKind.COOLING_OFF
        ):
            del self.fields["requested"]
        elif not self.on_paper:
            self.fold("requested", under="Прекратить договор позже")

    def clean_requested(self) -> date | None:
        """A paper is taken as it was written. Here the person can still choose a day that works."""
        requested: date | None = self.cleaned_data["requested"]
        if requested and not self.on_paper:
            quote = way_out(self.matter.holding.policy, self.matter.today, requested).quote
            if refusal := _refusal(quote):
                raise ValidationError(refusal)
        return requested

    def context(self) -> dict[str, Any]:
        policy, today = self.matter.holding.policy, self.matter.today
        quote, is_filed = quote_of(self.matter), self.matter.application.filed_at
        # While the premiums can still come back in full, trying anything else could cost that right.
        has_choice = not is_filed and quote.kind is not ExitKind.COOLING_OFF
        return {
            "record": policy.record,
            "quote": quote,
            "filing": self.matter.kind.filing(self.matter),
            "better": None if is_filed else engine.better_exit(policy, today),
            "alternatives": alternatives_to(self.matter) if has_choice else [],
        }


class Exit(Kind):
    """The engine tells whether it is a cancellation or a surrender, so a contract has one kind of exit."""

    name = "exit"
    label = "Заявление о прекращении договора"
    invitation = "Прекратить договор"
    role = Role.CONTRACTS
    pages = [ExitQuestions]
    has_papers_step = False

    def slot(self, matter: Matter) -> str:
        return "exit"

    def obstacle(self, holding: Holding, today: date) -> str:
        return _refusal(way_out(holding.policy, today).quote)

    def filing(self, matter: Matter) -> FilingRule:
        return engine.filing_rule(matter.holding.policy, purpose_of(quote_of(matter)))

    def post_by(self, matter: Matter) -> date | None:
        if quote_of(matter).kind is ExitKind.COOLING_OFF:
            return engine.status(matter.holding.policy, matter.today).cooling_off_ends
        return None

    def papers(self, matter: Matter) -> Mapping[str, Paper]:
        return checklist(matter.holding.policy.programme.papers.get(purpose_of(quote_of(matter)), {}))

    def statement(self, matter: Matter) -> Statement:
        quote, record = quote_of(matter), matter.holding.record
        contract = f"договора страхования № {record.number} от {format_date(record.concluded)}"
        if quote.kind is ExitKind.COOLING_OFF:
            title, action = "Заявление об отказе от договора", f"отказ от договора {record.number}"
            request = f"Отказываюсь от {contract} в период охлаждения и прошу вернуть уплаченные деньги."
        else:
            title, action = "Заявление о расторжении договора", f"расторжение договора {record.number}"
            request = f"Прошу о досрочном расторжении {contract} и о выплате выкупной суммы."
        requested = matter.day("requested")
        to_pay = "К выплате" if quote.kind is ExitKind.COOLING_OFF else "К выплате, до удержания налога"
        lines = [
            *([("Желаемая дата прекращения", format_date(requested))] if requested else []),
            *([("Договор прекращается", format_date(quote.ends))] if quote.ends else []),
            (to_pay, _amount_in_words(quote, record.currency)),
            *([("Срок выплаты", f"не позднее {format_date(quote.pay_by)}")] if quote.pay_by else []),
            ("Получатель", _holder_name(matter)),
            *BankDetails.among(matter.answers).lines(),
        ]
        return Statement(
            title=title,
            request=request,
            action=action,
            lines=tuple(lines),
            steps=quote.steps,
            cautions=quote.losses,
        )

    def submission_that_counts(self, matter: Matter, submissions: Sequence[Submission]) -> Submission:
        """The earliest valid one. A letter posted in the cooling-off period beats any surrender."""

        def rank(submission: Submission) -> tuple[int, date, date]:
            kind = _quote_as_submitted(matter, submission, submission.received_on).kind
            counts_from = submission.sent_on if kind is ExitKind.COOLING_OFF else submission.received_on
            return list(ExitKind).index(kind), counts_from, submission.received_on

        return min(submissions, key=rank)

    def on_filed(self, matter: Matter, *, actor: User | None) -> None:
        application = matter.application
        withdrawal = Withdrawal(
            id=_reference(application),
            date=application.received_on or matter.today,
            channel=Channel(application.channel),
            sent=application.sent_on,
            requested=matter.day("requested"),
        )
        for recorded in matter.holding.record.events:
            if recorded.id == withdrawal.id and recorded.model_copy(update={"source": None}) != withdrawal:
                self.on_undone(matter, reason="Заявление учтено с другой даты", actor=actor)
        contract_id = matter.holding.contract.pk
        events_append(
            contract_id=contract_id, events=[withdrawal], note=str(application), actor=actor, now=matter.now
        )

    def duties(self, matter: Matter) -> list[Duty]:
        quote = quote_of(matter)
        if quote.pay_by is None:
            return [
                Duty(
                    "decide",
                    "Ответить на заявление",
                    matter.application.received_on or matter.today,
                    role=self.role,
                )
            ]
        return [
            Duty(
                "decide",
                "Рассмотреть заявление и выплатить деньги",
                quote.pay_by,
                quote.pay_by_clause,
                role=self.role,
            )
        ]

    def settlement(self, matter: Matter, findings: Mapping[str, Any]) -> Settlement:
        quote, record = quote_of(matter), matter.holding.record
        bank = BankDetails.among(matter.answers)
        if any(
            isinstance(event, Withdrawal) and event.id != _reference(matter.application)
            for event in record.events
        ):
            return Settlement(
                obstacle="По договору уже учтено другое заявление о прекращении: платить дважды нельзя."
            )
        if refusal := _refusal(quote):
            return Settlement(obstacle=refusal)
        if quote.amount is None:
            return Settlement(steps=quote.steps, obstacle=f"Сумма пока неизвестна: {quote.unknown}.")
        if quote.amount and not bank.account:
            return Settlement(
                steps=quote.steps, obstacle="В заявлении нет реквизитов. Запросите их у заявителя."
            )
        owed = Owed(
            purpose="Возврат взносов при отказе от договора"
            if quote.kind is ExitKind.COOLING_OFF
            else "Выкупная сумма",
            payee_name=_holder_name(matter),
            amount=quote.amount,
            currency=record.currency,
            amount_rub=quote.amount_rub,
            due_on=quote.pay_by,
            clause=quote.pay_by_clause,
            bank=bank,
            person=matter.holding.contract.holder,
            kind=PayoutKind.REFUND if quote.kind is ExitKind.COOLING_OFF else PayoutKind.SURRENDER,
            rate_of_payment_day=matter.holding.policy.programme.exchange.surrender_at_payment_day_rate,
        )
        ends = f" Дата прекращения — {format_date(quote.ends)}." if quote.ends else ""
        summary = f"{quote.kind.label}.{ends} К выплате — {_amount_in_words(quote, record.currency)}."
        return Settlement(summary=summary, steps=quote.steps, payouts=[owed])

    def withdrawal_losses(self, matter: Matter) -> list[str]:
        quote, currency = quote_of(matter), matter.holding.record.currency
        policy = matter.holding.policy_without(_reference(matter.application))
        anew, status = way_out(policy, matter.today).quote, engine.status(policy, matter.today)
        losses = [
            f"Выплаты не будет: {_amount_in_words(quote, currency)}. Договор продолжится на прежних условиях."
        ]
        if quote.kind is ExitKind.COOLING_OFF and anew.kind is not ExitKind.COOLING_OFF:
            losses.append(
                "Период охлаждения уже прошёл, и право на возврат взносов вы потеряете навсегда. "
                f"По новому заявлению сегодня вы получили бы: {_amount_in_words(anew, currency)}."
            )
        elif quote.kind is ExitKind.COOLING_OFF and status.cooling_off_ends:
            losses.append(
                f"Снова отказаться с возвратом взносов можно только по {format_date(status.cooling_off_ends)}."
            )
        if status.arrears:
            losses.append(
                f"Нужно будет внести просроченные взносы: {format_money(status.arrears, currency)}."
            )
        return losses

    def on_undone(self, matter: Matter, *, reason: str, actor: User | None) -> None:
        contract_id, reference = matter.holding.contract.pk, _reference(matter.application)
        event_reverse(
            contract_id=contract_id, reference=reference, reason=reason, actor=actor, now=matter.now
        )


def _refusal(quote: ExitQuote) -> str:
    if quote.kind is not ExitKind.REFUSED:
        return ""
    return with_clause(quote.refusal) if quote.refusal else f"{quote.kind.label}."


def _holder_name(matter: Matter) -> str:
    return str(matter.holding.contract.holder or "Страхователь")


def _amount_in_words(quote: ExitQuote, currency: str) -> str:
    if quote.amount is None:
        return f"сумма пока неизвестна ({quote.unknown})" if quote.unknown else "ничего"
    in_roubles = (
        f" ({format_money(quote.amount_rub)})" if currency != "RUB" and quote.amount_rub is not None else ""
    )
    return format_money(quote.amount, currency) + in_roubles
