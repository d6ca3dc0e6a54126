"""A file's documents as lines: their direction, their identity, and whether they add up."""

import hashlib
from collections import Counter
from collections.abc import Collection, Iterator

from policies.billing.bank_files.statement import Document, Side, StatementFile
from policies.billing.models import StatementLine
from policies.rules.tally import total_of
from portal.basics.money import format_money
from portal.basics.spelling import name_key, number_key

Direction, State = StatementLine.Direction, StatementLine.State


def lines_of(file: StatementFile, ours: Collection[str]) -> list[StatementLine]:
    """Not saved. Those that need no sorting have their state already."""
    seen: Counter[str] = Counter()
    lines = []
    for document in file.documents:
        direction, state = _direction(document, file, ours)
        identity = _identity(document, state or direction)
        seen[identity] += 1
        days = (document.credited_on, document.debited_on)
        first, second = days if direction == Direction.IN else days[::-1]
        payer, payee = document.payer, document.payee
        lines.append(
            StatementLine(
                fingerprint=f"{identity}:{seen[identity]}",
                direction=direction,
                state=state,
                number=document.number,
                written_on=document.written_on,
                moved_on=first or second or document.written_on,
                amount=document.amount,
                payer_name=payer.name,
                payer_inn=payer.inn,
                payer_account=_account(payer, ours),
                payee_name=payee.name,
                payee_account=_account(payee, ours),
                purpose=document.purpose,
                search_key=name_key(f"{payer.name} {payee.name} {document.purpose}"),
            )
        )
    return lines


def _holds(side: Side, accounts: Collection[str]) -> bool:
    return any(account in accounts for account in side.accounts)


def _account(side: Side, ours: Collection[str]) -> str:
    return max(side.accounts, key=lambda account: account in ours, default="")


def _direction(document: Document, file: StatementFile, ours: Collection[str]) -> tuple[str, str]:
    if _holds(document.payee, ours):
        return Direction.IN, ""
    if _holds(document.payer, ours):
        # Our own file of orders, uploaded by mistake, must confirm nothing.
        executed = document.debited_on or document.credited_on or file.balances
        return (Direction.OUT, "") if executed else (Direction.NEITHER, State.NOT_EXECUTED)
    if file.accounts and set(file.accounts) <= set(ours):
        if document.credited_on and not document.payee.accounts:
            return Direction.IN, ""
        if document.debited_on and not document.payer.accounts:
            return Direction.OUT, ""
    return Direction.NEITHER, State.FOREIGN


def _identity(document: Document, standing: str) -> str:
    """The same in any encoding or spacing. A document once taken for another's is new when it is ours."""
    parts = [
        standing,
        *(next(iter(side.accounts), "") for side in (document.payer, document.payee)),
        document.number.lstrip("0"),
        document.written_on.isoformat(),
        str(document.amount),
        number_key(document.purpose),
    ]
    return hashlib.sha256("\n".join(parts).encode()).hexdigest()[:32]


def total_mismatches(file: StatementFile) -> Iterator[str]:
    for account in dict.fromkeys(balance.account for balance in file.balances):
        balances = [one for one in file.balances if one.account == account]
        named = [account] if account else file.accounts
        alone = len(file.accounts) == 1
        received = total_of(
            one.amount
            for one in file.documents
            if _holds(one.payee, named) or (alone and one.credited_on and not one.payee.accounts)
        )
        spent = total_of(
            one.amount
            for one in file.documents
            if _holds(one.payer, named) or (alone and one.debited_on and not one.payer.accounts)
        )
        for what, found, parts in (
            ("поступления", received, [one.received for one in balances]),
            ("списания", spent, [one.spent for one in balances]),
        ):
            stated = [part for part in parts if part is not None]
            if stated and total_of(stated) != found:
                yield (
                    f"Итоги не сходятся по счёту {account}: {what} по данным банка — "
                    f"{format_money(total_of(stated))}, а по документам — {format_money(found)}."
                )
