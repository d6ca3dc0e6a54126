"""Investment income at its edges, and what joins a payout. The expected values are model-computed."""

import pytest

from policies.rules import engine
from policies.rules.income.accruals import IN_TURN
from policies.rules.income.payable import add_bonus
from policies.rules.income.strategy import plans
from policies.rules.market import Market
from policies.rules.pensions.savings import savings_balance
from policies.rules.questions import ClaimFacts
from policies.rules.tally import Tally
from tests.rules.contracts import (
    SCALED,
    SINGLE,
    UNIFIED,
    YEARLY,
    day,
    event,
    flagged,
    paid,
    policy_of,
    premium,
    series,
    told,
)

# A rises by a tenth each year; B by a half in 2025.
MARKET = Market(
    prices=series(
        A={"2023-06-02": "100", "2023-12-01": "110", "2024-12-01": "120", "2025-12-01": "130"},
        B={"2023-06-02": "40", "2025-01-01": "60"},
        LATE={"2024-12-01": "1"},
        NIL={"2023-06-02": "0"},
        PENNY={"2023-06-02": "0.5", "2023-12-01": "0.6"},
    ),
    highs=series(A={"2023-06-02": "100"}, C={"2023-06-02": "100"}),
    lows=series(A={"2023-06-02": "0.9"}, B={"2023-06-02": "1"}, C={"2023-06-02": "50"}),
    dividends=series(
        A={"2023-06-05": "1", "2023-06-06": "2", "2024-06-03": "4", "2024-06-04": "8"},
        B={"2023-12-01": "16", "2024-03-01": "32"},
    ),
    rates=series(
        USD={"2023-06-02": "80"},
        EUR={"2023-06-02": "100"},
        CHF={"2023-06-02": "0"},
        CNY={"2023-06-02": "10", "2024-01-01": "12"},
        JPY={"2023-06-02": "0.5", "2024-06-01": "0", "2025-01-01": "0.5"},
    ),
)
YEARS = ["2024-06-03", "2025-06-02", "2026-06-02"]
LARGE = UNIFIED | {
    "premium": premium("2000000.00"),
    "events": [paid("2000000.00", "2023-05-25")],
    "terms": {"switch": True, "lock_in": True},
}
PROTECTED = UNIFIED | {"cover": {"survival": "100000.00", "death": "1.00"}}
AUTOCALL = SCALED | {"programme": "investment-6.5", "surrender_values": SINGLE["surrender_values"]}
ANNUITIES = {"survival_dates": [{"date": on, "amount": "5.00"} for on in YEARS]}
DEFAULT = event("2024-06-03", "issuer_default")


def growth(**terms):
    return {"income": [{"assets": ["A"], "participation": "1", "dates": YEARS[:1]} | terms]}


def coupons(**terms):
    return {
        "income": [
            {"formula": "memory_coupon", "assets": ["A"], "coupon": "0.01", "dates": YEARS, "barriers": ["1"]}
            | terms
        ]
    }


def note(**terms):
    return coupons(**{"formula": "autocall_note", "barriers": ["2"], "redemption_level": "1.5"} | terms)


def shares(**terms):
    return growth(formula="shares", fund="1000.00", cost_factor="0.5", **terms)


def bond(formula="bond", **terms):
    usual = {
        "units": "1000",
        "par": "1000.00",
        "coupons": ["10.00", "20.00"],
        "fund_share": "0.25",
        "dates": YEARS[:2],
    }
    return growth(formula=formula, **usual | terms)


def action(on, **fields):
    return event(on, "corporate_action", asset="A", **fields)


def override(amount, observed=None):
    return event("2024-07-01", "income_override", amount=amount, reason="Решение", observed=observed)


def benefit(on, risk, event_date=None):
    return event(on, "benefit", risk=risk, amount="5.00", event_date=event_date)


SWITCH = event("2024-01-10", "asset_switch", asset="B", participation="0.1")


