import re

import pytest
from django.test import Client

from portal.accounts.models import User
from portal.notices.gateways import GatewayError
from tests.support.cast import PASSWORD, load
from tests.support.journeys import fresh, text_of
from tests.support.records import ANNA, BORIS, endowment

RIGHT = {"number": "wp 1", "born": "27.03.1961"}
ACCOUNT = {"login": "Anna.E", "password": PASSWORD, "password_again": PASSWORD}


def said(response):
    return response.status_code, re.sub(r'value="[^"]{64}"', "", text_of(response))


def wrong(code):
    return f"{(int(code) + 1) % 10**6:06d}"


def test_number_birth_date_and_code_open_all_of_a_persons_contracts_and_no_others(client, contract, sms):
    load(endowment())
    load(endowment(number="FAMILY-2", holder={**BORIS, "phone": ANNA["phone"]}))
    client.post("/activate/", RIGHT)
    client.post("/activate/code/", {"code": sms.last_code(ANNA["phone"])})
    home = text_of(client.post("/activate/account/", ACCOUNT, follow=True))
    assert "WP-1" in home and "НСЖ-1" in home and "FAMILY-2" not in home
    assert (fresh(contract.holder).user.username, fresh(contract.holder).user.phone) == (
        "anna.e",
        ANNA["phone"],
    )


def test_the_account_page_needs_the_code_first(client, contract):
    client.post("/activate/", RIGHT)
    assert client.post("/activate/account/", ACCOUNT).url == "/activate/"
    assert not User.objects.exists()


@pytest.mark.parametrize("gateway_down", [False, True])
@pytest.mark.parametrize("stranger", [{**RIGHT, "number": "NO-SUCH"}, {**RIGHT, "born": "28.03.1961"}])
def test_a_customer_and_a_stranger_get_the_same_answers(contract, sms, clock, stranger, gateway_down):
    def visit(details):
        browser = Client()
        pages = [browser.post("/activate/", details, follow=True)]
        pages.append(browser.post("/activate/code/", {"resend": ""}, follow=True))
        guess = wrong(sms.last_code()) if sms.sent else "000000"
        pages += [browser.post("/activate/code/", {"code": guess}) for _ in range(6)]
        return list(map(said, pages))

    sms.failure = GatewayError("down") if gateway_down else None
    customer = visit(RIGHT)
    clock("2025-04-30")
    assert visit(stranger) == customer
    assert len(sms.sent) == (0 if gateway_down else 1)


def test_a_new_code_does_not_reset_the_count_of_wrong_guesses(contract, sms, clock):
    for minute in range(2):
        clock(f"2025-04-28 12:0{minute}")
        browser = Client()
        browser.post("/activate/", RIGHT)
        for _ in range(5):
            browser.post("/activate/code/", {"code": wrong(sms.last_code())})
    browser.post("/activate/", RIGHT)
    assert "Слишком много попыток" in text_of(browser.post("/activate/code/", {"code": sms.last_code()}))

    clock("2025-04-28 12:20")
    browser.post("/activate/", RIGHT)
    assert browser.post("/activate/code/", {"code": sms.last_code()}).url == "/activate/account/"


@pytest.mark.parametrize("number", ["WP-1", "NO-SUCH"])
def test_guessing_birth_dates_is_throttled_whether_or_not_the_contract_exists(client, contract, number):
    answers = [client.post("/activate/", {"number": number, "born": f"{day}.01.1961"}) for day in range(1, 7)]
    assert [answer.status_code for answer in answers] == [302] * 5 + [200]
    assert "Слишком много попыток" in text_of(answers[-1])


def test_activating_again_does_not_take_over_the_account(client, anna, sms):
    client.post("/activate/", RIGHT)
    client.post("/activate/code/", {"code": sms.last_code()})
    assert "уже подключён" in text_of(client.post("/activate/account/", ACCOUNT, follow=True))
    assert list(User.objects.values_list("username", flat=True)) == ["anna"]


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"login": "BORIS"}, "login"),
        ({"password": "1234567890", "password_again": "1234567890"}, "password"),
        ({"password_again": "x"}, "password_again"),
    ],
)
def test_a_taken_login_or_a_poor_password_is_refused_without_losing_the_code(
    client, contract, boris, sms, change, field
):
    client.post("/activate/", RIGHT)
    client.post("/activate/code/", {"code": sms.last_code()})
    assert list(client.post("/activate/account/", {**ACCOUNT, **change}).context["form"].errors) == [field]
    assert client.post("/activate/account/", ACCOUNT).url == "/"
