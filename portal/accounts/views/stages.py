"""What a browser has proved so far on its way in. Kept on the server, and only for a few minutes."""

from typing import Any
from urllib.parse import quote, unquote

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils import timezone

_SECONDS = 20 * 60
_KNOWN_LOGIN = "known_login"


def stage_keep(request: HttpRequest, name: str, value: Any) -> None:
    request.session[name] = {"value": value, "until": int(timezone.now().timestamp()) + _SECONDS}


def stage_read(request: HttpRequest, name: str) -> Any:
    stage = request.session.get(name)
    return stage["value"] if stage and stage["until"] > timezone.now().timestamp() else None


def login_remember(response: HttpResponse, login: str) -> HttpResponse:
    """The one thing that outlasts a session. It opens nothing; it only has its own count of wrong passwords."""
    response.set_signed_cookie(
        _KNOWN_LOGIN,
        quote(login),
        max_age=400 * 24 * 3600,
        httponly=True,
        secure=settings.SESSION_COOKIE_SECURE,
        samesite="Lax",
    )
    return response


def known_login(request: HttpRequest) -> str:
    return unquote(request.get_signed_cookie(_KNOWN_LOGIN, default="") or "")
