from datetime import date

import pytest
from django.urls import reverse

from claims.payees import places
from policies.applications.models import Stage
from policies.contracts.selectors import holding_of
from tests.changes.contracts import (
    TWO_PEOPLE,
    VERA,
    ask,
    latest,
    menu_of,
    paying,
    pension,
    policy_of,
    record_event,
)
from tests.support.cast import activate, load, run_jobs
from tests.support.journeys import act, action_page, approve, draft, fresh, page_of, scan, sign, text_of
from tests.support.records import ANNA, BORIS, with_profits

PAPER = {"channel": "office", "received_on": "28.04.2025"}


@pytest.fixture
def contract(db, clock):
    """Anna holds it, and Boris is insured."""
    return load(with_profits(insured=BORIS, beneficiaries=[ANNA]))


def obstacle_to(clerk, application):
    shown = clerk.post(action_page(application, "approve"), {"unclaimed": "on", "preview": ""})
    return shown.context["settlement"].obstacle


def linked(contract, role="beneficiary"):
    return [one.person.name for one in contract.parties.filter(role=role).order_by("position")]


def on_paper(clerk, contract):
    shown = clerk.get(action_page(contract, "paper-insured-consent"))
    ((naming, _),) = shown.context["form"].fields["naming"].choices
    act(clerk, contract, "paper-insured-consent", naming=naming, **PAPER)


@pytest.mark.parametrize(
    ("changed", "fault"),
    [
        ({"share_2": "30"}, "должны давать 100 %, сейчас 92,5"),
        ({"share_2": ""}, "у всех или ни у кого"),
        ({"share_1": "100", "share_2": "0"}, "больше нуля"),
        ({"born_2": ""}, "Заполните это поле"),
        ({"name_2": VERA["name"], "born_2": "1.6.1990"}, "указан дважды"),
        ({"to_heirs": "on"}, "Либо укажите людей"),
    ],
)
def test_a_faulty_list_is_explained(anna, contract, changed, fault):
    start = reverse("applications:start", args=[contract.public_id, "beneficiaries"])
    page = text_of(anna.post(start, {**TWO_PEOPLE, **changed}))
    assert fault in page
    assert page.count("необязательно") == text_of(anna.get(start)).count("необязательно")
    assert not contract.applications.exists()


def test_the_change_waits_for_consent_and_then_reaches_parties_and_claims(anna, clerk, contract, clock):
    application = ask(anna, contract, "beneficiaries", **TWO_PEOPLE)
    consent = latest(contract, "insured-consent")
    assert "Нет согласия" in obstacle_to(clerk, application)
    assert anna.get(page_of(consent, "sign")).status_code == 404
    assert anna.get(reverse("applications:start", args=[contract.public_id, consent.kind])).status_code == 404

    clock("2025-04-30")
    signed = sign(activate(contract.insured, "boris"), consent).submissions.get().document.html
    assert VERA["name"] in signed and application.submissions.get().document.sha256 in signed
    approve(clerk, application, unclaimed="on")
    assert linked(contract) == [ANNA["name"]]

    clock("2025-05-05")  # The first working day after the consent.
    run_jobs()
    assert linked(contract) == [VERA["name"], "Ёлкин Глеб Ильич"]
    holding = holding_of(contract.pk)
    assert places(holding, date(2025, 5, 5))["beneficiary:0"].person.name == VERA["name"]
    assert places(holding, date(2025, 5, 4))["beneficiary:0"].name == ANNA["name"]
    assert VERA["name"] in text_of(anna.get(contract.get_absolute_url()))
    load(with_profits(insured=BORIS, beneficiaries=[ANNA], ends="2030-04-25"))
    assert linked(contract) == [VERA["name"], "Ёлкин Глеб Ильич"]


def test_a_consent_does_not_outlive_a_correction_or_its_own_withdrawal(anna, clerk, contract, clock):
    boris = activate(contract.insured, "boris")
    application = ask(anna, contract, "beneficiaries", **TWO_PEOPLE)
    first = sign(boris, latest(contract, "insured-consent"))
    assert not obstacle_to(clerk, application)

    clock("2025-04-28 13:00")
    anna.post(page_of(application, "correct"))
    anna.post(page_of(application, "questions", 1), {**TWO_PEOPLE, "share_1": "10", "share_2": "90"})
    sign(anna, application)
    assert fresh(first).state == Stage.WITHDRAWN
    assert "Нет согласия" in obstacle_to(clerk, application)

    second = sign(boris, latest(contract, "insured-consent"))
    assert not obstacle_to(clerk, application)
    boris.post(page_of(second, "withdraw"))
    assert "Нет согласия" in obstacle_to(clerk, application)


