import re

import pytest
from django.apps import apps
from django.contrib.auth.hashers import identify_hasher
from django.core import mail
from django.test import Client
from django_otp.oath import totp
from django_otp.plugins.otp_totp.models import TOTPDevice

from policies.applications.models import Application
from portal.accounts.models import SignIn, SpareCode
from portal.accounts.roles import Role
from portal.audit.models import Entry
from portal.deadlines.models import StaffTask
from tests.support.cast import PASSWORD, Browser, hire, run_jobs
from tests.support.journeys import act, action_page, approve, fresh, leave, text_of
from tests.support.records import ANNA, BANK

NEW_PHONE = "+79005550177"
NEW_PASSWORD = {"password": "a wholly new phrase", "password_again": "a wholly new phrase"}
SPARE_CODE = re.compile(r"\d{4} \d{4} \d{4} \d{4}")


@pytest.fixture
def sign_in(anna, sms):
    def with_both_factors(browser=None, password=PASSWORD, then="/"):
        browser = browser or Client()
        browser.post(f"/sign-in/?next={then}", {"login": "anna", "password": password})
        browser.post("/sign-in/code/", {"code": sms.last_code()})
        return browser

    return with_both_factors


@pytest.fixture
def support(db, clock):
    return hire("support", Role.SUPPORT)


def signed_in(browser):
    return browser.get("/profile/").status_code == 200


def spare_codes(browser):
    return SPARE_CODE.findall(text_of(browser.post("/profile/spare-codes/")))


def staff_code(staff, person):
    return SPARE_CODE.findall(text_of(staff.post(action_page(person, "spare-code"), {"grounds": "паспорт"})))


def recover(sms, proof):
    browser = Client()
    browser.post("/recover/", {"login": "ANNA"})
    browser.post("/recover/code/", {"code": sms.last_code()})
    return browser.post("/recover/password/", {"second_proof": proof, **NEW_PASSWORD})


def test_a_forgotten_password_needs_the_phone_and_a_spare_code(sign_in, sms):
    old_browser = sign_in()
    code = spare_codes(old_browser)[0]
    assert Client().post("/recover/password/", {"second_proof": code, **NEW_PASSWORD}).url == "/recover/"
    assert "не подошёл" in text_of(recover(sms, "1234 5678 9012 3456"))
    assert "не подошёл" in text_of(recover(sms, "123456"))
    assert recover(sms, code).url == "/sign-in/"
    assert not signed_in(old_browser) and signed_in(sign_in(password=NEW_PASSWORD["password"]))
    assert "не подошёл" in text_of(recover(sms, code))


@pytest.mark.embedded_only
def test_an_app_on_the_same_phone_does_not_stand_in_for_the_password(anna, sms):
    device = TOTPDevice.objects.create(user=anna.user, name="authenticator")
    assert "не подошёл" in text_of(recover(sms, f"{totp(device.bin_key):06d}"))


@pytest.mark.embedded_only
def test_a_weak_new_password_does_not_use_up_the_spare_code(anna, support, sms):
    [code], browser = staff_code(support, anna.person), Client()
    browser.post("/recover/", {"login": "anna"})
    browser.post("/recover/code/", {"code": sms.last_code()})
    weak = {"password": "qwerty123456", "password_again": "qwerty123456"}
    assert "легко угадать" in text_of(browser.post("/recover/password/", {"second_proof": code, **weak}))
    assert browser.post("/recover/password/", {"second_proof": code, **NEW_PASSWORD}).url == "/sign-in/"


@pytest.mark.embedded_only
def test_the_code_for_a_new_phone_can_be_sent_again_and_the_late_one_still_works(sign_in, anna, sms, clock):
    browser = sign_in()
    browser.post("/profile/phone/", {"phone": NEW_PHONE})
    late = sms.last_code(NEW_PHONE)
    clock("2025-04-28 12:01")
    browser.post("/profile/phone/code/", {"resend": ""})
    assert [message.phone for message in sms.sent].count(NEW_PHONE) == 2
    browser.post("/profile/phone/code/", {"code": late})
    assert fresh(anna.user).phone == NEW_PHONE


def test_recovery_does_not_tell_which_logins_exist(anna, sms):
    pages = [
        text_of(Client().post("/recover/", {"login": login}, follow=True)) for login in ("anna", "nobody")
    ]
    assert len({re.sub(r'value="[^"]{64}"', "", page) for page in pages}) == 1 and len(sms.sent) == 1


def test_spare_codes_are_kept_only_as_hashes_and_a_new_set_voids_the_old(sign_in, support, anna, sms):
    browser = sign_in()
    old, new = spare_codes(browser), spare_codes(browser) + staff_code(support, anna.person)
    stored = str([row for model in apps.get_models() for row in model._default_manager.values_list()])
    assert len(new) == 9 and not any(code in stored or code.replace(" ", "") in stored for code in new)
    assert all(identify_hasher(row.digest) for row in SpareCode.objects.all())
    assert "не подошёл" in text_of(recover(sms, old[0]))


