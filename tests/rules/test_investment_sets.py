"""Every sum, cap, surrender row and barrier of the 15 investment sets, for each term and currency."""

from datetime import date
from decimal import Decimal

import pytest

from policies.rules import engine
from policies.rules.market import Market
from policies.rules.questions import ClaimFacts
from portal.basics.dates import DAY, add_months, add_years
from tests.rules.contracts import CATALOGUE, SINGLE, event, policy_of, series

STARTS = date(2023, 6, 2)
TERMS = {
    "1": (5, 7),
    **dict.fromkeys(("2", "2.1", "2.2", "3", "3.1", "4", "6", "6.1"), (3, 5, 7)),
    **dict.fromkeys(("5", "5.1"), (3, 5)),
    "6.2": (1, 3, 4, 5, 7),
    **dict.fromkeys(("6.3", "6.4"), (2, 3, 4, 5)),
}
DEFERRED = ("2.1", "2.2", "3.1", "5.1", "6.1", "6.4")
AGREED_SURVIVAL, AGREED_DEATH = 90, 95
FIXED_SURVIVAL = {
    "4": {3: 106, 5: 110, 7: 114},
    **{name: {3: 103, 5: 110} for name in ("5", "5.1")},
    **{name: {3: 85, 5: 85, 7: 85} for name in ("6", "6.1")},
}
USUAL_CAPS = {"RUB": 5_000_000, "USD": 70_000}
CAPS = {"2.2": {"RUB": 1_000_000, "USD": 10_000}, "6.2": {"RUB": 150_000_000, "USD": 2_250_000}}
# Per cent, from the last year back.
USUAL_ROWS = {"RUB": (89, 80, 71, 64, 57, 53, 50), "USD": (94, 89, 84, 79, 75, 70, 67)}
SET_4_ROWS = {
    ("RUB", 3): (94, 85, 75),
    ("RUB", 5): (98, 88, 78, 70, 63),
    ("RUB", 7): (101, 91, 81, 73, 65, 60, 57),
    ("USD", 3): (103, 98, 92),
    ("USD", 5): (103, 98, 92, 87, 83),
    ("USD", 7): (107, 101, 96, 90, 86, 80, 76),
}
SET_5_ROWS = {3: (92, 82, 73), 5: (98, 88, 78, 70, 63)}

every_currency = pytest.mark.parametrize("currency", ["RUB", "USD"])
every_set = pytest.mark.parametrize("name", TERMS)


def contract(name, years, currency, premium=100, **changes):
    cover = {} if name in FIXED_SURVIVAL else {"survival": premium * AGREED_SURVIVAL // 100}
    cover |= {"death": premium * AGREED_DEATH // 100} if name == "6.2" else {}
    return policy_of(
        SINGLE | {"events": [event("2023-05-25", "payment", amount=premium)]},
        programme=f"investment-{name}",
        ends=add_years(STARTS, years) - DAY,
        currency=currency,
        premium=SINGLE["premium"] | {"amount": premium},
        cover=cover,
        surrender_values=[],
        **changes,
    )


def benefits(policy, outcome, on, **facts):
    return engine.claim_quote(policy, on, ClaimFacts(outcome=outcome, event_date=on, **facts)).benefits


@every_set
@every_currency
@pytest.mark.parametrize("premium", [1000, 90_000_000])
def test_sums_follow_the_premium_within_the_cap(name, currency, premium):
    for years in TERMS[name]:
        policy, fixed = contract(name, years, currency, premium), FIXED_SURVIVAL.get(name, {}).get(years)
        death = fixed or (AGREED_DEATH if name == "6.2" else 100)
        accident = min(premium * (1 if name in DEFERRED else 2), CAPS.get(name, USUAL_CAPS)[currency])
        assert benefits(policy, "survival", policy.record.ends) == {
            "survival": premium * (fixed or AGREED_SURVIVAL) // 100
        }
        assert benefits(policy, "death", STARTS, cause="road_accident") == {
            "deferred_death" if name in DEFERRED else "death": premium * death // 100,
            "accident_death": accident,
        }


@every_set
@every_currency
def test_each_surrender_row_holds_for_its_year(name, currency):
    for years in TERMS[name]:
        rows = (95,) if (years, currency) == (1, "RUB") else USUAL_ROWS[currency]
        rows = SET_4_ROWS[currency, years] if name == "4" else SET_5_ROWS[years] if name[0] == "5" else rows
        base = AGREED_SURVIVAL if name in ("6.2", "6.3", "6.4") else 100
        policy = contract(name, years, currency)
        for year in range(years):
            days = (max(add_years(STARTS, year), STARTS + 14 * DAY), add_years(STARTS, year + 1) - DAY)
            amounts = {engine.exit_quote(policy, one).amount for one in days}
            assert amounts == {Decimal(base * rows[years - 1 - year]) / 100}


@pytest.mark.parametrize("name", ["2", "2.1", "2.2", "4", "5", "5.1", "6", "6.1"])
@every_currency
@pytest.mark.parametrize(("margin", "coupon"), [("0", 0), ("0.01", 2)])
def test_a_coupon_needs_a_price_above_the_barrier_of_its_year(name, currency, margin, coupon):
    years = TERMS[name][-1]
    barriers = [100] * 7 if currency == "USD" else [100, 100, 100, 95, *[95 if name == "2.2" else 85] * 3]
    ends = add_years(STARTS, years) - DAY
    dates = [min(add_months(STARTS, 6 * half), ends) for half in range(1, 2 * years + 1)]
    prices = {str(one): barriers[half // 2] + Decimal(margin) for half, one in enumerate(dates)}
    policy = contract(
        name,
        years,
        currency,
        income=[{"assets": ["A"], "dates": dates, "coupon": "0.02"}],
        market=Market(series(A={str(STARTS): 100, **prices})),
    )
    assert [one.amount for one in engine.income(policy, ends).accruals] == [coupon] * len(dates)


@pytest.mark.parametrize(
    ("name", "clauses"),
    [
        ("2", ("12.1.4", "12.1.6", "13.1.1")),
        ("2.1", ("12.1.5", "12.1.7", "13.1.1")),
        ("3", ("13.1.4", "13.1.6", "14.1.1")),
        ("3.1", ("13.1.14", "13.1.16", "14.1.1")),
        ("5.1", ("12.1.5", "12.1.7", "13.1.1")),
        ("6.5", ("12.1.3", "12.1.5", "13.1.1")),
    ],
)
def test_a_set_cites_its_own_numbering(name, clauses):
    [programme] = CATALOGUE.editions(f"investment-{name}")
    rules = (
        programme.offers["beneficiaries"],
        programme.offers["statement"],
        programme.papers["claim"]["contract"],
    )
    assert [rule.clause for rule in rules] == [f"п. {clause}" for clause in clauses]
