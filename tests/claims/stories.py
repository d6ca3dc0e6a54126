"""Contracts and steps that the claims' tests share."""

from django.test import Client
from django.urls import reverse

from policies.applications.models import Application, Guest
from portal.deadlines.selectors import open_deadlines
from tests.support.cast import Browser, RecordedSms, load
from tests.support.journeys import PDF, act, action_page, fresh, page_of, scan, sign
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
    answer(browser, page_of(claim, "questions", 2), event)
    answer(browser, page_of(claim, "questions", 3), circumstances or {})
    answer(browser, page_of(claim, "questions", 4), {"payee": claim.draft.get("payee", ""), **payee})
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


def duties(application):
    """Its open deadlines, by key; a letter's key loses its number."""
    return {one.key.partition(":")[0]: str(one.due_on) for one in open_deadlines(application)}


def review(staff, application, **verdicts):
    """`review(clerk, claim, identity="accepted", contract=("rejected", "Не читается"))`."""
    fields = {"seen_submission": application.submissions.latest("pk").pk}
    for key, verdict in verdicts.items():
        fields[f"verdict_{key}"], fields[f"reason_{key}"] = (
            verdict if isinstance(verdict, tuple) else (verdict, "")
        )
    return act(staff, application, "papers", **fields)


def supplement(browser, application, *keys):
    browser.post(page_of(application, "correct"), {"papers": ""})
    uploads = {f"paper_{key}": scan("заново.pdf", PDF + b"%% second copy\n") for key in keys}
    answer(browser, page_of(application, "papers"), uploads)
    return sign(browser, application)


def propose(staff, application, **findings):
    seen = staff.post(action_page(application, "approve"), {**findings, "preview": ""}).context["seen"]
    return act(staff, application, "propose", seen=seen, **findings)


def letters(application):
    return {one.purpose: one.document.html.replace("\u00a0", " ") for one in application.letters.all()}


def knock(who, kind="death-report"):
    """A browser that has been through the public door, and the last response."""
    visitor = Client()
    visitor.post(f"{reverse('applications:guest')}?kind={kind}", who)
    response = visitor.post(reverse("applications:guest_code"), {"code": RecordedSms.last_code(who["phone"])})
    return visitor, response


def guest(who):
    knock(who)
    return Browser(Guest.objects.get(phone=who["phone"], born=who["born"]).person.user)


def report_death(browser, whom, died_on="20.04.2025"):
    fields = {
        "deceased": whom["name"],
        "deceased_born": whom["born"],
        "died_on": died_on,
        "relation": "родственник",
    }
    answer(browser, reverse("applications:start_without_contract", args=["death-report"]), fields)
    report = browser.person.applications.latest("pk")
    attach(browser, report)
    return sign(browser, report)


def match(staff, report, person):
    return act(staff, report, "match", person=person.pk, died_on=report.answers["died_on"])


def identified(staff, contract, who, *, own=(), represented=(), died_on="20.04.2025"):
    """`who` reports the insured's death, and staff recognise them as these payees."""
    browser, insured = guest(who), contract.insured
    report = match(
        staff, report_death(browser, {"name": insured.name, "born": insured.born}, died_on), insured
    )
    places = {"own": own, "represented": represented}
    keys = {name: [f"{contract.pk}/{key}" for key in chosen] for name, chosen in places.items()}
    act(staff, report, "identify", how="по паспорту", **keys)
    return browser