def test_with_a_lost_phone_the_password_and_a_code_from_support_lead_to_a_new_phone(anna, support, sms):
    [code], browser = staff_code(support, anna.person), Client()
    browser.post("/sign-in/", {"login": "anna", "password": PASSWORD})
    browser.post("/sign-in/code/?spare", {"spare_code": code})
    browser.post("/profile/phone/", {"phone": "8 900 555-01-77"})
    assert fresh(anna.user).phone == ANNA["phone"]
    browser.post("/profile/phone/code/", {"code": sms.last_code(NEW_PHONE)})
    run_jobs()
    assert fresh(anna.user).phone == NEW_PHONE
    assert [message.phone for message in sms.sent if "телефон заменён" in message.text] == [ANNA["phone"]]
    assert any("телефон заменён" in message.subject for message in mail.outbox)


def test_a_code_from_support_expires(anna, support, sms, clock):
    [code] = staff_code(support, anna.person)
    clock("2025-05-13")
    assert "не подошёл" in text_of(recover(sms, code))


def test_no_one_member_of_staff_can_give_both_the_phone_and_the_code(anna, support, sms, clock):
    act(support, anna.person, "phone", phone=NEW_PHONE, grounds="паспорт")
    clock("2025-07-01")
    assert staff_code(support, anna.person) == []
    colleague = hire("colleague", Role.SUPPORT)
    [code] = staff_code(colleague, anna.person)
    refused = colleague.post(
        action_page(anna.person, "phone"), {"phone": "+79005550188", "grounds": "паспорт"}
    )
    assert "другой сотрудник" in text_of(refused)
    assert recover(sms, code).url == "/sign-in/" and sms.sent[-1].phone == NEW_PHONE


@pytest.mark.parametrize("page", ["/profile/phone/", "/profile/spare-codes/", "/profile/authenticator/"])
def test_changing_the_way_in_needs_a_fresh_sign_in(sign_in, clock, page):
    browser = sign_in()
    clock("2025-04-28 12:11")
    assert browser.post(page).url == f"/sign-in/?next={page}"
    assert sign_in(browser).get(page).status_code == 200


def test_support_can_close_an_account_at_once(sign_in, anna, support):
    browser = sign_in()
    act(support, anna.person, "close", grounds="потерян телефон")
    assert not signed_in(browser) and not signed_in(sign_in())
    act(support, anna.person, "open", grounds="паспорт")
    assert signed_in(sign_in())


def test_a_person_sees_their_sessions_and_ends_them(sign_in):
    here, there, elsewhere = sign_in(), sign_in(), sign_in()
    assert len(here.get("/profile/sessions/").context["sessions"]) == 3
    here.post(f"/profile/sessions/{SignIn.objects.get(session_key=there.session.session_key).public_id}/end/")
    assert list(map(signed_in, [here, there, elsewhere])) == [True, False, True]
    here.post("/profile/sessions/")
    assert list(map(signed_in, [here, elsewhere])) == [True, False]


def test_a_session_ends_when_idle_and_after_twelve_hours_however_busy(sign_in, clock):
    idle, busy = sign_in(), sign_in()
    for minutes in range(20, 12 * 60, 20):
        clock(f"2025-04-28 {12 + minutes // 60}:{minutes % 60:02d}")
        assert busy.get("/still-here/").status_code == 200
        if minutes == 40:
            assert not signed_in(idle)
    clock("2025-04-29 00:00")
    assert not signed_in(busy)


def test_a_form_sent_after_the_session_ended_is_offered_again(sign_in, contract, clock):
    browser, page = sign_in(), f"/contracts/{contract.public_id}/apply/exit/"
    browser.get(page)
    clock("2025-04-28 13:00")
    assert browser.post(page, BANK).url == "/sign-in/?next=/resume/" and not Application.objects.exists()
    kept = sign_in(browser).get("/resume/").context["interrupted"]
    assert (kept["address"], dict(kept["fields"])) == (page, BANK)


def test_a_password_is_never_kept_for_sending_again(sign_in, clock):
    browser = sign_in()
    clock("2025-04-28 13:00")
    browser.post("/profile/password/", {"current": PASSWORD, **NEW_PASSWORD})
    assert "interrupted_form" not in browser.session


def test_staff_reads_are_logged(anna, support):
    support.get("/admin/accounts/person/", {"q": "ёлкина"})
    support.get(f"/admin/accounts/person/{anna.person.pk}/change/")
    support.get(action_page(anna.person, "phone"))
    reads = Entry.objects.filter(actor_id=support.user.pk, action__startswith="staff.").order_by("pk")
    assert [entry.action for entry in reads] == ["staff.listed", "staff.opened", "staff.opened"]
    assert "ёлкина" in reads[0].details.text and reads[1].subject() == anna.person


@pytest.mark.parametrize(("leaves_on", "flagged"), [("2025-05-20", True), ("2025-05-29", False)])
def test_a_payout_to_a_new_account_soon_after_a_change_of_phone_is_flagged(
    anna, contract, support, clerk, clock, leaves_on, flagged
):
    act(support, anna.person, "phone", phone=NEW_PHONE, grounds="паспорт")
    clock(leaves_on)
    approve(clerk, leave(Browser(fresh(anna.user)), contract))
    assert StaffTask.objects.filter(title__contains="после смены телефона").exists() is flagged
