"""The questions that case files cannot ask."""

from decimal import Decimal

import pytest

from policies.rules import engine
from policies.rules.catalogue import Catalogue
from policies.rules.market import Market
from policies.rules.questions import ExitRequest
from policies.rules.record import Record
from policies.rules.values import Outcome, Risk
from tests.rules.contracts import SINGLE, YEARLY, day, event, policy_of, series
from tests.support.records import endowment

COUPONS = SINGLE | {
    "programme": "investment-6",
    "currency": "USD",
    "cover": {},
    "surrender_values": [],
    "income": [{"assets": ["A"], "coupon": "0.05"}],
}
PRICES = series(A={"2023-06-02": "100", "2024-05-31": "99", "2025-06-02": "101", "2026-06-02": "90"})
LOAN = event("2025-01-15", "loan", amount="700000.00", rate="0.12", until="2026-01-15")


def test_the_schedule_tells_paid_overdue_and_upcoming_apart():
    policy = policy_of(YEARLY, event("2025-06-10", "payment", amount="30000.00"))
    found = [(one.state, one.paid) for one in engine.instalments(policy, day("2025-06-11"))]
    assert found == [("paid", 100000), ("paid", 100000), ("overdue", 30000), ("upcoming", 0), ("upcoming", 0)]


def test_an_instalment_beyond_the_known_payments_is_not_called_overdue():
    policy = policy_of(YEARLY, payments_known_to="2025-01-01")
    assert engine.instalments(policy, day("2025-06-11"))[2].state == "unknown"


def test_cover_and_the_table_come_from_the_programme_where_the_contract_is_silent():
    policy = policy_of(COUPONS)
    sums = {line.risk: line.amount for line in engine.cover(policy, day("2024-01-10"))}
    assert sums == {Risk.SURVIVAL: 850000, Risk.DEATH: 850000, Risk.ACCIDENT_DEATH: 70000}
    rows = engine.surrender_table(policy)
    assert [row.amount for row in rows] == [750000, 790000, 840000, 890000, 940000]
    for row in rows[1:]:
        assert {engine.exit_quote(policy, one).amount for one in (row.since, row.until)} == {row.amount}


def test_waiting_is_advised_only_where_it_beats_the_premiums_in_between():
    soon = engine.better_exit(policy_of(SINGLE), day("2025-05-20"))
    assert (soon.day, soon.gain, soon.amount, soon.can_request_now) == (
        day("2025-06-02"),
        130000,
        850000,
        True,
    )
    assert not engine.better_exit(policy_of(SINGLE), day("2025-04-20")).can_request_now
    assert engine.better_exit(policy_of(SINGLE), day("2025-06-02")) is None
    # The next row is 90,000 higher and costs 100,000; the one after is 270,000 higher and costs 200,000.
    later = engine.better_exit(policy_of(YEARLY), day("2025-01-10"))
    assert (later.day, later.gain, later.premiums_until) == (day("2026-06-02"), 70000, 100000)


def test_money_that_comes_before_approval_counts_but_the_filing_day_stands():
    policy = policy_of(YEARLY, event("2025-06-12", "payment", amount="100000.00"))
    filed, approved = day("2025-06-10"), day("2025-06-16")
    assert engine.exit_quote(policy, filed).amount == 50000
    quote = engine.exit_quote(policy, filed, known_to=approved)
    assert (quote.amount, quote.ends) == (150000, filed)


def test_a_second_application_to_leave_is_refused_while_the_first_waits():
    policy = policy_of(SINGLE, event("2025-05-20", "withdrawal", requested="2025-06-02"))
    assert engine.status(policy, day("2025-05-21")).ending_on == day("2025-06-02")
    assert "уже получено" in engine.exit_quote(policy, day("2025-05-21"), ExitRequest()).refusal.label


def test_the_contract_wakes_on_the_day_that_a_loan_will_end_it():
    policy = policy_of(SINGLE, LOAN, terms={"loans": True})
    ends = engine.next_change(policy, day("2025-01-20"))
    assert ends == day("2025-04-13")
    assert engine.status(policy, ends).ended == ends
    assert engine.next_change(policy, ends) is None


def test_a_coupon_is_a_payout_at_the_rate_of_its_observation():
    market = Market(prices=PRICES, rates=series(USD={"2025-06-02": "80", "2025-06-03": "70"}))
    (payout,) = engine.scheduled_payouts(policy_of(COUPONS, market=market), day("2025-06-20"))
    assert (payout.key, payout.amount, payout.amount_rub) == ("coupon:2025-06-02", 100000, 8000000)
    assert (payout.pay_by, payout.payee.role) == (day("2025-07-02"), "holder")


