import hashlib
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from datetime import date
from typing import Any

from claims import clock, panels, payees, related
from claims.awards import later_share, share_reverse
from claims.checklist import circumstances_of, papers_for
from claims.facts import established
from claims.findings import Findings
from claims.incidents import incident_note, incident_reverse
from claims.kinds.base import ClaimsKind, event_lines
from claims.questions import (
    CauseQuestions,
    CircumstanceQuestions,
    EventQuestions,
    NoticeQuestions,
    PayeeQuestions,
    SurvivalQuestions,
)
from claims.reckoning import Reckoning
from claims.reported import Reported, is_reported
from claims.services.holds import death_establish, hold_question
from claims.survival import claimable_payments, unclaimed_payments
from policies.applications.kinds import Matter, Settlement, Statement
from policies.applications.models import Application, Decision, Delay, Letter, Stage
from policies.applications.selectors import rests_on_it
from policies.applications.services.closing import application_conclude
from policies.billing.bank_details import BankDetails, BankDetailsForm
from policies.billing.models import Payout
from policies.contracts.selectors import Holding
from policies.rules import engine
from policies.rules.answers import Due, FilingRule, Step
from policies.rules.papers import Circumstance, Paper
from policies.rules.values import Outcome
from portal.accounts.models import Person, User
from portal.basics.spelling import name_key
from portal.deadlines.services import Duty


class _AnyClaim(ClaimsKind):
    findings = Findings
    act_title = "Страховой акт"
    applicants_template = "claims/claim.html"
    staffs_template = "claims/admin_claim.html"

    def prefilled(self, matter: Matter) -> Mapping[str, Any]:
        """The account that the applicant last gave for themselves."""
        applicant = matter.application.applicant
        paid = Payout.objects.filter(person=applicant, payee_name=str(applicant)).exclude(account="")
        outcome = Outcome(matter.answers.get("outcome") or Outcome.SURVIVAL)
        is_own = [place.person for place in payees.choices_for(matter, outcome, matter.today)] == [applicant]
        last = paid.order_by("pk").values(*BankDetailsForm.base_fields).last()
        return dict(last) if last and is_own else {}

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
        return payees.person_behind(matter, payees.place_of(matter))

    def filing(self, matter: Matter) -> FilingRule:
        holder, applicant = matter.holding.contract.holder, matter.application.applicant
        is_holders = holder is not None and payees.place_of(matter).person == holder == applicant
        # A company cannot use a simple signature, whoever it claims for.
        for_company = bool(applicant and applicant.company and applicant == holder)
        return engine.filing_rule(matter.holding.policy, "claim", payee_is_holder=is_holders or for_company)

    def post_by(self, matter: Matter) -> date | None:
        due = clock.claimants_due(matter, "claim_filing")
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
            cautions=tuple(clock.lateness(matter)),
        )

    def duties(self, matter: Matter) -> list[Duty]:
        return clock.claim_duties(matter)

    def shared_papers(self, matter: Matter) -> Sequence[tuple[Application, Collection[str]]]:
        return related.shared_papers(matter)

    def sharing_with(self, matter: Matter) -> Sequence[Application]:
        return [one for one in related.about_same_event(matter, related.CLAIMS) if one.is_undecided]

    def delay_grounds(self, matter: Matter) -> Mapping[Delay.Way, Step]:
        return clock.delay_grounds(matter)

    def request_due(self, matter: Matter) -> Due | None:
        return clock.request_due(matter)

    def letter_due(self, matter: Matter, purpose: Letter.Purpose) -> Due | None:
        return clock.letter_due(matter, purpose)

    def applicants_context(self, matter: Matter) -> dict[str, Any]:
        return panels.for_claimant(matter)

    def staffs_context(self, matter: Matter) -> dict[str, Any]:
        return panels.for_handler(matter)

    def settlement(self, matter: Matter, findings: Mapping[str, Any]) -> Settlement:
        lines = event_lines(replace(matter, answers={**established(matter, findings), "description": ""}))
        return replace(Reckoning(matter, findings).settlement(), lines=lines)

    def on_approving(self, matter: Matter, findings: Mapping[str, Any], *, actor: User) -> None:
        Reckoning(matter, findings).record()

    def reopening_obstacle(self, matter: Matter, decision: Decision) -> str:
        later = later_share(matter.application) if decision.approved else None
        return rests_on_it(later.application) if later else ""

    def on_reopening(self, matter: Matter, decision: Decision, *, actor: User) -> None:
        """A hold for a reported death stays: doubt about the claim does not prove the person alive."""
        if decision.approved:
            share_reverse(matter.application, actor=actor, now=matter.now)

    def withdrawal_losses(self, matter: Matter) -> list[str]:
        return ["Выплаты по этому заявлению не будет."]


