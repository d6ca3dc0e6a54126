from decimal import Decimal
from functools import partial

import pytest
from django.core.management import CommandError, call_command

from policies.market.models import CalendarYear, StoredSeries
from policies.market.selectors import key_rates, market_of, working_calendar
from portal.audit.models import Details
from tests.market import files
from tests.market.files import day


@pytest.fixture
def run(db, clock, tmp_path):
    clock("2026-12-25")
    return partial(files.imported, tmp_path)


def test_a_daily_reply_gives_roubles_for_one_unit(run):
    content = files.daily_rates("01.04.2025", USD=(1, "85,1234"), JPY=(100, "57,1000"), VND=(10000, "0,0033"))
    expected = [("USD", "85.1234"), ("JPY", "0.5710"), ("VND", "0.00000033")]
    rates = [{"currency": code, "date": "2025-04-01", "rate": rate} for code, rate in expected]
    assert run("import_rates", content, "--dry-run")["rates"] == rates
    assert not StoredSeries.objects.exists() and not Details.objects.exists()
    assert run("import_rates", content)["added"] == 3
    assert run("import_rates", content.decode("cp1251").encode("utf-8-sig"))["unchanged"] == 3


def test_each_record_of_a_period_has_its_own_nominal(run):
    content = files.dynamic_rates(
        ("01.04.2025", 10, "96,5000"), ("02.04.2025", 1, "10,1000"), bank_id="R01375"
    )
    run("import_rates", content)
    assert market_of(["CNY"]).rates["CNY"].values == {
        day("2025-04-01"): Decimal("9.65"),
        day("2025-04-02"): Decimal("10.1"),
    }


def test_a_correction_keeps_the_old_value_in_the_audit_log(run):
    run("import_rates", files.daily_rates("01.04.2025", USD=(1, "58,1")))
    assert run("import_rates", files.daily_rates("01.04.2025", USD=(1, "85,1")))["corrected"] == 1
    assert '"58.1", "85.1"' in Details.objects.latest("pk").text


@pytest.mark.parametrize(
    ("command", "content", "cause"),
    [
        ("import_rates", files.BANK_ERROR, "Error in parameters"),
        ("import_rates", files.daily_rates("01.04.2025", USD=(1, "85,1"))[:-20], "оборван"),
        (
            "import_rates",
            files.daily_rates("01.04.2025", USD=(1, "85,1"), EUR=(0, "90,1")),
            r"Запись 2 \(EUR\)",
        ),
        ("import_rates", files.dynamic_rates(("01.04.2025", 1, "5,0"), bank_id="R09999"), "R09999"),
        ("import_rates", '<!DOCTYPE a [<!ENTITY b "c">]><ValCurs>&b;</ValCurs>', "сущностей"),
        ("import_rates", files.calendar_file(2028), "нужен ValCurs"),
        (
            "import_prices",
            "Дата;Актив;Цена\n01.04.2025;A;5\n02.04.2025;A;1,234",
            "Строка 3: столбец «Цена».*неясно",
        ),
        ("import_prices", "Дата;Актив;Цена\n01.04.2025;A;5\n01.04.2025;A;6", "Строка 3.*другое значение"),
        ("import_prices", "Дата;Актив;Цена\n01.04.2027;A;5", "не наступил"),
        ("import_prices", "Дата;Актив;Цена\n01.04.2025;A;0", "больше нуля"),
        ("import_prices", "Дата;Актив;Максимум;Минимум\n01.04.2025;A;5;6", "больше максимума"),
        ("import_prices", "Дата;Актив;Цена\n01.04.2025;MOEX;5\n02.04.2025;МОЕХ;6", "алфавитом"),
        ("import_prices", "Дата;Цена\n01.04.2025;5", "нет столбца «Актив»"),
        ("import_prices", files.history_page(), "ни одной цены"),
        ("import_prices", files.history_page(("2025-04-01", 5))[:-9], "оборван"),
        ("import_key_rate", "Дата;Ставка\n21.12.2026;0,135", "Строка 2.*проценты"),
        ("import_key_rate", "<Envelope><faultstring>Server was unable</faultstring></Envelope>", "unable"),
        ("import_calendar", files.calendar_file(2028, 'd="31.12" t="1"'), "31.12"),
        ("import_calendar", '<calendar year="2028"><days/></calendar>', "Рабочих дней вышло 260"),
    ],
)
@pytest.mark.embedded_only
def test_a_bad_file_is_refused_whole_with_its_cause(run, command, content, cause):
    with pytest.raises(CommandError, match=cause):
        run(command, content)
    assert not StoredSeries.objects.exists() and not CalendarYear.objects.exists()


