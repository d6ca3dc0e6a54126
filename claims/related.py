"""Other applications about the same event."""

from collections.abc import Collection, Sequence

from django.db.models import Q

from claims.checklist import is_about_the_event, papers_for
from claims.models import Claimant, DeathHold
from claims.reported import Reported, is_reported
from policies.applications.kinds import Matter
from policies.applications.models import Application, Stage

CLAIM, SURVIVAL_CLAIM, EVENT_NOTICE, DEATH_REPORT = "claim", "survival-claim", "event-notice", "death-report"
PROOF_OF_LIFE = "proof-of-life"
CLAIMS = (CLAIM, SURVIVAL_CLAIM)


def about_same_event(
    matter: Matter, kinds: Collection[str], *, withdrawn_too: bool = False
) -> list[Application]:
    """Filed on the same contract."""
    if not is_reported(matter.answers):
        return []
    key = Reported.among(matter.answers).key
    filed = Application.objects.filter(
        contract=matter.application.contract_id, kind__in=kinds, filed_at__isnull=False
    )
    standing = filed if withdrawn_too else filed.exclude(state=Stage.WITHDRAWN)
    others = standing.exclude(pk=matter.application.pk).order_by("pk")
    return [one for one in others if Reported.among(one.answers).key == key]


def matched_reports(matter: Matter) -> list[Application]:
    """The reports, from the public door, of the death that this application is about."""
    if not Reported.among(matter.answers).is_death:
        return []
    contract = matter.holding.contract
    holds = DeathHold.objects.filter(person=contract.insured_id, lifted_at=None)
    identified = Claimant.objects.filter(contract=contract)
    matched = Q(pk__in=holds.values("application")) | Q(pk__in=identified.values("report"))
    return list(Application.objects.filter(matched, kind=DEATH_REPORT).order_by("pk"))


def shared_papers(matter: Matter) -> Sequence[tuple[Application, Collection[str]]]:
    of_event = {key for key, paper in papers_for(matter).items() if is_about_the_event(key, paper)}
    applicant = matter.application.applicant_id
    return [
        (other, of_event | {"identity"} if applicant and other.applicant_id == applicant else of_event)
        for other in [*matched_reports(matter), *about_same_event(matter, CLAIMS, withdrawn_too=True)]
    ]
