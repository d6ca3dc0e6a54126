"""A payout that the bank returns is settled after its application has been completed."""

from datetime import date

import pytest
from django.utils import timezone

from policies.billing.imported import payout_close_as_paid_elsewhere
from policies.billing.payouts.paying import payout_mark_returned
from policies.rules import engine
from tests.changes.contracts import ask, lending, policy_of, sign_addendum
from tests.support.cast import activate, load
from tests.support.journeys import act, approve, fresh, leave
from tests.support.records import OTHER_BANK

pytestmark = pytest.mark.embedded_only


def paid_and_returned(clerk, contract):
    payout = act(clerk, contract.payouts.get(), "paid", paid_on="28.04.2025")
    payout_mark_returned(
        payout_id=payout.pk,
        returned_on=date(2025, 4, 28),
        reason="Счёт закрыт",
        actor=clerk.user,
        now=timezone.now(),
    )
    return payout


def test_a_returned_loan_bears_interest_from_its_second_payment(clerk, clock):
    contract = load(lending())
    anna, terms = activate(contract.holder, "anna"), {"amount": "365000", "until": "28.04.2026"}
    approve(clerk, ask(anna, contract, "loan", **terms), **terms, rate="12", sign_by="12.05.2025")
    signing = sign_addendum(anna, contract)
    payout = paid_and_returned(clerk, contract)
    clock("2025-05-05")
    act(clerk, payout, "details", **OTHER_BANK, grounds="Заявление")
    act(clerk, payout, "paid", paid_on="05.05.2025")
    assert engine.loan(policy_of(contract), date(2025, 5, 8)).debt == 365000 + 3 * 120
    assert signing.timeline.last().action == "paid"


def test_a_returned_payout_can_be_closed_as_paid_elsewhere(anna, contract, clerk):
    approve(clerk, leave(anna, contract))
    payout = paid_and_returned(clerk, contract)
    payout_close_as_paid_elsewhere(
        payout_id=payout.pk, reason="В кассе", actor=clerk.user, now=timezone.now()
    )
    assert fresh(payout).state == "cancelled"
