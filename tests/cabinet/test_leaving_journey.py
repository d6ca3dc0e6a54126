"""Leaving as a person does it: by the links and buttons that each page really has."""

from urllib.parse import urljoin

import pytest
from lxml import html

from policies.applications.exits import alternatives
from policies.applications.models import Application, Stage
from portal.signing.models import Signature
from tests.cabinet.samples import words_of
from tests.changes.contracts import lending, paying
from tests.support.cast import RecordedSms, activate, load
from tests.support.journeys import ask_for_code, draft, leave, page_of
from tests.support.records import BANK, with_profits

pytestmark = pytest.mark.embedded_only

PAID_UP, HOLIDAY, LOAN = "Перестать платить и уменьшить суммы", "Взять финансовые каникулы", "Получить заём"
WAIT = "Если подождать, выйдет больше"


def open_exit(browser, contract):
    page = html.fromstring(browser.get(contract.get_absolute_url()).text)
    [address] = page.xpath("//a[.='Отказаться от договора' or .='Расторгнуть договор']/@href")
    return browser.get(address)


def exit_page(record):
    contract = load(record)
    return open_exit(activate(contract.holder, "holder"), contract)


def go_on(browser, page):
    """Fills in the first form of the page, ticks what must be ticked, and presses its main button."""
    tree = html.fromstring(page.text)
    if onward := tree.xpath("//main//a[@class='button']/@href"):
        return browser.get(urljoin(page.wsgi_request.path, onward[0]))
    form = tree.xpath("//main//form")[0]
    sent = dict(form.form_values())
    sent |= {name: value for name, value in BANK.items() if name in form.inputs}
    sent |= {tick.name: tick.get("value") for tick in form.xpath(".//input[@required]")}
    sent |= dict.fromkeys(form.xpath(".//button[@class='button']/@name"), "")
    if "code" in form.inputs:
        sent["code"] = RecordedSms.last_code()
    return browser.post(urljoin(page.wsgi_request.path, form.action or ""), sent, follow=True)


@pytest.mark.parametrize("record", [with_profits(), paying()], ids=["cancellation", "surrender"])
def test_a_first_time_signer_leaves_in_four_screens_with_the_code(db, clock, record):
    contract = load(record)
    holder = activate(contract.holder, "holder")
    page, screens = open_exit(holder, contract), []
    while not Application.objects.filter(state=Stage.FILED).exists():
        screens.append(words_of(page))
        assert len(screens) <= 4
        page = go_on(holder, page)
    assert "БИК" not in screens[0] and "БИК" in screens[1]
    assert ("Приложить сейчас" in screens[2]) == ("Чего не хватает" in words_of(page)) == (record == paying())
    assert "Принимаю соглашение" in screens[-2] and "Мы отправили код" in screens[-1]
    assert "Подписано и принято" in words_of(page)
    for said_once in ("Что вы потеряете", "Что можно сделать вместо этого"):
        assert not any(said_once in screen for screen in screens[1:])


def test_a_surrender_shows_the_losses_and_only_the_alternatives_that_are_open(db, clock):
    words = words_of(exit_page(paying()))
    assert "Не будет выплаты: дожитие" in words and WAIT in words
    assert words.count("Что вы потеряете") == words.count(PAID_UP) == words.count(HOLIDAY) == 1
    assert "остальные риски прекратятся" in words and "Останется: Дожитие 320 000,00 ₽" in words
    assert LOAN not in words


def test_paid_up_is_not_offered_where_the_contract_has_no_reduced_sums(db, clock):
    words = words_of(exit_page(paying(paid_up_cover=[])))
    assert HOLIDAY in words and PAID_UP not in words


def test_a_loan_is_offered_with_its_limit_but_never_in_cooling_off(db, clock):
    contract = load(lending())
    holder = activate(contract.holder, "holder")
    assert LOAN not in words_of(open_exit(holder, contract))
    clock("2026-06-01")
    page = open_exit(holder, contract)
    assert "Заём выдаётся под проценты" in words_of(page) and "Можно занять до" in words_of(page)
    [loan] = page.context["alternatives"]
    assert holder.get(loan.url).status_code == 200


def test_failing_advice_does_not_stop_anyone_from_leaving(db, clock, monkeypatch):
    monkeypatch.setattr(alternatives, "_sources", [lambda matter: 1 / 0])
    assert "290 000,00 ₽" in words_of(exit_page(paying()))


def test_double_taps_send_one_code_and_sign_once_and_back_shows_the_receipt(anna, contract, sms):
    application = draft(anna, contract)
    typed, signing = ask_for_code(anna, application), page_of(application, "sign")
    again = anna.post(signing, {"send": "", "document": typed["document"]}, follow=True)
    assert "Мы отправили код" in words_of(again) and len(sms.sent) == 1
    receipt = application.get_absolute_url()
    assert [anna.post(signing, typed).url for _ in range(2)] == [receipt, receipt]
    assert Signature.objects.count() == 1
    for earlier in (signing, page_of(application, "papers"), page_of(application, "questions", 1)):
        assert anna.get(earlier).url == receipt


def test_a_filed_application_says_what_happens_next(anna, contract):
    words = words_of(anna.get(leave(anna, contract).get_absolute_url()))
    assert "Заявление у нас. Наш ближайший срок — 16 мая 2025 года" in words


def test_an_overdue_application_says_so_and_where_to_turn(anna, contract, clock):
    address = leave(anna, contract).get_absolute_url()
    clock("2025-05-16 23:59")
    assert "не уложились" not in words_of(anna.get(address))
    clock("2025-05-17 00:00")
    assert "мы не уложились в срок. Подавать его заново не нужно" in words_of(anna.get(address))
