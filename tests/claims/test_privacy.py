import pytest
from django.core import mail
from django.urls import reverse

from policies.applications.models import Consent, Stage
from policies.billing.payouts import payouts_of
from policies.rules.values import Risk
from portal.accounts.roles import Role
from portal.audit.models import Details, Entry
from portal.core.admin_pages import admin_url
from portal.notices.models import Notice
from portal.signing.models import Signature
from tests.claims.stories import (
    DEATH,
    INJURY,
    VERA,
    answer,
    claimed,
    covered,
    drafted,
    on_boris,
    review,
    start_page,
    supplement,
)
from tests.support.cast import PASSWORD, activate, hire, run_jobs
from tests.support.journeys import act, action_page, approve, fresh, page_of, scan, sign, text_of
from tests.support.records import BORIS, endowment

pytestmark = [pytest.mark.usefixtures("db", "clock"), pytest.mark.embedded_only]
DIAGNOSIS = "ерелом"


@pytest.fixture
def contract(db, clock):
    return covered()


@pytest.fixture
def claim(contract, anna):
    claim = drafted(anna, contract, {**INJURY, "description": "Перелом черепа"})
    answer(anna, page_of(claim, "papers"), {"paper_first_visit_record": scan("перелом.pdf")})
    return sign(anna, claim)


@pytest.fixture
def outsider(db, clock):
    return hire("outsider", *(role for role in Role if role != Role.CLAIMS))


def test_medical_papers_open_only_for_their_claimant_and_the_claims_role(claim, anna, boris, clerk, outsider):
    paper = claim.attachments.get().public_id
    own = [page_of(claim, "attachment", paper), page_of(claim, "preview", paper, 1)]
    staffs = [
        reverse("admin:application_attachment", args=[claim.pk, paper]),
        reverse("admin:application_preview", args=[claim.pk, paper, 1]),
    ]
    document = reverse(
        "admin:application_document", args=[claim.pk, claim.submissions.get().document.public_id]
    )

    assert {boris.get(page).status_code for page in own} == {404}
    assert {outsider.get(page).status_code for page in (*staffs, document, action_page(claim, "paper"))} == {
        403
    }
    assert not Entry.objects.filter(action="attachment.opened").exists()
    assert (
        {anna.get(page).status_code for page in own}
        == {clerk.get(page).status_code for page in staffs}
        == {200}
    )
    openers = (
        Entry.objects.filter(action="attachment.opened").order_by("pk").values_list("actor_id", flat=True)
    )
    assert list(openers) == [anna.user.pk] * 2 + [clerk.user.pk] * 2


def test_no_diagnosis_reaches_a_message_a_log_or_other_staff(
    contract, claim, anna, clerk, outsider, sms, caplog
):
    caplog.set_level("INFO")
    review(clerk, claim, first_visit_record=("rejected", "Перелом не подтверждён снимком"))
    supplement(anna, claim, "first_visit_record")
    act(clerk, claim, "pause", reason="Экспертиза перелома", ground="on")
    pages = [text_of(outsider.get(admin_url(claim)))]
    assert DIAGNOSIS in text_of(clerk.get(admin_url(claim)))
    approve(clerk, claim, injury_1="1б")
    run_jobs()

    pages += [text_of(outsider.get(admin_url(row))) for row in (claim, contract, payouts_of(claim).get())]
    messages = [one.text for one in sms.sent] + [one.subject + one.body for one in mail.outbox]
    kept = [*Details.objects.values_list("text", flat=True), *Notice.objects.values_list("body", flat=True)]
    assert mail.outbox and DIAGNOSIS not in "".join([*pages, *messages, *kept, caplog.text])
    assert DIAGNOSIS in text_of(anna.get(claim.get_absolute_url()))


