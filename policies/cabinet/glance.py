"""The first screen's answers: am I covered, and what is the contract worth."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import TYPE_CHECKING

from policies.rules import engine
from policies.rules.answers import Step
from policies.rules.life.arrears import standing
from policies.rules.life.ending import covers, ending
from policies.rules.tally import total_of
from policies.rules.values import State
from portal.basics.money import ZERO, format_money
from portal.basics.spelling import format_date

if TYPE_CHECKING:
    from policies.cabinet.overview import Overview

_BEFORE_TAX = "До удержания налога."


@dataclass(frozen=True)
class Protection:
    headline: str
    note: str = ""
    clause: str = ""


@dataclass(frozen=True)
class Figure:
    """`amount` is None where `note` says why."""

    label: str
    amount: Decimal | None
    note: str = ""
    # Only where it is not the contract's.
    other_currency: str | None = None


def protection(overview: "Overview") -> Protection:
    status, history = overview.status, overview.policy.history(overview.today)
    if status.state.is_over:
        return _after_the_end(status.steps[0], status.ended)
    if status.state is State.UNKNOWN:
        return Protection("Пока неизвестно, действует ли защита", f"Причина: {status.unknown}.")
    if status.state is State.AWAITING_PAYMENT:
        return Protection("Защиты пока нет", "Договор вступит в силу, если первый взнос поступит в срок.")
    if history.death:
        return Protection("Защита закончилась со смертью застрахованного", "Остаются выплаты получателям.")
    begins = standing(history).cover_from
    if begins and begins > overview.today:
        return Protection("Защита ещё не началась", f"Первый день защиты — {format_date(begins)}.")
    if not covers(history, overview.today):
        return Protection("Сегодня защита не действует")
    end = ending(history)
    term = f"Последний день защиты — {format_date(end.covered_to)}." if end else "Договор пожизненный."
    if status.ending_on:
        return Protection("Защита действует до прекращения договора", f"Вы подали заявление. {term}")
    if status.state in (State.IN_GRACE, State.OVERDUE):
        return Protection("Защита пока действует", "Чтобы сохранить её, погасите задолженность.")
    if standing(history).paid_up_since(overview.today):
        return Protection("Защита действует, суммы уменьшены", f"Взносы платить не нужно. {term}")
    return Protection("Защита действует", term)


def _after_the_end(reason: Step, ended: date | None) -> Protection:
    if ended is None:
        return Protection("Защита не началась", f"{reason.label}.", reason.clause)
    note = f"{reason.label}. Дата прекращения — {format_date(ended)}."
    return Protection("Защиты больше нет", note, reason.clause)


def figures(overview: "Overview") -> list[Figure]:
    """The most important first."""
    return [*_owed_now(overview), *_ahead(overview), *_on_leaving(overview)]


def _not_known(reason: str | None) -> str:
    return f"Причина: {reason}."


def _owed_now(overview: "Overview") -> Iterator[Figure]:
    waiting = overview.open_payouts
    # What is granted on a pre-court claim is in roubles, whatever the contract's currency.
    own = overview.record.currency
    for currency in dict.fromkeys([own, *(one.currency for one in waiting)]):
        payouts = [one for one in waiting if one.currency == currency]
        if total := total_of(one.amount or ZERO for one in payouts):
            note = _BEFORE_TAX if any(one.may_bear_tax for one in payouts) else ""
            yield Figure("Мы должны вам перечислить", total, note, None if currency == own else currency)
    if unsettled := next((one for one in waiting if one.amount is None), None):
        yield Figure(unsettled.purpose, None, _not_known(unsettled.hold.rpartition(": ")[2] or "идёт расчёт"))
    owed = overview.entitlements
    if unknown := next((one for one in owed if one.amount is None), None):
        yield Figure(unknown.title, None, _not_known(unknown.unknown))
    if known := [one for one in owed if one.amount is not None]:
        title = known[0].title if len(known) == 1 else "Положено по договору"
        note = "Возврат взносов." if all(one.is_refund for one in known) else _BEFORE_TAX
        yield Figure(title, total_of(one.amount or ZERO for one in known), note)


def _ahead(overview: "Overview") -> Iterator[Figure]:
    status, pension = overview.status, overview.pension
    if status.state.is_over or status.ending_on:
        return
    condition = "Если все взносы будут уплачены." if overview.due or status.unknown else ""
    if pension and pension.ahead:
        label = "Следующая пенсия" if pension.past else "Первая пенсия"
        yield Figure(f"{label}, {format_date(pension.ahead[0].date)}", pension.ahead[0].amount, condition)
        return
    ahead = [
        one for one in engine.survival_payments(overview.policy, overview.today) if one.date >= overview.today
    ]
    if ahead and not overview.policy.history(overview.today).death:
        label = f"Ближайшая выплата, {format_date(ahead[0].date)}"
        # The engine leaves a sum that it does not know at zero.
        if not ahead[0].amount:
            yield Figure(label, None, _not_known("в сведениях о договоре нет этой суммы"))
            return
        extras = "Без дохода и до вычета долгов." if overview.loan.debt else "Без дополнительного дохода."
        yield Figure(label, ahead[0].amount, f"{condition} {extras}".strip())


def _on_leaving(overview: "Overview") -> Iterator[Figure]:
    if not overview.can_leave:
        return
    quote, label = overview.way_out.quote, "Если уйти сегодня"
    if quote.amount is not None:
        note = "Возврат взносов." if overview.can_cancel else _BEFORE_TAX
        yield Figure(label, quote.amount, note)
    elif quote.at_least:
        least = format_money(quote.at_least, overview.record.currency)
        yield Figure(label, None, f"Не меньше {least}. {_not_known(quote.unknown)}")
    else:
        yield Figure(label, None, _not_known(quote.unknown))
