from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone

from portal.accounts.selectors import signed_in_person
from portal.core.clients import client_of
from portal.core.forms import Form, posted
from portal.core.pages import next_page
from portal.signing.agreement import agreement_accept, current_acceptance, current_agreement


class AcceptanceForm(Form):
    accepted = forms.BooleanField(
        label="Принимаю соглашение и обязуюсь хранить пароль и коды в тайне",
        error_messages={"required": "Поставьте отметку, если принимаете соглашение"},
    )


def agreement(request: HttpRequest) -> HttpResponse:
    person, now = signed_in_person(request), timezone.now()
    form = AcceptanceForm(posted(request))
    if form.is_valid():
        with form.catching_refusals():
            agreement_accept(
                person=person, sha256=request.POST.get("sha256", ""), client=client_of(request), now=now
            )
            messages.success(request, "Соглашение принято. Теперь заявления можно подписывать кодом из СМС.")
            return redirect(next_page(request, default=request.path))
    context = {
        "agreement": current_agreement(now=now),
        "acceptance": current_acceptance(person),
        "form": form,
    }
    return render(request, "signing/agreement.html", context)
