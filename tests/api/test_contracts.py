from io import StringIO

import pytest
from django.core.management import call_command
from django.utils import timezone

from policies.contracts.models import Contract
from policies.contracts.selectors import live_events
from policies.contracts.services import event_reverse
from policies.market.selectors import key_rates, market_of
from portal.audit.models import Entry
from tests.billing.bank import receipt, take_in
from tests.support.api import System, answer, problem, wrong_fields
from tests.support.cast import load
from tests.support.journeys import leave
from tests.support.records import endowment, with_profits
from tests.support.threads import at_once

on_sqlite = pytest.mark.embedded_only
pytestmark = pytest.mark.usefixtures("clock")


def payment(**keys):
    return {"date": "2025-04-25", "kind": "payment", "amount": "80000.00", **keys}


def add(system, contract, *events):
    receipts = answer(system.post(f"contracts/{contract.public_id}/events/", {"events": events}))["events"]
    return [one["outcome"] for one in receipts]


def payments(contract):
    return live_events().filter(contract=contract, kind="payment").count()


@on_sqlite
def test_a_contract_goes_in_and_comes_back_with_its_figures(system):
    record = with_profits(number="ИСЖ/25 №1")
    created = answer(system.post("contracts/", record))
    address = f"contracts/{created['contract']['id']}/"
    assert (created["outcome"], created["contract"]["state"]) == ("created", "in_force")
    assert answer(system.get("contracts/", number="ИСЖ/25 №1"))["results"] == [created["contract"]]
    assert answer(system.get("contracts/", state="lapsed"))["results"] == []

    stored = answer(system.get(address))["record"]
    assert stored == {**record, "currency": "RUB"}
    assert answer(system.post("contracts/", stored))["outcome"] == "unchanged"
    exits = [answer(system.get(f"{address}figures/", **day))["exit"] for day in ({}, {"date": "2026-05-05"})]
    assert [(one["kind"], one["amount"]) for one in exits] == [
        ("cooling_off", "1500000.00"),
        ("surrender", "1125000.00"),
    ]
    assert all(step["clause"] for step in exits[1]["steps"])
    log = Entry.objects.filter(actor_id=system.key.user_id, subject_type="contracts.contract")
    assert sorted(log.values_list("action", flat=True)) == ["api.opened"] * 3 + ["contract.imported"]


@on_sqlite
def test_a_wrong_record_names_its_field_and_stores_nothing(system):
    premium = with_profits()["premium"]
    for changes, field in [
        ({"programme": "nothing"}, "programme"),
        ({"premium": {**premium, "amount": 1500000}}, "premium.amount"),
        ({"cover": {"death": "много"}}, "cover.death"),
        ({"events": [payment(), payment(amount=5)]}, "events.1.amount"),
        ({"events": [payment(amount="1.001")]}, "events.0.amount"),
        ({"events": [payment(repeat=1500)] * 3}, "events"),
        ({"events": [payment(repeat="1e3")] * 3}, "events"),
        ({"beneficiaries": [{}] * 101}, "beneficiaries"),
        ({"income": [{"assets": ["X"] * 50, "dates": ["2026-01-01"] * 61}]}, "income"),
        ({"income": [{"assets": ["X"] * 50, "frequency": "monthly"}] * 2}, "income"),
        ({"holder": {"company": "yes"}}, "holder.company"),
    ]:
        assert wrong_fields(system.post("contracts/", with_profits(**changes))).keys() == {field}
    assert not Contract.objects.exists()


@on_sqlite
def test_what_the_cabinet_recorded_is_never_removed(system, anna, contract, clock):
    clock("2025-06-02")
    leave(anna, contract)
    own = live_events().get(kind="withdrawal").reference
    answer(system.post("contracts/", with_profits(surrender_values=[])))
    answer(system.post("contracts/bulk/", {"contracts": [with_profits()]}))
    problem(
        system.post(f"contracts/{contract.public_id}/reversals/", {"event_id": own, "reason": "Нет"}), 409
    )
    for keys, field in [({"id": own}, "events.0.id"), ({"source": "cabinet"}, "events.0.source")]:
        forged = {"events": [payment(**keys)]}
        assert field in wrong_fields(system.post(f"contracts/{contract.public_id}/events/", forged))
    assert [row.kind for row in live_events()] == ["payment", "withdrawal"]


@pytest.mark.django_db(transaction=True)
def test_a_batch_is_all_or_nothing():
    system, good = System(), [with_profits(), endowment(holder=None)]
    bad = [*good, with_profits(), with_profits(number="3", programme="nothing")]
    refused = wrong_fields(system.post("contracts/bulk/", {"contracts": bad}))
    assert refused.keys() == {"contracts.2.number", "contracts.3.programme"}
    assert answer(system.post("contracts/bulk/?dry_run=true", {"contracts": good}))["created"] == 2
    assert not Contract.objects.exists()

    report = answer(system.post("contracts/bulk/", {"contracts": good}, once="batch"))
    assert report["created"] == 2 and "contracts.1.holder" in {one["field"] for one in report["warnings"]}
    del good[1]["events"]
    assert answer(system.post("contracts/bulk/", {"contracts": good}))["unchanged"] == 2

    racing = at_once(*[lambda: system.post("contracts/", with_profits(number="new"))] * 2)
    assert {one.status_code for one in racing} <= {200, 409}
    assert Contract.objects.filter(number="new").count() == 1


