"""`python -m tests.released.keep format-N` keeps what this release stores, for every later one to open.

The folder must hold nothing but `brand` and `programmes`. Its keys are made here, and guard only invented people.
"""

import json
import lzma
import shutil
import sys
import tarfile
from pathlib import Path

from tests.released.kept import installation_for, migration_hashes, run_inside
from tests.support.environment import CHECKOUT

if __name__ == "__main__":
    kept = Path(__file__).with_name(sys.argv[1])
    if {path.name for path in kept.glob("*")} != {"brand", "programmes"}:
        sys.exit(
            f"{kept} must hold brand and programmes, and nothing else: a kept format is never made again."
        )
    with installation_for(kept) as cabinet:
        key = run_inside(cabinet, ["migrate"], result="story.live_through()", time="12:00")
        backup = cabinet.folder / "backup"
        run_inside(cabinet, ["backup", backup], result="None", time="12:30")
        (kept / "backup.xz").write_bytes(lzma.compress(backup.read_bytes()))
        shutil.rmtree(cabinet.data_folder / "broker", ignore_errors=True)
        with tarfile.open(kept / "data.tar.xz", "w:xz") as archive:
            archive.add(cabinet.data_folder, arcname="data")
        found = run_inside(cabinet, result=f"reading.found_by_a_system({key!r})", time="13:00")
    facts = {"api_key": key, "migrations": migration_hashes(), "found": found}
    (kept / "facts.json").write_text(json.dumps(facts, ensure_ascii=False, indent=1) + "\n", encoding="utf-8")
    (kept / "openapi.json.xz").write_bytes(lzma.compress((CHECKOUT / "docs" / "openapi.json").read_bytes()))
