"""What a claim's page adds for the claimant, and for the handler."""

from typing import Any

from claims import clock, payees, related
from claims.estimate import estimate_context
from claims.reported import Reported
from policies.applications.kinds import Matter
from policies.applications.models import Application
from policies.rules import engine
from policies.rules.answers import Due
from policies.rules.events import Benefit


def for_claimant(matter: Matter) -> dict[str, Any]:
    application = matter.application
    if not (application.is_unfiled or application.is_undecided):
        return {}

    def if_ahead(due: Due | None) -> Due | None:
        return due if due and due.day >= matter.today else None

    return {
        "notice_due": if_ahead(clock.notice_due(matter)),
        "claim_due": if_ahead(clock.claimants_due(matter, "claim_filing")),
        "lateness": clock.lateness(matter),
        **estimate_context(matter),
    }


def for_handler(matter: Matter) -> dict[str, Any]:
    holding, event = matter.holding, Reported.among(matter.answers)
    contract, known = holding.contract, payees.places(holding, event.day)
    filed = Application.objects.filter(
        kind__in=[*related.CLAIMS, related.EVENT_NOTICE], filed_at__isnull=False
    )
    filed = (
        filed.filter(contract__insured=contract.insured_id)
        if contract.insured_id
        else filed.filter(contract=contract)
    )
    same = [matter.application, *related.about_same_event(matter, related.CLAIMS)]
    claimed = {payees.place_of(Matter.as_filed(one, matter.now)).key for one in same}
    expected = payees.expected_payees(holding, event.outcome, event.day)
    return {
        "earlier": [
            *related.matched_reports(matter),
            *filed.exclude(pk=matter.application.pk).select_related("contract", "applicant").order_by("pk"),
        ],
        "benefits": holding.policy.history(matter.today).all(Benefit),
        "caps": engine.remaining_caps(holding.policy, matter.today),
        "currency": holding.record.currency,
        "not_claimed": [known[key] for key in expected if key not in claimed],
        "lateness": clock.lateness(matter),
    }
