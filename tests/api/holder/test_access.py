import logging
from base64 import b32decode
from urllib.parse import parse_qs, urlsplit

import pytest
from django.test import Client
from django_otp.oath import totp

from policies.api.holder.tokens import session_name
from policies.api.models import KeptAnswer
from portal.accounts.models import User
from portal.notices.gateways import GatewayError
from tests.api.holder.app import App, fields_of, signed_in
from tests.support.cast import PASSWORD
from tests.support.journeys import text_of
from tests.support.records import ANNA

pytestmark = pytest.mark.embedded_only

NEW_PASSWORD = "синий трамвай едет в депо"
ANNAS = {"login": "anna", "password": PASSWORD}


def status(app):
    return app.send("GET", "me/").status_code


def wrong(code):
    return f"{(int(code) + 1) % 10**6:06d}"


def test_activation_leads_to_a_token_and_an_account_that_the_pages_know(contract, sms, clock):
    app = App()
    first = app.post("auth/activation/", number="wp 1", born=ANNA["born"])
    account = {"login": "Anna", "password": NEW_PASSWORD}
    assert fields_of(app.problem("POST", "auth/activation/account/", **first, **account)) == ["attempt"]
    clock("2025-04-28 12:01")
    app.post("auth/activation/sms/", **first)
    second = app.post("auth/activation/code/", **first, code=sms.last_code(ANNA["phone"]))
    assert fields_of(app.problem("POST", "auth/activation/account/", **first, **account)) == ["attempt"]
    weak = app.problem("POST", "auth/activation/account/", **second, login="anna", password="1234567890")
    assert fields_of(weak) == ["password"]
    app = App(app.post("auth/activation/account/", **second, **account)["token"])
    assert (app.get("me/")["name"], app.get("me/")["login"]) == (ANNA["name"], "anna")
    assert Client().post("/sign-in/", account).url == "/sign-in/code/"


def test_activation_and_recovery_do_not_tell_who_is_a_customer(anna, sms):
    app = App()
    assert app.post("auth/activation/", number="none", born=ANNA["born"]).keys() == {"attempt"}
    assert app.post("auth/recovery/", login="nobody").keys() == {"attempt"}
    assert not sms.sent


def test_only_both_factors_give_a_token(anna, sms, clock):
    app = App()
    assert app.problem("POST", "auth/sign-in/", login="anna", password="wrong")["code"] == "refused"
    challenge = app.post("auth/sign-in/", **ANNAS)
    attempt, code = challenge["attempt"], sms.last_code()
    assert challenge["factor"] == "sms" and ANNA["phone"][2:] not in challenge["phone"]
    assert status(App(attempt)) == 401
    assert fields_of(app.problem("POST", "auth/sign-in/code/", attempt=attempt, code=wrong(code))) == ["code"]
    other = app.post("auth/sign-in/", **ANNAS)["attempt"]
    assert fields_of(app.problem("POST", "auth/sign-in/code/", attempt=other, code=code)) == ["code"]
    token = app.post("auth/sign-in/code/", attempt=attempt, code=code)["token"]
    assert status(App(token)) == 200
    assert fields_of(app.problem("POST", "auth/sign-in/code/", attempt=attempt, code=code)) == ["attempt"]
    assert status(App(token[:-1])) == status(App(anna.session.session_key)) == 401
    App(token).post("me/sign-out/")
    assert status(App(token)) == 401


def test_staff_get_no_token_and_their_session_is_none(clerk, sms, rf):
    User.objects.filter(username="clerk").update(phone="+79005550190")
    assert App().problem("POST", "auth/sign-in/", login="clerk", password=PASSWORD)["status"] == 403
    assert not sms.sent
    request = rf.get("/")
    request.session = clerk.session
    assert status(App(session_name(request, "token"))) == 401


