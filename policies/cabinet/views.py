import logging
from uuid import UUID

from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone

from policies.applications.selectors import applications_of
from policies.cabinet.overview import Overview
from policies.contracts.selectors import holding_for, holdings_of
from portal.accounts.selectors import signed_in_person
from portal.basics.dates import moscow_date
from portal.core.admin_site import passed_second_factor

logger = logging.getLogger(__name__)


@login_not_required
def home(request: HttpRequest) -> HttpResponse:
    if not passed_second_factor(request):
        return redirect("/demo/" if settings.DEMO else "accounts:sign_in")
    if not hasattr(request.user, "person"):
        return redirect("admin:index")
    person, today = signed_in_person(request), moscow_date(timezone.now())
    applications = list(applications_of(person).filter(closed_at=None))
    overviews, unavailable = [], []
    for holding in holdings_of(person):
        overview = Overview(
            holding, [one for one in applications if one.contract_id == holding.contract.pk], today
        )
        try:
            overview.next_steps  # noqa: B018 - computed here, so that one faulty contract hides no other
        except Exception:
            logger.exception("Contract %s could not be computed", holding.contract.pk)
            unavailable.append(holding.contract)
        else:
            overviews.append(overview)
    overviews.sort(key=lambda overview: overview.status.state.is_over)
    return render(request, "cabinet/home.html", {"overviews": overviews, "unavailable": unavailable})


def contract(request: HttpRequest, contract_id: UUID) -> HttpResponse:
    person = signed_in_person(request)
    holding = holding_for(holder=person, public_id=contract_id)
    applications = list(applications_of(person).filter(contract=holding.contract))
    overview = Overview(holding, applications, moscow_date(timezone.now()))
    context = {
        "overview": overview,
        "contract": holding.contract,
        "record": holding.record,
        "status": overview.status,
    }
    return render(request, "cabinet/contract.html", context)
