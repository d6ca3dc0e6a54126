"""What each new line is, going by its text. Nothing is written here."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import TypeVar

from django.conf import settings

from policies.billing.models import PaymentOrder, StatementLine
from policies.billing.statements.numbers import Certainty, Mention, Purpose, the_one_number
from policies.contracts.models import Contract

Item = TypeVar("Item")
Direction, State = StatementLine.Direction, StatementLine.State

_BATCH = 500
_ACQUIRER = re.compile(r"юмани|юmoney|yoomoney|юkassa|юкасс|yookassa|яндекс\W?деньги", re.I)
_SETTLEMENT = re.compile(r"реестр|эквайринг|юkassa|юкасс|yookassa", re.I)
# «Возврат займа» is the holder repaying a loan.
_RETURN = re.compile(r"\bвозвр(?!\w*\.? (?:\w+ ){0,2}за[йе]м)", re.I)
_ORDER_TAG = re.compile(r"\bID\d+P\b", re.I)
_OTHER_CURRENCIES = ("840", "978", "156")


def batches(items: Sequence[Item], size: int = _BATCH) -> Iterator[Sequence[Item]]:
    return (items[start : start + size] for start in range(0, len(items), size))


def contracts_by_key(keys: Iterable[str]) -> dict[str, dict[str, int]]:
    """For each key that is a contract's: the ids by number."""
    found: dict[str, dict[str, int]] = defaultdict(dict)
    for batch in batches(sorted(set(keys)), 5000):
        rows = Contract.objects.filter(number_key__in=batch).values_list("number_key", "number", "pk")
        for key, number, pk in rows:
            found[key][number] = pk
    return dict(found)


def lines_sort(lines: Sequence[StatementLine], ours: Collection[str]) -> None:
    """Give each its state. One left NEW has a `contract`, and perhaps an `order`, to be settled with."""
    for batch in batches(lines):
        _sort_debits([line for line in batch if line.direction == Direction.OUT])
        _sort_receipts([line for line in batch if line.direction == Direction.IN], ours)


def _sort_debits(lines: Sequence[StatementLine]) -> None:
    orders = defaultdict(list)
    for order in PaymentOrder.objects.filter(
        account__in={line.payee_account for line in lines}
    ).select_related("payout"):
        orders[order.account].append(order)
    for line in lines:
        candidates = [one for one in orders[line.payee_account] if one.date <= line.moved_on]
        same_amount = [one for one in candidates if one.amount == line.amount]
        found = (
            [one for one in candidates if _is_tagged(line, one)]
            or [
                one for one in same_amount if one.number and one.number.lstrip("0") == line.number.lstrip("0")
            ]
            # Sent by other means and marked paid with no number.
            or [one for one in same_amount if not one.number and one.debited_on == line.moved_on]
        )
        line.state = State.OTHER_DEBIT
        if len(found) == 1:
            _point_at(line, found[0])


def _is_tagged(line: StatementLine, order: PaymentOrder) -> bool:
    return bool(order.file_id) and order.tag in line.purpose.upper()


def _point_at(line: StatementLine, order: PaymentOrder) -> None:
    line.state, line.order, line.contract_id = State.NEW, order, order.payout.contract_id


def returnable_orders(line: StatementLine) -> list[PaymentOrder]:
    found = PaymentOrder.objects.filter(
        amount=line.amount, date__lte=line.moved_on, state__in=PaymentOrder.LIVE
    )
    return list(found.select_related("payout__contract").order_by("-pk"))


def _sort_return(line: StatementLine) -> None:
    """A return often repeats our own purpose, contract number and all: it is never a premium."""
    orders = returnable_orders(line)
    numbers = re.findall(r"(?:№|\bn|\bп/?п|поручени\w+)[\s.№]*0*(\d+)(?![\d/-])", line.purpose, re.I)
    found = [one for one in orders if _is_tagged(line, one)]
    if not _ORDER_TAG.search(line.purpose):
        from_payee = [one for one in orders if one.account in (line.payer_account + " " + line.purpose)]
        found = [
            one
            for one in orders
            if one.number in numbers and (one in from_payee or f"{one.date:%d.%m.%Y}" in line.purpose)
        ] or [one for one in from_payee if not numbers]
    if len(found) == 1:
        _point_at(line, found[0])
    else:
        line.state, line.reason = State.UNMATCHED, "Похоже на возврат, но поручение не определено."


def _sort_receipts(lines: Sequence[StatementLine], ours: Collection[str]) -> None:
    purposes = [Purpose(line.purpose) for line in lines]
    contracts = contracts_by_key(span.key for purpose in purposes for span in purpose.spans)
    numbers = {key: list(ids) for key, ids in contracts.items()}
    ids = {number: pk for some in contracts.values() for number, pk in some.items()}
    for line, purpose in zip(lines, purposes, strict=True):
        mentions = purpose.mentions(numbers)
        number = the_one_number(mentions)
        from_acquirer = line.payer_inn in settings.ACQUIRER_INNS or _ACQUIRER.search(line.payer_name)
        is_settlement = from_acquirer and _SETTLEMENT.search(line.purpose)
        if not line.amount:
            line.state, line.reason = State.SET_ASIDE, "Нулевая сумма."
        elif line.payer_account in ours:
            line.state, line.reason = State.SET_ASIDE, "Перевод между своими счетами."
        elif _ORDER_TAG.search(line.purpose) or (_RETURN.search(line.purpose) and not is_settlement):
            _sort_return(line)
        elif is_settlement or (from_acquirer and not number):
            line.state = State.SET_ASIDE
            line.reason = "Перечисление от ЮKassa: платежи в его составе зачисляются по одному."
        elif from_acquirer:
            line.state, line.reason = (
                State.UNMATCHED,
                "Платёж от ЮKassa: возможно, он уже зачислен как оплата картой.",
            )
        elif line.payee_account[5:8] in _OTHER_CURRENCIES:
            line.state, line.reason = State.UNMATCHED, "Поступление на валютный счёт: сумма не в рублях."
        elif number:
            line.state, line.contract_id = State.NEW, ids[number]
        else:
            line.state, line.reason = State.UNMATCHED, _why_unmatched(mentions)


def _why_unmatched(mentions: Sequence[Mention]) -> str:
    rivals = [one.number for one in mentions if one.certainty > Certainty.FAINT]
    if len(rivals) > 1:
        return f"Подходит несколько договоров: {', '.join(rivals)}."
    if mentions:
        return f"Похоже на договор № {mentions[0].number}, но это может быть часть другого номера."
    return "В назначении нет номера известного нам договора."