@pytest.mark.parametrize(
    ("base", "events", "expected"),
    [
        (UNIFIED | growth(assets=["PENNY"]), [], "200000"),
        (UNIFIED | growth(assets=["NIL"]), [], "-"),
        (UNIFIED | growth(assets=[]), [], "-"),
        (UNIFIED | growth(assets=["A", "B"]), [], "50000"),
        (UNIFIED | growth(weights=["0.5", "0.5"]), [], "-"),
        (UNIFIED | growth(weights=["1.02"]), [], "102000"),
        (UNIFIED | growth(weights=["1.021"]), [], "-"),
        (UNIFIED | growth(participation="1000000000000"), [], "-"),
        (UNIFIED | growth(fx="CHF"), [], "-"),
        (UNIFIED | growth(fx="JPY", dates=YEARS[:2]), [], "- 200000"),
        (UNIFIED | growth(cap="1.05"), [], "50000"),
        (UNIFIED | growth(dates=[], frequency="yearly") | {"ends": "2025-06-02"}, [], "100000 200000"),
        (UNIFIED | growth(dates=[], frequency="single") | {"ends": "2025-06-02"}, [], "200000"),
        (UNIFIED | growth(dates=YEARS), [event("2025-06-02", "withdrawal")], "100000 200000 0"),
        (UNIFIED | growth(dates=["2023-05-26"], floor="0"), [event("2023-06-05", "withdrawal")], "0"),
        (UNIFIED | growth(dates=YEARS, average=True), [event("2024-07-01", "death")], "200000"),
        (UNIFIED | growth(dates=YEARS, average=True), [event("2024-07-01", "death", covered=False)], "0"),
        (UNIFIED | growth(dates=YEARS[:2]), [override("7.00", YEARS[1])], "100000 7"),
        (UNIFIED | {"income": growth()["income"] * 3}, [override("7.00", YEARS[0])], "7"),
        (UNIFIED | growth(assets=["LATE"]), [override("7.00", YEARS[0])], "7"),
        # Splits, conversions and withdrawals.
        (UNIFIED | growth(), [action("2023-06-02", factor="2")], "100000"),
        (UNIFIED | growth(), [action("2024-06-03", factor="2")], "1200000"),
        (UNIFIED | growth(), [event("2024-01-01", "corporate_action", asset="Z"), action("2024-01-02", factor="2"),
         action("2024-01-03", factor="3")], "5600000"),
        (UNIFIED | growth(), [action("2024-01-10", old_currency="USD", new_currency="EUR")], "375000"),
        (UNIFIED | growth(dates=YEARS[:2]), [action("2024-07-01", withdrawn=True)], "100000 100000"),
        # A switch keeps the earlier gain, and a lock-in the later one.
        (LARGE | growth(dates=YEARS[1:2]), [SWITCH], "300000"),
        (LARGE | growth(dates=["2024-01-10", "2024-06-03", "2025-06-02"]), [SWITCH], "200000 200000 300000"),
        (LARGE | growth(dates=["2024-01-09", "2025-06-02"]), [SWITCH | {"date": "2024-12-02"}], "200000 500000"),
        (LARGE | growth(dates=YEARS[2:]), [SWITCH, event("2025-02-03", "lock_in")], "300000"),
        (LARGE | growth(assets=["LATE"]), [event("2024-02-01", "lock_in")], "-"),
        # Coupons.
        (UNIFIED | coupons(barriers=["1", "1"]), [], "- - -"),
        (UNIFIED | coupons(barriers=["1.2", "1.2", "1.4"], participation="0.5"), [], "0 10000 0"),
        (UNIFIED | coupons(assets=["LATE"]), [], "- - -"),
        (UNIFIED | coupons(barriers=None), [], "- - -"),
        (UNIFIED | coupons(autocall="1.2", autocall_bonus="0.001"), [], "10000 11000 0"),
        (UNIFIED | {"income": coupons(autocall="1.2")["income"] + coupons(autocall="1.1",
         autocall_bonus="0.001")["income"]}, [], "21000 0 0"),
        (UNIFIED | {"income": coupons(autocall_bonus="0.001")["income"] + coupons(autocall="1.1")["income"]}, [],
         "20000 0 0"),
        (UNIFIED | {"income": coupons()["income"] + coupons(autocall="1", assets=["LATE"],
         dates=["2025-01-10"])["income"]}, [], "10000 - - -"),
        (PROTECTED | note(barriers=["2", "1.2"]), [], "10000 910000 0"),
        (PROTECTED | note(dates=[*YEARS, "2026-06-03"], barriers=["2", "2"]), [], "- - - -"),
        (UNIFIED | note(redemption_level="1.3") | {"cover": {"survival": "2000000.00"}}, [], "10000 10000 10000"),
        # Funds, shares and bonds.
        (PROTECTED | growth(formula="managed_fund", fund="100000.00", dates=["2023-08-01"],
         returns={"2023-06": "0", "2023-07": "0", "2023-08": "0.31"}), [], "1000"),
        (PROTECTED | growth(formula="managed_fund", fund="100000.00"), [], "-"),
        (UNIFIED | shares(), [], "39"),
        (UNIFIED | shares(), [action("2024-01-10", becomes="B", factor="2")], "350"),
        (PROTECTED | bond(), [], "0 900020"),
        (PROTECTED | bond(coupons=["10.00"]), [], "0 -"),
        (PROTECTED | bond("coupon_bond"), [], "10 900020"),
        (PROTECTED | bond("coupon_bond"), [DEFAULT], "0 0"),
        (UNIFIED | shares(dates=["2024-01-10", "2024-06-03"]), [], "39"),
        # The investor's annex takes off what was paid before, kopecks and all.
        (UNIFIED | coupons(coupon="0.033333335", dates=YEARS[:2]), [], "33333.34 33333.34"),
        (SINGLE | {"programme": "investor-6.1"} | coupons(coupon="0.033333335", dates=YEARS[:2]), [],
         "33333.34 33333.33"),
        (UNIFIED | coupons(fx="CNY", dates=YEARS[:1]), [], "12000"),
        (UNIFIED | shares(assets=["C"]), [], "500"),
        (LARGE | growth(dates=["2024-01-10", "2024-06-03"]), [SWITCH | {"asset": "LATE"}], "200000 -"),
    ],
)  # fmt: skip
def test_the_accruals(base, events, expected):
    found = engine.income(policy_of(base, *events, market=MARKET), day("2026-07-01"))
    assert " ".join(told(found.accruals, "amount")) == expected
    assert [one.unknown is None for one in found.accruals] == [
        one.amount is not None for one in found.accruals
    ]
    for one, amount in ((found, found.total), *((one, one.amount) for one in found.accruals)):
        assert sum(step.amount for step in one.steps if step.counts) == (amount or 0)
    assert (found.total is None) == bool(found.unknown) == ("-" in expected)


