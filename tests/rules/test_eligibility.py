"""A contract outside its rule book's limits gets a warning, and one on the limit gets none."""

import pytest

from policies.rules import engine
from policies.rules.market import Market
from tests.rules.contracts import SINGLE, YEARLY, policy_of, premium, series

INVESTMENT = SINGLE | {"programme": "investment-1"}
PENSION = YEARLY | {"programme": "pension"}
SMALL = SINGLE | {"programme": "unified-investment", "terms": {"small_contract": True}}
SMALL_YEARLY = YEARLY | {"programme": "unified-investment", "terms": {"small_contract": True}}
DOLLAR_AT_80 = Market(rates=series(USD={"2023-05-25": "80"}))
AGED_40 = {"born": "1983-01-01"}


@pytest.mark.parametrize(
    ("base", "changes", "words"),
    [
        (YEARLY, {"insured": {"born": "2022-06-02"}}, None),
        (YEARLY, {"insured": {"born": "2022-06-03"}}, "не меньше 1"),
        (YEARLY, {"insured": {"born": "2005-06-03"}, "ends": "2031-06-03"}, "не больше 25"),
        (YEARLY, {"insured": {"born": "2005-06-02"}, "ends": "2031-06-03"}, None),
        (PENSION, {"insured": {"born": "1942-01-01"}}, "не больше 80"),
        (PENSION, {"insured": {"born": "1942-01-01"}, "ends": None}, None),
        (INVESTMENT, {"ends": "2027-06-01"}, "по правилам: 5, 7"),
        (SINGLE, {"ends": "2026-05-31"}, "не меньше 3"),
        (SINGLE, {"ends": "2026-06-01"}, None),
        (YEARLY, {"programme": "with-profits"}, "ежегодно"),
        (YEARLY, {"currency": "USD"}, "договоры в USD"),
        (INVESTMENT, {"premium": premium("299999.99")}, "Премия меньше"),
        (INVESTMENT, {"premium": premium("300000.00")}, None),
        (INVESTMENT, {"programme": "investment-6", "market": DOLLAR_AT_80}, "1\u00a0200\u00a0000,00"),
        (INVESTMENT, {"programme": "investment-6"}, None),
        (SMALL, {"cover": {"survival": "1000000.00"}}, "обязательны риски"),
        (SMALL, {"cover": {"survival": "999999.99", "death": "1000000.00"}}, "по дожитию меньше"),
        (SMALL, {"holder": AGED_40, "cover": {"survival": "1000000.00", "death": "3800000.00"}}, None),
        (SMALL_YEARLY, {"holder": AGED_40, "cover": {"survival": "500000", "death": "529999.99"}}, "смерти"),
        (SMALL_YEARLY, {"holder": AGED_40, "cover": {"survival": "500000", "death": "530000.00"}}, None),
        (SMALL_YEARLY, {"holder": AGED_40, "cover": {"survival": "1", "death": "1"}, "ends": "2030-06-01"}, None),
        (YEARLY, {"income": [{"assets": ["A"]}]}, "нет инвестиционного дохода"),
        (YEARLY, {"pension": {"frequency": "monthly"}}, "нет пенсии"),
        (SINGLE, {"income": [{"formula": "shares"}]}, "нет формулы"),
    ],
)  # fmt: skip
def test_a_limit_is_tested_at_its_edge(base, changes, words):
    warnings = engine.eligibility_warnings(policy_of(base, **changes))
    assert [words in one.label for one in warnings] == ([True] if words else [])


def test_a_lifelong_strategy_without_dates_is_named():
    warnings = engine.eligibility_warnings(policy_of(SINGLE, ends=None, income=[{"assets": ["A"]}]))
    assert [one.clause for one in warnings] == ["п. 5.4", "договор"]
    assert "нет дат наблюдения" in warnings[1].label
