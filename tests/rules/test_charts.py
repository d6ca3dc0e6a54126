"""Each asset against its barrier, and the prices that a contract needs."""

import pytest

from policies.rules import engine
from policies.rules.market import Market
from tests.rules.contracts import SCALED, UNIFIED, day, event, policy_of, premium, series, told

PRICES = series(
    A={"2023-06-02": "30", "2024-05-31": "20", "2025-06-02": "33", "2026-06-02": "27"},
    B={"2025-06-02": "5", "2025-12-01": "6"},
)
COUPONS = SCALED | {"income": [{"assets": ["A"], "coupon": "0.05"}]}
GROWTH = {"assets": ["A"], "participation": "1", "dates": ["2024-06-03", "2025-06-02", "2026-06-02"]}
LEVEL = "asset start_price price ratio"


def chart(base, *events, on, market=None, **changes):
    (found,) = engine.strategy_charts(
        policy_of(base, *events, market=market or Market(PRICES), **changes), day(on)
    )
    return found


def test_coupons_show_their_barriers_levels_and_amounts():
    found = chart(COUPONS, on="2026-07-01")
    assert told(found.observations, "date state barrier amount") == [
        "2024-06-02 made_up 1 0",
        "2025-06-02 paid 1 100000",
        "2026-06-02 missed 1 0",
        "2027-06-02 upcoming 0.95 -",
        "2028-06-01 upcoming 0.85 -",
    ]
    assert told(found.observations[0].levels, LEVEL) == ["A 30 20 0.666667"]
    assert (told(found.current, LEVEL), found.remembered) == (["A 30 27 0.9"], 1)


def test_after_an_early_end_the_dates_are_stopped_and_nothing_is_remembered():
    found = chart(COUPONS, event("2024-07-01", "withdrawal"), on="2025-07-01")
    assert (told(found.observations, "state barrier")[:2], found.remembered) == (["missed 1", "stopped 1"], 0)


def test_growth_is_never_made_up_and_its_floor_is_the_barrier():
    found = chart(UNIFIED, income=[GROWTH | {"floor": "1.05"}], on="2025-07-01")
    assert told(found.observations, "state barrier") == ["missed 1.05", "paid 1.05", "upcoming 1.05"]


def test_a_lagging_feed_leaves_an_observation_unknown_but_shows_the_latest_price():
    lagging = Market(series(A={"2023-06-02": "30", "2024-05-30": "33"}), live=True)
    found = chart(COUPONS, on="2024-06-10", market=lagging)
    assert told(found.observations[0], "state barrier") == "unknown 1"
    assert (told(found.observations[0].levels, LEVEL), told(found.current, LEVEL)) == (
        ["A 30 - -"],
        ["A 30 33 1.1"],
    )


def test_missing_barriers_and_prices_leave_gaps():
    found = chart(UNIFIED, income=[GROWTH | {"formula": "memory_coupon", "assets": ["C"]}], on="2024-01-10")
    assert (found.observations[0].barrier, told(found.current, LEVEL)) == (None, ["C - - -"])


@pytest.mark.parametrize(("on", "expected"), [("2025-06-02", "A 30 33 1.1"), ("2025-12-01", "B 5 6 1.2")])
def test_after_a_switch_the_new_asset_is_measured_from_its_day(on, expected):
    switch = event("2025-06-02", "asset_switch", asset="B", participation="1")
    large = {
        "premium": premium("1500000.00"),
        "events": [event("2023-06-02", "payment", amount="1500000.00")],
    }
    found = chart(UNIFIED | large, switch, income=[GROWTH], terms={"switch": True}, on=on)
    assert told(found.current, LEVEL) == [expected]


def test_the_feed_is_asked_for_every_asset_and_currency_that_the_contract_has_had():
    events = [
        event("2024-01-10", "asset_switch", asset="B", participation="1"),
        event(
            "2024-01-10", "corporate_action", asset="A", factor="2", old_currency="CHF", new_currency="EUR"
        ),
        event("2024-01-10", "corporate_action", asset="A", factor="2"),
    ]
    policy = policy_of(UNIFIED, *events, income=[GROWTH | {"fx": "CNY"}], currency="USD")
    needs = engine.market_needs(policy.record, policy.programme)
    assert (needs.assets, needs.currencies) == ({"A", "B"}, {"CHF", "CNY", "EUR", "USD"})


def test_missed_coupons_are_remembered_until_the_last_date():
    assert [chart(COUPONS, on=on).remembered for on in ("2028-05-31", "2028-06-01")] == [2, 0]


def test_a_bonds_last_date_is_unknown_while_its_principal_is():
    bond = {"formula": "coupon_bond", "assets": ["A"], "dates": ["2024-06-03"], "coupons": ["10.00"]}
    assert told(chart(UNIFIED, income=[bond], cover={}, on="2024-07-01").observations, "state") == ["unknown"]


def test_growth_on_a_single_premium_cites_its_own_clause():
    assert chart(UNIFIED, income=[{"assets": ["A"]}], on="2024-01-10").clause == "п. 13.10.5"
