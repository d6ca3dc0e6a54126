from datetime import datetime, timedelta
from typing import Any

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest
from django.urls import reverse
from django.utils import timezone

from portal.accounts.models import User
from portal.basics.dates import moscow_date
from portal.core.admin_pages import Action, ActionForm, OpenFilter, ServiceAdmin, admin_link, due_badge
from portal.core.admin_site import DeskTile, register_desk_tiles
from portal.core.forms import ParagraphField
from portal.deadlines.models import Deadline, StaffTask
from portal.deadlines.services import task_close


class UrgencyFilter(admin.SimpleListFilter):
    title = "срочность"
    parameter_name = "urgency"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, str]]:
        return [("missed", "Пропущены страховщиком"), ("soon", "Истекают в ближайшие 3 дня")]

    def queryset(self, request: HttpRequest, queryset: QuerySet[Any]) -> QuerySet[Any]:
        return _urgent(queryset, urgency) if (urgency := self.value()) else queryset


def _urgent(deadlines: QuerySet[Deadline], urgency: str) -> QuerySet[Deadline]:
    today = moscow_date(timezone.now())
    ours = deadlines.filter(side=Deadline.Side.INSURER, closed_at=None)
    if urgency == "missed":
        return ours.filter(due_on__lt=today)
    return ours.filter(due_on__range=(today, today + timedelta(days=3)))


@admin.register(Deadline)
class DeadlineAdmin(ServiceAdmin[Deadline]):
    list_display = ["due", "title", "subject_title", "side", "assignee"]
    list_display_links = ["title"]
    list_filter = [OpenFilter, UrgencyFilter, "side", "role"]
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
    def about(self, deadline: Deadline) -> str:
        return admin_link(deadline.subject())


class CloseTaskForm(ActionForm[StaffTask]):
    outcome = ParagraphField(label="Что сделано")

    def perform(self, *, actor: User, now: datetime) -> None:
        task_close(task=self.row, outcome=self.cleaned_data["outcome"], actor=actor, now=now)


@admin.register(StaffTask)
class StaffTaskAdmin(ServiceAdmin[StaffTask]):
    list_display = ["title", "role", "created_at", "closed_at"]
    list_filter = [OpenFilter, "role"]
    ordering = ["created_at"]
    fields = ["title", "details", "about", "role", "created_at", "closed_at", "closed_by", "outcome"]
    service_actions = [
        Action(
            "close",
            "Закрыть задачу",
            CloseTaskForm,
            permission="deadlines.close_stafftask",
            done="Задача закрыта.",
            available=lambda task: task.closed_at is None,
        )
    ]

    @admin.display(description="по какому делу")
    def about(self, task: StaffTask) -> str:
        return admin_link(task.subject())


@register_desk_tiles
def _tiles(request: HttpRequest) -> list[DeskTile]:
    if not request.user.has_perm("deadlines.view_deadline"):
        return []
    deadlines, url = Deadline.objects.all(), reverse("admin:deadlines_deadline_changelist")
    tasks = StaffTask.objects.filter(closed_at=None)
    return [
        DeskTile(
            "Пропущенные сроки", _urgent(deadlines, "missed").count(), f"{url}?urgency=missed", alarming=True
        ),
        DeskTile("Сроки ближайших 3 дней", _urgent(deadlines, "soon").count(), f"{url}?urgency=soon"),
        DeskTile("Открытые задачи", tasks.count(), reverse("admin:deadlines_stafftask_changelist")),
    ]
