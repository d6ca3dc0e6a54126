"""The programme files as they are now, set against the accepted editions."""

from dataclasses import dataclass

from policies.contracts.editions import BrokenProgramme, catalogue
from policies.contracts.models import Edition
from policies.rules.catalogue import BUILT_IN, UnknownProgramme
from policies.rules.schema.programme import Programme
from portal.core.errors import Refusal


@dataclass(frozen=True)
class Drift:
    """An accepted edition whose file says something else, or has a `problem`."""

    edition: Edition
    programme: Programme | None
    problem: str = ""


def programme_in_file(programme_id: str, edition: str = "") -> Programme:
    """The latest edition unless one is named."""
    try:
        editions = catalogue(fresh=True).editions(programme_id)
    except UnknownProgramme as error:
        raise Refusal(str(error)) from None
    if named := [one for one in editions if edition in ("", one.edition)]:
        return named[-1]
    there_are = ", ".join(one.edition for one in editions)
    raise Refusal(f"у программы «{programme_id}» нет редакции «{edition}»; есть: {there_are}")


def all_programmes() -> tuple[list[Programme], list[str]]:
    """Every edition that can be read, and every fault: one broken file hides no other."""
    files = catalogue(fresh=True)
    programmes: list[Programme] = []
    faults: list[str] = []
    try:
        ids = files.ids()
    except BrokenProgramme as error:
        faults += error.message.splitlines()
        paths = [
            path for folder in (BUILT_IN, files.extra_folder) if folder for path in folder.glob("*.y*ml")
        ]
        ids = sorted({path.stem.partition("@")[0] for path in paths})
    for programme_id in ids:
        try:
            programmes += files.editions(programme_id)
        except BrokenProgramme as error:
            faults += error.message.splitlines()
        except UnknownProgramme:
            continue  # A building block, not a programme.
    return programmes, list(dict.fromkeys(faults))


def drifts() -> list[Drift]:
    found = []
    for edition in Edition.objects.filter(replaced_at=None).defer("content").order_by("programme", "name"):
        try:
            programme = programme_in_file(edition.programme, edition.name)
        except Refusal as refusal:
            found.append(Drift(edition, None, refusal.message))
        else:
            if programme.digest != edition.digest:
                found.append(Drift(edition, programme))
    return found
