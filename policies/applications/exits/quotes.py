from dataclasses import dataclass
from datetime import date

from policies.rules import engine
from policies.rules.answers import ExitKind, ExitQuote, FilingRule
from policies.rules.engine import Policy
from policies.rules.questions import ExitRequest
from policies.rules.values import Channel


@dataclass(frozen=True)
class WayOut:
    quote: ExitQuote
    filing: FilingRule


def purpose_of(quote: ExitQuote) -> str:
    return "cancellation" if quote.kind is ExitKind.COOLING_OFF else "surrender"


def way_out(policy: Policy, today: date, requested: date | None = None) -> WayOut:
    """Leaving today by the channel that counts.

    Paper is asked about first, so that where a cancellation needs paper, no online surrender takes its place.
    """
    quote = engine.exit_quote(policy, today, ExitRequest(channel=Channel.POST, requested=requested))
    filing = engine.filing_rule(policy, purpose_of(quote))
    if filing.online:
        quote = engine.exit_quote(policy, today, ExitRequest(requested=requested))
    return WayOut(quote, filing)
