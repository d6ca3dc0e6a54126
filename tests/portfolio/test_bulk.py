import json
from pathlib import Path

import pytest
from django.db import transaction
from django.utils import timezone

from policies.contracts.editions import catalogue
from policies.contracts.importing import bulk, publishing
from policies.contracts.importing.services import contracts_import
from policies.contracts.models import Contract, ContractEvent, EarlierTerms, MarketNeed, Party
from policies.contracts.services import events_append
from policies.rules.events import Amendment, Payment
from policies.rules.yaml_text import load_yaml
from portal.accounts.models import Person
from portal.audit.chain import details_hash
from portal.audit.models import Entry, Unlinked
from tests.portfolio.tables import export, outcome
from tests.support.cast import load, run_jobs
from tests.support.records import ANNA, BORIS, endowment, with_profits

STRATEGY = {"formula": "growth", "assets": ["GOLD"], "participation": "0.7", "dates": ["2030-04-01"]}
FIRST = [
    with_profits(currency="USD", income=[STRATEGY], beneficiaries=[BORIS]),
    endowment(insured={**BORIS, "id": "7"}),
    endowment(number="3", holder={**ANNA, "name": "Ёлкина Вера"}),
]
SECOND = [
    with_profits(holder={**ANNA, "phone": "+79005550199"}),
    endowment(paid=2, holder={**BORIS, "id": "7", "email": "new@example.com"}),
    FIRST[2],
]


def take(records, **options):
    return contracts_import(enumerate(records, 1), now=timezone.now(), **options)


def everything():
    person = ("external_id", "name", "name_key", "born", "phone", "email", "company", "wants_sms")
    contract = (
        "number",
        "number_key",
        "edition",
        "terms",
        "holder__name",
        "insured__name",
        "state",
        "next_check",
    )
    queries = [
        Person.objects.values_list(*person),
        Contract.objects.values_list(*contract, "sample", "created_at"),
        Party.objects.values_list("contract__number", "role", "position", "person__name", "phone"),
        ContractEvent.objects.values_list(
            "reference", "source", "date", "data", "reverses__date", "recorded_at"
        ),
        EarlierTerms.objects.values_list("contract__number", "terms", "replaced_at"),
        MarketNeed.objects.values_list("contract__number", "name"),
        Entry.objects.filter(action="contract.imported").values_list("subject_type", "at", "details__text"),
    ]
    return [sorted(rows, key=lambda row: json.dumps(row, default=str, sort_keys=True)) for rows in queries]


def test_the_bulk_path_writes_what_the_single_one_does(db, clock, monkeypatch):
    with transaction.atomic():
        for record in FIRST + SECOND:
            load(record)
        one_by_one = everything()
        transaction.set_rollback(True)
    monkeypatch.setattr(bulk, "_BATCH", 2)
    assert (take(FIRST).created, take(SECOND).updated) == (3, 2)
    assert everything() == one_by_one and all(one_by_one)
    for entry in Entry.objects.filter(action="contract.imported"):
        assert entry.details_hash == details_hash(salt=entry.details.salt, text=entry.details.text)
        assert isinstance(entry.subject(), Contract) and Unlinked.objects.filter(entry=entry).exists()


def test_a_large_import_leaves_the_computing_to_the_sweep(db, clock, monkeypatch):
    monkeypatch.setattr(publishing, "_REFRESHED_AT_ONCE", 0)
    take(FIRST[:1])
    assert set(MarketNeed.objects.values_list("name", flat=True)) == {"GOLD", "USD"}
    assert Contract.objects.get().state == "unknown"
    run_jobs()
    assert Contract.objects.get().state == "in_force"


@pytest.fixture
def meanwhile(monkeypatch):
    """Runs something after the import has made its plans and before it publishes them."""

    def arrange(action):
        monkeypatch.setattr(bulk, "publish", lambda *a, **k: (action(), publishing.publish(*a, **k)))

    return arrange


def test_a_payment_made_during_the_import_counts_once(db, clock, meanwhile):
    contract, payment = load(endowment()), Payment(date="2025-03-17", amount="80000")
    meanwhile(
        lambda: events_append(contract_id=contract.pk, events=[payment], actor=None, now=timezone.now())
    )
    assert not take([endowment(paid=4, ends="2029-03-16")]).errors
    assert (contract.events.count(), Contract.objects.get().terms["ends"]) == (4, "2029-03-16")


@pytest.mark.parametrize(
    "rival",
    [endowment(ends="2030-03-16"), endowment(paid=2), with_profits(), with_profits(number="x", holder=BORIS)],
    ids=["same terms", "same events", "same new number", "same new person"],
)
def test_an_import_overtaken_by_another_writes_nothing(db, clock, meanwhile, rival):
    load(endowment())
    left = []
    meanwhile(lambda: (load(rival), left.append(everything())))
    report = take([endowment(paid=4), with_profits(holder=BORIS)])
    assert "повторите" in report.errors[0].message and report.created == 0
    assert [everything()] == left


def test_beneficiaries_changed_during_the_import_are_not_undone(db, clock, meanwhile):
    contract, change = load(endowment()), Amendment(date="2025-04-28", changes={"beneficiaries": [BORIS]})
    meanwhile(lambda: events_append(contract_id=contract.pk, events=[change], actor=None, now=timezone.now()))
    assert "участники" in take([endowment(ends="2029-03-16")]).errors[0].message


@pytest.mark.embedded_only
def test_an_import_gives_way_rather_than_keep_signers_waiting(bring, settings):
    settings.IMPORT_LOCK_SECONDS, content = 0, json.dumps(FIRST).encode()
    assert "--exclusive" in bring(content)["errors"][0]["message"]
    assert not Person.objects.exists()
    assert outcome(bring(content, flags=["--exclusive"])) == (3, 0, 0)


def test_an_export_loads_into_an_empty_database_as_the_same_bytes(bring, monkeypatch):
    monkeypatch.setattr(publishing, "_REFRESHED_AT_ONCE", 0)
    files = sorted((Path(__file__).parents[1] / "cases").glob("*.yaml"))
    loaded = [load_yaml(path.read_text(encoding="utf-8")) for path in files]
    cases = [
        one["contract"] for file in loaded if isinstance(file, list) for one in file if "contract" in one
    ]
    given = cases + [with_profits(programme=name, income=[STRATEGY]) for name in catalogue().ids()]
    with transaction.atomic():
        assert not take({**record, "number": f"{at:04}"} for at, record in enumerate(given)).errors
        first = export()
        transaction.set_rollback(True)
    assert outcome(bring(first.encode())) == (len(given), 0, 0)
    assert export() == first and cases
    assert outcome(bring(first.encode())) == (0, 0, len(given))