@pytest.mark.parametrize("born", ["1975-11-02", "2015-01-01"])
def test_a_consent_on_paper_counts_and_a_child_is_never_asked_online(clerk, born):
    contract = load(with_profits(insured={**BORIS, "born": born}))
    application = ask(activate(contract.holder, "anna"), contract, "beneficiaries", to_heirs="on")
    assert contract.applications.filter(kind="insured-consent").exists() == (born < "2000")
    on_paper(clerk, contract)
    approve(clerk, application, unclaimed="on")
    assert [one.state for one in contract.applications.all()] == [Stage.COMPLETED] * 2


def test_a_second_paper_is_a_new_application_once_the_first_is_done(clerk):
    contract = load(paying())
    for people in (TWO_PEOPLE, {"name_1": BORIS["name"], "born_1": BORIS["born"]}):
        act(clerk, contract, "paper-beneficiaries", **people, **PAPER)
        approve(clerk, latest(contract, "beneficiaries"), unclaimed="on")
    assert linked(contract) == [BORIS["name"]]


def test_beneficiaries_do_not_change_after_the_event(clerk):
    contract = load(with_profits())
    application = ask(activate(contract.holder, "anna"), contract, "beneficiaries", **TWO_PEOPLE)
    record_event(contract, date="2025-04-28", kind="death")
    assert obstacle_to(clerk, application)


def test_a_new_insured_takes_the_place_on_the_next_working_day_and_only_once(anna, clerk, contract, clock):
    application = ask(anna, contract, "new-insured", **VERA, sex="female")
    assert application.due_on == date(2025, 5, 7)
    on_paper(clerk, contract)
    approve(clerk, application, accepted="on")
    assert fresh(contract).insured.name == BORIS["name"]

    clock("2025-04-29")
    run_jobs()
    assert fresh(contract).insured.name == VERA["name"] and linked(contract, "insured") == [VERA["name"]]
    again = anna.get(reverse("applications:start", args=[contract.public_id, "new-insured"]), follow=True)
    assert "уже заменяли" in text_of(again)


def test_a_new_name_needs_a_passport_and_reaches_every_contract(anna, clerk, contract):
    other = load(paying())
    application = draft(anna, contract, "personal-data", name="Соснина Анна Петровна")
    anna.post(page_of(application, "papers"), {"paper_new_passport": scan()})
    approve(clerk, sign(anna, application))
    assert (
        fresh(contract).holder.name
        == policy_of(other).whole_history().record.holder.name
        == "Соснина Анна Петровна"
    )
    assert places(holding_of(contract.pk), date(2025, 4, 28))["beneficiary:0"].person == contract.holder

    assert "паспорт не приложен" in obstacle_to(clerk, ask(anna, other, "personal-data", name="Иная Анна"))


@pytest.mark.embedded_only
def test_an_employee_finds_the_page_of_changes_and_signs_their_own_online(clerk):
    contract = load(
        pension(programme="pension-group", holder={"name": "ООО «Ромашка»", "company": True}, insured=BORIS)
    )
    boris = activate(contract.insured, "boris")
    assert menu_of(contract) in text_of(boris.get(reverse("claims:own")))
    assert ask(boris, contract, "payout-form", form="lump_sum").state == Stage.FILED

    own = ask(boris, contract, "personal-data", email="new@example.com")
    act(clerk, contract, "paper-personal-data", whose=contract.holder_id, address="Москва", **PAPER)
    approve(clerk, own)
    assert latest(contract, "personal-data").applicant == contract.holder
    assert (fresh(contract).insured.email, fresh(contract).holder.email) == ("new@example.com", "")


@pytest.mark.embedded_only
def test_a_replaced_insured_cannot_sign_what_they_had_begun(anna, contract):
    boris = activate(contract.insured, "boris")
    begun = draft(boris, contract, "personal-data", address="Москва")
    record_event(contract, date="2025-04-28", kind="amendment", changes={"insured": VERA})
    assert "ваша роль в договоре изменилась" in text_of(boris.get(page_of(begun, "sign"), follow=True))
