from decimal import Decimal
from io import BytesIO
from zipfile import ZipFile

import pytest

from policies.billing.checkout.models import CardPayment
from policies.care.models import Question
from policies.care.questions import question_answer
from policies.contracts.editions import catalogue
from tests.api.holder.app import fields_of, guest, signed_in
from tests.api.holder.test_applications import row
from tests.cabinet.samples import load_market, programme_named, samples_by_state
from tests.care.test_representatives import COMPANY
from tests.changes.contracts import investing, lending, pension
from tests.changes.scenarios import LOAN
from tests.checkout.conftest import service  # noqa: F401
from tests.claims.stories import VERA, on_boris
from tests.support.cast import activate, load, run_jobs
from tests.support.journeys import approve
from tests.support.records import endowment, with_profits

pytestmark = pytest.mark.embedded_only


def holding(record):
    contract = load(record)
    activate(contract.holder, "anna")
    return signed_in(), f"me/contracts/{contract.public_id}/"


def test_the_figures_are_the_pages_own_with_steps_that_add_up(db, clock):
    app, contract = holding(endowment(paid=4))
    shown = app.get(contract)
    assert (shown["state"]["code"], shown["premiums"]["paid"]) == ("in_force", "320000.00")
    assert (shown["exit"]["kind"]["code"], shown["exit"]["amount"]) == ("surrender", "290000.00")
    assert sum(Decimal(one["amount"]) for one in shown["exit"]["steps"] if one["counts"]) == 290000
    assert all(one["clause"] for one in shown["exit"]["steps"]) and shown["exit"]["tax"]["net"]
    assert [one["value"] for one in shown["surrender_values"] if one["is_current"]] == ["290000.00"]
    [brief] = app.get("me/contracts/")["results"]
    assert brief.items() <= shown.items()


def test_what_is_not_known_is_null_with_its_reason(db, clock):
    app, contract = holding(endowment(events=[], payments_known_to="none"))
    shown = app.get(contract)
    premiums = shown["premiums"]
    assert (premiums["paid"], premiums["arrears"], premiums["instalments"][0]["paid"]) == (None, None, None)
    assert premiums["unknown"] and not shown["nothing_to_do"] and shown["terms"]["beneficiaries"] is None
    assert app.get(f"{contract}bill/")["unknown"] and app.get(f"{contract}premiums/")["unknown"]
    unpriced = investing()
    unpriced["income"][0]["dates"] = ["2025-04-21"]
    income = app.get(f"me/contracts/{load(unpriced).public_id}/")["income"]
    assert income["total"] is None and income["unknown"]


def test_loans_and_pensions_have_their_sections(db, clock):
    app, contract = holding(lending(events=[*with_profits()["events"], LOAN]))
    assert app.get(contract)["loan"]["debt"] == "100082.19"
    assert (
        app.get(f"me/contracts/{load(pension()).public_id}/")["pension"]["ahead"][0]["amount"] == "10000.00"
    )


def test_every_programme_and_state_is_shown(db, clock):
    """Each programme in force, and in turn in each of the other states."""
    load_market()
    contracts = []
    for turn, name in enumerate(catalogue().ids()):
        samples = samples_by_state(programme_named(name))
        for state in {"in_force", list(samples)[turn % len(samples)]}:
            contracts.append((state, load(samples[state] | {"number": f"{name} {state}"})))
    activate(contracts[0][1].holder, "anna")
    app = signed_in()
    assert len(app.get("me/contracts/")["results"]) == len(contracts)
    for state, contract in contracts:
        shown = app.get(f"me/contracts/{contract.public_id}/")
        assert shown["state"]["code"] == state
        assert shown["exit"]["amount"] is not None or shown["exit"]["unknown"] or shown["exit"]["refusal"]


