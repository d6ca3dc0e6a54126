"""Money that falls due without a claim. The expected values are model-computed from the rule books."""

import pytest

from policies.rules import engine
from policies.rules.market import Market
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
    series,
    told,
)

KEYS = "key kind amount amount_rub pay_by payee.role"
AGREED = event("2025-03-03", "termination", ground="agreement")
NAMED = {"holder": {"name": "Анна"}, "insured": {"name": "Борис"}, "second_insured": {"name": "Вера"}}
COUPONS = SCALED | {"income": [{"assets": ["A"], "coupon": "0.05"}]}
RISEN = series(A={"2023-06-02": "100", "2023-12-01": "120"})
DOLLAR = series(USD={"2024-06-01": "90", "2024-06-10": "80"})


def settlement(policy, on, keys=KEYS):
    return told(engine.final_settlement(policy, day(on)), keys)


def payouts(policy, on, keys=KEYS, since="2000-01-01"):
    found = engine.scheduled_payouts(policy, day(on), since=day(since))
    assert all(sum(step.amount for step in one.steps if step.counts) == (one.amount or 0) for one in found)
    return told(found, keys)


def test_a_termination_is_settled_from_its_own_day_within_ten_working_days():
    policy = policy_of(SINGLE, AGREED, **NAMED)
    assert settlement(policy, "2025-03-02") == []
    assert settlement(policy, "2025-03-03") == [
        "settlement:2025-03-03 settlement 720000 720000 2025-03-17 holder"
    ]
    assert settlement(policy, "2025-04-01", "date payee.name held unknown") == ["2025-03-03 Анна False -"]


def test_a_void_contract_a_maturity_and_a_nil_value_leave_nothing_to_settle():
    assert settlement(policy_of(SINGLE, AGREED | {"ground": "void"}), "2025-04-01") == []
    assert settlement(policy_of(SINGLE), "2028-07-01") == []
    assert settlement(policy_of(SINGLE, ends=None), "2028-07-01") == []
    assert settlement(policy_of(SINGLE, AGREED, surrender_values=[]), "2025-04-01") == []


def test_a_short_first_premium_goes_back_with_no_deadline():
    policy = policy_of(SINGLE | {"events": [paid("400000.00", "2023-05-26")]})
    assert settlement(policy, "2023-06-01") == ["settlement:2023-06-01 settlement 400000 400000 - holder"]


def test_a_dead_holders_value_goes_to_the_heirs():
    gone = event("2025-01-10", "holder_death"), AGREED | {"ground": "holder_gone"}
    assert settlement(policy_of(SINGLE, *gone, **NAMED), "2025-04-01", "amount payee.role") == [
        "720000 heirs"
    ]


def test_a_lapse_is_settled_even_if_the_contract_is_later_called_void():
    policy = policy_of(
        UNIFIED_YEARLY | {"events": [paid("100000.00", "2023-06-02")]}, AGREED | {"ground": "void"}
    )
    assert settlement(policy, "2025-04-01", "date amount pay_by") == ["2024-07-03 60000 2024-08-02"]


def test_a_pension_that_lapses_in_its_first_two_years_pays_nothing_but_an_agreed_end_does():
    unpaid = YEARLY | {"programme": "pension", "events": [paid("100000.00", "2023-06-02")]}
    lapsed = policy_of(unpaid, event("2024-06-10", "arrears_notice", until="2024-07-10"))
    assert settlement(lapsed, "2025-04-01") == []
    assert settlement(policy_of(unpaid, AGREED), "2025-04-01", "amount") == ["60000"]


@pytest.mark.parametrize(
    ("share", "expected"), [("0.25", ["180000 insured", "540000 holder"]), ("1", ["720000 insured"])]
)
def test_a_member_who_leaves_takes_the_vested_share(share, expected):
    policy = policy_of(PENSION, AGREED | {"ground": "member_left"}, membership={"vested_share": share})
    assert settlement(policy, "2025-04-01", "amount payee.role") == expected


def test_a_settlement_brings_the_growth_up_to_its_day_at_the_contracts_rate():
    growth = [{"assets": ["A"], "participation": "0.5"}]
    policy = policy_of(UNIFIED, AGREED, income=growth, market=Market(RISEN), currency="USD", fixed_rate="2")
    assert settlement(policy, "2025-04-01", "amount amount_rub") == ["820000 1640000"]


def test_a_settlement_that_lacks_data_says_which():
    (no_table,) = engine.final_settlement(policy_of(UNIFIED, AGREED, surrender_values=[]), day("2025-04-01"))
    assert (no_table.amount, no_table.amount_rub, "таблица" in no_table.unknown) == (None, None, True)
    (no_rate,) = engine.final_settlement(policy_of(UNIFIED, AGREED, currency="USD"), day("2025-04-01"))
    assert (no_rate.amount, no_rate.amount_rub, "курса" in no_rate.unknown) == (720000, None, True)
    (unloaded,) = engine.final_settlement(
        policy_of(SINGLE | {"events": []}, AGREED, payments_known_to="none"), day("2025-04-01")
    )
    assert (unloaded.amount, "взносах" in unloaded.unknown) == (None, True)


