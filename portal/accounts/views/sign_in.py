from collections.abc import Callable

from django.contrib import auth, messages
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.http import require_POST
from django_otp.models import Device

from portal.accounts import entry, sign_in
from portal.accounts.forms import AuthenticatorCodeForm, CodeForm, SignInForm, SpareCodeForm
from portal.accounts.models import User
from portal.accounts.views.authenticator import enrol
from portal.accounts.views.stages import known_login, login_remember
from portal.core.clients import client_of
from portal.core.forms import posted
from portal.core.pages import next_page, refusals_as_messages


@login_not_required
def password(request: HttpRequest) -> HttpResponse:
    form = SignInForm(posted(request))
    if form.is_valid():
        with form.catching_refusals():
            user = sign_in.password_check(
                **form.cleaned_data,
                known_login=known_login(request, form.cleaned_data["login"]),
                client=client_of(request),
                now=timezone.now(),
            )
            half_way = entry.password_passed(request, user=user, next_page=next_page(request, default="/"))
            if entry.starts_with_sms(user):
                _send_sms(request, half_way)
            return redirect("accounts:second_factor")
    return render(request, "accounts/sign_in.html", {"form": form})


@login_not_required
def second_factor(request: HttpRequest) -> HttpResponse:
    half_way = entry.half_way_of(request)
    if half_way is None:
        messages.info(request, "Время на ввод кода вышло. Войдите, пожалуйста, заново.")
        return redirect("accounts:sign_in")
    user = half_way.user

    def finish(device: Device) -> HttpResponse:
        entry.sign_in_finish(request, user=user, device=device, now=timezone.now())
        return login_remember(request, redirect(half_way.next), user.username)

    if not user.phone and not sign_in.authenticator_of(user):
        # A new member of staff with no phone sets up the second factor on the first visit.
        return enrol(request, user=user, then=finish)
    if "spare" in request.GET:
        return _by_spare_code(request, user, then=finish)
    if "resend" in request.POST and user.phone:
        _send_sms(request, half_way)
        return redirect("accounts:second_factor")
    form = (CodeForm if half_way.by_sms else AuthenticatorCodeForm)(posted(request))
    if form.is_valid():
        with form.catching_refusals():
            typed = form.cleaned_data["code"]
            return finish(entry.second_factor_check(half_way, typed=typed, now=timezone.now()))
    return render(
        request, "accounts/second_factor.html", {"form": form, "phone": user.phone, "by_sms": half_way.by_sms}
    )


def _by_spare_code(
    request: HttpRequest, user: User, *, then: Callable[[Device], HttpResponse]
) -> HttpResponse:
    form = SpareCodeForm(posted(request))
    if form.is_valid():
        with form.catching_refusals():
            return then(
                sign_in.spare_code_check(user=user, typed=form.cleaned_data["spare_code"], now=timezone.now())
            )
    return render(request, "accounts/spare_code.html", {"form": form})


def _send_sms(request: HttpRequest, half_way: entry.HalfWay) -> None:
    with refusals_as_messages(request):
        entry.second_factor_sms_send(request, half_way, now=timezone.now())


# Open, or pressing «Выйти» after the session has ended would ask the person to sign in first.
@login_not_required
@require_POST
def sign_out(request: HttpRequest) -> HttpResponse:
    auth.logout(request)
    return redirect("accounts:sign_in")
