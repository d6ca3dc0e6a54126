"""Doubtful points go to staff as flagged steps, and leave the figure alone."""

import pytest

from policies.rules import engine
from policies.rules.market import Market
from policies.rules.questions import ExitRequest
from tests.rules.contracts import SINGLE, YEARLY, day, event, policy_of, series

SCALED = SINGLE | {"programme": "investment-2", "surrender_values": [], "ends": "2030-06-01"}
UNIFIED = SINGLE | {"programme": "unified-investment"}
RISING = Market(series(A={"2023-06-02": "100", "2023-12-01": "120"}))


def flags(answer):
    return [step for step in answer.steps if step.for_review]


def test_the_statutory_refund_of_an_overdue_contract_is_offered_to_staff_and_not_paid():
    policy = policy_of(YEARLY, law=True)
    in_grace, overdue = (engine.exit_quote(policy, day(on)) for on in ("2025-07-02", "2025-07-03"))
    assert (in_grace.amount, flags(in_grace)) == (200000, [])
    assert any(step.counts and "не сверено" in step.clause for step in in_grace.steps)
    assert (overdue.amount, [step.amount for step in flags(overdue)]) == (50000, [200000])
    assert flags(engine.exit_quote(policy_of(YEARLY), day("2025-07-03"))) == []


def test_an_exit_in_time_only_from_the_day_of_payment_goes_to_staff():
    paid_later = SINGLE | {"events": [event("2023-05-31", "payment", amount="1000000.00")]}
    policy = policy_of(paid_later, law=True)
    assert engine.exit_quote(policy, day("2023-06-26")).kind == "cooling_off"
    doubtful = engine.exit_quote(policy, day("2023-06-30"))
    assert (doubtful.amount, [step.amount for step in flags(doubtful)]) == (720000, [1000000])
    assert flags(engine.exit_quote(policy, day("2023-07-01"))) == []
    assert flags(engine.exit_quote(policy, day("2023-07-05"), ExitRequest(channel="post", sent="2023-06-30")))


def test_a_right_that_turns_on_a_missing_rate_is_not_denied_in_silence():
    quote = engine.exit_quote(policy_of(SCALED, currency="USD", law=True), day("2023-06-20"))
    assert quote.kind == "surrender"
    assert ["нет курса" in step.label for step in flags(quote)] == [True]


@pytest.mark.parametrize(
    ("changes", "on", "count"),
    [
        ({}, "2025-06-01", 1),
        ({}, "2025-06-02", 0),
        ({"programme": "investment-2.2"}, "2025-06-01", 0),
        ({"currency": "USD"}, "2029-06-02", 1),
        ({"currency": "USD", "programme": "investment-1"}, "2029-06-02", 0),
        ({"currency": "USD", "programme": "investment-4", "ends": "2026-06-01"}, "2025-06-02", 1),
        ({"currency": "USD", "programme": "investment-4"}, "2029-06-02", 0),
        ({"surrender_values": SINGLE["surrender_values"]}, "2025-06-01", 0),
    ],
)
def test_a_surrender_row_that_the_rule_book_does_not_print_is_flagged(changes, on, count):
    assert len(flags(engine.exit_quote(policy_of(SCALED, **changes), day(on)))) == count


def test_a_barrier_beyond_the_printed_years_is_flagged():
    policy = policy_of(SCALED, income=[{"assets": ["A"], "coupon": "0.05"}], market=RISING)
    accruals = engine.income(policy, day("2030-06-01")).accruals
    assert [len(flags(one)) for one in accruals] == [0, 0, 0, 0, 0, 1, 1]


def test_both_values_are_shown_where_two_clauses_name_different_days():
    policy, on = policy_of(UNIFIED), day("2025-05-20")
    quote = engine.exit_quote(policy, on, ExitRequest(requested="2025-06-02"))
    assert (quote.amount, [step.amount for step in flags(quote)]) == (850000, [720000])
    assert flags(engine.exit_quote(policy, on, ExitRequest(requested="2025-06-01"))) == []


def test_income_on_instalments_that_were_not_paid_is_flagged():
    growth = {"programme": "unified-investment", "income": [{"assets": ["A"], "participation": "1"}]}
    early = engine.exit_quote(policy_of(YEARLY | growth, market=RISING), day("2024-07-01"))
    assert (early.amount, len(flags(early))) == (60000 + 100000, 1)
    rest = event("2024-06-03", "payment", amount="300000.00")
    assert flags(engine.exit_quote(policy_of(YEARLY | growth, rest, market=RISING), day("2024-07-01"))) == []


def test_locked_growth_is_flagged_when_it_is_paid_again():
    strategy = {"assets": ["A"], "participation": "1", "dates": ["2024-06-03", "2025-06-02"]}
    policy = policy_of(
        UNIFIED, event("2024-02-01", "lock_in"), income=[strategy], terms={"lock_in": True}, market=RISING
    )
    accruals = engine.income(policy, day("2025-06-02")).accruals
    assert [(one.amount, len(flags(one))) for one in accruals] == [(200000, 0), (200000, 1)]
