"""Who is due a pension and when, at the edges. The expected values are model-computed."""

import pytest

from policies.rules import engine
from tests.rules.contracts import PENSION, SINGLE, YEARLY, day, event, policy_of, premium, told

GROUP = {"programme": "pension-group"}
DISABLED = PENSION | {"pension": {"frequency": "monthly", "variant": "disability"}}
AGED = {"insured": {"born": "1964-04-01"}}
LETTERS = {"insured": "I", "second_insured": "S", "beneficiary": "B"}


def pension(**terms):
    return PENSION | {"pension": {"first": "2025-07-01", "frequency": "half_yearly"} | terms}


def two_lives(**terms):
    return pension(variant="two_lives", survivor_share="0.5", **terms)


def breadwinner(whose, **terms):
    return pension(variant=f"breadwinner_{whose}", first=None, **terms)


def died(on, **fields):
    return event(on, "death", **fields)


def second_died(on):
    return event(on, "second_insured_death")


def disabled(on, until=None, group=1):
    return event(on, "disability", group=group, until=until)


def due(base, events, on="2027-07-01", since="2000-01-01", **options):
    return engine.pension_payments(policy_of(base, *events), day(on), day(since), **options)


@pytest.mark.parametrize(
    ("base", "events", "expected", "ended"),
    [
        (pension(years=1), [], "I2507 I2601", "matured 2026-06-30"),
        (pension(frequency="single"), [], "I2507", "matured 2025-07-01"),
        (pension() | {"ends": "2026-01-01"}, [], "I2507 I2601", "matured 2026-01-01"),
        (pension(), [died("2026-01-01")], "I2507 I2601", "ended 2026-01-01"),
        (pension(), [event("2026-01-01", "withdrawal")], "I2507 I2601", "surrendered 2026-01-01"),
        (pension(guaranteed_years=2), [died("2025-06-30")], "", "ended 2025-06-30"),
        (pension(guaranteed_years=2), [died("2025-07-01")], "I2507 B2601 B2607 B2701", "ended 2027-06-30"),
        (pension(guaranteed_years=2), [died("2025-08-01", covered=False)], "I2507", "ended 2025-08-01"),
        (pension(guaranteed_years=1), [died("2026-01-01")], "I2507 I2601", "ended 2026-01-01"),
        (pension(guaranteed_years=2, years=1), [died("2025-08-01")], "I2507 B2601", "ended 2026-06-30"),
        (two_lives(years=1), [died("2026-07-01")], "I2507 I2601", "matured 2026-06-30"),
        (two_lives(years=1), [died("2026-06-30")], "I2507 I2601 S2607 S2701 S2707", "paying_pension -"),
        (two_lives(), [died("2025-08-01"), second_died("2025-08-01")], "I2507", "ended 2025-08-01"),
        (two_lives(), [died("2025-08-01"), second_died("2026-01-01")], "I2507 S2601", "ended 2026-01-01"),
        (two_lives() | {"ends": "2026-03-01"}, [died("2025-08-01")], "I2507 S2601", "matured 2026-03-01"),
        (pension(guaranteed_years=2) | {"ends": "2026-03-01"}, [died("2025-08-01")], "I2507 B2601", "ended 2026-03-01"),
        (two_lives(guaranteed_years=2), [died("2025-08-01"), second_died("2026-01-01")], "I2507 S2601 B2607 B2701",
         "ended 2027-06-30"),
        (breadwinner("beneficiary", years=1) | {"ends": "2025-09-01"}, [died("2025-09-01")], "B2510 B2604",
         "ended 2026-09-30"),
        (breadwinner("beneficiary") | {"ends": "2026-01-01"}, [died("2025-09-01")], "B2510", "ended 2026-01-01"),
        (breadwinner("beneficiary", years=1) | {"ends": "2025-08-31"}, [died("2025-09-01")], "", "matured 2025-08-31"),
        (breadwinner("beneficiary", years=1), [died("2023-06-02")], "B2307 B2401", "ended 2024-06-30"),
        (breadwinner("beneficiary", years=1), [died("2023-06-01")], "", "ended 2023-06-01"),
        (breadwinner("insured"), [died("2025-09-01", applied="2025-10-05"), second_died("2025-09-01")], "",
         "ended 2025-09-01"),
        (breadwinner("insured"), [died("2025-09-01", applied="2025-10-05"), second_died("2026-05-01")], "S2511 S2605",
         "ended 2026-05-01"),
        (breadwinner("insured"), [died("2025-09-01")], "", "in_force -"),
        (breadwinner("insured"), [died("2025-09-01"), second_died("2026-05-01")], "", "ended 2026-05-01"),
        (DISABLED, [disabled("2024-01-10", "2024-03-01")], "I2402 I2403", "in_force -"),
        (DISABLED, [disabled("2023-06-02", "2023-07-01")], "I2307", "in_force -"),
        (DISABLED | {"terms": {"waiting_days": {"pension": 10}}}, [disabled("2023-06-12", "2023-07-01")], "",
         "in_force -"),
        (DISABLED | {"terms": {"waiting_days": {"pension": 10}}}, [disabled("2023-06-13", "2023-07-01")], "I2307",
         "in_force -"),
        (DISABLED, [disabled("2024-01-10", "2024-02-29"), disabled("2024-03-01", "2024-04-10")], "I2402 I2403 I2404",
         "in_force -"),
        (DISABLED, [disabled("2024-01-10", "2024-02-28"), disabled("2024-03-01", "2024-04-10")], "I2402 I2404",
         "in_force -"),
        (DISABLED | GROUP, [disabled("2024-01-10", "2024-02-28"), disabled("2024-03-01", "2024-04-10")], "I2402",
         "in_force -"),
        (DISABLED, [disabled("2024-01-10"), disabled("2024-03-05", group=3)], "I2402 I2403", "in_force -"),
        (DISABLED, [disabled("2024-01-10"), died("2024-03-05")], "I2402 I2403", "ended 2024-03-05"),
        (DISABLED | AGED, [disabled("2024-03-31", "2024-05-01")], "I2404 I2405", "in_force -"),
        (DISABLED | AGED, [disabled("2024-04-01", "2024-05-01")], "", "in_force -"),
        (DISABLED | AGED | GROUP, [disabled("2024-01-10")], "I2402 I2403", "in_force -"),
        (DISABLED | {"events": []}, [disabled("2024-01-10")], "", "never_in_force -"),
    ],
)  # fmt: skip
def test_who_is_paid_in_which_month_and_how_the_contract_ends(base, events, expected, ended):
    assert " ".join(f"{LETTERS[one.payee]}{one.date:%y%m}" for one in due(base, events).payments) == expected
    assert told(engine.status(policy_of(base, *events), day("2027-07-01")), "state ended") == ended


