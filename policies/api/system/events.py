"""A contract's events, one or a few at a time."""

import datetime as dt
from functools import partial
from typing import Annotated, Literal
from uuid import UUID

from pydantic import Field
from rest_framework.request import Request

from policies.api.frame.lists import Page, PageQuery
from policies.api.frame.operations import Operation
from policies.api.frame.shapes import Input, Output, with_example
from policies.api.models import Scope
from policies.api.system.contract_services import event_take_back, events_add
from policies.api.system.contracts import ContractView, contract_with
from policies.api.system.records import FewEvents
from policies.api.system.texts import Line
from policies.contracts.history import tells_of_health
from policies.contracts.models import ContractEvent
from policies.rules.events import Event, HospitalStay


class EventEntry(Output):
    id: str
    """What a reversal names. For an event that was given no id, it follows from the content."""
    source: str
    """Begins with `cabinet` for what the cabinet itself recorded."""
    recorded_at: dt.datetime
    event: Event | None
    """Null for a reversal, and where it is `withheld`."""
    is_reversal: bool
    """Of the event with this `id`."""
    withheld: bool
    """It may tell of someone's health, and the key lacks the `medical` scope."""

    @classmethod
    def of(cls, row: ContractEvent, *, medical: bool) -> "EventEntry":
        event = None if row.reverses_id else row.event
        withheld = (
            not medical and event is not None and (tells_of_health(event) or isinstance(event, HospitalStay))
        )
        return cls(
            id=row.reference,
            source=row.source,
            recorded_at=row.recorded_at,
            event=None if withheld else event,
            is_reversal=event is None,
            withheld=withheld,
        )


class EventPage(Page[EventEntry]):
    pass


class NewEvents(Input):
    model_config = with_example(
        {"events": [{"date": "2025-12-31", "kind": "reserve", "id": "reserve-2025", "amount": "412000.00"}]}
    )

    events: Annotated[list[Event], Field(min_length=1), FewEvents]


class EventReceipt(Output):
    id: str
    outcome: Literal["added", "corrected", "unchanged", "merged"]
    """`merged`: the cabinet had recorded the same thing, say from a bank statement, and it counts once."""


class EventReceipts(Output):
    events: list[EventReceipt]
    """In date order."""


class EventReversal(Input):
    model_config = with_example({"event_id": "reserve-2025", "reason": "Резерв посчитан по другому договору"})

    event_id: Annotated[str, Field(min_length=1, max_length=120)]
    reason: Line


class Events(ContractView):
    @Operation(
        "list_events",
        "List a contract's events",
        query=PageQuery,
        answer=EventPage,
        scope=Scope.CONTRACTS_READ,
    )
    def get(self, request: Request, contract_id: UUID, query: PageQuery) -> EventPage:
        """In the order of recording, with reversed events and their reversals."""
        contract = contract_with(contract_id)
        self.audit("api.opened", contract, of="events")
        return EventPage.of(contract.events.all(), query, partial(EventEntry.of, medical=self.sees_medical))

    @Operation("add_events", "Add events", body=NewEvents, answer=EventReceipts, scope=Scope.CONTRACTS_WRITE)
    def post(self, request: Request, contract_id: UUID, body: NewEvents) -> EventReceipts:
        """The other events stay. One under an id that you gave before corrects it; one with no id is always new.

        An ending or a benefit holds the matching application or payout in the cabinet, as in an import.
        """
        receipts = events_add(
            contract_id=contract_with(contract_id).pk, events=body.events, actor=self.key.user, now=self.now
        )
        return EventReceipts.model_validate({"events": receipts})


class Reversals(ContractView):
    @Operation("reverse_event", "Reverse an event", body=EventReversal, scope=Scope.CONTRACTS_WRITE)
    def post(self, request: Request, contract_id: UUID, body: EventReversal) -> None:
        """Only one that came by the API or an import."""
        event_take_back(
            contract_id=contract_with(contract_id).pk,
            reference=body.event_id,
            reason=body.reason,
            actor=self.key.user,
            now=self.now,
        )
