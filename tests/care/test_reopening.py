import pytest
from django.db import IntegrityError, transaction
from django.utils import timezone

from claims.models import Award, Reversal, Share
from policies.applications.models import Stage
from policies.billing.models import PayeeDetails, Payout
from policies.billing.payouts import payouts_of
from policies.care.reopening import reopening_confirm, reopening_propose
from portal.accounts.roles import Role
from portal.core.errors import Refusal
from tests.billing.bank import export
from tests.billing.test_scheduled import pension, with_account
from tests.care.stories import complained, reopened, why_not_reopened
from tests.changes.contracts import ask
from tests.claims.stories import DEATH, GLEB, VERA, claimed, covered, identified, live, propose, settlement
from tests.support.cast import activate, hire, run_jobs
from tests.support.journeys import act, action_page, approve, draft, fresh, leave, sign, text_of
from tests.support.records import BANK, OTHER_BANK

HOSPITAL = {"outcome": "hospital", "event_date": "01.04.2025", "cause": "accident", "days": "15"}


@pytest.fixture
def second(clerk):
    return hire("second", Role.CONTRACTS, Role.CLAIMS, Role.FINANCE)


def test_it_takes_a_second_person_cancels_the_payout_and_keeps_the_filing_time(
    anna, contract, clerk, second, clock
):
    filed = leave(anna, contract)
    approve(clerk, filed)
    clock("2025-05-12")
    assert act(clerk, filed, "reopen", reason="Не тот счёт").state == Stage.APPROVED
    assert "другой сотрудник" in why_not_reopened(clerk, filed, "reopen-confirm")
    assert "Не тот счёт" in text_of(second.get(action_page(filed, "reopen-confirm")))

    again = act(second, filed, "reopen-confirm")
    assert (again.state, again.filed_at, again.due_on) == (Stage.IN_REVIEW, filed.filed_at, filed.due_on)
    assert Payout.objects.get().state == "cancelled" and len(live(contract, "withdrawal")) == 1
    approve(clerk, filed)
    assert act(clerk, payouts_of(filed).get(), "paid", paid_on="12.05.2025").amount == 1_500_000
    assert fresh(filed).state == Stage.COMPLETED


def test_it_is_refused_once_money_has_gone_even_after_the_proposal(anna, contract, clerk, second):
    application = approve(clerk, leave(anna, contract))
    act(clerk, application, "reopen", reason="Ошибка")
    act(clerk, Payout.objects.get(), "paid", paid_on="28.04.2025")
    assert "выплачено" in why_not_reopened(second, application, "reopen-confirm")
    act(second, application, "reopen-drop")
    assert "выплачено" in why_not_reopened(clerk, application)
    assert fresh(application).state == Stage.COMPLETED


def test_a_reopened_refusal_cancels_the_contract_as_of_the_first_day(anna, contract, clerk, second, clock):
    application = act(clerk, leave(anna, contract), "refuse", reason="По ошибке")
    clock("2025-05-12")
    reopened(application, clerk, second)
    assert fresh(contract).state == "cancelled"


def test_a_contract_never_gets_two_exits(anna, contract, clerk):
    refused = act(clerk, leave(anna, contract), "refuse", reason="По ошибке")
    leave(anna, contract)
    assert "другое заявление" in why_not_reopened(clerk, refused)


def test_a_claim_is_decided_afresh_without_its_award_and_benefit(anna, clerk, second):
    contract = covered()
    claim = approve(clerk, claimed(anna, contract, HOSPITAL), **HOSPITAL)
    first = Payout.objects.get().amount
    assert [one.amount for one in live(contract, "benefit")] == [first]

    reopened(claim, clerk, second)
    assert not live(contract, "benefit") and len(live(contract, "incident")) == 1
    assert Share.objects.get().reversal.award == Award.objects.get()
    approve(clerk, claim, **{**HOSPITAL, "days": "20"})
    assert [one.amount for one in live(contract, "benefit")] == [payouts_of(claim).get().amount]
    assert payouts_of(claim).get().amount > first and Award.objects.filter(reversal=None).get().turn == 1
    with pytest.raises(IntegrityError, match="append-only"), transaction.atomic():
        Reversal.objects.all().delete()


