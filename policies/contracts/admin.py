import logging
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import partial
from typing import Any, cast

from django import forms
from django.contrib import admin
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.urls import URLPattern, path
from django.utils import timezone
from django.utils.html import format_html

from policies.contracts.duties import letters_due
from policies.contracts.editions import programme_of
from policies.contracts.history import HistoryLine, grounds_tell_of_health, in_words, without_health
from policies.contracts.models import Contract, ContractEvent, PaymentFeed
from policies.contracts.programmes import admin as programme_pages  # noqa: F401
from policies.contracts.search import contracts_found
from policies.contracts.selectors import holding_of
from policies.contracts.staff.figures import figures
from policies.contracts.staff.forms import DutyForm, EventForm, PaymentFeedForm, ReversalForm
from policies.contracts.staff.past import contract_on
from policies.contracts.staff.recordable import RECORDABLE, Desk, Recordable
from policies.contracts.staff.services import reversible_events
from policies.rules.policy import History
from portal.accounts.search import people_found
from portal.basics.dates import moscow_date
from portal.core.admin_lists import ListAction, ListAdmin
from portal.core.admin_pages import Action, ServiceAdmin, admin_link, admin_url, due_badge, row_read
from portal.core.forms import DayField, Form
from portal.core.search import Search
from portal.deadlines.selectors import open_deadlines

logger = logging.getLogger(__name__)

# Upper apps add their buttons, and templates that get the contract as `original`.
contract_actions: list[Action[Contract]] = []
contract_panels: list[str] = []


def _history(contract: Contract) -> History | None:
    """Read once for a page, which asks about it for every button."""
    if "shown_history" not in vars(contract):
        try:
            history = holding_of(contract.pk).policy.history(moscow_date(timezone.now()))
        except Exception:
            # This is the page on which staff would look for the cause.
            logger.exception("Contract %s could not be read", contract.pk)
            history = None
        vars(contract)["shown_history"] = history
    return cast(History | None, vars(contract)["shown_history"])


def _recording(recordable: Recordable) -> Action[Contract]:
    return Action(
        f"event-{recordable.kind}",
        recordable.title,
        partial(EventForm, recordable=recordable),
        permission=recordable.desk,
        done="Событие записано, договор пересчитан.",
        available=lambda contract: bool((history := _history(contract)) and recordable.applies(history)),
        template="contracts/admin_event.html",
    )


def _reversing(desk: Desk) -> Action[Contract]:
    return Action(
        f"reverse-{desk.name.lower()}",
        "Отменить ошибочную запись",
        partial(ReversalForm, desk=desk),
        permission=desk,
        done="Запись отменена; обе остались в истории.",
        available=lambda contract: reversible_events(contract.pk, desk).exists(),
    )


_EVENT_ACTIONS = [*map(_recording, RECORDABLE.values()), *map(_reversing, Desk)]
_DUTY_DONE = Action(
    "duty-done",
    "Отметить, что клиент извещён",
    DutyForm,
    permission="contracts.complete_duty",
    done="Срок закрыт.",
    available=lambda contract: bool(letters_due(contract)),
)


class PastForm(Form):
    day = DayField(label="На какой день", initial=lambda: moscow_date(timezone.now()))
    as_known_then = forms.BooleanField(
        label="Только то, что кабинет знал в тот день: без поздних записей и исправлений", required=False
    )


