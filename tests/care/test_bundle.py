import json
import shutil
import subprocess
from datetime import date

import pytest
from django.urls import reverse
from django.utils import timezone

from policies.billing.bank_details import BankDetails
from policies.billing.payouts.details import payee_account_set
from policies.contracts.services import events_append
from policies.contracts.staff.services import staff_event_record
from policies.rules.events import Disability, Incident
from portal.accounts.roles import Role
from portal.audit.models import Details, Entry
from portal.core.admin_pages import admin_url
from tests.care.stories import complained, unzipped
from tests.claims.stories import INJURY, attach, claimed, covered, on_boris
from tests.support.cast import PASSWORD, activate, hire, run_jobs
from tests.support.journeys import PDF, approve, draft, sign, text_of
from tests.support.records import BANK, OTHER_BANK
from tests.support.running import require


def holders(browser, contract):
    return unzipped(browser.post(reverse("care:bundle", args=[contract.public_id])))


def staffs(browser, contract):
    return unzipped(browser.post(reverse("care:staffs_bundle", args=[contract.pk])))


def check(files, folder):
    """Runs the bundle's own instructions."""
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
    commands = [line[2:] for line in files["README.txt"].decode().splitlines() if line.startswith("$ ")]
    runs = [subprocess.run(["sh", "-c", one], cwd=folder, capture_output=True, text=True) for one in commands]
    return dict(zip(["seal", "certificate", "hashes", "pdfs", "originals", "links"], runs, strict=True))


def test_the_instructions_pass_a_genuine_bundle_and_name_what_was_changed(anna, contract, tmp_path):
    require(shutil.which("openssl"), "OpenSSL")
    require(shutil.which("pdfsig"), "poppler")
    application = draft(anna, contract)
    attach(anna, application, "other")
    sign(anna, application)
    run_jobs()
    files = holders(anna, contract)
    assert files["attachments/001.pdf"] == PDF and "agreements/1.html" in files
    assert json.loads(files["notices.json"])[0]["отправки"][0]["состояние"] == "отправлено"
    signed = next(one for one in json.loads(files["audit.json"]) if one["действие"] == "document.signed")
    assert json.loads(files["signatures.json"])[0]["документ показан"].startswith("2025-04-28 12:00")
    assert signed["соль"] and signed["хеш звена"]
    assert Entry.objects.get(action="bundle.downloaded").actor_id == anna.user.pk

    genuine = check(files, tmp_path)
    assert {name: run.stderr for name, run in genuine.items() if run.returncode} == {}
    assert (
        "Signature is Valid" in genuine["pdfs"].stdout and "Total document signed" in genuine["pdfs"].stdout
    )
    assert genuine["originals"].stdout == genuine["links"].stdout == ""

    details = f"audit/{signed['запись']}.details"
    changed = ["attachments/001.pdf", "documents/001.html", details, "SHA256SUMS"]
    forged = check(files | {name: files[name] + b"\n" for name in changed}, tmp_path)
    assert forged["seal"].returncode and all(name in forged["hashes"].stdout for name in changed[:3])
    assert "001.pdf" in forged["originals"].stdout and ".link" in forged["links"].stdout

    Details.objects.filter(entry=signed["запись"]).update(text="{}")
    assert details in check(holders(anna, contract), tmp_path)["hashes"].stdout


def test_a_claim_goes_only_into_the_bundle_of_those_who_may_read_it(anna, clerk):
    contract = on_boris()
    claimed(activate(contract.insured, "boris"), contract, {**INJURY, "description": "Перелом"})
    complained(anna, contract)

    def holds(files):
        text = b"".join(files.values()).decode(errors="ignore")
        return "Мне не ответили" in text, "Перелом" in text, any("attachments/" in name for name in files)

    assert holds(staffs(clerk, contract)) == (True, True, True)
    assert holds(staffs(hire("other", Role.CONTRACTS), contract)) == (True, False, False)
    assert holds(holders(anna, contract)) == (True, False, False)
    assert "Скачать архив" in text_of(
        clerk.get(reverse("admin:contracts_contract_change", args=[contract.pk]))
    )


@pytest.mark.embedded_only
def test_the_holders_bundle_has_their_way_in_and_no_other_payees_account(anna, clerk):
    contract, now = on_boris(), timezone.now()
    activate(contract.insured, "boris")
    for person, bank in [(contract.holder, BANK), (contract.insured, OTHER_BANK)]:
        payee_account_set(
            contract_id=contract.pk,
            person=person,
            bank=BankDetails(account=bank["account"], bik=bank["bik"], bank_name="Банк"),
            given_on=now.date(),
            grounds="письмо",
            actor=clerk.user,
            now=now,
        )
    files = holders(anna, contract)
    text = b"".join(files.values()).decode(errors="ignore")
    assert BANK["account"] in text and OTHER_BANK["account"] not in text and "о другом человеке" in text
    assert OTHER_BANK["account"] in staffs(clerk, contract)["audit.json"].decode()
    assert [one["действие"] for one in json.loads(files["audit.json"])].count("account.activated") == 1


@pytest.mark.embedded_only
def test_the_insureds_health_is_in_no_bundle_but_their_own_and_the_claims_departments(anna, clerk):
    def told_of(contract):
        day, by = date(2025, 4, 22), {"contract_id": contract.pk, "actor": clerk.user, "now": timezone.now()}
        staff_event_record(event=Incident(date=day), reason="Инсульт", **by)
        events_append(events=[Disability(date=day, group=2)], **by)
        return contract

    def health_in(files):
        text = b"".join(files.values()).decode(errors="ignore")
        return {word for word in ("Инсульт", "disability", "incident", "injury", "Перелом") if word in text}

    his = on_boris()
    claim = claimed(activate(his.insured, "boris"), his, {**INJURY, "description": "Перелом"})
    approve(clerk, claim, injury_1="1б")
    assert len(health_in(staffs(clerk, told_of(his)))) == 5
    other = hire("other", Role.CONTRACTS)
    assert health_in(holders(anna, his)) == health_in(staffs(other, his)) == set()
    assert ["Инсульт" in text_of(one.get(admin_url(his))) for one in (clerk, other)] == [True, False]
    assert health_in(holders(anna, told_of(covered(number="OWN")))) == {"Инсульт", "disability", "incident"}


def test_a_person_sees_their_consents_and_exports_their_own_data_only(anna, sms):
    contract = on_boris()
    boris, page = activate(contract.insured, "boris"), reverse("care:own_data")
    assert "не давали согласий" in text_of(boris.get(page))
    claimed(boris, contract, {**INJURY, "description": "Перелом"})
    assert "Соглашение об электронной подписи" in text_of(boris.get(page))

    assert boris.post(page).url == f"/sign-in/?next={page}"
    for browser in (boris, anna):
        browser.post("/sign-in/", {"login": browser.user.username, "password": PASSWORD})
        browser.post("/sign-in/code/", {"code": sms.last_code()})
    his, hers = unzipped(boris.post(page)), unzipped(anna.post(page))
    assert json.loads(his["data.json"])["заявления"][0]["ответы"]["description"] == "Перелом"
    assert his["attachments/001.pdf"] == PDF and "consents/001.html" in his
    assert "80000" not in his["data.json"].decode() and "80000" in hers["data.json"].decode()
    assert "Перелом" not in b"".join(hers.values()).decode()
    assert Entry.objects.filter(action="person.exported").count() == 2
