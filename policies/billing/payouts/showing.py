"""What the payee's page and staff's both say about a payout."""

from datetime import date
from typing import Any
from uuid import UUID

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404

from policies.billing.models import Payout
from policies.billing.payouts.clock import lateness
from policies.billing.payouts.register import pause_in_words
from policies.billing.payouts.withholding import awaits_tax_answer, calculation_of
from policies.rules.answers import Step
from portal.accounts.models import Person


def payouts_to(person: Person) -> QuerySet[Payout]:
    return Payout.objects.filter(person=person).select_related("contract", "person").order_by("-pk")


def payout_for(*, person: Person, public_id: UUID) -> Payout:
    """The payee's one door to a payout: someone else's looks exactly like a missing one."""
    return get_object_or_404(payouts_to(person), public_id=public_id)


def explanation_of(payout: Payout, today: date) -> dict[str, Any]:
    return {
        "payout": payout,
        "steps": [Step.model_validate(step) for step in payout.steps],
        "tax": calculation_of(payout),
        "awaits_tax_answer": awaits_tax_answer(payout, today),
        "late": lateness(payout, today),
        "pause": pause_in_words(payout),
    }
