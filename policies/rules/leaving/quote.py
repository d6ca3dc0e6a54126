"""What an application to leave pays, when, and what it gives up."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import cast

from policies.rules import events
from policies.rules.answers import BetterExit, Due, ExitKind, ExitQuote, Step
from policies.rules.deadlines import deadline, due_steps, period_end
from policies.rules.exchange import to_roubles
from policies.rules.income.accruals import earnings, income
from policies.rules.income.payable import add_early_income
from policies.rules.leaving.departure import Departure, departure
from policies.rules.leaving.settlement import share_out, value_before_income
from policies.rules.leaving.statutory import flag_doubtful_cooling_off, raise_to_statutory_refund
from policies.rules.leaving.value import nil_years, surrender_value, table_rows
from policies.rules.life.arrears import standing
from policies.rules.life.cover import cover
from policies.rules.life.debt import debt_to_set_off
from policies.rules.life.ending import Cause, ending
from policies.rules.life.premiums import money_received, schedule
from policies.rules.payees import holder_payee
from policies.rules.policy import History, Policy
from policies.rules.questions import ExitRequest
from policies.rules.schema.income import Paid
from policies.rules.schema.leaving import RateDay
from policies.rules.schema.service import Trigger
from policies.rules.tally import NotKnown, Tally, rounded, total_of
from policies.rules.values import Channel, Risk
from portal.basics.dates import add_years
from portal.basics.money import ZERO
from portal.basics.spelling import plural

# What still counts when it happens between the application and its approval.
_MONEY_EVENTS = (
    events.Payment,
    events.TopUp,
    events.Bonus,
    events.Reserve,
    events.OptionValue,
    events.Loan,
    events.LoanRepayment,
    events.Benefit,
    events.IssuerDefault,
    events.IncomeOverride,
    events.CorporateAction,
    events.SavingsInterest,
    events.Amendment,
)
_SAVINGS = (Risk.SURVIVAL, Risk.ANNUITY, Risk.PENSION)
_ONLINE_TODAY = ExitRequest()
# Counts under every rule book.
_BY_HAND = ExitRequest(channel=Channel.OFFICE)


def exit_quote(
    policy: Policy, on: date, request: ExitRequest = _ONLINE_TODAY, *, known_to: date | None = None
) -> ExitQuote:
    history = policy.history(on)
    # One page or filing asks the same several times.
    if (question := (exit_quote, request, known_to)) not in history.memory:
        history.memory[question] = _quote(history, request, known_to)
    return cast(ExitQuote, history.memory[question])


def _quote(history: History, request: ExitRequest, known_to: date | None) -> ExitQuote:
    policy, on, way = history.policy, history.today, departure(history, request)
    if refusal := _obstacle(history) or (way.steps[-1] if way.kind is ExitKind.REFUSED else None):
        return ExitQuote(kind=ExitKind.REFUSED, refusal=refusal, steps=(refusal,))
    money = history
    if known_to and known_to > on:
        seen = (
            one
            for one in policy.record.events
            if one.date <= on or (one.date <= known_to and isinstance(one, _MONEY_EVENTS))
        )
        money = History(policy, known_to, seen)

    is_cancellation = way.kind is ExitKind.COOLING_OFF
    due = _refund_due(history, way) if is_cancellation else _surrender_due(history, way)
    tally = Tally(history.record.currency)
    tally.explain(way.steps)
    found: dict[str, object] = {}
    try:
        standing(money).require_known(on)
        if is_cancellation or standing(money).paid_on is None:
            _add_refund(tally, money, way)
            found |= {"payees": (tally.total,), "recipients": (holder_payee(history),)}
        else:
            tally.include(value_before_income(money, way.ends, when_overdue=way.when_overdue))
            found["at_least"] = tally.total
            add_early_income(tally, money, ends=way.ends, decided=money.today, cause="surrender")
            if right := raise_to_statutory_refund(tally, money, way.ends):
                due = _sooner(history, due, period_end(history.calendar, on, right.pay_within), right.clause)
            flag_doubtful_cooling_off(tally, money, request.filed_on(on))
            _flag_value_on_receipt(tally, money, way.ends, on)
            found["payees"], found["recipients"] = share_out(tally, money, way.ends)
        found |= {"amount": tally.total, "at_least": None}
        found["amount_rub"] = _roubles(tally, money, way)
    except NotKnown as missing:
        found["unknown"] = str(missing)
    is_known = "amount" in found
    return ExitQuote.model_validate(
        {
            **found,
            "kind": way.kind,
            "ends": way.ends,
            "pay_by": due and due.day,
            "pay_by_clause": due.clause if due else "",
            "steps": (*(tally.steps if is_known else tally.notes()), *due_steps(due)),
            "losses": tuple(_losses(history, way, tally.total if is_known else None)),
        }
    )


def _obstacle(history: History) -> Step | None:
    end = ending(history)
    if end and end.since <= history.today:
        return end.step
    if end and end.cause in (Cause.SURRENDER, Cause.COOLING_OFF):
        return Step(
            label="Заявление о прекращении договора уже получено", clause=end.step.clause, day=end.day
        )
    if history.death:
        label = "Застрахованный умер: выплаты по договору положены получателям"
        return Step(label=label, clause=history.programme.life.death.clause)
    return None


def _flag_value_on_receipt(tally: Tally, history: History, ends: date, received: date) -> None:
    rule = history.programme.leaving.surrender.day.or_on_receipt
    if rule and (value := surrender_value(history, received).total) != surrender_value(history, ends).total:
        doubt = "по другому пункту договор прекращается в день получения заявления, с выкупной суммой"
        tally.flag(doubt, rule.clause, amount=value)


def _refund_due(history: History, way: Departure) -> Due | None:
    from_dispatch = history.programme.leaving.cooling_off.refund.counted_from_dispatch
    return deadline(history.policy, "cooling_off_refund", way.ends if from_dispatch else history.today)


def _surrender_due(history: History, way: Departure) -> Due | None:
    from_termination = history.programme.deadlines["surrender_payment"].trigger is Trigger.TERMINATION
    return deadline(history.policy, "surrender_payment", way.ends if from_termination else history.today)


def _sooner(history: History, due: Due | None, day: date, clause: str) -> Due | None:
    if due is None or due.day <= day:
        return due
    return Due(day=day, title=due.title, clause=clause, provisional=history.calendar.is_provisional(day))


def _add_refund(tally: Tally, history: History, way: Departure) -> None:
    rule, record = history.programme.leaving.cooling_off.refund, history.record
    cover_from = standing(history).cover_from
    clause = rule.clause if way.kind is ExitKind.COOLING_OFF else history.programme.life.first_premium.clause
    tally.add("Возврат уплаченных взносов", clause, money_received(history))
    if rule.keeps_elapsed_share and record.ends and cover_from and way.ends > cover_from:
        days, term = (way.ends - cover_from).days, (record.ends - record.starts).days + 1
        label = f"Часть взноса за {plural(days, 'день', 'дня', 'дней')} защиты из {term}"
        tally.deduct(label, rule.clause, rounded(Fraction(schedule(history).paid) * days / term))


def _roubles(tally: Tally, history: History, way: Departure) -> Decimal:
    leaving, payments = history.programme.leaving, history.all(events.Payment)
    paid = [one.amount_rub for one in payments if one.amount_rub is not None]
    is_whole_refund = way.kind is ExitKind.COOLING_OFF and tally.total == schedule(history).paid
    is_foreign = history.record.currency != "RUB"
    if (
        is_foreign
        and is_whole_refund
        and leaving.cooling_off.refund.roubles_as_paid
        and len(paid) == len(payments)
    ):
        clause = leaving.cooling_off.refund.clause
        tally.explain([Step(label="В рублях, как было уплачено", clause=clause, amount=total_of(paid))])
        return total_of(paid)
    at_termination = way.kind is ExitKind.SURRENDER and leaving.surrender.rate_day is RateDay.TERMINATION
    roubles, steps = to_roubles(history, tally.total, way.ends if at_termination else history.today)
    tally.explain(steps)
    return roubles


def _had_back(history: History, way: Departure) -> Decimal:
    """Savings paid out earlier, and the loan that this payout clears: neither is lost."""
    savings = total_of(one.amount for one in history.all(events.Benefit) if one.risk in _SAVINGS)
    return savings + (debt_to_set_off(history, way.ends) if way.kind is ExitKind.SURRENDER else ZERO)


def _losses(history: History, way: Departure, amount: Decimal | None) -> Iterator[Step]:
    currency, rules = history.record.currency, history.programme.income
    had = _had_back(history, way)
    if amount is not None and (shortfall := money_received(history) - had - amount) > 0:
        label = "Выплата меньше уплаченных взносов на"
        label = "С учётом прежних выплат и займов вы получите меньше уплаченных взносов на" if had else label
        clause = history.programme.leaving.surrender.value.clause
        clause = way.steps[-1].clause if way.kind is ExitKind.COOLING_OFF else clause
        yield Step(label=label, clause=clause, amount=shortfall, currency=currency)
    for line in cover(history.policy, history.today):
        is_payment = line.risk in _SAVINGS
        label = f"{'Не будет выплаты' if is_payment else 'Прекратится защита'}: {line.risk.label.lower()}"
        yield Step(label=label, clause=line.clause, amount=line.amount, currency=currency)
    if rules is None:
        return
    if any(one.paid is Paid.NEXT_SURVIVAL and one.amount for one in earnings(history)):
        yield Step(label="Начисленный, но не выплаченный доход пропадёт", clause=rules.clause)
    if next_date := income(history.policy, history.today).next_date:
        yield Step(label="Доход больше не начислят; ближайший расчёт", clause=rules.clause, day=next_date)


def better_exit(policy: Policy, on: date) -> BetterExit | None:
    """Compares what does not depend on the market: income is taken to stay as it is today."""
    history, now = policy.history(on), exit_quote(policy, on, _BY_HAND)
    amount = now.at_least if now.amount is None else now.amount
    if now.ends is None or amount is None or standing(history).paid_on is None:
        return None
    way = departure(history, _BY_HAND)
    rises = {row.since for row in table_rows(history)} | {
        add_years(history.record.starts, nil_years(history)[0])
    }
    is_paid_up = standing(history).paid_up_since(on)
    try:
        today = (
            amount
            if way.kind is ExitKind.COOLING_OFF
            else _foreseeable(history, way.ends, ZERO, way.when_overdue)
        )
        for day in sorted(day for day in rises if max(way.ends, on) < day <= (history.record.ends or day)):
            premiums = ZERO if is_paid_up else schedule(history).unpaid_before(day)
            gain = _foreseeable(history, day, premiums, False) - today - premiums
            if gain <= 0:
                continue
            asked = departure(history, _BY_HAND.model_copy(update={"requested": day}))
            in_payout = history.programme.leaving.surrender.in_payout
            if asked.kind is ExitKind.REFUSED and in_payout:
                return None
            return BetterExit(
                day=day,
                amount=amount + gain + premiums,
                gain=gain,
                premiums_until=premiums,
                can_request_now=asked.kind is ExitKind.SURRENDER and asked.ends == day,
                clause=history.programme.leaving.surrender.value.clause,
            )
    except NotKnown:
        pass
    return None


def _foreseeable(history: History, day: date, extra: Decimal, when_overdue: bool) -> Decimal:
    tally = value_before_income(history, day, when_overdue=when_overdue, extra=extra)
    # A floor only gives premiums back, so `extra` could not turn it into a gain.
    raise_to_statutory_refund(tally, history, day)
    return tally.total
