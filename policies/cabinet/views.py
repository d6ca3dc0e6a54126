import logging
from uuid import UUID

from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.db.models import Q, QuerySet
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone

from policies.applications.selectors import applications_of
from policies.billing.models import Payout
from policies.cabinet.models import YearlyStatement
from policies.cabinet.overview import Overview
from policies.cabinet.statement_figures import statement_years
from policies.cabinet.statements import statement_issue
from policies.contracts.selectors import holding_for, holdings_of
from portal.accounts.selectors import signed_in_person
from portal.basics.dates import moscow_date
from portal.core.admin_site import passed_second_factor
from portal.core.pages import refusals_as_messages
from portal.signing.responses import document_response

logger = logging.getLogger(__name__)


def _payouts() -> QuerySet[Payout]:
    return Payout.objects.exclude(state=Payout.State.CANCELLED).order_by("-pk")


@login_not_required
def home(request: HttpRequest) -> HttpResponse:
    if not passed_second_factor(request):
        return redirect("/demo/" if settings.DEMO else "accounts:sign_in")
    if not hasattr(request.user, "person"):
        return redirect("admin:index")
    person, today = signed_in_person(request), moscow_date(timezone.now())
    applications = list(applications_of(person))
    payouts = list(
        _payouts().filter(
            Q(closed_at=None) | Q(schedule_item__startswith="settlement"), contract__holder=person
        )
    )
    overviews, unavailable = [], []
    for holding in holdings_of(person):
        overview = Overview(
            holding,
            [one for one in applications if one.contract_id == holding.contract.pk],
            today,
            [one for one in payouts if one.contract_id == holding.contract.pk],
        )
        try:
            # Computed here, so that one faulty contract hides no other.
            overview.next_steps, overview.protection, overview.figures  # noqa: B018
        except Exception:
            logger.exception("Contract %s could not be computed", holding.contract.pk)
            unavailable.append(holding.contract)
        else:
            overviews.append(overview)
    overviews.sort(key=lambda overview: (overview.nothing_to_do, overview.status.state.is_over))
    return render(request, "cabinet/home.html", {"overviews": overviews, "unavailable": unavailable})


def contract(request: HttpRequest, contract_id: UUID) -> HttpResponse:
    person = signed_in_person(request)
    holding = holding_for(holder=person, public_id=contract_id)
    applications = list(applications_of(person).filter(contract=holding.contract))
    payouts = list(_payouts().filter(contract=holding.contract))
    overview = Overview(holding, applications, moscow_date(timezone.now()), payouts)
    context = {
        "overview": overview,
        "contract": holding.contract,
        "record": overview.terms,
        "status": overview.status,
    }
    return render(request, "cabinet/contract.html", context)


def statements(request: HttpRequest, contract_id: UUID) -> HttpResponse:
    holding, now = holding_for(holder=signed_in_person(request), public_id=contract_id), timezone.now()
    if request.method == "POST":
        year = request.POST.get("year", "")
        with refusals_as_messages(request):
            document = statement_issue(
                contract_id=holding.contract.pk, year=int(year[:5]) if year.isdecimal() else 0, now=now
            )
            return redirect("cabinet:statement", document.public_id)
    years = statement_years(holding.policy, moscow_date(now))
    return render(request, "cabinet/statements.html", {"contract": holding.contract, "years": years[::-1]})


def statement(request: HttpRequest, statement_id: UUID) -> HttpResponseBase:
    own = YearlyStatement.objects.filter(contract__holder=signed_in_person(request))
    document = get_object_or_404(own, document__public_id=statement_id).document
    if document is None:
        raise Http404
    return document_response(request, document)
