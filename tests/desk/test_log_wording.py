import ast
import re
from pathlib import Path

import pytest
from django.utils import timezone

from demo.seeding import cast_seed
from policies.applications.models import Stage
from policies.rules.values import State
from portal.accounts.roles import Role
from portal.audit.details import details_in_words
from portal.audit.models import Entry
from portal.audit.wording import ACTIONS, DETAILS
from portal.core.admin_pages import admin_url
from tests.crawl.reading import Page
from tests.support.cast import hire
from tests.support.journeys import act, leave, text_of

pytestmark = pytest.mark.embedded_only

ROOT = Path(__file__).parents[2]
FILES = [file for package in ("portal", "policies", "claims") for file in (ROOT / package).rglob("*.py")]


def test_every_action_that_the_code_names_has_russian_words():
    source = "".join(file.read_text(encoding="utf-8") for file in FILES)
    named = set(re.findall(r'(?:audit_record|\.audit)\(\s*"([\w.]+)"', source))
    named |= {f"application.{step}" for step in re.findall(r'step_record\(\s*[\w.]+,\s*"(\w+)"', source)}
    assert len(named) > 100 and named - set(ACTIONS) == set()


def test_the_log_reads_as_words(anna, contract, clerk, chief):
    application = act(clerk, leave(anna, contract), "take")
    listed = text_of(chief.get("/admin/audit/entry/", {"action": "application.filed"})).partition(
        "result_list"
    )[2]
    assert f"Заявление, {application.pk}" in listed and anna.person.name in listed
    page = text_of(chief.get(admin_url(Entry.objects.get(action="application.taken"))))
    assert "Заявление взято в работу" in page and "Ответственный</th><td>clerk" in page
    assert "application.taken" not in page and "{" not in page and admin_url(application) in page


def test_every_detail_that_the_code_names_has_russian_words():
    sources = [file.read_text(encoding="utf-8") for file in FILES]
    calls = (node for source in sources if "audit" in source for node in ast.walk(ast.parse(source)))
    named = {
        keyword.arg
        for call in calls
        if isinstance(call, ast.Call) and ast.unparse(call.func).endswith(("audit_record", ".audit"))
        for keyword in call.keywords
    }
    assert len(named) > 50 and named - {None, "subject", "actor", "at"} - set(DETAILS) == set()


@pytest.mark.parametrize(
    ("details", "words"),
    [
        ({"was": "in_force", "state": "in_grace"}, [State.IN_FORCE.label, State.IN_GRACE.label]),
        ({"kind": "payment", "reference": "bank:1"}, ["Поступил взнос", "<code>bank:1</code>"]),
        ({"roles": ["claims", "finance"]}, ["Урегулирование убытков; Финансы"]),
        ({"factor": "sms", "scopes": ["payouts:write"]}, ["код из СМС", "Отмечать выплаты"]),
        ({"types": ["dropped.since"], "due_on": "2025-05-05"}, ["<code>dropped.since</code>", "05.05.2025"]),
        ({"after": {"title": "<b>Тема</b>"}}, ["заголовок: &lt;b&gt;Тема&lt;/b&gt;"]),
    ],
)
def test_codes_in_the_details_become_words(details, words):
    assert [value for _, value in details_in_words(details)] == words


def test_a_list_that_was_read_is_told_by_its_filters(clerk, chief):
    clerk.get("/admin/applications/application/", {"whose": "mine", "state__exact": "filed", "p": "1"})
    page = text_of(chief.get(admin_url(Entry.objects.get(action="staff.listed"))))
    assert f"состояние: {Stage.FILED.label}" in page and "страница: 1" in page
    assert not any(code in page for code in ("whose", "mine", "filed", "applications.application"))


def test_no_kind_of_entry_in_the_demos_history_shows_a_code(db, clock):
    cast_seed(now=timezone.now())
    auditor = hire("reader", Role.AUDITOR)
    one_of_each = {entry.action: entry for entry in Entry.objects.order_by("pk")}
    pages = [auditor.get(admin_url(entry)).text for entry in one_of_each.values()]
    # The reader's own login heads each page.
    faults = {fault for html in pages for fault in Page("/", html.replace("reader", "")).faults()}
    assert len(pages) > 20 and faults == set()