OWING = YEARLY | {"programme": "pension", "cover": PENSION["cover"], "ends": None}
NOTICE = event("2025-06-10", "arrears_notice", until="2025-08-01")


@pytest.mark.parametrize(
    ("base", "events", "expected"),
    [
        (pension(frequency="single"), [], "1 120000"),
        (SINGLE, [], "0 0"),
        (PENSION | {"pension": None}, [], "0 0"),
        (SINGLE | {"pension": PENSION["pension"]}, [], "0 0"),
        (OWING | {"pension": PENSION["pension"]}, [], "0 0"),
        (OWING | {"pension": PENSION["pension"], "paid_up_cover": [{"from": "2024-06-02", "cover": {}}]}, [], "0 0"),
        (OWING | {"pension": DISABLED["pension"]}, [disabled("2025-07-10", "2025-08-01")], "1 10000"),
        (OWING | {"pension": DISABLED["pension"], "paid_up_cover": [{"from": "2024-06-02",
         "cover": {"pension": "12.00"}}]}, [disabled("2025-07-10", "2025-08-01")], "1 1"),
        (OWING | {"pension": DISABLED["pension"]},
         [NOTICE, disabled("2025-08-10", "2025-10-01"), event("2025-08-20", "reinstatement")], "0 0"),
        (OWING | {"pension": two_lives()["pension"]}, [died("2025-06-10")], "5 150000"),
        (PENSION | {"cover": {}}, [], None),
        (pension(variant="two_lives"), [died("2025-08-01")], None),
        (DISABLED | {"events": [], "payments_known_to": "none"}, [disabled("2024-01-10")], None),
        (pension(first=None), [], "0 0"),
    ],
)  # fmt: skip
def test_a_pension_needs_its_premiums_and_its_size(base, events, expected):
    found = due(base, events)
    assert (None if found.unknown else told(found, "count total")) == expected


