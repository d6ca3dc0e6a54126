"""Every staff role against every admin page and action. One with no row in the tables fails."""

import re
from dataclasses import replace
from uuid import uuid4

import pytest
from django.contrib import admin
from django.contrib.messages.storage.cookie import CookieStorage
from django.core.exceptions import PermissionDenied
from django.http import Http404
from django.urls import get_resolver, resolve

from policies.applications.kinds import all_kinds
from policies.applications.models import Application
from policies.billing.models import OrderFile
from portal.accounts.roles import Role
from portal.core.admin_pages import ServiceAdmin
from tests.support.cast import hire
from tests.test_routes import walk

pytestmark = pytest.mark.embedded_only

SUPPORT, CONTRACTS, CLAIMS, FINANCE, AUDITOR, ADMINISTRATOR = ({role} for role in Role)
EVERYONE, NOBODY = set(Role), set()
REGISTRARS = SUPPORT | CONTRACTS | CLAIMS
IMPORTERS = CONTRACTS | ADMINISTRATOR
MISSING = "999999"

# Who opens a model's list, its rows and their history. Nobody adds or deletes but through ACTIONS.
READERS = {
    "accounts/person": EVERYONE,
    "accounts/user": ADMINISTRATOR,
    "api/key": ADMINISTRATOR,
    "applications/application": EVERYONE,
    "audit/entry": AUDITOR | ADMINISTRATOR,
    "billing/bank": EVERYONE,
    "billing/bankstatement": FINANCE | AUDITOR,
    "billing/orderfile": FINANCE | AUDITOR,
    "billing/payout": EVERYONE,
    "billing/statementline": FINANCE | AUDITOR,
    "care/question": SUPPORT | CONTRACTS | AUDITOR | ADMINISTRATOR,
    "care/representative": SUPPORT | CONTRACTS | AUDITOR | ADMINISTRATOR,
    "checkout/cardpayment": EVERYONE,
    "contracts/contract": EVERYONE,
    "contracts/paymentfeed": CONTRACTS | FINANCE | AUDITOR,
    "contracts/programmechange": AUDITOR | ADMINISTRATOR,
    "deadlines/deadline": EVERYONE,
    "deadlines/stafftask": EVERYONE,
    "desk/replytemplate": EVERYONE,
    "documents/quarantine": ADMINISTRATOR,
    "feed/endpoint": AUDITOR | ADMINISTRATOR,
    "feed/message": AUDITOR | ADMINISTRATOR,
    "market/calendaryear": EVERYONE,
    "market/feed": FINANCE | AUDITOR | ADMINISTRATOR,
    "market/storedseries": EVERYONE,
    "notices/delivery": EVERYONE,
    "notices/noticetext": ADMINISTRATOR,
    "notices/sentsms": EVERYONE,
    "portfolio/campaign": IMPORTERS | AUDITOR,
    "portfolio/upload": IMPORTERS | AUDITOR,
    "signing/acceptance": EVERYONE,
}
# The other pages, with `*` for a parameter.
PAGES = {
    "": EVERYONE,
    # Each also asks whether the role may read that application or paper: see the claims' tests of privacy.
    "applications/application/*/documents/*/": EVERYONE,
    "applications/application/*/files/*/": EVERYONE,
    "applications/application/*/files/*/*/": EVERYONE,
    "billing/orderfile/*/download/": FINANCE,
    "bundles/*/": CONTRACTS | CLAIMS | AUDITOR,
    "contracts/contract/*/past/": EVERYONE,
    "contracts/edition/": EVERYONE,
    "contracts/edition/*/change/": EVERYONE,
    "contracts/edition/file/": EVERYONE,
    # Each also asks whether the role may read what the note is on: see the desk's tests.
    "notes/*/*/": EVERYONE - AUDITOR,
    "notes/*/*/*/": EVERYONE - AUDITOR,
    "portfolio/upload/*/remarks/": IMPORTERS | AUDITOR,
    "portfolio/upload/new/": IMPORTERS,
    "portfolio/upload/template/": IMPORTERS | AUDITOR,
    "search/": EVERYONE,
}
# Django's own, which show no customer's data or only lead to the pages above.
STOCK = {
    "login/",
    "logout/",
    "password_change/",
    "password_change/done/",
    "autocomplete/",
    "jsi18n/",
    "r/*/*/",
    "*/",
    "*",
}

