"""The pages on which a person follows their applications."""

import logging
from typing import Any
from uuid import UUID

from django.contrib import messages
from django.db.models import Q
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone

from policies.applications import selectors
from policies.applications.checklist import outstanding
from policies.applications.kinds import Matter
from policies.applications.models import Application, Delay, Letter
from policies.applications.services.closing import application_withdraw
from policies.applications.services.consents import consent_is_wanted
from policies.applications.services.drafting import tracking_number_set
from policies.applications.services.letters import letters_delivered
from policies.applications.views.access import attachment_response, own_application
from policies.billing.payouts import payouts_of
from portal.accounts.selectors import signed_in_person, signed_in_user
from portal.core.forms import Form, LineField, posted
from portal.core.pages import refusals_as_messages
from portal.deadlines.selectors import open_deadlines
from portal.signing.responses import document_response

logger = logging.getLogger(__name__)


class TrackingForm(Form):
    tracking_number = LineField(
        label="Трек-номер письма", help_text="Он напечатан на почтовом чеке.", max_length=40
    )


def listing(request: HttpRequest) -> HttpResponse:
    return render(
        request,
        "applications/list.html",
        {"applications": selectors.applications_of(signed_in_person(request))},
    )


@own_application
def detail(request: HttpRequest, application: Application) -> HttpResponse:
    now = timezone.now()
    form = TrackingForm(posted(request), initial={"tracking_number": application.tracking_number})
    if form.is_valid():
        with form.catching_refusals():
            tracking_number_set(application_id=application.pk, **form.cleaned_data, now=now)
            messages.success(request, "Трек-номер сохранён. Сохраните и чек: он подтверждает дату отправки.")
            return redirect(application)
    to_post = application.frozen if application.frozen and not application.frozen.basis["online"] else None
    matter = Matter.as_drafted(application, now)
    context = {
        "application": application,
        "timeline": list(application.timeline.all())[::-1],
        "today": matter.today,
        "deadlines": open_deadlines(application),
        "documents": selectors.documents_of(application)
        .filter(Q(signatures__isnull=False) | Q(letter__isnull=False))
        .distinct(),
        "attachments": selectors.attachments_of(application).exclude(submission=None),
        "decision": selectors.decision_of(application, for_applicant=True),
        "payouts": payouts_of(application),
        "request_text": next(
            (entry.text for entry in application.timeline.reverse() if entry.action == "more_asked"), ""
        ),
        "to_post": to_post,
        "filing": to_post and matter.kind.filing(matter),
        "post_by": to_post and matter.kind.post_by(matter),
        "papers": to_post and matter.kind.papers(matter).values(),
        "form": form,
        "kind": matter.kind,
        "refused": application.letters.filter(purpose=Letter.Purpose.REFUSAL).exists(),
        "paused": application.is_undecided
        and application.delays.filter(way=Delay.Way.PAUSE, until=None).exists(),
        **_what_is_left(matter),
    }
    return render(request, "applications/detail.html", context)


def _what_is_left(matter: Matter) -> dict[str, Any]:
    application = matter.application
    try:
        return {
            "outstanding": outstanding(Matter.as_filed(application, matter.now))
            if application.is_undecided
            else [],
            "consent_wanted": (application.is_unfiled or application.is_undecided)
            and consent_is_wanted(matter),
            **matter.kind.applicants_context(matter),
        }
    except Exception:
        # The receipt and the documents must open even when the engine fails.
        logger.exception("Application %s could not be computed", application.pk)
        return {}


@own_application
def withdraw(request: HttpRequest, application: Application) -> HttpResponse:
    now = timezone.now()
    if request.method == "POST":
        with refusals_as_messages(request):
            application_withdraw(application_id=application.pk, actor=signed_in_user(request), now=now)
            messages.success(request, "Заявление отозвано.")
    if request.method == "POST" or not application.is_undecided:
        return redirect(application)
    matter = Matter.as_filed(application, now)
    context = {"application": application, "losses": matter.kind.withdrawal_losses(matter)}
    return render(request, "applications/withdraw.html", context)


@own_application
def document(request: HttpRequest, application: Application, document_id: UUID) -> HttpResponseBase:
    found, user = (
        get_object_or_404(selectors.documents_of(application), public_id=document_id),
        signed_in_user(request),
    )
    if application.letters.filter(document=found, delivered_at=None).exists():
        letters_delivered(
            application_id=application.pk,
            document_id=found.pk,
            how="открыто в кабинете",
            actor=user,
            now=timezone.now(),
        )
    return document_response(request, found)


@own_application
def attachment(
    request: HttpRequest, application: Application, attachment_id: UUID, page: int | None = None
) -> HttpResponseBase:
    return attachment_response(
        request, get_object_or_404(selectors.attachments_of(application), public_id=attachment_id), page
    )
