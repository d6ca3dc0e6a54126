"""Instalments, sums and tables as lists. The expected values are model-computed from the rule books."""

import pytest

from policies.rules import engine
from tests.rules.contracts import (
    PENSION,
    SCALED,
    SINGLE,
    UNIFIED,
    UNIFIED_YEARLY,
    YEARLY,
    day,
    event,
    paid,
    policy_of,
    premium,
    told,
)

REDUCED = {
    "paid_up_cover": [{"from": "2024-06-02", "cover": {"survival": "400000.00", "annuity": "20000.00"}}]
}
ANNUITIES = {
    "cover": {"survival": "1000000.00", "annuity": "50000.00"},
    "survival_dates": [{"date": on, "amount": "50000.00"} for on in ("2024-06-02", "2025-07-03")],
}
UNPAID = YEARLY | {"events": []}


def states(policy, on, question=engine.instalments):
    return " ".join(told(question(policy, day(on)), "state"))


@pytest.mark.parametrize(
    ("policy", "on", "expected"),
    [
        (lambda: policy_of(YEARLY), "2025-06-02", "paid paid upcoming upcoming upcoming"),
        (lambda: policy_of(YEARLY), "2025-06-03", "paid paid overdue upcoming upcoming"),
        (lambda: policy_of(YEARLY, **REDUCED), "2025-07-03", "paid paid not_owed not_owed not_owed"),
        (lambda: policy_of(YEARLY, event("2025-06-02", "waiver", until="2026-06-02")), "2026-07-01",
         "paid paid not_owed not_owed upcoming"),
        (lambda: policy_of(YEARLY, event("2025-01-10", "withdrawal", requested="2026-06-02")), "2025-02-01",
         "paid paid upcoming upcoming not_owed"),
        (lambda: policy_of(YEARLY, event("2025-06-10", "withdrawal")), "2025-06-10",
         "paid paid not_owed not_owed not_owed"),
        (lambda: policy_of(YEARLY, payments_known_to="2025-06-01"), "2025-06-03",
         "paid paid unknown upcoming upcoming"),
        (lambda: policy_of(YEARLY, payments_known_to="2025-06-01"), "2026-06-02",
         "paid paid unknown upcoming upcoming"),
        (lambda: policy_of(YEARLY, payments_known_to="2025-06-02"), "2025-06-10",
         "paid paid overdue upcoming upcoming"),
        (lambda: policy_of(YEARLY, payments_known_to="2025-06-02"), "2025-07-10",
         "paid paid unknown upcoming upcoming"),
        (lambda: policy_of(YEARLY, event("2026-06-02", "termination", ground="agreement"),
         payments_known_to="2025-06-01"), "2027-07-01", "paid paid unknown not_owed not_owed"),
        # Due on a Saturday, the first premium may come on Monday.
        (lambda: policy_of(UNIFIED | {"events": []}, premium=premium("1.00", first_due="2023-05-27")), "2023-05-29",
         "upcoming"),
        (lambda: policy_of(UNPAID, ends=None, premium=premium("1.00", "yearly", last_due="2024-06-02")), "2023-06-02",
         "upcoming upcoming"),
        (lambda: policy_of(UNIFIED | {"events": []}, premium=premium("1.00", first_due="2023-05-27"),
         payments_known_to="2023-05-27"), "2023-05-30", "unknown"),
        (lambda: policy_of(UNPAID, ends=None, premium=premium("1.00", "yearly", last_due="2024-06-02"),
         payments_known_to="none"), "2023-06-03", "unknown upcoming"),
        (lambda: policy_of(YEARLY, event("2025-08-01", "termination", ground="agreement"),
         payments_known_to="2025-06-02"), "2025-09-01", "paid paid not_owed not_owed not_owed"),
    ],
)  # fmt: skip
def test_each_instalment_has_its_state(policy, on, expected):
    assert states(policy(), on) == expected


def test_money_goes_to_the_oldest_instalment_that_is_owed():
    holiday = event("2025-06-02", "premium_holiday", until="2025-06-02")
    found = engine.instalments(policy_of(YEARLY, holiday, paid("0.50", "2025-07-01")), day("2025-07-01"))
    assert told(found, "due amount paid")[1:] == [
        "2024-06-02 100000 100000",
        "2025-06-02 100000 0",
        "2026-06-02 100000 0.5",
        "2027-06-02 100000 0",
    ]


