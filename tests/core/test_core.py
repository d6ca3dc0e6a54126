from datetime import date
from decimal import Decimal

import pytest
from django.core.exceptions import ValidationError
from django.db import OperationalError, connection
from django.db.models import Sum
from django.test import RequestFactory

from policies.billing.models import Payout
from portal.core.clients import client_of
from portal.core.forms import AmountField, DayField
from tests.support.cast import run_jobs
from tests.support.journeys import approve, leave


@pytest.mark.parametrize(
    "typed", ["27.03.1965", "27/3/1965", "27031965", "1965-03-27", "27,03,1965", " 27.03.1965 г."]
)
def test_a_date_is_read_however_it_is_typed(typed):
    assert DayField().clean(typed) == date(1965, 3, 27)


@pytest.mark.parametrize(
    ("field", "typed"),
    [
        (DayField, "27.03.65"),
        (DayField, "31.02.1965"),
        (AmountField, "1.234"),
        (AmountField, "1e5"),
        (AmountField, "-5"),
    ],
)
def test_a_doubtful_date_or_amount_is_refused(field, typed):
    with pytest.raises(ValidationError):
        field().clean(typed)


def test_money_is_stored_and_summed_exactly(anna, contract, clerk):
    approve(clerk, leave(anna, contract))
    Payout.objects.update(amount=AmountField().clean("999\u00a0999 999 999,07 ₽"))
    assert (
        Payout.objects.aggregate(total=Sum("amount"))["total"]
        == Payout.objects.get().amount
        == Decimal("999999999999.07")
    )


@pytest.mark.parametrize(("proxies", "address"), [(0, "127.0.0.1"), (1, "203.0.113.7")])
def test_a_header_sets_the_address_only_behind_a_configured_proxy(settings, proxies, address):
    settings.PROXY_COUNT = proxies
    request = RequestFactory().get("/", headers={"X-Forwarded-For": "198.51.100.1, 203.0.113.7"})
    assert client_of(request).address == address


def test_health_reports_late_work_but_stays_up(client, anna, contract, clock):
    leave(anna, contract)
    clock("2025-04-28 12:10")
    late = client.get("/healthz")
    assert (late.status_code, late.json()["status"], late.json()["oldest_due_seconds"]["pdf"]) == (
        200,
        "late",
        600,
    )
    run_jobs()
    assert client.get("/healthz").json()["status"] == "ok"


def test_health_fails_without_the_database(client, db):
    def unreachable(*arguments):
        raise OperationalError

    with connection.execute_wrapper(unreachable):
        assert client.get("/healthz").status_code == 503
