from datetime import date

import pytest

from policies.applications.models import Stage
from policies.rules.events import Loan
from policies.rules.values import Risk
from portal.accounts.roles import Role
from tests.changes.contracts import (
    ask,
    latest,
    lending,
    menu_of,
    paying,
    policy_of,
    record_event,
    sign_addendum,
)
from tests.support.cast import activate, hire, load, run_jobs
from tests.support.journeys import act, action_page, approve, ask_for_code, fresh, page_of, sign, text_of

OFFER = {"sum_death": "2 000 000", "tables_stand": "on", "sign_by": "06.05.2025", "effective": "01.06.2025"}


def death_sum(contract, day=date(2025, 6, 1)):
    return policy_of(contract).history(day).record.cover[Risk.DEATH]


def test_an_offer_signed_on_its_last_day_takes_effect_on_its_date(anna, clerk, contract, clock, sms):
    act(clerk, contract, "addendum", **OFFER, is_offer="on")
    run_jobs()
    assert "ждут вашей подписи в кабинете по 06.05.2025" in sms.sent[-1].text
    assert "Оферта № 1" in text_of(anna.get("/")) and "Оферта № 1" in text_of(anna.get(menu_of(contract)))

    clock("2025-05-06 23:59")
    signed = sign(anna, latest(contract, "addendum"))
    clock("2025-05-07")
    run_jobs()
    assert fresh(signed).state == Stage.COMPLETED
    assert (death_sum(contract, date(2025, 5, 31)), death_sum(contract)) == (1500000, 2000000)


def test_a_late_signature_changes_nothing_but_a_paper_that_came_in_time_counts(anna, clerk, contract, clock):
    act(clerk, contract, "addendum", **OFFER)
    application = latest(contract, "addendum")
    clock("2025-05-06 23:59")
    code = ask_for_code(anna, application)
    clock("2025-05-07 00:01")
    assert "Подписать можно было по" in text_of(anna.post(page_of(application, "sign"), code, follow=True))
    run_jobs()
    assert (fresh(application).state, contract.addenda.get().state) == (Stage.EXPIRED, "expired")
    assert death_sum(contract) == 1500000

    paper = {"channel": "office", "received_on": "06.05.2025", "addendum": contract.addenda.get().pk}
    act(clerk, contract, "paper-addendum", **paper)
    run_jobs()
    assert death_sum(contract) == 2000000


def test_one_waits_at_a_time_until_staff_withdraw_it(anna, clerk, contract):
    act(clerk, contract, "addendum", **OFFER)
    assert "ещё ждёт подписи" in text_of(clerk.post(action_page(contract, "addendum"), OFFER))
    act(clerk, contract, "addendum-withdraw", reason="Ошибка в сумме")
    assert latest(contract, "addendum").state == Stage.EXPIRED
    act(clerk, contract, "addendum", **{**OFFER, "sum_death": "1800000"})
    sign_addendum(anna, contract)
    assert death_sum(contract) == 1800000


def test_a_discarded_addendum_can_be_opened_again(anna, clerk, contract):
    act(clerk, contract, "addendum", **OFFER)
    anna.post(page_of(latest(contract, "addendum"), "discard"))
    ask(anna, contract, "addendum", addendum=contract.addenda.get().pk)
    run_jobs()
    assert death_sum(contract) == 2000000


@pytest.mark.parametrize(
    ("changed", "fault"),
    [
        ({"tables_stand": ""}, "Введите новые таблицы"),
        ({"sum_death": ""}, "Укажите, что меняется"),
        ({"sign_by": "02.06.2025"}, "не позже вступления в силу"),
        ({"surrender_values": "17.03.2026 много"}, "Строка 1: Введите сумму"),
        ({"frequency": "monthly", "premium": "7000"}, "с годовщины"),
    ],
)
def test_faulty_terms_are_not_issued(clerk, changed, fault):
    contract = load(paying())
    assert fault in text_of(clerk.post(action_page(contract, "addendum"), {**OFFER, **changed}))
    assert not contract.addenda.exists()


def test_only_the_contracts_department_issues_one(contract):
    assert hire("help", Role.SUPPORT).post(action_page(contract, "addendum"), OFFER).status_code == 403


def test_terms_that_moved_since_issue_are_not_overwritten(anna, clerk, contract):
    act(clerk, contract, "addendum", **OFFER)
    record_event(contract, date="2025-04-28", kind="amendment", changes={"cover": {"death": "1.00"}})
    assert sign_addendum(anna, contract).state == Stage.IN_REVIEW
    assert death_sum(contract) == 1


def test_a_loan_is_checked_again_when_it_is_signed(clerk):
    contract = load(lending())
    anna, terms = activate(contract.holder, "anna"), {"amount": "1000000", "until": "28.04.2026"}
    approve(clerk, ask(anna, contract, "loan", **terms), **terms, rate="12", sign_by="12.05.2025")
    record_event(contract, date="2025-04-28", kind="loan", amount="900000.00", rate="0.1", until="2026-01-01")
    assert sign_addendum(anna, contract).state == Stage.IN_REVIEW
    assert len(policy_of(contract).whole_history().all(Loan)) == 1 and not contract.payouts.exists()
