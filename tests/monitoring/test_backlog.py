import json

import pytest
from django.core.management import call_command
from django.utils import timezone

from policies.contracts.index import contracts_mark_due
from policies.contracts.models import Contract
from portal.core.jobs import Job, all_jobs
from portal.monitoring.backlog import oldest_due_seconds
from tests.support.cast import run_jobs
from tests.support.journeys import draft, page_of, scan
from tests.support.records import ANNA, with_profits

# They compare files and settings with the database, or keep a count of it, and have no rows that fall due.
WITHOUT_ROWS = {"programmes", "demo accounts", "charts"}


def test_every_job_tells_its_oldest_due_row():
    assert {job.name for job in all_jobs() if job.waiting_since is Job.waiting_since} == WITHOUT_ROWS


@pytest.mark.embedded_only
def test_a_year_without_workers_shows_and_a_sweep_clears_it(anna, contract, clock):
    run_jobs()
    anna.post(page_of(draft(anna, contract), "papers"), {"paper_other": scan()})
    clock("2026-04-28")
    ages = oldest_due_seconds(timezone.now())
    assert ages["previews"] == 365 * 24 * 3600
    assert ages["audit heads"] == 365 * 24 * 3600 - 3600
    assert 0 < ages["abandoned applications"] < ages["previews"]
    run_jobs()
    run_jobs()
    assert set(oldest_due_seconds(timezone.now()).values()) == {0}


def contracts_age():
    return oldest_due_seconds(timezone.now())["contracts"]


def test_a_contract_waits_from_midnight_only_if_it_was_due_by_then(contract, clock):
    Contract.objects.update(next_check="2025-04-29")
    clock("2025-04-29 00:07")
    assert contracts_age() == 7 * 60
    run_jobs()
    contracts_mark_due(Contract.objects.all(), now=clock("2025-04-29 15:00"))
    clock("2025-04-29 15:02")
    assert contracts_age() == 2 * 60


def test_a_contract_that_failed_waits_from_its_next_try(contract, clock, monkeypatch):
    monkeypatch.setattr("policies.rules.engine.status", lambda *arguments: 1 / 0)
    contracts_mark_due(Contract.objects.all(), now=clock("2025-04-29 15:00"))
    run_jobs()
    clock("2025-04-29 15:11")
    assert contracts_age() == 60


def test_an_imported_contract_waits_from_its_import(db, clock, tmp_path, monkeypatch):
    # A small import is recomputed on the spot, and would not wait at all.
    monkeypatch.setattr("policies.contracts.importing.publishing._REFRESHED_AT_ONCE", 0)
    file = tmp_path / "contracts.json"
    for hour, email in [(13, "new@example.com"), (16, "changed@example.com")]:
        file.write_text(json.dumps([with_profits(holder=ANNA | {"email": email})], default=str))
        clock(f"2025-04-28 {hour}:00")
        call_command("import_contracts", str(file))
        clock(f"2025-04-28 {hour}:01")
        assert contracts_age() == 60
        run_jobs()
