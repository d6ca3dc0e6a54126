import pytest
from django.db import IntegrityError, transaction

from claims.models import Award, Share
from policies.applications.models import Stage
from policies.billing.models import Payout
from policies.billing.payouts import payouts_of
from policies.care.models import Reopening
from portal.accounts.roles import Role
from tests.claims.stories import claimed, covered, live
from tests.support.cast import hire
from tests.support.journeys import act, action_page, approve, draft, fresh, leave, sign, text_of

HOSPITAL = {"outcome": "hospital", "event_date": "01.04.2025", "cause": "accident", "days": "15"}


@pytest.fixture
def second(clerk):
    return hire("second", Role.CONTRACTS, Role.CLAIMS, Role.FINANCE)


def reopened(application, first, second):
    act(first, application, "reopen", reason="Ошибка в расчёте")
    return act(second, application, "reopen-confirm")


def refusal(staff, application, action="reopen"):
    return str(staff.post(action_page(application, action), {"reason": "Ошибка"}).context["form"].errors)


def test_it_takes_a_second_person_cancels_the_payout_and_keeps_the_filing_time(
    anna, contract, clerk, second, clock
):
    filed = leave(anna, contract)
    approve(clerk, filed)
    clock("2025-05-12")
    assert act(clerk, filed, "reopen", reason="Не тот счёт").state == Stage.APPROVED
    assert "другой сотрудник" in refusal(clerk, filed, "reopen-confirm")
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
    assert "выплачено" in refusal(second, application, "reopen-confirm")
    act(second, application, "reopen-drop")
    assert "выплачено" in refusal(clerk, application)
    assert fresh(application).state == Stage.COMPLETED


def test_a_reopened_refusal_cancels_the_contract_as_of_the_first_day(anna, contract, clerk, second, clock):
    application = act(clerk, leave(anna, contract), "refuse", reason="По ошибке")
    clock("2025-05-12")
    reopened(application, clerk, second)
    assert fresh(contract).state == "cancelled"


def test_a_contract_never_gets_two_exits(anna, contract, clerk):
    refused = act(clerk, leave(anna, contract), "refuse", reason="По ошибке")
    leave(anna, contract)
    assert "другое заявление" in refusal(clerk, refused)


def test_a_claim_is_decided_afresh_without_its_award_and_benefit(anna, clerk, second):
    contract = covered()
    claim = approve(clerk, claimed(anna, contract, HOSPITAL), **HOSPITAL)
    first = Payout.objects.get().amount
    assert [one.amount for one in live(contract, "benefit")] == [first]

    reopened(claim, clerk, second)
    assert not live(contract, "benefit") and len(live(contract, "incident")) == 1
    assert [row["model"] for row in Reopening.objects.get().removed] == ["claims.share", "claims.award"]
    approve(clerk, claim, **{**HOSPITAL, "days": "20"})
    assert [one.amount for one in live(contract, "benefit")] == [payouts_of(claim).get().amount]
    assert payouts_of(claim).get().amount > first and Award.objects.count() == 1
    with pytest.raises(IntegrityError, match="append-only"), transaction.atomic():
        Share.objects.all().delete()


def test_a_decision_with_a_later_one_on_top_of_it_waits_for_that_one(anna, clerk, second):
    contract, earlier_stay = covered(), {**HOSPITAL, "event_date": "01.02.2025"}
    first = approve(clerk, claimed(anna, contract, earlier_stay), **earlier_stay)
    later = approve(clerk, claimed(anna, contract, HOSPITAL), **HOSPITAL)
    assert later.number in refusal(clerk, first)
    reopened(later, clerk, second)
    assert len(live(contract, "benefit")) == 1
    assert reopened(first, clerk, second).state == Stage.IN_REVIEW


def test_a_decision_whose_effect_cannot_be_taken_back_is_not_reopened(anna, contract, clerk):
    application = approve(clerk, sign(anna, draft(anna, contract, "payee-account")))
    assert "новое заявление" in refusal(clerk, application)