def test_billing_sees_changes_that_are_agreed_but_not_money_that_is_yet_to_come():
    ahead = event("2026-06-02", "indexation", rate="0.1"), paid("100000.00", "2025-06-01")
    today = event("2025-05-01", "indexation", rate="0.05")
    found = engine.agreed_instalments(policy_of(YEARLY, today, *ahead), day("2025-05-01"))
    assert told(found, "amount paid state")[2:] == [
        "105000 0 upcoming",
        "115500 0 upcoming",
        "115500 0 upcoming",
    ]


@pytest.mark.parametrize(
    ("converts", "expected"),
    [
        ([], "upcoming upcoming upcoming"),
        (["2026-06-03"], "upcoming upcoming not_owed"),
        (["2026-06-02", "2027-06-02"], "upcoming not_owed not_owed"),
    ],
)
def test_billing_stops_on_the_day_of_an_agreed_conversion(converts, expected):
    policy = policy_of(YEARLY, *(event(on, "paid_up") for on in converts), **REDUCED)
    assert states(policy, "2025-05-01", engine.agreed_instalments) == f"paid paid {expected}"


def test_a_lifelong_contract_lists_ten_years_of_instalments_and_a_pension_stops_them():
    assert (
        told(engine.instalments(policy_of(YEARLY, ends=None), day("2025-06-02")), "due")[-1] == "2035-06-02"
    )
    terms = {"first": "2026-06-02", "frequency": "monthly"}
    saving = policy_of(YEARLY, programme="pension", pension=terms)
    assert told(engine.instalments(saving, day("2025-06-02")), "due")[-1] == "2025-06-02"
    to_the_day = policy_of(YEARLY, ends="2027-06-02")
    assert told(engine.instalments(to_the_day, day("2025-06-02")), "due")[-1] == "2027-06-02"


def test_a_new_premium_holds_from_the_day_of_its_amendment():
    changed = event("2025-06-02", "amendment", changes={"premium": premium("70000.00", "yearly")})
    indexed = event("2024-06-02", "indexation", rate="0.1"), event("2025-06-02", "indexation", rate="0.2")
    found = engine.instalments(policy_of(YEARLY, changed, *indexed), day("2025-07-01"))
    assert told(found, "amount") == ["100000", "110000", "84000", "84000", "84000"]


@pytest.mark.parametrize("on", ["2023-05-26", "2024-01-10"])
def test_a_single_premium_stays_one_instalment_when_it_is_amended(on):
    changed = event(on, "amendment", changes={"premium": premium("900000.00", first_due="2023-05-25")})
    found = engine.instalments(policy_of(SINGLE, changed), day("2024-02-01"))
    assert told(found, "amount state") == ["900000 paid" if on == "2023-05-26" else "1000000 paid"]


@pytest.mark.parametrize(("money", "state"), [("100.00", "in_force"), ("99.99", "never_in_force")])
def test_an_amendment_that_leaves_no_instalment_still_leaves_the_first(money, state):
    once = premium("100.00", "yearly", first_due="2023-05-26", last_due="2023-05-26")
    changed = event("2023-05-27", "amendment", changes={"premium": once})
    policy = policy_of(UNPAID, paid(money, "2023-05-26"), changed)
    assert told(engine.instalments(policy, day("2023-07-01")), "due amount paid") == [
        f"2023-05-26 100 {money.removesuffix('.00')}"
    ]
    assert engine.status(policy, day("2023-07-01")).state == state


def test_the_surrender_table_is_in_date_order_with_each_rows_last_day():
    backwards = policy_of(SINGLE, surrender_values=SINGLE["surrender_values"][::-1])
    assert told(engine.surrender_table(backwards), "since until amount") == [
        "2023-06-02 2025-06-01 720000",
        "2025-06-02 2028-06-01 850000",
    ]


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"ends": "2026-06-01"}, ["2023-06-02 710000", "2024-06-02 800000", "2025-06-02 890000"]),
        # A full year is still left on the eve of the last anniversary, not on the anniversary itself.
        ({"ends": "2025-06-02"}, ["2023-06-02 800000", "2024-06-03 890000"]),
        ({"ends": "2024-02-29"}, ["2023-06-02 890000"]),
        (
            {"ends": "2024-06-01", "programme": "investment-6.2", "cover": {"survival": "100.00"}},
            ["2023-06-02 95"],
        ),
        ({"programme": "investment-6.2", "cover": {}}, []),
        ({"ends": None}, []),
    ],
)
def test_a_programmes_scale_becomes_dated_rows(changes, expected):
    assert told(engine.surrender_table(policy_of(SCALED, **changes)), "since amount") == expected


