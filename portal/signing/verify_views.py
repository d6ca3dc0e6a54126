"""The public check of a document. It tells whether and when, never who or what."""

import hashlib
from uuid import UUID

from django import forms
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from portal.core.forms import Form, posted
from portal.signing.evidence import HASH_START_LENGTH
from portal.signing.models import Rendition


class VerifyForm(Form):
    file = forms.FileField(
        label="PDF из личного кабинета",
        widget=forms.FileInput({"accept": ".pdf"}),
        error_messages={"required": "Выберите файл", "empty": "Этот файл пустой"},
    )


@login_not_required
def by_file(request: HttpRequest) -> HttpResponse:
    """A PDF is stored once and never rendered again, so a genuine one is known by its hash, without parsing it."""
    form = VerifyForm(posted(request), request.FILES or None)
    if not form.is_valid():
        return render(request, "signing/verify.html", {"form": form})
    digest = hashlib.sha256()
    for chunk in form.cleaned_data["file"].chunks():
        digest.update(chunk)
    return _verdict(request, Rendition.objects.filter(file__sha256=digest.hexdigest()).first(), by_file=True)


@login_not_required
def by_link(request: HttpRequest, document_id: UUID, hash_start: str) -> HttpResponse:
    rendition = Rendition.objects.filter(document__public_id=document_id).first()
    matches = rendition and rendition.document.sha256[:HASH_START_LENGTH] == hash_start
    return _verdict(request, rendition if matches else None, by_file=False)


def _verdict(request: HttpRequest, rendition: Rendition | None, *, by_file: bool) -> HttpResponse:
    signed = (
        rendition.document.signatures.order_by("pk").values_list("signed_at", flat=True) if rendition else []
    )
    context = {
        "form": VerifyForm(),
        "checked": True,
        "by_file": by_file,
        "rendition": rendition,
        "signed": signed,
    }
    return render(request, "signing/verify.html", context, status=200 if rendition or by_file else 404)
