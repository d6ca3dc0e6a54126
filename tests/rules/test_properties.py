"""What must hold for any contract of any programme."""

from dataclasses import replace
from datetime import date
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from policies.rules import engine
from policies.rules.schema.service import Option
from portal.basics.dates import DAY, add_years
from tests.rules.contracts import CATALOGUE, SINGLE, YEARLY, day, event, policy_of
from tests.rules.random_contracts import random_claim, random_policy, some_day

every_programme = pytest.mark.parametrize("programme_id", CATALOGUE.ids())
seeds = given(seed=st.integers(0, 2**32))


def seeded(examples):
    return settings(max_examples=examples, derandomize=True, deadline=None, database=None)


def situation(programme_id, seed):
    random = Random(f"{programme_id}:{seed}")
    policy = random_policy(random, CATALOGUE.editions(programme_id)[0])
    return random, policy, some_day(random, policy.record.starts - 5 * DAY)


def assert_explained(answer, figure):
    counted = [step.amount for step in answer.steps if step.counts]
    if figure is None:
        assert answer.unknown
        assert counted == []
    else:
        assert figure >= 0
        assert sum(counted) == figure
    assert all(step.label and step.clause for step in answer.steps)


def assert_shared_out(total, answer):
    if total:
        assert sum(answer.payees) == total
        assert min(answer.payees) >= 0
        assert len(answer.payees) == len(answer.recipients)


@every_programme
@seeded(40)
@seeds
def test_figures_are_never_negative_and_their_steps_and_shares_add_up(programme_id, seed):
    random, policy, on = situation(programme_id, seed)
    leaving = engine.exit_quote(policy, on)
    if leaving.kind != "refused":
        assert_explained(leaving, leaving.amount)
        assert_shared_out(leaving.amount, leaving)
        assert leaving.pay_by > on
    for _ in range(3):
        claim = engine.claim_quote(policy, on, random_claim(random, policy, on))
        assert_explained(claim, claim.total)
        assert_shared_out(claim.total, claim)
        assert claim.total is None or 0 <= claim.deferred <= claim.total
        assert claim.pay_by is not None
    income, loan = engine.income(policy, on), engine.loan(policy, on)
    pension = engine.pension_payments(policy, on, date.min)
    assert_explained(income, income.total)
    assert_explained(loan, loan.debt)
    assert_explained(pension, pension.total)
    payouts = (*engine.scheduled_payouts(policy, on), *engine.final_settlement(policy, on))
    assert len({one.key for one in payouts}) == len(payouts)
    for one in (*income.accruals, *payouts):
        assert_explained(one, one.amount)


def all_answers(policy, on, facts):
    questions = (
        engine.status,
        engine.instalments,
        engine.cover,
        engine.exit_quote,
        engine.better_exit,
        engine.income,
        engine.loan,
        engine.remaining_caps,
        engine.claimable_outcomes,
        engine.scheduled_payouts,
        engine.strategy_charts,
    )
    return [
        *(question(policy, on) for question in questions),
        *(engine.availability(policy, option, on) for option in Option),
        engine.claim_quote(policy, on, facts),
        engine.pension_payments(policy, on, date.min),
    ]


@every_programme
@seeded(20)
@seeds
def test_a_later_event_never_changes_an_earlier_answer(programme_id, seed):
    random, policy, on = situation(programme_id, seed)
    facts = random_claim(random, policy, on)
    engine.status(policy, add_years(on, 9))
    assert all_answers(policy, on, facts) == all_answers(without_later_events(policy, on), on, facts)


def without_later_events(policy, on):
    events = tuple(one for one in policy.record.events if one.date <= on)
    return replace(policy, record=policy.record.model_copy(update={"events": events}))


@every_programme
@seeded(25)
@seeds
def test_nothing_changes_before_the_next_check(programme_id, seed):
    _, policy, on = situation(programme_id, seed)
    policy = without_later_events(policy, on)

    def seen(when):
        status = engine.status(policy, when)
        return status.state, status.arrears, [one.key for one in engine.scheduled_payouts(policy, when)]

    for _ in range(4):
        wakes = engine.next_change(policy, on)
        last_quiet = wakes - DAY if wakes else add_years(on, 12)
        assert last_quiet >= on
        assert seen(on) == seen(on + (last_quiet - on) // 2) == seen(last_quiet)
        if wakes is None:
            break
        on = wakes


@every_programme
def test_a_quiet_contract_wakes_at_most_monthly(programme_id):
    prepaid = YEARLY | {"events": [event("2023-06-02", "payment", amount="6000000.00")]}
    monthly = {"amount": "100000.00", "frequency": "monthly", "first_due": "2023-06-02"}
    policy = policy_of(prepaid, programme=programme_id, premium=monthly, income=[{"assets": ["A"]}])
    on, wakes = day("2023-06-02"), 0
    while on := engine.next_change(policy, on):
        wakes += 1
    assert 1 <= wakes <= 6


def test_an_ended_contract_whose_payments_are_not_known_lists_no_later_coupons():
    strategy = {"formula": "memory_coupon", "assets": ["A"], "coupon": "0.07", "barriers": ["0.9"]}
    policy = policy_of(
        SINGLE | {"events": []},
        event("2024-12-09", "benefit", risk="accident_death", amount="1000.00", event_date="2024-12-09"),
        programme="investment-6.5",
        income=[strategy | {"dates": ["2024-06-03", "2025-06-03"]}],
        payments_known_to="none",
    )
    assert [one.key for one in engine.scheduled_payouts(policy, day("2026-01-12"))] == ["coupon:2024-06-03"]
