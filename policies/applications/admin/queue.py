"""The staff's one queue of applications, nearest deadline first."""

import logging
from functools import partial
from typing import Any
from uuid import UUID

from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.db.models import F, Q, QuerySet
from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import get_object_or_404
from django.urls import URLPattern, path, reverse
from django.utils import timezone

from policies.applications import selectors
from policies.applications.admin import forms
from policies.applications.kinds import Matter, all_kinds
from policies.applications.models import UNDECIDED, Application, Stage
from policies.billing.payouts import payouts_of
from policies.contracts.admin import contract_actions, contract_matches, contract_panels
from policies.contracts.models import Contract
from portal.accounts.selectors import signed_in_user
from portal.audit.services import audit_record
from portal.core.admin_pages import Action, OpenFilter, ServiceAdmin, admin_link, due_badge
from portal.core.admin_site import DeskTile, register_desk_tiles
from portal.deadlines.selectors import open_deadlines
from portal.documents.responses import download
from portal.signing.responses import document_response

logger = logging.getLogger(__name__)

_DECIDE = "applications.decide_application"
_REGISTER = "applications.register_application"


class WhoseFilter(admin.SimpleListFilter):
    title = "ответственный"
    parameter_name = "whose"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, str]]:
        return [("mine", "Мои"), ("nobody", "Никто не взял")]

    def queryset(self, request: HttpRequest, queryset: QuerySet[Any]) -> QuerySet[Any]:
        whose = {"mine": Q(assignee=request.user), "nobody": Q(assignee=None, state__in=UNDECIDED)}
        return queryset.filter(whose.get(self.value() or "", Q()))


class KindFilter(admin.SimpleListFilter):
    title = "вид"
    parameter_name = "kind"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, str]]:
        return [(kind.name, kind.label) for kind in all_kinds()]

    def queryset(self, request: HttpRequest, queryset: QuerySet[Any]) -> QuerySet[Any]:
        return queryset.filter(kind=self.value()) if self.value() else queryset


def _undecided(application: Application) -> bool:
    return application.is_undecided


