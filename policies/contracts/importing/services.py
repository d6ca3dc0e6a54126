import logging
from collections.abc import Iterable
from datetime import datetime
from typing import Any, Literal

from django.db import transaction
from pydantic import ValidationError

from policies.contracts.editions import catalogue, edition_for
from policies.contracts.importing.events import event_changes
from policies.contracts.importing.people import parties_link
from policies.contracts.importing.report import ImportReport, Remark
from policies.contracts.index import contract_refresh
from policies.contracts.models import Contract, ContractEvent, EarlierTerms
from policies.contracts.services import contract_lock
from policies.rules import engine
from policies.rules.catalogue import UnknownProgramme
from policies.rules.problems import problems_of
from policies.rules.record import Record
from portal.accounts.models import User
from portal.audit.services import audit_record
from portal.basics.spelling import number_key

logger = logging.getLogger(__name__)


def contracts_import(
    rows: Iterable[tuple[int, Any]],
    *,
    now: datetime,
    report: ImportReport | None = None,
    dry_run: bool = False,
    sample: bool = False,
) -> ImportReport:
    """All or nothing: one bad row stops the file, and every bad row is listed."""
    report = report or ImportReport()
    records = _checked(rows, report)
    if report.errors:
        return report
    with transaction.atomic():
        for record in records:
            outcome = contract_upsert(record, sample=sample, now=now)[1]
            setattr(report, outcome, getattr(report, outcome) + 1)
        transaction.set_rollback(dry_run)
    return report


def _checked(rows: Iterable[tuple[int, Any]], report: ImportReport) -> list[Record]:
    records, first_rows = [], dict[str, int]()
    for row, data in rows:
        try:
            record = Record.model_validate(data)
            programme = catalogue().programme_for(record)
        except ValidationError as error:
            report.errors += [Remark(row, problem.field, problem.message) for problem in problems_of(error)]
            continue
        except UnknownProgramme as error:
            report.errors.append(Remark(row, "programme", str(error)))
            continue
        if (first := first_rows.setdefault(record.number, row)) != row:
            report.errors.append(Remark(row, "number", f"договор {record.number} уже был в записи {first}"))
        if not (record.holder and record.holder.phone and (record.holder.born or record.holder.company)):
            report.warnings.append(
                Remark(row, "holder", "без телефона и даты рождения кабинет не подключить")
            )
        for step in engine.eligibility_warnings(engine.Policy(record, programme)):
            report.warnings.append(
                Remark(row, "", f"{step.label} {step.value}".strip() + f" ({step.clause})")
            )
        records.append(record)
    return records


@transaction.atomic
def contract_upsert(
    record: Record, *, now: datetime, sample: bool = False, actor: User | None = None
) -> tuple[Contract, Literal["created", "updated", "unchanged"]]:
    """Add or update one contract by its number. A record with no `events` key leaves the events alone."""
    terms = record.as_data()
    del terms["events"]
    known_id = Contract.objects.filter(number=record.number).values_list("pk", flat=True).first()
    contract = (
        contract_lock(known_id)
        if known_id
        else Contract(
            number=record.number, number_key=number_key(record.number), sample=sample, created_at=now
        )
    )
    terms_changed = contract.terms != terms
    if terms_changed:
        if known_id:
            EarlierTerms.objects.create(contract=contract, terms=contract.terms, replaced_at=now)
        contract.terms, contract.edition = terms, edition_for(record, now=now)
        contract.save()
        parties_link(contract, record, now=now)
    changes = []
    if "events" in record.model_fields_set:
        changes = event_changes(contract, record.events, list(contract.events.order_by("pk")), now=now)
        ContractEvent.objects.bulk_create(changes)
    if not terms_changed and not changes:
        return contract, "unchanged"
    audit_record(
        "contract.imported", subject=contract, actor=actor, at=now, terms=terms_changed, events=len(changes)
    )
    contract_refresh(contract, now=now)
    return contract, "updated" if known_id else "created"
