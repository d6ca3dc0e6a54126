"""Reading filed applications, with their documents and attachments."""

from datetime import date, datetime
from typing import Any, Literal
from uuid import UUID

from django.core.files.storage import default_storage
from django.db.models import Q, QuerySet
from django.http import FileResponse, HttpResponse
from django.shortcuts import get_object_or_404
from rest_framework.request import Request

from policies.api.frame.keys import KeyView
from policies.api.frame.lists import Page, PageQuery
from policies.api.frame.operations import Operation
from policies.api.frame.problems import ApiError, Trouble
from policies.api.frame.shapes import Output
from policies.api.models import Scope
from policies.api.system.texts import ShortLine
from policies.applications import selectors
from policies.applications.checklist import Standing, paper_states
from policies.applications.kinds import Matter, all_kinds, kind_named
from policies.applications.models import Application, Attachment, Stage
from policies.billing.payouts import payouts_of
from policies.rules.answers import Step
from portal.core.errors import Refusal
from portal.documents.models import StoredFile
from portal.documents.responses import NEVER_RUN
from portal.documents.scanning import quarantine_of
from portal.signing.models import Document


class ApplicationEntry(Output):
    id: UUID
    number: str | None
    """Null while its paper is awaited."""
    kind: str
    title: str
    state: Stage
    contract_id: UUID | None
    contract_number: str | None
    filed_at: datetime | None
    updated_at: datetime
    due_on: date | None
    """The insurer's nearest deadline."""

    @classmethod
    def of(cls, application: Application) -> "ApplicationEntry":
        contract = application.contract
        return cls(
            id=application.public_id,
            number=application.number,
            kind=application.kind,
            title=application.title,
            state=Stage(application.state),
            contract_id=contract.public_id if contract else None,
            contract_number=contract.number if contract else None,
            filed_at=application.filed_at,
            updated_at=application.updated_at,
            due_on=application.due_on,
        )


class ApplicationPage(Page[ApplicationEntry]):
    pass


class ApplicationFilter(PageQuery):
    state: Stage | None = None
    kind: ShortLine | None = None
    contract_id: UUID | None = None


class DocumentEntry(Output):
    id: UUID
    title: str
    sha256: str
    """Of the text, which is what was signed."""
    created_at: datetime
    has_pdf: bool
    """A worker makes and seals the PDF shortly after."""


class AttachmentEntry(Output):
    id: UUID
    paper: str
    """Its key in the checklist."""
    name: str
    content_type: str
    size: int
    sha256: str


class ChecklistEntry(Output):
    key: str
    title: str
    optional: bool
    standing: Standing
    reason: str


class HistoryEntry(Output):
    at: datetime
    action: str
    title: str
    text: str


class DecisionEntry(Output):
    approved: bool
    reason: str
    decided_at: datetime
    steps: list[Step]


class FiledApplication(ApplicationEntry):
    applicant: str | None
    channel: Literal["online", "post", "office"] | None
    sent_on: date | None
    received_on: date | None
    reply_by: date | None
    answers: dict[str, Any]
    """What was signed or came on paper. The keys depend on the kind."""
    submissions: int
    """How many times it, a correction or more papers have arrived."""
    documents: list[DocumentEntry]
    attachments: list[AttachmentEntry]
    """Medical papers only for a key with the `medical` scope."""
    checklist: list[ChecklistEntry]
    """Empty once it is decided."""
    history: list[HistoryEntry]
    decision: DecisionEntry | None
    payout_ids: list[UUID]


def _document_entry(document: Document) -> DocumentEntry:
    return DocumentEntry(
        id=document.public_id,
        title=document.title,
        sha256=document.sha256,
        created_at=document.created_at,
        has_pdf=hasattr(document, "rendition"),
    )


def _attachment_entry(attachment: Attachment) -> AttachmentEntry:
    file = attachment.file
    return AttachmentEntry(
        id=attachment.public_id,
        paper=attachment.paper,
        name=file.name,
        content_type=file.content_type,
        size=file.size,
        sha256=file.sha256,
    )


def _decision_entry(application: Application) -> DecisionEntry | None:
    if not (found := selectors.decision_of(application)):
        return None
    decision, steps = found
    return DecisionEntry(
        approved=decision.approved, reason=decision.reason, decided_at=decision.decided_at, steps=steps
    )


def _download(file: StoredFile, content_type: str) -> FileResponse:
    if held := quarantine_of(file):
        raise Refusal("В файле найдена угроза." if held.threat else "Файл ещё проверяет антивирус.")
    content = default_storage.open(file.path)
    return FileResponse(
        content, as_attachment=True, filename=file.name, content_type=content_type, headers=NEVER_RUN
    )