class Claim(_AnyClaim):
    name = related.CLAIM
    label = "Заявление о страховой выплате"
    invitation = "Заявить о страховом случае"
    pages = [EventQuestions, CauseQuestions, CircumstanceQuestions, PayeeQuestions]
    confidential = True

    def obstacle(self, holding: Holding, today: date) -> str:
        return payees.holders_obstacle(holding, today)

    def applicants_obstacle(self, matter: Matter) -> str:
        return payees.applicants_obstacle(matter)

    def prefilled(self, matter: Matter) -> Mapping[str, Any]:
        """A claim grows out of the applicant's notice, or of the report that identified them."""
        application, known = matter.application, dict(super().prefilled(matter))
        own = Application.objects.filter(applicant=application.applicant, filed_at__isnull=False).order_by(
            "pk"
        )
        if report := own.filter(claimants__contract=application.contract).last():
            known |= {"outcome": Outcome.DEATH.value, "event_date": report.answers["died_on"]}
        notices = own.filter(kind=related.EVENT_NOTICE, contract=application.contract)
        for notice in notices.exclude(state__in=[Stage.WITHDRAWN, Stage.REFUSED]).reverse()[:1]:
            if not related.about_same_event(Matter.as_filed(notice, matter.now), [self.name]):
                known |= {name: notice.answers.get(name) for name in NoticeQuestions.base_fields}
        return known

    def on_filed(self, matter: Matter, *, actor: User | None) -> None:
        incident_note(matter, actor=actor)
        for notice in related.about_same_event(matter, [related.EVENT_NOTICE]):
            if notice.applicant_id != matter.application.applicant_id:
                continue
            # The claim's own incident takes over, so that undoing the claim leaves none behind.
            incident_reverse(
                Matter.as_filed(notice, matter.now), reason="Подано заявление о выплате", actor=actor
            )
            if notice.is_undecided:
                application_conclude(notice, "Подано заявление о выплате", actor=actor, now=matter.now)

    def on_approving(self, matter: Matter, findings: Mapping[str, Any], *, actor: User) -> None:
        super().on_approving(matter, findings, actor=actor)
        event, insured = Reported.among(established(matter, findings)), matter.holding.contract.insured
        if event.is_death and insured and not insured.reported_dead_on:
            death_establish(matter.application, insured, died_on=event.day, actor=actor, now=matter.now)

    def on_undone(self, matter: Matter, *, reason: str, actor: User | None) -> None:
        incident_reverse(matter, reason=reason, actor=actor)
        hold_question(matter.application, matter.now)


class SurvivalClaim(_AnyClaim):
    name = related.SURVIVAL_CLAIM
    label = "Заявление о выплате по дожитию"
    invitation = "Получить выплату по дожитию"
    pages = [SurvivalQuestions]
    _NOT_YET = "Сейчас нет выплаты по дожитию, за которой вы можете обратиться."

    def obstacle(self, holding: Holding, today: date) -> str:
        return "" if unclaimed_payments(holding.policy, today) else self._NOT_YET

    def applicants_obstacle(self, matter: Matter) -> str:
        is_payee = payees.choices_for(matter, Outcome.SURVIVAL, matter.today)
        return payees.age_obstacle(matter) or (
            "" if is_payee and claimable_payments(matter) else self._NOT_YET
        )
