"""Which resolved programme a contract follows."""

from datetime import datetime
from functools import cache
from pathlib import Path

from django.conf import settings

from policies.contracts.models import Edition
from policies.rules.catalogue import Catalogue
from policies.rules.record import Record
from policies.rules.schema.programme import Programme

# By hash, so an entry can never be stale.
_programmes: dict[str, Programme] = {}


@cache
def _catalogue(folder: Path | None) -> Catalogue:
    return Catalogue(folder)


def catalogue() -> Catalogue:
    return _catalogue(settings.PROGRAMMES_DIR)


def programme_of(digest: str) -> Programme:
    if digest not in _programmes:
        _programmes[digest] = Programme.model_validate(Edition.objects.get(pk=digest).content)
    return _programmes[digest]


def edition_for(record: Record, *, now: datetime) -> Edition:
    """The accepted text of the record's edition. The first text seen counts as accepted."""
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
