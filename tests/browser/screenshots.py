"""Takes the pictures in docs/images from a fresh demo. Given a folder, saves the cast's pages there instead."""

import io
import sys
from itertools import chain
from pathlib import Path

from PIL import Image
from playwright.sync_api import sync_playwright

from demo import cast
from tests.browser.steps import DESKTOP, PHONE, open_contract, sideways_scroll, sign_in_as, wait_for_message
from tests.browser.tour import demo_tour, holder_tour, menu_tour, staff_tour
from tests.support import environment, programs
from tests.support.running import _CHROMIUM_FLAGS, started_cabinet

IMAGES = environment.CHECKOUT / "docs" / "images"
_GAP = 24


def picture(page):
    return Image.open(io.BytesIO(page.screenshot())).convert("RGB")


def keep(name, *pictures):
    """Side by side, in few colours: the pictures live in the repository."""
    sheet = Image.new("RGB", (sum(one.width + _GAP for one in pictures) - _GAP, pictures[0].height), "white")
    for position, one in enumerate(pictures):
        sheet.paste(one, (position * (one.width + _GAP), 0))
    sheet.quantize(128, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE).save(
        IMAGES / name, optimize=True
    )


def readme_pictures(new_page):
    phone = sign_in_as(new_page(PHONE), "in-grace")
    home = picture(phone)
    open_contract(sign_in_as(phone, "cooling-off"), "ДЕМО-102")
    phone.goto(phone.locator("a[href$='/apply/exit/']").first.get_attribute("href"))
    quote = picture(phone)
    sign_in_as(phone, "paid").goto("/applications/")
    phone.goto(phone.locator("main a[href^='/applications/']").first.get_attribute("href"))
    keep("phone.png", home, quote, picture(phone))

    desktop = sign_in_as(new_page(DESKTOP), "annuity")
    open_contract(desktop, "ДЕМО-104")
    keep("contract.png", picture(desktop))
    sign_in_as(desktop, "clerk").goto("/admin/applications/application/")
    desktop.set_viewport_size({"width": 1280, "height": 600})
    keep("queue.png", picture(desktop))


def every_page(new_page, folder):
    holders = [member.key for member in cast.members() if member.activated and not member.roles]
    for screen, size in [("phone", PHONE), ("desktop", DESKTOP)]:
        page = new_page(size)
        tours = [demo_tour(page), *(holder_tour(page, key) for key in holders), menu_tour(page)]
        for name in chain(*tours, staff_tour(page, "chief") if size is DESKTOP else ()):
            page.screenshot(path=folder / screen / f"{name}.png", full_page=True)
            if excess := sideways_scroll(page):
                print(f"{screen}/{name} is {excess} px too wide")


def main(folder=None):
    if not (chromium := programs.chromium()):
        sys.exit("Chromium is not installed; bin/test installs it")
    with started_cabinet() as cabinet, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=_CHROMIUM_FLAGS)

        def new_page(size):
            return browser.new_context(base_url=cabinet.url, locale="ru-RU", **size).new_page()

        wait_for_message(new_page(DESKTOP), "Срок истекает", to="clerk")
        every_page(new_page, Path(folder)) if folder else readme_pictures(new_page)


if __name__ == "__main__":
    main(*sys.argv[1:2])
