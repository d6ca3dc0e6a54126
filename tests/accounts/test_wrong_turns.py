"""The ways in, taken out of order, with mistakes, or after something has changed."""

import pytest
from django.contrib.auth.models import AnonymousUser
from django.contrib.auth.password_validation import password_validators_help_texts, validate_password
from django.core.exceptions import ValidationError
from django.http import Http404
from django.test import Client
from django.utils import timezone
from django_otp.plugins.otp_totp.models import TOTPDevice

from policies.contracts.selectors import activation_candidate
from portal.accounts import entry
from portal.accounts.models import SignIn, SpareDevice, User
from portal.accounts.selectors import signed_in_user
from portal.accounts.services import account_create, authenticator_remove
from portal.accounts.sessions import forget_old_sessions
from portal.accounts.spare_codes import spare_codes_renew
from portal.core.errors import Refusal
from tests.accounts.test_activation import ACCOUNT, RIGHT
from tests.accounts.test_recovery import NEW_PASSWORD, NEW_PHONE
from tests.accounts.test_sign_in import LOGIN, signed_in
from tests.support.cast import PASSWORD, RecordedSms, load
from tests.support.journeys import fresh, text_of
from tests.support.records import ANNA, endowment

pytestmark = pytest.mark.embedded_only


def as_anna(browser):
    browser.post("/sign-in/", LOGIN)
    browser.post("/sign-in/code/", {"code": RecordedSms.last_code()})
    return browser


def wrong_fields(response):
    return list(response.context["form"].errors)


def test_a_page_for_a_code_leads_back_to_its_first_step(client, anna):
    assert client.get("/activate/code/").url == "/activate/"
    assert client.get("/recover/code/").url == "/recover/"
    assert anna.get("/profile/phone/code/").url == "/profile/phone/"


def test_activation_names_each_mistake_and_sends_its_code_again(client, contract, sms, clock):
    assert wrong_fields(client.post("/activate/", {"number": "WP-1"})) == ["born"]
    client.post("/activate/", RIGHT)
    clock("2025-04-28 12:01")
    assert "ещё один код" in text_of(client.post("/activate/code/", {"resend": ""}, follow=True))
    assert len(sms.sent) == 2
    client.post("/activate/code/", {"code": sms.last_code()})
    assert wrong_fields(client.post("/activate/account/", ACCOUNT | {"login": "анна е"})) == ["login"]


def test_of_numbers_that_differ_in_punctuation_only_the_exact_one_activates(db, clock):
    born = load(endowment(number="12-34")).holder.born
    load(endowment(number="123-4"))
    assert activation_candidate("123-4", born).contract_number == "123-4"
    assert activation_candidate("1234", born) is None


def test_of_two_activations_at_once_the_second_makes_no_account(anna):
    details = {"login": "second", "phone": ANNA["phone"], "identified_by": "", "now": timezone.now()}
    with pytest.raises(Refusal, match="уже подключён"):
        account_create(person_id=anna.person.pk, password=None, **details)
    assert User.objects.get() == anna.user


def test_recovery_sends_its_code_again_and_ends_if_the_phone_has_changed(client, anna, sms, clock):
    [spare, *_] = spare_codes_renew(user=anna.user, now=timezone.now())
    assert wrong_fields(client.post("/recover/", {"login": ""})) == ["login"]
    client.post("/recover/", {"login": "anna"})
    clock("2025-04-28 12:01")
    client.post("/recover/code/", {"resend": ""})
    assert len(sms.sent) == 2
    client.post("/recover/code/", {"code": sms.last_code()})
    assert wrong_fields(client.post("/recover/password/", NEW_PASSWORD)) == ["second_proof"]

    User.objects.update(phone=NEW_PHONE)
    refused = client.post("/recover/password/", {"second_proof": spare, **NEW_PASSWORD})
    assert "Начните восстановление заново" in text_of(refused) and fresh(anna.user).check_password(PASSWORD)


def test_an_empty_spare_code_signs_nobody_in(client, anna):
    client.post("/sign-in/", LOGIN)
    assert wrong_fields(client.post("/sign-in/code/?spare", {"spare_code": ""})) == ["spare_code"]
    assert not signed_in(client)


def test_the_spare_device_speaks_django_otp(anna):
    [spare, *_] = spare_codes_renew(user=anna.user, now=timezone.now())
    assert [SpareDevice(user=anna.user).verify_token(spare) for _ in range(2)] == [True, False]


def test_a_phone_changes_only_to_another_and_by_its_code(client, anna):
    as_anna(client)
    assert "нынешний номер" in text_of(client.post("/profile/phone/", {"phone": ANNA["phone"]}))
    client.post("/profile/phone/", {"phone": NEW_PHONE})
    assert wrong_fields(client.post("/profile/phone/code/", {"code": ""})) == ["code"]
    assert fresh(anna.user).phone == ANNA["phone"]


def test_a_wrong_code_adds_no_authenticator_and_a_link_removes_none(client, anna, monkeypatch):
    as_anna(client)
    monkeypatch.setattr(entry, "default_key", lambda: "00" * 20)
    assert "Код не подошёл" in text_of(client.post("/profile/authenticator/", {"code": "000000"}))
    assert not TOTPDevice.objects.exists()
    TOTPDevice.objects.create(user=anna.user)
    assert client.get("/profile/authenticator/remove/").url == "/profile/" and TOTPDevice.objects.exists()


def test_without_a_phone_the_authenticator_is_the_only_factor(clerk, rf, sms):
    TOTPDevice.objects.create(user=clerk.user)
    with pytest.raises(Refusal, match="единственный второй фактор"):
        authenticator_remove(user=clerk.user, now=timezone.now())
    with pytest.raises(Refusal, match="не указан телефон"):
        entry.second_factor_sms_send(
            rf.get("/"), entry.HalfWay(clerk.user, "", False, "/"), now=timezone.now()
        )
    assert TOTPDevice.objects.exists() and not sms.sent


def test_signing_in_over_anothers_session_starts_a_listed_one(anna, boris):
    his_key = boris.session.session_key
    as_anna(boris)
    assert boris.get("/profile/").wsgi_request.user == anna.user
    assert SignIn.objects.get(user=anna.user).session_key == boris.session.session_key != his_key


def test_ending_one_session_needs_a_fresh_sign_in_and_old_ones_are_forgotten(anna, clock):
    here, there = as_anna(Client()), as_anna(Client())
    other = SignIn.objects.get(session_key=there.session.session_key)
    clock("2025-04-28 12:11")
    assert here.post(f"/profile/sessions/{other.public_id}/end/").url == "/sign-in/?next=/profile/sessions/"
    assert signed_in(there)
    forget_old_sessions(clock("2025-04-29 00:01"))
    assert not SignIn.objects.exists()


def test_a_page_does_not_exist_for_the_wrong_kind_of_visitor(anna, clerk, rf):
    assert [one.get("/payouts/").status_code for one in (anna, clerk)] == [200, 404]
    request = rf.get("/")
    request.user = AnonymousUser()
    with pytest.raises(Http404):
        signed_in_user(request)


def test_djangos_own_password_forms_apply_and_explain_our_rules():
    validate_password(PASSWORD)
    with pytest.raises(ValidationError, match="легко угадать"):
        validate_password("личный кабинет страхование")
    advice = " ".join(password_validators_help_texts())
    assert "ряды клавиш" in advice and "по утечкам" in advice
