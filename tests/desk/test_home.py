"""The home page, its menu and its charts."""

import re
from datetime import date
from html import unescape

import pytest
from django.contrib import admin

from policies.desk import charts
from policies.desk.menu import OTHERS, menu_of
from policies.market.selectors import working_calendar
from portal.accounts.roles import Role
from portal.deadlines.services import Duty, deadlines_set, task_raise
from tests.support.cast import hire
from tests.support.journeys import act, leave, text_of


def tiles(staff):
    found = re.findall(
        r'class="tile[^"]*" href="([^"]+)"><strong>(\d+)</strong> ([^<]+)', staff.get("/admin/").text
    )
    return {label: (int(count), unescape(url)) for url, count, label in found}


def counts(staff):
    return {label: count for label, (count, _) in tiles(staff).items() if count}


def bars(chart):
    return {bar.label: bar.value for bar in chart.bars if bar.value != "0"}


@pytest.mark.embedded_only
def test_each_role_is_shown_its_own_work_and_each_count_is_that_of_its_list(anna, contract, clock):
    application, now = leave(anna, contract), clock("2025-05-16")
    task_raise(key="one", subject=contract, title="Сверить", details="", role=Role.FINANCE, now=now)
    contracts, claims, finance, auditor = (
        hire(role.value, role) for role in (Role.CONTRACTS, Role.CLAIMS, Role.FINANCE, Role.AUDITOR)
    )
    untaken = {"Срок сегодня": 1, "Заявления, которые никто не взял": 1}
    assert counts(contracts) == untaken
    assert counts(claims) == {} and "Неразобранные поступления" not in tiles(claims)
    assert counts(finance) == {"Открытые задачи": 1} and "Неразобранные поступления" in tiles(finance)
    assert counts(auditor) == untaken | {"Открытые задачи": 1}
    act(contracts, application, "take")
    clock("2025-05-17")
    assert counts(contracts) == {"Пропущенные сроки": 1, "Мои заявления": 1}
    for label, (count, url) in tiles(auditor).items():
        assert len(auditor.get(url).context["cl"].result_list) == count, label


@pytest.mark.embedded_only
def test_on_the_eve_of_the_holidays_the_first_days_after_them_are_soon(contract, clerk, clock):
    days = [date(2026, 1, 12), date(2026, 1, 14), date(2026, 1, 15)]
    duties = [Duty(str(day), "Ответить", day, role=Role.CLAIMS) for day in days]
    deadlines_set(contract.holder, duties, calendar=working_calendar(), now=clock("2025-12-30"))
    count, url = tiles(clerk)["Ближайшие 3 рабочих дня"]
    assert count == clerk.get(url).text.count("· скоро") == 2


@pytest.mark.embedded_only
def test_the_menu_has_a_place_for_every_list_and_shows_only_those_that_open(db, clock, rf):
    request = rf.get("/admin/")
    request.user = hire("everything", *Role).user
    menu = menu_of(admin.site.get_app_list(request))
    assert OTHERS not in [group.title for group in menu]
    assert sum(len(group.links) for group in menu) == len(admin.site._registry)
    page = hire("support", Role.SUPPORT).get("/admin/").text
    assert "/admin/care/question/" in page and "/admin/audit/entry/" not in page


def test_charts_count_what_was_filed_and_decided_in_the_period(anna, contract, clerk, clock):
    application = leave(anna, contract)
    clock("2025-05-05 12:01")
    act(clerk, application, "refuse", reason="Не тот договор")
    by_kind, waits, _ = charts.charts(days=8, today=date(2025, 5, 5))
    assert (list(bars(by_kind).values()), bars(waits)) == (["1"], {"От 7 до 14 дней": "1"})
    assert charts.charts(days=7, today=date(2025, 5, 5))[0].bars == []
    page = text_of(clerk.get("/admin/?days=nonsense"))
    assert '<rect y="20" width="100%"' in page and "<td>От 7 до 14 дней</td><td>1</td>" in page


def test_a_deadline_is_met_until_midnight_in_moscow_and_a_moved_one_counts_once(contract, clock):
    def owe(moment, **days):
        duties = [Duty(key, key, date(2025, 5, day), role=Role.CLAIMS) for key, day in days.items()]
        deadlines_set(contract, duties, calendar=working_calendar(), now=clock(moment))

    owe("2025-05-01", met=5, late=5, moved=5, open=6, ahead=7)
    owe("2025-05-02", met=5, late=5, moved=6, open=6, ahead=7)
    owe("2025-05-05 23:59", late=5, open=6, ahead=7)
    owe("2025-05-06 00:01", open=6, ahead=7)
    assert bars(charts.charts(days=7, today=date(2025, 5, 7))[2]) == {Role.CLAIMS.label: "2 из 4"}


def test_the_queue_offers_no_state_that_it_never_shows(anna, contract, clerk):
    leave(anna, contract)
    page = clerk.get("/admin/applications/application/").text
    assert "state__exact=filed" in page and "state__exact=draft" not in page and contract.number in page
