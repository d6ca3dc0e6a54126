"""The pages on which an application is filled in."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.http import require_POST

from policies.applications.applicant import blank_for, paper_rows, papers_wanted
from policies.applications.kinds import Matter, Questions
from policies.applications.models import Application
from policies.applications.selectors import attachments_of
from policies.applications.services import drafting
from policies.applications.views.access import own_application, own_draft
from policies.rules.papers import Paper
from portal.accounts.selectors import signed_in_person
from portal.core.forms import Form, ParagraphField, posted
from portal.core.pages import refusals_as_messages
from portal.documents.uploads import UploadsField


def start(request: HttpRequest, kind_name: str, contract_id: UUID | None = None) -> HttpResponse:
    person, now = signed_in_person(request), timezone.now()
    matter = blank_for(person=person, kind_name=kind_name, contract_id=contract_id, now=now)
    kind, contract = matter.kind, matter.application.contract
    earlier = drafting.open_in_slot(matter)
    if earlier and earlier.applicant == person and not (earlier.is_unfiled and request.method == "POST"):
        return (
            redirect("applications:questions", earlier.public_id, 1)
            if earlier.is_unfiled
            else redirect(earlier)
        )
    if obstacle := kind.applicants_obstacle(matter):
        messages.error(request, obstacle)
        return redirect(contract if contract and contract.holder_id == person.pk else "applications:list")
    form = kind.pages[0](posted(request), matter=matter)
    if form.is_valid():
        with form.catching_refusals():
            application = drafting.application_start(
                kind, contract=contract, applicant=person, answers=form.answers(), now=now
            )
            return _after_page(application, 1)
    return _questions_page(request, form, 1)


@own_draft
def questions(request: HttpRequest, application: Application, page: int) -> HttpResponse:
    matter = Matter.as_drafted(application, timezone.now())
    if not 1 <= page <= len(matter.kind.pages):
        raise Http404
    form = matter.kind.pages[page - 1](posted(request), matter=matter)
    if form.is_valid():
        with form.catching_refusals():
            application = drafting.application_answer(
                application_id=application.pk, answers=form.answers(), now=matter.now
            )
            return _after_page(application, page)
    return _questions_page(request, form, page)


def _questions_page(request: HttpRequest, form: Questions, page: int) -> HttpResponse:
    application = form.matter.application
    context = {"form": form, "application": application, "previous_page": page - 1}
    if not (form.intro_heading and application.is_unfiled):
        return render(request, "applications/questions.html", context | form.context())
    if form.is_bound or "answers" in request.GET:
        return render(request, "applications/questions.html", context | {"is_past_intro": True})
    return render(request, "applications/intro.html", context | form.context())


def _after_page(application: Application, page: int) -> HttpResponse:
    matter = Matter.as_drafted(application, timezone.now())
    if page < len(matter.kind.pages):
        return redirect("applications:questions", application.public_id, page + 1)
    wants_papers = application.filed_at or (matter.kind.has_papers_step and matter.kind.papers(matter))
    return redirect("applications:papers" if wants_papers else "applications:sign", application.public_id)


class PapersForm(Form):
    note = ParagraphField(
        label="Пояснение", help_text="Если хотите что-то добавить своими словами.", required=False
    )

    def __init__(self, *args: Any, papers: dict[str, Paper], **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for key, paper in papers.items():
            self.fields[f"paper_{key}"] = UploadsField(label=paper.title, required=False)


@own_draft
def papers(request: HttpRequest, application: Application) -> HttpResponse:
    matter = Matter.as_drafted(application, timezone.now())
    wanted = papers_wanted(matter)
    form = PapersForm(posted(request), request.FILES or None, papers=wanted, initial=dict(matter.answers))
    if form.is_bound:
        _save_papers(form, matter, removed=request.POST.get("remove", ""))
        if not form.errors:
            return redirect(
                "applications:sign" if "next" in request.POST else "applications:papers",
                application.public_id,
            )
    rows = [(row.paper, row.state, form[f"paper_{row.key}"], row.files) for row in paper_rows(matter)]
    context = {"application": application, "form": form, "rows": rows}
    return render(request, "applications/papers.html", {**context, "previous_page": len(matter.kind.pages)})


def _save_papers(form: PapersForm, matter: Matter, *, removed: str) -> None:
    """Each part is saved on its own, so that one bad file loses nothing else."""
    form.full_clean()
    application, cleaned = matter.application, dict(form.cleaned_data)
    if (note := cleaned.pop("note", None)) is not None and note != matter.answers.get("note", ""):
        with form.catching_refusals():
            drafting.application_answer(application_id=application.pk, answers={"note": note}, now=matter.now)
    for name, uploads in cleaned.items():
        for upload in uploads:
            with form.catching_refusals(field=name):
                paper = name.removeprefix("paper_")
                drafting.attachment_add(
                    application_id=application.pk, paper=paper, upload=upload, now=matter.now
                )
    for attachment in attachments_of(application):
        if str(attachment.public_id) == removed:
            with form.catching_refusals():
                drafting.attachment_remove(
                    application_id=application.pk, public_id=attachment.public_id, now=matter.now
                )


@own_application
@require_POST
def correct(request: HttpRequest, application: Application) -> HttpResponse:
    with refusals_as_messages(request):
        drafting.correction_start(application_id=application.pk, now=timezone.now())
        if "papers" in request.POST:
            return redirect("applications:papers", application.public_id)
        return redirect("applications:questions", application.public_id, 1)
    return redirect(application)


@own_draft
@require_POST
def discard(request: HttpRequest, application: Application) -> HttpResponse:
    application = drafting.draft_discard(application_id=application.pk, now=timezone.now())
    messages.success(
        request,
        "Исправление отменено. Заявление осталось прежним." if application.filed_at else "Черновик удалён.",
    )
    return redirect(application if application.filed_at else "applications:list")