@pytest.mark.parametrize(
    ("base", "events", "on", "expected"),
    [
        (UNIFIED | growth(dates=YEARS), [], "2024-06-03", "100000 0 2025-06-02"),
        (UNIFIED | growth(dates=YEARS), [event("2024-06-03", "withdrawal", requested="2025-06-02")], "2024-06-03",
         "100000 0 2025-06-02"),
        (UNIFIED | growth(dates=YEARS), [event("2024-06-03", "withdrawal")], "2024-06-03", "100000 0 -"),
        (UNIFIED | growth() | {"ends": None}, [], "2024-01-10", "0 0 2024-06-03"),
        (UNIFIED | growth(dates=["2028-07-03"]), [], "2024-01-10", "0 0 2028-07-03"),
        (UNIFIED | coupons(autocall="1"), [], "2024-06-03", "10000 0 -"),
        (UNIFIED | coupons(autocall="1", assets=["LATE"]), [], "2024-06-03", "- 0 2025-06-02"),
        (UNIFIED | {"payments_known_to": "none"}, [], "2024-01-10", "- 0 -"),
        (UNIFIED | growth() | {"payments_known_to": "none"}, [], "2024-01-10", "0 0 2024-06-03"),
        (UNIFIED, [], "2024-01-10", "0 0 -"),
        (YEARLY | {"payments_known_to": "none"}, [event("2024-01-01", "bonus", amount="9.00")], "2024-01-10", "0 9 -"),
    ],
)  # fmt: skip
def test_the_total_the_bonus_and_the_next_date(base, events, on, expected):
    assert (
        told(engine.income(policy_of(base, *events, market=MARKET), day(on)), "total bonus next_date")
        == expected
    )


def option(on):
    return event(on, "option_value", amount="7.00")


