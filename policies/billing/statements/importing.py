"""Importing a statement, and seeing beforehand what that would do."""

import hashlib
from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from itertools import chain

from django.conf import settings
from django.db import IntegrityError, transaction

from policies.billing.bank_files.statement import StatementFile, account_number, read_statement
from policies.billing.models import Allocation, BankStatement, StatementLine
from policies.billing.statements.crediting import Verdict, credits_plan
from policies.billing.statements.feed import feed_advance
from policies.billing.statements.lines import lines_of, total_mismatches
from policies.billing.statements.settling import JOB, settle_due
from policies.billing.statements.sorting import batches, lines_sort
from policies.contracts.models import Contract
from policies.contracts.selectors import Holding, ask_each
from policies.rules.tally import total_of
from portal.accounts.models import User
from portal.audit.services import audit_record
from portal.basics.dates import DAY, moscow_date
from portal.core.errors import Refusal
from portal.core.jobs import wake

Direction, State = StatementLine.Direction, StatementLine.State


@dataclass
class StatementReport:
    """The lines of one file. `new` are those that no earlier import has."""

    file: StatementFile
    lines: list[StatementLine]
    new: list[StatementLine]
    earlier_ids: list[int]
    warnings: list[str]
    statement: BankStatement | None = None

    @property
    def incoming(self) -> list[StatementLine]:
        return [line for line in self.lines if line.direction == Direction.IN]

    @property
    def incoming_total(self) -> Decimal:
        return total_of(line.amount for line in self.incoming)

    def summary(self) -> dict[str, object]:
        states = Counter(str(line.state) for line in self.new)
        return {
            "documents": len(self.lines),
            "total": str(total_of(line.amount for line in self.lines)),
            "incoming": len(self.incoming),
            "incoming_total": str(self.incoming_total),
            "matched": states[State.CREDITED] + states[State.KNOWN] + states[State.AWAITING_RATE],
            "duplicates": len(self.earlier_ids),
            "states": dict(states),
            "warnings": self.warnings,
        }


def _our_accounts(named: Collection[str]) -> set[str]:
    ours = {account_number(account) for account in named or settings.OUR_ACCOUNTS}
    if not ours:
        raise Refusal("Неизвестно, какой счёт наш: задайте bank.account в brand.yaml или укажите --account.")
    return ours


def _read(content: bytes, ours: Collection[str], now: datetime) -> StatementReport:
    file = read_statement(content)
    lines, earlier = lines_of(file, ours), dict[str, int]()
    for batch in batches([line.fingerprint for line in lines]):
        earlier.update(StatementLine.objects.filter(fingerprint__in=batch).values_list("fingerprint", "pk"))
    new = [line for line in lines if line.fingerprint not in earlier]
    lines_sort(new, ours)
    warnings = [*file.warnings, *total_mismatches(file)]
    if foreign := [account for account in file.accounts if account not in ours]:
        warnings.append(
            f"Счёт {', '.join(foreign)} не значится среди наших: поступления на него не зачисляются."
        )
    if any(line.state == State.NOT_EXECUTED for line in lines):
        warnings.append("В файле поручения без отметки об исполнении: они ничего не подтверждают.")
    if any(line.moved_on > moscow_date(now) for line in lines):
        warnings.append("В файле есть документы с датой позже сегодняшней.")
    return StatementReport(file, lines, new, list(earlier.values()), warnings)


def statement_preview(content: bytes, *, now: datetime, accounts: Collection[str] = ()) -> StatementReport:
    """Each new line has the state that importing would give it. Nothing is written or locked."""
    report = _read(content, _our_accounts(accounts), now)
    by_contract = defaultdict(list)
    for line in report.new:
        if line.order_id:
            line.state = State.PAYOUT if line.direction == Direction.OUT else State.RETURNED_PAYOUT
        elif line.contract_id:
            by_contract[line.contract_id].append(line)

    def plan(holding: Holding) -> list[Verdict]:
        return credits_plan(holding, sorted(by_contract[holding.contract.pk], key=lambda line: line.moved_on))

    for batch in batches(list(by_contract)):
        plans, failed = ask_each(Contract.objects.filter(pk__in=batch), plan)
        for verdict in chain(*plans):
            verdict.line.state, verdict.line.reason = verdict.state, verdict.reason
        report.warnings.extend(
            f"Договор № {contract.number} не удаётся рассчитать: его строки подождут, пока сбой не устранят."
            for contract in failed
        )
    return report


def statement_import(
    content: bytes,
    *,
    name: str,
    actor: User | None,
    now: datetime,
    accounts: Collection[str] = (),
    wait: bool = True,
) -> StatementReport:
    """The lines are stored at once, then settled. Without `wait`, a worker settles all but the first few."""
    ours = _our_accounts(accounts)
    statement = {
        "file_name": name[-255:],
        "sha256": hashlib.sha256(content).hexdigest(),
        "imported_by": actor,
    }
    try:
        report = _store(_read(content, ours, now), BankStatement(**statement), ours, now)
    except IntegrityError:
        # Another import stored some of the same lines meanwhile; this time they are duplicates.
        report = _store(_read(content, ours, now), BankStatement(**statement), ours, now)
    while settle_due(now) and wait:
        pass
    feed_advance(now=now)
    if not wait:
        wake(JOB)
    _reread_states([line for line in report.new if line.state == State.NEW])
    return report


@transaction.atomic
def _store(
    report: StatementReport, statement: BankStatement, ours: Collection[str], now: datetime
) -> StatementReport:
    file = report.file
    statement.accounts = [account for account in file.accounts if account in ours]
    statement.first_day, statement.last_day = file.first_day, file.last_day
    if file.last_day and file.balances and not report.warnings:
        # The day on which a statement was made was not over yet.
        statement.complete_to = min(file.last_day, min(file.created_on or date.max, moscow_date(now)) - DAY)
    statement.documents, statement.duplicates = len(report.lines), len(report.earlier_ids)
    statement.incoming_total, statement.warnings, statement.imported_at = (
        report.incoming_total,
        report.warnings,
        now,
    )
    statement.save()
    for line in report.new:
        line.next_try_at = now if line.state == State.NEW else None
    StatementLine.objects.bulk_create(report.new, batch_size=1000)
    shown = BankStatement.lines.through
    for batch in batches([*report.earlier_ids, *(line.pk for line in report.new)]):
        shown.objects.bulk_create(shown(bankstatement=statement, statementline_id=pk) for pk in batch)
    Allocation.objects.bulk_create(
        Allocation(line=line, kind=line.state, amount=line.amount, note=line.reason, made_at=now)
        for line in report.new
        if line.state == State.SET_ASIDE and line.amount
    )
    audit_record(
        "statement.imported",
        subject=statement,
        actor=statement.imported_by,
        at=now,
        sha256=statement.sha256,
        incoming_total=statement.incoming_total,
    )
    report.statement = statement
    return report


def _reread_states(lines: Sequence[StatementLine]) -> None:
    for batch in batches(lines):
        states = dict(
            StatementLine.objects.filter(pk__in=[one.pk for one in batch]).values_list("pk", "state")
        )
        for line in batch:
            line.state = states[line.pk]
