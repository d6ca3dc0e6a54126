"""What upper apps add to an import. Registering the same function twice changes nothing."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, datetime

from policies.contracts.models import Contract
from policies.rules.events import Benefit, Death, Event, Termination, Withdrawal

ENDINGS_AND_PAYOUTS = (Withdrawal, Termination, Death, Benefit)


@dataclass(frozen=True)
class BankDocument:
    number: str
    # From the day on which it was written to the day on which the money moved.
    first: date
    last: date


EndingHandler = Callable[[Contract, Sequence[Event], datetime], None]
# From contract ids to the documents behind their events, by contract id and event reference.
DocumentFinder = Callable[[Collection[int]], Mapping[tuple[int, str], BankDocument]]

ending_handlers: set[EndingHandler] = set()
document_finders: set[DocumentFinder] = set()


def on_ending_or_payout(handler: EndingHandler) -> None:
    """Called in the import's transaction, under the contract's lock, for a contract that was here before.

    It gets the endings and payouts that are new and, at every import, those that repeat the cabinet's own.
    """
    ending_handlers.add(handler)


def register_bank_documents(finder: DocumentFinder) -> None:
    document_finders.add(finder)
