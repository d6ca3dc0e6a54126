import pytest

from portal.deadlines.selectors import open_deadlines
from portal.notices.models import Notice
from tests.contracts.kinds_of_contract import lending, pension
from tests.support.cast import load, run_jobs
from tests.support.journeys import act, fresh
from tests.support.records import ANNA, endowment

UNREACHABLE = {"name": ANNA["name"], "born": ANNA["born"]}
REDUCED = [{"from": "2024-03-17", "cover": {"survival": "200000.00"}}]


@pytest.fixture
def live(db, clock):
    """Load a contract on 1 March 2025, and let it live to a day."""

    def until(record, day):
        clock("2025-03-01")
        contract = load(record)
        clock(day)
        run_jobs()
        return fresh(contract)

    return until


def owed(contract):
    return [(one.key, str(one.due_on)) for one in open_deadlines(contract).filter(side="insurer")]


def test_after_grace_staff_owe_a_demand_until_they_record_it(live, clerk):
    contract = live(endowment(), "2025-04-17")
    assert owed(contract) == [("arrears_notice", "2025-04-24")]
    act(clerk, contract, "event-arrears_notice", date="17.04.2025", until="17.05.2025", reason="Письмо")
    assert owed(contract) == []


@pytest.mark.parametrize("programme", ["endowment-2", "unified-investment"])
def test_what_happened_before_a_contract_was_loaded_is_no_backlog(db, clock, programme):
    contract = load(endowment(paid=2, programme=programme, holder=UNREACHABLE))
    assert contract.state in ("overdue", "paid_up") and owed(contract) == []


@pytest.mark.parametrize(
    ("holder", "letters"), [(ANNA, []), (UNREACHABLE, [("lapse_notice:2025-04-17", "2025-05-05")])]
)
def test_a_lapse_needs_a_letter_only_where_no_notice_can_go(live, holder, letters):
    contract = live(
        endowment(programme="unified-investment", holder=holder, terms={"paid_up_after_years": 5}),
        "2025-04-18",
    )
    assert (contract.state, owed(contract)) == ("lapsed", letters)


def test_staff_close_the_letter_about_a_conversion_for_good(live, clerk, clock):
    contract = live(endowment(programme="unified-investment", paid_up_cover=REDUCED), "2025-04-18")
    assert owed(contract) == [("paid_up_notice:2025-04-17", "2025-05-05")]
    act(clerk, contract, "duty-done", key="paid_up_notice:2025-04-17", outcome="Заказное письмо")
    act(clerk, contract, "event-reserve", date="18.04.2025", amount="1000", reason="Расчёт")
    assert owed(contract) == []


def test_the_holder_is_told_once_that_a_loan_ended_the_contract(live):
    loan = {
        "date": "2025-02-01",
        "kind": "loan",
        "amount": "990000.00",
        "rate": "0.12",
        "until": "2026-02-01",
    }
    contract = live(lending(events=[*lending()["events"], loan]), "2025-03-10")
    run_jobs()
    assert contract.state == "ended" and owed(contract) == []
    assert "С 5\u00a0марта 2025" in Notice.objects.get(kind="contract.ended_by_loan").body


def test_a_pensions_yearly_income_is_owed_until_it_is_recorded_and_then_sent(live, clerk, clock):
    contract = live(pension(), "2025-03-18")
    assert owed(contract) == [("yearly_statement:2025-03-17", "2026-03-17")]
    act(clerk, contract, "event-bonus", date="18.03.2025", amount="4500", reason="Приказ")
    assert owed(contract) == []
    assert "4\u00a0500,00" in Notice.objects.get(kind="contract.yearly_income").body