@pytest.mark.parametrize(
    ("events", "changes", "on", "expected"),
    [
        ([], {}, "2025-07-02", ["2024-06-02 50000", "2025-07-03 50000", "2028-06-01 1000000"]),
        ([], REDUCED, "2025-07-03", ["2024-06-02 50000", "2025-07-03 20000", "2028-06-01 400000"]),
        ([], {"paid_up_cover": [{"from": "2024-06-02", "cover": {"survival": "9.00"}}]}, "2025-07-03",
         ["2024-06-02 50000", "2028-06-01 9"]),
        # With no reduced sums the dates stay, and their amounts are not known.
        ([], {}, "2025-07-03", ["2024-06-02 50000", "2025-07-03 0", "2028-06-01 0"]),
        ([event("2024-06-02", "withdrawal")], {}, "2024-07-01", ["2024-06-02 50000"]),
        ([event("2024-06-01", "withdrawal")], {}, "2024-07-01", []),
        ([], {"cover": {"survival": "7.00", "annuity": "0.00"}}, "2024-07-01", ["2028-06-01 7"]),
        ([], {"ends": None}, "2024-07-01", ["2024-06-02 50000", "2025-07-03 50000"]),
    ],
)  # fmt: skip
def test_survival_payments_follow_a_conversion_and_an_early_end(events, changes, on, expected):
    policy = policy_of(UNIFIED_YEARLY | ANNUITIES, *events, **changes)
    assert told(engine.survival_payments(policy, day(on)), "date amount") == expected


def test_a_lump_sum_falls_due_on_the_first_pension_day():
    policy = policy_of(PENSION, cover={"survival": "500.00"})
    assert told(engine.survival_payments(policy, day("2024-01-01")), "date amount") == ["2025-07-01 500"]


RIDERS = {"pension": "120000.00", "death": "5.00", "disability": "6.00", "hospital": "7.00", "waiver": True}
SAVING = YEARLY | {
    "programme": "pension",
    "insured": {"born": "1965-03-10"},
    "cover": RIDERS,
    "premium": premium("100000.00", "yearly", last_due="2024-06-02"),
    "pension": PENSION["pension"] | {"guaranteed_years": 2},
}


@pytest.mark.parametrize(
    ("events", "on", "expected"),
    [
        ([], "2023-05-25", "pension 120000, death 5, disability 6, hospital 7, waiver -"),
        ([], "2025-03-09", "pension 120000, death 5, disability 6, hospital 7, waiver -"),
        ([], "2025-03-10", "pension 120000, death 5, hospital 7"),
        ([], "2025-06-01", "pension 120000, death 5, hospital 7"),
        ([], "2025-06-02", "pension 120000, death 5"),
        ([], "2025-06-30", "pension 120000, death 5"),
        ([], "2025-07-01", "pension 120000"),
        ([event("2025-08-10", "death")], "2025-09-01", "pension 120000"),
        ([event("2024-08-10", "death")], "2024-08-10", ""),
    ],
)
def test_each_risk_is_listed_to_its_own_last_day(events, on, expected):
    assert ", ".join(told(engine.cover(policy_of(SAVING, *events), day(on)), "risk amount")) == expected


def test_a_sum_that_is_not_known_keeps_its_line():
    lines = engine.cover(policy_of(SCALED, cover={}), day("2024-01-01"))
    assert told(lines, "risk amount") == ["survival -", "death 1000000", "accident_death 2000000"]
    assert [bool(line.note) for line in lines] == [True, False, False]


