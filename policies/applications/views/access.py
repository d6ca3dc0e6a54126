from collections.abc import Callable
from functools import wraps
from typing import Any
from uuid import UUID

from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import redirect
from django.utils import timezone

from policies.applications.models import Application, Attachment
from policies.applications.selectors import application_for
from portal.accounts.selectors import signed_in_person, signed_in_user
from portal.audit.services import audit_record
from portal.documents.previews import preview_response
from portal.documents.responses import download

View = Callable[..., HttpResponseBase]


def own_application(view: View) -> View:
    """Hands the view the signed-in person's application in place of its id."""

    @wraps(view)
    def with_application(request: HttpRequest, application_id: UUID, **parameters: Any) -> HttpResponseBase:
        return view(
            request, application_for(person=signed_in_person(request), public_id=application_id), **parameters
        )

    return with_application


def own_draft(view: View) -> View:
    """As `own_application`; but with nothing being edited, Back and old tabs lead to the application's page."""

    @own_application
    @wraps(view)
    def with_draft(request: HttpRequest, application: Application, **parameters: Any) -> HttpResponseBase:
        return (
            redirect(application) if application.draft is None else view(request, application, **parameters)
        )

    return with_draft


def attachment_response(request: HttpRequest, attachment: Attachment, page: int | None) -> HttpResponseBase:
    """The original, or a picture of one page, for a caller that has authorised it. Each opening is logged."""
    user, now = signed_in_user(request), timezone.now()
    audit_record("attachment.opened", subject=attachment, actor=user, at=now, page=page)
    return download(attachment.file) if page is None else preview_response(attachment.file, page)
