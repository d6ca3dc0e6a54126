"""Issuing yearly statements: by the worker each January, and whenever the holder asks."""

import logging
from datetime import date, datetime, timedelta

from django.db import transaction

from policies.cabinet.models import YearlyStatement
from policies.cabinet.statement_figures import statement_figures, statement_years
from policies.contracts.index import Watch
from policies.contracts.notices import holder_notify
from policies.contracts.selectors import Holding, holding_of
from policies.contracts.services import contract_lock
from policies.rules.answers import Status
from portal.accounts.roles import Role
from portal.basics.dates import DAY, moscow_date
from portal.core.errors import Refusal
from portal.core.jobs import wake
from portal.core.leases import claim_due, waiting_since
from portal.deadlines.services import task_raise, task_settle
from portal.notices.kinds import NoticeKind, notice_kind
from portal.signing.models import Document
from portal.signing.services import document_freeze, pdf_order

logger = logging.getLogger(__name__)

# For this long after the day of issue a statement is still news, and missing figures are worth waiting for.
_SEASON = timedelta(days=30)
_TRIES_BEFORE_TELLING_STAFF = 3

STATEMENT_READY = notice_kind(
    NoticeKind(
        "contract.yearly_statement",
        title="Отчёт за $year год по договору № $contract",
        body=(
            "Готов отчёт на 31 декабря $year года: взносы, страховые суммы, доход и выкупная сумма.\n"
            "Он на странице договора, в разделе «Документы»."
        ),
        sms="$insurer: отчёт за $year год по договору $contract готов, он в кабинете.",
    )
)


def _issue_day(year: int) -> date:
    """After the holidays, when December's bank statements and prices are in."""
    return date(year + 1, 1, 15)


def watch_statements(holding: Holding, status: Status, now: datetime) -> Watch:
    """A year that ended before the contract was loaded, or whose season was missed, is issued only on request."""
    today, contract = moscow_date(now), holding.contract
    year = today.year - 1
    is_owed = moscow_date(contract.created_at).year <= year and year in statement_years(holding.policy, today)
    if is_owed and _issue_day(year) <= today <= _issue_day(year) + _SEASON:
        row, _ = YearlyStatement.objects.get_or_create(contract=contract, year=year)
        if YearlyStatement.objects.filter(pk=row.pk, announced_at=None, next_try_at=None).update(
            next_try_at=now
        ):
            wake("statements")
    runs_this_year = not status.state.is_over or (status.ended and status.since.year == today.year)
    return Watch(
        call_on=[_issue_day(year) if is_owed else None, _issue_day(today.year) if runs_this_year else None]
    )


@transaction.atomic
def statement_issue(*, contract_id: int, year: int, now: datetime) -> Document:
    """The year's one document. Only if its figures have since changed is a corrected one made."""
    contract_lock(contract_id)
    holding = holding_of(contract_id)
    if year not in statement_years(holding.policy, moscow_date(now)):
        raise Refusal("Отчёт бывает только за закончившийся год, в котором договор действовал.")
    row, _ = YearlyStatement.objects.get_or_create(contract_id=contract_id, year=year)
    figures = statement_figures(holding.policy, year)
    basis = figures.model_dump(mode="json")
    if row.document and row.document.basis == basis:
        return row.document
    row.document = document_freeze(
        subject=holding.contract,
        title=f"Отчёт за {year} год по договору № {holding.contract.number}",
        template="cabinet/statement_document.html",
        context={
            "figures": figures,
            "programme": holding.policy.programme,
            "record": holding.policy.history(figures.day).record,
        },
        corrects=row.document,
        basis=basis,
        now=now,
    )
    row.save(update_fields=["document"])
    pdf_order(row.document, now=now)
    return row.document


def oldest_due(now: datetime) -> datetime | None:
    return waiting_since(YearlyStatement.objects.all(), now)


def announce_due(now: datetime) -> int:
    count = 0
    for row in claim_due(YearlyStatement.objects.select_related("contract"), now=now, limit=20):
        count += 1
        try:
            _announce(row, now)
        except Exception as error:
            logger.exception("The statement of contract %s failed", row.contract_id)
            row.try_later(error=type(error).__name__, now=now)
            if row.tries >= _TRIES_BEFORE_TELLING_STAFF:
                task_raise(
                    key=f"yearly-statement:{row.pk}",
                    subject=row.contract,
                    title=f"Не удаётся составить отчёт за {row.year} год по договору № {row.contract.number}",
                    details=f"Ошибка {type(error).__name__}. Попытки продолжаются.",
                    role=Role.ADMINISTRATOR,
                    now=now,
                )
    return count


@transaction.atomic
def _announce(row: YearlyStatement, now: datetime) -> None:
    contract_lock(row.contract_id)
    holding, today = holding_of(row.contract_id), moscow_date(now)
    same_row = YearlyStatement.objects.filter(pk=row.pk)
    if row.year not in statement_years(holding.policy, today):
        same_row.update(next_try_at=None)
    elif (
        today < _issue_day(row.year) + _SEASON and not statement_figures(holding.policy, row.year).is_complete
    ):
        same_row.update(next_try_at=now + DAY, tries=0)
    else:
        statement_issue(contract_id=row.contract_id, year=row.year, now=now)
        holder_notify(STATEMENT_READY, holding.contract, key=row.year, year=str(row.year), now=now)
        same_row.update(next_try_at=None, announced_at=now, last_error="")
    task_settle(key=f"yearly-statement:{row.pk}", now=now)