def test_a_decision_with_a_later_one_on_top_of_it_waits_for_that_one(anna, clerk, second):
    contract, earlier_stay = covered(), {**HOSPITAL, "event_date": "01.02.2025"}
    first = approve(clerk, claimed(anna, contract, earlier_stay), **earlier_stay)
    later = approve(clerk, claimed(anna, contract, HOSPITAL), **HOSPITAL)
    assert later.number in why_not_reopened(clerk, first)
    reopened(later, clerk, second)
    assert len(live(contract, "benefit")) == 1
    assert reopened(first, clerk, second).state == Stage.IN_REVIEW


@pytest.mark.embedded_only
def test_one_payees_share_goes_back_without_the_award_that_another_draws_on(clerk, second):
    contract = covered(beneficiaries=[VERA, GLEB], cover={"death": "100000.00"})
    claims = [
        approve(clerk, claimed(identified(clerk, contract, who, own=[f"beneficiary:{at}"]), contract, DEATH))
        for at, who in enumerate([VERA, GLEB])
    ]
    assert claims[1].number in why_not_reopened(clerk, claims[0])

    approve(clerk, reopened(claims[1], clerk, second))

    assert Award.objects.get().standing_shares().count() == 2 and len(live(contract, "benefit")) == 1
    assert [one.amount for one in Payout.objects.filter(state="due")] == [50000, 50000]


@pytest.mark.embedded_only
def test_after_a_reopening_two_people_approve_anew(anna, contract, clerk, second):
    claim = complained(anna, contract, "pre-court", demanded="600", breached_on="20.04.2025")
    findings = {"answer": "Платим", "granted": "600"}
    propose(second, claim, **findings)
    reopened(approve(clerk, claim, **findings), clerk, second)
    seen = settlement(clerk, claim, **findings).fingerprint()
    assert "Нужен второй сотрудник" in text_of(
        clerk.post(action_page(claim, "approve"), {**findings, "seen": seen})
    )


def test_an_account_gives_way_to_the_earlier_one_until_money_has_gone_to_it(anna, contract, clerk, second):
    payout = payouts_of(approve(clerk, leave(anna, contract))).get()
    change = sign(anna, draft(anna, contract, "payee-account", **OTHER_BANK))
    run_jobs()
    assert fresh(payout).account == OTHER_BANK["account"]

    reopened(change, clerk, second)
    assert (fresh(payout).account, PayeeDetails.objects.get().account) == (BANK["account"], "")

    approve(clerk, change)
    act(clerk, payout, "paid", paid_on="28.04.2025")
    assert "уже ушли деньги" in why_not_reopened(clerk, change)


@pytest.mark.embedded_only
def test_a_reopening_needs_a_decision_a_reason_and_one_proposal(anna, contract, clerk):
    def refusal(service, **given):
        with pytest.raises(Refusal) as refused:
            service(application_id=application.pk, actor=clerk.user, now=timezone.now(), **given)
        return refused.value.message

    application = leave(anna, contract)
    assert "нет решения" in refusal(reopening_propose, reason="Ошибка")
    approve(clerk, application)
    assert "Укажите причину" in refusal(reopening_propose, reason=" ")
    assert "никто не предлагал" in refusal(reopening_confirm)
    act(clerk, application, "reopen", reason="Ошибка")
    assert "уже предложен" in refusal(reopening_propose, reason="Ошибка")


@pytest.mark.embedded_only
def test_a_proof_of_life_stays_once_the_pension_that_it_released_has_gone(clerk, clock):
    contract = with_account(pension())
    clock("2025-05-02")
    proof = approve(clerk, ask(activate(contract.holder, "anna"), contract, "proof-of-life", confirmed="on"))
    export(clerk, Payout.objects.get())
    assert "уже ушли деньги" in why_not_reopened(clerk, proof)
