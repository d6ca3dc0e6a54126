import hashlib

import pytest

from policies.applications.models import Application, Letter
from policies.billing.models import Bank
from portal.documents.models import Quarantine, StoredFile
from portal.signing.models import Signature, Viewing
from tests.api.holder.app import App, at, fields_of, guest, signed_in
from tests.billing.market import prices_set
from tests.changes.scenarios import SCENARIOS
from tests.claims.stories import INJURY, VERA, covered, review
from tests.support.cast import activate, load, run_jobs
from tests.support.journeys import PDF, approve, page_of, scan, text_of
from tests.support.records import BANK, OTHER_BANK, with_profits

pytestmark = pytest.mark.embedded_only


def row(application):
    return Application.objects.get(public_id=application["id"])


def test_a_cancellation_goes_from_its_questions_to_the_payout(app, contract, clerk):
    page = app.get(f"me/contracts/{contract.public_id}/kinds/exit/")
    assert "1 500 000,00" in page["intro_html"].replace("\u00a0", " ")
    account = next(one for one in page["questions"] if one["name"] == "account")
    assert (account["type"], account["required"], account["help"]) == (
        "text",
        True,
        "20 цифр. Это не номер карты.",
    )

    draft = app.start(contract, "exit", **BANK)
    assert (draft["state"]["code"], draft["number"]) == ("draft", None)
    assert app.start(contract, "exit", **BANK)["id"] == draft["id"]
    assert app.get(f"me/contracts/{contract.public_id}/kinds/exit/")["application_id"] == draft["id"]
    file = app.upload(draft).json()
    app.put(f"{at(draft)}note/", note="<b>Передумала</b>")
    document = app.post(f"{at(draft)}freeze/")["document"]
    assert hashlib.sha256(document["html"].encode()).hexdigest() == document["sha256"]
    assert file["sha256"] in document["html"] and "&lt;b&gt;Передумала" in document["html"]
    assert "соглашение" in app.problem("POST", f"{at(draft)}code/", document_id=document["id"])["detail"]

    signature = app.ask_for_code(draft)
    filed = app.post(f"{at(draft)}signature/", **signature)
    assert app.post(f"{at(draft)}signature/", **signature) == filed
    assert filed["state"]["code"] == "filed" and filed["number"] and filed["deadlines"]
    assert (
        Signature.objects.get().document.sha256 == Viewing.objects.get().document.sha256 == document["sha256"]
    )
    assert app.problem("DELETE", f"{at(filed)}attachments/{file['id']}/")["code"] == "refused"
    assert "уже подано" in app.problem("GET", f"me/contracts/{contract.public_id}/kinds/exit/")["detail"]

    pdf = f"{at(filed)}documents/{document['id']}/pdf/"
    assert app.problem("GET", pdf)["code"] == "refused"
    run_jobs()
    assert app.file(pdf).startswith(b"%PDF")
    approve(clerk, row(filed))
    [payout] = app.get(at(filed))["decision"]["payouts"]
    assert [one["id"] for one in app.get("me/payouts/")["results"]] == [payout["id"]]
    explained = app.get(f"me/payouts/{payout['id']}/")
    assert (explained["net_rub"], explained["account"]) == ("1500000.00", BANK["account"])
    assert explained["link"]["parameters"] == {"application_id": filed["id"]}


def test_every_wrong_answer_is_named_and_nothing_is_saved(app, contract):
    answers = {**BANK, "account": "123", "bank_name": ["a"], "acount": "1"}
    problem = app.problem(
        "POST", "me/applications/", kind="exit", contract_id=contract.public_id, answers=answers
    )
    assert sorted(fields_of(problem)) == ["answers.account", "answers.acount", "answers.bank_name"]
    paying = load(SCENARIOS["data-confirmation"].record).public_id
    unticked = {"kind": "data-confirmation", "contract_id": paying, "answers": {"unchanged": "no"}}
    assert fields_of(app.problem("POST", "me/applications/", **unticked)) == ["answers.unchanged"]
    assert not Application.objects.exists()


def test_a_doubtful_bank_asks_for_a_tick(app, contract):
    Bank.objects.create(bik="044525999", name="Другой банк", listed_on="2025-04-01")
    start = {"kind": "exit", "contract_id": contract.public_id}
    problem = app.problem("POST", "me/applications/", **start, answers=BANK)
    assert fields_of(problem) == ["answers.bik", "answers.bank_confirmed"]
    assert app.sign(app.start(contract, "exit", **BANK, bank_confirmed=True))["number"]


