"""Which value the engine gets for a day, and when it must wait."""

from datetime import timedelta
from decimal import Decimal
from functools import partial

import pytest

from policies.market.models import StoredSeries
from policies.market.selectors import market_of
from policies.rules.exchange import official_rate
from policies.rules.income.prices import price
from policies.rules.tally import NotKnown
from portal.accounts.roles import Role
from tests.market import files
from tests.market.files import day
from tests.rules.contracts import SINGLE, policy_of
from tests.support.cast import hire
from tests.support.journeys import act


@pytest.fixture
def run(db, clock, tmp_path):
    clock("2026-12-25")
    return partial(files.imported, tmp_path)


def seen(ask, name, *days):
    history = policy_of(SINGLE, market=market_of([name])).history(day("2026-12-25"))

    def one(on):
        try:
            return ask(history, name, day(on))
        except NotKnown:
            return None

    return [one(on) for on in days]


def prices(run, **by_day):
    run("import_prices", "Дата;Актив;Цена\n" + "\n".join(f"{on};A;{value}" for on, value in by_day.items()))


def test_saturdays_rate_holds_through_monday_and_no_longer(run):
    run("import_rates", files.daily_rates("05.04.2025", USD=(1, "84,0")))
    assert seen(official_rate, "USD", "2025-04-04", "2025-04-06", "2025-04-07", "2025-04-08") == [
        None,
        84,
        84,
        None,
    ]


def test_the_years_last_rate_holds_through_the_first_working_day(run):
    run("import_rates", files.daily_rates("31.12.2025", USD=(1, "78,0")))
    assert seen(official_rate, "USD", "2026-01-05", "2026-01-12", "2026-01-13") == [78, 78, None]


def test_a_rate_does_not_stand_in_for_days_that_were_never_loaded(run):
    run("import_rates", files.daily_rates("01.04.2025", USD=(1, "85,0")))
    run("import_rates", files.daily_rates("10.04.2025", USD=(1, "86,0")))
    assert seen(official_rate, "USD", "2025-04-01", "2025-04-02", "2025-04-09", "2025-04-10") == [
        85,
        None,
        None,
        86,
    ]
    run("import_rates", files.dynamic_rates(("01.04.2025", 1, "85,0"), ("10.04.2025", 1, "86,0")))
    assert seen(official_rate, "USD", "2025-04-09") == [85]


def test_fridays_price_holds_over_the_weekend_and_no_longer(run):
    prices(run, **{"2025-04-04": 10})
    assert seen(price, "A", "2025-04-06", "2025-04-07") == [10, None]


def test_a_price_holds_over_new_year_only_once_the_next_one_is_in(run):
    prices(run, **{"2025-12-30": 10})
    assert seen(price, "A", "2025-12-30", "2026-01-02", "2026-01-05") == [10, None, None]
    prices(run, **{"2026-01-05": 11})
    assert seen(price, "A", "2026-01-02", "2026-01-05", "2026-01-06") == [10, 11, None]


def test_a_table_may_skip_an_exchanges_holiday_but_a_weekly_one_is_not_daily(run):
    prices(run, **{"2025-07-03": 10, "2025-07-07": 11, "2025-07-14": 12})
    assert seen(price, "A", "2025-07-04", "2025-07-08") == [10, None]


def test_staff_confirm_a_halt_and_a_removed_price_is_unknown_again(run):
    prices(run, **{"2025-04-01": 10, "2025-04-02": 11, "2025-04-03": 12})
    treasurer, series = hire("treasurer", Role.FINANCE), StoredSeries.objects.get()
    act(treasurer, series, "no-trading", first="04.04.2025", last="30.04.2025", reason="Торги остановлены")
    assert seen(price, "A", "2025-04-30", "2025-05-05") == [12, None]
    act(treasurer, series, "remove", first="02.04.2025", last="02.04.2025", reason="Чужая цена")
    assert seen(price, "A", "2025-04-01", "2025-04-02", "2025-04-03") == [10, None, 12]


def test_years_of_daily_prices_are_one_query_and_are_parsed_once(run, django_assert_num_queries):
    prices(run, **{str(day("2021-01-01") + timedelta(days=n)): n + 1 for n in range(1500)})
    with django_assert_num_queries(1):
        series = market_of(["A", "USD"]).prices["A"]
    assert series.latest(day("2021-01-10"))[1] == Decimal(10)
    assert market_of(["A"]).prices["A"] is series
