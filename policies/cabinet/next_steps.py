"""What the holder should do next about a contract, and by when."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from enum import IntEnum
from typing import TYPE_CHECKING

from django.urls import reverse

from policies.applications.models import Application, Stage
from policies.billing.reminders import DUE_SOON
from policies.contracts.history import with_clause
from policies.rules.values import Frequency, State
from portal.basics.money import format_money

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


def _by(day: date | None, today: date, soon: timedelta = SOON) -> Urgency:
    return Urgency.ACT_NOW if day is None or day <= today + soon else Urgency.LATER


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
    # A monthly premium is always less than a month away.
    soon = DUE_SOON if overview.terms.premium.frequency is Frequency.MONTHLY else SOON
    urgency = Urgency.ACT_NOW if due.is_late or is_first else _by(due.pay_by, overview.today, soon)
    if due.is_late:
        action = "Погасите задолженность"
    elif is_first:
        action = "Внесите первый взнос"
    else:
        action = "Внесите взнос" if urgency is Urgency.ACT_NOW else "Следующий взнос"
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
    """A holder who can give the proof themselves today is asked for it by the app that takes it."""
    pension, contract = overview.pension, overview.holding.contract
    if pension is None:
        return
    if pension.held and contract.holder_id != contract.insured_id:
        note = f"Подтверждения ждут выплаты на {format_money(pension.held, overview.record.currency)}."
        yield NextStep(Urgency.ACT_NOW, "Получателю пенсии нужно подтвердить дожитие", None, note)
    elif pension.proof_accepted_from and not pension.held:
        text = "Подтвердить дожитие для пенсии понадобится, когда начнётся новый год договора"
        yield NextStep(Urgency.LATER, text, pension.proof_accepted_from)


@next_step_source
def _payouts(overview: "Overview") -> Iterator[NextStep]:
    applied_for = {one.get_absolute_url() for one in overview.applications if one.closed_at is None}
    waiting = [one for one in overview.open_payouts if not one.hold]
    # One step of each sort, for the oldest payout: pensions may queue up by the dozen.
    if stuck := [one for one in waiting if not one.account]:
        text = (
            "Банк вернул перевод: укажите другой счёт"
            if stuck[-1].returned_on
            else "Укажите счёт для выплаты"
        )
        yield NextStep(
            Urgency.ACT_NOW, text, None, stuck[-1].purpose, stuck[-1].get_absolute_url(), "Указать счёт"
        )
    if ready := [one for one in waiting if one.account and one.link not in applied_for]:
        url = ready[-1].get_absolute_url()
        yield _our_turn(
            "Готовим выплату", ready[-1].due_on, overview.today, ready[-1].purpose, url, "О выплате"
        )


@next_step_source
def _unconfirmed_money(overview: "Overview") -> Iterator[NextStep]:
    """It may have been paid before the contract was loaded, so we neither admit a delay nor deny one."""
    if overview.unconfirmed:
        note = "В наших сведениях этой выплаты нет. Если деньги не пришли, позвоните нам."
        yield NextStep(Urgency.WAIT_FOR_US, "Срок выплаты прошёл", note=note)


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
