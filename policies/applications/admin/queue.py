"""The staff's one queue of applications, nearest deadline first."""

import logging
import re
from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any
from uuid import UUID

from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.db.models import F, Q, QuerySet
from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import get_object_or_404
from django.urls import URLPattern, path
from django.utils import timezone

from policies.applications import selectors
from policies.applications.admin import forms
from policies.applications.admin.actions import DECIDE, EMBEDDED, REGISTER, application_actions
from policies.applications.checklist import outstanding
from policies.applications.kinds import Matter, Questions, all_kinds
from policies.applications.models import UNDECIDED, Application, Attachment, Stage
from policies.applications.services.consents import consent_is_wanted
from policies.applications.views.access import attachment_response
from policies.billing.payouts import payouts_of
from policies.contracts.admin import contract_actions, contract_panels
from policies.contracts.search import contracts_found
from portal.accounts.admin_assignment import DepartmentFilter, WhoseFilter
from portal.accounts.models import User
from portal.accounts.search import people_found
from portal.accounts.selectors import signed_in_user
from portal.audit.services import audit_record
from portal.core.admin_bulk import BulkAdmin, InBulk
from portal.core.admin_pages import Action, OpenFilter, due_badge
from portal.core.search import Search
from portal.deadlines.selectors import open_deadlines
from portal.signing.responses import document_response

logger = logging.getLogger(__name__)


class UntakenFilter(WhoseFilter):
    untaken = Q(assignee=None, state__in=UNDECIDED)


class DecidersFilter(DepartmentFilter):
    def of_roles(self, roles: list[str]) -> Q:
        return Q(kind__in=[kind.name for kind in all_kinds() if kind.role in roles])


class KindFilter(admin.SimpleListFilter):
    title = "вид"
    parameter_name = "kind"
    template = "admin/select_filter.html"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, str]]:
        return sorted(((kind.name, kind.label) for kind in all_kinds()), key=lambda pair: pair[1])

    def queryset(self, request: HttpRequest, queryset: QuerySet[Any]) -> QuerySet[Any]:
        return queryset.filter(kind=self.value()) if self.value() else queryset


class StateFilter(admin.ChoicesFieldListFilter):
    def choices(self, changelist: Any) -> Iterator[Any]:
        unseen = {Stage.DRAFT.label, Stage.AWAITING_SIGNATURES.label}
        return (one for one in super().choices(changelist) if one["display"] not in unseen)


