"""The one search box: customers, contracts and applications, each found as its own list finds them."""

import re
from dataclasses import dataclass
from typing import Any, cast

from django.contrib import admin
from django.db.models import F, Model, Q
from django.http import HttpRequest

from policies.applications.models import Application
from policies.contracts.models import Contract
from portal.accounts.models import Person
from portal.core.admin_pages import ServiceAdmin
from portal.core.search import MOST_MATCHES, Search, searching

SHOWN = 20
_RELATED: dict[type[Model], list[str]] = {
    Person: ["user"],
    Contract: ["holder"],
    Application: ["applicant", "contract"],
}
# As pasted from a letter: «Договор № …», «заявление №…».
_LEAD = re.compile(r"^(?:(?:договор|полис|заявление)(?:\s+|(?=№)))?\s*№?\s*(?=\S)", re.IGNORECASE)
_RUSSIAN_LAYOUT = str.maketrans("`qwertyuiop[]asdfghjkl;'zxcvbnm,.", "ёйцукенгшщзхъфывапролджэячсмитьбю")


@dataclass(frozen=True)
class Found:
    # The newest first, by the model's name; one more than is shown, if there are more.
    rows: dict[str, list[Model]]
    is_cut: bool
    typed: str

    @property
    def all_rows(self) -> list[Model]:
        return [row for rows in self.rows.values() for row in rows]


def find(request: HttpRequest, typed: str) -> Found:
    found = _find(request, _LEAD.sub("", typed))
    retyped = found.typed.lower().translate(_RUSSIAN_LAYOUT)
    if (
        not found.all_rows
        and re.search("[a-z]", typed.lower())
        and (again := _find(request, retyped)).all_rows
    ):
        return again
    return found


def _find(request: HttpRequest, typed: str) -> Found:
    pages = [cast(ServiceAdmin[Any], admin.site.get_model_admin(model)) for model in _RELATED]
    conditions: dict[ServiceAdmin[Any], Q] = {}

    def matching(search: Search) -> Q:
        # One pass over all three, so that an exact number is not buried under parts of others.
        conditions.update(
            {page: page.matching(search) for page in pages if page.has_view_permission(request)}
        )
        return Q()

    _, is_cut = searching(typed, matching, most=MOST_MATCHES)
    rows = {}
    for page, condition in conditions.items():
        matches = page.get_queryset(request).filter(condition).select_related(*_RELATED[page.model])
        # Ordered by the id itself, PostgreSQL would walk the whole table backwards for the first few.
        rows[str(page.opts.model_name)] = list(matches.order_by(-F("pk"))[: SHOWN + 1])
    return Found(rows, is_cut, typed)
