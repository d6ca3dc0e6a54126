import re
from pathlib import Path

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def links(page):
    return [
        page.parent / target
        for target in re.findall(r"\]\((?!https?:|#)([^)#]+)", page.read_text(encoding="utf-8"))
    ]


def test_every_link_leads_somewhere():
    assert [target for page in PAGES for target in links(page) if not target.exists()] == []


def test_the_readme_leads_to_every_page():
    assert set(PAGES[1:]) <= set(links(PAGES[0]))


def test_every_setting_is_described():
    source = "".join(file.read_text(encoding="utf-8") for file in (ROOT / "portal").rglob("*.py"))
    manual = "".join(page.read_text(encoding="utf-8") for page in PAGES)
    assert {name for name in re.findall(r'"(CABINET_[A-Z_]+)"', source) if name not in manual} == set()