def test_the_chart_shows_coupons_made_up_and_remembered():
    (chart,) = engine.strategy_charts(policy_of(COUPONS, market=Market(prices=PRICES)), day("2026-07-01"))
    assert [one.state for one in chart.observations] == ["made_up", "paid", "missed", "upcoming", "upcoming"]
    assert (chart.remembered, chart.current[0].ratio, chart.observations[0].barrier) == (1, Decimal("0.9"), 1)


def test_a_live_feed_serves_a_day_off_but_not_a_day_that_it_has_not_reached():
    market = Market(prices=series(A={"2023-06-02": "100", "2024-05-31": "120"}), live=True)
    policy = policy_of(COUPONS, market=market)
    assert engine.income(policy, day("2024-06-02")).total == 50000
    late = engine.income(policy, day("2025-06-02"))
    assert late.total is None
    assert "нет цены актива A" in late.unknown


@pytest.mark.parametrize(("on", "roubles"), [("2024-06-03", 71100000), ("2024-06-04", None)])
def test_saturdays_live_rate_holds_through_monday_only(on, roubles):
    policy = policy_of(COUPONS, market=Market(rates=series(USD={"2024-06-01": "90"}), live=True))
    quote = engine.exit_quote(policy, day(on))
    assert (quote.amount, quote.amount_rub) == (790000, roubles)


def test_a_guaranteed_pension_is_split_between_the_beneficiaries():
    policy = policy_of(
        SINGLE,
        event("2025-02-10", "death"),
        programme="pension",
        cover={"pension": "120000.12"},
        pension={"first": "2025-02-01", "frequency": "monthly", "guaranteed_years": 2},
        beneficiaries=[{"name": "Анна"}, {"name": "Иван"}],
    )
    found = [
        (one.key, one.payee.role, str(one.amount))
        for one in engine.scheduled_payouts(policy, day("2025-03-05"))
    ]
    assert found == [
        ("pension:2025-02-01", "insured", "10000.01"),
        ("pension:2025-03-01", "beneficiary", "5000.01"),
        ("pension:2025-03-01:2", "beneficiary", "5000.00"),
    ]


def test_averaged_income_follows_a_death_benefit_at_the_periods_end():
    policy = policy_of(
        SINGLE,
        event("2024-02-01", "benefit", risk="death", amount="1000000.00", event_date="2024-01-10"),
        programme="unified-investment",
        income=[{"assets": ["A"], "average": True, "participation": "1", "dates": ["2025-06-02"]}],
        market=Market(prices=PRICES),
    )
    assert engine.next_change(policy, day("2024-03-01")) == day("2025-06-02")
    (payout,) = engine.scheduled_payouts(policy, day("2025-06-02"))
    assert (payout.kind, payout.amount, payout.payee.role) == ("income", 10000, "heirs")


def test_a_lapsed_small_contract_is_owed_its_premium():
    one_paid = YEARLY | {"events": [event("2023-06-02", "payment", amount="100000.00")]}
    policy = policy_of(one_paid, programme="unified-investment", terms={"small_contract": True})
    assert engine.final_settlement(policy, day("2024-07-02")) == ()
    (payout,) = engine.final_settlement(policy, day("2024-07-03"))
    assert (payout.amount, payout.pay_by) == (100000, day("2024-08-02"))


def test_limits_shrink_with_payouts_and_renew_with_the_policy_year():
    paid = event("2024-02-01", "benefit", risk="hospital", amount="8000.00", event_date="2024-01-10", days=20)
    policy = policy_of(YEARLY, paid, cover={"hospital": "400000.00"})
    assert [cap.left for cap in engine.remaining_caps(policy, day("2024-06-01"))] == [70, 992000]
    assert [cap.left for cap in engine.remaining_caps(policy, day("2024-06-02"))] == [90, 1000000]


def test_what_may_be_claimed_follows_the_cover():
    policy = policy_of(SINGLE, survival_dates=[{"date": "2024-06-03", "amount": "10000.00"}])
    assert engine.claimable_outcomes(policy, day("2024-01-10")) == (Outcome.DEATH, Outcome.SURVIVAL)
    found = [(one.date, one.amount) for one in engine.survival_payments(policy, day("2024-01-10"))]
    assert found == [(day("2024-06-03"), 10000), (day("2028-06-01"), 1000000)]


