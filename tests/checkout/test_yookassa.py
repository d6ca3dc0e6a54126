import json
from datetime import timedelta
from decimal import Decimal
from uuid import uuid4

import httpx
import pytest

from demo.checkout.shop import error
from policies.billing.checkout import yookassa
from policies.billing.checkout.yookassa import Rejected, Unanswered
from tests.checkout.stand_in import SILENCE

BODY = {"amount": {"value": "100.50", "currency": "RUB"}, "description": "Взнос № 7", "metadata": {}}
PAID = {"id": "2f-0a", "status": "succeeded", "paid": True, "test": False, "amount": BODY["amount"]}


def create(key=None):
    return yookassa.payment_create(BODY, key=key or uuid4())


def test_a_payment_is_created_once_per_key_and_read_back(service):
    key = uuid4()
    created = create(key)
    assert create(key) == created != create()
    assert json.loads(service.requests[0].content) == BODY
    assert created.confirmation.confirmation_url == f"https://checkout.example/{created.id}"
    service.shop.pay(created.id)
    found = yookassa.payment_fetch(created.id)
    assert (found.status, found.paid, found.amount.value) == ("succeeded", True, Decimal("100.50"))


@pytest.mark.parametrize(
    ("status", "code"), [(400, "invalid_request"), (403, "forbidden"), (404, "not_found"), (410, "gone")]
)
def test_a_refusal_is_final_and_names_its_cause(service, status, code):
    service.faults = [error(status, code, parameter="amount")]
    with pytest.raises(Rejected, match=f"HTTP {status} {code} amount"):
        create()


@pytest.mark.parametrize("status", [405, 415])
def test_a_refusal_may_have_no_body(service, status):
    service.faults = [httpx.Response(status)]
    with pytest.raises(Rejected, match=f"HTTP {status}"):
        create()


def test_a_wrong_key_is_a_refusal_that_does_not_show_it(service, settings):
    settings.YOOKASSA_SECRET_KEY = "another_secret"
    with pytest.raises(Rejected, match=r"^HTTP 401 invalid_credentials$"):
        create()


@pytest.mark.parametrize(
    ("reply", "wait"),
    [
        (httpx.Response(202, json={"type": "processing", "retry_after": 500}), timedelta(milliseconds=500)),
        (httpx.Response(202), timedelta(milliseconds=1800)),
        (error(429, "too_many_requests"), None),
        (error(500, "internal_server_error"), None),
        (httpx.Response(502, text="<h1>Bad gateway</h1>"), None),
    ],
)
def test_a_busy_or_broken_service_leaves_the_outcome_open(service, reply, wait):
    service.faults = [reply]
    with pytest.raises(Unanswered, match=f"HTTP {reply.status_code}") as raised:
        create()
    assert raised.value.wait == wait


def test_a_timeout_leaves_the_outcome_open(service, settings):
    service.faults, settings.YOOKASSA_TIMEOUT_SECONDS = [SILENCE], 0.2
    with pytest.raises(Unanswered, match="Timeout"):
        create()


@pytest.mark.parametrize(
    ("content", "place"),
    [
        (b"", "JSON"),
        (b"\xff\xfe<html>", "JSON"),
        (b"[]", "JSON"),
        (json.dumps(PAID)[:40], "JSON"),
        (json.dumps(PAID | {"status": "done"}), "status"),
        (json.dumps(PAID | {"paid": "no"}), "paid"),
        (json.dumps(PAID | {"id": "a/b"}), "id"),
        (json.dumps(PAID | {"amount": {"value": 100.5, "currency": "RUB"}}), "amount.value"),
        (json.dumps(PAID | {"confirmation": {"confirmation_url": "javascript:pay()"}}), "confirmation_url"),
    ],
)
def test_a_malformed_reply_is_never_taken_for_an_outcome(service, content, place):
    service.faults = [httpx.Response(200, content=content), httpx.Response(200, json=PAID | {"new_field": 1})]
    with pytest.raises(Unanswered, match=place):
        create()
    assert create().paid
