"""What may be asked for on a day, and when it takes effect."""

import pytest

from policies.rules import engine
from policies.rules.market import Market
from tests.rules.contracts import (
    PENSION,
    SINGLE,
    UNIFIED,
    YEARLY,
    day,
    event,
    policy_of,
    premium,
    series,
    told,
)

REDUCED = {"paid_up_cover": [{"from": "2026-06-02", "cover": {"survival": "400000.00"}}]}
CONVERTS = {"paid_up_cover": [{"from": "2024-06-02", "cover": {"survival": "400000.00"}}]}
SAVING = YEARLY | {"programme": "pension", "premium": premium("100000.00", "yearly", last_due="2024-06-02")}
NOTICE = event("2025-06-10", "arrears_notice", until="2025-08-01")
DEATH = event("2025-08-10", "death")
GUARANTEED = PENSION | {"pension": PENSION["pension"] | {"guaranteed_years": 5}}
GROUP = PENSION | {"programme": "pension-group"}
ANNA = {"insured": {"name": "Анна", "born": "1980-01-01"}}


def amended(**changes):
    return event("2024-01-10", "amendment", changes=changes)


@pytest.mark.parametrize(
    ("base", "events", "option", "on", "offered"),
    [
        (SINGLE, [], "top_up", "2024-02-01", False),
        (SINGLE, [DEATH], "duplicate", "2025-09-01", True),
        (SINGLE, [], "beneficiaries", "2028-06-01", True),
        (SINGLE, [], "beneficiaries", "2028-06-02", False),
        (GUARANTEED, [DEATH], "beneficiaries", "2025-09-01", False),
        (YEARLY, [NOTICE], "reinstatement", "2025-08-01", False),
        (YEARLY, [NOTICE], "reinstatement", "2028-06-01", True),
        (YEARLY, [NOTICE], "reinstatement", "2028-06-02", False),
        (YEARLY, [NOTICE, DEATH], "reinstatement", "2025-09-01", False),
        (YEARLY | CONVERTS | {"ends": None}, [], "reinstatement", "2025-07-03", True),
        (YEARLY | CONVERTS, [], "premium", "2025-07-03", False),
        (SAVING, [], "indexation", "2025-06-01", True),
        (SAVING, [], "indexation", "2025-06-02", False),
        (PENSION, [], "indexation", "2024-02-01", False),
        (YEARLY, [], "paid_up", "2024-02-01", False),
        (YEARLY | REDUCED, [], "paid_up", "2024-02-01", True),
        (YEARLY | REDUCED | {"ends": None}, [], "paid_up", "2024-02-01", True),
        (YEARLY | REDUCED | {"ends": "2026-06-01"}, [], "paid_up", "2024-02-01", False),
        (SINGLE, [], "loan", "2024-02-01", False),
        (SINGLE | {"terms": {"loans": True}}, [], "loan", "2024-02-01", True),
        (UNIFIED, [], "top_up", "2024-02-01", False),
        (UNIFIED | {"terms": {"top_ups": True}}, [], "top_up", "2024-02-01", True),
        (PENSION | {"terms": {"savings": {}}}, [], "top_up", "2024-02-01", True),
        (UNIFIED | {"terms": {"lock_in": True}}, [], "lock_in", "2024-02-01", False),
        (GROUP, [], "payout_form", "2025-06-30", True),
        (GROUP, [], "payout_form", "2025-07-01", False),
        (GROUP, [], "beneficiaries", "2025-07-01", True),
        (SINGLE | ANNA, [amended(insured={"name": "Анна Иванова", "born": "1980-01-01"})], "insured", "2024-02-01",
         True),
        (SINGLE | ANNA, [amended(insured={"born": "1990-01-01"})], "insured", "2024-02-01", False),
        (SINGLE, [amended(insured={"born": "1990-01-01"})], "insured", "2024-02-01", False),
        (SINGLE, [amended(insured={"born": "1990-01-01"})], "beneficiaries", "2024-02-01", True),
        (UNIFIED, [amended(insured={"born": "1990-01-01"})], "insured", "2024-02-01", True),
    ],
)  # fmt: skip
def test_an_option_is_offered_or_refused_with_a_reason(base, events, option, on, offered):
    found = engine.availability(policy_of(base, *events), option, day(on))
    assert (found.offered, bool(found.reason)) == (offered, not offered)