def test_consent_is_a_separate_document_with_its_own_code(claim, anna, clerk, sms):
    page, unsigned = page_of(claim, "consent"), "в кабинете не подписано"
    assert "Нужно ваше согласие" in text_of(anna.get(claim.get_absolute_url()))
    assert unsigned in text_of(clerk.get(admin_url(claim)))
    answer(anna, page, {"identity_document": "паспорт 00 00 000000"})
    document, claims_code = Consent.objects.get().document, sms.last_code()
    answer(anna, page, {"send": "", "document": document.public_id})
    assert "не подошёл" in text_of(anna.post(page, {"code": claims_code, "document": document.public_id}))

    answer(anna, page, {"code": sms.last_code(), "document": document.public_id})

    assert Signature.objects.filter(document=document).exists() and "паспорт 00 00 000000" in document.html
    assert "Нужно ваше согласие" not in text_of(anna.get(claim.get_absolute_url()))
    assert unsigned not in text_of(clerk.get(admin_url(claim)))


def test_an_insured_person_activates_an_account_and_sees_only_their_own(client, clerk, sms):
    contract = on_boris(beneficiaries=[VERA])
    client.post(reverse("accounts:activation"), {"number": contract.number, "born": BORIS["born"]})
    client.post(reverse("accounts:activation_code"), {"code": sms.last_code(BORIS["phone"])})
    client.post(
        reverse("accounts:activation_account"),
        {"login": "boris", "password": PASSWORD, "password_again": PASSWORD},
    )
    client.person = fresh(contract.insured)
    client.user = client.person.user

    assert reverse("claims:own") in text_of(client.get("/"))
    assert {
        client.get(page).status_code for page in (contract.get_absolute_url(), start_page(contract, "exit"))
    } == {404}
    assert client.post(start_page(contract), DEATH).context["form"].has_error("outcome")
    claim = approve(clerk, claimed(client, contract, INJURY), injury_1="1б")

    page = text_of(client.get(reverse("claims:own")))
    assert "100 000,00" in page and "15 000,00" in page and claim.number in page
    assert "Ёлкина" not in page and "80 000" not in page
    assert activate(contract.holder, "anna").get(claim.get_absolute_url()).status_code == 404


def test_a_beneficiary_cannot_activate_an_account(client, sms):
    contract = on_boris(beneficiaries=[VERA])
    client.post(reverse("accounts:activation"), {"number": contract.number, "born": VERA["born"]})
    assert not sms.sent


def test_a_company_files_on_paper_but_its_employee_signs_online():
    contract = on_boris(holder={"name": "ООО «Ромашка»", "company": True, "phone": "+79005550199"})
    company, boris = activate(contract.holder, "company"), activate(contract.insured, "boris")
    printed = drafted(company, contract, INJURY)
    company.get(page_of(printed, "sign"))
    assert (fresh(printed).state, claimed(boris, contract, INJURY).state) == (
        Stage.AWAITING_PAPER,
        Stage.FILED,
    )


@pytest.mark.embedded_only
def test_a_contracts_events_tell_only_claims_staff_what_a_benefit_was_for(clerk):
    paid = {"date": "2025-04-20", "kind": "benefit", "risk": "hospital", "amount": "1300.00", "days": 13}
    disabled = {"date": "2025-04-21", "kind": "disability", "group": 2}
    page = admin_url(covered(events=[*endowment(4)["events"], paid, disabled]))

    def events(staff):
        return " ".join(
            f"{line.label} {line.details}" for _, line, _ in staff.get(page).context["events"]
        ).lower()

    handlers, others = events(clerk), events(hire("help", Role.SUPPORT))
    for secret in (Risk.HOSPITAL.label.lower(), "за 13", "инвалидность", "ii группа"):
        assert secret in handlers.replace("\u00a0", " ") and secret not in others.replace("\u00a0", " ")
    assert "1\u00a0300" in others


def test_a_consent_whose_text_has_changed_is_prepared_again(claim, anna, settings):
    answer(anna, page_of(claim, "consent"), {"identity_document": "паспорт 00 00 000000"})
    settings.INSURER = settings.INSURER | {"legal_address": "Новый адрес"}
    page = anna.get(page_of(claim, "consent"))
    assert "Текст согласия обновился" in text_of(page) and "document" not in page.context
