from hashlib import sha256

import pytest
from django.utils import timezone

from policies.api.models import Key, Scope
from policies.applications.models import Application, Attachment
from policies.applications.selectors import proposal_of
from policies.applications.services.review import application_approve
from policies.contracts.selectors import live_events
from portal.accounts.roles import Role
from portal.audit.models import Entry
from portal.core.errors import Refusal
from tests.claims.stories import INJURY, claimed, covered
from tests.support.api import System, answer, problem, wrong_fields
from tests.support.cast import activate, hire, run_jobs
from tests.support.journeys import PDF, draft, leave, page_of, scan, sign
from tests.support.records import BANK

pytestmark = pytest.mark.embedded_only


@pytest.fixture
def surrender(anna, contract, clock):
    """The address of Anna's signed application for 1,050,000."""
    clock("2025-06-02")
    return f"applications/{leave(anna, contract).public_id}/"


@pytest.fixture
def claim(db, clock):
    contract = covered()
    return f"applications/{claimed(activate(contract.holder, 'anna'), contract, INJURY).public_id}/"


def decide(system, address, verb="approve", **findings):
    seen = answer(system.post(f"{address}settlement/", {"findings": findings}))["fingerprint"]
    return system.post(f"{address}{verb}/", {"seen": seen, "findings": findings, "operator": "И. Иванова"})


def payout_of(system, address):
    answer(decide(system, address))
    [payout_id] = answer(system.get(address))["payout_ids"]
    return f"payouts/{payout_id}/"


def test_a_signed_application_is_read_with_its_files_and_a_draft_is_not(system, anna, contract, clock):
    clock("2025-06-02")
    application = draft(anna, contract)
    address = f"applications/{application.public_id}/"
    anna.post(page_of(application, "papers"), {"paper_other": scan()})
    assert answer(system.get("applications/"))["results"] == []
    problem(system.get(address), 404)

    sign(anna, application)
    [listed] = answer(system.get("applications/", state="filed", contract_id=contract.public_id))["results"]
    read = answer(system.get(address))
    assert listed.items() <= read.items() and read["answers"]["account"] == BANK["account"]
    [document], [attachment] = read["documents"], read["attachments"]
    files = f"{address}documents/{document['id']}/"
    assert sha256(system.get(f"{files}text/").content).hexdigest() == document["sha256"]
    assert "ещё не готов" in problem(system.get(f"{files}pdf/"), 409)["detail"]
    run_jobs()
    assert system.get(f"{files}pdf/").getvalue().startswith(b"%PDF")
    for asked, given in [("*/*", "application/pdf"), ("application/octet-stream",) * 2]:
        assert system.client.get(f"/api/v1/{files}pdf/", headers={"Accept": asked})["Content-Type"] == given
    assert system.get(f"{address}attachments/{attachment['id']}/").getvalue() == PDF
    log = Entry.objects.filter(actor_id=system.key.user_id).values_list("action", flat=True)
    assert set(log) == {"api.listed", "application.opened", "document.opened", "attachment.opened"}

    Attachment.objects.update(medical=True)
    plain = System(Scope.APPLICATIONS_READ)
    assert answer(plain.get(address))["attachments"] == []
    problem(plain.get(f"{address}attachments/{attachment['id']}/"), 404)


def test_only_the_settlement_that_was_seen_is_approved_and_then_paid(system, surrender):
    [planned] = answer(system.post(f"{surrender}settlement/", {}))["payouts"]
    assert (planned["amount"], planned["account"]) == ("1050000.00", BANK["account"])
    assert (
        "Расчёт обновлён" in problem(system.post(f"{surrender}approve/", {"seen": "0" * 64}), 409)["detail"]
    )
    payout = payout_of(system, surrender)
    problem(system.post(f"{surrender}approve/", {"seen": "0" * 64}), 409)
    [due] = answer(system.get("payouts/", state="due"))["results"]
    assert (due["tax"], due["net_rub"], due["obstacle"]) == ("19500.00", "1030500.00", None)
    assert due["application_id"] in surrender

    payment = {"paid_on": "2025-06-02", "order_number": "17", "net_rub": "1030500.00"}
    assert "зарезервируйте" in problem(system.post(f"{payout}paid/", payment), 409)["detail"]
    assert "сведений для налога" in due["caution"]
    reserved = answer(system.post(f"{payout}reserve/", {"despite_caution": True}))
    assert reserved == {**due, "state": "reserved", "caution": None}
    assert "net_rub" in wrong_fields(system.post(f"{payout}paid/", {**payment, "net_rub": "1050000.00"}))
    assert "paid_on" in wrong_fields(system.post(f"{payout}paid/", {**payment, "paid_on": "2025-06-03"}))
    assert answer(system.get(payout)) == reserved
    paid = answer(system.post(f"{payout}paid/", payment))
    assert (paid["state"], paid["order_number"]) == ("paid", "17")
    problem(system.post(f"{payout}paid/", payment), 409)
    assert answer(system.get(surrender))["state"] == "completed"

    bounce = {"returned_on": "2025-06-02", "reason": "Счёт закрыт"}
    returned = answer(system.post(f"{payout}returned/", bounce))
    assert (returned["state"], returned["account"]) == ("due", "") and "вернул" in returned["obstacle"]
    problem(system.post(f"{payout}returned/", bounce), 409)


