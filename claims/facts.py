"""From a claim's answers and the handler's findings to a question for the engine."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from claims.reported import Reported
from policies.applications.kinds import Matter
from policies.contracts.models import Contract
from policies.contracts.selectors import holdings
from policies.rules.events import Benefit
from policies.rules.exchange import from_roubles, to_roubles
from policies.rules.questions import ClaimFacts
from policies.rules.values import Outcome
from portal.basics.money import ZERO

_PASSED_ON = ("accident_date", "learned", "group", "days")
_STAFF_ONLY = ("exclusions", "illness", "injuries", "burn", "sight", "driven_to_suicide", "barred")


def established(matter: Matter, findings: Mapping[str, Any]) -> dict[str, Any]:
    """The claimant's word stands until staff find otherwise."""
    return {**matter.answers, **{name: value for name, value in findings.items() if value not in (None, "")}}


def facts_of(matter: Matter, findings: Mapping[str, Any], **clock: Any) -> ClaimFacts:
    """Raises NotKnown if a pooled cap needs an exchange rate that is missing."""
    known = established(matter, findings)
    event = Reported.among(known)
    return ClaimFacts.model_validate(
        {
            "outcome": event.outcome,
            "event_date": event.day,
            "cause": event.cause,
            "paid_elsewhere": paid_elsewhere(matter, event.outcome)
            + Decimal(findings.get("paid_outside") or 0),
            **{name: known[name] for name in _PASSED_ON if known.get(name) not in (None, "")},
            **{name: findings[name] for name in _STAFF_ONLY if findings.get(name)},
            **clock,
        }
    )


def paid_elsewhere(matter: Matter, outcome: Outcome) -> Decimal:
    """What the insured's other contracts have paid on risks with a pooled cap, in this one's currency."""
    contract, policy = matter.holding.contract, matter.holding.policy
    pooled = {
        risk for risk, rule in policy.programme.risks.items() if rule.pooled_cap and outcome in rule.outcomes
    }
    if not pooled or contract.insured_id is None:
        return ZERO
    roubles = ZERO
    for other in holdings(Contract.objects.filter(insured=contract.insured_id).exclude(pk=contract.pk)):
        history = other.policy.history(matter.today)
        for paid in history.all(Benefit):
            if paid.risk in pooled:
                roubles += to_roubles(history, paid.amount, paid.date)[0]
    return from_roubles(policy.history(matter.today), roubles, matter.today) if roubles else ZERO
