"""The two promises, held against what each release really stored and served. Never remake a kept format."""

import json
import lzma
import tarfile

import pytest

from policies.api.frame.schema_views import openapi_document
from tests.api.compatibility import breaking_changes
from tests.released.kept import FORMATS, installation_for, migration_hashes, run_inside
from tests.support.environment import ON_SERVERS

each_format = pytest.mark.parametrize("kept", FORMATS, ids=lambda kept: kept.name)


def facts_of(kept):
    return json.loads((kept / "facts.json").read_text(encoding="utf-8"))


def cut_to(found, shape):
    """Without the keys that a later release has added."""
    if isinstance(found, dict) and isinstance(shape, dict):
        return {key: cut_to(value, shape[key]) for key, value in found.items() if key in shape}
    if isinstance(found, list) and isinstance(shape, list) and len(found) == len(shape):
        return list(map(cut_to, found, shape))
    return found


def test_the_first_format_is_kept():
    assert FORMATS[0].name == "format-1"


@each_format
@pytest.mark.both_backends
def test_what_a_release_stored_opens_whole_and_work_goes_on(kept):
    """The first pass upgrades the data folder in place; the second restores its backup into PostgreSQL."""
    facts = facts_of(kept)
    with installation_for(kept) as cabinet:
        if ON_SERVERS:
            (backup := cabinet.folder / "backup").write_bytes(
                lzma.decompress((kept / "backup.xz").read_bytes())
            )
            cabinet.command("restore", backup)
        else:
            with tarfile.open(kept / "data.tar.xz") as archive:
                archive.extraction_filter = getattr(tarfile, "tar_filter", None)
                archive.extractall(cabinet.folder)
        result = (
            f"[reading.found_by_a_system({facts['api_key']!r}), reading.open_every_row(), reading.carry_on()]"
        )
        found, _, paid = run_inside(cabinet, ["migrate"], ["verify_audit"], result=result, time="13:00")

    assert cut_to(found, facts["found"]) == facts["found"]
    # All of a single premium in the cooling-off period, and the fourth year's surrender value.
    assert paid == ["1500000.00", "290000.00"]


@each_format
def test_no_released_migration_has_been_edited_or_removed(kept):
    released = facts_of(kept)["migrations"]
    assert cut_to(migration_hashes(), released) == released


@each_format
def test_the_api_keeps_what_a_release_served(kept):
    served = json.loads(lzma.decompress((kept / "openapi.json.xz").read_bytes()))
    assert breaking_changes(served, json.loads(json.dumps(openapi_document()))) == []
