"""The checklist of papers, and the files under them."""

from uuid import UUID

from django.http import Http404, HttpResponseBase
from django.shortcuts import get_object_or_404
from rest_framework.request import Request

from policies.api.frame.operations import Operation
from policies.api.frame.problems import invalid
from policies.api.holder.applications.base import ApplicationView
from policies.api.holder.applications.shapes import MyAttachment, MyPaper
from policies.api.holder.downloads import refuse_if_quarantined
from policies.api.holder.shapes import Shown
from policies.applications.applicant import paper_rows, papers_wanted
from policies.applications.kinds import Matter
from policies.applications.models import Attachment
from policies.applications.selectors import attachments_of
from policies.applications.services.drafting import attachment_add, attachment_remove
from policies.applications.views.access import attachment_response
from portal.core.errors import Refusal
from portal.documents import limits

_UPLOAD = {
    "type": "object",
    "properties": {
        "paper": {"type": "string", "description": "A `key` from the checklist.", "examples": ["other"]},
        "file": {"type": "string", "format": "binary"},
    },
    "required": ["paper", "file"],
}
_ORIGINALS = ("application/pdf", "image/jpeg", "image/png", "image/webp", "image/tiff", "image/heic")


class MyPaperWithAttachments(MyPaper):
    attachments: list[MyAttachment]


class MyChecklist(Shown):
    papers: list[MyPaperWithAttachments]
    """The last, `other`, takes any file. None of them is needed to file."""
    note: str
    limits: str
    """The formats and sizes that are accepted, in Russian."""


class Checklist(ApplicationView):
    @Operation("get_my_checklist", "The papers that an application needs", answer=MyChecklist)
    def get(self, request: Request, application_id: UUID) -> MyChecklist:
        matter = Matter.as_drafted(self.own(application_id), self.now)
        papers = [
            MyPaperWithAttachments.of(
                row.key, row.paper, row.state, attachments=[MyAttachment.of(one) for one in row.files]
            )
            for row in paper_rows(matter)
        ]
        return MyChecklist(
            papers=papers, note=matter.answers.get("note") or "", limits=limits.LIMITS_IN_WORDS
        )


class Files(ApplicationView):
    @Operation(
        "add_my_attachment",
        "Attach one file to a draft",
        upload=_UPLOAD,
        answer=MyAttachment,
        status=201,
        atomic=False,
    )
    def post(self, request: Request, application_id: UUID) -> MyAttachment:
        """It is judged by its content. The same file under the same paper is attached once."""
        matter, paper = self.draft(application_id), self.plain.POST.get("paper", "")
        if paper not in (wanted := papers_wanted(matter)):
            raise invalid([("paper", f"допустимые значения: {', '.join(wanted)}")])
        uploads = self.plain.FILES.getlist("file")
        if len(uploads) != 1:
            raise invalid([("file", "нужен ровно один файл")])
        try:
            added = attachment_add(
                application_id=matter.application.pk, paper=paper, upload=uploads[0], now=self.now
            )
        except Refusal as refusal:
            raise invalid([("file", refusal.message)]) from None
        return MyAttachment.of(added)


class FileView(ApplicationView):
    def attachment(self, application_id: UUID, attachment_id: UUID) -> Attachment:
        return get_object_or_404(attachments_of(self.own(application_id)), public_id=attachment_id)


class File(FileView):
    @Operation("download_my_attachment", "An attached file, as it came", file=_ORIGINALS)
    def get(self, request: Request, application_id: UUID, attachment_id: UUID) -> HttpResponseBase:
        attachment = self.attachment(application_id, attachment_id)
        refuse_if_quarantined(attachment.file)
        return attachment_response(self.plain, attachment, None)

    @Operation("remove_my_attachment", "Remove a file that is not submitted yet")
    def delete(self, request: Request, application_id: UUID, attachment_id: UUID) -> None:
        attachment = self.attachment(application_id, attachment_id)
        if attachment.submission_id:
            raise Refusal("Этот файл уже отправлен, убрать его нельзя.")
        attachment_remove(application_id=attachment.application_id, public_id=attachment_id, now=self.now)


class Preview(FileView):
    @Operation("preview_my_attachment", "A picture of one page of a file", file=("image/jpeg",))
    def get(self, request: Request, application_id: UUID, attachment_id: UUID, page: int) -> HttpResponseBase:
        attachment = self.attachment(application_id, attachment_id)
        if not 1 <= page <= attachment.file.pages:
            raise Http404
        return attachment_response(self.plain, attachment, page)
