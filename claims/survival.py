"""The survival, annuity and maturity dates for which a claim can be made."""

from datetime import date, timedelta

from claims.awards import standing_awards
from policies.applications.kinds import Matter
from policies.rules import engine
from policies.rules.answers import ClaimQuote
from policies.rules.engine import Policy
from policies.rules.events import Benefit
from policies.rules.questions import ClaimFacts
from policies.rules.record import ScheduledAmount
from policies.rules.values import Outcome, Risk

# How long before its date a payment is announced, and its claim may be filed.
INVITATION_LEAD = timedelta(days=30)


def unclaimed_payments(policy: Policy, today: date) -> list[ScheduledAmount]:
    """Due or near, and not yet approved. Makes no query."""
    settled = {
        event.event_date
        for event in policy.record.events
        if isinstance(event, Benefit) and event.risk in (Risk.SURVIVAL, Risk.ANNUITY)
    }
    return [
        payment
        for payment in engine.survival_payments(policy, today)
        if payment.date <= today + INVITATION_LEAD
        and payment.date not in settled
        and (payment.date > today or _pays(policy, payment.date, today))
    ]


def claimable_payments(matter: Matter, *, any_date: bool = False) -> list[ScheduledAmount]:
    """Also the date already filed for, and those of which another payee has taken their share."""
    policy, filed = matter.holding.policy, matter.application.answers.get("event_date")
    open_keys = {
        award.event_key
        for award in standing_awards(matter.holding.contract)
        if sum(share.fraction for share in award.standing_shares()) < len(award.quote["payees"])
    }
    unclaimed = unclaimed_payments(policy, matter.today)
    return [
        one
        for one in engine.survival_payments(policy, matter.today)
        if any_date or one in unclaimed or str(one.date) == filed or f"survival:{one.date}" in open_keys
    ]


def survival_quote(policy: Policy, day: date, today: date) -> ClaimQuote:
    return engine.claim_quote(policy, today, ClaimFacts(outcome=Outcome.SURVIVAL, event_date=day))


def _pays(policy: Policy, day: date, today: date) -> bool:
    quote = survival_quote(policy, day, today)
    return bool(quote.benefits) or quote.total is None
