from datetime import date
from decimal import Decimal
from functools import partial

import pytest
from django.utils import timezone

from policies.applications.models import Stage
from policies.applications.services.review import application_approve
from policies.billing.models import Payout
from policies.billing.payouts import payouts_of
from policies.contracts.selectors import holding_of
from policies.rules import engine
from portal.accounts.roles import Role
from portal.core.errors import Refusal
from portal.deadlines.models import StaffTask
from portal.notices.models import Notice
from tests.claims.stories import (
    COVER,
    DEATH,
    INJURY,
    answer,
    claimed,
    covered,
    duties,
    letters,
    live,
    on_boris,
    propose,
    settlement,
)
from tests.support.cast import activate, hire, load, run_jobs
from tests.support.journeys import act, action_page, approve, fresh, page_of, text_of
from tests.support.records import ANNA, BORIS, with_profits
from tests.support.threads import at_once

# A fractured base of the skull: 15% of the sum.
SKULL = {"injury_1": "1б"}
CHANGED = {"amount_reason": "Часть повреждений получена раньше", "amount_clause": "п. 10.5"}


@pytest.fixture
def contract(db, clock):
    return covered()


@pytest.fixture
def second(db, clock):
    return hire("second", Role.CLAIMS)


def amounts(claim):
    return [one.amount for one in payouts_of(claim)]


def with_injuries_paid(amount):
    paid = {
        "date": "2025-04-01",
        "kind": "benefit",
        "risk": "injury",
        "amount": amount,
        "event_date": "2025-03-20",
    }
    return covered(
        events=[{"date": "2022-03-17", "kind": "payment", "amount": "80000.00", "repeat": 4}, paid]
    )


def approving(staff, claim, **findings):
    form = staff.post(action_page(claim, "approve"), {**findings, "preview": ""}).context
    arguments = {"findings": form["form"].findings, "seen": form["seen"], "actor": staff.user}
    return partial(application_approve, application_id=claim.pk, now=timezone.now(), **arguments)


def test_approval_seals_the_act_and_payment_completes_the_claim(contract, anna, clerk):
    claim = approve(clerk, claimed(anna, contract, INJURY), **SKULL)
    run_jobs()
    assert "15 000,00 ₽" in letters(claim)["act"] and "refusal" not in letters(claim)
    assert b"/ByteRange" in claim.letters.get().document.rendition.file.read()

    payout = payouts_of(claim).get()
    assert payout.due_on == date(2025, 5, 16)
    act(clerk, payout, "paid", paid_on="28.04.2025")
    assert fresh(claim).state == Stage.COMPLETED


@pytest.mark.django_db(transaction=True)
def test_two_handlers_approving_at_once_make_one_payout(contract, anna, clerk, second):
    claim = claimed(anna, contract, INJURY)
    results = at_once(approving(clerk, claim, **SKULL), approving(second, claim, **SKULL))
    assert sum(isinstance(one, Refusal) for one in results) == 1
    assert Payout.objects.count() == len(live(contract, "benefit")) == 1


@pytest.mark.django_db(transaction=True)
def test_two_claims_on_one_capped_risk_cannot_together_pass_the_cap(clock, clerk, second):
    contract = with_injuries_paid("80000.00")
    anna = activate(contract.holder, "anna")
    claims = [claimed(anna, contract, {**INJURY, "event_date": day}) for day in ("10.04.2025", "20.04.2025")]

    results = at_once(approving(clerk, claims[0], **SKULL), approving(second, claims[1], **SKULL))

    [late] = [claim for claim, result in zip(claims, results, strict=True) if isinstance(result, Refusal)]
    assert amounts(approve(clerk, late, **SKULL)) == [Decimal(5000)]
    assert sum(one.amount for one in live(contract, "benefit")) == Decimal(100000)


@pytest.mark.django_db(transaction=True)
def test_a_pooled_cap_spans_the_insureds_contracts(clock, clerk, second, settings):
    settings.CLAIMS_SECOND_APPROVAL_ABOVE = 10**9
    terms = {"programme": "investment-6.5", "insured": BORIS, "beneficiaries": [ANNA]}
    cover = {"accident_death": "30000000.00"}
    premium = {"amount": "1500000.00", "frequency": "single", "first_due": "2025-04-18"}
    contracts = [load(with_profits(number=number, cover=cover, premium=premium, **terms)) for number in "12"]
    anna = activate(contracts[0].holder, "anna")
    claims = [
        claimed(anna, one, {**DEATH, "event_date": "27.04.2025", "cause": "accident"}) for one in contracts
    ]

    results = at_once(approving(clerk, claims[0]), approving(second, claims[1]))

    [late] = [claim for claim, result in zip(claims, results, strict=True) if isinstance(result, Refusal)]
    approve(clerk, late)
    paid = [one.amount for each in contracts for one in live(each, "benefit") if one.risk == "accident_death"]
    assert sorted(paid) == [Decimal(20_000_000), Decimal(30_000_000)]


