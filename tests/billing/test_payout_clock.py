from datetime import date

import pytest

from policies.billing.models import Payout
from policies.billing.payouts import clock as payout_clock
from policies.contracts.models import Contract
from portal.deadlines.models import StaffTask
from portal.deadlines.selectors import open_deadlines
from tests.billing.test_payouts import owe
from tests.billing.test_scheduled import pension, with_account
from tests.cabinet.samples import programme_named
from tests.market import files
from tests.support.cast import run_jobs

SURRENDER_CLAUSE = "п. 11.3"


def load_2028(folder, day_off):
    files.imported(folder, "import_calendar", files.calendar_file(2028, f'd="{day_off}" t="1" f="01.01"'))
    run_jobs()


def deadlines_of(payout):
    return [(str(one.due_on), one.provisional) for one in open_deadlines(payout)]


@pytest.mark.parametrize(
    ("clause", "day_off", "due_on", "tasks"),
    [
        (SURRENDER_CLAUSE, "04.12", "2028-04-18", 0),
        (SURRENDER_CLAUSE, "04.17", "2028-04-18", 0),
        (SURRENDER_CLAUSE, "04.19", "2028-04-17", 0),
        (SURRENDER_CLAUSE, "03.31", "2028-04-17", 0),
        ("договор", "04.17", "2028-04-18", 1),
        ("договор", "09.01", "2028-04-17", 0),
    ],
)
def test_a_decided_payout_follows_a_new_calendar(contract, tmp_path, clause, day_off, due_on, tasks):
    payout = owe(contract, clause=clause, due_on=date(2028, 4, 17))
    load_2028(tmp_path, day_off)
    assert deadlines_of(payout) == [(due_on, False)]
    assert StaffTask.objects.filter(key__startswith="calendar").count() == tasks


@pytest.mark.parametrize(("day_off", "due_on"), [("06.01", "2028-06-02"), ("09.01", "2028-06-01")])
def test_a_scheduled_payout_follows_a_new_calendar(db, clock, tmp_path, day_off, due_on):
    clock("2028-05-30")
    with_account(pension({"date": "2028-03-10", "kind": "proof_of_life"}))
    clock("2028-06-01")
    run_jobs()
    load_2028(tmp_path, day_off)
    assert deadlines_of(Payout.objects.get()) == [(due_on, False)]
    assert not StaffTask.objects.filter(key__startswith="calendar")


@pytest.mark.parametrize(
    ("name", "pauses"),
    [("with-profits", 1), ("unified-investment", 1), ("investor-6.1", 1), ("endowment-2", 0), ("pension", 0)],
)
def test_the_books_whose_deadline_waits_for_bank_details(monkeypatch, name, pauses):
    """The ground is recognised by its wording, so rewording it must not go unnoticed."""
    programme = programme_named(name)
    monkeypatch.setattr(payout_clock, "programme_of", lambda edition: programme)
    clauses = {row.clause for row in programme.deadlines.values()}
    rules = [payout_clock.pausing_rule(Payout(contract=Contract(), clause=one)) for one in clauses]
    assert len([one for one in rules if one]) == pauses
