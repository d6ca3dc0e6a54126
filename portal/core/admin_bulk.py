"""A row's action done to several: first a page to confirm, then each row through its service, then a report."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from django.contrib import messages
from django.contrib.admin.helpers import ACTION_CHECKBOX_NAME
from django.contrib.admin.options import IncorrectLookupParameters
from django.core.exceptions import BadRequest, PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils import timezone

from portal.core.admin_pages import Action, Row, ServiceAdmin, admin_link, list_read

MOST_ROWS = 100


@dataclass(frozen=True)
class InBulk:
    """Names an action that may be done to many rows. Nothing that decides or moves money belongs here."""

    name: str
    # Why a row is left alone, though its own page has the button.
    obstacle: Callable[[Any], str] = lambda row: ""


class BulkAdmin(ServiceAdmin[Row]):
    bulk_actions: list[InBulk] = []

    def _offered(self, request: HttpRequest) -> dict[str, tuple[Action[Row], InBulk]]:
        actions = {one.name: one for one in self.all_actions() if request.user.has_perm(one.permission)}
        return {one.name: (actions[one.name], one) for one in self.bulk_actions if one.name in actions}

    def get_actions(self, request: HttpRequest) -> dict[str, Any]:
        # Only for the stock ticks and menu: `changelist_view` answers before the stock code could.
        return {name: (None, name, action.label) for name, (action, _) in self._offered(request).items()}

    def get_action_choices(self, request: HttpRequest, default_choices: Any = None) -> list[tuple[str, str]]:
        return super().get_action_choices(request, [("", "Что сделать с отмеченными")])

    def changelist_view(
        self, request: HttpRequest, extra_context: dict[str, Any] | None = None
    ) -> HttpResponse:
        if request.method != "POST" or "q" in request.POST:
            return super().changelist_view(request, extra_context)
        name, offered = request.POST.get("action", ""), self._offered(request)
        if not self.has_view_permission(request) or (name and name not in offered):
            raise PermissionDenied
        rows = self._ticked(request)
        if not (name and 0 < len(rows) <= MOST_ROWS):
            messages.error(request, f"Отметьте строки, не больше {MOST_ROWS} за раз, и выберите действие.")
            return redirect(request.get_full_path())
        list_read.send(self.model, request=request)
        return self._bulk_page(request, rows, *offered[name])

    def _ticked(self, request: HttpRequest) -> list[Row]:
        try:
            if request.POST.get("select_across") == "1":
                return list(self.get_changelist_instance(request).queryset[: MOST_ROWS + 1])
            # Not through the list's filters: a row that has left the list must still be reported.
            ticked = [int(pk) for pk in request.POST.getlist(ACTION_CHECKBOX_NAME)]
            return list(self.get_queryset(request).filter(pk__in=ticked)[: MOST_ROWS + 1])
        except (IncorrectLookupParameters, ValueError, OverflowError) as error:
            raise BadRequest("No such rows") from error

    def _obstacle(self, request: HttpRequest, row: Row, action: Action[Row], bulk: InBulk) -> str:
        if not self.may_act(request, action, row):
            return "Этим занимается другой отдел."
        return bulk.obstacle(row) if action.available(row) else "В нынешнем состоянии это уже невозможно."

    def _bulk_page(
        self, request: HttpRequest, rows: list[Row], action: Action[Row], bulk: InBulk
    ) -> HttpResponse:
        obstacles = {row: self._obstacle(request, row, action, bulk) for row in rows}
        ready = [row for row in rows if not obstacles[row]]
        posted = (request.POST,) if "confirmed" in request.POST else ()
        form = action.form(*posted, row=ready[0]) if ready else None
        is_done = bool(posted) and (form is None or form.is_valid())
        if is_done:
            obstacles |= {row: _perform(request, action, row) for row in ready}
        return self.page(
            request,
            "admin/bulk.html",
            action.label,
            form=form,
            name=action.name,
            is_done=is_done,
            ticked=[row.pk for row in rows],
            accepted=[admin_link(request, row) for row in rows if not obstacles[row]],
            skipped=[(admin_link(request, row), obstacles[row]) for row in rows if obstacles[row]],
        )


def _perform(request: HttpRequest, action: Action[Row], row: Row) -> str:
    """Why it was not done, if it was not. Each service has a transaction of its own."""
    form = action.form(request.POST, row=row)
    if form.is_valid():
        with form.catching_refusals():
            form.perform(actor=request.user, now=timezone.now())
    return " ".join(str(error) for errors in form.errors.values() for error in errors)
