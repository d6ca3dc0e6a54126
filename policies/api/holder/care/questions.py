import datetime as dt
from typing import Annotated
from uuid import UUID

from django.shortcuts import get_object_or_404
from pydantic import Field
from rest_framework.request import Request

from policies.api.frame.lists import Page, PageQuery
from policies.api.frame.operations import Operation
from policies.api.holder.base import cleaned
from policies.api.holder.care.inbox import CareView
from policies.api.holder.shapes import Given, MyContractName, Shown
from policies.care.models import Question
from policies.care.questions import question_ask, question_follow_up
from policies.care.selectors import contracts_known_to
from policies.care.views import FollowUpForm


class MyRemark(Shown):
    at: dt.datetime
    from_staff: bool
    text: str


class MyThread(Shown):
    id: UUID
    title: str
    contract: MyContractName | None
    due_on: dt.date | None
    """The day by which staff will answer. Null once they have."""
    remarks: list[MyRemark]


class MyThreadPage(Page[MyThread], Shown):
    pass


class MyNewRemark(Given):
    text: Annotated[str, Field(min_length=1, max_length=10_000)]
    """Support reads it, so it should say nothing of health."""


class MyNewThread(MyNewRemark):
    contract_id: UUID | None = None


def _thread(question: Question) -> MyThread:
    return MyThread(
        id=question.public_id,
        title=str(question),
        contract=MyContractName.of(question.contract) if question.contract else None,
        due_on=question.due_on,
        remarks=[MyRemark.taken_from(one, from_staff=bool(one.staff_id)) for one in question.remarks.all()],
    )


class Threads(CareView):
    @Operation("list_my_threads", "Questions to staff, newest first", query=PageQuery, answer=MyThreadPage)
    def get(self, request: Request, query: PageQuery) -> MyThreadPage:
        rows = self.person.questions.select_related("contract").prefetch_related("remarks")
        return MyThreadPage.of(rows, query, _thread, newest_first=True)

    @Operation(
        "start_my_thread", "Ask staff a question", body=MyNewThread, answer=MyThread, status=201, atomic=False
    )
    def post(self, request: Request, body: MyNewThread) -> MyThread:
        """It changes nothing in a contract, and replaces no application."""
        known = contracts_known_to(self.person)
        contract = get_object_or_404(known, public_id=body.contract_id) if body.contract_id else None
        return _thread(
            question_ask(person=self.person, contract=contract, **cleaned(FollowUpForm, body), now=self.now)
        )


class Remarks(CareView):
    @Operation("add_my_remark", "Write again in a thread", body=MyNewRemark, answer=MyThread, atomic=False)
    def post(self, request: Request, thread_id: UUID, body: MyNewRemark) -> MyThread:
        question = get_object_or_404(self.person.questions, public_id=thread_id)
        question_follow_up(question=question, **cleaned(FollowUpForm, body), now=self.now)
        question.refresh_from_db()
        return _thread(question)
