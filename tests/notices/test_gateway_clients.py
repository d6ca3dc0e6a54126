from datetime import timedelta

import pytest

from portal.notices.checks import check_gateways
from portal.notices.gateways import GatewayError, reporting_gateways, send_sms
from tests.notices.stand_ins import HANG_UP, KEY, SILENCE, TRICKLE

PHONE, TEXT = "+79000000001", "Код 123456 — 5 ₽ & psw=1+1"


@pytest.fixture(params=["smsc", "smsru"])
def service(request):
    return request.getfixturevalue(request.param)


def failure():
    with pytest.raises(GatewayError) as caught:
        send_sms(phone=PHONE, text=TEXT)
    assert KEY not in str(caught.value) and "123456" not in str(caught.value)
    return caught.value


def delivered(server, state):
    server.state = state
    [gateway] = reporting_gateways().values()
    return gateway.report(phone=PHONE, message_id="17").delivered


def test_smsc_is_sent_everything_in_the_body_and_in_utf8(smsc):
    assert send_sms(phone=PHONE, text=TEXT).reference == "smsc.ru:17"
    fields = {
        "apikey": KEY,
        "phones": PHONE,
        "mes": TEXT,
        "sender": "Obrazets",
        "fmt": "3",
        "charset": "utf-8",
    }
    assert smsc.calls == [("/sys/send.php", fields)]


def test_smsc_takes_a_login_and_password_instead_of_a_key(smsc, settings):
    settings.SMSC_API_KEY, settings.SMSC_LOGIN, settings.SMSC_PASSWORD = "", "insurer", KEY
    send_sms(phone=PHONE, text=TEXT)
    assert smsc.calls[0][1].items() >= {"login": "insurer", "psw": KEY}.items()


def test_smsru_is_sent_everything_in_the_body(smsru):
    assert send_sms(phone=PHONE, text=TEXT).reference == "sms.ru:202601-1000001"
    assert smsru.calls == [("/sms/send", {"api_id": KEY, "to": "79000000001", "msg": TEXT, "json": "1"})]


@pytest.mark.parametrize("code", [*range(1, 10), 77])
def test_smsc_errors_of_the_message_are_permanent_and_those_of_our_account_are_not(smsc, code):
    smsc.reply = smsc.refusal(code)
    error = failure()
    assert f"(код {code})" in str(error)
    assert error.permanent == (code in {1, 5, 6, 7, 8})
    assert (error.pause > timedelta(minutes=1)) == (code in {2, 3, 4, 9})


SMSRU_PERMANENT = [202, 207, 209, 214, 215, 203, 205, 212]
SMSRU_TEMPORARY = [200, 300, 301, 302, 201, 204, 221, 206, 230, 231, 232, 233, 220, 500, 777]


@pytest.mark.parametrize("code", SMSRU_PERMANENT + SMSRU_TEMPORARY)
def test_smsru_errors_count_at_either_level_even_beside_an_id(smsru, code):
    for whole in (True, False):
        smsru.reply = smsru.refusal(code, whole=whole)
        error = failure()
        assert f"(код {code})" in str(error)
        assert error.permanent == (code in SMSRU_PERMANENT)


@pytest.mark.parametrize("reply", [SILENCE, TRICKLE], ids=["silence", "trickle"])
def test_a_service_that_does_not_finish_its_answer_is_given_up_on(service, settings, reply):
    settings.SMS_TIMEOUT_SECONDS, service.reply = 0.2, reply
    error = failure()
    assert "нет ответа" in str(error) and not error.permanent


def test_a_malformed_reply_is_a_temporary_failure(service):
    accepted = {"status": "OK", "status_code": 100}
    for service.reply in [
        b"",
        b"<html>502</html>",
        b'{"id": 1',
        b"[17]",
        b"\xff\xfe",
        b"[" * 50_000,
        b" " * 200_000 + b'{"id": 1}',
        {},
        {"id": TEXT, **accepted, "sms": {"7": {**accepted, "sms_id": TEXT}}},
        {"id": None, **accepted, "sms": []},
        {"error": TEXT, **accepted, "sms": {"7": None}},
        {"error_code": 123456, "status": "ERROR", "status_code": KEY},
    ]:
        error = failure()
        assert "непонятный ответ" in str(error) and not error.permanent


@pytest.mark.parametrize(("reply", "cause"), [(503, "HTTP 503"), (302, "HTTP 302"), (HANG_UP, "нет связи")])
def test_a_failure_of_http_is_temporary(service, reply, cause):
    service.reply = reply
    error = failure()
    assert cause in str(error) and not error.permanent


def test_smsc_states_are_understood(smsc):
    assert {delivered(smsc, state) for state in (1, 2, 4)} == {True}
    assert {delivered(smsc, state) for state in (3, 20, 22, 23, 24, 25)} == {False}
    assert {delivered(smsc, state) for state in (-3, -2, -1, 0, 99)} == {None}
    assert smsc.calls[0][1].items() >= {"phone": PHONE, "id": "17"}.items()
    smsc.reply = smsc.refusal(9)
    with pytest.raises(GatewayError, match="код 9"):
        delivered(smsc, 1)


def test_smsru_states_are_understood(smsru):
    assert {delivered(smsru, state) for state in (103, 110)} == {True}
    assert {delivered(smsru, state) for state in (104, 105, 106, 107, 108, 150)} == {False}
    assert {delivered(smsru, state) for state in (-1, 100, 101, 102, 999)} == {None}


def test_the_second_gateway_takes_over_and_is_asked_first_for_a_while(smsc, smsru):
    smsc.reply = 500
    assert [send_sms(phone=PHONE, text=TEXT).gateway for _ in range(2)] == ["sms.ru", "sms.ru"]
    assert len(smsc.calls) == 1
    smsc.reply, smsru.reply = None, 500
    assert send_sms(phone=PHONE, text=TEXT).gateway == "smsc.ru"


def test_a_failure_is_permanent_only_if_it_is_so_at_both_gateways(smsc, smsru):
    smsc.reply, smsru.reply = smsc.refusal(8), smsru.refusal(220)
    assert not failure().permanent
    smsru.reply = smsru.refusal(207)
    assert failure().permanent


def test_a_gateway_that_cannot_work_is_reported_at_the_start(smsc, smsru, settings):
    assert check_gateways() == []
    settings.SMS_GATEWAY, settings.SMSRU_API_KEY = "smsc", ""
    unknown, keyless = (error.msg for error in check_gateways())
    assert "'smsc' is not smsc.ru" in unknown and "CABINET_SMSRU_API_KEY" in keyless
