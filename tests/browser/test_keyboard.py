"""Cancelling by keyboard alone. A claim is filed that way in test_claims.py."""

import re

import pytest
from playwright.sync_api import expect

from demo import cast
from tests.browser.keyboard import Keyboard
from tests.browser.steps import PHONE, code_sent_by

pytestmark = pytest.mark.embedded_only


def test_a_holder_signs_in_and_cancels_by_keyboard_alone(new_page):
    # At this width the tabs are fixed over the page, and could hide the focus.
    page = new_page(**PHONE)
    keys = Keyboard(page)
    page.goto("/sign-in/")
    keys.type("Логин", "last-day")
    keys.type("Пароль", cast.PASSWORD)
    keys.type("Код из СМС", code_sent_by(page, lambda: keys.press("Войти")))
    keys.press("Подтвердить")
    keys.press("Открыть договор")
    keys.press("Отказаться от договора")
    keys.unfold("Как мы посчитали")
    keys.press("Далее: куда перечислить деньги")

    keys.press("Продолжить")
    expect(page.get_by_role("alert")).to_be_focused()
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    expect(page.get_by_label("БИК")).to_be_focused()
    keys.type_bank_details()
    keys.press("Продолжить")

    expect(page.get_by_role("main")).to_contain_text("2 000 000,00 ₽")
    number = keys.sign_application()
    expect(page).to_have_title(re.compile(f"Заявление № {number} об отказе от договора"))


@pytest.mark.parametrize(
    ("markup", "fault"),
    [
        ('<button style="outline: none">Да</button>', "cannot be seen"),
        ('<button>Да</button><p style="position: fixed; inset: 0; margin: 0"></p>', "cannot be seen"),
        ('<span role="button">Да</span>', "never reaches"),
    ],
)
def test_a_button_that_a_keyboard_cannot_use_is_noticed(browser, markup, fault):
    with browser.new_page() as page:
        page.set_content(f"<style>:focus {{ outline: 3px solid }}</style>{markup}")
        with pytest.raises(AssertionError, match=fault):
            Keyboard(page).press("Да")
