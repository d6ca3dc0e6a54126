import json

import pytest
from django.utils import timezone

from policies.applications import imported as applications
from policies.billing import imported as billing
from policies.billing.models import Payout
from policies.contracts.selectors import holding_of
from policies.contracts.services import events_append
from policies.rules.events import Amendment, Benefit
from portal.accounts.models import Person
from portal.core.errors import Refusal
from portal.deadlines.models import StaffTask
from tests.billing.bank import receipt, take_in
from tests.portfolio.tables import outcome, table
from tests.support.cast import load
from tests.support.journeys import act, action_page, approve, fresh, leave, text_of
from tests.support.records import ANNA, BORIS, endowment, with_profits


def tasks(prefix):
    return StaffTask.objects.filter(key__startswith=prefix, closed_at=None)


def with_event(**event):
    return json.dumps([with_profits(events=[*with_profits()["events"], event])]).encode()


@pytest.mark.parametrize(
    ("day", "document", "payments", "questions"),
    [
        ("25", "", 4, 0),
        ("24", "", 4, 0),
        ("22", "0417", 4, 0),
        ("27", "", 4, 1),
        ("27", "9", 4, 1),
        ("15", "417", 5, 0),
    ],
)
def test_a_payment_from_a_statement_and_the_policy_system_counts_once(
    bring, day, document, payments, questions
):
    contract = load(endowment(terms={"grace_days": 60}))
    take_in(receipt("80000", "Взнос по договору № НСЖ-1", number=417, Дата="24.04.2025"))
    row = {
        "Номер договора": "НСЖ-1",
        "Дата платежа": f"{day}.04.2025",
        "Сумма": 80000,
        "Номер документа": document,
    }
    outcome(bring(table(row)))
    assert (len(holding_of(contract.pk).record.events), tasks("import-same").count()) == (payments, questions)
    tasks("import-same").update(closed_at=timezone.now())
    assert outcome(bring(table(row))) == (0, 0, 1) and not tasks("import-same")


@pytest.mark.parametrize(("name", "questions"), [(None, 0), ("Зуев Глеб", 0), ("Орлов Лев", 1)])
def test_an_import_that_contradicts_the_cabinet_becomes_a_task(contract, bring, name, questions):
    load(with_profits(beneficiaries=[BORIS]))
    change = Amendment(date="2025-04-28", changes={"beneficiaries": [{"name": "Зуев Глеб"}]})
    events_append(contract_id=contract.pk, events=[change], actor=None, now=timezone.now())
    outcome(bring(json.dumps([with_profits(beneficiaries=[{"name": name} if name else BORIS])]).encode()))
    assert holding_of(contract.pk).policy.whole_history().record.beneficiaries[0].name == "Зуев Глеб"
    assert ["Зуев Глеб → Орлов Лев" in task.details for task in tasks("import-contra")] == [True] * questions


def test_a_new_contract_does_not_bring_back_a_name_changed_in_the_cabinet(db, clock, bring):
    holder, name = {**ANNA, "id": "7"}, "Орлова Анна Петровна"
    contract = load(with_profits(holder=holder))
    change = Amendment(date="2025-04-28", changes={"holder": {**holder, "name": name}})
    events_append(contract_id=contract.pk, events=[change], actor=None, now=timezone.now())
    Person.objects.update(name=name)
    outcome(bring(json.dumps([endowment(holder={**holder, "email": "new@example.com"})]).encode()))
    assert list(Person.objects.values_list("name", "email")) == [(name, "new@example.com")]
    assert ANNA["name"] in tasks("import-person").get().details


@pytest.fixture
def held(anna, contract, clerk, bring):
    application = approve(clerk, leave(anna, contract))
    assert not Payout.objects.get().obstacle
    outcome(bring(with_event(date="2025-04-28", kind="withdrawal")))
    return application


def test_an_imported_ending_holds_the_payout_until_staff_release_it(held, contract, clerk, bring):
    payout = Payout.objects.get()
    assert payout.obstacle == billing.PAID_ELSEWHERE and tasks("imported-payout").count() == 1
    assert "Выплата приостановлена" in text_of(
        clerk.post(action_page(payout, "paid"), {"paid_on": "28.04.2025"})
    )
    act(clerk, contract, "imported-payout", payout=payout.pk, finding="owed", reason="Сверено")
    outcome(bring(with_event(date="2025-04-28", kind="withdrawal")))
    assert not fresh(payout).obstacle and not tasks("imported-payout")


def test_a_payout_made_by_the_policy_system_completes_the_application(held, contract, clerk):
    act(clerk, contract, "imported-payout", payout=Payout.objects.get().pk, finding="paid", reason="П/п 12")
    assert (Payout.objects.get().state, fresh(held).state) == ("cancelled", "completed")


def test_an_imported_ending_holds_an_undecided_application(anna, contract, bring):
    application = leave(anna, contract)
    applications.require_not_held(application)
    outcome(bring(with_event(date="2025-04-28", kind="withdrawal")))
    with pytest.raises(Refusal, match="Сверьте"):
        applications.require_not_held(application)
    tasks("imported-ending").update(closed_at=timezone.now())
    applications.require_not_held(application)


@pytest.mark.parametrize(("event_date", "count"), [("2025-03-01", 1), ("2025-03-02", 2)])
def test_a_benefit_that_the_policy_system_dates_otherwise_counts_once(db, clock, event_date, count):
    contract, benefit = load(endowment(paid=4)), {"kind": "benefit", "risk": "injury", "amount": "5000.00"}
    ours = Benefit.model_validate({**benefit, "date": "2025-04-10", "event_date": "2025-03-01"})
    events_append(contract_id=contract.pk, events=[ours], actor=None, now=timezone.now())
    theirs = {**benefit, "date": "2025-04-22", "event_date": event_date}
    load(endowment(events=[*endowment(paid=4)["events"], theirs]))
    assert [event.kind for event in holding_of(contract.pk).record.events].count("benefit") == count
