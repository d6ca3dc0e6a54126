"""The public door: confirming a phone, to start a public kind of application or to come back to one."""

from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone

from policies.applications.kinds import all_kinds
from policies.applications.services.guests import Knock, guest_admit, guest_code_send, guest_knock
from portal.accounts.forms import CodeForm
from portal.accounts.interruptions import kept_form
from portal.accounts.sign_in import session_start, sms_device_of
from portal.accounts.views.stages import stage_keep, stage_read
from portal.core.clients import client_of
from portal.core.forms import DayField, Form, LineField, PhoneField, posted
from portal.core.pages import refusals_as_messages


class GuestForm(Form):
    name = LineField(label="Ваши фамилия, имя и отчество", attrs={"autocomplete": "name"})
    born = DayField(label="Ваша дата рождения", help_text="Например, 27.03.1965")
    phone = PhoneField(label="Ваш мобильный телефон", help_text="На него придёт код.")


@login_not_required
def door(request: HttpRequest) -> HttpResponse:
    kind = next(
        (one for one in all_kinds() if one.public_intro and one.name == request.GET.get("kind")), None
    )
    if kind and hasattr(request.user, "person"):
        return redirect("applications:start_without_contract", kind.name)
    form = GuestForm(posted(request))
    if form.is_valid():
        with form.catching_refusals():
            knock = guest_knock(**form.cleaned_data, client=client_of(request), now=timezone.now())
            stage_keep(request, "guest", {"knock": vars(knock), "kind": kind.name if kind else ""})
            return redirect("applications:guest_code")
    return render(request, "applications/guest.html", {"form": form, "kind": kind})


@login_not_required
def code(request: HttpRequest) -> HttpResponse:
    if not (stage := stage_read(request, "guest")):
        messages.info(request, "Время на ввод кода вышло. Начните, пожалуйста, заново.")
        return redirect("applications:guest")
    knock, kind_name, now = Knock(**stage["knock"]), stage["kind"], timezone.now()
    if "resend" in request.POST:
        with refusals_as_messages(request):
            guest_code_send(knock, client=client_of(request), now=now)
            messages.success(request, "Мы отправили ещё один код.")
        return redirect(request.path)
    form = CodeForm(posted(request))
    if form.is_valid():
        with form.catching_refusals():
            user = guest_admit(knock, typed=form.cleaned_data["code"], may_be_new=bool(kind_name), now=now)
            del request.session["guest"]
            session_start(request, user=user, device=sms_device_of(user), now=now)
            if kept_form(request):
                return redirect("accounts:resume")
            if kind_name and not user.person.applications.filter(kind=kind_name, closed_at=None).exists():
                return redirect("applications:start_without_contract", kind_name)
            return redirect("applications:list")
    return render(
        request, "applications/guest_code.html", {"form": form, "phone": knock.phone, "kind": kind_name}
    )
