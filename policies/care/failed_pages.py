"""When a page about one contract fails: the customer learns how to file all the same, and staff learn of it."""

import logging
import sys
from datetime import datetime

from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone

from policies.applications.kinds import Kind, all_kinds
from policies.care.selectors import contracts_known_to
from policies.contracts.models import Contract
from portal.accounts.models import Person
from portal.accounts.roles import Role
from portal.audit.services import audit_record
from portal.basics.dates import moscow_date
from portal.basics.spelling import format_moment
from portal.deadlines.services import task_raise
from portal.monitoring import error_pages, tracing

logger = logging.getLogger(__name__)


def server_error(request: HttpRequest) -> HttpResponse:
    if not error_pages.is_outage(sys.exception()):
        try:
            if page := _contracts_page(request):
                return page
        except Exception:
            logger.exception("The failure of a contract's page could not be recorded")
    return error_pages.server_error(request)


def _contracts_page(request: HttpRequest) -> HttpResponse | None:
    path = request.resolver_match.kwargs if request.resolver_match else {}
    if not (path.keys() & {"contract_id", "application_id"} and hasattr(request.user, "person")):
        return None
    person, now, kind_name = request.user.person, timezone.now(), path.get("kind_name")
    contract = None
    if "contract_id" in path:
        contract = contracts_known_to(person).filter(public_id=path["contract_id"]).first()
    elif application := person.applications.filter(public_id=path["application_id"]).first():
        contract, kind_name = application.contract, application.kind
    if contract is None:
        return None
    kind = next((one for one in all_kinds() if one.name == kind_name), None)
    _failure_record(contract, person=person, kind=kind, now=now)
    context = {
        "contract": contract,
        "is_holder": contract.holder_id == person.pk,
        "now": now,
        "request_id": tracing.request_id.get(),
    }
    response = render(request, "care/failed_page.html", context, status=500)
    response.headers["Cache-Control"] = "no-store"
    return response


@transaction.atomic
def _failure_record(contract: Contract, *, person: Person, kind: Kind | None, now: datetime) -> None:
    """The log keeps every attempt, as proof of when the person came. Staff get one task a day."""
    code, wanted = tracing.request_id.get()[:8], f"«{kind.label}»" if kind else "страницу договора"
    audit_record("contract.page_failed", subject=contract, actor=person.user, at=now, error_code=code)
    task_raise(
        key=f"failed-page:{contract.pk}:{person.pk}:{kind.name if kind else ''}:{moscow_date(now)}",
        subject=contract,
        title=f"Клиенту помешал сбой: договор № {contract.number}",
        details=(
            f"{person} не смог(ла) открыть {wanted}: {format_moment(now)}. Свяжитесь с клиентом сегодня и "
            f"помогите подать заявление, если оно нужно: срок может истекать. Код ошибки: {code}."
        ),
        role=kind.role if kind else Role.SUPPORT,
        now=now,
    )
