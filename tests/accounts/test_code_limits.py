"""Caps on codes, and gateways that are slow or refuse."""

import pytest
from django.utils import timezone

from demo.models import Message
from portal.accounts import codes
from portal.accounts.codes import Challenge, code_check, code_send, code_spend
from portal.accounts.models import Attempt, Code
from portal.accounts.throttle import Throttle, Throttled
from portal.core.clients import Client
from portal.core.errors import Refusal
from portal.notices.gateways import GatewayError
from tests.support.records import ANNA

pytestmark = [pytest.mark.embedded_only, pytest.mark.usefixtures("db", "clock")]

SIGN_IN = Challenge("sign-in:1", "browser", ANNA["phone"])


def send(challenge=SIGN_IN, **options):
    code_send(challenge, action="вход", client=Client(), now=timezone.now(), **options)


def test_a_discreet_page_stops_sending_to_a_flooded_phone_and_does_not_show_it(sms):
    for number in range(7):
        send(Challenge(f"recovery:{number}", "", ANNA["phone"]), discreetly=True)
    assert (Code.objects.count(), len(sms.sent)) == (7, 5)


@pytest.mark.parametrize("cap", [0, 1])
def test_the_daily_cap_on_public_codes_stops_no_sign_in_and_uses_up_nobodys_tries(sms, settings, cap):
    settings.PUBLIC_CODES_PER_DAY = cap
    for number in range(cap):
        send(Challenge(f"guest:{number}", "", ANNA["phone"]))
    counted = Attempt.objects.count()
    with pytest.raises(Throttled, match="позвоните нам"):
        send(Challenge("guest:late", "", ANNA["phone"]))
    assert (Attempt.objects.count(), len(sms.sent)) == (counted, cap)
    send()
    assert len(sms.sent) == cap + 1


def test_a_long_wait_is_told_in_hours(clock):
    daily = Throttle("daily", per_day=1)
    daily.count("anna", now=timezone.now())
    with pytest.raises(Throttled, match=r"через 22\sчаса"):
        daily.count("anna", now=clock("2025-04-28 14:30"))


@pytest.mark.parametrize(
    ("is_for_good", "advice", "counted"), [(True, "Позвоните", 4), (False, "ещё раз", 1)]
)
def test_only_our_own_outage_gives_back_the_days_allowance(sms, is_for_good, advice, counted):
    sms.failure = GatewayError("no", permanent=is_for_good)
    with pytest.raises(Refusal, match=advice):
        send()
    assert Attempt.objects.count() == counted


@pytest.fixture
def slow_gateway(monkeypatch):
    """The work that the request has left to threads."""
    left = []
    monkeypatch.setattr(codes, "in_background", left.append)
    monkeypatch.setattr(codes, "_SECONDS_FOR_A_GATEWAY", 0)
    monkeypatch.setattr(codes, "_SECONDS_FOR_A_FAILING_GATEWAY", 0)
    return left


def test_a_slow_gateway_holds_up_no_request_and_its_answer_is_still_recorded(slow_gateway, sms, monkeypatch):
    monkeypatch.setattr(codes, "all_have_just_failed", lambda: False)
    send()
    assert not sms.sent
    for work in slow_gateway:
        work()
    assert code_check(SIGN_IN, typed=sms.last_code(), now=timezone.now()).message_id == "message-1"


def test_a_slow_gateway_that_has_just_failed_is_warned_of(slow_gateway, monkeypatch):
    monkeypatch.setattr(codes, "all_have_just_failed", lambda: True)
    with pytest.raises(Refusal, match="задерживаются"):
        send()
    assert len(SIGN_IN.live_codes(timezone.now())) == 1


def test_the_demos_inbox_has_the_code_before_the_request_ends(slow_gateway, settings):
    settings.SMS_GATEWAY = "demo.inbox.SmsInbox"
    send()
    assert Message.objects.get().address == ANNA["phone"] and not slow_gateway


def test_a_code_that_two_requests_have_checked_is_spent_by_one(sms):
    send()
    first, second = (code_check(SIGN_IN, typed=sms.last_code(), now=timezone.now()) for _ in range(2))
    code_spend(first, now=timezone.now())
    with pytest.raises(Refusal, match="уже использован"):
        code_spend(second, now=timezone.now())
