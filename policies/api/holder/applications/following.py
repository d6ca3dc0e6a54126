"""Starting an application, following it, and taking it back."""

from typing import Annotated
from uuid import UUID

from django.http import HttpResponseBase
from django.shortcuts import get_object_or_404
from pydantic import Field
from rest_framework.request import Request

from policies.api.frame.lists import Page, PageQuery
from policies.api.frame.operations import Operation
from policies.api.holder.applications.base import ApplicationView
from policies.api.holder.applications.drafting import MyAnswers
from policies.api.holder.applications.forms import answers_checked
from policies.api.holder.applications.offers import refuse_unless_startable
from policies.api.holder.applications.shapes import MyApplication, MyApplicationBrief
from policies.api.holder.base import cleaned
from policies.api.holder.downloads import PDF, pdf_download
from policies.api.holder.shapes import Given, MyDocumentText, Shown, Typed
from policies.applications.applicant import blank_for
from policies.applications.kinds import Matter
from policies.applications.selectors import applications_of, documents_of
from policies.applications.services.closing import application_withdraw
from policies.applications.services.drafting import application_start, tracking_number_set
from policies.applications.services.letters import document_open
from policies.applications.views.following import TrackingForm
from portal.core.errors import Refusal


class MyNewApplication(MyAnswers):
    kind: Typed
    contract_id: UUID | None = None
    """Left out for a public kind."""


class MyApplicationQuery(PageQuery):
    contract_id: UUID | None = None


class MyApplicationPage(Page[MyApplicationBrief], Shown):
    pass


class MyTrackingNumber(Given):
    tracking_number: Annotated[str, Field(min_length=1, max_length=40)]


class MyLosses(Shown):
    losses: list[str]


class Applications(ApplicationView):
    @Operation(
        "list_my_applications",
        "Applications, newest first",
        query=MyApplicationQuery,
        answer=MyApplicationPage,
    )
    def get(self, request: Request, query: MyApplicationQuery) -> MyApplicationPage:
        """With those that the cabinet has prepared for the person to sign: addenda, an insured's consent."""
        rows = applications_of(self.person)
        rows = rows.filter(contract__public_id=query.contract_id) if query.contract_id else rows
        return MyApplicationPage.of(rows, query, MyApplicationBrief.of, newest_first=True)

    @Operation(
        "start_my_application",
        "Answer the first page, and so make a draft",
        body=MyNewApplication,
        answer=MyApplication,
        status=201,
    )
    def post(self, request: Request, body: MyNewApplication) -> MyApplication:
        """Files nothing. Starting the same thing twice continues one draft."""
        blank = blank_for(person=self.person, kind_name=body.kind, contract_id=body.contract_id, now=self.now)
        refuse_unless_startable(blank)
        application = application_start(
            blank.kind,
            contract=blank.application.contract,
            applicant=self.person,
            answers=answers_checked(blank, 1, body.answers),
            now=self.now,
        )
        return self.shown(application.public_id)


class Application(ApplicationView):
    @Operation("get_my_application", "Where an application stands", answer=MyApplication)
    def get(self, request: Request, application_id: UUID) -> MyApplication:
        return self.shown(application_id)


class TrackingNumber(ApplicationView):
    @Operation(
        "set_my_tracking_number",
        "Say that the paper is in the post",
        body=MyTrackingNumber,
        answer=MyApplication,
    )
    def put(self, request: Request, application_id: UUID, body: MyTrackingNumber) -> MyApplication:
        tracking_number_set(
            application_id=self.own(application_id).pk, **cleaned(TrackingForm, body), now=self.now
        )
        return self.shown(application_id)


class Withdrawal(ApplicationView):
    @Operation("get_my_withdrawal_losses", "What withdrawing would give up", answer=MyLosses)
    def get(self, request: Request, application_id: UUID) -> MyLosses:
        """Show these before withdrawing."""
        matter = Matter.as_filed(self.own(application_id), self.now)
        if not matter.application.is_undecided:
            raise Refusal("Отозвать можно только поданное заявление, по которому ещё нет решения.")
        return MyLosses(losses=matter.kind.withdrawal_losses(matter))

    @Operation("withdraw_my_application", "Withdraw a filed application", answer=MyApplication)
    def post(self, request: Request, application_id: UUID) -> MyApplication:
        application_withdraw(application_id=self.own(application_id).pk, actor=self.user, now=self.now)
        return self.shown(application_id)


class DocumentText(ApplicationView):
    @Operation("get_my_document", "A signed document, a form to post, or a letter", answer=MyDocumentText)
    def get(self, request: Request, application_id: UUID, document_id: UUID) -> MyDocumentText:
        """Opening a letter counts as its delivery, so do not fetch one ahead."""
        application = self.own(application_id)
        return MyDocumentText.of(
            document_open(application=application, public_id=document_id, actor=self.user, now=self.now)
        )


class DocumentPdf(ApplicationView):
    @Operation("download_my_document_pdf", "The document's sealed PDF", file=PDF)
    def get(self, request: Request, application_id: UUID, document_id: UUID) -> HttpResponseBase:
        """409 until `has_pdf`. Downloading a letter counts as its delivery."""
        application = self.own(application_id)
        # First, so that a letter whose PDF is not ready does not count as delivered.
        response = pdf_download(get_object_or_404(documents_of(application), public_id=document_id))
        document_open(application=application, public_id=document_id, actor=self.user, now=self.now)
        return response
