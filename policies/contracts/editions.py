"""Which resolved programme a contract follows."""

from datetime import datetime
from functools import lru_cache
from pathlib import Path
from time import monotonic

from django.conf import settings

from policies.contracts.models import Contract, Edition
from policies.rules.catalogue import Catalogue, ProgrammeError
from policies.rules.record import Record
from policies.rules.schema.programme import Programme
from portal.core.errors import Refusal

_LOOK_EVERY_SECONDS = 5
# By hash, so an entry can never be stale.
_programmes: dict[str, Programme] = {}


class BrokenProgramme(Refusal, ProgrammeError):
    """A refusal, so that every command and form shows the file, the line and the cause."""


class _Catalogue(Catalogue):
    def ids(self) -> list[str]:
        try:
            return super().ids()
        except ProgrammeError as error:
            raise BrokenProgramme(str(error)) from None

    def editions(self, programme_id: str) -> list[Programme]:
        try:
            return super().editions(programme_id)
        except ProgrammeError as error:
            raise BrokenProgramme(str(error)) from None


@lru_cache(maxsize=2)
def _catalogue(folder: Path | None, stamps: tuple[object, ...]) -> Catalogue:
    return _Catalogue(folder)


@lru_cache(maxsize=1)
def _stamps(folder: Path | None, period: float) -> tuple[object, ...]:
    files = [path for path in sorted(folder.rglob("*.y*ml")) if path.is_file()] if folder else []
    return tuple((path, path.stat().st_mtime_ns, path.stat().st_size) for path in files)


def catalogue(*, fresh: bool = False) -> Catalogue:
    """The files as they were a few seconds ago at most or, if `fresh`, as they are now."""
    if fresh:
        _stamps.cache_clear()
    folder = settings.PROGRAMMES_DIR
    return _catalogue(folder, _stamps(folder, monotonic() // _LOOK_EVERY_SECONDS))


def programme_of(digest: str) -> Programme:
    if digest not in _programmes:
        _programmes[digest] = Programme.model_validate(Edition.objects.get(pk=digest).content)
    return _programmes[digest]


def edition_for(record: Record, *, now: datetime) -> Edition:
    """The accepted text of the record's edition. The first text seen counts as accepted."""
    stored = Contract.objects.filter(number=record.number).values_list("terms", "edition").first()
    choosing = record.model_dump(mode="json", include={"programme", "edition", "concluded"})
    # A later file may claim the same dates, and must not take the contract over when its phone is corrected.
    if stored and all(stored[0].get(key) == value for key, value in choosing.items()):
        return Edition.objects.defer("content").get(pk=stored[1])
    programme = catalogue().programme_for(record)
    edition, _ = Edition.objects.defer("content").get_or_create(
        programme=programme.id,
        name=str(programme.edition),
        replaced_at=None,
        defaults={
            "digest": programme.digest,
            "content": lambda: programme.model_dump(mode="json"),
            "accepted_at": now,
        },
    )
    return edition