@pytest.mark.parametrize(
    ("base", "events", "on", "expected"),
    [
        (UNIFIED | growth(), [override("5.00"), override("6.00"), override("7.00")], "2024-07-01", 7),
        (UNIFIED | growth(), [override("6.00", YEARS[0]), override("7.00", YEARS[0]), override("8.00", YEARS[1])],
         "2024-07-01", 7),
        (UNIFIED | growth(dates=YEARS[1:2]), [override("7.00", "2024-07-01")], "2024-07-01", 100000),
        (UNIFIED | growth(), [DEFAULT], "2024-06-03", 0),
        (UNIFIED | growth(floor="0.5") | {"terms": {"cooling_off_days": 0}}, [], "2023-06-01", 0),
        (UNIFIED | growth(floor="0.5") | {"terms": {"cooling_off_days": 0}}, [], "2023-06-02", 500000),
        (SINGLE | growth(dates=YEARS), [], "2024-06-03", 100000),
        (SINGLE | growth(dates=YEARS), [benefit("2024-06-03", "annuity")], "2025-01-10", 0),
        (SCALED | {"surrender_values": SINGLE["surrender_values"]},
         [option("2024-01-09"), option("2024-01-10") | {"amount": "9.00"}], "2024-01-10", 7),
        (AUTOCALL | coupons(), [option("2024-06-01")], "2024-06-03", 7),
        (AUTOCALL | coupons(), [option("2024-06-03")], "2024-06-04", 280000),
        (AUTOCALL | coupons(), [option("2024-06-04")], "2024-06-05", 280007),
        (AUTOCALL | coupons(assets=["LATE"]), [], "2024-06-04", None),
        # A bond is sold seven working days later: here on 2 June 2023, 3 June 2024 and 2 June 2025.
        (PROTECTED | bond() | {"concluded": "2023-05-01", "events": [paid("1000000.00", "2023-05-01")],
         "terms": {"cooling_off_days": 0}}, [], "2023-05-24", 250000),
        (PROTECTED | bond(), [], "2024-05-23", 710010),
        (PROTECTED | bond(), [DEFAULT | {"date": "2024-01-10"}], "2024-05-23", 0),
        (PROTECTED | bond("coupon_bond"), [], "2024-05-23", 810000),
        (PROTECTED | bond("coupon_bond", units="500"), [], "2024-05-24", 405000),
        (PROTECTED | bond(), [], "2025-05-22", 900020),
        (PROTECTED | bond(), [DEFAULT], "2025-05-22", 0),
        (PROTECTED | bond(), [action("2023-06-02", factor="2")], "2024-05-23", 710010),
    ],
)  # fmt: skip
def test_what_a_surrender_brings_above_the_tables_720000(base, events, on, expected):
    amount = engine.exit_quote(policy_of(base, *events, market=MARKET), day(on)).amount
    assert (amount and amount - 720000) == expected


INVESTOR = SINGLE | ANNUITIES | coupons() | {"programme": "investor-6.1"}
NO_SUM = {"cover": {"survival": "1.00", "death": "1.00"}}


@pytest.mark.parametrize(
    ("base", "events", "outcome", "happened", "on", "expected"),
    [
        (SINGLE | ANNUITIES | growth(dates=YEARS), [], "survival", YEARS[1], "2026-07-01", "300005"),
        (SINGLE | ANNUITIES | growth(dates=YEARS), [benefit("2025-07-01", "annuity", YEARS[0])], "survival", YEARS[1],
         "2026-07-01", "200005"),
        (UNIFIED | ANNUITIES | growth(dates=YEARS), [], "survival", YEARS[2], "2026-07-01", "300005"),
        (UNIFIED | ANNUITIES | growth(), [], "survival", YEARS[0], "2026-07-01", "5"),
        (UNIFIED | ANNUITIES | NO_SUM | growth(dates=YEARS), [], "survival", "2028-06-01", "2028-07-01", "1"),
        (UNIFIED | NO_SUM | growth(dates=YEARS), [], "survival", "2028-06-01", "2028-07-01", "300001"),
        (UNIFIED | NO_SUM | growth(dates=["2028-06-05"]), [], "survival", "2028-06-01", "2028-06-04", "-"),
        (UNIFIED | NO_SUM | growth(dates=["2028-06-05"]), [], "survival", "2028-06-01", "2028-06-05", "300001"),
        (UNIFIED | ANNUITIES | growth(dates=["2028-06-01"]), [], "survival", YEARS[0], "2024-07-01", "5"),
        (SCALED | NO_SUM | coupons(dates=["2027-06-01", "2028-06-01"]), [], "survival", "2028-06-01", "2028-07-01",
         "10001"),
        (UNIFIED | NO_SUM | growth(dates=YEARS, average=True), [], "death", "2024-07-01", "2026-06-01", "1"),
        (UNIFIED | NO_SUM | growth(dates=YEARS, average=True), [], "death", "2024-07-01", "2026-06-02", "200001"),
        (UNIFIED | NO_SUM | growth(dates=YEARS[2:]), [], "death", "2024-07-01", "2025-01-10", "200001"),
        (UNIFIED | NO_SUM | growth(dates=YEARS[:2]), [], "survival", "2028-06-01", "2028-07-01", "200001"),
        (INVESTOR, [], "survival", YEARS[0], "2026-07-01", "10005"),
        (INVESTOR, [benefit("2024-07-01", "survival", YEARS[0])], "survival", YEARS[1], "2026-07-01", "10005"),
    ],
)  # fmt: skip
def test_what_a_claim_brings(base, events, outcome, happened, on, expected):
    facts = ClaimFacts(outcome=outcome, event_date=happened)
    assert (
        told(engine.claim_quote(policy_of(base, *events, market=MARKET), day(on), facts), "total") == expected
    )