def test_the_same_injury_is_not_paid_twice_but_can_be_topped_up(contract, anna, clerk, second):
    first = approve(clerk, claimed(anna, contract, INJURY), **SKULL)
    act(clerk, payouts_of(first).get(), "paid", paid_on="28.04.2025")
    again = claimed(anna, contract, INJURY)
    assert "уже назначена" in settlement(clerk, again).obstacle

    propose(clerk, again, amount="4000", **CHANGED)
    assert amounts(approve(second, again, amount="4000", **CHANGED)) == [Decimal(4000)]
    assert [one.amount for one in live(contract, "benefit")] == [Decimal(15000), Decimal(4000)]


def test_an_injury_paid_before_the_import_is_not_paid_again(db, clock, clerk):
    contract = with_injuries_paid("15000.00")
    claim = claimed(activate(contract.holder, "anna"), contract, {**INJURY, "event_date": "20.03.2025"})
    assert "уже назначена" in settlement(clerk, claim, **SKULL).obstacle


def test_a_changed_amount_needs_a_reason_and_a_second_person(contract, anna, clerk, second):
    claim, changed = claimed(anna, contract, INJURY), {**SKULL, "amount": "10 000", **CHANGED}
    assert (
        clerk.post(action_page(claim, "approve"), {**SKULL, "amount": "1"})
        .context["form"]
        .has_error("amount_reason")
    )
    with pytest.raises(Refusal, match="Нужен второй сотрудник"):
        approving(clerk, claim, **changed)()
    propose(clerk, claim, **changed)
    with pytest.raises(Refusal, match="другой сотрудник"):
        approving(clerk, claim, **changed)()
    with pytest.raises(Refusal, match="Нужен второй сотрудник"):
        approving(second, claim, **{**changed, "amount": "12000"})()
    assert second.get(action_page(claim, "approve")).context["settlement"].total == Decimal(10000)

    assert amounts(approve(second, claim, **changed)) == [Decimal(10000)]
    assert live(contract, "benefit")[0].amount == Decimal(10000)
    assert "п. 10.5" in letters(claim)["refusal"] and "clerk, second" in letters(claim)["act"]
    assert not StaffTask.objects.filter(closed_at=None).exists()


def test_a_changed_amount_cannot_pass_the_cap(contract, anna, clerk):
    claim = claimed(anna, contract, INJURY)
    assert "выше остатка лимита" in settlement(clerk, claim, **SKULL, amount="100000,01", **CHANGED).obstacle
    assert not settlement(clerk, claim, **SKULL, amount="100000", **CHANGED).obstacle


@pytest.mark.parametrize(("threshold", "needed"), [(14999, True), (15000, False)])
def test_an_amount_over_the_threshold_needs_a_second_person(
    contract, anna, clerk, settings, threshold, needed
):
    settings.CLAIMS_SECOND_APPROVAL_ABOVE = threshold
    assert bool(settlement(clerk, claimed(anna, contract, INJURY), **SKULL).second_approval) == needed


def test_an_exclusion_that_strikes_one_risk_is_a_partial_refusal(db, clock, clerk):
    contract = on_boris(beneficiaries=[ANNA])
    anna = activate(contract.holder, "anna")
    claim = claimed(anna, contract, {**DEATH, "cause": "accident"})
    assert settlement(clerk, claim).total == Decimal(800000)

    assert amounts(approve(clerk, claim, exclusions=["4.5.2"])) == [Decimal(500000)]
    assert "п. 4.5.2" in letters(claim)["refusal"] and duties(claim) == {"letter": "2025-05-05"}
    assert "финансовому уполномоченному" in text_of(anna.get(claim.get_absolute_url()))
    assert duties(act(clerk, claim, "letters", how="заказным письмом")) == {}


def test_a_wholly_excluded_injury_cannot_be_approved(contract, anna, clerk):
    assert (
        "платить нечего"
        in settlement(clerk, claimed(anna, contract, INJURY), **SKULL, exclusions=["4.5.2"]).obstacle
    )


def test_arrears_are_deducted_from_one_claim_only(db, clock, clerk):
    contract = covered(paid=3, cover={**COVER, "injury": "1000000.00"})
    anna = activate(contract.holder, "anna")
    paid = [
        amounts(approve(clerk, claimed(anna, contract, {**INJURY, "event_date": day}), **SKULL))
        for day in ("10.04.2025", "20.04.2025")
    ]
    assert paid == [[Decimal(70000)], [Decimal(150000)]]


