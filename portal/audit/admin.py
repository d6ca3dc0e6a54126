import json
from typing import Any

from django.contrib import admin
from django.contrib.auth import get_user_model
from django.core.exceptions import ObjectDoesNotExist
from django.db.models import CharField, Model, OuterRef, QuerySet, Subquery, Value
from django.db.models.functions import Coalesce, Concat, NullIf, Trim
from django.http import HttpRequest
from django.utils.text import capfirst

from portal.audit.details import details_in_words, kind_of_row
from portal.audit.models import Entry
from portal.audit.wording import ACTIONS
from portal.core.admin_pages import ServiceAdmin, admin_link, may_open_row


class ActionFilter(admin.SimpleListFilter):
    title = "действие"
    parameter_name = "action"
    template = "admin/select_filter.html"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, str]]:
        return sorted(ACTIONS.items(), key=lambda pair: pair[1])

    def queryset(self, request: HttpRequest, queryset: QuerySet[Any]) -> QuerySet[Any]:
        if not (chosen := self.value()):
            return queryset
        return queryset.filter(action=chosen) if chosen in ACTIONS else queryset.none()


def _subject_of(entry: Entry) -> Model | None:
    try:
        subject: Model = entry.subject()
    except (LookupError, ObjectDoesNotExist):
        # The log outlives what it names.
        return None
    return subject


def _filters_in_words(request: HttpRequest, label: str, query: dict[str, str]) -> list[Any]:
    """A list's parameters, by the names that its own filters give them."""
    worded: dict[str, tuple[Any, Any]] = {}
    for model, page in admin.site._registry.items():
        filters: Any = page.list_filter if model._meta.label_lower == label else ()
        # A field may come paired with the class of its filter.
        for one in (each[0] if isinstance(each, tuple) else each for each in filters):
            if isinstance(one, str):
                field: Any = model._meta.get_field(one)
                worded[f"{one}__exact"] = field.verbose_name, field.flatchoices
            else:
                worded[one.parameter_name] = one.title, one(request, {}, model, page).lookup_choices
    return [
        f"{worded[name][0]}: {words}"
        if name in worded and (words := dict(worded[name][1]).get(value))
        else {name: value}
        for name, value in query.items()
    ]


@admin.register(Entry)
class EntryAdmin(ServiceAdmin[Entry]):
    change_form_template = "admin/audit_entry.html"
    list_display = ["at", "what", "about", "actor"]
    list_filter = [ActionFilter]
    fields = ["at", "what", "about", "actor", "details_hash", "place"]
    ordering = ["-pk"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Entry]:
        own_name = NullIf(Trim(Concat("last_name", Value(" "), "first_name")), Value(""))
        name = Coalesce("person__name", own_name, "username", output_field=CharField())
        actors = get_user_model().objects.filter(pk=OuterRef("actor_id")).values(name=name)
        return super().get_queryset(request).annotate(actor_name=Subquery(actors))

    def row_context(self, request: HttpRequest, row: Entry) -> dict[str, Any]:
        facts = json.loads(row.details.text) if hasattr(row, "details") else None
        if row.action == "staff.listed" and facts:
            facts["query"] = _filters_in_words(request, facts["of"], facts["query"])
        subject = _subject_of(row)
        return {
            "is_erased": facts is None,
            "facts": list(details_in_words(facts or {})),
            "subject_link": admin_link(request, subject)
            if subject and may_open_row(request, subject)
            else "",
        }

    @admin.display(description="действие")
    def what(self, entry: Entry) -> str:
        return ACTIONS.get(entry.action, entry.action)

    @admin.display(description="запись в базе")
    def about(self, entry: Entry) -> str:
        return f"{capfirst(kind_of_row(entry.subject_type))}, {entry.subject_id}"

    @admin.display(description="кто")
    def actor(self, entry: Any) -> str:
        return "система" if entry.actor_id is None else entry.actor_name or f"пользователь № {entry.actor_id}"

    @admin.display(description="место в цепочке")
    def place(self, entry: Entry) -> str:
        return (
            f"№ {entry.link.position}, хеш {entry.link.hash}" if hasattr(entry, "link") else "ещё не включена"
        )
