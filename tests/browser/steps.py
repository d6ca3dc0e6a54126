"""What people do in a real browser on the running demo. Members are named by their keys in demo/cast/."""

import os
import re
from contextlib import contextmanager
from html import unescape
from pathlib import Path

from django.utils.html import strip_tags
from playwright.sync_api import expect

from demo.cast import BANK
from tests.support.running import PATIENCE_SECONDS, wait_until

PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True}
DESKTOP = {"viewport": {"width": 1280, "height": 800}}
_PATIENCE = PATIENCE_SECONDS * 1000
_CODE = re.compile(r"Код (\d{6})")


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


def _messages(page, text, to=""):
    """The inbox's messages with this text, the newest first, by number. Fetched, since a tab is costly."""
    inbox = page.request.get(f"/demo/inbox/?to={to}", timeout=_PATIENCE).text()
    found = re.findall(r'<article[^>]*data-number="(\d+)">(.*?)</article>', inbox, re.DOTALL)
    plain = {int(number): " ".join(unescape(strip_tags(html)).split()) for number, html in found}
    pattern = re.escape(text) if isinstance(text, str) else text
    return {number: message for number, message in plain.items() if re.search(pattern, message)}


def wait_for_message(page, text, *, to="", after=0):
    """The newest SMS or e-mail with this text (a string or a pattern), once it has arrived."""

    def newest():
        return next((one for number, one in _messages(page, text, to).items() if number > after), None)

    return wait_until(newest, f"a message with {text}", pause=0.5)


def latest_code(page, *, to="", after=0):
    return _CODE.search(wait_for_message(page, _CODE, to=to, after=after))[1]


def code_sent_by(page, action):
    """Does the action, and returns the code that it sends: never an older one."""
    older = max(_messages(page, _CODE), default=0)
    action()
    return latest_code(page, after=older)


def sign_application(page):
    """On «Проверьте и подпишите»: accepts the agreement if it is offered, and signs. Returns the number."""
    expect(page.get_by_role("button", name="Получить код")).to_be_visible()
    for tick in page.get_by_label("Принимаю соглашение").all():
        tick.check()
    code = code_sent_by(page, lambda: press(page, "Получить код"))
    page.get_by_label("Код из СМС").fill(code)
    press(page, "Подписать и отправить")
    return filed_number(page)


def filed_number(page):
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
