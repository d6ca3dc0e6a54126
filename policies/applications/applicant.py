"""What an applicant may start, and is shown of an application: on the pages and in the API alike."""

import logging
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any
from uuid import UUID

from django.db.models import Q
from django.http import Http404
from django.shortcuts import get_object_or_404

from policies.applications import selectors
from policies.applications.checklist import PaperState, outstanding, paper_states
from policies.applications.kinds import Kind, Matter, all_kinds
from policies.applications.models import Application, Attachment, Delay, Letter
from policies.applications.services.consents import consent_is_wanted
from policies.applications.services.drafting import OTHER_PAPER, application_blank
from policies.billing.payouts import payouts_of
from policies.contracts.models import Contract
from policies.contracts.selectors import Holding, holding_of
from policies.rules.papers import Paper
from portal.accounts.models import Person
from portal.deadlines.selectors import open_deadlines

logger = logging.getLogger(__name__)

_OTHER = Paper(title="Другие документы", why="Всё, что вы считаете важным.", clause="", optional=True)


def blank_for(*, person: Person, kind_name: str, contract_id: UUID | None, now: datetime) -> Matter:
    """The one door to a new application: a kind or contract that is not this person's is a missing one."""
    contract = get_object_or_404(Contract, public_id=contract_id) if contract_id else None
    kind = next((kind for kind in all_kinds() if kind.name == kind_name), None)
    if kind is None or not (kind.may_file(person, contract) if contract else kind.public_intro):
        raise Http404
    return Matter.as_drafted(application_blank(kind, contract=contract, applicant=person, now=now), now)


def blank_matter(kind: Kind, holding: Holding, person: Person, now: datetime) -> Matter:
    matter = Matter.as_drafted(
        application_blank(kind, contract=holding.contract, applicant=person, now=now), now
    )
    # Shared, so that the contract is read once for all the kinds on a page.
    vars(matter)["holding"] = holding
    return matter


@dataclass(frozen=True)
class Offer:
    """A kind that is this person's to file, as a blank application."""

    matter: Matter
    obstacle: str
    begun: Application | None
    is_computed: bool = True


def offers_for(*, person: Person, contract_id: UUID, now: datetime) -> list[Offer]:
    """A contract under which the person may file nothing is a missing one."""
    contract = get_object_or_404(Contract, public_id=contract_id)
    if not (kinds := [kind for kind in all_kinds() if kind.may_file(person, contract)]):
        raise Http404
    holding, offers = holding_of(contract.pk), []
    begun = {
        one.kind: one for one in contract.applications.filter(applicant=person, closed_at=None).order_by("pk")
    }
    for kind in kinds:
        matter = blank_matter(kind, holding, person, now)
        try:
            offers.append(Offer(matter, kind.applicants_obstacle(matter), begun.get(kind.name)))
        except Exception:
            logger.exception("Contract %s could not be computed", contract.pk)
            offers.append(
                Offer(matter, "Не удаётся проверить условия. Позвоните нам.", begun.get(kind.name), False)
            )
    return offers


@dataclass(frozen=True)
class PaperRow:
    """A heading under which files are attached. The last one takes any other file, and has no `state`."""

    key: str
    paper: Paper
    state: PaperState | None
    files: Sequence[Attachment]


def papers_wanted(matter: Matter) -> dict[str, Paper]:
    return {**matter.kind.papers(matter), OTHER_PAPER: _OTHER}


def paper_rows(matter: Matter) -> list[PaperRow]:
    wanted, files = papers_wanted(matter), list(selectors.attachments_of(matter.application))
    states = {state.key: state for state in paper_states(matter)}
    return [
        PaperRow(
            key,
            paper,
            states.get(key),
            [file for file in files if (file.paper if file.paper in wanted else OTHER_PAPER) == key],
        )
        for key, paper in wanted.items()
    ]


def papers_not_attached(matter: Matter) -> list[Paper]:
    """What would still be outstanding if the draft were signed now."""
    attached = set(matter.application.attachments.filter(submission=None).values_list("paper", flat=True))
    return [state.paper for state in outstanding(matter) if state.key not in attached]


def situation_of(application: Application, now: datetime) -> dict[str, Any]:
    to_post = application.frozen if application.frozen and not application.frozen.basis["online"] else None
    matter = Matter.as_drafted(application, now)
    return {
        "application": application,
        "timeline": list(application.timeline.all())[::-1],
        "today": matter.today,
        "deadlines": open_deadlines(application),
        "documents": selectors.documents_of(application)
        .filter(Q(signatures__isnull=False) | Q(letter__isnull=False))
        .distinct(),
        "attachments": selectors.attachments_of(application).exclude(submission=None),
        "decision": selectors.decision_of(application, for_applicant=True),
        "payouts": payouts_of(application),
        "request_text": next(
            (entry.text for entry in application.timeline.reverse() if entry.action == "more_asked"), ""
        ),
        "to_post": to_post,
        "filing": to_post and matter.kind.filing(matter),
        "post_by": to_post and matter.kind.post_by(matter),
        "papers": to_post and matter.kind.papers(matter).values(),
        "kind": matter.kind,
        "refused": application.letters.filter(purpose=Letter.Purpose.REFUSAL).exists(),
        "paused": application.is_undecided
        and application.delays.filter(way=Delay.Way.PAUSE, until=None).exists(),
        **_what_is_left(matter),
    }


def _what_is_left(matter: Matter) -> dict[str, Any]:
    application = matter.application
    try:
        return {
            "outstanding": outstanding(Matter.as_filed(application, matter.now))
            if application.is_undecided
            else [],
            "consent_wanted": (application.is_unfiled or application.is_undecided)
            and consent_is_wanted(matter),
            **matter.kind.applicants_context(matter),
        }
    except Exception:
        # The receipt and the documents must open even when the engine fails.
        logger.exception("Application %s could not be computed", application.pk)
        return {}
