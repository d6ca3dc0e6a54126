"""The pension calendar, and when a proof of life is needed."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from policies.rules import engine
from policies.rules.answers import PensionPayment
from policies.rules.engine import Policy
from portal.basics.dates import add_years

_PAST_SHOWN, _AHEAD_SHOWN = 3, 12


@dataclass(frozen=True)
class PensionCalendar:
    past: Sequence[PensionPayment]
    ahead: Sequence[PensionPayment]
    # Already due, but waiting for a proof of life.
    held: Decimal
    proof_needed_by: date | None
    # A proof serves its own policy year, so one given before this day would not count.
    proof_accepted_from: date | None
    proof_clause: str
    unknown: str | None


def pension_calendar(policy: Policy, today: date) -> PensionCalendar | None:
    history, rules = policy.history(today), policy.programme.pensions
    terms = history.record.pension
    if rules is None or terms is None:
        return None
    until = add_years(max(today, terms.first or today), 2)
    found = engine.pension_payments(policy, today, date.min, until=until)
    needed_by, opens = found.proof_needed_by, None
    if needed_by and not rules.proof_of_life.on_request:
        opens = history.policy_year_of(needed_by)[0]
    return PensionCalendar(
        past=[one for one in found.payments if one.date <= today][-_PAST_SHOWN:],
        ahead=[one for one in found.payments if one.date > today][:_AHEAD_SHOWN],
        held=found.held,
        proof_needed_by=needed_by,
        proof_accepted_from=opens if opens and opens > today else None,
        proof_clause=rules.proof_of_life.clause,
        unknown=found.unknown,
    )
