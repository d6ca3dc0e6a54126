"""Deciding applications, by the services behind the staff's buttons."""

from datetime import date
from typing import Annotated, Any
from uuid import UUID

from pydantic import Field
from rest_framework.request import Request

from policies.api.frame.operations import Operation
from policies.api.frame.problems import invalid
from policies.api.frame.shapes import Amount, Input, Output, with_example
from policies.api.models import Scope
from policies.api.system.applications import ApplicationEntry, ApplicationView
from policies.api.system.findings import FindingField, Findings, fields_of, findings_from
from policies.api.system.texts import Line, Paragraph
from policies.applications.checklist import paper_states
from policies.applications.kinds import Matter
from policies.applications.models import Application, Verdict
from policies.applications.selectors import proposal_of
from policies.applications.services import review
from policies.applications.services.papers import papers_review
from policies.applications.services.progress import application_lock
from policies.rules.answers import Step
from policies.rules.values import Day
from portal.accounts.roles import Role, lend_roles
from portal.basics.dates import moscow_date
from portal.core.errors import Refusal


class FindingFields(Output):
    fields: list[FindingField]


class SettlementRequest(Input):
    model_config = with_example({"findings": {}})

    findings: Findings = Field(default_factory=dict)
    """By the names that `list_findings` lists. One that is left out has the value shown there."""


class PlannedPayout(Output):
    purpose: str
    payee_name: str
    amount: Amount
    """Before tax."""
    currency: str
    amount_rub: Amount | None
    due_on: date | None
    bik: str
    account: str


class PlannedSettlement(Output):
    fingerprint: str
    """What an approval gives as `seen`. It changes with the money, its destination or the effect."""
    summary: str
    steps: list[Step]
    payouts: list[PlannedPayout]
    refused: list[Step]
    """The grounds on which a part of the request is refused."""
    obstacle: str | None
    """Why it cannot be approved yet."""
    second_approval: str | None
    """Why it takes two: one proposes and another approves. At most one of them is a key."""
    proposed_by: str | None
    """Who has proposed this same settlement."""


class Deciding(Input):
    operator: Line | None = None
    """Who decided in your system, for the audit log."""


class Approval(Deciding, SettlementRequest):
    model_config = with_example({"seen": "0" * 64, "operator": "И. Иванова"})

    seen: Annotated[str, Field(pattern="^[0-9a-f]{64}$")]
    """The `fingerprint` of the settlement for these findings."""


class Rejection(Deciding):
    model_config = with_example({"reason": "Заявление подал не страхователь.", "clause": "п. 10.1"})

    reason: Paragraph
    """The applicant reads it."""
    clause: Line | None = None
    """Of the rules or the law. A claim cannot be refused without one."""


class RequestForMore(Deciding):
    model_config = with_example({"request": "Приложите копию паспорта."})

    request: Paragraph
    """The applicant reads it."""
    reply_by: Day | None = None
    """In 14 days, if left out."""


class PaperVerdict(Input):
    paper: Line
    """Its key in the checklist."""
    verdict: Verdict
    reason: Line | None = None


class PaperVerdicts(Deciding):
    model_config = with_example(
        {"submissions": 1, "verdicts": [{"paper": "passport", "verdict": "accepted"}]}
    )

    submissions: Annotated[int, Field(ge=1, le=10_000)]
    """As you read it from the application. If more has arrived since, the verdicts are refused."""
    verdicts: Annotated[list[PaperVerdict], Field(min_length=1, max_length=100)]


class DecisionView(ApplicationView):
    tag = "System: decisions"

    def undecided(self, public_id: UUID) -> Matter:
        application = self.application(public_id)
        if not application.is_undecided:
            raise Refusal(f"Это невозможно: заявление в состоянии «{application.get_state_display()}».")
        return Matter.as_filed(application, self.now)

    def to_decide(self, public_id: UUID, body: Deciding) -> tuple[Matter, dict[str, Any]]:
        """The locked application, and the arguments that every service of review takes."""
        application_lock(self.application(public_id).pk)
        matter = self.undecided(public_id)
        lend_roles(self.key.user, [Role(matter.kind.role)])
        if body.operator:
            self.audit("api.operator_named", matter.application, operator=body.operator)
        return matter, {"application_id": matter.application.pk, "actor": self.key.user, "now": self.now}


def _afresh(matter: Matter) -> ApplicationEntry:
    return ApplicationEntry.of(Application.objects.get(pk=matter.application.pk))


def _decision(name: str, summary: str, body: type[Deciding]) -> Operation:
    return Operation(name, summary, body=body, answer=ApplicationEntry, scope=Scope.APPLICATIONS_DECIDE)


