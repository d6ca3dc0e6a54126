"""The insured's consent: an application of their own, over exactly the people whom the holder has named."""

from datetime import date
from typing import Any, ClassVar

from django import forms
from django.db.models import QuerySet

from policies.applications.kinds import Kind, Matter, Questions, Settlement, Statement, all_kinds
from policies.applications.models import UNDECIDED, Application, Decision, Stage, Submission
from policies.applications.services.closing import application_conclude
from policies.applications.services.progress import step_record
from policies.changes.base import Change, Given, Group, asked_on, change_of
from policies.changes.effects import Lines
from policies.changes.invitations import invitation_close, invitation_send
from policies.changes.notices import CONSENT_WANTED
from policies.contracts.ages import is_minor
from policies.contracts.models import Contract
from policies.rules.answers import FilingRule
from portal.accounts.models import Person, User
from portal.accounts.roles import Role
from portal.core.forms import OneOfField
from portal.deadlines.services import Duty

_NOT_WANTED = "Заявлений, которые ждут вашего согласия, нет."


def _naming(request: Application) -> Submission:
    """The submission since which the people have stayed the same. A consent is to this one alone."""
    submissions = [one for one in request.submissions.order_by("pk") if "people" in one.answers]
    while len(submissions) > 1 and submissions[-2].answers["people"] == submissions[-1].answers["people"]:
        submissions.pop()
    return submissions[-1]


def _slot(naming: Submission) -> str:
    return f"consent:{naming.application_id}:{naming.pk}"


def _consents(request: Application) -> QuerySet[Application]:
    return Application.objects.filter(
        contract=request.contract_id, slot__startswith=f"consent:{request.pk}:", closed_at=None
    )


class Consented(Change):
    """A change whose answers name `people`, and which the insured must agree to."""

    group = Group.PEOPLE
    applicants_template = "changes/consent_state.html"
    staffs_template = "changes/admin_consent_state.html"
    # Completes «Даю согласие …».
    consent_to: ClassVar[str]

    def needs_consent(self, matter: Matter) -> bool:
        offer, history = self.offer(matter), matter.holding.policy.history(asked_on(matter))
        return bool(offer and offer.insured_consents and not history.holder_is_insured)

    def consent(self, matter: Matter) -> Application | None:
        signed = _consents(matter.application).filter(
            state__in=UNDECIDED, applicant=matter.holding.contract.insured
        )
        return signed.filter(slot=_slot(_naming(matter.application))).first()

    def complete_on(self, matter: Matter) -> date:
        """The day by which both the present list of people and the consent to it had come."""
        consent = self.consent(matter)
        return max(_naming(matter.application).received_on, (consent and consent.received_on) or date.min)

    def particulars(self, matter: Matter) -> Lines:
        if not self.needs_consent(matter):
            return ()
        return [("Нужно согласие застрахованного", str(matter.holding.contract.insured))]

    def on_filed(self, matter: Matter, *, actor: User | None) -> None:
        request, contract = matter.application, matter.holding.contract
        naming, insured = _naming(request), contract.insured
        for stale in _consents(request).exclude(slot=_slot(naming)):
            invitation_close(stale, "Страхователь изменил заявление", actor=None, now=matter.now)
        if not self.needs_consent(matter) or _consents(request).exists():
            return
        if insured and not insured.reported_dead_on and not is_minor(insured.born, matter.today):
            answers = {"naming": str(naming.pk)}
            invitation_send(
                InsuredsConsent.name,
                answers,
                CONSENT_WANTED,
                contract=contract,
                signer=insured,
                now=matter.now,
            )

    def applicants_context(self, matter: Matter) -> dict[str, Any]:
        if not (matter.application.is_undecided and self.needs_consent(matter)):
            return {}
        insured = matter.holding.contract.insured
        return {
            "insured": insured,
            "is_minor": insured and is_minor(insured.born, matter.today),
            "needs_consent": True,
            "insureds_consent": self.consent(matter),
        }

    def staffs_context(self, matter: Matter) -> dict[str, Any]:
        return self.applicants_context(matter)

    def approval_obstacle(self, matter: Matter) -> str:
        if self.needs_consent(matter) and self.consent(matter) is None:
            return "Нет согласия застрахованного: он подписывает его в своём кабинете или на бумаге."
        return super().approval_obstacle(matter)

    def on_approving(self, matter: Matter, findings: Given, *, actor: User) -> None:
        super().on_approving(matter, findings, actor=actor)
        if consent := self.consent(matter):
            application_conclude(consent, "Согласие учтено", actor=actor, now=matter.now)

    def on_reopening(self, matter: Matter, decision: Decision, *, actor: User) -> None:
        """The consent stands, with its day, and can again be withdrawn until the decision."""
        super().on_reopening(matter, decision, actor=actor)
        given = matter.holding.contract.applications.filter(slot=_slot(_naming(matter.application)))
        for consent in given.filter(state=Stage.COMPLETED):
            consent.state, consent.closed_at = Stage.FILED, None
            news = "Заявление страхователя рассматривается заново"
            step_record(consent, "reopened", news, actor=actor, now=matter.now)

    def on_undone(self, matter: Matter, *, reason: str, actor: User | None) -> None:
        for consent in _consents(matter.application):
            invitation_close(consent, "Согласие больше не нужно", actor=None, now=matter.now)