class ApplicationView(KeyView):
    tag = "System: applications"

    def filed(self) -> QuerySet[Application]:
        """An unsigned draft is the customer's own business."""
        known = Q(filed_at__isnull=False) | Q(state=Stage.AWAITING_PAPER)
        return Application.objects.filter(known).select_related("contract")

    def application(self, public_id: UUID) -> Application:
        application = get_object_or_404(self.filed(), public_id=public_id)
        if kind_named(application.kind).confidential and not self.sees_medical:
            raise ApiError(
                Trouble.FORBIDDEN, f"В заявлении могут быть сведения о здоровье: нужно право {Scope.MEDICAL}."
            )
        return application

    def attachments(self, application: Application) -> QuerySet[Attachment]:
        submitted = selectors.attachments_for_staff(application)
        return submitted if self.sees_medical else submitted.filter(medical=False)

    def document(self, application_id: UUID, document_id: UUID) -> Document:
        document = get_object_or_404(
            selectors.documents_of(self.application(application_id)), public_id=document_id
        )
        self.audit("document.opened", document)
        return document


class Applications(ApplicationView):
    @Operation(
        "list_applications",
        "List applications",
        query=ApplicationFilter,
        answer=ApplicationPage,
        scope=Scope.APPLICATIONS_READ,
    )
    def get(self, request: Request, query: ApplicationFilter) -> ApplicationPage:
        """Those filed, and those whose paper is awaited. Kinds that may speak of health need the `medical` scope."""
        wanted = {"state": query.state, "kind": query.kind, "contract__public_id": query.contract_id}
        rows = self.filed().filter(**{name: value for name, value in wanted.items() if value})
        if not self.sees_medical:
            rows = rows.exclude(kind__in=[kind.name for kind in all_kinds() if kind.confidential])
        self.audit("api.listed", of="applications", query=request.GET.dict())
        return ApplicationPage.of(rows, query, ApplicationEntry.of)


class OneApplication(ApplicationView):
    @Operation(
        "get_application", "Read an application", answer=FiledApplication, scope=Scope.APPLICATIONS_READ
    )
    def get(self, request: Request, application_id: UUID) -> FiledApplication:
        application = self.application(application_id)
        self.audit("application.opened", application)
        papers = paper_states(Matter.as_filed(application, self.now)) if application.is_undecided else []
        return FiledApplication(
            **dict(ApplicationEntry.of(application)),
            applicant=application.applicant.name if application.applicant else None,
            channel=application.channel or None,
            sent_on=application.sent_on,
            received_on=application.received_on,
            reply_by=application.reply_by,
            answers=application.answers,
            submissions=application.submissions.count(),
            documents=[_document_entry(one) for one in selectors.documents_of(application)],
            attachments=[_attachment_entry(one) for one in self.attachments(application)],
            checklist=[
                ChecklistEntry(
                    key=one.key,
                    title=one.paper.title,
                    optional=one.paper.optional,
                    standing=one.standing,
                    reason=one.reason,
                )
                for one in papers
            ],
            history=[HistoryEntry.model_validate(one) for one in application.timeline.all()],
            decision=_decision_entry(application),
            payout_ids=list(payouts_of(application).values_list("public_id", flat=True)),
        )


class DocumentText(ApplicationView):
    @Operation(
        "download_document_text",
        "Download a document's text",
        file=("text/html",),
        scope=Scope.APPLICATIONS_READ,
    )
    def get(self, request: Request, application_id: UUID, document_id: UUID) -> HttpResponse:
        """The very bytes that its `sha256` covers."""
        headers = {**NEVER_RUN, "Content-Disposition": 'attachment; filename="original.html"'}
        return HttpResponse(self.document(application_id, document_id).html, headers=headers)


class DocumentPdf(ApplicationView):
    @Operation(
        "download_document_pdf",
        "Download a sealed PDF",
        file=("application/pdf",),
        scope=Scope.APPLICATIONS_READ,
    )
    def get(self, request: Request, application_id: UUID, document_id: UUID) -> FileResponse:
        """Refused until `has_pdf` is true."""
        document = self.document(application_id, document_id)
        if not hasattr(document, "rendition"):
            raise Refusal("PDF ещё не готов. Повторите запрос позже.")
        return _download(document.rendition.file, "application/pdf")


class AttachmentFile(ApplicationView):
    @Operation(
        "download_attachment",
        "Download an attachment",
        file=("application/octet-stream",),
        scope=Scope.APPLICATIONS_READ,
    )
    def get(self, request: Request, application_id: UUID, attachment_id: UUID) -> FileResponse:
        """As it was uploaded. Refused while the virus scanner holds it."""
        attachment = get_object_or_404(
            self.attachments(self.application(application_id)), public_id=attachment_id
        )
        self.audit("attachment.opened", attachment)
        return _download(attachment.file, "application/octet-stream")
