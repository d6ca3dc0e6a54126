"""What people do in a real browser on the running demo. Members are named by their keys in demo/cast/."""

import os
import re
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import expect

from demo.cast import BANK
from tests.support.running import PATIENCE_SECONDS

PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True}
DESKTOP = {"viewport": {"width": 1280, "height": 800}}
_PATIENCE = PATIENCE_SECONDS * 1000


def press(page, name):
    """Presses the button or follows the link with exactly this text."""
    page.get_by_role("button", name=name, exact=True).or_(
        page.get_by_role("link", name=name, exact=True)
    ).first.click()
    page.wait_for_load_state()


def sign_in_as(page, member):
    """One click on the cast page. A holder lands on the home page, and staff on the desk."""
    page.goto("/demo/")
    page.locator(f"#{member}").get_by_role("button", name="Войти").click()
    page.wait_for_url(lambda url: "/demo/" not in url)
    return page


@contextmanager
def inbox_tab(page, to=""):
    with page.context.new_page() as tab:
        tab.goto(f"/demo/inbox/?to={to}")
        yield tab


def wait_for_message(page, text, *, to=""):
    """The newest SMS or e-mail with this text (a string or a pattern), once it has arrived."""
    with inbox_tab(page, to) as tab:
        letter = tab.get_by_role("article").filter(has_text=text).first
        return letter.inner_text(timeout=_PATIENCE).replace("\u00a0", " ")


def latest_code(page, *, to=""):
    return re.search(r"Код (\d{6})", wait_for_message(page, re.compile(r"Код \d{6}"), to=to))[1]


def code_sent_by(page, action):
    """Does the action, and returns the code that it sends: never an older one."""
    with inbox_tab(page) as tab:
        codes = tab.get_by_role("article").filter(has_text=re.compile(r"Код \d{6}"))
        older = f'[data-number="{codes.first.get_attribute("data-number") if codes.count() else 0}"]'
        action()
        tab.reload()
        newest = codes.first.and_(tab.locator(f"article:not({older})"))
        return re.search(r"Код (\d{6})", newest.inner_text(timeout=_PATIENCE))[1]


def sign_application(page):
    """On «Проверьте и подпишите»: accepts the agreement if it is offered, and signs. Returns the number."""
    expect(page.get_by_role("button", name="Получить код")).to_be_visible()
    for tick in page.get_by_label("Принимаю соглашение").all():
        tick.check()
    code = code_sent_by(page, lambda: press(page, "Получить код"))
    page.get_by_label("Код из СМС").fill(code)
    press(page, "Подписать и отправить")
    return re.search(r"\d{4}-\d{6}", page.get_by_text("Подписано и принято").inner_text())[0]


def sideways_scroll(page):
    """How many pixels the page is wider than the window."""
    return page.evaluate("document.documentElement.scrollWidth - document.documentElement.clientWidth")


def screenshot(page, name):
    """Saves the whole page in the folder that TEST_SCREENSHOTS names; without it, does nothing."""
    if folder := os.environ.get("TEST_SCREENSHOTS"):
        page.screenshot(path=Path(folder) / f"{name}.png", full_page=True)


def look_at(page, name):
    """The page fits its window. With TEST_SCREENSHOTS set, it is saved too."""
    screenshot(page, name)
    assert sideways_scroll(page) == 0, f"{name} ({page.url}) scrolls sideways"


def console_errors(page):
    """A list that gathers the page's script errors, failed loads and breaches of the content policy."""
    errors = []
    page.on("pageerror", lambda error: errors.append(str(error)))
    page.on("console", lambda line: line.type == "error" and errors.append(f"{page.url}: {line.text}"))
    return errors


def open_contract(page, number):
    page.goto("/")
    page.get_by_role("article").filter(has_text=number).get_by_role("heading").get_by_role("link").click()
    page.wait_for_url("**/contracts/**")


def download(page, link, folder):
    """Follows a link to a file, and returns where it was saved."""
    with page.expect_download() as started:
        link.click()
    path = folder / started.value.suggested_filename
    started.value.save_as(path)
    return path


def fill_bank_details(page):
    page.get_by_label("БИК").fill(BANK["bik"])
    page.get_by_label("Название банка").fill(BANK["bank_name"])
    page.get_by_label("Номер счёта").fill(BANK["account"])