# The buttons on a row's page and above a list.
ACTIONS = {
    "accounts/person": {"spare-code phone close open": SUPPORT},
    "accounts/user": {"add edit password close open": ADMINISTRATOR},
    "api/key": {"new revoke": ADMINISTRATOR},
    "billing/bank": {"upload": FINANCE},
    "billing/bankstatement": {"upload": FINANCE},
    "billing/payout": {"paid details payee tax recall export": FINANCE},
    "billing/statementline": {"credit set-aside returned reverse": FINANCE},
    "care/question": {"answer assign": SUPPORT | CONTRACTS},
    "care/representative": {"revoke": SUPPORT | CONTRACTS},
    "checkout/cardpayment": {"refund recheck": FINANCE},
    "contracts/contract": {
        " ".join(f"paper-{kind.name}" for kind in all_kinds() if not kind.public_intro): REGISTRARS,
        "payment payment-reversal imported-payout": FINANCE,
        "duty-done reverse-service event-arrears_notice event-hospital_stay event-premium_deferral": CONTRACTS,
        "event-premium_holiday event-indexation event-paid_up event-reinstatement event-lock_in": CONTRACTS,
        "event-asset_switch event-proof_request event-proof_of_life event-holder_death": CONTRACTS,
        "event-termination addendum addendum-withdraw": CONTRACTS,
        "reverse-money event-reserve event-option_value event-bonus event-top_up event-loan": FINANCE,
        "event-savings_interest event-loan_repayment event-issuer_default event-corporate_action": FINANCE,
        "event-income_override": FINANCE,
        "reverse-claims event-incident event-waiver event-disability event-second_insured_death": CLAIMS,
    },
    "contracts/paymentfeed": {"set": FINANCE},
    "contracts/programmechange": {"accept": ADMINISTRATOR},
    "deadlines/stafftask": {"close assign": EVERYONE - AUDITOR},
    "desk/replytemplate": {"add edit remove": EVERYONE - AUDITOR},
    "feed/endpoint": {"add edit secret on off replay replay-undelivered": ADMINISTRATOR},
    "feed/message": {"replay": ADMINISTRATOR},
    "market/calendaryear": {"load": FINANCE},
    "market/feed": {"start stop asset": FINANCE},
    "market/storedseries": {"no-trading remove rates prices value key-rate": FINANCE},
    "notices/noticetext": {"edit reset": ADMINISTRATOR},
    "portfolio/campaign": {"start stop": IMPORTERS},
    "portfolio/upload": {"confirm cancel": IMPORTERS},
}
# An application's buttons belong to the department of its kind.
DECIDING = (
    "take assign approve ask resume refuse propose papers pause unpause extend letters match identify unmatch "
    "identify-holder reopen reopen-confirm reopen-drop"
)
APPLICATION_ACTIONS = {
    "exit": {DECIDING: CONTRACTS, "paper": REGISTRARS},
    "claim": {DECIDING: CLAIMS, "paper": CLAIMS},
    "payee-tax": {DECIDING: FINANCE, "paper": REGISTRARS},
}


@pytest.fixture
def admitted(db, clock, rf):
    """The roles that an address lets past its guards. What lies behind them need not exist."""
    staff = {role: hire(role.value, role).user for role in Role}

    def lets_in(user, address):
        request, match = rf.get(address), resolve(address)
        user.otp_device, request.user, request._messages = object(), user, CookieStorage(request)
        try:
            return match.func(request, *match.args, **match.kwargs).status_code != 403
        except Http404:
            return True
        except PermissionDenied:
            return False

    return lambda path: {role for role, user in staff.items() if lets_in(user, f"/admin/{path}")}


