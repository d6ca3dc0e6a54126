from decimal import Decimal

import pytest
from django.urls import reverse

from policies.market.models import CalendarYear, StoredSeries
from policies.market.selectors import key_rates, market_of
from portal.accounts.roles import Role
from portal.audit.models import Entry
from portal.core.admin_pages import admin_url
from tests.market import files
from tests.market.files import day
from tests.support.cast import hire
from tests.support.journeys import scan, text_of


def send(staff, name, model="storedseries", /, **fields):
    return staff.post(reverse(f"admin:market_{model}_list_action", args=[name]), fields, follow=True)


def test_only_finance_loads_rates_and_the_log_says_who(clerk):
    content = files.daily_rates("01.04.2025", USD=(1, "85,1234"))
    support = hire("support", Role.SUPPORT)
    assert send(support, "rates", file=scan("курсы.xml", content)).status_code == 403
    assert "Добавлено: 1" in text_of(send(clerk, "rates", file=scan("курсы.xml", content)))
    assert Entry.objects.get(action="market.series_updated").actor_id == clerk.user.pk
    assert "85,1234" in text_of(support.get(admin_url(StoredSeries.objects.get())))


def test_every_bad_row_of_an_upload_is_shown_as_text(clerk):
    table = "Дата;Цена\n01.04.2025;<b>\n02.04.2025;5\n31.04.2025;5".encode()
    page = text_of(send(clerk, "prices", file=scan("цены.csv", table), asset="A", close="CLOSE"))
    assert "Строка 2: столбец «Цена»: «&lt;b&gt;»" in page and "Строка 4" in page
    assert not StoredSeries.objects.exists()


@pytest.mark.parametrize(("on", "is_taken"), [("29.04.2025", True), ("30.04.2025", False)])
def test_a_rate_is_typed_in_up_to_tomorrows(clerk, on, is_taken):
    send(clerk, "value", kind="rates", name="usd", day=on, value="82.125", source="Сайт банка")
    rates = market_of(["USD"]).rates
    assert [one.latest(day("2025-04-29"))[1] for one in rates.values()] == [Decimal("82.125")] * is_taken


def test_staff_add_a_change_of_the_key_rate(clerk, clock):
    clock("2026-12-25")
    page = text_of(send(clerk, "key-rate", since="21.12.2026", percent="13,5 %", known_through="25.12.2026"))
    assert "13,50 % с 21.12.2026; известна по 25.12.2026" in page
    assert key_rates().changes.latest(day("2026-12-20"))[1] == Decimal("0.14")


def test_staff_load_a_calendar_and_see_its_transfers(clerk):
    send(clerk, "load", "calendaryear", file=scan("2028.xml", files.calendar_file(2028, 'd="02.19" t="3"')))
    assert "19.02" in text_of(clerk.get(admin_url(CalendarYear.objects.get())))
