"""Admin pages on which staff read rows and change them only through services."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from functools import partial
from typing import Any, Generic, TypeVar, cast

from django.apps import apps
from django.contrib import admin, messages
from django.core.exceptions import PermissionDenied
from django.db.models import Model, Q, QuerySet
from django.dispatch import Signal
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.response import TemplateResponse
from django.urls import URLPattern, path, reverse
from django.utils import timezone
from django.utils.html import format_html
from django.utils.text import capfirst

from portal.basics.dates import moscow_date
from portal.basics.spelling import format_short_date
from portal.basics.workdays import Calendar
from portal.core.admin_facts import facts_of
from portal.core.admin_replies import replies_for, reply_insert
from portal.core.admin_searches import KeptSearchList, search_keep
from portal.core.forms import Form
from portal.core.list_export import list_export
from portal.core.paging import NearPaginator
from portal.core.search import MOST_MATCHES, Search, searching
from portal.core.subjects import HasSubject

Row = TypeVar("Row", bound=Model)

# Sent when staff open a row or a list, so that the audit log, which stands above this package, can note it.
row_read = Signal()
list_read = Signal()


def admin_url(row: Model) -> str:
    return reverse(f"admin:{row._meta.app_label}_{row._meta.model_name}_change", args=[row.pk])


def list_url(model: type[Model]) -> str:
    return reverse(f"admin:{model._meta.app_label}_{model._meta.model_name}_changelist")


def _may_list(request: HttpRequest, model: type[Model]) -> bool:
    return admin.site.is_registered(model) and admin.site.get_model_admin(model).has_view_permission(request)


def may_open_row(request: HttpRequest, row: Model) -> bool:
    """A list may leave some of its model's rows out, as the queue does drafts."""
    model = type(row)
    return _may_list(request, model) and (
        admin.site.get_model_admin(model).get_queryset(request).filter(pk=row.pk).exists()
    )


def admin_link(request: HttpRequest, row: Model | None) -> str:
    """The row's name; a link only for one who may open it."""
    if row is None or not may_open_row(request, row):
        return str(row or "—")
    return format_html('<a href="{}">{}</a>', admin_url(row), row)


def subject_link(request: HttpRequest, row: HasSubject, title: str) -> str:
    """Without reading the subject, so a list costs no query for each row."""
    if not _may_list(request, apps.get_model(row.subject_type)):
        return title
    url = reverse(f"admin:{row.subject_type.replace('.', '_')}_change", args=[row.subject_id])
    return format_html('<a href="{}">{}</a>', url, title)


def last_day_of_soon(today: date) -> date:
    """In working days: on the eve of long holidays, the first morning after them is tomorrow."""
    return Calendar().add_working_days(today, 3)


def due_badge(due_on: date | None, *, is_open: bool = True) -> str:
    if due_on is None:
        return "—"
    today = moscow_date(timezone.now())
    left = (due_on - today).days
    if not is_open or due_on > last_day_of_soon(today):
        return format_short_date(due_on)
    tone, words = ("missed", "пропущен") if left < 0 else ("soon", "скоро" if left else "сегодня")
    return format_html('<span class="due {}">{} · {}</span>', tone, format_short_date(due_on), words)


class OpenFilter(admin.SimpleListFilter):
    """Lists open on the work still to do, but a search looks at everything."""

    title = "показать"
    parameter_name = "shown"
    open_rows = Q(closed_at=None)

    def __init__(self, request: HttpRequest, *arguments: Any) -> None:
        super().__init__(request, *arguments)
        self.shown = self.value() or ("all" if request.GET.get("q") else "open")

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, str]]:
        return [("open", "Открытые"), ("closed", "Закрытые"), ("all", "Все")]

    def choices(self, changelist: Any) -> Iterator[Any]:
        for value, label in self.lookup_choices:
            query = changelist.get_query_string({self.parameter_name: value})
            yield {"selected": self.shown == value, "query_string": query, "display": label}

    def queryset(self, request: HttpRequest, queryset: QuerySet[Any]) -> QuerySet[Any]:
        return queryset.filter({"open": self.open_rows, "closed": ~self.open_rows}.get(self.shown, Q()))