@admin.register(Application)
class ApplicationAdmin(ServiceAdmin[Application]):
    change_form_template = "applications/admin_application.html"
    list_display = ["due", "number", "title", "applicant", "contract", "state", "assignee"]
    list_display_links = ["number", "title"]
    list_filter = [OpenFilter, WhoseFilter, KindFilter, "state"]
    list_select_related = ["applicant", "contract", "assignee"]
    search_fields = ["number"]
    search_help_text = "Номер заявления или договора, имя, телефон"
    ordering = [F("due_on").asc(nulls_last=True), "pk"]
    fields = [
        "state",
        "due",
        "assignee",
        "contract_link",
        "applicant_link",
        "filed_at",
        "channel",
        "sent_on",
        "received_on",
    ]
    view_on_site = False
    service_actions = [
        Action(
            "take",
            "Взять в работу",
            forms.TakeForm,
            _DECIDE,
            "Заявление у вас в работе.",
            _undecided,
            immediate=True,
        ),
        Action(
            "approve",
            "Одобрить",
            forms.approve_form,
            _DECIDE,
            "Заявление одобрено.",
            _undecided,
            template="applications/admin_approve.html",
        ),
        Action(
            "ask",
            "Запросить сведения",
            forms.AskForMoreForm,
            _DECIDE,
            "Запрос отправлен заявителю.",
            _undecided,
        ),
        Action(
            "resume",
            "Снять запрос",
            forms.ResumeForm,
            _DECIDE,
            "Рассмотрение продолжается.",
            lambda application: application.state == Stage.WAITING,
            immediate=True,
        ),
        Action("refuse", "Отказать", forms.RefuseForm, _DECIDE, "Отказ отправлен заявителю.", _undecided),
        Action(
            "paper",
            "Зарегистрировать бумагу",
            forms.joining_paper_form,
            _REGISTER,
            "Бумага зарегистрирована.",
            lambda application: application.closed_at is None,
        ),
    ]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Application]:
        # An unsigned draft is the customer's own business.
        return super().get_queryset(request).filter(Q(filed_at__isnull=False) | Q(state=Stage.AWAITING_PAPER))

    def get_search_results(
        self, request: HttpRequest, queryset: QuerySet[Application], search_term: str
    ) -> tuple[QuerySet[Application], bool]:
        if not (typed := search_term.strip("№ ")):
            return queryset, False
        by_contract = Q(contract__in=Contract.objects.filter(contract_matches(typed)))
        return queryset.filter(by_contract | Q(number__contains=typed) | Q(tracking_number=typed)), False

    def may_act(self, request: HttpRequest, action: Action[Application], row: Application) -> bool:
        in_department = action.permission != _DECIDE or selectors.may_decide(signed_in_user(request), row)
        return in_department and super().may_act(request, action, row)

    @admin.display(description="срок", ordering="due_on")
    def due(self, application: Application) -> str:
        return due_badge(application.due_on)

    @admin.display(description="договор")
    def contract_link(self, application: Application) -> str:
        return admin_link(application.contract)

    @admin.display(description="заявитель")
    def applicant_link(self, application: Application) -> str:
        return admin_link(application.applicant)

    def row_context(self, request: HttpRequest, row: Application) -> dict[str, Any]:
        attachments = list(selectors.attachments_of(row).exclude(submission=None))
        context: dict[str, Any] = {
            "documents": selectors.documents_of(row),
            "attachments": [(one, selectors.may_open(signed_in_user(request), one)) for one in attachments],
            "deadlines": open_deadlines(row),
            "decision": selectors.decision_of(row),
            "payouts": payouts_of(row),
            "timeline": row.timeline.select_related("actor").reverse(),
        }
        if row.is_undecided:
            matter, attached = Matter.as_filed(row, timezone.now()), {one.paper for one in attachments}
            try:
                context["statement"] = matter.kind.statement(matter)
                context["missing"] = [
                    paper for key, paper in matter.kind.papers(matter).items() if key not in attached
                ]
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
            *super().get_urls(),
        ]

    def document_view(self, request: HttpRequest, pk: int, document_id: UUID) -> HttpResponseBase:
        document = get_object_or_404(
            selectors.documents_of(self.readable_row(request, str(pk))), public_id=document_id
        )
        audit_record("document.opened", subject=document, actor=signed_in_user(request), at=timezone.now())
        return document_response(request, document)

    def attachment_view(self, request: HttpRequest, pk: int, attachment_id: UUID) -> HttpResponseBase:
        submitted = selectors.attachments_of(self.readable_row(request, str(pk))).exclude(submission=None)
        attachment, user = get_object_or_404(submitted, public_id=attachment_id), signed_in_user(request)
        if not selectors.may_open(user, attachment):
            raise PermissionDenied
        audit_record("attachment.opened", subject=attachment, actor=user, at=timezone.now())
        return download(attachment.file)


contract_actions += [
    Action(
        f"paper-{kind.name}",
        f"На бумаге: {kind.label.lower()}",
        partial(forms.new_paper_form, kind),
        _REGISTER,
        "Бумага зарегистрирована.",
    )
    for kind in all_kinds()
]
contract_panels.insert(0, "applications/admin_contract_applications.html")


@register_desk_tiles
def _tiles(request: HttpRequest) -> list[DeskTile]:
    if not request.user.has_perm("applications.view_application"):
        return []
    undecided = Application.objects.filter(closed_at=None, state__in=UNDECIDED)
    queue = reverse("admin:applications_application_changelist")
    return [
        DeskTile(
            "Заявления, которые никто не взял",
            undecided.filter(assignee=None).count(),
            f"{queue}?whose=nobody",
        ),
        DeskTile(
            "Мои заявления", undecided.filter(assignee=signed_in_user(request)).count(), f"{queue}?whose=mine"
        ),
    ]