@pytest.mark.parametrize(
    ("changes", "purpose", "own", "online"),
    [
        ({}, "claim", True, True),
        ({}, "claim", False, False),
        ({"holder": {"company": True}}, "surrender", True, False),
        ({"holder": {"company": True}, "programme": "endowment-2"}, "claim", False, True),
        ({"terms": {"online_filing": False}}, "change", True, False),
        ({"programme": "investor-6.1"}, "cancellation", True, False),
        ({"programme": "investor-6.1", "terms": {"online_filing": False}}, "surrender", True, True),
        ({"programme": "investor-6.1", "terms": {"online_filing": True}}, "cancellation", True, True),
    ],
)
def test_filing_online_counts_only_where_the_book_says(changes, purpose, own, online):
    rule = engine.filing_rule(policy_of(SINGLE, **changes), purpose, payee_is_holder=own)
    assert (rule.online, bool(rule.reason)) == (online, not online)


def test_the_law_shortens_an_insurers_deadline_from_its_own_date_and_says_it_is_unverified():
    policy = policy_of(YEARLY, law=True)
    assert engine.deadline(policy, "complaint_answer", day("2024-06-28")).day == day("2024-07-29")
    due = engine.deadline(policy, "complaint_answer", day("2024-07-01"))
    assert due.day == day("2024-07-22")
    assert "не сверено" in due.clause
    assert engine.deadline(policy, "refusal_letter", day("2024-07-01")).day == day("2024-07-04")
    assert engine.deadline(policy_of(YEARLY), "refusal_letter", day("2024-07-01")) is None


def test_a_backward_period_does_not_roll_and_a_far_year_is_provisional():
    policy = policy_of(YEARLY)
    assert engine.deadline(policy, "change_request", day("2025-02-28")).day == day("2024-12-30")
    assert engine.deadline(policy, "claim_filing", day("2040-01-10")).provisional


def test_a_change_waits_for_the_first_anniversary_that_is_60_days_away():
    policy = policy_of(YEARLY)
    assert engine.availability(policy, "holiday", day("2025-04-03")).effective == day("2025-06-02")
    assert engine.availability(policy, "holiday", day("2025-04-04")).effective == day("2026-06-02")
    assert not engine.availability(policy, "reinstatement", day("2025-04-03")).offered
    assert not engine.availability(policy, "loan", day("2025-04-03")).offered


def test_a_lock_in_is_offered_only_on_growth():
    policy = policy_of(
        SINGLE,
        programme="unified-investment",
        income=[{"assets": ["A"], "participation": "1"}],
        terms={"lock_in": True},
        market=Market(prices=PRICES),
    )
    assert "не вырос" in engine.availability(policy, "lock_in", day("2024-07-01")).reason
    assert engine.availability(policy, "lock_in", day("2025-07-01")).offered


@pytest.mark.parametrize(("born", "least"), [("1983-01-01", 3800000), ("1982-01-01", 3300000)])
def test_a_small_contracts_death_sum_is_tested_against_the_factor_table(born, least):
    policy = policy_of(
        SINGLE, programme="unified-investment", holder={"born": born}, terms={"small_contract": True}
    )
    assert [one.amount for one in engine.eligibility_warnings(policy)] == [least]


def test_ages_terms_and_unknown_risks_are_warnings():
    assert engine.eligibility_warnings(policy_of(SINGLE, holder={"born": "1980-01-01"})) == ()
    odd = policy_of(SINGLE, holder={"born": "1940-01-01"}, ends="2035-06-01", cover={"injury": "1.00"})
    assert [one.clause for one in engine.eligibility_warnings(odd)] == ["п. 2.5", "п. 5.4", "договор"]


def test_market_needs_include_what_the_programme_and_the_events_bring():
    action = event("2024-01-10", "corporate_action", asset="A", becomes="B")
    policy = policy_of(SINGLE, action, programme="investment-3", income=[{"assets": ["A"]}])
    needs = engine.market_needs(policy.record, policy.programme)
    assert (needs.assets, needs.currencies) == ({"A", "B"}, {"USD"})


def test_the_survival_sum_shrinks_when_the_contract_becomes_paid_up_with_no_event():
    reduced = [{"from": "2024-03-17", "cover": {"survival": "210000.00"}}]
    record = Record.model_validate(endowment(paid_up_cover=reduced))
    policy = engine.Policy(record, Catalogue().programme_for(record))
    sums = [engine.survival_payments(policy, day(on))[-1].amount for on in ("2025-04-16", "2025-04-17")]
    assert sums == [500000, 210000]


def test_a_days_history_is_shared_but_only_sixteen_are_kept():
    policy = policy_of(SINGLE)
    first, *others = (day(f"2024-01-{number:02}") for number in range(1, 18))
    kept = policy.history(first)
    for on in others[:-1]:
        policy.history(on)
    assert policy.history(first) is kept
    policy.history(others[-1])
    assert policy.history(first) is not kept


def test_a_form_can_list_words_with_their_labels():
    assert Outcome.choices()[0] == ("death", "Смерть застрахованного")
