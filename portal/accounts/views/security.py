"""Sessions, spare codes and the phone."""

from collections.abc import Callable
from functools import wraps
from uuid import UUID

from django.contrib import messages
from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.http import require_POST

from portal.accounts.forms import CodeForm, NewPhoneForm
from portal.accounts.interruptions import kept_form
from portal.accounts.recovery import new_phone_code_send, phone_change
from portal.accounts.selectors import signed_in_user
from portal.accounts.sessions import session_is_fresh, sessions_end_by, sessions_of
from portal.accounts.spare_codes import spare_codes_renew, unused_spare_codes
from portal.accounts.views.stages import stage_keep, stage_read
from portal.core.clients import client_of
from portal.core.forms import posted
from portal.core.pages import refusals_as_messages

View = Callable[[HttpRequest], HttpResponse]


def sign_in_again_if_stale(request: HttpRequest, *, back_to: str = "") -> HttpResponse | None:
    if session_is_fresh(request, timezone.now()):
        return None
    messages.info(request, "Подтвердите, что это вы: войдите ещё раз.")
    if not signed_in_user(request).has_usable_password():
        return redirect("applications:guest")
    return redirect_to_login(back_to or request.path)


def fresh_sign_in(view: View) -> View:
    """A browser that was left open must not be enough to change the way in."""

    @wraps(view)
    def guarded(request: HttpRequest) -> HttpResponse:
        return sign_in_again_if_stale(request) or view(request)

    return guarded


def sessions(request: HttpRequest) -> HttpResponse:
    user = signed_in_user(request)
    if request.method == "POST":
        if detour := sign_in_again_if_stale(request):
            return detour
        sessions_end_by(user, user=user, except_key=request.session.session_key, now=timezone.now())
        messages.success(request, "На всех остальных устройствах выполнен выход.")
        return redirect("accounts:sessions")
    return render(request, "accounts/sessions.html", {"sessions": sessions_of(user, timezone.now())})


@require_POST
def session_end(request: HttpRequest, sign_in_id: UUID) -> HttpResponse:
    user, now = signed_in_user(request), timezone.now()
    ending = get_object_or_404(sessions_of(user, now), public_id=sign_in_id)
    if detour := sign_in_again_if_stale(request, back_to=reverse("accounts:sessions")):
        return detour
    sessions_end_by(user, user=user, only=ending, now=now)
    return redirect("accounts:sessions")


def still_here(request: HttpRequest) -> HttpResponse:
    """Called by the page while someone reads or types; the middleware counts it as activity."""
    return JsonResponse({"seconds_left": getattr(request, "session_seconds_left", 0)})


def resume(request: HttpRequest) -> HttpResponse:
    """Offers to send again the form that arrived just after its session had ended."""
    if not (form := kept_form(request)):
        return redirect("/")
    return render(request, "core/resend.html", {"interrupted": form})


@fresh_sign_in
def spare_codes(request: HttpRequest) -> HttpResponse:
    user, now = signed_in_user(request), timezone.now()
    key = request.session.session_key
    codes = spare_codes_renew(user=user, keep_session=key, now=now) if request.method == "POST" else []
    return render(
        request, "accounts/spare_codes.html", {"codes": codes, "left": unused_spare_codes(user, now).count()}
    )


@fresh_sign_in
def phone(request: HttpRequest) -> HttpResponse:
    form = NewPhoneForm(posted(request))
    if form.is_valid():
        with form.catching_refusals():
            number = form.cleaned_data["phone"]
            new_phone_code_send(
                user=signed_in_user(request), phone=number, client=client_of(request), now=timezone.now()
            )
            stage_keep(request, "new_phone", number)
            return redirect("accounts:phone_code")
    return render(request, "accounts/phone.html", {"form": form})


def phone_code(request: HttpRequest) -> HttpResponse:
    if not (number := stage_read(request, "new_phone")):
        return redirect("accounts:phone")
    if "resend" in request.POST:
        with refusals_as_messages(request):
            user = signed_in_user(request)
            new_phone_code_send(user=user, phone=number, client=client_of(request), now=timezone.now())
            messages.success(request, "Мы отправили ещё один код.")
        return redirect("accounts:phone_code")
    form = CodeForm(posted(request))
    if form.is_valid():
        with form.catching_refusals():
            phone_change(
                user=signed_in_user(request),
                phone=number,
                typed=form.cleaned_data["code"],
                keep_session=request.session.session_key,
                now=timezone.now(),
            )
            del request.session["new_phone"]
            messages.success(request, "Телефон изменён. Коды и уведомления будут приходить на него.")
            return redirect("accounts:profile")
    return render(request, "accounts/phone_code.html", {"form": form, "phone": number})
