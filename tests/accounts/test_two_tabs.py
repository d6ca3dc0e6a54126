"""A form stays open in one tab while the session ends, or starts again, in another."""

import pytest
from django.test import Client
from lxml import html

from policies.applications.models import Application
from tests.claims.stories import VERA, knock
from tests.support.cast import PASSWORD
from tests.support.records import BANK

pytestmark = pytest.mark.embedded_only

OUR_PAGE = {"Origin": "http://testserver"}


@pytest.fixture
def address(contract):
    return f"/contracts/{contract.public_id}/apply/exit/?answers"


@pytest.fixture
def browser(anna):
    return Client()


@pytest.fixture
def sign_in(browser, sms):
    def with_both_factors(login="anna"):
        browser.post("/sign-in/", {"login": login, "password": PASSWORD})
        browser.post("/sign-in/code/", {"code": sms.last_code()}, follow=True)

    return with_both_factors


def main_form(page):
    return html.fromstring(page.text).xpath("//main//form")[0]


def send_again(browser, page):
    form = main_form(page)
    browser.post(form.action, dict(form.form_values()), headers=OUR_PAGE)
    assert BANK.items() <= Application.objects.get().draft.items()


@pytest.fixture(params=["idle", "left overnight", "signed out"])
def end_session(request, browser, clock):
    def in_another_tab():
        clock("2025-04-29 09:00" if request.param == "left overnight" else "2025-04-28 13:00")
        if request.param == "signed out":
            assert browser.post("/sign-out/").url == "/sign-in/"
        browser.get("/applications/")

    return in_another_tab


def test_a_form_outlives_a_session_that_ended_in_another_tab(browser, sign_in, address, end_session):
    sign_in()
    end_session()
    assert browser.post(address, BANK).url == "/sign-in/?next=/resume/"
    sign_in()
    browser.get("/resume/")
    send_again(browser, browser.get("/resume/"))
    assert browser.get("/resume/").url == "/"


def test_the_next_person_at_the_same_browser_is_not_shown_it(browser, sign_in, address, end_session, boris):
    sign_in()
    end_session()
    browser.post(address, BANK)
    sign_in("boris")
    assert browser.get("/resume/").url == "/"


def test_a_guest_gets_their_form_back_at_the_public_door(db, clock, sms):
    visitor, led_to = knock(VERA)
    visitor.get(led_to.url)
    clock("2025-04-29 09:00")
    visitor.post(led_to.url, {"deceased": "Ёлкин Олег Ильич"})
    visitor.post("/guest/", VERA)
    assert "Ёлкин Олег Ильич" in visitor.post("/guest/code/", {"code": sms.last_code()}, follow=True).text


def test_a_form_outlives_a_new_sign_in_but_another_sites_form_is_not_offered(
    browser, sign_in, address, clock
):
    sign_in()
    typed = dict(main_form(browser.get(address)).form_values()) | BANK
    clock("2025-04-28 13:00")
    sign_in()
    browser.handler.enforce_csrf_checks = True
    for headers, fields in [
        ({"Origin": "http://other.example"}, typed),
        ({}, typed),
        (OUR_PAGE, typed | {"password": PASSWORD}),
    ]:
        refused = browser.post(address, fields, headers=headers)
        assert refused.status_code == 403 and BANK["account"] not in refused.text
    offered = browser.post(address, typed, headers=OUR_PAGE)
    assert offered.status_code == 403 and not Application.objects.exists()
    send_again(browser, offered)