@admin.register(Contract)
class ContractAdmin(ServiceAdmin[Contract]):
    change_form_template = "contracts/admin_contract.html"
    list_display = ["number", "holder", "programme", "state"]
    list_filter = ["state"]
    list_select_related = ["holder"]
    search_fields = ["number"]
    search_help_text = "Номер договора, имя или телефон"
    fields = ["rules", "created_at"]
    ordering = ["number"]
    view_on_site = False

    def all_actions(self) -> Sequence[Action[Contract]]:
        return [*contract_actions, _DUTY_DONE, *_EVENT_ACTIONS]

    def change_view(self, *args: Any, **kwargs: Any) -> HttpResponse:
        """The events share one button, and so do actions whose labels start alike, as in «На бумаге: …»."""
        response = super().change_view(*args, **kwargs)
        if context := getattr(response, "context_data", None):
            offered = context["service_actions"]
            menus = defaultdict(list)
            for action in (one for one in offered if one not in _EVENT_ACTIONS):
                heading, _, rest = action.label.partition(": ")
                menus[heading if rest and not action.immediate else ""].append((action, rest))
            context["service_actions"] = [action for action, _ in menus.pop("", ())]
            context["menus"] = list(menus.items())
            context["event_actions"] = [one for one in offered if one in _EVENT_ACTIONS]
        return response

    def get_urls(self) -> list[URLPattern]:
        view = self.admin_site.admin_view(self.past_view)
        return [path("<int:pk>/past/", view, name="contracts_contract_past"), *super().get_urls()]

    def past_view(self, request: HttpRequest, pk: int) -> HttpResponse:
        row, form = self.readable_row(request, str(pk)), PastForm(request.GET or None)
        row_read.send(Contract, row=row, request=request)
        context: dict[str, Any] = {"original": row, "form": form}
        if form.is_valid():
            with form.catching_refusals():
                day = form.cleaned_data["day"]
                past = contract_on(row, **form.cleaned_data, today=moscow_date(timezone.now()))
                context |= {"day": day, "events": _described(request, row, past.events)}
                context |= figures(past.policy, day)
        return self.page(request, "contracts/admin_past.html", "Договор на дату", **context)

    def lookup_allowed(self, lookup: str, value: str, request: Any = None) -> bool:
        return lookup == "parties__person" or super().lookup_allowed(lookup, value, request)

    def matching(self, search: Search) -> Q:
        return Q(pk__in=contracts_found(search, people_found(search)))

    @admin.display(description="программа")
    def programme(self, contract: Contract) -> str:
        return programme_of(contract.edition_id).title

    @admin.display(description="программа")
    def rules(self, contract: Contract) -> str:
        edition = contract.edition
        return format_html(
            '<a href="{}">{}, редакция {}</a>', admin_url(edition), self.programme(contract), edition.name
        )

    def row_context(self, request: HttpRequest, row: Contract) -> dict[str, Any]:
        events = (
            row.events.exclude(kind="reversal")
            .select_related("reversal", "recorded_by")
            .order_by("-date", "-pk")
        )
        return {
            "parties": [
                (party, admin_link(request, party.person))
                for party in row.parties.select_related("person").order_by("pk")
            ],
            "events": _described(request, row, events),
            "panels": contract_panels,
            "deadlines": [(one, due_badge(one.due_on)) for one in open_deadlines(row)],
            **_figures(row),
        }


def _described(
    request: HttpRequest, contract: Contract, events: Iterable[ContractEvent]
) -> list[tuple[ContractEvent, HistoryLine, bool]]:
    """Each with its words, and whether what staff wrote on it may be shown: that may name a diagnosis."""
    sees_health = request.user.has_perm(Desk.CLAIMS)
    describe, currency = in_words if sees_health else without_health, contract.terms["currency"]
    return [
        (row, describe(row.event, currency), sees_health or not grounds_tell_of_health(row.event))
        for row in events
    ]


def _figures(contract: Contract) -> dict[str, Any]:
    history = _history(contract)
    return figures(history.policy, history.today) if history else {}


@admin.register(PaymentFeed)
class PaymentFeedAdmin(ListAdmin[PaymentFeed]):
    list_actions = [ListAction("set", "Указать дату", PaymentFeedForm, "contracts.set_payment_feed")]

    def list_notes(self) -> list[str]:
        return ["Пока дата не указана, кабинет считает, что знает все платежи по сегодняшний день."]
