"""What a browser has proved so far on its way in. Kept on the server, and only for a few minutes."""

import re
from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils import timezone
from django.utils.crypto import constant_time_compare, salted_hmac

from portal.accounts.services import login_key

_SECONDS = 20 * 60
_LOGINS_PER_BROWSER = 5


def stage_keep(request: HttpRequest, name: str, value: Any) -> None:
    request.session[name] = {"value": value, "until": int(timezone.now().timestamp()) + _SECONDS}


def stage_read(request: HttpRequest, name: str) -> Any:
    stage = request.session.get(name)
    return stage["value"] if stage and stage["until"] > timezone.now().timestamp() else None


def stage_confirm(request: HttpRequest, name: str) -> None:
    """Its code has passed. The session gets a new key, so that a copy of the old one has proved nothing."""
    request.session.cycle_key()
    stage_keep(request, f"{name}_confirmed", request.session.pop(name)["value"])


def _marks(request: HttpRequest) -> list[str]:
    return re.findall(r"[0-9a-f]{32}", request.COOKIES.get(settings.KNOWN_LOGINS_COOKIE_NAME, ""))


def login_mark(login: str) -> str:
    return salted_hmac("known login", login_key(login), algorithm="sha256").hexdigest()[:32]


def login_remember(request: HttpRequest, response: HttpResponse, login: str) -> HttpResponse:
    """It outlasts the browser's closing. It opens nothing; it only has its own count of wrong passwords."""
    marks = list(dict.fromkeys([login_mark(login), *_marks(request)]))
    response.set_cookie(
        settings.KNOWN_LOGINS_COOKIE_NAME,
        ".".join(marks[:_LOGINS_PER_BROWSER]),
        max_age=400 * 24 * 3600,
        httponly=True,
        secure=settings.SESSION_COOKIE_SECURE,
        samesite="Lax",
    )
    return response


def known_login(request: HttpRequest, login: str) -> str:
    """The login, if it has signed in from this browser before."""
    return login_if_marked(login, _marks(request))


def login_if_marked(login: str, marks: list[str]) -> str:
    return login if any(constant_time_compare(mark, login_mark(login)) for mark in marks) else ""