def _awaiting(matter: Matter) -> list[Submission]:
    names = [kind.name for kind in all_kinds() if isinstance(kind, Consented)]
    requests = matter.holding.contract.applications.filter(kind__in=names, state__in=UNDECIDED)
    return [_naming(one) for one in requests.order_by("pk")]


def _consented(matter: Matter) -> Submission | None:
    """The one named in the answers; before there are any, the first that waits."""
    if chosen := matter.answers.get("naming"):
        return Submission.objects.filter(pk=chosen, application__contract=matter.holding.contract).first()
    return next(iter(_awaiting(matter)), None)


def _terms(naming: Submission, matter: Matter) -> list[tuple[str, str]]:
    request = Matter(naming.application, naming.answers, matter.now)
    lines = [("Страхователь", str(naming.application.applicant)), ("Заявление", str(naming.application))]
    return [*lines, *change_of(request).asked(request)]


class ConsentQuestions(Questions):
    heading = "Согласие застрахованного"
    intro_template = "changes/intro.html"
    naming = OneOfField(label="К какому заявлению", help_text="Сверьте имена и доли с бумагой.")

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.shown = _consented(self.matter)
        if self.on_paper and not self.matter.application.pk:
            waiting = _awaiting(self.matter)
            labels = ["; ".join(value for _, value in _terms(one, self.matter)[1:]) for one in waiting]
            self.set_choices(
                "naming", [(str(one.pk), label) for one, label in zip(waiting, labels, strict=True)]
            )
        elif self.shown:
            self.set_choices("naming", [(str(self.shown.pk), "")])
            self.fields["naming"].widget = forms.HiddenInput()
            self.initial["naming"] = self.shown.pk

    def context(self) -> dict[str, Any]:
        return {"lines": _terms(self.shown, self.matter) if self.shown else ()}


class InsuredsConsent(Kind):
    """It stays open until the holder's application is decided, so that it can be withdrawn until then."""

    name = "insured-consent"
    label = "Согласие застрахованного"
    invitation = "Дать согласие"
    role = Role.CONTRACTS
    pages = [ConsentQuestions]
    listed: ClassVar[bool] = False

    def may_file(self, person: Person, contract: Contract) -> bool:
        return person.pk == contract.insured_id != contract.holder_id

    def applicants_obstacle(self, matter: Matter) -> str:
        if (insured := matter.application.applicant) and is_minor(insured.born, matter.today):
            return "За несовершеннолетнего согласие подписывает законный представитель, на бумаге."
        return "" if _consented(matter) in _awaiting(matter) else _NOT_WANTED

    def slot(self, matter: Matter) -> str:
        naming = _consented(matter)
        return _slot(naming) if naming else ""

    def paper_applicant(self, matter: Matter) -> Person | None:
        return matter.holding.contract.insured

    def filing(self, matter: Matter) -> FilingRule:
        return matter.filing_rule("change")

    def statement(self, matter: Matter) -> Statement:
        naming, number = Submission.objects.get(pk=matter.answers["naming"]), matter.holding.record.number
        kind = Matter.as_filed(naming.application, matter.now).kind
        subject = kind.consent_to if isinstance(kind, Consented) else "на изменение"
        signed = [("SHA-256 заявления", naming.document.sha256)] if naming.document else []
        return Statement(
            title=self.label,
            request=f"Как застрахованный по договору № {number} даю согласие {subject}.",
            action=f"согласие {subject} по договору {number}",
            lines=(*_terms(naming, matter), *signed),
        )

    def on_filed(self, matter: Matter, *, actor: User | None) -> None:
        request = Submission.objects.get(pk=matter.answers["naming"]).application
        if request.is_undecided and matter.application.submissions.count() == 1:
            step_record(request, "consented", "Застрахованный дал согласие", actor=actor, now=matter.now)

    def duties(self, matter: Matter) -> list[Duty]:
        return []

    def settlement(self, matter: Matter, findings: Given) -> Settlement:
        return Settlement(obstacle="Согласие не одобряют отдельно: оно закроется с заявлением страхователя.")

    def withdrawal_losses(self, matter: Matter) -> list[str]:
        return ["Без вашего согласия заявление страхователя не будет исполнено."]
