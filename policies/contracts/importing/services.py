from collections.abc import Iterable
from datetime import datetime
from typing import Any

from django.db import transaction

from policies.contracts.editions import edition_for
from policies.contracts.importing.bulk import drafts_import
from policies.contracts.importing.drafts import RecordDraft
from policies.contracts.importing.people import FIELDS, People, Someone
from policies.contracts.importing.plans import Plan, plan_of
from policies.contracts.importing.report import ImportReport, Outcome
from policies.contracts.importing.stored import stored_contracts
from policies.contracts.index import contract_refresh
from policies.contracts.models import Contract, ContractEvent, EarlierTerms, Party
from policies.contracts.services import contract_lock
from policies.rules.record import Record
from portal.accounts.models import Person, User
from portal.audit.services import audit_record
from portal.basics.spelling import number_key


def contracts_import(
    rows: Iterable[tuple[int, Any]],
    *,
    now: datetime,
    report: ImportReport | None = None,
    dry_run: bool = False,
    sample: bool = False,
    actor: User | None = None,
) -> ImportReport:
    """All or nothing: one bad row stops the file, and every bad row is listed. Call it outside a transaction."""
    report = report or ImportReport()
    drafts = (RecordDraft(row, data) for row, data in rows)
    drafts_import(drafts, report=report, dry_run=dry_run, sample=sample, actor=actor, now=now)
    return report


@transaction.atomic
def contract_upsert(
    record: Record, *, now: datetime, sample: bool = False, actor: User | None = None
) -> tuple[Contract, Outcome]:
    """Add or update one contract by its number. A record with no `events` key leaves the events alone."""
    number, stored = record.number, None
    if known_id := Contract.objects.filter(number=number).values_list("pk", flat=True).first():
        contract = contract_lock(known_id)
        stored = stored_contracts([number], with_events=True)[number]
    else:
        contract = Contract(number=number, number_key=number_key(number), sample=sample, created_at=now)
    plan = plan_of(record, stored, contract=contract, now=now)
    if plan.terms_changed:
        _terms_save(contract, plan, now)
    ContractEvent.objects.bulk_create(plan.events)
    plan.merges_save()
    plan.sequel.perform(contract, now)
    if plan.outcome != "unchanged":
        audit_record("contract.imported", subject=contract, actor=actor, at=now, **plan.audit_details())
        contract_refresh(contract, now=now)
    return contract, plan.outcome


def person_create(person: Someone) -> int:
    return Person.objects.create(**{field: getattr(person, field) for field in FIELDS}).pk


def _terms_save(contract: Contract, plan: Plan, now: datetime) -> None:
    people = People(person_create)
    people.learn([(plan.record, plan.stored)])
    plan.link(people)
    for person_id, changed in people.changes.items():
        Person.objects.filter(pk=person_id).update(**changed)
    if plan.stored:
        EarlierTerms.objects.create(contract=contract, terms=contract.terms, replaced_at=now)
        contract.parties.all().delete()
    contract.terms, contract.edition = plan.terms, edition_for(plan.record, now=now)
    contract.holder_id, contract.insured_id = plan.holder_and_insured()
    contract.save()
    Party.objects.bulk_create(Party(contract=contract, **link._asdict()) for link in plan.links)