def test_a_code_signs_only_the_text_that_was_read(app, contract, clock):
    draft = app.start(contract, "exit", **BANK)
    signature = app.ask_for_code(draft)
    app.put(f"{at(draft)}pages/1/", answers=OTHER_BANK)
    assert app.problem("POST", f"{at(draft)}signature/", **signature)["code"] == "refused"

    clock("2025-05-05 23:58")
    app = signed_in()
    signature = app.ask_for_code(draft)
    clock("2025-05-06 00:01")
    assert app.problem("POST", f"{at(draft)}signature/", **signature)["code"] == "refused"
    assert not Signature.objects.exists()


def test_the_pages_and_the_api_share_a_codes_tries(app, anna, contract):
    draft = app.start(contract, "exit", **BANK)
    right = app.ask_for_code(draft)
    guess = f"{(int(right['code']) + 1) % 10**6:06d}"
    for _ in range(3):
        assert fields_of(app.problem("POST", f"{at(draft)}signature/", **right | {"code": guess})) == ["code"]
    for _ in range(2):
        page = anna.post(page_of(row(draft), "sign"), {"document": right["document_id"], "code": guess})
        assert "Код не подошёл" in text_of(page)
    assert "больше не действует" in app.problem("POST", f"{at(draft)}signature/", **right)["detail"]


def test_files_pass_the_pages_checks(app, contract):
    draft = app.start(contract, "exit", **BANK)
    program = app.upload(draft, file=scan("полис.pdf", b"MZ program")).json()
    assert fields_of(program) == ["file"] and "не похож на фотографию или PDF" in program["detail"]
    assert fields_of(app.upload(draft, "nonsense").json()) == ["paper"]
    file = f"{at(draft)}attachments/{app.upload(draft).json()['id']}/"
    assert app.file(file) == PDF and app.file(f"{file}pages/1/").startswith(b"\xff\xd8")
    Quarantine.objects.create(file=StoredFile.objects.get(), threat="Test")
    assert "вирус" in app.problem("GET", file)["detail"]
    app.call("DELETE", file)
    assert app.get(f"{at(draft)}papers/")["papers"][-1]["attachments"] == []
    app.call("DELETE", f"{at(draft)}draft/")
    assert app.get("me/applications/")["results"] == []


def test_where_only_paper_counts_the_app_gets_a_form_and_no_code(db, clock):
    contract = load(with_profits(programme="investor-6.1"))
    activate(contract.holder, "anna")
    app = signed_in()
    draft = app.start(contract, "exit", **BANK)
    frozen = app.post(f"{at(draft)}freeze/")
    app.post("me/agreement/", sha256=app.get("me/agreement/")["sha256"])
    assert not frozen["online"]
    assert app.problem("POST", f"{at(draft)}code/", document_id=frozen["document"]["id"])["status"] == 409
    posted = app.put(f"{at(draft)}tracking-number/", tracking_number="80081234567890")
    assert (posted["state"]["code"], posted["filed_at"]) == ("awaiting_paper", None)
    assert posted["posting"]["post_by"] == "2025-05-05" and posted["tracking_number"] == "80081234567890"
    assert BANK["account"] in app.get(f"{at(draft)}documents/{posted['posting']['form']['id']}/")["html"]


def test_a_claim_with_its_consent_a_request_from_staff_and_a_withdrawal(db, clock, clerk, sms):
    contract = covered()
    activate(contract.holder, "anna")
    app = signed_in()
    claim = app.fill(contract, "claim", {**INJURY, **BANK})
    for paper in app.get(f"{at(claim)}papers/")["papers"][:-1]:
        assert app.upload(claim, paper["key"]).status_code == 201
    filed = app.sign(claim)
    assert filed["consent_wanted"] and not filed["outstanding"]
    consent = app.post(f"{at(claim)}consent/", identity_document="00 00 000000")["document"]["id"]
    app.post(f"{at(claim)}consent/code/", document_id=consent)
    assert not app.post(f"{at(claim)}consent/signature/", document_id=consent, code=sms.last_code())[
        "consent_wanted"
    ]
    assert len(app.get("me/consents/")["results"]) == 2

    review(clerk, row(claim), identity=("rejected", "Не читается"))
    asked = app.get(at(claim))
    assert "Не читается" in asked["staff_request"]["text"]
    assert [(one["key"], one["standing"]["code"]) for one in asked["outstanding"]] == [
        ("identity", "rejected")
    ]
    letter = f"{at(claim)}documents/{asked['documents'][-1]['id']}/"
    assert app.problem("GET", f"{letter}pdf/")["status"] == 409 and not Letter.objects.get().delivered_at
    assert app.get(letter)["html"] and Letter.objects.get().delivered_at

    assert app.upload(claim, "identity").status_code == 409
    app.post(f"{at(claim)}draft/")
    app.upload(claim, "identity", scan("заново.pdf", PDF + b"%% second copy\n"))
    answered = app.sign(claim)
    assert (answered["state"]["code"], answered["filed_at"]) == ("in_review", filed["filed_at"])
    assert app.get(f"{at(claim)}withdrawal/") == {"losses": ["Выплаты по этому заявлению не будет."]}
    assert app.post(f"{at(claim)}withdrawal/")["state"]["code"] == "withdrawn"


