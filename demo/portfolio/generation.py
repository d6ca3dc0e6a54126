"""Storing a portfolio. One contract of each pattern is imported and computed; the rest copy its rows."""

from collections.abc import Sequence
from datetime import date, datetime
from typing import Any, TypeVar
from uuid import uuid4

from django.db import transaction
from django.db.models import Model

from demo.guard import require_samples_only
from demo.market import prices_seed
from demo.portfolio.patterns import PATTERNS, holder_of, number_of, record_at
from policies.contracts.importing.services import contract_upsert
from policies.contracts.models import Contract, ContractEvent, Party
from portal.accounts.models import Person
from portal.audit.services import audit_record
from portal.basics.dates import moscow_date
from portal.basics.spelling import name_key, number_key
from portal.deadlines.models import Deadline
from portal.deadlines.selectors import open_deadlines

_BATCH = 500

Row = TypeVar("Row", bound=Model)


def portfolio_generate(*, size: int, now: datetime) -> int:
    """Add those of the first `size` contracts that are missing, and return their count."""
    require_samples_only()
    prices_seed(now=now)
    present = set(Contract.objects.values_list("number", flat=True))
    added = 0
    for pattern in range(min(size, PATTERNS)):
        missing = [
            position for position in range(pattern, size, PATTERNS) if number_of(position) not in present
        ]
        for first in range(0, len(missing), _BATCH):
            _batch_store(missing[first : first + _BATCH], now)
        added += len(missing)
    return added


def _like(row: Row, **changes: Any) -> Row:
    values = {
        field.attname: getattr(row, field.attname) for field in row._meta.fields if not field.primary_key
    }
    return type(row)(**values | changes)


@transaction.atomic
def _batch_store(positions: Sequence[int], now: datetime) -> None:
    model = contract_upsert(record_at(positions[0], moscow_date(now)), sample=True, now=now)[0]
    model.refresh_from_db()
    born = date.fromisoformat(model.terms["holder"]["born"])
    holders = {number_of(position): holder_of(position, born) for position in positions[1:]}
    if not holders:
        return
    person, party = Person.objects.get(contracts=model), model.parties.get()
    people = Person.objects.bulk_create(
        _like(
            person,
            external_id=holder["id"],
            name=holder["name"],
            name_key=name_key(holder["name"]),
            phone=holder["phone"],
            email=holder["email"],
        )
        for holder in holders.values()
    )
    copies = Contract.objects.bulk_create(
        _like(
            model,
            public_id=uuid4(),
            number=number,
            number_key=number_key(number),
            terms=model.terms | {"number": number, "holder": holder},
            holder_id=one.pk,
            insured_id=one.pk,
        )
        for (number, holder), one in zip(holders.items(), people, strict=True)
    )
    Party.objects.bulk_create(
        _like(party, contract_id=copy.pk, person_id=one.pk, phone=one.phone)
        for copy, one in zip(copies, people, strict=True)
    )
    events, deadlines = list(model.events.order_by("pk")), list(open_deadlines(model))
    ContractEvent.objects.bulk_create(
        (_like(event, contract_id=copy.pk) for copy in copies for event in events), batch_size=2000
    )
    Deadline.objects.bulk_create(
        _like(
            deadline,
            subject_id=copy.pk,
            subject_title=str(copy),
            person_id=deadline.person_id and copy.holder_id,
            link=copy.get_absolute_url(),
        )
        for copy in copies
        for deadline in deadlines
    )
    audit_record("contract.samples_copied", subject=model, actor=None, at=now, numbers=list(holders))
