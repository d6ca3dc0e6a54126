import logging
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from datetime import date
from typing import Any, TypeVar
from uuid import UUID

from django.db import Error as DatabaseError
from django.db.models import QuerySet, Subquery
from django.http import Http404

from policies.contracts.editions import programme_of
from policies.contracts.models import Contract, ContractEvent, Party, PaymentFeed
from policies.market.selectors import market_of, working_calendar
from policies.rules import engine
from policies.rules.engine import Policy
from policies.rules.record import Record
from portal.accounts.activation import Candidate
from portal.accounts.models import Person
from portal.basics.spelling import number_key
from portal.core.prepared import Prepared

logger = logging.getLogger(__name__)

Answer = TypeVar("Answer")


@dataclass(frozen=True)
class Holding:
    """A stored contract with everything that the engine needs to answer about it."""

    contract: Contract
    policy: Policy
    # The events in force, as rows.
    events: tuple[ContractEvent, ...]

    @property
    def record(self) -> Record:
        return self.policy.record

    def policy_without(self, reference: str) -> Policy:
        """As if the event with this id had not been recorded."""
        events = tuple(event for event in self.record.events if event.id != reference)
        if len(events) == len(self.record.events):
            return self.policy
        return replace(self.policy, record=self.record.model_copy(update={"events": events}))


def live_events() -> QuerySet[ContractEvent]:
    # Not `reverses=None`: SQLite would take that column's index, and scan every contract's events.
    return ContractEvent.objects.filter(reversal=None).exclude(kind="reversal").order_by("date", "pk")


_events_of = Prepared(lambda contract: live_events().filter(contract=contract))


def events_by_contract(contracts: Iterable[Contract]) -> dict[int, list[ContractEvent]]:
    events, ids = defaultdict(list), [contract.pk for contract in contracts]
    for row in _events_of(*ids) if len(ids) == 1 else live_events().filter(contract__in=ids):
        events[row.contract_id].append(row)
    return events


def record_of(contract: Contract, events: Iterable[ContractEvent]) -> Record:
    return Record.model_validate({**contract.terms, "events": [row.data for row in events]})


def _with_people(contracts: QuerySet[Contract]) -> QuerySet[Any]:
    feed = Subquery(PaymentFeed.objects.values("complete_to")[:1])
    return contracts.select_related("holder__user", "insured").annotate(feed_complete_to=feed)


_by_id = Prepared(lambda pk: _with_people(Contract.objects.filter(pk=pk)))
_by_holder = Prepared(lambda holder: _with_people(Contract.objects.filter(holder=holder).order_by("pk")))
_by_holder_and_address = Prepared(
    lambda holder, public_id: _with_people(Contract.objects.filter(holder=holder, public_id=public_id))
)


def holdings(contracts: QuerySet[Contract]) -> list[Holding]:
    """At most four queries, however many contracts and events."""
    return _as_holdings(list(_with_people(contracts)))


def _as_holdings(rows: list[Any]) -> list[Holding]:
    if not rows:
        return []
    events = events_by_contract(rows)
    records = [_as_far_as_known(record_of(row, events[row.pk]), row, row.feed_complete_to) for row in rows]
    programmes = [programme_of(row.edition_id) for row in rows]
    needs = list(map(engine.market_needs, records, programmes))
    market = market_of({name for need in needs for name in need.assets | need.currencies})
    calendar = working_calendar()
    return [
        Holding(row, Policy(record, programme, market, calendar, law=True), tuple(events[row.pk]))
        for row, record, programme in zip(rows, records, programmes, strict=True)
    ]


def _as_far_as_known(record: Record, contract: Contract, feed_complete_to: date | None) -> Record:
    """Missing is not unpaid. Nor can a contract lapse over premiums that fell due after a reported death."""
    if record.payments_known_to == "none":
        return record
    deaths = [person.reported_dead_on for person in (contract.holder, contract.insured) if person]
    limits = [day for day in (record.payments_known_to, feed_complete_to, *deaths) if day]
    return record.model_copy(update={"payments_known_to": min(limits)}) if limits else record


def holding_of(contract_id: int) -> Holding:
    """Read afresh, as every decision must."""
    return _as_holdings(_by_id(contract_id))[0]


def ask_each(
    contracts: QuerySet[Contract], ask: Callable[[Holding], Answer]
) -> tuple[list[Answer], list[Contract]]:
    """The answers, and the contracts that could not be read or computed: one of those hides no other."""
    return _ask_each(list(_with_people(contracts)), ask)


def ask_each_held_by(holder: Person, ask: Callable[[Holding], Answer]) -> tuple[list[Answer], list[Contract]]:
    return _ask_each(_by_holder(holder.pk), ask)


def _ask_each(rows: list[Any], ask: Callable[[Holding], Answer]) -> tuple[list[Answer], list[Contract]]:
    try:
        read = dict(zip(rows, _as_holdings(rows), strict=True))
    except DatabaseError:
        raise
    except Exception:
        # Each is read by itself below, which finds and logs the one at fault.
        read = {}
    answers, failed = [], []
    for row in rows:
        try:
            answers.append(ask(read.get(row) or _as_holdings([row])[0]))
        except DatabaseError:
            raise
        except Exception:
            logger.exception("Contract %s could not be computed", row.pk)
            failed.append(row)
    return answers, failed


def holding_for(*, holder: Person, public_id: UUID) -> Holding:
    """The holder's one door to a contract: someone else's looks exactly like a missing one."""
    for holding in _as_holdings(_by_holder_and_address(holder.pk, public_id)):
        return holding
    raise Http404


def holds_real_contracts() -> bool:
    return Contract.objects.filter(sample=False).exists()


def activation_candidate(number: str, born: date) -> Candidate | None:
    """The holder, or else someone insured, who then sees only what is their own."""
    parties = Party.objects.filter(contract__number_key=number_key(number), person__born=born)
    found = list(
        parties.exclude(role=Party.Role.BENEFICIARY)
        .exclude(phone="")
        .select_related("contract")
        .order_by("pk")
    )
    # Two numbers may differ only in punctuation; then only the exact one will do.
    if len({party.contract_id for party in found}) > 1:
        found = [party for party in found if party.contract.number == number]
    return next((Candidate(party.person_id, party.phone, party.contract.number) for party in found), None)
