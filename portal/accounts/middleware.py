from collections.abc import Callable
from typing import Any

from django.contrib import auth, messages
from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils import timezone
from django.utils.deprecation import MiddlewareMixin

from portal.accounts.interruptions import author_remember, form_forget, form_keep
from portal.accounts.sessions import session_rename_follow, session_seconds_left
from portal.core.admin_site import passed_second_factor

_OPEN_TO_A_FIRST_PASSWORD = {"accounts:password", "accounts:still_here"}


def _to_password_change(request: HttpRequest) -> HttpResponse | None:
    page = request.resolver_match and request.resolver_match.view_name
    if getattr(request.user, "password_expires_at", None) and page not in _OPEN_TO_A_FIRST_PASSWORD:
        return redirect("accounts:password")
    return None


def _to_sign_in(request: HttpRequest) -> HttpResponse:
    if form_keep(request):
        messages.info(request, "Введённое не пропало: после входа вы сможете продолжить.")
        return redirect_to_login(reverse("accounts:resume"))
    return redirect_to_login(request.get_full_path())


class SignInRequiredMiddleware(MiddlewareMixin):
    """Every view needs both factors and a session within its limits, unless it is marked `login_not_required`."""

    def __call__(self, request: HttpRequest) -> Any:
        before = request.session.session_key
        response: Any = super().__call__(request)
        if hasattr(request, "session_seconds_left") and request.user.is_authenticated:
            author_remember(request, response)
        session_rename_follow(request, before)
        return response

    def process_view(
        self, request: HttpRequest, view: Callable[..., Any], *arguments: Any
    ) -> HttpResponse | None:
        guarded = getattr(view, "login_required", True)
        if not passed_second_factor(request):
            return _to_sign_in(request) if guarded else None
        if (seconds := session_seconds_left(request, timezone.now())) > 0:
            request.session_seconds_left = seconds  # type: ignore[attr-defined]
            if request.method == "POST":
                form_forget(request)
            return _to_password_change(request) if guarded else None
        auth.logout(request)
        messages.info(
            request, "Для безопасности мы завершили сеанс. Войдите снова: всё сохранённое осталось на месте."
        )
        return _to_sign_in(request) if guarded else None
