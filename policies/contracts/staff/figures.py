"""All that the engine says of a contract today, for the staff's page."""

import logging
from collections.abc import Callable
from datetime import date
from typing import Any

from policies.rules import engine
from policies.rules.engine import Policy
from portal.basics.dates import add_years

logger = logging.getLogger(__name__)

_QUESTIONS: dict[str, Callable[[Policy, date], object]] = {
    "status": engine.status,
    "cover": engine.cover,
    "quote": engine.exit_quote,
    "income": lambda policy, on: (
        (policy.programme.income or policy.programme.bonus) and engine.income(policy, on)
    ),
    "loan": lambda policy, on: policy.programme.loans and engine.loan(policy, on),
    "caps": engine.remaining_caps,
    "pension": lambda policy, on: (
        policy.record.pension and engine.pension_payments(policy, on, add_years(on, -1))
    ),
    "warnings": lambda policy, on: engine.eligibility_warnings(policy),
}


def figures(policy: Policy, today: date) -> dict[str, Any]:
    """One answer's failure hides no other: this is the page on which staff would look for its cause."""
    found: dict[str, Any] = {"record": policy.history(today).record}
    for name, ask in _QUESTIONS.items():
        try:
            found[name] = ask(policy, today)
        except Exception:
            logger.exception("The %s of a contract could not be computed", name)
            found["incomplete"] = True
    return found
