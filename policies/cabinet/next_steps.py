"""What the holder should do next about a contract, and by when."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from enum import IntEnum
from typing import TYPE_CHECKING

from django.urls import reverse

from policies.applications.models import Application, Stage
from policies.contracts.history import with_clause
from policies.rules.values import State
from portal.basics.money import format_money
from portal.basics.spelling import format_date

if TYPE_CHECKING:
    from policies.cabinet.overview import Overview

SOON = timedelta(days=30)


class Urgency(IntEnum):
    ACT_NOW = 0
    WAIT_FOR_US = 1
    LATER = 2


@dataclass(frozen=True)
class NextStep:
    """Reads as «text — day», and an urgent one as «text — не позднее day». With a `url`, `button` leads there."""

    urgency: Urgency
    text: str
    day: date | None = None
    note: str = ""
    url: str = ""
    button: str = ""

    @property
    def is_urgent(self) -> bool:
        return self.urgency is Urgency.ACT_NOW


# A source works from the overview alone: a query here would run once per contract on the home page.
Source = Callable[["Overview"], Iterator[NextStep]]
_sources: list[Source] = []


def next_step_source(source: Source) -> Source:
    _sources.append(source)
    return source


def next_steps(overview: "Overview") -> Sequence[NextStep]:
    steps = [step for source in _sources for step in source(overview)]
    return sorted(steps, key=lambda step: (step.urgency, step.day or date.max))


@next_step_source
def _applications(overview: "Overview") -> Iterator[NextStep]:
    for application in overview.applications:
        if application.closed_at is None:
            yield _application_step(application, overview.today)


def _application_step(application: Application, today: date) -> NextStep:
    url, name, state = application.get_absolute_url(), str(application), application.state
    if state == Stage.WAITING:
        return NextStep(
            Urgency.ACT_NOW, "Ответьте на наш запрос", application.reply_by, name, url, "Ответить"
        )
    if state == Stage.AWAITING_PAPER and application.tracking_number:
        text = "Ждём ваше письмо: заявление зарегистрируем, когда оно придёт"
        return NextStep(Urgency.WAIT_FOR_US, text, None, name, url, "Открыть заявление")
    if state == Stage.AWAITING_PAPER:
        text = "Отправьте нам заявление на бумаге: оно ещё не подано"
        return NextStep(Urgency.ACT_NOW, text, None, name, url, "Как отправить")
    if state == Stage.AWAITING_SIGNATURES:
        return NextStep(
            Urgency.ACT_NOW, "Заявление не подано: оно ждёт подписи", None, name, url, "Продолжить"
        )
    if application.is_unfiled or application.draft is not None:
        what = "Заявление не подано" if application.is_unfiled else "Исправление не отправлено"
        return NextStep(
            Urgency.ACT_NOW, f"{what}: осталось дописать и подписать", None, name, url, "Продолжить"
        )
    text = "Заявление одобрено, готовим выплату" if state == Stage.APPROVED else "Мы рассматриваем заявление"
    return _our_turn(text, application.due_on, today, name, url, "Открыть заявление")


def _our_turn(text: str, due_on: date | None, today: date, note: str, url: str, button: str) -> NextStep:
    if due_on:
        text += ". Мы задерживаемся, наш срок был" if due_on < today else ", наш срок"
    return NextStep(Urgency.WAIT_FOR_US, text, due_on, note, url, button)


def _by(day: date | None, today: date) -> Urgency:
    return Urgency.ACT_NOW if day is None or day <= today + SOON else Urgency.LATER


@next_step_source
def _premiums(overview: "Overview") -> Iterator[NextStep]:
    status, due = overview.status, overview.due
    if status.state is State.UNKNOWN and not status.ending_on:
        note = (
            "Пока мы не можем сказать, есть ли долг. Если взносы по графику уплачены, делать ничего не нужно."
        )
        yield NextStep(Urgency.WAIT_FOR_US, "Мы уточняем сведения об оплате", note=note)
    if due is None:
        return
    is_first = status.state is State.AWAITING_PAYMENT
    action = (
        "Погасите задолженность" if due.is_late else "Внесите первый взнос" if is_first else "Внесите взнос"
    )
    urgency = Urgency.ACT_NOW if due.is_late or is_first else _by(due.pay_by, overview.today)
    yield NextStep(
        urgency,
        f"{action} {format_money(due.amount, due.currency)}",
        due.pay_by,
        with_clause(status.if_unpaid) if status.if_unpaid and urgency is Urgency.ACT_NOW else "",
        reverse("checkout:pay", args=[overview.holding.contract.public_id]),
        "Оплатить",
    )


@next_step_source
def _loan(overview: "Overview") -> Iterator[NextStep]:
    loan, rule = overview.loan, overview.policy.programme.loans
    if not (loan.debt and rule):
        return
    text = f"Верните заём: долг {format_money(loan.debt, overview.record.currency)}"
    if not (overview.status.state.is_over or overview.status.ending_on):
        note = "Если долг превысит выкупную сумму, договор прекратится." if rule.ends_contract else ""
        yield NextStep(_by(loan.repay_by, overview.today), text, loan.repay_by, note)
    elif not rule.set_off:
        yield NextStep(_by(loan.repay_by, overview.today), text, loan.repay_by)


@next_step_source
def _proof_of_life(overview: "Overview") -> Iterator[NextStep]:
    pension, text = overview.pension, "Подтвердите, что получатель пенсии жив"
    if pension is None or overview.has_open_application("proof"):
        return
    url = overview.start_url("proof")
    if pension.held:
        note = f"Подтверждения ждут выплаты на {format_money(pension.held, overview.record.currency)}."
        yield NextStep(Urgency.ACT_NOW, text, None, note, url, "Подтвердить")
    elif pension.proof_needed_by and pension.proof_accepted_from:
        note = f"Подтверждение засчитывается с {format_date(pension.proof_accepted_from)}, не раньше."
        yield NextStep(
            Urgency.LATER,
            "Понадобится подтверждение, что получатель пенсии жив",
            pension.proof_needed_by,
            note,
        )
    elif pension.proof_needed_by:
        urgency, note = (
            _by(pension.proof_needed_by, overview.today),
            "Без этого выплата пенсии приостановится.",
        )
        yield NextStep(urgency, text, pension.proof_needed_by, note, url, "Подтвердить")


@next_step_source
def _money_to_receive(overview: "Overview") -> Iterator[NextStep]:
    applied_for = {one.get_absolute_url() for one in overview.applications if one.closed_at is None}
    for payout in overview.own_payouts:
        if payout.closed_at is None and payout.link not in applied_for:
            text = f"Готовим выплату {format_money(payout.amount, payout.currency)}"
            yield _our_turn(text, payout.due_on, overview.today, payout.purpose, "", "")
    # While payments are not loaded, neither are past benefits: nobody is sent to claim one twice.
    is_claimable = any(one.needs_claim for one in overview.entitlements) and not overview.status.unknown
    if is_claimable and not overview.has_open_application("survival_claim"):
        text, note = (
            "Подайте заявление на выплату по дожитию",
            "Без заявления получателя деньги не перечислят.",
        )
        yield NextStep(
            Urgency.ACT_NOW, text, None, note, overview.start_url("survival_claim"), "Получить выплату"
        )


@next_step_source
def _dates(overview: "Overview") -> Iterator[NextStep]:
    status = overview.status
    if status.state.is_over:
        return
    if overview.can_cancel and status.cooling_off_ends and status.cooling_off_ends >= overview.today:
        text = "Если передумали, можно отказаться с возвратом взносов, последний день"
        yield NextStep(Urgency.LATER, text, status.cooling_off_ends)
    if status.ending_on:
        yield NextStep(Urgency.LATER, "По вашему заявлению договор прекратится", status.ending_on)
    elif overview.terms.ends and overview.terms.ends >= overview.today:
        yield NextStep(Urgency.LATER, "Срок договора заканчивается", overview.terms.ends)
