"""Money goes to the person who is owed it, and once."""

from decimal import Decimal

import pytest

from policies.billing.payouts import payouts_of
from portal.deadlines.models import StaffTask
from tests.claims.stories import (
    DEATH,
    GLEB,
    INJURY,
    VERA,
    claimed,
    covered,
    guest,
    identified,
    match,
    on_boris,
    report_death,
    settlement,
    start_page,
)
from tests.support.cast import activate
from tests.support.journeys import act, approve, draft, sign, text_of
from tests.support.records import ANNA, BORIS

pytestmark = [pytest.mark.usefixtures("db", "clock"), pytest.mark.embedded_only]

SKULL = {"injury_1": "1б"}
PREMIUMS = {"date": "2022-03-17", "kind": "payment", "amount": "80000.00", "repeat": 4}
BEFORE_THE_CHANGE = {**DEATH, "event_date": "20.03.2025"}


def with_anna_replaced():
    change = {"date": "2025-04-01", "kind": "amendment", "changes": {"beneficiaries": [VERA, GLEB]}}
    return on_boris(beneficiaries=[ANNA], events=[PREMIUMS, change])


def test_a_former_beneficiary_cannot_take_a_share_by_giving_an_earlier_day_of_death(clerk):
    contract = with_anna_replaced()
    annas = claimed(activate(contract.holder, "anna"), contract, BEFORE_THE_CHANGE)
    assert "другого получателя" in settlement(clerk, annas, event_date="20.04.2025").obstacle

    approve(clerk, claimed(identified(clerk, contract, GLEB, own=["beneficiary:1"]), contract, DEATH))
    assert VERA["name"] in settlement(clerk, annas).obstacle


def test_a_claimant_cannot_learn_of_a_former_beneficiary_by_giving_another_day(clerk):
    contract = with_anna_replaced()
    vera = identified(clerk, contract, VERA, own=["beneficiary:0"])
    assert "Проверьте дату" in text_of(vera.post(start_page(contract), BEFORE_THE_CHANGE))
    assert vera.post(start_page(contract), {**DEATH, "event_date": "19.04.2025"}).status_code == 302


def test_one_payees_account_does_not_get_anothers_share(clerk):
    contract = covered(beneficiaries=[VERA, GLEB])
    veras = claimed(identified(clerk, contract, VERA, own=["beneficiary:0"]), contract, DEATH)
    assert "другого получателя" in settlement(clerk, veras, payee="beneficiary:1").obstacle


def test_an_heirs_fraction_does_not_cut_the_payees_own_benefit(clerk):
    contract = covered()
    claim = claimed(activate(contract.holder, "anna"), contract, INJURY)
    assert "только для наследника" in settlement(clerk, claim, **SKULL, part="1/2").obstacle


def test_an_heirs_representative_is_not_paid_in_their_own_name(clerk):
    contract = covered()
    claim = claimed(identified(clerk, contract, GLEB, represented=["heirs"]), contract, DEATH)
    assert "имени получателя" in settlement(clerk, claim, part="1").obstacle


def test_an_injury_whose_date_staff_corrected_is_not_paid_again_under_the_claimed_one(clerk):
    contract = covered()
    anna = activate(contract.holder, "anna")
    first = approve(clerk, claimed(anna, contract, INJURY), **SKULL, event_date="19.04.2025")
    act(clerk, payouts_of(first).get(), "paid", paid_on="28.04.2025")
    again = claimed(anna, contract, INJURY)

    assert "Укажите дату события" in settlement(clerk, again, **SKULL).obstacle
    assert "уже назначена" in settlement(clerk, again, **SKULL, event_date="19.04.2025").obstacle
    assert settlement(clerk, again, **SKULL, event_date="20.04.2025").total == Decimal(15000)


@pytest.mark.parametrize(
    ("paid", "outcome", "in_doubt"),
    [
        ({"risk": "injury", "date": "2025-04-25"}, "injury", True),
        ({"risk": "injury", "date": "2025-04-15"}, "injury", False),
        (
            {"risk": "hospital", "date": "2025-04-25", "event_date": "2025-04-10", "days": 12},
            "hospital",
            True,
        ),
        (
            {"risk": "hospital", "date": "2025-04-25", "event_date": "2025-04-01", "days": 12},
            "hospital",
            False,
        ),
    ],
)
def test_a_payout_that_may_be_for_the_same_event_needs_a_second_person(clerk, paid, outcome, in_doubt):
    contract = covered(events=[PREMIUMS, {"kind": "benefit", "amount": "1000.00", **paid}])
    claim = claimed(activate(contract.holder, "anna"), contract, {**INJURY, "outcome": outcome})
    settled = settlement(clerk, claim, **SKULL, days=20)
    assert settled.total and bool(settled.second_approval) == in_doubt


def test_survival_is_not_paid_for_someone_reported_dead_before_the_date(clerk, clock):
    contract = on_boris(paid=6)
    clock("2028-03-20")
    anna = activate(contract.holder, "anna")
    day = anna.get(start_page(contract, "survival-claim")).context["form"].initial["event_date"]
    claim = sign(anna, draft(anna, contract, "survival-claim", event_date=day, circumstances=["heir"]))
    assert settlement(clerk, claim).total

    match(clerk, report_death(guest(VERA), BORIS, "10.03.2028"), contract.insured)
    assert "умер раньше" in settlement(clerk, claim).obstacle


def test_a_paper_about_a_decided_claim_is_put_before_a_handler(clerk):
    contract = covered()
    claim = approve(clerk, claimed(activate(contract.holder, "anna"), contract, INJURY), **SKULL)
    act(clerk, contract, "paper-claim", channel="office", received_on="28.04.2025", payee="insured", **INJURY)
    assert contract.applications.count() == 1
    assert claim.number in StaffTask.objects.get(closed_at=None).title
