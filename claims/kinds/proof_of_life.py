from collections.abc import Mapping
from datetime import date
from typing import Any

from django import forms

from claims import payees, related
from claims.kinds.base import ClaimsKind
from claims.proof import proof_window
from policies.applications.kinds import Matter, Questions, Settlement, Statement
from policies.contracts.selectors import Holding
from policies.rules.answers import FilingRule
from policies.rules.events import ProofOfLife
from policies.rules.papers import Paper
from portal.accounts.models import Person
from portal.basics.spelling import format_date
from portal.deadlines.services import Duty


class ProofQuestions(Questions):
    heading = "Подтверждение дожития"
    confirmed = forms.BooleanField(label="Прошу продолжать выплату пенсии и приложу подтверждающий документ")


class LifeProof(ClaimsKind):
    name = related.PROOF_OF_LIFE
    label = "Подтверждение дожития"
    invitation = "Подтвердить дожитие для пенсии"
    pages = [ProofQuestions]

    def slot(self, matter: Matter) -> str:
        application = matter.application
        window = proof_window(matter.holding.policy, application.received_on or matter.today)
        return f"proof:{window.opens}" if window else ""

    def obstacle(self, holding: Holding, today: date) -> str:
        if (window := proof_window(holding.policy, today)) is None:
            return "Сейчас подтверждать дожитие не нужно."
        return f"Подтверждение примем с {format_date(window.opens)}." if today < window.opens else ""

    def applicants_obstacle(self, matter: Matter) -> str:
        allowed = (payees.pensioner(matter.holding, matter.today).person, matter.holding.contract.holder)
        if matter.application.applicant not in allowed:
            return "Дожитие подтверждает тот, кто получает пенсию."
        return super().applicants_obstacle(matter)

    def paper_applicant(self, matter: Matter) -> Person | None:
        return payees.pensioner(matter.holding, matter.today).person

    def filing(self, matter: Matter) -> FilingRule:
        return matter.filing_rule("claim")

    def papers(self, matter: Matter) -> Mapping[str, Paper]:
        return matter.holding.policy.programme.papers.get("proof_of_life", {})

    def statement(self, matter: Matter) -> Statement:
        number = matter.holding.record.number
        return Statement(
            title=self.label,
            request=f"Подтверждаю, что получатель пенсии по договору № {number} жив, и прошу её выплачивать.",
            action=f"подтверждение дожития по договору {number}",
            lines=(("Получатель пенсии", payees.pensioner(matter.holding, matter.today).name),),
        )

    def duties(self, matter: Matter) -> list[Duty]:
        return [self.first_look(matter, "Проверить подтверждение")]

    def settlement(self, matter: Matter, findings: Mapping[str, Any]) -> Settlement:
        person = payees.pensioner(matter.holding, matter.today).person
        if person and person.reported_dead_on:
            return Settlement(
                obstacle="Поступило сообщение о смерти получателя пенсии. Сначала проверьте его."
            )
        event = ProofOfLife(date=matter.application.papers_complete_on or matter.today)
        return Settlement(summary="Дожитие подтверждено.", events=[event])