class FindingsForm(DecisionView):
    @Operation(
        "list_findings",
        "List what must be established",
        answer=FindingFields,
        scope=Scope.APPLICATIONS_DECIDE,
    )
    def get(self, request: Request, application_id: UUID) -> FindingFields:
        """The fields of the staff's approval form. They depend on the kind and the programme; an exit has none."""
        matter = self.undecided(application_id)
        self.audit("application.opened", matter.application, of="findings")
        return FindingFields(fields=fields_of(matter))


class Settlement(DecisionView):
    @Operation(
        "preview_settlement",
        "Work out what approval would do",
        body=SettlementRequest,
        answer=PlannedSettlement,
        scope=Scope.APPLICATIONS_DECIDE,
        writes=False,
    )
    def post(self, request: Request, application_id: UUID, body: SettlementRequest) -> PlannedSettlement:
        """Changes nothing."""
        matter = self.undecided(application_id)
        self.audit("application.opened", matter.application, of="settlement")
        settlement = matter.kind.settlement(matter, findings_from(matter, body.findings))
        proposal = proposal_of(matter.application)
        return PlannedSettlement(
            fingerprint=settlement.fingerprint(),
            summary=settlement.summary,
            steps=list(settlement.steps),
            payouts=[
                PlannedPayout.model_validate(vars(owed) | vars(owed.bank)) for owed in settlement.payouts
            ],
            refused=list(settlement.refused),
            obstacle=settlement.obstacle or None,
            second_approval=settlement.second_approval or None,
            proposed_by=str(proposal.proposed_by)
            if proposal and proposal.terms == settlement.terms()
            else None,
        )


class Approve(DecisionView):
    @_decision("approve_application", "Approve an application", Approval)
    def post(self, request: Request, application_id: UUID, body: Approval) -> ApplicationEntry:
        """Records its events and owes its payouts. Refused if the settlement is no longer the one that was seen."""
        matter, arguments = self.to_decide(application_id, body)
        review.application_approve(findings=findings_from(matter, body.findings), seen=body.seen, **arguments)
        return _afresh(matter)


class Propose(DecisionView):
    @_decision("propose_approval", "Give the first of two approvals", Approval)
    def post(self, request: Request, application_id: UUID, body: Approval) -> ApplicationEntry:
        """Pays nothing, and raises a task for staff. No key can give the second."""
        matter, arguments = self.to_decide(application_id, body)
        review.application_propose(findings=findings_from(matter, body.findings), seen=body.seen, **arguments)
        return _afresh(matter)


class Refuse(DecisionView):
    @_decision("refuse_application", "Refuse an application", Rejection)
    def post(self, request: Request, application_id: UUID, body: Rejection) -> ApplicationEntry:
        """Undoes what filing did: a refused exit puts the contract back in force."""
        matter, arguments = self.to_decide(application_id, body)
        review.application_refuse(reason=body.reason, clause=body.clause or "", **arguments)
        return _afresh(matter)


class AskForMore(DecisionView):
    @_decision("ask_applicant", "Ask the applicant for more", RequestForMore)
    def post(self, request: Request, application_id: UUID, body: RequestForMore) -> ApplicationEntry:
        matter, arguments = self.to_decide(application_id, body)
        reply_by = body.reply_by or moscow_date(self.now) + review.REPLY_WITHIN
        review.application_ask_for_more(request=body.request, reply_by=reply_by, **arguments)
        return _afresh(matter)


class ReviewPapers(DecisionView):
    @_decision("review_papers", "Accept or turn down papers", PaperVerdicts)
    def post(self, request: Request, application_id: UUID, body: PaperVerdicts) -> ApplicationEntry:
        """Turning one down, or wanting its original, also asks the applicant for it."""
        matter, arguments = self.to_decide(application_id, body)
        listed = [state.key for state in paper_states(matter)]
        for position, one in enumerate(body.verdicts):
            if one.paper not in listed:
                raise invalid(
                    [(f"verdicts.{position}.paper", f"в перечне есть только: {', '.join(listed) or '—'}")]
                )
            if one.verdict is Verdict.REJECTED and not one.reason:
                raise invalid([(f"verdicts.{position}.reason", "объясните, что не так с документом")])
        arrivals = dict(
            enumerate(matter.application.submissions.order_by("pk").values_list("pk", flat=True), 1)
        )
        verdicts = {one.paper: (one.verdict, one.reason or "") for one in body.verdicts}
        papers_review(verdicts=verdicts, seen_submission=arrivals.get(body.submissions, 0), **arguments)
        return _afresh(matter)
