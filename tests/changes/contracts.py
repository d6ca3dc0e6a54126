"""Contracts on which each change is on offer on 28 April 2025, and the steps that every test takes."""

from django.urls import reverse
from django.utils import timezone

from policies.applications.models import Application
from policies.contracts.selectors import holding_of
from policies.contracts.services import events_append
from policies.rules.events import EVENT
from tests.support.cast import run_jobs
from tests.support.journeys import draft, fresh, sign
from tests.support.records import ANNA, endowment, with_profits

VERA = {"name": "Ёлкина Вера Ильинична", "born": "1990-06-01", "phone": "+79005550107"}
TWO_PEOPLE = {
    "name_1": VERA["name"],
    "born_1": "01.06.1990",
    "share_1": "62,5",
    "name_2": "Ёлкин Глеб Ильич",
    "born_2": "10.02.1993",
    "share_2": "37,5",
}


def paying(**changes):
    reduced = [
        {"from": "2025-03-17", "cover": {"survival": "240000.00", "death": "240000.00"}},
        {"from": "2026-03-17", "cover": {"survival": "320000.00", "death": "320000.00"}},
    ]
    return endowment(**{"paid": 4, "paid_up_cover": reduced, **changes})


def lending(**changes):
    return with_profits(terms={"loans": True}, **changes)


def investing():
    return {
        **with_profits(programme="unified-investment", concluded="2023-09-15", starts="2023-09-15"),
        "ends": "2028-09-14",
        "premium": {"amount": "1500000.00", "frequency": "single", "first_due": "2023-09-18"},
        "income": [
            {"formula": "growth", "assets": ["INDEX"], "dates": ["2028-09-14"], "participation": "0.8"}
        ],
        "terms": {"small_contract": False, "lock_in": True, "switch": True, "top_ups": True},
        "events": [{"date": "2023-09-15", "kind": "payment", "amount": "1500000.00"}],
    }


def pension(*events, **changes):
    return {
        "number": "П-1",
        "programme": "pension",
        "concluded": "2022-06-01",
        "starts": "2022-06-01",
        "holder": ANNA,
        "premium": {"amount": "60000.00", "frequency": "yearly", "first_due": "2022-06-01"},
        "cover": {"pension": "120000.00"},
        "pension": {"first": "2032-06-01", "frequency": "monthly"},
        "events": [{"date": "2022-06-01", "kind": "payment", "amount": "60000.00", "repeat": 3}, *events],
        **changes,
    }


def policy_of(contract):
    return holding_of(contract.pk).policy


def record_event(contract, **event):
    events_append(
        contract_id=contract.pk, events=[EVENT.validate_python(event)], actor=None, now=timezone.now()
    )


def ask(browser, contract, kind, **answers):
    return sign(browser, draft(browser, contract, kind, **answers))


def latest(contract, kind):
    return Application.objects.filter(contract=contract, kind=kind).latest("pk")


def sign_addendum(browser, contract):
    signed = sign(browser, latest(contract, "addendum"))
    run_jobs()
    return fresh(signed)


def menu_of(contract):
    return reverse("changes:menu", args=[contract.public_id])
