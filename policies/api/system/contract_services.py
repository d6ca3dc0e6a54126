"""The policy system's word on contracts. It is an import, however little it brings."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from django.db import transaction
from django.db.models import Q
from pydantic import ValidationError

from policies.contracts.importing.events import with_references
from policies.contracts.importing.services import contract_upsert
from policies.contracts.importing.stored import stored_contracts
from policies.contracts.models import CABINET, Contract
from policies.contracts.selectors import live_events
from policies.contracts.services import contract_lock
from policies.rules.events import Event
from policies.rules.problems import problems_of
from policies.rules.record import Record, event_data
from portal.accounts.models import User
from portal.audit.services import audit_record
from portal.core.errors import Refusal


@dataclass(frozen=True)
class Receipt:
    id: str
    outcome: str


@transaction.atomic
def events_add(*, contract_id: int, events: Sequence[Event], actor: User, now: datetime) -> list[Receipt]:
    """An event under an id that an import gave before corrects that one."""
    contract = contract_lock(contract_id)
    own = {row.reference for row in contract.events.filter(source__startswith=CABINET)}
    for position, event in enumerate(events):
        if (event.source or "").startswith(CABINET):
            raise Refusal("Так помечаются только записи самого кабинета.", field=f"events.{position}.source")
        if event.id in own:
            raise Refusal(
                "Событие с таким id записано или отменено в кабинете.", field=f"events.{position}.id"
            )
    before = _given_so_far(contract)
    new = _record(contract, [event_data(event) for event in events]).events
    named = {event.id for event in new}
    kept = [data for reference, data in before.items() if reference not in named]
    record = _import(contract, [*kept, *map(event_data, new)], actor=actor, now=now)
    stored = set(live_events().filter(contract=contract).values_list("reference", flat=True))

    def outcome(reference: str, event: Event) -> str:
        if reference not in stored:
            return "merged"
        if reference not in before:
            return "added"
        return "unchanged" if before[reference] == event_data(event) else "corrected"

    return [
        Receipt(reference, outcome(reference, event))
        for reference, event in with_references(record.events)
        if reference in named or reference not in before
    ]


@transaction.atomic
def event_take_back(*, contract_id: int, reference: str, reason: str, actor: User, now: datetime) -> None:
    contract = contract_lock(contract_id)
    given = _given_so_far(contract)
    if contract.events.filter(reference=reference, source__startswith=CABINET).exists():
        raise Refusal("Это событие записано или уже отменено в кабинете: изменить его можно только там.")
    if given.pop(reference, None) is None:
        raise Refusal("У договора нет действующего события с таким id.", field="event_id")
    _import(contract, given.values(), actor=actor, now=now)
    audit_record(
        "contract.event_grounds", subject=contract, actor=actor, at=now, event=reference, reason=reason
    )


def _given_so_far(contract: Contract) -> dict[str, dict[str, Any]]:
    """What a whole import would give: also what staff have reversed here, which it does not bring back."""
    imported = contract.events.exclude(source__startswith=CABINET).exclude(kind="reversal").order_by("pk")
    rows = imported.filter(Q(reversal=None) | Q(reversal__source__startswith=CABINET))
    merged = stored_contracts([contract.number], with_events=True)[contract.number].merged_events()
    return merged | dict(rows.values_list("reference", "data"))


def _record(contract: Contract, events: Collection[dict[str, Any]]) -> Record:
    try:
        return Record.model_validate({**contract.terms, "events": list(events)})
    except ValidationError as error:
        raise Refusal("; ".join(one.message for one in problems_of(error)), field="events") from None


def _import(contract: Contract, events: Collection[dict[str, Any]], *, actor: User, now: datetime) -> Record:
    record = _record(contract, events)
    contract_upsert(record, actor=actor, now=now)
    return record
