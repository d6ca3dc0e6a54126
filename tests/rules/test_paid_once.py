"""Where a surrender meets a benefit or a lapse, each sum is paid once. The expected values are model-computed."""

from decimal import Decimal

import pytest

from policies.rules import engine
from policies.rules.income.payable import left_to_surrender
from policies.rules.market import Market
from policies.rules.questions import ClaimFacts, ExitRequest
from policies.rules.values import Risk
from tests.rules.contracts import PENSION, SINGLE, UNIFIED, YEARLY, day, event, policy_of, series, told

# The index gains a tenth by 20 May 2024, which at a participation of 0.65 earns 65,000.
WITH_ANNUITY = SINGLE | {
    "survival_dates": [{"date": "2024-06-03", "amount": "10000.00"}],
    "income": [{"assets": ["A"], "participation": "0.65", "dates": ["2024-05-20"]}],
}
MARKET = Market(prices=series(A={"2023-06-02": "2500", "2024-05-20": "2750"}))
LEAVES = event("2024-06-10", "withdrawal")
BARE_ANNUITY = event(
    "2024-06-10", "benefit", risk="annuity", amount="10000.00", event_date="2024-06-03", without_income=True
)
NOTICE = event("2025-07-10", "arrears_notice", until="2025-08-10")


def survival(*events, on="2024-06-14", of="2024-06-03"):
    facts = ClaimFacts(outcome="survival", event_date=day(of))
    return engine.claim_quote(policy_of(WITH_ANNUITY, *events, market=MARKET), day(on), facts).total


def test_an_annuity_leaves_its_income_to_a_surrender_that_has_been_asked_for():
    assert (survival(), survival(LEAVES)) == (75000, 10000)


@pytest.mark.parametrize(("without_income", "amount"), [(True, 785000), (False, 720000)])
def test_a_surrender_pays_the_income_only_if_the_annuity_has_not(without_income, amount):
    policy = policy_of(WITH_ANNUITY, BARE_ANNUITY | {"without_income": without_income}, market=MARKET)
    assert engine.exit_quote(policy, day("2024-06-10"), known_to=day("2024-06-14")).amount == amount


def test_income_left_to_a_surrender_that_was_withdrawn_comes_at_the_end_of_the_term():
    at_the_end = {"on": "2028-06-02", "of": "2028-06-01"}
    assert (survival(BARE_ANNUITY, **at_the_end), survival(**at_the_end)) == (1065000, 1000000)


def test_a_benefit_leaves_the_bonus_to_a_surrender_that_has_been_asked_for():
    contract = YEARLY | {"cover": {"accident_disability": "200000.00"}}
    bonus, leaves = event("2024-07-01", "bonus", amount="5000.00"), event("2025-02-10", "withdrawal")
    facts = ClaimFacts(
        outcome="disability",
        event_date=day("2025-02-03"),
        cause="accident",
        accident_date=day("2025-01-20"),
        group=1,
    )
    totals = [
        engine.claim_quote(policy_of(contract, bonus, *events), day("2025-02-20"), facts).total
        for events in ([], [leaves])
    ]
    assert totals == [205000, 200000]
    paid = event("2025-02-20", "benefit", risk="accident_disability", amount="200000.00", without_income=True)
    assert (
        engine.exit_quote(
            policy_of(contract, bonus, paid), day("2025-02-10"), known_to=day("2025-02-21")
        ).amount
        == 65000
    )


@pytest.mark.parametrize(
    ("contract", "risk", "is_left"),
    [
        (WITH_ANNUITY, Risk.ANNUITY, True),
        (SINGLE, Risk.ANNUITY, False),
        (UNIFIED | {"income": [{"assets": ["A"], "participation": "1"}]}, Risk.ANNUITY, False),
        (YEARLY, Risk.SURVIVAL, True),
        (YEARLY, Risk.INJURY, False),
        (PENSION, Risk.SURVIVAL, False),
    ],
)
def test_a_benefit_leaves_to_a_surrender_only_what_both_would_pay(contract, risk, is_left):
    assert left_to_surrender(policy_of(contract, LEAVES).history(day("2024-06-14")), risk) is is_left


@pytest.mark.parametrize(("requested", "kind"), [("2025-08-10", "surrender"), ("2025-08-11", "refused")])
def test_a_surrender_cannot_be_dated_past_the_lapse_that_a_notice_has_fixed(requested, kind):
    request = ExitRequest(requested=day(requested))
    assert told(engine.exit_quote(policy_of(YEARLY, NOTICE), day("2025-08-10"), request), "kind") == kind


def test_a_lapse_that_overtakes_a_surrender_is_not_settled_beside_it():
    leaves, later = event("2025-06-10", "withdrawal", requested="2026-01-15"), day("2025-09-01")
    assert told(engine.final_settlement(policy_of(YEARLY, NOTICE), later), "amount") == ["50000"]
    assert engine.final_settlement(policy_of(YEARLY, leaves, NOTICE), later) == ()


def test_what_was_paid_out_or_lent_earlier_is_not_called_lost():
    loan = event("2024-06-10", "loan", amount="100000.00", rate="0", until="2025-06-10")
    annuity = BARE_ANNUITY | {"without_income": False}
    policy = policy_of(WITH_ANNUITY | {"terms": {"loans": True}}, annuity, loan, market=MARKET)
    quote = engine.exit_quote(policy, day("2024-06-14"))
    assert (quote.amount, quote.losses[0].amount) == (Decimal(620000), Decimal(270000))


def test_a_refund_clears_no_loan_and_so_counts_none_as_had():
    loan = event("2023-05-29", "loan", amount="100000.00", rate="0", until="2024-06-03", set_off=True)
    quote = engine.exit_quote(
        policy_of(PENSION | {"starts": "2023-05-26", "ends": "2033-05-25"}, loan),
        day("2023-05-30"),
        ExitRequest(channel="office"),
    )
    assert quote.kind == "cooling_off" and quote.losses[0].amount == 1000000 - quote.amount > 0
