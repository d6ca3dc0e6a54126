"""100,000 contracts with their payments, from CSV, against the single-contract service on 2,000 of them.

Each run has a process and a database of its own. Times are CPU seconds, which a busy machine disturbs least;
that leaves out the single service's waiting for the disk, to its advantage.
"""

import json
import os
import resource
import sqlite3
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from tests.benchmarks.harness import conclude

LARGE, SMALL, SAMPLED = 100_000, 10_000, 2_000
MOST_MEGABYTES, MOST_GROWTH, LONGEST_WAIT = 300, 12, 30


def write(folder, count):
    from tests.portfolio.tables import generated

    for name, content in zip(("contracts.csv", "payments.csv"), generated(int(count)), strict=True):
        (folder / name).write_bytes(content)


def migrate(folder):
    from django.core.management import call_command

    call_command("migrate", verbosity=0)


def in_bulk(folder):
    from django.core.management import call_command

    call_command("import_contracts", folder / "contracts.csv", folder / "payments.csv", stderr=sys.stdout)


def export(folder):
    from django.core.management import call_command

    with (folder / "records.jsonl").open("w", encoding="utf-8") as file:
        call_command("export_contracts", stdout=file)


def one_by_one(folder, source):
    from django.utils import timezone

    from policies.contracts.importing.services import contract_upsert
    from policies.rules.record import Record

    with Path(source).open(encoding="utf-8") as lines:
        for _, line in zip(range(SAMPLED), lines, strict=False):
            contract_upsert(Record.model_validate(json.loads(line)), now=timezone.now())


def step(name, folder, *arguments):
    """In the child process."""
    import django
    from django.conf import settings

    django.setup()
    settings.BACKGROUND_THREADS = False
    started = time.process_time()
    globals()[name](Path(folder), *arguments)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    (Path(folder) / "cost.json").write_text(json.dumps([time.process_time() - started, peak]))


def run(name, folder, *arguments, meanwhile=lambda: None):
    """CPU seconds and peak megabytes."""
    variables = {"CABINET_DATA_DIR": str(folder), "DJANGO_SETTINGS_MODULE": "portal.settings"}
    command = [sys.executable, "-m", __spec__.name, name, folder, *map(str, arguments)]
    with subprocess.Popen(command, env=os.environ | variables, stdout=subprocess.DEVNULL) as process:
        while process.poll() is None:
            meanwhile()
            time.sleep(0.1)
    assert process.returncode == 0, f"{name} failed"
    return json.loads((folder / "cost.json").read_text())


def measure(folder, count):
    """Another connection keeps asking for the write lock, as someone signing would."""
    folder.mkdir()
    run("write", folder, count)
    run("migrate", folder)
    database, waits = sqlite3.connect(folder / "cabinet.sqlite3", timeout=600, isolation_level=None), [0]

    def ask_for_the_lock():
        asked = time.monotonic()
        database.executescript("BEGIN IMMEDIATE; COMMIT")
        waits.append(time.monotonic() - asked)

    started = time.monotonic()
    seconds, megabytes = run("in_bulk", folder, meanwhile=ask_for_the_lock)
    assert database.execute("SELECT COUNT(*) FROM contracts_contract").fetchone() == (count,)
    print(
        f"{count} contracts: {seconds:.1f} CPU s, {time.monotonic() - started:.1f} s in all, "
        f"{megabytes:.0f} MB; a writer waited at most {max(waits):.1f} s",
        flush=True,
    )
    return seconds, megabytes, max(waits)


def main(root):
    small, _, _ = measure(root / "small", SMALL)
    run("export", root / "small")
    (root / "single").mkdir()
    run("migrate", root / "single")
    single, _ = run("one_by_one", root / "single", root / "small" / "records.jsonl")
    large, megabytes, wait = measure(root / "large", LARGE)
    limits = {
        f"memory {megabytes:.0f} MB, under {MOST_MEGABYTES}": megabytes < MOST_MEGABYTES,
        f"ten times the rows cost {large / small:.1f} times, at most {MOST_GROWTH}": large / small
        <= MOST_GROWTH,
        f"longest wait {wait:.1f} s, under {LONGEST_WAIT}": wait < LONGEST_WAIT,
    }
    for limit, met in limits.items():
        print(f"{limit}: {'met' if met else 'MISSED'}")
    try:
        conclude("import", ours=LARGE / large, baseline=SAMPLED / single, unit="contracts/s", at_least=5)
    finally:
        if not all(limits.values()):
            sys.exit(1)


if __name__ == "__main__":
    if sys.argv[1:]:
        step(*sys.argv[1:])
    else:
        with tempfile.TemporaryDirectory(prefix="cabinet-bench-") as scratch:
            main(Path(scratch))