@pytest.mark.parametrize(
    ("base", "on", "expected"),
    [
        (YEARLY, "2024-04-03", "True 2024-06-02 2024-04-03"),
        (YEARLY, "2024-04-04", "True 2025-06-02 2025-04-03"),
        (YEARLY | {"premium": SAVING["premium"]}, "2024-04-04", "False - -"),
        (YEARLY | {"premium": premium("1.00", "yearly", first_due="2023-06-03", last_due="2024-06-03")}, "2024-04-04",
         "True 2025-06-02 2025-04-03"),
        # The pension rules name no period of notice.
        (SAVING, "2024-06-01", "True 2024-06-02 2024-06-01"),
    ],
)  # fmt: skip
def test_a_change_takes_effect_on_an_anniversary_within_the_paying_period(base, on, expected):
    found = engine.availability(policy_of(base), "premium", day(on))
    assert told(found, "offered effective apply_by") == expected
    assert bool(found.reason) != found.offered


GROWING = UNIFIED | {
    "premium": premium("1500000.00"),
    "events": [event("2023-06-02", "payment", amount="1500000.00")],
    "income": [{"assets": ["A"], "participation": "1"}],
    "terms": {"lock_in": True, "switch": True},
}
PRICES = series(
    A={"2023-06-02": "100", "2023-09-01": "101", "2024-03-01": "100", "2024-03-04": "120"},
    B={"2023-09-01": "50", "2024-04-01": "51"},
)
SWITCH = event("2023-09-04", "asset_switch", asset="B", participation="1")
LOCK_IN = event("2024-03-04", "lock_in")


@pytest.mark.parametrize(
    ("events", "changes", "on", "expected"),
    [
        ([], {}, "2023-12-01", "switch"),
        ([], {}, "2023-12-02", "lock_in switch"),
        ([], {}, "2024-03-01", ""),
        ([], {}, "2028-05-31", "lock_in switch"),
        ([], {}, "2028-06-01", ""),
        ([], {"premium": premium("1499999.99")}, "2024-03-04", "lock_in"),
        ([], {"terms": {"lock_in": True}}, "2024-03-04", "lock_in"),
        ([], {"terms": {"switch": True}}, "2024-03-04", "switch"),
        ([], {"income": [{"assets": ["A"], "cap": "2"}]}, "2024-03-04", ""),
        ([], {"income": [{"assets": ["A"], "cap": "2"}, {"assets": ["A"], "weights": ["1"]}]}, "2024-03-04", "lock_in"),
        ([], {"income": [{"assets": ["C"]}]}, "2024-03-04", ""),
        ([LOCK_IN], {}, "2024-04-01", ""),
        ([SWITCH], {}, "2024-03-29", ""),
        ([SWITCH], {}, "2024-04-01", "lock_in"),
        ([SWITCH | {"date": "2023-10-02"}], {}, "2024-04-01", ""),
    ],
)  # fmt: skip
def test_a_lock_in_and_a_switch_each_have_their_conditions(events, changes, on, expected):
    policy = policy_of(GROWING, *events, market=Market(PRICES), **changes)
    offered = [one for one in ("lock_in", "switch") if engine.availability(policy, one, day(on)).offered]
    assert " ".join(offered) == expected


def test_with_a_live_feed_growth_is_judged_by_the_last_close():
    policy = policy_of(GROWING, market=Market(PRICES, live=True))
    days = "2024-03-04", "2024-03-05"
    assert [engine.availability(policy, "lock_in", day(on)).offered for on in days] == [False, True]


@pytest.mark.parametrize(
    ("base", "events", "expected"),
    [
        (SINGLE | {"events": []}, [], ""),
        (SINGLE, [event("2023-05-26", "withdrawal")], ""),
        (SINGLE, [event("2024-01-10", "withdrawal")], "death survival"),
        (SINGLE | {"cover": {}, "ends": None}, [], "death"),
        (SINGLE | {"cover": {}, "survival_dates": [{"date": "2024-06-02", "amount": "1.00"}]}, [], "death survival"),
        (PENSION, [], "death"),
        (PENSION | {"pension": {"frequency": "monthly", "variant": "disability"}}, [], "death disability"),
    ],
)  # fmt: skip
def test_what_may_be_claimed(base, events, expected):
    assert " ".join(engine.claimable_outcomes(policy_of(base, *events), day("2024-01-10"))) == expected


def test_nothing_may_be_claimed_from_the_very_day_of_a_cancellation():
    policy = policy_of(PENSION, event("2023-05-26", "withdrawal", requested="2023-05-29"))
    assert [len(engine.claimable_outcomes(policy, day(on))) for on in ("2023-05-28", "2023-05-29")] == [1, 0]


@pytest.mark.parametrize(
    ("holder", "purpose", "own", "online"),
    [
        ({"company": True}, "surrender", False, False),
        ({"company": True}, "event_notice", True, False),
        ({"company": True}, "event_notice", False, True),
        ({}, "complaint", True, True),
    ],
)
def test_a_company_files_its_own_applications_on_paper(holder, purpose, own, online):
    assert engine.filing_rule(policy_of(SINGLE, holder=holder), purpose, payee_is_holder=own).online == online
