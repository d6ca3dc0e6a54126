import logging
from collections.abc import Sequence
from typing import Any

from django.contrib import admin
from django.db.models import Q, QuerySet
from django.http import HttpRequest
from django.utils import timezone

from policies.contracts.editions import programme_of
from policies.contracts.history import in_words
from policies.contracts.models import Contract, Party
from policies.contracts.selectors import holding_of
from policies.rules import engine
from portal.accounts.models import Person
from portal.accounts.selectors import person_matches
from portal.basics.dates import moscow_date
from portal.basics.spelling import number_key
from portal.core.admin_pages import Action, ServiceAdmin, admin_link

logger = logging.getLogger(__name__)

# Upper apps add their buttons, and templates that get the contract as `original`.
contract_actions: list[Action[Contract]] = []
contract_panels: list[str] = []


def contract_matches(typed: str) -> Q:
    """Contracts by number, or by any party's name or phone, however typed."""
    parties = Party.objects.filter(person__in=Person.objects.filter(person_matches(typed)))
    by_people = Q(pk__in=parties.values("contract"))
    return by_people | Q(number_key__contains=key) if (key := number_key(typed)) else by_people


@admin.register(Contract)
class ContractAdmin(ServiceAdmin[Contract]):
    change_form_template = "contracts/admin_contract.html"
    list_display = ["number", "holder", "programme", "state"]
    list_filter = ["state"]
    list_select_related = ["holder"]
    search_fields = ["number"]
    search_help_text = "Номер договора, имя или телефон"
    fields = ["number", "programme", "created_at"]
    ordering = ["number"]
    view_on_site = False

    def all_actions(self) -> Sequence[Action[Contract]]:
        return contract_actions

    def get_search_results(
        self, request: HttpRequest, queryset: QuerySet[Contract], search_term: str
    ) -> tuple[QuerySet[Contract], bool]:
        return queryset.filter(contract_matches(search_term)) if search_term.strip() else queryset, False

    @admin.display(description="программа")
    def programme(self, contract: Contract) -> str:
        return programme_of(contract.edition_id).title

    def row_context(self, request: HttpRequest, row: Contract) -> dict[str, Any]:
        events = (
            row.events.filter(reverses=None)
            .select_related("reversal", "recorded_by")
            .order_by("-date", "-pk")
        )
        return {
            "parties": [
                (party, admin_link(party.person))
                for party in row.parties.select_related("person").order_by("pk")
            ],
            "events": [(event, in_words(event.event, row.terms["currency"])) for event in events],
            "panels": contract_panels,
            **_figures(row),
        }


def _figures(contract: Contract) -> dict[str, Any]:
    today = moscow_date(timezone.now())
    try:
        policy = holding_of(contract.pk).policy
        return {
            "record": policy.record,
            "status": engine.status(policy, today),
            "cover": engine.cover(policy, today),
            "quote": engine.exit_quote(policy, today),
        }
    except Exception:
        # This is the page on which staff would look for the cause.
        logger.exception("Contract %s could not be computed", contract.pk)
        return {}
