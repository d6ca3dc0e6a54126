"""Money for a known contract: what event it makes, and whether the contract has it already."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from policies.billing.models import Allocation, StatementLine
from policies.contracts.importing.events import NEARBY, RATE_SLACK
from policies.contracts.models import CABINET
from policies.contracts.selectors import Holding
from policies.rules import engine
from policies.rules.events import LoanRepayment, Payment, TopUp
from policies.rules.exchange import from_roubles
from policies.rules.tally import NotKnown
from portal.basics.spelling import format_short_date

Receipt = Payment | TopUp | LoanRepayment
State = StatementLine.State

SOURCE = f"{CABINET}:bank"
_LOAN = re.compile(r"\bза[йеё]м(а|у|ом|е)?\b", re.I)
_TOP_UP = re.compile(r"\bдоп\w*\.? ?(страхов\w+ )?(взнос|преми)", re.I)


@dataclass(frozen=True)
class Verdict:
    """With `CREDITED`, `event` is to be recorded; with `KNOWN`, it is the one already there."""

    line: StatementLine
    state: str
    reason: str = ""
    event: Receipt | None = None


def receipt_event(
    kind: str, *, reference: str, day: date, amount: Decimal, roubles: Decimal | None
) -> Receipt:
    if kind == "payment":
        return Payment(id=reference, date=day, amount=amount, amount_rub=roubles)
    return (TopUp if kind == "top_up" else LoanRepayment)(id=reference, date=day, amount=amount)


def converted(holding: Holding, line: StatementLine, roubles: Decimal) -> Decimal:
    """At the rate of the day on which the payer sent it, which is the rate that they were quoted."""
    day = min(line.written_on, line.moved_on)
    return from_roubles(holding.policy.history(day), roubles, day)


def unclaimed_receipts(holding: Holding) -> list[Receipt]:
    """Payments that the policy system or staff reported, and that no line has been tied to.

    A card payment is not among them: it reaches the bank only inside the acquirer's settlement.
    """
    tied = Allocation.objects.filter(contract=holding.contract, reversed_at=None)
    claimed = set(tied.values_list("reference", flat=True))
    rows = [
        row
        for row in holding.events
        if row.reference not in claimed and (row.source in (CABINET, SOURCE) or not row.is_own)
    ]
    named = (row.event.model_copy(update={"id": row.reference}) for row in rows)
    return [event for event in named if isinstance(event, Receipt)]


def _roubles_of(holding: Holding, event: Receipt) -> Decimal | None:
    if holding.record.currency == "RUB":
        return event.amount
    return event.amount_rub if isinstance(event, Payment) else None


def look_alikes(
    holding: Holding, line: StatementLine, known: Sequence[Receipt], *, roubles: Decimal, amount: Decimal
) -> list[Receipt]:
    """The known payments that could be this one, the likeliest first."""
    first, last = sorted((line.written_on, line.moved_on))
    found = [
        event
        for event in known
        if first - NEARBY <= event.date <= last + NEARBY
        and (
            _roubles_of(holding, event) == roubles
            or (_roubles_of(holding, event) is None and abs(event.amount - amount) <= amount * RATE_SLACK)
        )
    ]
    return sorted(found, key=lambda event: abs(event.date - line.moved_on))


def credits_plan(holding: Holding, lines: Sequence[StatementLine]) -> list[Verdict]:
    known, verdicts = unclaimed_receipts(holding), []
    unknown: list[tuple[StatementLine, Decimal]] = []
    for line in lines:
        try:
            amount = converted(holding, line, line.amount)
        except NotKnown as missing:
            waits = not holding.policy.programme.exchange.contract_rate_only
            state = State.AWAITING_RATE if waits else State.UNMATCHED
            verdicts.append(Verdict(line, state, f"Не пересчитать в валюту договора: {missing}."))
            continue
        first, last = sorted((line.written_on, line.moved_on))
        alike = look_alikes(holding, line, known, roubles=line.amount, amount=amount)
        if same := next((event for event in alike if first <= event.date <= last), None):
            known.remove(same)
            verdicts.append(Verdict(line, State.KNOWN, event=same))
        else:
            unknown.append((line, amount))
    # Only now, so that a payment which another line accounts for casts no doubt on this one.
    return verdicts + [_new_money(holding, line, amount, known) for line, amount in unknown]


def _new_money(holding: Holding, line: StatementLine, amount: Decimal, known: Sequence[Receipt]) -> Verdict:
    contract, kind = f"договору № {holding.contract.number}", "payment"
    if alike := look_alikes(holding, line, known, roubles=line.amount, amount=amount):
        reason = f"По {contract} уже учтён такой же платёж от {format_short_date(alike[0].date)}. Это он?"
        return Verdict(line, State.UNMATCHED, reason)
    if not amount:
        return Verdict(line, State.UNMATCHED, "В валюте договора сумма меньше одного цента.")
    if _TOP_UP.search(line.purpose):
        return Verdict(line, State.UNMATCHED, f"Похоже на дополнительный взнос по {contract}: он согласован?")
    if _LOAN.search(line.purpose):
        kind = "loan_repayment"
        if amount > engine.loan(holding.policy, line.moved_on).debt:
            return Verdict(line, State.UNMATCHED, f"Платёж по займу больше долга по {contract}.")
    roubles = None if holding.record.currency == "RUB" else line.amount
    event = receipt_event(
        kind, reference=f"bank:{line.fingerprint}", day=line.moved_on, amount=amount, roubles=roubles
    )
    return Verdict(line, State.CREDITED, event=event)
