from datetime import timedelta
from itertools import count

import pytest
from django.utils import timezone

from portal.accounts.code_caps import RESERVED
from portal.accounts.codes import Challenge, code_send
from portal.core.clients import Client
from portal.core.errors import Refusal
from portal.notices.gateways import GatewayError

ANNA = "+79000000001"
_serial = count()


@pytest.fixture
def ask(db, clock):
    """Asks for a code, by default from a new scope, phone and address. Returns the refusal, or ""."""

    def send(scope=None, *, phone=None, address=None, minutes=0, discreetly=False):
        number = next(_serial)
        challenge = Challenge(
            scope or f"report:{number}", str(number), f"+7901{number:07}" if phone is None else phone
        )
        try:
            code_send(
                challenge,
                action="проверка",
                now=timezone.now() + timedelta(minutes=minutes),
                discreetly=discreetly,
                client=Client(address or f"10.0.{number // 256}.{number % 256}"),
            )
        except Refusal as refusal:
            return refusal.message
        return ""

    return send


def test_one_phone_gets_five_public_codes_in_a_quarter_hour_and_fifteen_a_day(ask, sms):
    for minutes in (0, 15, 30):
        assert [bool(ask(phone=ANNA, minutes=minutes)) for _ in range(6)] == [False] * 5 + [True]
    assert "через 23\u00a0часа" in ask(phone=ANNA, minutes=60)
    assert not ask(phone=ANNA, minutes=24 * 60)
    assert len(sms.sent) == 16


@pytest.mark.parametrize(
    ("addresses", "other"), [("10.9.9.9", "10.9.9.8"), ("2001:db8:0:1::{}", "2001:db8:0:2::1")]
)
def test_one_address_gets_thirty_public_codes_in_a_quarter_hour(ask, addresses, other):
    assert [bool(ask(address=addresses.format(host))) for host in range(31)] == [False] * 30 + [True]
    assert not ask(address=other)


def test_the_overall_cap_stops_public_codes_and_is_logged(ask, settings, sms, caplog):
    settings.PUBLIC_CODES_PER_DAY = 3
    assert [ask() for _ in range(3)] == [""] * 3
    assert "позвоните нам" in ask(minutes=600) and "daily cap" in caplog.text
    assert len(sms.sent) == 3


def test_a_refused_request_uses_up_no_other_cap(ask, settings):
    settings.PUBLIC_CODES_PER_DAY = 6
    assert sum(not ask(phone=ANNA) for _ in range(20)) == 5
    assert not ask()


def test_discreet_caps_answer_a_customer_and_a_stranger_alike(ask, settings, sms):
    settings.PUBLIC_CODES_PER_DAY = 7
    customer = [ask(phone=ANNA, address="10.1.1.1", discreetly=True) for _ in range(31)]
    stranger = [ask(phone="", address="10.2.2.2", discreetly=True) for _ in range(31)]
    assert customer == stranger and customer[-1] and not any(customer[:-1])
    assert len(sms.sent) == 5
    assert not any(ask(discreetly=True) for _ in range(5))
    assert len(sms.sent) == 7
    # Nor can the open pages be used to see what the discreet ones have sent.
    assert not ask(phone=ANNA)


def test_a_stranger_cannot_use_up_a_customers_codes(ask, settings, sms):
    settings.PUBLIC_CODES_PER_DAY, settings.CODES_PER_DAY = 5, 3
    for _ in range(20):
        for discreetly in (False, True):
            ask(phone=ANNA, address="10.1.1.1", discreetly=discreetly)
    # With an account of their own, from the customer's own network.
    for purpose in ("sign-in", "signing"):
        answers = [ask(f"{purpose}:2", address="10.1.1.1", minutes=2 * turn) for turn in range(RESERVED + 1)]
        assert answers[-1] and not any(answers[:-1])
    sms.sent.clear()
    assert not ask("sign-in:1", phone=ANNA, address="10.1.1.1", minutes=30)
    assert not ask("signing:1", phone=ANNA, address="10.1.1.1", minutes=30)
    assert len(sms.sent) == 2


def test_someone_with_the_password_alone_cannot_use_up_the_signing_codes(ask):
    assert sum(not ask("sign-in:1", phone=ANNA, minutes=2 * turn) for turn in range(45)) == 40
    assert not ask("signing:1", phone=ANNA, minutes=90)


def test_accounts_that_share_a_phone_share_its_cap(ask):
    assert sum(not ask(f"signing:{turn}", phone=ANNA) for turn in range(25)) == 20


def test_our_outage_does_not_use_up_the_days_codes_but_asking_stays_slow(ask, sms):
    sms.failure = GatewayError("нет ответа")
    answers = [ask("signing:1", phone=ANNA, minutes=15 * quarter) for quarter in range(5) for _ in range(11)]
    assert sum("Слишком много" in answer for answer in answers) == 5
    sms.failure = None
    assert not ask("signing:1", phone=ANNA, minutes=75)


def test_a_number_that_no_gateway_reaches_is_told_to_call(ask, sms):
    sms.failure = GatewayError("неверный номер", permanent=True)
    assert "на этот номер. Позвоните нам" in ask()