def waiting_for(app, kind):
    return next(one for one in app.get("me/applications/")["results"] if one["kind"] == kind)


def test_the_insured_consents_and_the_holder_signs_an_addendum(db, clock, clerk):
    people, premium = SCENARIOS["beneficiaries"], SCENARIOS["premium"]
    named, paid = load(people.record), load(premium.record)
    activate(named.holder, "anna"), activate(named.insured, "boris")
    anna, boris = signed_in(), signed_in("boris")

    naming = anna.sign(anna.fill(named, "beneficiaries", people.answers))
    assert "Ждём согласия застрахованного" in naming["notes_html"]
    boris.sign(waiting_for(boris, "insured-consent"))
    approve(clerk, row(naming), **people.findings)
    assert people.outcome(named)

    approve(clerk, row(anna.sign(anna.fill(paid, "premium", premium.answers))), **premium.findings)
    anna.sign(anna.fill(paid, "addendum", {}))
    run_jobs()
    assert premium.outcome(paid)


PUBLIC_KINDS = {
    "death-report": {
        "deceased": "Иванов Иван",
        "deceased_born": "1950-01-01",
        "died_on": "2025-04-20",
        "relation": "дочь",
    },
    "complaint-public": {"what": "Мне не ответили."},
    "locked-out": {"contract_number": "WP-1", "about": "В банке", **BANK},
    "representative": {"company": "Ромашка", "position": "Кадры"},
}


def test_kinds_are_filed_from_their_description_alone(db, clock):
    prices_set("INDEX", {"2023-09-15": "100", "2025-04-25": "120", "2025-04-28": "121"})
    cases = {
        name: (one.record, one.answers)
        for name, one in SCENARIOS.items()
        if not one.files and one.today == "2025-04-28"
    }
    assert len(cases) > 30
    for number, (name, (record, answers)) in enumerate(cases.items()):
        contract = load({**record, "number": f"N-{number}"})
        if not number:
            activate(contract.holder, "anna")
            app = signed_in()
        # Within the cap on codes, and within the token's limits.
        clock(f"2025-04-28 {12 + number // 12}:{number % 12 * 5:02d}")
        offer = next(
            one
            for one in app.get(f"me/contracts/{contract.public_id}/kinds/")["results"]
            if one["kind"] == name
        )
        assert offer["offered"], offer
        assert app.sign(app.fill(contract, name, BANK | answers))["state"]["code"] == "filed", name


def test_a_guest_files_every_public_kind_and_comes_back(db, clock, sms):
    assert {one["kind"] for one in App().get("auth/guest/kinds/")["results"]} == PUBLIC_KINDS.keys()
    visitor = App()
    attempt = visitor.post("auth/guest/", **VERA)
    assert (
        "обращений нет"
        in visitor.problem("POST", "auth/guest/code/", **attempt, code=sms.last_code())["detail"]
    )
    app = guest(VERA, "death-report")
    for name, answers in PUBLIC_KINDS.items():
        assert app.sign(app.fill(None, name, answers))["number"], name

    attempt = visitor.post("auth/guest/", **VERA)
    clock("2025-04-28 12:01")
    visitor.post("auth/guest/sms/", **attempt)
    app = App(visitor.post("auth/guest/code/", **attempt, code=sms.last_code())["token"])
    first = app.get("me/applications/?limit=3")
    rest = app.get(f"me/applications/?cursor={first['next_cursor']}")
    assert [one["kind"] for one in first["results"] + rest["results"]] == list(PUBLIC_KINDS)[::-1]
    assert app.get("me/contracts/")["results"] == [] and app.get("me/")["login"] is None


def test_a_kind_that_is_not_offered_says_why(app, contract):
    offers = {one["kind"]: one for one in app.get(f"me/contracts/{contract.public_id}/kinds/")["results"]}
    assert offers["exit"]["offered"] and not offers["switch"]["offered"]
    refused = app.problem(
        "POST", "me/applications/", kind="switch", contract_id=contract.public_id, answers={}
    )
    assert refused["detail"] == offers["switch"]["why_not"]
    assert "insured-consent" not in offers
