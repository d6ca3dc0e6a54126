"""Walks through the pages that a member of the cast can reach. Each stops on every page and yields its name."""

from demo import cast
from tests.browser.steps import sign_in_as


def _addresses(page, selector):
    return list(dict.fromkeys(link.get_attribute("href") for link in page.locator(selector).all()))


def _unfolded(page, address, name):
    assert page.goto(address).ok, address
    page.evaluate("document.querySelectorAll('main details').forEach(one => one.open = true)")
    return name


def holder_tour(page, key):
    sign_in_as(page, key)
    yield f"{key}-home"
    contracts = _addresses(page, "main h2 a[href^='/contracts/']")
    assert len(contracts) == len(cast.member_named(key).contracts)
    for position, address in enumerate(contracts, 1):
        yield _unfolded(page, address, f"{key}-contract-{position}")
        for application in _addresses(page, "main a[href^='/applications/']")[:1]:
            yield _unfolded(page, application, f"{key}-application")


def menu_tour(page):
    for address in _addresses(page, "header nav a"):
        yield _unfolded(page, address, f"menu-{address.strip('/')}")


def demo_tour(page):
    yield _unfolded(page, "/demo/", "cast")
    yield _unfolded(page, "/demo/inbox/", "inbox")


def staff_tour(page, key):
    """Every list on the desk, and the first row of each."""
    sign_in_as(page, key)
    yield f"{key}-desk"
    for address in _addresses(page, "#content-main th a"):
        name = f"{key}-{address.split('/')[-2]}"
        yield _unfolded(page, address, f"{name}-list")
        for row in _addresses(page, "#result_list tbody th a")[:1]:
            yield _unfolded(page, row, name)
