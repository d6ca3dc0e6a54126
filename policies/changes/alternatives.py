"""The changes that may serve a holder who is about to surrender."""

from collections.abc import Iterator

from django.urls import reverse

from policies.applications.applicant import blank_matter
from policies.applications.exits.alternatives import Alternative
from policies.applications.kinds import Matter
from policies.changes.kinds.money import Borrowing
from policies.changes.kinds.paying import Holiday, PaidUp


def open_today(leaving: Matter) -> Iterator[Alternative]:
    holding, holder = leaving.holding, leaving.application.applicant
    if holder is None:
        return
    for kind in (PaidUp(), Holiday(), Borrowing()):
        matter = blank_matter(kind, holding, holder, leaving.now)
        if kind.is_in_the_book(matter) and not kind.applicants_obstacle(matter):
            yield Alternative(
                title=kind.invitation,
                explanation=kind.explanation,
                lines=[*kind.particulars(matter), *kind.conditions(matter)],
                url=reverse("applications:start", args=[holding.contract.public_id, kind.name]),
            )
