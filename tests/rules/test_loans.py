"""Loan debt, the limit, and the day when debt ends a contract. The expected values are model-computed."""

import pytest

from policies.rules import engine
from policies.rules.questions import ExitRequest
from tests.rules.contracts import PENSION, SINGLE, YEARLY, day, event, policy_of, table, told

LENDING = SINGLE | {"terms": {"loans": True}}
SAVED = PENSION | {"pension": {"first": "2028-06-02", "frequency": "monthly"}}


def loan(on, amount="365000.00", rate="0.1", until="2026-01-15", **fields):
    """By default it earns 100 roubles a day in a common year."""
    return event(on, "loan", amount=amount, rate=rate, until=until, **fields)


def repaid(on, amount):
    return event(on, "loan_repayment", amount=amount)


def benefit(on, risk):
    return event(on, "benefit", risk=risk, amount="1.00")


TAKEN = loan("2025-01-15")
AGREED = event("2025-01-25", "termination", ground="agreement")
SHORT = LENDING | {"ends": "2025-01-25"}


@pytest.mark.parametrize(
    ("base", "events", "on", "expected"),
    [
        (LENDING, [TAKEN], "2025-01-15", "365000 0 2026-01-15"),
        (LENDING, [TAKEN, repaid("2025-01-25", "366000.00")], "2026-02-01", "0 850000 -"),
        (LENDING, [TAKEN, repaid("2026-01-15", "401500.00")], "2026-02-01", "0 850000 -"),
        (LENDING, [TAKEN, repaid("2026-01-16", "401600.00")], "2026-01-16", "0 0 -"),
        (LENDING, [TAKEN, repaid("2025-01-25", "400.00")], "2025-01-26", "365700 0 2026-01-15"),
        # A repayment goes to the oldest loan, and then to the next.
        (SAVED, [TAKEN, loan("2025-01-15", "100.00", "0", "2025-12-01"), repaid("2025-01-15", "1.00"),
         repaid("2025-01-15", "364999.00")], "2025-02-01", "100 0 2025-12-01"),
        (SAVED, [TAKEN, loan("2025-01-15", "100.00", "0", "2027-12-01"), repaid("2025-01-15", "365030.00")],
         "2025-02-01", "70 0 2027-12-01"),
        (SAVED, [TAKEN, loan("2025-01-15", "100.00", "0", "2027-12-01")], "2025-01-15", "365100 0 2026-01-15"),
        # Interest stops with the term, and the debt goes with the payout that bears it.
        (SHORT, [TAKEN], "2025-03-01", "366000 0 2026-01-15"),
        (SHORT, [TAKEN, repaid("2025-02-25", "1000.00")], "2025-03-01", "365000 0 2026-01-15"),
        (SHORT, [TAKEN, benefit("2025-01-25", "survival")], "2025-03-01", "0 0 -"),
        (SHORT, [TAKEN, benefit("2025-01-24", "survival"), benefit("2025-02-01", "annuity")], "2025-03-01",
         "366000 0 2026-01-15"),
        (LENDING, [TAKEN, AGREED], "2025-01-25", "0 0 -"),
        (SAVED, [TAKEN, loan("2025-01-15", set_off=True), AGREED], "2025-01-25", "732000 0 2026-01-15"),
        (SAVED, [loan("2025-01-15", set_off=True), AGREED], "2025-01-25", "0 0 -"),
        # Who may borrow, and from when.
        (LENDING | {"ends": None}, [], "2025-01-15", "0 720000 -"),
        (LENDING, [event("2025-01-10", "withdrawal", requested="2025-02-01")], "2025-01-15", "0 0 -"),
        (SAVED, [], "2026-06-01", "0 0 -"),
        (SAVED, [], "2026-06-02", "0 637500 -"),
        (SAVED | {"terms": {"loans": False}}, [], "2026-06-02", "0 0 -"),
        (SAVED | {"pension": {"first": "2028-06-01", "frequency": "monthly"}}, [], "2026-06-02", "0 0 -"),
        (SAVED | {"pension": SAVED["pension"] | {"variant": "two_lives"}}, [event("2026-01-10", "death")],
         "2026-06-02", "0 0 -"),
        (SAVED, [loan("2026-06-02", "700000.00", until="2027-01-01")], "2026-06-02", "700000 0 2027-01-01"),
        (SAVED | {"surrender_values": []}, [], "2026-06-02", "0 - -"),
        (YEARLY, [], "2025-01-15", "0 0 -"),
    ],
)  # fmt: skip
def test_the_debt_the_limit_and_the_day_to_repay(base, events, on, expected):
    found = engine.loan(policy_of(base, *events), day(on))
    assert told(found, "debt available repay_by") == expected
    assert sum(step.amount for step in found.steps if step.counts) == found.debt
    assert (found.unknown is None) == (found.available is not None)


@pytest.mark.parametrize(
    ("base", "events", "on", "expected"),
    [
        # The debt equals 366,000 on 25 January, and is above it on the 26th.
        (table({"2023-06-02": "366000"}), [TAKEN], "2025-01-26", "in_force -"),
        (table({"2023-06-02": "366000"}), [TAKEN], "2025-01-27", "ended 2025-01-27"),
        (table({"2023-06-02": "366000"}), [TAKEN], "2025-03-01", "ended 2025-01-27"),
        (table({"2023-06-02": "366000", "2025-01-26": "900000"}), [TAKEN], "2025-03-01", "in_force -"),
        (table({"2023-06-02": "366000", "2025-01-27": "900000"}), [TAKEN], "2025-03-01", "ended 2025-01-27"),
        (table({"2023-06-02": "900000", "2025-02-01": "1"}), [TAKEN], "2025-02-02", "ended 2025-02-02"),
        (table({"2023-06-02": "1"}), [TAKEN], "2025-01-16", "ended 2025-01-16"),
        (table({"2023-06-02": "366000"}), [TAKEN, repaid("2025-01-26", "366100.00")], "2025-03-01", "in_force -"),
        (table({"2023-06-02": "900000", "2025-02-01": "1"}) | {"ends": "2025-01-31"}, [TAKEN], "2025-03-01",
         "matured 2025-01-31"),
        ({"surrender_values": [], "payments_known_to": "none"}, [TAKEN], "2025-03-01", "in_force -"),
        # The reserve that the value needs is known only from February.
        ({"surrender_values": [], "terms": {"surrender": {"method": "reserve_share", "share": "1"}}}, [TAKEN,
         event("2025-02-01", "reserve", amount="1.00"), repaid("2025-02-01", "1.00")], "2025-03-01",
         "ended 2025-02-02"),
    ],
)  # fmt: skip
def test_a_contract_ends_on_the_day_after_its_debt_passes_its_value(base, events, on, expected):
    assert told(engine.status(policy_of(LENDING | base, *events), day(on)), "state ended") == expected


def test_a_repayment_made_before_approval_is_not_taken_again():
    policy = policy_of(LENDING, TAKEN, repaid("2025-01-27", "366200.00"))
    assert engine.exit_quote(policy, day("2025-01-25"), known_to=day("2025-01-27")).amount == 720000
    later = engine.exit_quote(
        policy_of(LENDING, TAKEN), day("2025-01-20"), ExitRequest(requested="2025-01-25")
    )
    assert later.amount == 720000 - 366000


def test_a_debt_that_may_yet_be_repaid_takes_no_survival_payment_away():
    policy = policy_of(LENDING | table({"2023-06-02": "366000"}), TAKEN)
    assert [len(engine.survival_payments(policy, day(on))) for on in ("2025-01-26", "2025-01-27")] == [1, 0]
