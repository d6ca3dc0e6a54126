"""A form that arrives after its session has ended waits for its author to sign in again."""

from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils.crypto import salted_hmac

from portal.core.resending import form_to_resend

_KEY = "interrupted_form"


def _mark(request: HttpRequest) -> str:
    return salted_hmac("last user", str(request.user.pk), algorithm="sha256").hexdigest()[:32]


def author_remember(request: HttpRequest, response: HttpResponse) -> None:
    """In a cookie, since an open page outlives the session. It opens nothing, and goes when the browser closes."""
    name, mark = settings.LAST_USER_COOKIE_NAME, _mark(request)
    if request.COOKIES.get(name) != mark:
        response.set_cookie(name, mark, httponly=True, secure=settings.SESSION_COOKIE_SECURE, samesite="Lax")


def form_keep(request: HttpRequest) -> bool:
    author = request.COOKIES.get(settings.LAST_USER_COOKIE_NAME)
    if not (author and (form := form_to_resend(request))):
        return False
    request.session[_KEY] = {"author": author, **form}
    return True


def kept_form(request: HttpRequest) -> dict[str, Any] | None:
    """Never another person's, who used this browser before."""
    form = request.session.get(_KEY)
    return form if form and form["author"] == _mark(request) else None


def form_forget(request: HttpRequest) -> None:
    request.session.pop(_KEY, None)
