"""What the manual points to exists."""

import re

from tests.docs.manual import PAGES, README, anchors, links, quoted_code
from tests.support.environment import CHECKOUT

PACKAGES = ("portal", "policies", "claims", "demo")
FOLDERS = "|".join([*PACKAGES, "bin", "deploy", "docs", "static", "templates", "tests"])


def test_every_link_leads_to_a_file_and_to_its_heading():
    broken = [
        f"{name}: {file.name}#{anchor}"
        for name, page in PAGES.items()
        for file, anchor in links(page)
        if not file.exists() or (anchor and anchor not in anchors(file))
    ]
    assert broken == []


def test_the_readme_leads_to_every_page():
    assert set(PAGES.values()) - {file for file, _ in links(README)} == {README}


def test_every_file_of_code_that_is_named_exists():
    named = {code for page in PAGES.values() for code in quoted_code(page)}
    files = [code for code in named if re.fullmatch(rf"({FOLDERS})/[a-z_/]+\.(py|yaml|js)", code)]
    assert files
    assert [
        file for file in files if not (CHECKOUT / file).exists() and not (CHECKOUT / "tests" / file).exists()
    ] == []


def test_the_settings_page_lists_exactly_the_variables_that_the_code_reads():
    files = [file for package in PACKAGES for file in (CHECKOUT / package).rglob("*.py")]
    source = "".join(file.read_text(encoding="utf-8") for file in files)
    read = {*re.findall(r'\benv\.\w+\(\s*"(\w+)"', source), *re.findall(r'"(CABINET_[A-Z0-9_]+)"', source)}
    rows = re.findall(r"^\| ([^|]*)", PAGES["settings"].read_text(encoding="utf-8"), re.MULTILINE)
    # These two are Python's own: it reads the first, and `run` only passes the second on.
    assert set(re.findall(r"`(\w+)`", "".join(rows))) == (read | {"TMPDIR"}) - {"PYTHONPATH"}

    mentioned = re.findall(r"CABINET_[A-Z0-9_]+", "".join(page.read_text("utf-8") for page in PAGES.values()))
    assert set(mentioned) <= read