def proof(on):
    return event(on, "proof_of_life")


ASKED = event("2026-01-01", "proof_request")


@pytest.mark.parametrize(
    ("base", "events", "on", "expected"),
    [
        (pension(), [proof("2025-06-01")], "2025-07-01", "60000 2026-01-01"),
        (pension(), [proof("2025-06-02")], "2025-07-01", "0 2026-07-01"),
        (pension(), [proof("2025-01-01"), proof("2025-06-02"), proof("2026-06-02")], "2026-07-01", "0 2027-07-01"),
        (pension(), [], "2025-06-30", "0 2025-07-01"),
        (pension(), [], "2023-07-01", "0 2025-07-01"),
        (pension(), [], "2023-06-30", "0 -"),
        (pension(guaranteed_years=1), [], "2026-07-01", "60000 2027-01-01"),
        (breadwinner("insured", guaranteed_years=1), [died("2025-06-01", applied="2025-06-05")], "2026-07-01",
         "60000 2027-01-01"),
        (breadwinner("beneficiary", years=2), [died("2025-06-01")], "2026-07-01", "0 -"),
        (pension() | GROUP, [ASKED], "2026-01-01", "60000 2026-07-01"),
        (pension() | GROUP, [ASKED, proof("2026-01-01")], "2026-01-01", "0 -"),
        (pension() | GROUP, [proof("2025-12-31"), ASKED], "2026-01-01", "60000 2026-07-01"),
        (pension(years=1) | GROUP, [ASKED, proof("2029-01-01")], "2029-02-01", "0 -"),
        (pension(years=1) | GROUP, [ASKED, proof("2029-01-02")], "2029-02-01", "60000 -"),
        (pension(guaranteed_years=2), [died("2025-08-01", covered=False)], "2025-09-01", "0 -"),
    ],
)  # fmt: skip
def test_what_is_held_and_when_a_proof_of_life_is_next_needed(base, events, on, expected):
    assert told(due(base, events, on), "held proof_needed_by") == expected


def test_payments_ahead_are_listed_but_not_yet_held():
    found = due(pension(), [], "2025-07-01", "2025-07-01", until=day("2026-01-01"))
    assert told(found, "count total held") == "2 120000 60000"


@pytest.mark.parametrize(
    ("base", "events"),
    [
        (two_lives(), [second_died("2023-06-05")]),
        (breadwinner("insured"), [second_died("2023-06-05")]),
        (breadwinner("beneficiary") | {"events": [], "premium": premium("1.00", first_due="2023-06-10")}, []),
    ],
)
def test_a_death_that_leaves_nothing_to_pay_ends_the_contract_that_day(base, events):
    assert engine.status(policy_of(base, died("2023-06-05"), *events), day("2023-06-05")).state == "ended"


@pytest.mark.parametrize(
    ("base", "events", "expected"),
    [
        (two_lives(guaranteed_years=2), [died("2025-08-01"), second_died("2026-01-01")],
         ["60000 пп. 4.2.1, 7.1", "30000 пп. 3.5.1, 7.9", "60000 п. 7.4"]),
        (breadwinner("beneficiary", years=1), [died("2025-09-01")], ["120000 пп. 3.5.2, 7.10"]),
        (DISABLED, [disabled("2024-01-10", "2024-02-01")], ["10000 пп. 3.5.3, 7.11"]),
    ],
)  # fmt: skip
def test_each_payees_pensions_cite_their_own_clause(base, events, expected):
    assert told(tuple(step for step in due(base, events).steps if step.counts), "amount clause") == expected
