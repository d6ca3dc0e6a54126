"""What a person may apply for, and the first page of each."""

from datetime import date
from uuid import UUID

from rest_framework.request import Request

from policies.api.frame.operations import Operation
from policies.api.holder.access.attempts import EntryView
from policies.api.holder.applications.base import ApplicationView
from policies.api.holder.applications.forms import MyQuestions, fragment, page_described
from policies.api.holder.shapes import MyTerm, Reason, Shown
from policies.applications.applicant import Offer, blank_for, offers_for
from policies.applications.kinds import Matter, all_kinds
from policies.applications.services.drafting import application_blank, open_in_slot
from policies.changes.base import Change
from policies.rules.answers import Availability
from portal.core.errors import Refusal


class MyOffer(Shown):
    kind: str
    label: str
    invitation: str
    """The words for its button."""
    group: MyTerm | None
    """For changes to the contract."""
    offered: bool
    why_not: Reason
    clause: str
    in_rule_book: bool
    """False where the programme never allows it."""
    effective: date | None
    """For a change that waits for an anniversary: the nearest, if asked for by `apply_by`."""
    apply_by: date | None
    open_application_id: UUID | None
    """The person's latest open application of this kind."""


class MyOffers(Shown):
    results: list[MyOffer]


class MyPublicKind(Shown):
    kind: str
    label: str
    invitation: str
    intro_html: str


class MyPublicKinds(Shown):
    results: list[MyPublicKind]


def _offer(offer: Offer) -> MyOffer:
    matter, kind = offer.matter, offer.matter.kind
    change = kind if isinstance(kind, Change) else None
    found = change.availability(matter) if change and offer.is_computed else Availability(offered=False)
    return MyOffer(
        kind=kind.name,
        label=kind.label,
        invitation=kind.invitation,
        group=MyTerm.model_validate(change.group) if change else None,
        offered=not offer.obstacle,
        why_not=offer.obstacle,
        clause=found.clause,
        in_rule_book=change.is_in_the_book(matter) if change else True,
        effective=found.effective,
        apply_by=found.apply_by,
        open_application_id=offer.begun.public_id if offer.begun else None,
    )


class Offers(ApplicationView):
    @Operation(
        "list_my_offers", "What can be applied for under a contract, and why the rest cannot", answer=MyOffers
    )
    def get(self, request: Request, contract_id: UUID) -> MyOffers:
        """For anyone with a part in the contract, each seeing only the kinds that are theirs to file."""
        offers = offers_for(person=self.person, contract_id=contract_id, now=self.now)
        return MyOffers(results=[_offer(one) for one in offers])


class PublicKinds(EntryView):
    @Operation("list_public_kinds", "Applications that need no contract", answer=MyPublicKinds)
    def get(self, request: Request) -> MyPublicKinds:
        """A guest may file these too."""
        results = []
        for kind in (one for one in all_kinds() if one.public_intro):
            blank = application_blank(kind, contract=None, applicant=None, now=self.now)
            intro = fragment(kind.public_intro, Matter.as_drafted(blank, self.now), {"kind": kind})
            results.append(MyPublicKind.taken_from(kind, kind=kind.name, intro_html=intro))
        return MyPublicKinds(results=results)


def refuse_unless_startable(blank: Matter) -> None:
    earlier = open_in_slot(blank)
    if earlier and earlier.applicant == blank.application.applicant and not earlier.is_unfiled:
        raise Refusal(f"Такое заявление уже подано: {earlier}.")
    if obstacle := blank.kind.applicants_obstacle(blank):
        raise Refusal(obstacle)


def _first_page(blank: Matter) -> MyQuestions:
    refuse_unless_startable(blank)
    earlier = open_in_slot(blank)
    is_own = earlier and earlier.applicant == blank.application.applicant
    return page_described(Matter.as_drafted(earlier, blank.now) if earlier and is_own else blank, 1)


class FirstQuestions(ApplicationView):
    @Operation("get_my_first_questions", "The first page of a kind's questions", answer=MyQuestions)
    def get(self, request: Request, contract_id: UUID, kind_name: str) -> MyQuestions:
        """Saves nothing. Where the person has a draft of the same already, this is that draft's first page."""
        return _first_page(
            blank_for(person=self.person, kind_name=kind_name, contract_id=contract_id, now=self.now)
        )


class FirstPublicQuestions(ApplicationView):
    @Operation(
        "get_my_first_public_questions",
        "The first page of a kind that needs no contract",
        answer=MyQuestions,
    )
    def get(self, request: Request, kind_name: str) -> MyQuestions:
        return _first_page(blank_for(person=self.person, kind_name=kind_name, contract_id=None, now=self.now))
