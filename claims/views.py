"""The page of someone who is insured, or is a claimant, under contracts that they do not hold."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone

from claims.stakes import stakes_of
from policies.applications.selectors import applications_of
from policies.billing.models import Payout
from portal.accounts.selectors import signed_in_person


def own(request: HttpRequest) -> HttpResponse:
    person, now = signed_in_person(request), timezone.now()
    stakes, unavailable = stakes_of(person, now)
    context = {
        "stakes": stakes,
        "unavailable": unavailable,
        "applications": applications_of(person).exclude(contract__holder=person),
        "payouts": Payout.objects.filter(person=person).exclude(contract__holder=person).order_by("-pk"),
    }
    return render(request, "claims/own.html", context)