class ActionForm(Form, Generic[Row]):
    """What staff fill in to act on one row. `perform` calls the service, and may return a row to open next."""

    removes_row = False

    def __init__(self, *args: Any, row: Row, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.row = row
        # Set by `perform` to a secret for staff to pass on. A message would keep it in the session table.
        self.shown_once = ""

    def context(self) -> dict[str, Any]:
        """More for the action's template."""
        return {}

    def perform(self, *, actor: Any, now: datetime) -> Model | None:
        raise NotImplementedError


@dataclass(frozen=True)
class Action(Generic[Row]):
    name: str
    label: str
    form: Callable[..., ActionForm[Row]]
    permission: str
    done: str
    available: Callable[[Row], bool] = lambda row: True
    # With nothing to fill in, the button on the row's page does it at once.
    immediate: bool = False
    template: str = "admin/action.html"
    # The field that the customer will read, for which reply templates are offered.
    reply_field: str = ""


class ServiceAdmin(admin.ModelAdmin[Row]):
    """Nobody adds, edits or deletes here. Each `Action` is a button that leads to a service."""

    change_form_template = "admin/service_row.html"
    exports_list = True
    actions = None
    list_per_page = 50
    preserve_filters = False
    empty_value_display = "—"
    show_full_result_count = False
    show_facets = admin.ShowFacets.NEVER
    service_actions: Sequence[Action[Row]] = ()

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Row | None = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Row | None = None) -> bool:
        return False

    def all_actions(self) -> Sequence[Action[Row]]:
        return self.service_actions

    def may_act(self, request: HttpRequest, action: Action[Row], row: Row) -> bool:
        return request.user.has_perm(action.permission)

    def row_context(self, request: HttpRequest, row: Row) -> dict[str, Any]:
        """More for the row's template."""
        return {}

    def matching(self, search: Search) -> Q:
        """The rows that a search finds. Without it, the stock search goes through `search_fields`."""
        return Q()

    def get_search_results(
        self, request: HttpRequest, queryset: QuerySet[Row], search_term: str
    ) -> tuple[QuerySet[Row], bool]:
        if not search_term.strip():
            return queryset, False
        most = None if getattr(request, "is_export", False) else MOST_MATCHES
        found, is_cut = searching(search_term, self.matching, most=most)
        if is_cut:
            advice = "Уточните запрос: добавьте имя и отчество, введите телефон или номер целиком."
            messages.warning(request, f"Совпадений слишком много, показаны не все. {advice}")
        if not found:
            return super().get_search_results(request, queryset, search_term)
        return queryset.filter(found), False

    def get_changelist(self, request: HttpRequest, **kwargs: Any) -> type[KeptSearchList]:
        return KeptSearchList

    def get_paginator(
        self, request: HttpRequest, queryset: Any, per_page: int, *unused: Any
    ) -> NearPaginator:
        try:
            shown = int(request.GET.get("p", 1))
        except ValueError:
            shown = 1
        return NearPaginator(queryset, per_page, shown=shown)

    def get_urls(self) -> list[URLPattern]:
        name = f"{self.opts.app_label}_{self.opts.model_name}_action"
        view = self.admin_site.admin_view(self.action_view)
        return [path("<int:pk>/do/<slug:name>/", view, name=name), *super().get_urls()]

    def change_view(
        self,
        request: HttpRequest,
        object_id: str,
        form_url: str = "",
        extra_context: dict[str, Any] | None = None,
    ) -> HttpResponse:
        if request.method == "POST":
            raise PermissionDenied
        # Not the stock view: its form is of no use here, and its links ignore what the reader may open.
        row = self.readable_row(request, object_id)
        row_read.send(type(row), row=row, request=request)
        offered = [
            one for one in self.all_actions() if self.may_act(request, one, row) and one.available(row)
        ]
        facts = facts_of(row, self.get_fields(request, row), page=self, link=partial(admin_link, request))
        context = {"original": row, "row_facts": list(facts), "service_actions": offered}
        return self.page(
            request, str(self.change_form_template), str(row), **context | self.row_context(request, row)
        )

    def changelist_view(
        self, request: HttpRequest, extra_context: dict[str, Any] | None = None
    ) -> HttpResponse:
        if "q" in request.POST:
            query = request.GET.copy()
            query.pop("p", None)
            query["q"] = request.POST["q"].strip() and search_keep(request, request.POST["q"])
            return redirect(f"{request.path}?{query.urlencode()}")
        # The stock title needs a Russian case that Django does not have.
        title = capfirst(self.opts.verbose_name_plural)
        context = {"title": title, **(extra_context or {})}
        response: Any = list_export(self, request) or super().changelist_view(request, context)
        list_read.send(self.model, request=request)
        return cast(HttpResponse, response)

    def action_view(self, request: HttpRequest, pk: int, name: str) -> HttpResponse:
        action = next((one for one in self.all_actions() if one.name == name), None)
        if action is None:
            raise Http404
        row = self.readable_row(request, str(pk))
        if not self.may_act(request, action, row):
            raise PermissionDenied
        if not action.available(row):
            messages.error(request, f"Действие «{action.label}» сейчас недоступно: состояние уже изменилось.")
            return redirect(admin_url(row))
        is_inserting = "insert_reply" in request.POST
        posted = (request.POST, request.FILES) if request.method == "POST" and not is_inserting else ()
        form = action.form(*posted, row=row)
        replies = replies_for(row, action.name) if action.reply_field in form.fields else None
        if is_inserting and replies is not None:
            reply_insert(form, request.POST, action.reply_field, replies)
        if form.is_valid() and "preview" not in request.POST:
            with form.catching_refusals():
                result = form.perform(actor=request.user, now=timezone.now())
                if not form.shown_once:
                    messages.success(request, action.done)
                    return redirect(list_url(self.model) if form.removes_row else admin_url(result or row))
        # The form and its preview show the row's data too.
        row_read.send(type(row), row=row, request=request)
        context = {"original": row, "form": form, "replies": replies, **form.context()}
        return self.page(request, action.template, action.label, **context)

    def page(self, request: HttpRequest, template: str, title: str, /, **context: Any) -> TemplateResponse:
        shared = {**self.admin_site.each_context(request), "title": title, "opts": self.opts}
        return TemplateResponse(request, template, shared | context)

    def readable_row(self, request: HttpRequest, object_id: str) -> Row:
        if not self.has_view_permission(request):
            raise PermissionDenied
        row = self.get_object(request, object_id)
        if row is None:
            raise Http404
        return row
