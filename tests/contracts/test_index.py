from datetime import date

import pytest

from policies.rules import engine
from portal.deadlines.models import StaffTask
from tests.support.cast import load, run_jobs
from tests.support.journeys import fresh, leave
from tests.support.records import BORIS, endowment


def test_the_sweep_moves_a_contract_on_and_then_leaves_it_alone(db, clock):
    clock("2025-03-17")
    contract = load(endowment())
    assert (contract.state, contract.next_check) == ("in_force", date(2025, 3, 18))
    clock("2025-03-18 00:01")
    assert [run_jobs()["contracts"] for _ in range(2)] == [1, 0]
    assert fresh(contract).state == "in_grace"


def test_one_contract_that_breaks_the_engine_blocks_no_other_and_heals(db, clock, monkeypatch):
    clock("2025-03-17")
    broken, sound, status = load(endowment(number="broken")), load(endowment()), engine.status
    clock("2025-03-18")
    with monkeypatch.context() as patch:
        patch.setattr(
            engine,
            "status",
            lambda policy, on: 1 / 0 if policy.record.number == "broken" else status(policy, on),
        )
        run_jobs()
    task = StaffTask.objects.get()
    assert (fresh(broken).state, fresh(sound).state, task.subject()) == ("in_force", "in_grace", broken)
    clock("2025-03-18 12:15")
    run_jobs()
    assert fresh(broken).state == "in_grace" and fresh(task).closed_at


@pytest.mark.parametrize(
    "typed", ["семенов", "СЕМЁНОВ борис", "8 (900) 555-01-02", "+79005550102", "555-01-02", "wp b"]
)
def test_staff_find_a_customer_however_they_type(anna, contract, boris, clerk, typed):
    leave(anna, contract)
    application = leave(boris, boris.person.contracts.get())

    def found(page):
        return list(clerk.get(f"/admin/{page}/", {"q": typed}).context["cl"].result_list)

    assert found("contracts/contract") == [application.contract]
    assert found("applications/application") == [application]
    assert [person.name for person in found("accounts/person")] == (
        [] if typed == "wp b" else [BORIS["name"]]
    )