def _path(model):
    return f"{model._meta.app_label}/{model._meta.model_name}"


def _one_by_one(rows):
    return {name: roles for names, roles in rows.items() for name in names.split()}


def test_each_page_opens_for_exactly_its_roles(admitted, monkeypatch):
    expected = dict(PAGES)
    for path, roles in READERS.items():
        expected = {f"{path}/{page}": roles for page in ("", "*/change/", "*/history/")} | expected
        expected = {f"{path}/{page}": NOBODY for page in ("add/", "*/delete/")} | expected
    found, colleague = {}, hire("colleague", Role.SUPPORT).user
    for route, _ in walk(get_resolver().url_patterns):
        parts = re.sub(r"\(\?P<\w+>[^)]*\)", "<regex>", route.removeprefix("/admin/"))
        page = re.sub(r"<[^>]+>", "*", parts)
        is_redirect = page.removesuffix("/*/") in READERS
        if not route.startswith("/admin/") or page in STOCK or is_redirect or "/do/" in page:
            continue
        with monkeypatch.context() as patch:
            # These look for the row before they ask about the right to see it.
            if page.endswith("/history/"):
                patch.setattr(admin.ModelAdmin, "get_object", lambda *arguments: colleague)
            elif page == "billing/orderfile/*/download/":
                patch.setattr(admin.ModelAdmin, "get_object", lambda *arguments: OrderFile(pk=1, content=b""))
            found[page] = admitted(re.sub(r"<[^>]+>", MISSING, re.sub(r"<uuid:\w+>", str(uuid4()), parts)))
    assert found == expected


def _admitted_to_actions(model, admitted, monkeypatch, **row):
    """Each action is made unavailable, so that whoever passes the guards is sent back before any form."""
    page, path = admin.site.get_model_admin(model), _path(model)
    actions = [replace(one, available=lambda row: False) for one in page.all_actions()]
    monkeypatch.setattr(page, "all_actions", lambda: actions)
    monkeypatch.setattr(page, "get_object", lambda *arguments: model(pk=int(MISSING), **row))
    on_rows = {one.name: admitted(f"{path}/1/do/{one.name}/") for one in actions}
    return on_rows | {
        one.name: admitted(f"{path}/do/{one.name}/") for one in getattr(page, "list_actions", ())
    }


def test_each_action_is_open_to_exactly_its_roles(admitted, monkeypatch):
    found = {
        (_path(model), name): roles
        for model, page in admin.site._registry.items()
        if isinstance(page, ServiceAdmin) and model is not Application
        for name, roles in _admitted_to_actions(model, admitted, monkeypatch).items()
    }
    assert found == {
        (path, name): roles for path in ACTIONS for name, roles in _one_by_one(ACTIONS[path]).items()
    }


def test_an_application_is_decided_only_by_its_department(admitted, monkeypatch):
    for kind, rows in APPLICATION_ACTIONS.items():
        assert _admitted_to_actions(Application, admitted, monkeypatch, kind=kind) == _one_by_one(rows), kind


def test_nothing_that_decides_or_moves_money_is_done_in_bulk(db, clock, rf):
    request = rf.get("/admin/")
    request.user = hire("everything", *Role).user
    offered = {_path(model): set(page.get_actions(request)) for model, page in admin.site._registry.items()}
    assert {path: names for path, names in offered.items() if names} == {
        "applications/application": {"take", "assign"},
        "care/question": {"assign"},
        "deadlines/stafftask": {"assign", "close"},
    }


def test_no_row_is_edited_by_a_stock_form(contract):
    assert all(isinstance(page, ServiceAdmin) for page in admin.site._registry.values())
    everything, address = hire("everything", *Role), f"/admin/contracts/contract/{contract.pk}/change/"
    assert everything.get(address).status_code == 200
    assert everything.post(address, {"number": "Другой"}).status_code == 403
