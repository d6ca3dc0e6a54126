"""A real import process, stopped at chosen moments, beside this one on the same database."""

import os
import signal
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import pytest
from django.db import connection

from policies.contracts.models import Contract, ContractEvent
from portal.accounts.models import Person
from portal.audit.models import Entry
from tests.portfolio.tables import generated
from tests.support.cast import activate, load
from tests.support.journeys import leave
from tests.support.records import with_profits

COUNT = 500
# Waits for a line on standard input at the named function of the publishing module.
IMPORT = """
import sys, django
from django.conf import settings
name, pause, *files = sys.argv[1:]
settings.DATABASES["default"]["NAME"] = name
django.setup()
from django.core.management import call_command
from policies.contracts.importing import publishing
original = getattr(publishing, pause)
def paused(*arguments):
    print("paused", flush=True)
    input()
    return original(*arguments)
setattr(publishing, pause, paused)
call_command("import_contracts", *files)
"""


@contextmanager
def import_paused(folder, *, at):
    paths = [folder / "contracts.csv", folder / "payments.csv"]
    for path, content in zip(paths, generated(COUNT), strict=True):
        path.write_bytes(content)
    with subprocess.Popen(
        [sys.executable, "-c", IMPORT, str(connection.settings_dict["NAME"]), at, *paths],
        cwd=Path(__file__).parents[2],
        env={**os.environ, "DJANGO_SETTINGS_MODULE": "tests.settings"},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
    ) as process:
        try:
            assert process.stdout.readline() == "paused\n"
            yield process
        finally:
            process.kill()


def counts():
    return [model.objects.count() for model in (Contract, Person, ContractEvent, Entry)]


@pytest.fixture
def signer(transactional_db, clock):
    contract = load(with_profits())
    return activate(contract.holder, "anna"), contract


def test_an_import_killed_with_every_row_written_leaves_nothing(signer, tmp_path):
    before = counts()
    with import_paused(tmp_path, at="wake") as process:
        process.send_signal(signal.SIGKILL)
        assert process.wait() == -signal.SIGKILL
    assert counts() == before
    assert leave(*signer).state == "filed"


def test_people_sign_while_an_import_holds_all_its_rows_staged(signer, tmp_path):
    with import_paused(tmp_path, at="_roomy_cache") as process:
        assert leave(*signer).state == "filed"
        assert Contract.objects.count() == 1
        assert process.communicate("\n")[0].startswith(f"{COUNT} created")
    assert Contract.objects.count() == COUNT + 1
