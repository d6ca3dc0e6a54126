"""Every customer's page, with errors shown too: axe-core's WCAG 2.2 AA rules, and no sideways scroll."""

import re

import pytest
from django.urls import URLResolver, get_resolver

from portal.accounts.roles import Role
from tests.browser.gallery import Exhibit, Gallery, undone
from tests.browser.inspection import inspector
from tests.browser.scenes import SCENES
from tests.support.cast import hire
from tests.support.environment import CHECKOUT

pytestmark = pytest.mark.embedded_only

NOT_FOR_CUSTOMERS = re.compile(r"^(admin|api|desk)[/:]|/admin_|^notices/sample|^claims/injury_list")
# Routes that answer with a redirect, a file or data.
NOT_PAGES = re.compile(
    r"""health | metrics | care:(staffs_)?bundle | checkout:(due_dates|webhook)
    | accounts:(sign_out|authenticator_remove|session_end|still_here)
    | applications:(correct|discard|attachment|preview) | demo:(sign_in|reset|\w+\.\w+)""",
    re.VERBOSE,
)
NOT_IN_A_BROWSER = {"notices/email.html", "signing/pdf.html"}


def route_names(patterns, prefix=""):
    for pattern in patterns:
        if isinstance(pattern, URLResolver):
            inner = f"{prefix}{pattern.namespace}:" if pattern.namespace else prefix
            yield from route_names(pattern.url_patterns, inner)
        else:
            yield f"{prefix}{pattern.name}"


def left_out_of(gallery):
    routes = {name for name in route_names(get_resolver().url_patterns) if not NOT_PAGES.fullmatch(name)}
    folder = CHECKOUT / "templates"
    templates = {path.relative_to(folder).as_posix() for path in folder.rglob("*.html")} - NOT_IN_A_BROWSER
    unseen = (routes - gallery.routes) | (templates - gallery.templates)
    return sorted(name for name in unseen if not NOT_FOR_CUSTOMERS.search(name))


def test_every_page_passes_axe_and_fits_its_window(db, clock):
    gallery, clerk = Gallery(), hire("handler", Role.CONTRACTS, Role.CLAIMS, Role.FINANCE)
    for scene in SCENES:
        with undone(), gallery.with_documents():
            scene(gallery, clerk)
    with inspector(gallery.assets) as faults_of:
        faults = [f"{one.name}: {fault}" for one in gallery.exhibits for fault in faults_of(one)]
    assert not faults, "\n".join(faults)
    assert left_out_of(gallery) == [], "Bring these about in tests/browser/scenes.py"


def test_a_route_or_template_that_no_scene_shows_is_named(db, client):
    gallery = Gallery()
    gallery.visit(client, "/sign-in/")
    missing = set(left_out_of(gallery))
    assert {"accounts:recovery", "accounts/recovery.html", "parts/pager.html"} <= missing
    assert not {"accounts:sign_in", "accounts/sign_in.html"} & missing
    assert ["Нужно исправить" in one.html for one in gallery.exhibits] == [False, True]


def test_each_kind_of_fault_is_noticed(db, client):
    gallery = Gallery()
    sound = gallery.visit(client, "/sign-in/").text
    tiny = '<button style="display: block; width: 9px; height: 9px; padding: 0" aria-label="Да"></button>'
    planted = {
        "label: ": "<input>",
        "color-contrast: ": '<details><summary>Ещё</summary><p style="color: #bbb">Бледно</p></details>',
        "target-size: ": tiny * 2,
        "too wide for 320 px": '<details><summary>Ещё</summary><p style="width: 330px">Широко</p></details>',
        "too wide for a desktop at 200%": '<p style="width: 650px">Широко</p>',
    }
    with inspector(gallery.assets) as faults_of:
        assert faults_of(gallery.exhibits[0]) == []
        for fault, markup in planted.items():
            spoilt = Exhibit("spoilt", sound.replace("</main>", f"{markup}</main>"), is_novel=True)
            assert fault in "\n".join(faults_of(spoilt))