def test_a_token_is_a_session_that_the_pages_list_and_end(app, sms, clock):
    browser = Client()
    browser.post("/sign-in/", ANNAS)
    browser.post("/sign-in/code/", {"code": sms.last_code()})
    sessions = app.get("me/sessions/")["results"]
    assert [one["is_current"] for one in sessions] == [False, True]
    assert sessions[1]["id"] in text_of(browser.get("/profile/sessions/"))
    browser.post(f"/profile/sessions/{sessions[1]['id']}/end/")
    assert status(app) == 401

    app, other = signed_in(), signed_in()
    app.call("DELETE", f"me/sessions/{sessions[0]['id']}/")
    assert (browser.get("/profile/").status_code, status(other)) == (302, 200)
    app.call("DELETE", "me/sessions/")
    assert (status(app), status(other)) == (200, 401)


def test_a_token_has_a_sessions_idle_and_absolute_limits(app, clock, settings):
    settings.SESSION_HOURS, idle = 1, signed_in()
    clock("2025-04-28 12:29")
    assert app.get("me/time-left/") == {"seconds_left": 1800, "is_fresh": False}
    clock("2025-04-28 12:58")
    assert (status(app), status(idle)) == (200, 401)
    clock("2025-04-28 13:00")
    assert status(app) == 401


def test_changing_the_way_in_needs_a_fresh_sign_in(app, clock):
    session = app.get("me/sessions/")["results"][0]["id"]
    clock("2025-04-28 12:10")
    for method, path, body in [
        ("POST", "me/phone/", {"phone": "+79005550155"}),
        ("POST", "me/spare-codes/", {}),
        ("POST", "me/authenticator/key/", {}),
        ("POST", "me/authenticator/", {"code": "123456"}),
        ("DELETE", "me/authenticator/", {}),
        ("DELETE", "me/sessions/", {}),
        ("DELETE", f"me/sessions/{session}/", {}),
        ("POST", "me/export/", {}),
    ]:
        assert app.problem(method, path, **body)["code"] == "sign_in_again", path
    assert signed_in().post("me/spare-codes/")["codes"]


def test_a_new_password_ends_every_token_and_attempt(app, sms):
    other, attempt = signed_in(), App().post("auth/sign-in/", **ANNAS)["attempt"]
    assert app.problem("POST", "me/password/", current="wrong", password=NEW_PASSWORD)["status"] == 409
    renewed = App(app.post("me/password/", current=PASSWORD, password=NEW_PASSWORD)["token"])
    assert (status(app), status(other)) == (401, 401)
    assert [one["is_current"] for one in renewed.get("me/sessions/")["results"]] == [True]
    assert fields_of(App().problem("POST", "auth/sign-in/code/", attempt=attempt, code=sms.last_code())) == [
        "attempt"
    ]


def test_spare_codes_stand_in_for_the_phone_and_for_the_password(app, sms, clock):
    codes, visitor = app.post("me/spare-codes/")["codes"], App()
    sms.failure = GatewayError("down")
    challenge = visitor.post("auth/sign-in/", **ANNAS)
    assert "Не получилось отправить СМС" in challenge["sms_error"]
    spared = visitor.post("auth/sign-in/spare-code/", attempt=challenge["attempt"], spare_code=codes[0])
    assert App(spared["token"]).get("me/")["spare_codes_left"] == len(codes) - 1

    sms.failure, first = None, visitor.post("auth/recovery/", login="anna")
    clock("2025-04-28 12:01")
    visitor.post("auth/recovery/sms/", **first)
    reset = {"spare_code": codes[1], "password": NEW_PASSWORD}
    assert fields_of(visitor.problem("POST", "auth/recovery/password/", **first, **reset)) == ["attempt"]
    second = visitor.post("auth/recovery/code/", **first, code=sms.last_code())
    used = visitor.problem("POST", "auth/recovery/password/", **second, **reset | {"spare_code": codes[0]})
    assert fields_of(used) == ["spare_code"]
    visitor.post("auth/recovery/password/", **second, **reset)
    assert (status(app), status(signed_in(password=NEW_PASSWORD))) == (401, 200)


