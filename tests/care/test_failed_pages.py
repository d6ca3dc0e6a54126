"""One contract cannot be computed, or even read: everything else goes on, and nobody loses a deadline."""

from datetime import date

import pytest
from django.urls import reverse
from django.utils import timezone

from policies.applications.kinds import kind_named
from policies.applications.models import Application, Stage
from policies.applications.services.filing import PaperCopy, paper_register
from policies.billing.statements.importing import statement_preview
from policies.care.companies import members
from policies.contracts.models import Contract
from policies.rules import engine
from policies.rules.values import Channel
from portal.audit.models import Entry
from portal.core.admin_pages import admin_url
from portal.deadlines.models import StaffTask
from tests.api.holder.app import signed_in
from tests.billing import bank
from tests.care.stories import identify
from tests.claims.stories import attach, on_boris
from tests.support.cast import activate, load, run_jobs
from tests.support.journeys import draft, fresh, page_of, sign, text_of
from tests.support.records import ANNA, BANK, endowment

pytestmark = pytest.mark.embedded_only


@pytest.fixture(params=["computing", "reading"])
def spoil(request, monkeypatch):
    """Reading a contract asks the engine for its `market_needs`."""
    questions = (
        ["market_needs"]
        if request.param == "reading"
        else [name for name in engine.__all__ if name not in ("Policy", "market_needs")]
    )

    def failing(question, number):
        def answer(first, *arguments, **options):
            if getattr(first, "record", first).number == number:
                raise ZeroDivisionError
            return question(first, *arguments, **options)

        return answer

    def spoil(contract):
        for name in questions:
            monkeypatch.setattr(engine, name, failing(getattr(engine, name), contract.number))

    return spoil


@pytest.fixture
def sound(contract):
    return load(endowment(number="E-2", holder=ANNA))


def test_the_holder_keeps_the_rest_and_is_told_how_to_file(anna, boris, contract, sound, spoil):
    begun, app = draft(anna, contract), signed_in()
    spoil(contract)
    anna.raise_request_exception = False

    home = anna.get("/")
    assert [one.holding.contract for one in home.context["overviews"]] == [sound]
    assert contract.number in text_of(home) and contract.get_absolute_url() in text_of(home)
    assert [one["number"] for one in app.get("me/contracts/")["unavailable"]] == [contract.number]
    others = ["applications:list", "billing:payouts", "care:requests", "care:own_data", "claims:own"]
    for address in [sound.get_absolute_url(), *map(reverse, others), begun.get_absolute_url()]:
        assert anna.get(address).status_code == 200, address
    assert anna.post(reverse("care:own_data")).status_code in (200, 302)

    for address in (contract.get_absolute_url(), page_of(begun, "sign"), page_of(begun, "sign")):
        page = anna.get(address)
        assert page.status_code == 500 and "Если нужно успеть к сроку" in text_of(page)
        assert page["X-Request-ID"][:8] in text_of(page)
        assert boris.get(address).status_code == 404
    tasks = StaffTask.objects.filter(key__startswith="failed-page:").order_by("pk")
    assert [task.role for task in tasks] == ["support", "contracts"]
    assert "Заявление о прекращении договора" in tasks[1].details and "12:00" in tasks[1].details
    assert Entry.objects.filter(action="contract.page_failed", actor_id=anna.user.pk).count() == 3


def test_a_cancellation_on_the_last_day_counts_once_the_fault_is_mended(
    anna, contract, clerk, spoil, clock, monkeypatch
):
    signed_at = clock("2025-05-05 23:50")
    spoil(contract)
    anna.raise_request_exception = False
    spare_form = reverse("applications:start_without_contract", args=["locked-out"])
    assert spare_form in text_of(anna.get(reverse("applications:start", args=[contract.public_id, "exit"])))
    anna.post(spare_form, {"contract_number": contract.number, "about": "В банке", **BANK})
    attach(anna, request := Application.objects.get())
    assert sign(anna, request).state == Stage.FILED

    monkeypatch.undo()
    clock("2025-05-07")
    identify(clerk, request)
    run_jobs()
    assert contract.applications.get(kind="exit").filed_at == signed_at
    assert fresh(contract).state == "cancelled"


def test_staff_still_open_the_customer_and_take_the_banks_statement(anna, contract, sound, clerk, spoil):
    application = sign(anna, draft(anna, contract))
    spoil(contract)
    pages = [admin_url(row) for row in (contract, contract.holder, application)]
    lists = [
        reverse(f"admin:{name}_changelist") for name in ("contracts_contract", "applications_application")
    ]
    for address in ["/admin/", *pages, *lists]:
        assert clerk.get(address).status_code == 200, address

    receipts = [
        bank.receipt(80_000, f"Взнос по договору {one.number}", number=one.pk) for one in (contract, sound)
    ]
    report = statement_preview(bank.statement(*receipts), now=timezone.now(), accounts=[bank.OURS])
    assert report.new[1].state == "credited"


@pytest.mark.parametrize("spoil", ["computing"], indirect=True)
def test_a_paper_is_still_registered(contract, clerk, spoil):
    spoil(contract)
    paper = PaperCopy(Channel.POST, date(2025, 4, 25), date(2025, 4, 28), BANK)
    filed = paper_register(kind_named("exit"), paper, contract=contract, actor=clerk.user, now=timezone.now())
    assert (filed.state, filed.sent_on) == (Stage.FILED, date(2025, 4, 25))


def test_an_insured_person_and_an_employer_keep_the_rest(db, clock, spoil):
    spoilt, sound = on_boris(number="G-1"), on_boris(number="G-2")
    boris = activate(spoilt.insured, "boris")
    spoil(spoilt)

    page = boris.get(reverse("claims:own"))
    assert [stake.number for stake in page.context["stakes"]] == ["G-2"]
    assert "G-1" in text_of(page) and "из-за сбоя" in text_of(page)
    listed = members(Contract.objects.order_by("pk"), timezone.now().date())
    assert {one.number: one.premium is None for one in listed} == {spoilt.number: True, sound.number: False}