@admin.register(Application)
class ApplicationAdmin(BulkAdmin[Application]):
    change_form_template = "applications/admin_application.html"
    list_display = ["due", "number", "title", "applicant", "contract_number", "state", "assignee"]
    list_display_links = ["number", "title"]
    list_filter = [OpenFilter, UntakenFilter, DecidersFilter, KindFilter, ("state", StateFilter)]
    bulk_actions = [
        InBulk("take", lambda one: f"Уже в работе: {one.assignee}." if one.assignee else ""),
        InBulk("assign"),
    ]
    list_select_related = ["applicant", "contract", "assignee"]
    search_fields = ["number"]
    search_help_text = "Номер заявления или договора, имя, телефон"
    ordering = [F("due_on").asc(nulls_last=True), "pk"]
    fields = [
        "state",
        "due",
        "assignee",
        "contract",
        "applicant",
        "filed_at",
        "channel",
        "sent_on",
        "received_on",
    ]
    view_on_site = False

    def all_actions(self) -> Sequence[Action[Application]]:
        return application_actions

    def get_queryset(self, request: HttpRequest) -> QuerySet[Application]:
        # An unsigned draft is the customer's own business.
        return super().get_queryset(request).filter(Q(filed_at__isnull=False) | Q(state=Stage.AWAITING_PAPER))

    def matching(self, search: Search) -> Q:
        typed, people = search.typed.strip("№ "), people_found(search)
        numbered = search.ids(
            Application.objects.all(),
            whole=Q(number=_as_number(typed)) | Q(tracking_number=typed) if typed else Q(),
            parts=Q(number__contains=typed) if typed else Q(),
        )
        return Q(pk__in=numbered) | Q(applicant__in=people) | Q(contract__in=contracts_found(search, people))

    def may_act(self, request: HttpRequest, action: Action[Application], row: Application) -> bool:
        if action.name == "take" and row.assignee == request.user and request.method == "GET":
            return False
        # Even the form for a paper copy shows the answers.
        allows = selectors.may_decide if action.permission == DECIDE else selectors.may_read
        return allows(signed_in_user(request), row) and super().may_act(request, action, row)

    @admin.display(description="договор", ordering="contract__number")
    def contract_number(self, application: Application) -> str:
        return application.contract.number if application.contract else "—"

    @admin.display(description="срок", ordering="due_on")
    def due(self, application: Application) -> str:
        return due_badge(application.due_on)

    def row_context(self, request: HttpRequest, row: Application) -> dict[str, Any]:
        user = signed_in_user(request)
        offered = [
            one for one in application_actions if self.may_act(request, one, row) and one.available(row)
        ]
        context: dict[str, Any] = {
            "service_actions": [one for one in offered if one.name not in EMBEDDED],
            "may_read": selectors.may_read(user, row),
            "deadlines": open_deadlines(row),
            "payouts": payouts_of(row),
            "timeline": row.timeline.select_related("actor").reverse(),
        }
        if not context["may_read"]:
            return context
        matter = Matter.as_filed(row, timezone.now())
        if matter.kind.confidential:
            audit_record("application.opened", subject=row, actor=user, at=matter.now)
        attachments = list(selectors.attachments_for_staff(row))
        context |= {
            "kind": matter.kind,
            "documents": selectors.documents_of(row),
            "attachments": [(one, selectors.may_open(user, one)) for one in attachments],
            "decision": selectors.decision_of(row),
        }
        if row.filed_at:
            try:
                context |= matter.kind.staffs_context(matter)
                context |= _workbench(matter, user, context["attachments"]) if row.is_undecided else {}
            except Exception:
                logger.exception("Application %s could not be computed", row.pk)
        return context

    def get_urls(self) -> list[URLPattern]:
        guarded = self.admin_site.admin_view
        return [
            path(
                "<int:pk>/documents/<uuid:document_id>/",
                guarded(self.document_view),
                name="application_document",
            ),
            path(
                "<int:pk>/files/<uuid:attachment_id>/",
                guarded(self.attachment_view),
                name="application_attachment",
            ),
            path(
                "<int:pk>/files/<uuid:attachment_id>/<int:page>/",
                guarded(self.attachment_view),
                name="application_preview",
            ),
            *super().get_urls(),
        ]

    def document_view(self, request: HttpRequest, pk: int, document_id: UUID) -> HttpResponseBase:
        row = self.readable_row(request, str(pk))
        if not selectors.may_read(signed_in_user(request), row):
            raise PermissionDenied
        document = get_object_or_404(selectors.documents_of(row), public_id=document_id)
        audit_record("document.opened", subject=document, actor=signed_in_user(request), at=timezone.now())
        return document_response(request, document)

    def attachment_view(
        self, request: HttpRequest, pk: int, attachment_id: UUID, page: int | None = None
    ) -> HttpResponseBase:
        submitted = selectors.attachments_for_staff(self.readable_row(request, str(pk)))
        attachment, user = get_object_or_404(submitted, public_id=attachment_id), signed_in_user(request)
        if not selectors.may_open(user, attachment):
            raise PermissionDenied
        return attachment_response(request, attachment, page)


def _as_number(typed: str) -> str:
    """As dictated or pasted: with any dash or none, and without the leading zeros."""
    parts = re.fullmatch(r"([0-9]{4})(?:\W+([0-9]{1,9})|([0-9]{6,9}))", typed)
    return f"{parts[1]}-{int(parts[2] or parts[3]):06d}" if parts else typed


def _workbench(matter: Matter, user: User, attachments: list[tuple[Attachment, bool]]) -> dict[str, Any]:
    """What is asked and what is missing; for one who decides, also the forms."""
    row = matter.application
    context: dict[str, Any] = {
        "statement": matter.kind.statement(matter),
        "consent_wanted": consent_is_wanted(matter),
    }
    if not selectors.may_decide(user, row):
        return {**context, "outstanding": outstanding(matter)}
    review = forms.PapersReviewForm(row=row)
    listed = {state.key for state in review.states}
    context |= {
        "review": review,
        "attachments": [pair for pair in attachments if pair[0].paper not in listed],
    }
    if matter.kind.findings is not Questions:
        form = forms.approve_form(row=row)
        context |= {"findings_form": form, **form.context()}
    return context


contract_actions += [
    Action(
        f"paper-{kind.name}",
        f"На бумаге: {kind.label.lower()}",
        partial(forms.new_paper_form, kind),
        REGISTER,
        "Бумага зарегистрирована.",
    )
    for kind in all_kinds()
    if not kind.public_intro
]
contract_panels.insert(0, "applications/admin_contract_applications.html")
