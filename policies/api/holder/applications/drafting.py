"""Editing a draft: of a new application, or of a correction to a filed one."""

from typing import Annotated
from uuid import UUID

from django.http import Http404
from pydantic import Field
from rest_framework.request import Request

from policies.api.frame.operations import Operation
from policies.api.holder.applications.base import ApplicationView
from policies.api.holder.applications.forms import Answer, MyQuestions, answers_checked, page_described
from policies.api.holder.applications.shapes import MyApplication
from policies.api.holder.base import accepted
from policies.api.holder.shapes import Given
from policies.applications.kinds import Matter
from policies.applications.services import drafting
from policies.applications.views.drafting import PapersForm


class MyAnswers(Given):
    answers: Annotated[dict[str, Answer], Field(max_length=500)]
    """By the questions' names, for the whole page. One that is left out is unanswered."""


class MyNote(Given):
    note: Annotated[str, Field(max_length=10_000)]


class Questions(ApplicationView):
    def with_page(self, application_id: UUID, page: int) -> Matter:
        matter = self.draft(application_id)
        if not 1 <= page <= len(matter.kind.pages):
            raise Http404
        return matter

    @Operation("get_my_questions", "A page of a draft's questions", answer=MyQuestions)
    def get(self, request: Request, application_id: UUID, page: int) -> MyQuestions:
        """Pages count from 1. What a page asks may depend on the pages before it."""
        return page_described(self.with_page(application_id, page), page)

    @Operation("answer_my_questions", "Answer a page", body=MyAnswers, answer=MyApplication)
    def put(self, request: Request, application_id: UUID, page: int, body: MyAnswers) -> MyApplication:
        """Any change drops the frozen document and voids its codes."""
        matter = self.with_page(application_id, page)
        answers = answers_checked(matter, page, body.answers)
        drafting.application_answer(application_id=matter.application.pk, answers=answers, now=self.now)
        return self.shown(application_id)


class Note(ApplicationView):
    @Operation("set_my_note", "Add one's own words to a draft", body=MyNote)
    def put(self, request: Request, application_id: UUID, body: MyNote) -> None:
        matter = self.draft(application_id)
        answers = accepted(PapersForm(body.model_dump(), papers={})).cleaned_data
        if answers["note"] != matter.answers.get("note", ""):
            drafting.application_answer(application_id=matter.application.pk, answers=answers, now=self.now)


class Draft(ApplicationView):
    @Operation("start_my_correction", "Start a correction, or an answer to staff", answer=MyApplication)
    def post(self, request: Request, application_id: UUID) -> MyApplication:
        """Makes a draft from the filed answers. It counts once it is signed; the filing time stays."""
        drafting.correction_start(application_id=self.own(application_id).pk, now=self.now)
        return self.shown(application_id)

    @Operation("discard_my_draft", "Throw away what is not filed")
    def delete(self, request: Request, application_id: UUID) -> None:
        """The whole of an unfiled application; of a filed one, only the unsigned correction."""
        drafting.draft_discard(application_id=self.draft(application_id).application.pk, now=self.now)