def test_a_premium_is_paid_by_transfer_or_by_card(db, clock, service):  # noqa: F811
    clock("2025-03-10")
    app, contract = holding(endowment())
    [link] = [one["link"] for one in app.get(contract)["to_do"]]
    bill = app.get(f"{contract}bill/")
    assert link["operation"] == "get_my_bill" and bill["due"]["amount_rub"] == "80000.00"
    assert "Sum=8000000" in bill["transfer"]["payload"] and "НСЖ-1" in bill["transfer"]["purpose"]
    assert b"20250317" in app.file(f"{contract}due-dates/")
    assert app.problem("POST", f"{contract}card-payments/", amount_rub="1.00")["code"] == "refused"

    payment = f"me/card-payments/{app.post(f'{contract}card-payments/', amount_rub='80000.00')['id']}/"
    run_jobs()
    assert app.get(payment)["confirmation_url"] and app.get(f"{contract}bill/")["unfinished"]
    service.shop.pay(CardPayment.objects.get().provider_id)
    app.post(f"{payment}recheck/")
    run_jobs()
    assert app.get(payment)["state"]["code"] == "credited"
    assert app.get(f"{contract}premiums/")["results"][0]["total_rub"] == "80000.00"


def test_statements_the_bundle_and_own_data_download(db, clock):
    app, contract = holding(endowment(paid=4))
    assert app.get(f"{contract}statements/") == {"years": [2024, 2023, 2022]}
    assert app.problem("POST", f"{contract}statements/", year=2025)["code"] == "refused"
    statement = f"me/statements/{app.post(f'{contract}statements/', year=2024)['id']}/"
    run_jobs()
    assert "за 2024 год" in app.get(statement)["html"] and app.file(f"{statement}pdf/").startswith(b"%PDF")
    assert "SHA256SUMS" in ZipFile(BytesIO(app.file(f"{contract}bundle/", "POST"))).namelist()
    assert "НСЖ-1" in ZipFile(BytesIO(app.file("me/export/", "POST"))).read("data.json").decode()


def test_the_insured_sees_their_cover_and_nothing_of_the_holders(db, clock):
    contract = on_boris()
    activate(contract.insured, "boris")
    app = signed_in("boris")
    [stake] = app.get("me/cover/")["results"]
    assert {one["risk"]["code"]: one["amount"] for one in stake["cover"]}["injury"] == "100000.00"
    kinds = {one["kind"] for one in app.get(f"me/contracts/{stake['contract']['id']}/kinds/")["results"]}
    assert "claim" in kinds and "exit" not in kinds
    for closed in ("", "bill/", "premiums/", "statements/", "kinds/exit/"):
        assert app.problem("GET", f"me/contracts/{contract.public_id}/{closed}")["status"] == 404


def test_a_question_is_answered_into_the_inbox(app, contract, boris, clerk, clock):
    asked = app.post("me/threads/", text="Где мой полис?", contract_id=contract.public_id)
    question_answer(
        question_id=Question.objects.get().pk, text="В почте.", actor=clerk.user, now=clock("2025-04-28")
    )
    thread = app.post(f"me/threads/{asked['id']}/remarks/", text="Не нашла.")
    assert [one["from_staff"] for one in thread["remarks"]] == [False, True, False] and thread["due_on"]
    assert app.get("me/threads/")["results"] == [thread]

    notice = app.get("me/notices/")["results"][0]
    assert (notice["link"]["operation"], notice["read_at"]) == ("list_my_threads", None)
    signed_in("boris").post("me/notices/read/", ids=[notice["id"]])
    assert app.get("me/")["has_unread_notices"]
    app.post("me/notices/read/", ids=[notice["id"]])
    assert not app.get("me/")["has_unread_notices"]


def test_a_representative_sees_members_and_prepares_a_list(db, clock, clerk):
    group, app = on_boris(holder=COMPANY), guest(VERA, "representative")
    request = app.sign(app.fill(None, "representative", {"company": "Ромашка", "position": "Кадры"}))
    approve(clerk, row(request), number=group.number, until="30.04.2025")
    company = f"me/companies/{app.get('me/companies/')['results'][0]['id']}/"
    [member] = app.get(f"{company}members/")["results"]
    assert (member["name"], member["premium"]) == ("Семёнов Борис Ильич", "80000.00")
    assert fields_of(app.problem("POST", f"{company}lists/", since="2025-05-01", joiners="Иванов")) == [
        "joiners"
    ]
    made = app.post(f"{company}lists/", since="2025-05-01", leavers=[member["contract_id"]])
    assert app.get(f"{company}lists/")["results"] == [made]
    assert "готовится" in app.problem("GET", f"{company}lists/{made['id']}/pdf/")["detail"]
    assert app.problem("GET", f"me/contracts/{group.public_id}/")["status"] == 404