@on_sqlite
def test_events_are_added_corrected_and_reversed(system):
    contract = load(endowment(3))
    address = f"contracts/{contract.public_id}/"
    assert add(system, contract, payment(id="p4", amount="8000.00")) == ["added"]
    assert add(system, contract, payment(id="p4")) == ["corrected"]
    assert add(system, contract, payment(id="p4")) == ["unchanged"]
    assert answer(system.get(f"{address}figures/"))["status"]["arrears"] == "0.00"

    reversal = {"event_id": "p4", "reason": "Платёж отозван"}
    assert system.post(f"{address}reversals/", reversal).status_code == 204
    assert "event_id" in wrong_fields(system.post(f"{address}reversals/", reversal))
    history = answer(system.get(f"{address}events/"))["results"][3:]
    assert [one["event"] and one["event"]["amount"] for one in history] == ["8000.00", None, "80000.00", None]
    assert payments(contract) == 3


@on_sqlite
def test_a_payment_from_a_statement_counts_once_and_swallows_no_second(system):
    contract = load(endowment(3))
    take_in(receipt("80000.00", "Взнос по договору НСЖ-1"))
    assert (add(system, contract, payment(id="first")), payments(contract)) == (["merged"], 4)
    assert (add(system, contract, payment(id="second")), payments(contract)) == (["added"], 5)


@pytest.mark.django_db(transaction=True)
@pytest.mark.parametrize("ways", ["table events", "events table", "table table"])
def test_a_merged_payment_swallows_no_second_however_each_comes(ways, tmp_path):
    system, contract = System(), load(endowment(3))
    take_in(receipt("80000.00", "Взнос по договору НСЖ-1"))

    def send(way, day):
        if way == "events":
            add(system, contract, payment(id=day, date=day))
        else:
            (file := tmp_path / "payments.csv").write_text(
                f"Номер договора;Дата платежа;Сумма платежа\nНСЖ-1;{day};80000\n"
            )
            call_command("import_contracts", file, stdout=StringIO())
        return payments(contract)

    first, second = ways.split()
    counts = [send(first, "2025-04-25"), send(second, "2025-04-26"), send(first, "2025-04-25")]
    assert counts == [4, 5, 5]


@on_sqlite
def test_a_merged_payment_that_was_refunded_here_does_not_come_back(system):
    contract = load(endowment(3))
    take_in(receipt("80000.00", "Взнос по договору НСЖ-1"))
    add(system, contract, payment(id="first"))
    own = live_events().get(source__startswith="cabinet").reference
    event_reverse(contract_id=contract.pk, reference=own, reason="Возврат", actor=None, now=timezone.now())
    add(system, contract, {"date": "2025-04-26", "kind": "reserve", "amount": "1.00"})
    assert payments(contract) == 3


@on_sqlite
def test_an_event_that_staff_reversed_takes_no_twin_with_it(system):
    contract = load(endowment(events=[payment(), payment()]))
    first = live_events().first().reference
    event_reverse(contract_id=contract.pk, reference=first, reason="Повтор", actor=None, now=timezone.now())
    assert (add(system, contract, payment()), payments(contract)) == (["added"], 2)


@on_sqlite
def test_beyond_the_payment_feeds_mark_nobody_is_in_arrears(system):
    figures = f"contracts/{load(endowment(3)).public_id}/figures/"
    assert answer(system.get("payment-feed/")) == {"complete_to": None}
    assert answer(system.get(figures))["status"]["arrears"] == "80000.00"
    assert "complete_to" in wrong_fields(system.put("payment-feed/", {"complete_to": "2025-04-29"}))
    answer(system.put("payment-feed/", {"complete_to": "2025-03-01"}))
    assert answer(system.get(figures))["status"]["state"] == "unknown"


@on_sqlite
def test_market_data_is_checked_and_loaded(system, clock):
    def series(kind="rates", name="USD", date="2025-04-29", value="82.5", **more):
        return {"kind": kind, "name": name, "values": [{"date": date, "value": value}], **more}

    for wrong, field in [
        (series("prices"), "series.1.values.0.date"),
        (series(name="usd"), "series.1.name"),
        (series(value="0"), "series.1.values.0.value"),
        (series(complete={"first": "2025-04-01", "last": "2025-05-01"}), "series.1.complete"),
        (series(), "series"),
    ]:
        assert wrong_fields(system.post("market/series/", {"series": [series(), wrong]})).keys() == {field}
    reports = [
        answer(system.post("market/series/", {"series": [series(value=one)]})) for one in ("82", "83.1")
    ]
    assert [(one["added"], one["corrected"]) for one in reports] == [(1, 0), (0, 1)]
    assert {str(value) for value in market_of({"USD"}).rates["USD"].values.values()} == {"83.1"}

    clock("2030-01-10")
    rate = {"changes": [{"date": "2030-01-05", "value": "0.075"}], "known_through": "2030-01-10"}
    assert "changes.0.value" in wrong_fields(system.post("market/key-rate/", rate))
    rate["changes"][0]["value"] = "7.5"
    assert answer(system.post("market/key-rate/", rate))["added"] == 1
    assert str(key_rates().known_through) == "2030-01-10"
