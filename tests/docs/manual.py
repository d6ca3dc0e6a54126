"""Reading the manual's pages."""

import re

from tests.support.environment import CHECKOUT

README = CHECKOUT / "README.md"
PAGES = {page.stem: page for page in [README, *sorted((CHECKOUT / "docs").glob("*.md"))]}

_FENCED = re.compile(r"^```(\w*)\n(.*?)^```", re.DOTALL | re.MULTILINE)


def blocks(page, language):
    return [code for name, code in _FENCED.findall(page.read_text(encoding="utf-8")) if name == language]


def prose(page):
    return _FENCED.sub("", page.read_text(encoding="utf-8"))


def quoted_code(page):
    return re.findall(r"`([^`\n]+)`", prose(page))


def links(page):
    """Each local link's file and anchor."""
    found = re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose(page))
    return [((page.parent / file).resolve() if file else page, anchor) for file, anchor in found]


def anchors(page):
    """As GitHub makes them from headings."""
    headings = re.findall(r"^#+ (.*)", re.sub(r"\]\([^)]*\)", "", prose(page)), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}
