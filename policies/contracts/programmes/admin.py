from datetime import datetime
from itertools import islice
from typing import Any

from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.db.models import Count
from django.http import HttpRequest, HttpResponse
from django.template.response import TemplateResponse
from django.urls import URLPattern, path
from django.utils import timezone

from policies.contracts.editions import programme_of
from policies.contracts.models import Contract, Edition, ProgrammeChange
from policies.contracts.programmes.comparison import contract_effects, key_differences, sheet_differences
from policies.contracts.programmes.files import all_programmes, programme_in_file
from policies.contracts.programmes.services import programme_accept
from policies.rules.schema.programme import Programme
from policies.rules.sheet import sheet
from portal.accounts.models import User
from portal.basics.dates import moscow_date
from portal.core.admin_pages import Action, ActionForm, OpenFilter, ServiceAdmin
from portal.core.errors import Refusal
from portal.core.forms import LineField

_CONTRACTS_SHOWN = 200


@admin.register(Edition)
class EditionAdmin(ServiceAdmin[Edition]):
    """Lists the files too, since a programme has a row only once it has a contract."""

    def get_urls(self) -> list[URLPattern]:
        view = self.admin_site.admin_view
        return [
            path("", view(self.changelist_view), name="contracts_edition_changelist"),
            path("file/", view(self.file_view), name="contracts_edition_file"),
            path("<str:object_id>/change/", view(self.stored_view), name="contracts_edition_change"),
        ]

    def changelist_view(
        self, request: HttpRequest, extra_context: dict[str, Any] | None = None
    ) -> HttpResponse:
        programmes, faults = all_programmes()
        stored = Edition.objects.defer("content").annotate(contracts=Count("contract"))
        accepted = {(one.programme, one.name): one for one in stored.filter(replaced_at=None)}
        rows = [(one, accepted.pop((one.id, one.edition), None)) for one in programmes]
        others = [*accepted.values(), *stored.exclude(replaced_at=None).order_by("-replaced_at")]
        return self._page(request, "programmes", "Программы", rows=rows, faults=faults, others=others)

    def file_view(self, request: HttpRequest) -> HttpResponse:
        try:
            programme = programme_in_file(request.GET.get("id", ""), request.GET.get("edition", ""))
        except Refusal as refusal:
            return self._page(request, "sheet", "Программа не читается", fault=refusal.message)
        return self._sheet(request, programme, None)

    def stored_view(self, request: HttpRequest, object_id: str) -> HttpResponse:
        edition = self.readable_row(request, object_id)
        return self._sheet(request, programme_of(edition.digest), edition)

    def _sheet(self, request: HttpRequest, programme: Programme, edition: Edition | None) -> HttpResponse:
        rows = sheet(programme)
        sections = {
            name: [row for row in rows if row.section == name] for name in (row.section for row in rows)
        }
        return self._page(request, "sheet", programme.title, sections=sections.items(), edition=edition)

    def _page(self, request: HttpRequest, name: str, title: str, **context: Any) -> HttpResponse:
        if not self.has_view_permission(request):
            raise PermissionDenied
        context |= {**self.admin_site.each_context(request), "title": title}
        return TemplateResponse(request, f"contracts/admin_{name}.html", context)


class AcceptanceForm(ActionForm[ProgrammeChange]):
    reason = LineField(label="Основание", help_text="Почему изменение действует и для заключённых договоров.")

    def context(self) -> dict[str, Any]:
        return _comparison(self.row)

    def perform(self, *, actor: User, now: datetime) -> None:
        programme_accept(
            digest=self.row.edition_id,
            file_digest=self.row.file_digest,
            **self.cleaned_data,
            actor=actor,
            now=now,
        )


def _comparison(change: ProgrammeChange) -> dict[str, Any]:
    edition, before = change.edition, programme_of(change.edition_id)
    if change.closed_at and not change.accepted:
        return {"fault": "Изменение не принималось: файл с тех пор стал другим."}
    try:
        after = (
            programme_of(change.file_digest)
            if change.accepted
            else programme_in_file(edition.programme, edition.name)
        )
    except Refusal as refusal:
        return {"fault": refusal.message}
    if after.digest != change.file_digest:
        return {"fault": "Файл снова изменился. Новое изменение появится в списке через минуту."}
    effects = contract_effects(edition, after, today=moscow_date(timezone.now()))
    return {
        "differences": sheet_differences(before, after),
        "key_differences": key_differences(before, after),
        "effects": [] if change.accepted else list(islice(effects, _CONTRACTS_SHOWN)),
        "affected": Contract.objects.filter(edition=edition).count(),
    }


@admin.register(ProgrammeChange)
class ProgrammeChangeAdmin(ServiceAdmin[ProgrammeChange]):
    change_form_template = "contracts/admin_programme_change.html"
    list_display = ["edition", "noticed_at", "problem", "accepted"]
    list_filter = [OpenFilter]
    fields = ["edition", "noticed_at", "closed_at", "accepted"]
    ordering = ["-pk"]
    service_actions = [
        Action(
            "accept",
            "Принять и перевести договоры",
            AcceptanceForm,
            permission="contracts.accept_programme",
            done="Изменение принято. Договоры пересчитываются.",
            available=lambda change: not change.closed_at and not change.problem,
            template="contracts/admin_programme_accept.html",
        )
    ]

    def row_context(self, request: HttpRequest, row: ProgrammeChange) -> dict[str, Any]:
        return _comparison(row)
