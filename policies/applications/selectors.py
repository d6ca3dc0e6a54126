from uuid import UUID

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.http import Http404

from policies.applications.kinds import kind_named
from policies.applications.models import Application, Attachment, Decision, Proposal, Stage
from policies.rules.answers import Step
from portal.accounts.models import Person, User
from portal.accounts.roles import Role, has_role
from portal.core.prepared import Prepared
from portal.core.subjects import about
from portal.signing.models import Document


def kept_applications() -> QuerySet[Application]:
    """Newest first, without the drafts that were thrown away."""
    kept = Q(filed_at__isnull=False) | Q(closed_at=None)
    return Application.objects.filter(kept).select_related("contract").order_by("-pk")


def applications_of(person: Person) -> QuerySet[Application]:
    return kept_applications().filter(applicant=person)


_of_applicant = Prepared(
    lambda person, public_id: Application.objects.select_related("contract", "frozen").filter(
        applicant=person, public_id=public_id
    )
)


def application_for(*, person: Person, public_id: UUID) -> Application:
    """The applicant's one door to an application: someone else's looks exactly like a missing one."""
    for application in _of_applicant(person.pk, public_id):
        application.applicant = person
        return application
    raise Http404


def attachments_of(application: Application) -> QuerySet[Attachment]:
    return application.attachments.select_related("file").order_by("pk")


def attachments_for_staff(application: Application) -> QuerySet[Attachment]:
    """What was submitted, and the scans sent ahead of a paper form."""
    files = attachments_of(application)
    return files if application.state == Stage.AWAITING_PAPER else files.exclude(submission=None)


def documents_of(application: Application) -> QuerySet[Document]:
    """Those that were signed or made into a PDF; a text that was merely shown is not listed."""
    return (
        Document.objects.filter(order__isnull=False, **about(application))
        .select_related("rendition")
        .order_by("pk")
    )


def last_signed_document(application: Application) -> Document | None:
    submission = application.submissions.exclude(document=None).order_by("pk").last()
    return submission.document if submission else None


def decision_of(
    application: Application, *, for_applicant: bool = False
) -> tuple[Decision, list[Step]] | None:
    decision = (
        None
        if application.is_undecided or application.state == Stage.WITHDRAWN
        else application.decisions.order_by("pk").last()
    )
    if decision is None:
        return None
    steps = decision.applicants_steps if for_applicant and decision.applicants_steps else decision.steps
    return decision, [Step.model_validate(step) for step in steps]


def approvals_after(decision: Decision) -> QuerySet[Decision]:
    """Those that still stand on the same contract, the latest first."""
    replaced = Decision.objects.filter(application=OuterRef("application"), pk__gt=OuterRef("pk"))
    later = Decision.objects.filter(
        ~Exists(replaced),
        application__contract=decision.application.contract_id or 0,
        application__state__in=[Stage.APPROVED, Stage.COMPLETED],
        pk__gt=decision.pk,
    )
    return later.select_related("application").order_by("-pk")


def rests_on_it(later: object) -> str:
    return f"на этом решении основано более позднее, сначала пересмотрите его — {later}"


def superseded(decision: Decision) -> str:
    """An obstacle to reopening: the same person has since been granted another application of this kind."""
    own = decision.application
    same = approvals_after(decision).filter(application__kind=own.kind, application__applicant=own.applicant)
    return rests_on_it(later.application) if (later := same.first()) else ""


def may_decide(user: User, application: Application) -> bool:
    return has_role(user, kind_named(application.kind).role)


def may_read(user: User, application: Application) -> bool:
    """Whether this member of staff may see what the application says, beyond its state and dates."""
    return not kind_named(application.kind).confidential or may_decide(user, application)


def may_open(user: User, attachment: Attachment) -> bool:
    return may_read(user, attachment.application) and (not attachment.medical or has_role(user, Role.CLAIMS))


def proposal_of(application: Application) -> Proposal | None:
    """One that led to a decision is spent: after a reopening, two people approve anew."""
    spent = application.decisions.filter(decided_at__gte=OuterRef("proposed_at"))
    return application.proposals.filter(~Exists(spent)).select_related("proposed_by").order_by("pk").last()
