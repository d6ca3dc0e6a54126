import hashlib
from collections.abc import Mapping
from datetime import date
from typing import Any

from claims import payees
from claims.checklist import circumstances_of, papers_for
from claims.clock import claim_duties
from claims.findings import Findings
from claims.incidents import incident_note, incident_reverse
from claims.questions import CircumstanceQuestions, EventQuestions, PayeeQuestions, SurvivalQuestions
from claims.reckoning import Reckoning
from claims.reported import Reported, is_reported
from claims.survival import claimable_payments, unclaimed_payments
from policies.applications.kinds import Kind, Matter, Settlement, Statement
from policies.billing.bank_details import BankDetails
from policies.contracts.models import Contract
from policies.contracts.selectors import Holding
from policies.rules import engine
from policies.rules.answers import FilingRule
from policies.rules.papers import Circumstance, Paper
from policies.rules.values import Outcome
from portal.accounts.models import Person, User
from portal.accounts.roles import Role
from portal.basics.spelling import format_date, name_key
from portal.deadlines.services import Duty

NOTHING_TO_CLAIM = "По этому договору нет рисков, по которым вы можете подать такое заявление."


def event_lines(matter: Matter) -> list[tuple[str, str]]:
    event, answers = Reported.among(matter.answers), matter.answers
    lines = [
        ("Застрахованный", matter.holding.policy.whole_history().insured.name),
        ("Событие", event.outcome.label),
        ("Дата события", format_date(event.day)),
        ("Причина", answers.get("cause") and event.cause.label),
        ("Дата несчастного случая", (day := matter.day("accident_date")) and format_date(day)),
        ("О событии стало известно", (day := matter.day("learned")) and format_date(day)),
        ("Группа инвалидности", event.outcome is Outcome.DISABILITY and answers.get("group")),
        ("Дней в больнице", event.outcome is Outcome.HOSPITAL and answers.get("days")),
        ("Как это произошло", answers.get("description")),
    ]
    return [(label, str(value)) for label, value in lines if value]


class _AnyClaim(Kind):
    role = Role.CLAIMS
    findings = Findings

    def may_file(self, person: Person, contract: Contract) -> bool:
        return payees.has_standing(person, contract)

    def slot(self, matter: Matter) -> str:
        if not is_reported(matter.answers):
            return ""
        place, applicant = (
            payees.place_of(matter),
            matter.application.applicant or self.paper_applicant(matter),
        )
        heir = name_key(payees.payee_name(matter, place)) if place.key == payees.HEIRS else ""
        whose = f"{Reported.among(matter.answers).key} {place.key} {applicant and applicant.pk} {heir}"
        return f"claim:{hashlib.sha256(whose.encode()).hexdigest()}"

    def paper_applicant(self, matter: Matter) -> Person | None:
        return payees.place_of(matter).person

    def filing(self, matter: Matter) -> FilingRule:
        holder, applicant = matter.holding.contract.holder, matter.application.applicant
        is_holders = holder is not None and payees.place_of(matter).person == holder == applicant
        # A company cannot use a simple signature, whoever it claims for.
        for_company = bool(applicant and applicant.company and applicant == holder)
        return engine.filing_rule(matter.holding.policy, "claim", payee_is_holder=is_holders or for_company)

    def post_by(self, matter: Matter) -> date | None:
        due = engine.deadline(matter.holding.policy, "claim_filing", Reported.among(matter.answers).day)
        return due.day if due and due.day >= matter.today else None

    def papers(self, matter: Matter) -> Mapping[str, Paper]:
        return papers_for(matter)

    def statement(self, matter: Matter) -> Statement:
        record, place = matter.holding.record, payees.place_of(matter)
        circumstances = circumstances_of(matter) - {Circumstance.ILLNESS, Circumstance.ACCIDENT}
        named = "\n".join(one.label for one in Circumstance if one in circumstances)
        return Statement(
            title=self.label,
            request=f"Прошу произвести страховую выплату по договору страхования № {record.number}.",
            action=f"заявление о выплате по договору {record.number}",
            lines=(
                *event_lines(matter),
                *([("Обстоятельства", named)] if named else []),
                ("Получатель", f"{payees.payee_name(matter, place)}, {place.role}"),
                *BankDetails.among(matter.answers).lines(),
            ),
        )

    def duties(self, matter: Matter) -> list[Duty]:
        return claim_duties(matter)

    def settlement(self, matter: Matter, findings: Mapping[str, Any]) -> Settlement:
        return Reckoning(matter, findings).settlement()

    def on_approving(self, matter: Matter, findings: Mapping[str, Any], *, actor: User) -> None:
        Reckoning(matter, findings).record()

    def withdrawal_losses(self, matter: Matter) -> list[str]:
        return ["Выплаты по этому заявлению не будет."]


class Claim(_AnyClaim):
    name = "claim"
    label = "Заявление о страховой выплате"
    invitation = "Заявить о страховом случае"
    pages = [EventQuestions, CircumstanceQuestions, PayeeQuestions]
    confidential = True

    def obstacle(self, holding: Holding, today: date) -> str:
        own_life = holding.contract.holder_id == holding.contract.insured_id
        return "" if payees.insured_outcomes(holding, today, own_life=own_life) else NOTHING_TO_CLAIM

    def applicants_obstacle(self, matter: Matter) -> str:
        return "" if payees.applicants_outcomes(matter) else NOTHING_TO_CLAIM

    def on_filed(self, matter: Matter, *, actor: User | None) -> None:
        incident_note(matter, actor=actor)

    def on_undone(self, matter: Matter, *, reason: str, actor: User | None) -> None:
        incident_reverse(matter, reason=reason, actor=actor)


class SurvivalClaim(_AnyClaim):
    name = "survival_claim"
    label = "Заявление о выплате по дожитию"
    invitation = "Получить выплату по дожитию"
    pages = [SurvivalQuestions]
    _NOT_YET = "Сейчас нет выплаты по дожитию, за которой вы можете обратиться."

    def obstacle(self, holding: Holding, today: date) -> str:
        return "" if unclaimed_payments(holding.policy, today) else self._NOT_YET

    def applicants_obstacle(self, matter: Matter) -> str:
        is_payee = payees.choices_for(matter, Outcome.SURVIVAL, matter.today)
        return "" if is_payee and claimable_payments(matter) else self._NOT_YET