def test_an_ending_from_the_policy_system_holds_the_payout_until_it_is_settled(system, surrender, contract):
    payout, grounds = payout_of(system, surrender), {"reason": "Сверено с реестром"}
    ending = {"date": "2025-06-02", "kind": "termination", "ground": "agreement"}
    answer(system.post(f"contracts/{contract.public_id}/events/", {"events": [ending]}))
    held = system.post(f"{payout}reserve/", {})
    assert "приостановлена" in problem(held, 409)["detail"]
    assert answer(system.post(f"{payout}release/", grounds))["obstacle"] is None
    assert answer(system.post(f"{payout}paid-elsewhere/", grounds))["state"] == "cancelled"
    assert answer(system.get(surrender))["state"] == "completed"


def test_asking_and_refusing(system, surrender):
    problem(System(Scope.APPLICATIONS_READ).post(f"{surrender}refuse/", {"reason": "Нет"}), 403)
    assert answer(system.post(f"{surrender}ask/", {"request": "Нужен паспорт"}))["state"] == "waiting"
    assert answer(system.get(surrender))["reply_by"] == "2025-06-16"
    assert "reason" in wrong_fields(system.post(f"{surrender}refuse/", {"reason": " "}))
    answer(system.post(f"{surrender}refuse/", {"reason": "Подписал не страхователь"}))
    assert answer(system.get(surrender))["decision"]["reason"] == "Подписал не страхователь"
    assert not live_events().filter(kind="withdrawal").exists()


def test_a_claim_needs_the_medical_scope(system, claim):
    plain = System(*set(Scope) - {Scope.MEDICAL})
    assert answer(plain.get("applications/"))["results"] == []
    read = answer(system.get(claim))
    document, attachment = read["documents"][0]["id"], read["attachments"][0]["id"]
    for route in ("", "findings/", f"documents/{document}/text/", f"attachments/{attachment}/"):
        assert "medical" in problem(plain.get(claim + route), 403)["detail"]
        assert system.get(claim + route).status_code == 200
    problem(plain.post(f"{claim}settlement/", {}), 403)
    problem(plain.post(f"{claim}refuse/", {"reason": "Нет", "clause": "п. 1"}), 403)
    assert "clause" in wrong_fields(system.post(f"{claim}refuse/", {"reason": "Нет"}))


def test_a_changed_amount_takes_a_key_and_a_person_who_did_not_make_it(system, claim, clerk):
    fields = {one["name"]: one for one in answer(system.get(f"{claim}findings/"))["fields"]}
    assert (fields["cause"]["type"], fields["cause"]["value"]) == ("one_of", "accident")
    for findings, field in [
        ({"colour": "x"}, "colour"),
        ({"surgery_1": "no"}, "surgery_1"),
        ({"amount": "1"}, "amount_reason"),
    ]:
        assert f"findings.{field}" in wrong_fields(system.post(f"{claim}settlement/", {"findings": findings}))
    papers = [{"paper": one["key"], "verdict": "accepted"} for one in answer(system.get(claim))["checklist"]]
    for verdict, field in [({"paper": "selfie"}, "paper"), ({"verdict": "rejected"}, "reason")]:
        wrong = {"submissions": 1, "verdicts": [papers[0] | verdict]}
        assert f"verdicts.0.{field}" in wrong_fields(system.post(f"{claim}papers/", wrong))
    problem(system.post(f"{claim}papers/", {"submissions": 2, "verdicts": papers}), 409)
    answer(system.post(f"{claim}papers/", {"submissions": 1, "verdicts": papers}))

    changed = {"injury_1": "1б", "amount": "4000", "amount_reason": "По заключению", "amount_clause": "п. 8"}
    assert "Нужен второй" in problem(decide(system, claim, **changed), 409)["detail"]
    answer(decide(system, claim, "propose", **changed))
    assert "другой сотрудник" in problem(decide(system, claim), 409)["detail"]
    second = System(name="Андеррайтинг")
    assert answer(second.post(f"{claim}settlement/", {}))["proposed_by"] == "Учётная система (API)"
    assert "должен дать сотрудник" in problem(decide(second, claim), 409)["detail"]

    maker, application = hire("maker", Role.ADMINISTRATOR, Role.CLAIMS), Application.objects.get()
    Key.objects.update(created_by=maker.user)
    seen = answer(system.post(f"{claim}settlement/", {}))["fingerprint"]
    given = {"findings": proposal_of(application).findings, "seen": seen, "now": timezone.now()}
    with pytest.raises(Refusal, match="одно утверждение"):
        application_approve(application_id=application.pk, actor=maker.user, **given)
    application_approve(application_id=application.pk, actor=clerk.user, **given)
    assert [one["amount"] for one in answer(system.get("payouts/"))["results"]] == ["4000.00"]
