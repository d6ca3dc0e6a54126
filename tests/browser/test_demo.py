"""The demo itself, as a visitor meets it."""

import re
from itertools import chain

from playwright.sync_api import expect

from tests.browser.steps import (
    PHONE,
    console_errors,
    inbox_tab,
    look_at,
    press,
    sign_in_as,
    wait_for_message,
)
from tests.browser.tour import demo_tour, holder_tour, menu_tour


def reminder_and_warning_arrive(page):
    assert "80 000" in wait_for_message(page, "Скоро взнос", to="due-soon")
    assert "Заявление" in wait_for_message(page, re.compile("Срок истекает.*отказе"), to="clerk")
    assert "не закрыто" in wait_for_message(page, "Срок пропущен", to="chief")


def test_beat_delivers_a_reminder_and_a_warning_by_itself(page):
    reminder_and_warning_arrive(page)


def test_the_open_inbox_shows_a_new_message_without_a_reload(page):
    with inbox_tab(page, "saver") as inbox:
        errors, code = console_errors(inbox), inbox.get_by_text("вход в личный кабинет")
        expect(code).to_have_count(0)
        page.goto("/demo/")
        password = page.get_by_text("Пароль у всех").locator("code").inner_text()
        press(page, "войти с паролем")
        page.get_by_label("Логин").fill("saver")
        page.get_by_label("Пароль", exact=True).fill(password)
        press(page, "Войти")
        expect(code).to_be_visible(timeout=30_000)
        assert errors == []


def test_the_pages_fit_a_phone_and_raise_no_errors(new_page):
    page = new_page(**PHONE)
    errors = console_errors(page)
    holders = ("annuity", "overdue", "asked", "investor", "pensioner")
    for name in chain(demo_tour(page), *(holder_tour(page, key) for key in holders), menu_tour(page)):
        look_at(page, name)
    assert errors == []


def test_a_reset_beside_running_workers_starts_everything_again(page):
    sign_in_as(page, "in-grace")
    contract = page.locator("main h2 a").first.get_attribute("href")

    page.goto("/demo/")
    page.get_by_role("button", name="Начать заново").click(timeout=120_000)

    expect(page.get_by_text("Демонстрация начата заново")).to_be_visible()
    sign_in_as(page, "in-grace")
    assert page.goto(contract).status == 404
    reminder_and_warning_arrive(page)
