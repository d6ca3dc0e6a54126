"""When a pensioner must next prove that they are alive."""

from dataclasses import dataclass
from datetime import date

from policies.rules import engine
from policies.rules.engine import Policy
from policies.rules.events import ProofRequest


@dataclass(frozen=True)
class ProofWindow:
    # A proof that arrives earlier does not count.
    opens: date
    # The first payment from today on that would be held.
    needed_by: date


def proof_window(policy: Policy, today: date) -> ProofWindow | None:
    """Makes no query."""
    rules = policy.programme.pensions
    if rules is None or policy.record.pension is None:
        return None
    pensions, history = engine.pension_payments(policy, today, today), policy.history(today)
    needed_by = today if pensions.held else pensions.proof_needed_by
    if needed_by is None:
        return None
    asked = history.latest(ProofRequest, today) if rules.proof_of_life.on_request else None
    return ProofWindow(asked.date if asked else history.policy_year_of(needed_by)[0], needed_by)