def test_an_authenticator_takes_the_place_of_sms_until_it_is_removed(app, sms, clock):
    key = b32decode(parse_qs(urlsplit(app.post("me/authenticator/key/")["uri"]).query)["secret"][0])
    app.post("me/authenticator/", code=f"{totp(key):06d}")
    clock("2025-04-28 12:02")
    visitor, sent = App(), len(sms.sent)
    challenge = visitor.post("auth/sign-in/", **ANNAS)
    assert (challenge["factor"], len(sms.sent)) == ("authenticator", sent)
    app = App(
        visitor.post("auth/sign-in/code/", attempt=challenge["attempt"], code=f"{totp(key):06d}")["token"]
    )

    attempt = visitor.post("auth/sign-in/", **ANNAS)["attempt"]
    visitor.post("auth/sign-in/sms/", attempt=attempt)
    assert visitor.post("auth/sign-in/code/", attempt=attempt, code=sms.last_code())["token"]
    app.call("DELETE", "me/authenticator/")
    assert not app.get("me/")["has_authenticator"]


def test_the_phone_and_the_channels_change(app, sms):
    assert app.problem("POST", "me/phone/code/", code="123456")["code"] == "refused"
    assert fields_of(app.problem("POST", "me/phone/", phone="12")) == ["phone"]
    app.post("me/phone/", phone="8 900 555-01-55")
    app.post("me/phone/code/", code=sms.last_code("+79005550155"))
    app.put("me/channels/", wants_sms=False, wants_email=True)
    profile = app.get("me/")
    assert (profile["phone"], profile["wants_sms"], profile["wants_email"]) == ("+79005550155", False, True)


def test_the_pages_and_the_api_share_one_count_of_wrong_passwords(anna, sms):
    app, browser, guess = App(), Client(), {"login": "anna", "password": "wrong"}
    attempt = app.post("auth/sign-in/", **ANNAS)["attempt"]
    device = app.post("auth/sign-in/code/", attempt=attempt, code=sms.last_code())["device"]
    for _ in range(5):
        assert "не подошли" in text_of(browser.post("/sign-in/", guess))
        assert app.problem("POST", "auth/sign-in/", **guess)["code"] == "refused"
    assert app.problem("POST", "auth/sign-in/", **ANNAS)["code"] == "throttled"
    assert app.problem("POST", "auth/sign-in/", **ANNAS, device="0" * 32)["code"] == "throttled"
    assert "Слишком много попыток" in text_of(browser.post("/sign-in/", ANNAS))
    assert app.post("auth/sign-in/", **ANNAS, device=device)["attempt"]


def test_the_pages_and_the_api_share_one_count_of_codes_sent(anna, sms):
    for _ in range(5):
        App().post("auth/sign-in/", **ANNAS)
        Client().post("/sign-in/", ANNAS)
    assert "Слишком много попыток" in App().post("auth/sign-in/", **ANNAS)["sms_error"]
    assert len(sms.sent) == 10


def test_no_secret_is_kept_for_a_repeat_or_logged(contract, sms, caplog):
    caplog.set_level(logging.DEBUG)
    app, secrets = App(), [NEW_PASSWORD, PASSWORD]

    def keyed(path, **body):
        answer = app.send("POST", path, body, **{"Idempotency-Key": path}).json()
        secrets.extend(
            answer.get("codes") or [answer[name] for name in ("attempt", "token", "uri") if name in answer]
        )
        assert app.send("POST", path, body, **{"Idempotency-Key": path}).status_code in (401, 409)
        return answer

    attempt = keyed("auth/activation/", number="WP-1", born=ANNA["born"])
    attempt = keyed("auth/activation/code/", **attempt, code=sms.last_code())
    keyed("auth/activation/account/", **attempt, **ANNAS)
    keyed("auth/recovery/", login="anna")
    attempt = keyed("auth/sign-in/", **ANNAS)["attempt"]
    app.token = keyed("auth/sign-in/code/", attempt=attempt, code=sms.last_code())["token"]
    keyed("me/spare-codes/")
    keyed("me/authenticator/key/")
    keyed("me/password/", current=PASSWORD, password=NEW_PASSWORD)
    assert list(KeptAnswer.objects.values_list("body", flat=True)) == [None] * 9
    kept = str(list(KeptAnswer.objects.values())) + caplog.text
    assert len(secrets) == 18 and not [one for one in [*secrets, f'"{sms.last_code()}"'] if one in kept]


def test_a_call_with_no_token_is_told_which_header_it_lacks(db, client):
    response = client.get("/api/v1/me/contracts/")
    assert response.status_code == 401 and "Authorization: Bearer" in response.json()["detail"]