def test_limits_are_what_earlier_payouts_have_left():
    cover = {"disability": "500000.00", "injury": "200000.00", "hospital": "100000.00", "waiver": True}
    earlier = [
        event("2024-03-01", "benefit", risk="disability", amount="300000.00"),
        event("2024-06-10", "benefit", risk="injury", amount="9000.00", event_date="2024-06-01"),
        event("2024-06-10", "benefit", risk="injury", amount="30000.00", event_date="2024-06-02"),
        event("2024-06-10", "benefit", risk="hospital", amount="700.00", event_date="2024-06-01", days=7),
        event("2025-06-01", "benefit", risk="hospital", amount="1000.00"),
        event("2025-06-01", "benefit", risk="hospital", amount="1.00", days=5),
        event("2025-06-01", "benefit", risk="hospital", amount="1.00", days=0),
    ]
    found = engine.remaining_caps(
        policy_of(YEARLY, *earlier, programme="endowment-1", cover=cover), day("2025-06-01")
    )
    assert told(found, "risk unit limit left until") == [
        "disability money 500000 200000 -",
        "injury money 200000 170000 2025-06-01",
        "hospital days 90 75 2025-06-01",
        "hospital money 1000000 998298 -",
    ]


def test_an_amendment_before_the_first_due_date_cannot_drop_the_first_instalment():
    changed = event("2023-05-27", "amendment", changes={"premium": premium("100.00", "yearly", "2023-05-26")})
    policy = policy_of(UNPAID, paid("100.00", "2023-05-26"), changed)
    assert told(engine.instalments(policy, day("2023-07-01")), "due state")[:2] == [
        "2023-05-26 paid",
        "2024-05-26 upcoming",
    ]


@pytest.mark.parametrize(
    ("payments", "expected"),
    [([], "110000"), (["100000.00"], "100000"), (["100000.00", "10000.00"], "110000")],
)
def test_paying_the_old_pension_premium_refuses_an_indexation(payments, expected):
    events = event("2025-06-02", "indexation", rate="0.1"), *(paid(one, "2025-06-02") for one in payments)
    assert (
        told(
            engine.instalments(policy_of(YEARLY, *events, programme="pension"), day("2025-07-01")), "amount"
        )[2]
        == expected
    )


def test_an_amendment_of_something_else_keeps_the_indexed_premium():
    events = (
        event("2024-06-02", "indexation", rate="0.1"),
        event("2025-01-10", "amendment", changes={"holder": {}}),
    )
    assert told(engine.instalments(policy_of(YEARLY, *events), day("2025-07-01")), "amount")[2] == "110000"


def test_a_sum_holds_from_its_own_date_and_the_contracts_figure_comes_first():
    rising = {"death": [{"from": "2024-06-02", "amount": "5"}, {"from": "2025-06-02", "amount": "7"}]}
    lines = [engine.cover(policy_of(SINGLE, cover=rising), day(on)) for on in ("2024-06-01", "2025-06-02")]
    assert [told(one, "amount") for one in lines] == [[], ["7"]]
    agreed = policy_of(SCALED, cover={"survival": "3", "death": "5"})
    assert told(engine.cover(agreed, day("2024-01-10")), "amount") == ["3", "5", "2000000"]
    assert engine.cover(policy_of(SAVING), day("2024-01-10"))[0].note == "Сумма пенсий за год"


def test_a_survival_date_on_the_day_of_a_lapse_is_lost():
    dates = [{"date": on, "amount": "5.00"} for on in ("2024-07-02", "2024-07-03")]
    policy = policy_of(UNIFIED_YEARLY | {"events": [paid("100000.00", "2023-06-02")]}, survival_dates=dates)
    assert told(engine.survival_payments(policy, day("2024-08-01")), "date") == ["2024-07-02"]


def test_survival_payments_stand_through_the_last_day_to_pay_the_first_premium():
    found = [engine.survival_payments(policy_of(UNPAID), day(on)) for on in ("2023-06-02", "2023-06-03")]
    assert [len(one) for one in found] == [1, 0]


def test_billing_follows_an_agreed_longer_term():
    policy = policy_of(YEARLY, event("2026-06-02", "amendment", changes={"ends": "2029-06-01"}))
    assert (
        told(engine.agreed_instalments(policy, day("2025-05-01"))[-1], "due state") == "2028-06-02 upcoming"
    )