def test_a_hospital_stay_records_the_days_that_it_used(contract, anna, clerk):
    claim = claimed(anna, contract, {**INJURY, "outcome": "hospital"}, circumstances={"days": 30})
    before = {
        cap.unit: cap.left
        for cap in engine.remaining_caps(holding_of(contract.pk).policy, date(2025, 4, 28))
        if cap.risk == "hospital"
    }
    approve(clerk, claim, days=12)
    [benefit] = live(contract, "benefit")
    assert (
        f"оплачивается дней — {benefit.days} из 12" in letters(claim)["act"]
        and 0 < benefit.days <= before["days"]
    )


def test_a_deferred_benefit_is_a_payout_due_after_the_term(db, clock, clerk):
    cover = {"survival": "500000.00", "deferred_death": "500000.00", "extra_death": "100000.00"}
    contract = on_boris(programme="endowment-1", cover=cover, beneficiaries=[ANNA])
    claim = approve(clerk, claimed(activate(contract.holder, "anna"), contract, DEATH))
    assert [(one.amount, one.due_on) for one in payouts_of(claim)] == [
        (Decimal(100000), date(2025, 5, 16)),
        (Decimal(500000), date(2028, 3, 30)),
    ]


def test_a_waiver_pays_nothing_and_stops_the_premiums(db, clock, clerk):
    contract = covered(programme="endowment-1", cover={"survival": "500000.00", "waiver": True})
    event = {**DEATH, "outcome": "disability"}
    claim = approve(clerk, claimed(activate(contract.holder, "anna"), contract, event), group="1")
    assert (claim.state, amounts(claim)) == (Stage.COMPLETED, [])
    assert engine.status(holding_of(contract.pk).policy, date(2026, 9, 1)).state == "in_force"


def test_an_excluded_death_returns_the_value_to_the_holder_and_to_nobody_else(db, clock, clerk):
    contract = load(with_profits(insured=BORIS, beneficiaries=[ANNA]))
    event = {**DEATH, "event_date": "27.04.2025", "cause": "suicide"}
    claim = claimed(activate(contract.holder, "anna"), contract, event)
    assert "положена не этому получателю" in settlement(clerk, claim).obstacle

    assert amounts(approve(clerk, claim, payee="holder")) == [Decimal(1050000)]
    assert payouts_of(claim).get().kind == "surrender"
    assert not live(contract, "death")[0].covered and "refusal" in letters(claim)


def test_a_claim_without_bank_details_is_approved_only_for_a_payee_who_can_give_them_later(db, clock, clerk):
    own, anothers = covered(), on_boris(number="2")
    anna = activate(own.holder, "anna")
    assert "нет реквизитов" in settlement(clerk, claimed(anna, anothers, INJURY, payee={}), **SKULL).obstacle
    payout = payouts_of(approve(clerk, claimed(anna, own, INJURY, payee={}), **SKULL)).get()
    assert (payout.account, payout.person) == ("", own.holder)


def test_a_representatives_claim_pays_the_payee_and_tells_the_representative(db, clock, clerk):
    contract = on_boris()
    claim = approve(clerk, claimed(activate(contract.holder, "anna"), contract, INJURY), **SKULL)
    payout = act(clerk, payouts_of(claim).get(), "paid", paid_on="28.04.2025")
    assert (payout.person, payout.payee_name, payout.kind) == (contract.insured, BORIS["name"], "benefit")
    assert Notice.objects.filter(recipient=contract.holder.inbox_key, title__contains="перечислены").exists()


def test_finding_another_cause_than_the_claimed_one_is_a_partial_refusal(db, clock, clerk):
    contract = on_boris(beneficiaries=[ANNA])
    anna = activate(contract.holder, "anna")
    claim = claimed(anna, contract, DEATH)
    assert not settlement(clerk, claim).refused
    answer(anna, page_of(claim, "withdraw"), {})

    claim = approve(clerk, claimed(anna, contract, {**DEATH, "cause": "accident"}), cause="illness")
    assert amounts(claim) == [Decimal(500000)] and "причина события" in letters(claim)["refusal"]


def test_a_death_that_pays_nothing_still_gets_a_reasoned_letter(db, clock, clerk):
    contract = on_boris(beneficiaries=[ANNA])
    event = {**DEATH, "event_date": "01.06.2022", "cause": "suicide"}
    claim = approve(clerk, claimed(activate(contract.holder, "anna"), contract, event))
    assert amounts(claim) == [] and not live(contract, "death")[0].covered
    assert "не признано" in letters(claim)["refusal"] and "п. 4.2.1" in letters(claim)["refusal"]
