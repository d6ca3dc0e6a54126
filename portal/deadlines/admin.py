from datetime import datetime, timedelta
from typing import Any

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils import timezone

from portal.accounts.admin_assignment import AssignForm, DepartmentFilter, WhoseFilter
from portal.accounts.models import User
from portal.accounts.roles import Role
from portal.basics.dates import moscow_date
from portal.core.admin_bulk import BulkAdmin, InBulk
from portal.core.admin_pages import (
    Action,
    ActionForm,
    OpenFilter,
    ServiceAdmin,
    due_badge,
    last_day_of_soon,
    subject_link,
)
from portal.core.forms import ParagraphField
from portal.deadlines.assignment import task_assign
from portal.deadlines.models import Deadline, StaffTask
from portal.deadlines.services import task_close
from portal.notices.models import Delivery


class UrgencyFilter(admin.SimpleListFilter):
    title = "срочность"
    parameter_name = "urgency"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, str]]:
        return [
            ("missed", "Пропущены страховщиком"),
            ("today", "Истекают сегодня"),
            ("soon", "Истекают за 3 рабочих дня"),
        ]

    def queryset(self, request: HttpRequest, queryset: QuerySet[Any]) -> QuerySet[Any]:
        return _urgent(queryset, urgency) if (urgency := self.value()) else queryset


def _urgent(deadlines: QuerySet[Deadline], urgency: str) -> QuerySet[Deadline]:
    today = moscow_date(timezone.now())
    ours = deadlines.filter(side=Deadline.Side.INSURER, closed_at=None)
    if urgency == "missed":
        return ours.filter(due_on__lt=today)
    if urgency == "today":
        return ours.filter(due_on=today)
    return ours.filter(due_on__range=(today + timedelta(days=1), last_day_of_soon(today)))


@admin.register(Deadline)
class DeadlineAdmin(ServiceAdmin[Deadline]):
    list_display_links = ["title"]
    list_filter = [OpenFilter, UrgencyFilter, WhoseFilter, DepartmentFilter, "side"]
    list_select_related = ["assignee"]
    ordering = ["due_on", "pk"]
    fields = [
        *["title", "about", "due", "provisional", "clause", "side", "role", "assignee"],
        *["created_at", "warned_at", "escalated_at", "closed_at"],
    ]

    @admin.display(description="последний день", ordering="due_on")
    def due(self, deadline: Deadline) -> str:
        return due_badge(deadline.due_on, is_open=deadline.closed_at is None)

    @admin.display(description="по какому делу")
    def about(self, deadline: Deadline) -> Any:
        return deadline.subject()

    def get_list_display(self, request: HttpRequest) -> list[Any]:
        @admin.display(description="по какому делу")
        def matter(deadline: Deadline) -> str:
            return subject_link(request, deadline, deadline.subject_title)

        return ["due", "title", matter, "side", "assignee"]


class TopicFilter(admin.SimpleListFilter):
    title = "о чём"
    parameter_name = "topic"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, str]]:
        return [("undelivered", "Недоставленные уведомления")]

    def queryset(self, request: HttpRequest, queryset: QuerySet[Any]) -> QuerySet[Any]:
        return queryset.filter(subject_type=Delivery._meta.label_lower) if self.value() else queryset


class AssignTaskForm(AssignForm[StaffTask]):
    def roles(self) -> list[Role]:
        return [Role(self.row.role)]

    def perform(self, *, actor: User, now: datetime) -> None:
        task_assign(task_id=self.row.pk, **self.cleaned_data, actor=actor, now=now)


class CloseTaskForm(ActionForm[StaffTask]):
    outcome = ParagraphField(label="Что сделано")

    def perform(self, *, actor: User, now: datetime) -> None:
        task_close(task=self.row, outcome=self.cleaned_data["outcome"], actor=actor, now=now)


@admin.register(StaffTask)
class StaffTaskAdmin(BulkAdmin[StaffTask]):
    list_display = ["title", "role", "assignee", "created_at", "closed_at"]
    list_select_related = ["assignee"]
    list_filter = [OpenFilter, WhoseFilter, DepartmentFilter, TopicFilter]
    bulk_actions = [InBulk("assign"), InBulk("close")]
    ordering = ["created_at"]
    fields = [
        "title",
        "details",
        "about",
        "role",
        "assignee",
        "created_at",
        "closed_at",
        "closed_by",
        "outcome",
    ]
    service_actions = [
        Action(
            "close",
            "Закрыть задачу",
            CloseTaskForm,
            permission="deadlines.close_stafftask",
            done="Задача закрыта.",
            available=lambda task: task.closed_at is None,
        ),
        Action(
            "assign",
            "Назначить ответственного",
            AssignTaskForm,
            permission="deadlines.close_stafftask",
            done="Ответственный назначен.",
            available=lambda task: task.closed_at is None,
        ),
    ]

    @admin.display(description="по какому делу")
    def about(self, task: StaffTask) -> Any:
        return task.subject()