def test_an_excluded_death_brings_the_growth_up_to_its_approval():
    facts = ClaimFacts(outcome="death", event_date="2024-07-01", cause="suicide")
    policy = policy_of(UNIFIED | growth(dates=YEARS[2:]), market=MARKET)
    assert engine.claim_quote(policy, day("2025-01-10"), facts).total == 720000 + 200000


@pytest.mark.parametrize(("amount", "waits"), [("1499999.99", True), ("1500000.00", False)])
def test_a_small_holding_of_shares_waits_three_months(amount, waits):
    policy = policy_of(
        UNIFIED | shares() | {"events": [paid(amount, "2023-05-25")]}, premium=premium(amount), market=MARKET
    )
    assert (
        day("2024-09-03") in [one.day for one in engine.exit_quote(policy, day("2024-06-03")).steps]
    ) == waits


def test_locked_growth_is_flagged_only_after_a_date_that_already_paid_it():
    policy = policy_of(
        LARGE | growth(dates=["2024-02-07", "2024-02-08", "2024-02-09"]),
        event("2024-02-01", "lock_in"),
        market=MARKET,
    )
    assert [len(flagged(one)) for one in engine.income(policy, day("2024-03-01")).accruals] == [0, 0, 1]


def test_with_a_live_feed_a_withdrawn_security_keeps_its_last_price():
    policy = policy_of(
        UNIFIED | growth(dates=["2026-06-02"]),
        action("2026-01-10", withdrawn=True),
        market=Market(MARKET.prices, live=True),
    )
    assert engine.income(policy, day("2026-07-01")).total == 300000


def test_a_bonds_last_date_moves_back_off_a_day_off():
    policy = policy_of(PROTECTED | bond(dates=["2024-06-02", "2025-06-01"]), market=MARKET)
    assert told(engine.income(policy, day("2026-07-01")).accruals, "date") == ["2024-06-02", "2025-05-30"]


def test_an_override_gives_its_reason_once():
    policy = policy_of(UNIFIED, override("7.00", YEARS[0]), income=growth()["income"] * 3, market=MARKET)
    (accrual,) = engine.income(policy, day("2024-07-01")).accruals
    assert [step.value for step in accrual.steps if not step.counts] == ["Решение"]


@pytest.mark.parametrize(("changes", "barriers"), [({}, ["1"]), ({"currency": "USD"}, None)])
def test_a_barrier_that_the_contract_or_the_book_gives_for_every_year_is_not_flagged(changes, barriers):
    policy = policy_of(
        SCALED | coupons(dates=["2029-06-02"], barriers=barriers), market=MARKET, ends="2030-06-01", **changes
    )
    assert [flagged(one) for one in engine.income(policy, day("2029-07-01")).accruals] == [[]]


def test_a_bonus_that_went_with_the_latest_benefit_is_not_paid_again():
    benefits = [benefit(on, "accident_disability") for on in ("2024-01-10", "2024-07-01")]
    bonuses = [
        event(on, "bonus", amount=amount)
        for on, amount in {"2024-07-01": "10.00", "2024-07-02": "3.00"}.items()
    ]
    assert engine.exit_quote(policy_of(YEARLY, *benefits, *bonuses), day("2025-01-10")).amount == 60003


@pytest.mark.parametrize("strategy", [coupons(), note()])
def test_a_series_of_coupons_ends_with_its_dates(strategy):
    (plan,) = plans(policy_of(UNIFIED | strategy, market=MARKET).history(day("2028-01-01")))
    assert [str(one.day) for one in IN_TURN[plan.variant](plan)] == YEARS


def test_a_programme_without_a_bonus_or_a_savings_account_ignores_their_events():
    events = event("2024-01-10", "bonus", amount="9.00"), event("2024-01-10", "top_up", amount="9.00")
    history, tally = policy_of(SINGLE, *events).history(day("2024-02-01")), Tally("RUB")
    add_bonus(tally, history, history.today)
    assert (tally.total, savings_balance(history)) == (0, 0)
