"""Contracts and steps that the claims' tests share."""

from django.urls import reverse

from policies.applications.models import Application
from tests.support.cast import load
from tests.support.journeys import action_page, fresh, page_of, scan, sign
from tests.support.records import BANK, BORIS, endowment

VERA = {"name": "Ёлкина Вера Олеговна", "born": "1985-06-01", "phone": "+79005550111"}
GLEB = {"name": "Ёлкин Глеб Олегович", "born": "1988-02-10", "phone": "+79005550112"}
DASHA = {"name": "Ёлкина Дарья Глебовна", "born": "2015-09-09"}
COVER = {
    "survival": "500000.00",
    "death": "500000.00",
    "accident_death": "300000.00",
    "injury": "100000.00",
    "hospital": "100000.00",
    "accident_disability": "200000.00",
}
INJURY = {"outcome": "injury", "event_date": "20.04.2025", "cause": "accident"}
DEATH = {"outcome": "death", "event_date": "20.04.2025", "cause": "illness"}


def covered(paid=4, **changes):
    """Anna's endowment with accident cover, paid up to March 2026."""
    return load(endowment(paid, **{"cover": COVER, **changes}))


def on_boris(**changes):
    """Anna holds it, Boris is insured."""
    return covered(insured=BORIS, **changes)


def start_page(contract, kind="claim"):
    return reverse("applications:start", args=[contract.public_id, kind])


def answer(browser, address, fields):
    response = browser.post(address, fields)
    assert response.status_code == 302, response.context["form"].errors


def drafted(browser, contract, event, *, circumstances=None, payee=BANK):
    answer(browser, start_page(contract), event)
    claim = Application.objects.filter(kind="claim", applicant=browser.person).latest("pk")
    answer(browser, page_of(claim, "questions", 2), circumstances or {})
    answer(browser, page_of(claim, "questions", 3), {"payee": claim.draft.get("payee", ""), **payee})
    return fresh(claim)


def attach(browser, application, *keys):
    """With no keys, every paper that is required."""
    rows = browser.get(page_of(application, "papers")).context["form"].fields
    wanted = [f"paper_{key}" for key in keys] or [name for name in rows if name.startswith("paper_")][:-1]
    answer(browser, page_of(application, "papers"), {name: scan(f"{name}.pdf") for name in wanted})


def claimed(browser, contract, event, **pages):
    claim = drafted(browser, contract, event, **pages)
    attach(browser, claim)
    return sign(browser, claim)


def settlement(staff, application, **findings):
    return staff.post(action_page(application, "approve"), {**findings, "preview": ""}).context["settlement"]


def live(contract, kind):
    return [row.event for row in contract.events.filter(kind=kind, reversal=None).order_by("pk")]
