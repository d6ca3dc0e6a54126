"""What the holder should do next about a contract, and by when."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from enum import IntEnum
from typing import TYPE_CHECKING

from policies.applications.models import Application, Stage
from policies.contracts.history import with_clause
from policies.rules.values import State
from portal.basics.money import format_money

if TYPE_CHECKING:
    from policies.cabinet.overview import Overview


class Urgency(IntEnum):
    ACT_NOW = 0
    WAIT_FOR_US = 1
    LATER = 2


@dataclass(frozen=True)
class NextStep:
    """Reads as «text — day». With a `url`, `button` leads there."""

    urgency: Urgency
    text: str
    day: date | None = None
    note: str = ""
    url: str = ""
    button: str = ""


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
    yield from (_application_step(one) for one in overview.applications if one.closed_at is None)


def _application_step(application: Application) -> NextStep:
    url, name = application.get_absolute_url(), str(application)
    if application.state == Stage.WAITING:
        return NextStep(
            Urgency.ACT_NOW, "Ответьте на наш запрос", application.reply_by, name, url, "Ответить"
        )
    if application.state == Stage.AWAITING_PAPER:
        return NextStep(
            Urgency.ACT_NOW,
            "Отправьте нам заявление на бумаге: оно ещё не подано",
            None,
            name,
            url,
            "Как отправить",
        )
    if application.draft is not None:
        what = "Заявление не подано" if application.is_unfiled else "Исправление не отправлено"
        return NextStep(
            Urgency.ACT_NOW, f"{what}: осталось дописать и подписать", None, name, url, "Продолжить"
        )
    text = (
        "Мы перечислим деньги не позднее"
        if application.state == Stage.APPROVED
        else "Мы рассматриваем заявление, наш срок"
    )
    return NextStep(Urgency.WAIT_FOR_US, text, application.due_on, name, url, "Открыть заявление")


@next_step_source
def _premiums(overview: "Overview") -> Iterator[NextStep]:
    status, currency = overview.status, overview.record.currency
    if status.state.is_over or status.ending_on:
        return
    consequence = with_clause(status.if_unpaid) if status.if_unpaid else ""
    if status.arrears:
        last_day = status.grace_ends if status.state is State.IN_GRACE else status.notice_ends
        yield NextStep(
            Urgency.ACT_NOW,
            f"Погасите задолженность {format_money(status.arrears, currency)}",
            last_day,
            consequence,
        )
    elif upcoming := next((one for one in overview.instalments if one.state == "upcoming"), None):
        soon = (upcoming.due - overview.today).days <= 30
        text = f"Внесите взнос {format_money(upcoming.amount - upcoming.paid, currency)}"
        yield NextStep(
            Urgency.ACT_NOW if soon else Urgency.LATER, text, upcoming.due, consequence if soon else ""
        )


@next_step_source
def _dates(overview: "Overview") -> Iterator[NextStep]:
    status = overview.status
    if status.state.is_over:
        return
    if overview.can_cancel:
        yield NextStep(
            Urgency.LATER, "Если передумали, можно отказаться с возвратом взносов", status.cooling_off_ends
        )
    if overview.loan.debt and overview.loan.repay_by:
        late = overview.loan.repay_by < overview.today
        text = f"Верните заём: долг {format_money(overview.loan.debt, overview.record.currency)}"
        yield NextStep(Urgency.ACT_NOW if late else Urgency.LATER, text, overview.loan.repay_by)
    if last_day := status.ending_on or overview.record.ends:
        yield NextStep(Urgency.LATER, "Делать ничего не нужно. Договор заканчивается", last_day)