def test_coupons_run_from_the_day_asked_for_and_the_last_one_waits_for_survival():
    policy = policy_of(COUPONS, market=Market(RISEN))
    assert payouts(policy, "2025-06-02", since="2025-06-02") == [
        "coupon:2025-06-02 coupon 50000 50000 2025-07-02 holder"
    ]
    assert payouts(policy, "2028-07-01", "date", since="2026-06-03") == ["2027-06-02"]


def test_a_coupon_takes_the_rate_of_the_payment_day_unless_the_book_names_the_observation():
    market = Market(RISEN, rates=DOLLAR)
    for programme, roubles in {"investment-2": "4000000", "investment-6": "4500000"}.items():
        policy = policy_of(COUPONS, currency="USD", programme=programme, market=market)
        assert payouts(policy, "2024-06-10", "amount_rub") == [roubles]


def test_a_coupon_without_a_price_is_listed_as_not_known():
    (coupon,) = engine.scheduled_payouts(policy_of(COUPONS), day("2024-06-10"))
    assert (coupon.amount, "нет цены" in coupon.unknown) == (None, True)


def test_a_pension_is_paid_on_a_working_day_and_held_without_a_proof_of_life():
    keys = "key kind amount pay_by payee.role payee.name held"
    assert payouts(policy_of(PENSION, **NAMED), "2026-02-01", keys, since="2026-02-01") == [
        "pension:2026-02-01 pension 10000 2026-02-02 insured Борис True"
    ]
    proved = policy_of(PENSION, event("2025-06-02", "proof_of_life"))
    assert payouts(proved, "2025-07-01", "payee.name held") == [" False"]


def test_the_second_insured_takes_over_at_the_agreed_share():
    terms = PENSION["pension"] | {"variant": "two_lives", "survivor_share": "0.6"}
    policy = policy_of(PENSION, event("2025-07-15", "death"), pension=terms, **NAMED)
    assert payouts(policy, "2025-08-01", "amount payee.role payee.name") == [
        "10000 insured Борис",
        "6000 second_insured Вера",
    ]
    assert payouts(
        policy_of(PENSION, event("2025-06-15", "death"), pension=terms), "2025-07-01", "payee.name"
    ) == [""]


@pytest.mark.parametrize(
    ("paid_on", "on", "since", "expected"),
    [
        (
            "2025-03-03",
            "2026-06-01",
            "2026-06-01",
            ["income:2026-06-01 income 100000 100000 2026-07-14 heirs"],
        ),
        ("2025-04-01", "2026-05-31", "2000-01-01", []),
        ("2025-04-01", "2026-07-01", "2026-06-02", []),
        # Paid from the period's end on, the benefit brings the income itself.
        ("2026-06-01", "2026-07-01", "2000-01-01", []),
    ],
)
def test_averaged_income_is_a_payout_of_its_own_only_after_an_earlier_death_benefit(
    paid_on, on, since, expected
):
    average = [
        {"assets": ["A"], "participation": "0.5", "average": True, "dates": ["2025-06-02", "2026-06-01"]}
    ]
    benefit = event(paid_on, "benefit", risk="death", amount="1000000.00", event_date="2025-03-03")
    assert (
        payouts(policy_of(UNIFIED, benefit, income=average, market=Market(RISEN)), on, since=since)
        == expected
    )
    assert payouts(policy_of(UNIFIED, benefit, income=average), on, "amount", since) == ["-"] * len(expected)


def test_the_steps_of_a_settlement_that_is_only_partly_known_add_up_to_nothing():
    policy = policy_of(UNIFIED, AGREED, income=[{"assets": ["A"], "participation": "1"}])
    (found,) = engine.final_settlement(policy, day("2025-04-01"))
    assert (found.amount, [step.counts for step in found.steps if step.amount == 720000]) == (None, [False])


def test_each_averaged_strategy_follows_a_death_benefit():
    average = {"assets": ["A"], "participation": "0.5", "average": True}
    income = [
        average | {"dates": [last]} for last in ("2025-01-10", "2026-06-01", "2026-06-01", "2027-06-01")
    ]
    benefit = event("2025-04-01", "benefit", risk="death", amount="1.00", event_date="2025-03-03")
    policy = policy_of(UNIFIED, benefit, income=income, market=Market(RISEN))
    assert payouts(policy, "2027-07-01", "date amount") == ["2026-06-01 200000", "2027-06-01 100000"]


def test_with_payments_not_loaded_coupons_stop_at_the_end_unless_staff_set_one():
    unloaded = COUPONS | {"events": [], "payments_known_to": "none"}
    ended = AGREED | {"date": "2025-06-02"}
    override = event("2027-06-10", "income_override", observed="2027-06-02", amount="5.00", reason="Решение")
    assert payouts(policy_of(unloaded, ended), "2027-07-01", "date amount") == [
        "2024-06-02 -",
        "2025-06-02 -",
    ]
    assert payouts(policy_of(unloaded, ended, override), "2027-07-01", "date")[2:] == ["2027-06-02"]
