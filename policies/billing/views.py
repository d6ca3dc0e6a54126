"""A payee's own payouts."""

from uuid import UUID

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone

from policies.billing.models import Payout
from policies.billing.payouts.showing import explanation_of, payout_for, payouts_to
from portal.accounts.selectors import signed_in_person
from portal.basics.dates import moscow_date


def payouts(request: HttpRequest) -> HttpResponse:
    standing = payouts_to(signed_in_person(request)).exclude(state=Payout.State.CANCELLED)
    return render(
        request, "billing/payouts.html", {"page": Paginator(standing, 50).get_page(request.GET.get("page"))}
    )


def payout(request: HttpRequest, payout_id: UUID) -> HttpResponse:
    found = payout_for(person=signed_in_person(request), public_id=payout_id)
    return render(request, "billing/payout.html", explanation_of(found, moscow_date(timezone.now())))
