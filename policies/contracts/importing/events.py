"""Reconciling a record's events with the stored ones. An import corrects only what imports gave."""

import hashlib
import json
from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import datetime

from policies.contracts.models import CABINET, IMPORT, Contract, ContractEvent
from policies.contracts.services import event_row, reversal_row
from policies.rules.events import Event
from policies.rules.record import event_data


def _with_references(events: Sequence[Event]) -> Iterator[tuple[str, Event]]:
    """An event with no id is known by its content; identical ones are numbered, so both count."""
    seen: Counter[str] = Counter()
    for event in events:
        content = hashlib.sha256(json.dumps(event_data(event), sort_keys=True).encode()).hexdigest()[:24]
        seen[content] += 1
        yield event.id or f"{content}:{seen[content]}", event


def _essence(event: Event) -> tuple[object, ...]:
    return event.kind, event.date, getattr(event, "amount", None), getattr(event, "risk", None)


def event_changes(
    contract: Contract, events: Sequence[Event], stored: Sequence[ContractEvent], *, now: datetime
) -> list[ContractEvent]:
    """The rows to add, reversals first. `stored` is every row of the contract, reversed ones too."""
    given = dict(_with_references(events))
    reversed_ids = {row.reverses_id for row in stored}
    live = {row.reference: row for row in stored if not row.reverses_id and row.pk not in reversed_ids}
    # What the cabinet recorded or reversed stays as the cabinet left it.
    settled_here = {row.reference for row in stored if row.is_own}
    # The policy system reports, under its own id or none, what staff have already entered here.
    entered_here = Counter(
        _essence(row.event) for name, row in live.items() if row.is_own and name not in given
    )

    changes = [
        reversal_row(row, source=IMPORT, reason="Исправлено загрузкой", now=now)
        for name, row in live.items()
        if name not in settled_here and (name not in given or event_data(given[name]) != row.data)
    ]
    corrected = {row.reference for row in changes}
    for name, event in given.items():
        if name in settled_here or (name in live and name not in corrected):
            continue
        if entered_here[_essence(event)] and not (event.source or "").startswith(CABINET):
            entered_here[_essence(event)] -= 1
        else:
            changes.append(event_row(contract, event, reference=name, source=event.source or IMPORT, now=now))
    return changes
