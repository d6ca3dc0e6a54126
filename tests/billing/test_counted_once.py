"""Money that several sources report, in whatever order they report it."""

import json
from datetime import date
from decimal import Decimal

import pytest
from django.core.management import call_command
from django.utils import timezone

from policies.billing.bank_details import BankDetails
from policies.billing.imported import hold_settle
from policies.billing.models import Payout
from policies.billing.payments import payment_record
from policies.billing.payouts.clock import PAID_ELSEWHERE
from policies.billing.payouts.details import payout_payee_replace, payout_tax_override
from policies.contracts.selectors import holding_of
from policies.contracts.services import event_reverse, events_append
from policies.rules.events import Payment
from portal.accounts.models import Person
from portal.core.errors import Refusal
from portal.deadlines.models import StaffTask
from tests.billing.bank import export, receipt, take_in
from tests.billing.test_payouts import owe
from tests.billing.test_scheduled import PROOF, pension, with_account
from tests.support.cast import load, run_jobs
from tests.support.journeys import fresh
from tests.support.records import OTHER_BANK, endowment


@pytest.fixture
def bring(db, clock, tmp_path):
    def import_with(record, *events):
        path = tmp_path / "records.json"
        path.write_text(json.dumps([record | {"events": [*record["events"], *events]}], default=str))
        call_command("import_contracts", str(path))

    return import_with


def paid_lately(contract):
    events = holding_of(contract.pk).record.events
    return [one.amount for one in events if one.kind == "payment" and one.date >= date(2025, 4, 1)]


def by_card(contract, **figures):
    event = Payment(id="card:1", date=date(2025, 4, 25), **figures)
    events_append(
        contract_id=contract.pk, events=[event], source="cabinet-card", actor=None, now=timezone.now()
    )


def test_staff_are_stopped_from_entering_a_credited_payment_by_the_day_it_was_sent(db, clock):
    contract = load(endowment(terms={"grace_days": 60}))
    take_in(receipt("80000", "Взнос по договору № НСЖ-1", Дата="24.04.2025"))
    given = {"contract_id": contract.pk, "amount": Decimal(80000), "actor": None, "now": timezone.now()}
    with pytest.raises(Refusal, match=r"25\.04\.2025"):
        payment_record(paid_on=date(2025, 4, 24), **given)
    payment_record(paid_on=date(2025, 4, 24), second_of_its_kind=True, **given)
    assert paid_lately(contract) == [80000, 80000]


@pytest.mark.parametrize(
    ("reported", "payments", "questions"),
    [
        ({"amount": "1000.00", "amount_rub": "82000.00"}, 1, 0),
        ({"amount": "1000.00"}, 1, 1),
        ({"amount": "1000.00", "amount_rub": "81000.00"}, 2, 0),
        ({"amount": "900.00"}, 2, 0),
    ],
)
def test_a_payment_converted_at_another_rate_by_the_policy_system_counts_once(
    bring, reported, payments, questions
):
    record = endowment(currency="USD", terms={"grace_days": 60})
    contract = load(record)
    by_card(contract, amount=Decimal("1003.15"), amount_rub=Decimal(82000))
    bring(record, {"date": "2025-04-25", "kind": "payment", **reported})
    assert len(paid_lately(contract)) == payments
    assert StaffTask.objects.filter(key__startswith="import-same").count() == questions


def test_an_import_that_brings_back_a_refunded_payment_is_raised_to_staff(bring):
    record = endowment(terms={"grace_days": 60})
    contract, echo = load(record), {"date": "2025-04-25", "kind": "payment", "amount": "80000.00"}
    by_card(contract, amount=Decimal(80000))
    bring(record, echo)
    assert not StaffTask.objects.filter(key__startswith="import-")
    event_reverse(
        contract_id=contract.pk, reference="card:1", reason="Возврат", actor=None, now=timezone.now()
    )
    bring(record, echo)
    bring(record, echo)
    assert "25.04.2025" in StaffTask.objects.get(key__startswith="import-reversed").details


def test_a_pension_that_the_policy_system_paid_ahead_is_held(bring, clock, clerk):
    with_account(pension(PROOF))
    clock("2025-04-30")
    bring(pension(PROOF), {"date": "2025-04-30", "kind": "benefit", "risk": "pension", "amount": "10000.00"})
    clock("2025-06-01")
    run_jobs()
    may, june = Payout.objects.order_by("pk")
    assert (may.obstacle, june.obstacle) == (PAID_ELSEWHERE, "")
    assert export(clerk, may).file is None
    with pytest.raises(Refusal, match="появилась бы снова"):
        hold_settle(payout_id=may.pk, was_paid=True, reason="Сверено", actor=clerk.user, now=timezone.now())
    hold_settle(payout_id=may.pk, was_paid=False, reason="Сверено", actor=clerk.user, now=timezone.now())
    assert export(clerk, may).file


def test_a_settlement_for_an_imported_termination_is_held(bring, clock):
    record = endowment(paid=4)
    with_account(record)
    clock("2025-05-12")
    bring(record, {"date": "2025-05-12", "kind": "termination", "ground": "agreement"})
    clock("2025-05-14")
    run_jobs()
    assert Payout.objects.get().obstacle == PAID_ELSEWHERE


def test_an_heir_does_not_inherit_the_tax_that_staff_set_for_the_payee(contract, clerk):
    payout = owe(contract)
    by = {"payout_id": payout.pk, "actor": clerk.user, "now": timezone.now()}
    payout_tax_override(tax=Decimal(30000), reason="Нерезидент", **by)
    Person.objects.filter(pk=contract.holder_id).update(reported_dead_on=date(2025, 4, 28))
    payout_payee_replace(name="Зуев Глеб", bank=BankDetails(**OTHER_BANK), grounds="Свидетельство", **by)
    assert (fresh(payout).tax, fresh(payout).tax_override_reason) == (payout.tax, "")