def test_a_price_table_fills_each_of_its_series(run):
    table = "Дата;Тикер;Закрытие;Макс.;Мин.;Дивиденд\n01.04.2025;A;1,234;1,3;1,2;0\n02.04.2025;A;-;;;0,05\n"
    run("import_prices", table.encode("cp1251"))
    market, first = market_of(["A"]), day("2025-04-01")
    assert [one["A"].values for one in (market.prices, market.highs, market.lows, market.dividends)] == [
        {first: Decimal("1.234")},
        {first: Decimal("1.3")},
        {first: Decimal("1.2")},
        {day("2025-04-02"): Decimal("0.05")},
    ]


def test_the_exchanges_pages_load_together_under_the_contracts_name_and_close(run, tmp_path):
    (tmp_path / "1.json").write_bytes(files.history_page(("2025-04-01", 10.1), ("2025-04-02", None)))
    (tmp_path / "2.json").write_bytes(files.history_page(("2025-04-03", 12)))
    call_command(
        "import_prices", tmp_path / "2.json", tmp_path / "1.json", asset="Акция", close="LEGALCLOSEPRICE"
    )
    prices = market_of(["Акция"]).prices["Акция"]
    assert [prices.latest(day(f"2025-04-0{number}"))[1] for number in (1, 2, 3)] == [Decimal("11.1")] * 2 + [
        13
    ]


def test_the_key_rate_ships_with_its_history(db):
    rates = key_rates()
    assert rates.changes.latest(day("2022-03-01")) == (day("2022-02-28"), Decimal("0.20"))
    assert rates.known_through == day("2026-11-10")


def test_the_banks_daily_rows_become_changes(run):
    run(
        "import_key_rate",
        files.key_rate_reply(("2026-11-13", "13.50"), ("2026-11-12", "13.50"), ("2026-11-11", "14.00")),
    )
    rates = key_rates()
    assert rates.changes.days[-2:] == [day("2026-07-27"), day("2026-11-12")]
    assert (rates.changes.latest(day("2026-11-13"))[1], rates.known_through) == (
        Decimal("0.135"),
        day("2026-11-13"),
    )


def test_the_key_rate_is_not_known_across_a_gap_until_someone_says_so(run):
    table = "Дата;Ставка, %\n21.12.2026;13,5%"
    assert run("import_key_rate", table)["known_through"] == "2026-11-10"
    assert run("import_key_rate", table, "--known-through", "2026-12-24")["known_through"] == "2026-12-24"
    with pytest.raises(CommandError, match="наперёд"):
        run("import_key_rate", table, "--known-through", "2026-12-26")


def test_a_calendar_moves_days_off_but_presidential_days_stay_as_they_were(run):
    more = ['d="02.19" t="2"', 'd="02.24" t="1" f="02.19"', 'd="04.07" t="1" h="9"', 'd="04.08" t="1" h="9"']
    run("import_calendar", files.calendar_file(2028, *more))
    calendar = working_calendar()
    working = [calendar.is_working(day(f"2028-{one}")) for one in ("02-19", "02-24", "04-07", "04-08")]
    assert working == [True, False, True, False]
    assert not calendar.is_provisional(day("2028-06-01")) and calendar.is_provisional(day("2029-06-01"))
