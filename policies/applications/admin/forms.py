"""What staff fill in to move an application on."""

from collections.abc import Sequence
from datetime import datetime
from typing import Any

from django import forms
from django.forms import BoundField
from django.utils import timezone

from policies.applications.checklist import PaperState, paper_states, request_for_papers
from policies.applications.kinds import Kind, Matter, Questions, kind_named
from policies.applications.models import Application, Attachment, Delay, Verdict
from policies.applications.selectors import attachments_of, proposal_of
from policies.applications.services import review
from policies.applications.services.delays import delay_start, pause_end
from policies.applications.services.drafting import application_blank
from policies.applications.services.filing import PaperCopy, paper_register
from policies.applications.services.letters import letters_delivered
from policies.applications.services.papers import papers_review
from policies.contracts.models import Contract
from policies.rules.values import Channel
from portal.accounts.admin_assignment import AssignForm
from portal.accounts.models import User
from portal.accounts.roles import Role
from portal.basics.dates import moscow_date
from portal.core.admin_pages import ActionForm
from portal.core.errors import Refusal
from portal.core.forms import DayField, LineField, OneOfField, ParagraphField
from portal.documents.uploads import UploadsField


class TakeForm(ActionForm[Application]):
    def perform(self, *, actor: User, now: datetime) -> None:
        review.application_take(application_id=self.row.pk, actor=actor, now=now)


class HandOverForm(AssignForm[Application]):
    def roles(self) -> list[Role]:
        return [kind_named(self.row.kind).role]

    def perform(self, *, actor: User, now: datetime) -> None:
        review.application_assign(application_id=self.row.pk, **self.cleaned_data, actor=actor, now=now)


class ResumeForm(ActionForm[Application]):
    def perform(self, *, actor: User, now: datetime) -> None:
        review.application_resume(application_id=self.row.pk, actor=actor, now=now)


class AskForMoreForm(ActionForm[Application]):
    request = ParagraphField(
        label="Что нужно от заявителя", help_text="Заявитель прочитает этот текст в кабинете."
    )
    reply_by = DayField(
        label="До какого дня просим ответить",
        initial=lambda: moscow_date(timezone.now()) + review.REPLY_WITHIN,
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        matter = Matter.as_filed(self.row, timezone.now())
        self.fields["request"].initial = lambda: request_for_papers(matter)
        if review.is_late_to_ask(matter):
            self.fields[
                "reply_by"
            ].help_text = "Срок для запроса истёк: ответ не начнёт срок рассмотрения заново."

    def perform(self, *, actor: User, now: datetime) -> None:
        review.application_ask_for_more(application_id=self.row.pk, **self.cleaned_data, actor=actor, now=now)


class RefuseForm(ActionForm[Application]):
    reason = ParagraphField(
        label="Причина отказа", help_text="Со ссылкой на пункт правил. Заявитель прочитает этот текст."
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if kind_named(self.row.kind).act_title:
            self.fields["reason"].help_text = "Заявитель прочитает этот текст в письме об отказе."
            self.fields["clause"] = LineField(label="Пункт правил или статья закона", max_length=200)

    def perform(self, *, actor: User, now: datetime) -> None:
        review.application_refuse(application_id=self.row.pk, **self.cleaned_data, actor=actor, now=now)


class DelayForm(ActionForm[Application]):
    reason = ParagraphField(
        label="Что именно произошло", help_text="Заявитель прочитает этот текст в письме."
    )

    def __init__(self, *args: Any, way: Delay.Way, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.way, matter = way, Matter.as_filed(self.row, timezone.now())
        if ground := matter.kind.delay_grounds(matter).get(way):
            self.fields["ground"] = forms.BooleanField(
                label=f"Есть основание из правил: {ground.label.lower()} ({ground.clause})",
                error_messages={"required": "По другим основаниям срок менять нельзя"},
            )

    def perform(self, *, actor: User, now: datetime) -> None:
        reason = self.cleaned_data["reason"]
        delay_start(application_id=self.row.pk, way=self.way, reason=reason, actor=actor, now=now)


class PauseEndForm(ActionForm[Application]):
    def perform(self, *, actor: User, now: datetime) -> None:
        pause_end(application_id=self.row.pk, actor=actor, now=now)


class LettersSentForm(ActionForm[Application]):
    how = LineField(label="Как отправлены", help_text="Например, заказным письмом, с трек-номером.")

    def perform(self, *, actor: User, now: datetime) -> None:
        letters_delivered(application_id=self.row.pk, **self.cleaned_data, actor=actor, now=now)


class PapersReviewForm(ActionForm[Application]):
    seen_submission = forms.IntegerField(widget=forms.HiddenInput)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.states = paper_states(Matter.as_filed(self.row, timezone.now()))
        self.initial["seen_submission"] = self.row.submissions.latest("pk").pk
        for state in self.states:
            self.fields[f"verdict_{state.key}"] = forms.ChoiceField(
                label=state.paper.title, choices=[("", "Без изменений"), *Verdict.choices], required=False
            )
            self.fields[f"reason_{state.key}"] = LineField(
                label=state.paper.title,
                attrs={
                    "placeholder": "Причина, для заявителя",
                    "aria-label": f"Причина: {state.paper.title}",
                },
                required=False,
            )

    def rows(self) -> list[tuple[PaperState, BoundField, BoundField]]:
        return [(state, self[f"verdict_{state.key}"], self[f"reason_{state.key}"]) for state in self.states]

    def perform(self, *, actor: User, now: datetime) -> None:
        data = self.cleaned_data
        verdicts = {
            state.key: (Verdict(verdict), data[f"reason_{state.key}"])
            for state in self.states
            if (verdict := data[f"verdict_{state.key}"])
        }
        papers_review(
            application_id=self.row.pk,
            verdicts=verdicts,
            seen_submission=data["seen_submission"],
            actor=actor,
            now=now,
        )


class _ApproveForm(ActionForm[Application], Questions):
    """The kind's findings, beside the settlement that they lead to. Only a settlement that was seen is approved."""

    def __init__(self, *args: Any, row: Application, is_first_of_two: bool, **kwargs: Any) -> None:
        self.proposal, self.is_first_of_two = proposal_of(row), is_first_of_two
        proposed = self.proposal.findings if self.proposal else {}
        super().__init__(*args, row=row, initial=proposed, **kwargs)
        self.findings = self.answers() if self.is_valid() else {} if self.is_bound else proposed

    def papers_in_view(self) -> list[Attachment]:
        """So that recalculating does not take the papers out of sight."""
        shared = [file for state in paper_states(self.matter) for file in state.shared_files]
        files = [*attachments_of(self.row).exclude(submission=None), *shared]
        return [one for one in files if self.matter.kind.role is Role.CLAIMS or not one.medical]

    def context(self) -> dict[str, Any]:
        settlement = self.matter.kind.settlement(self.matter, self.findings)
        stands = self.proposal and self.proposal.terms == settlement.terms()
        return {
            "settlement": settlement,
            "seen": settlement.fingerprint(),
            "proposal": stands and self.proposal,
            "unsettled_papers": [state for state in paper_states(self.matter) if state.is_unsettled],
        }

    def perform(self, *, actor: User, now: datetime) -> None:
        seen = self.data.get("seen", "")
        (review.application_propose if self.is_first_of_two else review.application_approve)(
            application_id=self.row.pk, findings=self.findings, seen=seen, actor=actor, now=now
        )


def _with_questions(base: type, pages: Sequence[type[Questions]]) -> type[ActionForm[Any]]:
    return type(base.__name__, (base, *pages), {})


def approve_form(*posted: Any, row: Application, is_first_of_two: bool = False) -> ActionForm[Application]:
    matter = Matter.as_filed(row, timezone.now())
    return _with_questions(_ApproveForm, [matter.kind.findings])(
        *posted, row=row, matter=matter, is_first_of_two=is_first_of_two
    )


class _PaperForm(ActionForm[Any], Questions):
    """A paper's dates, with all of its kind's questions on the same page."""

    channel = OneOfField(
        label="Как пришло", choices=[(one.value, one.label) for one in (Channel.POST, Channel.OFFICE)]
    )
    sent_on = DayField(
        label="Дата отправки", help_text="По почтовому штемпелю. Для офиса не нужна.", required=False
    )
    received_on = DayField(label="Дата получения", initial=lambda: moscow_date(timezone.now()))
    scans = UploadsField(label="Скан заявления и приложений", required=False)
    field_order = ["channel", "sent_on", "received_on", "scans"]

    def clean(self) -> dict[str, Any]:
        super().clean()
        data = self.cleaned_data
        if data.get("channel") == Channel.POST and not data.get("sent_on") and not self.has_error("sent_on"):
            self.add_error("sent_on", "Укажите дату со штемпеля: от неё может зависеть сумма")
        return data

    def context(self) -> dict[str, Any]:
        return {}

    def perform(self, *, actor: User, now: datetime) -> Application:
        data, application = self.cleaned_data, self.matter.application
        if application.contract is None:
            raise Refusal("Сначала определите, к какому договору относится заявление.")
        by_post = data["channel"] == Channel.POST
        paper = PaperCopy(
            channel=Channel(data["channel"]),
            sent_on=data["sent_on"] if by_post else data["received_on"],
            received_on=data["received_on"],
            answers={name: value for name, value in self.answers().items() if name not in self.field_order},
            scans=data["scans"],
        )
        joins = application if application.pk else None
        return paper_register(
            self.matter.kind, paper, contract=application.contract, joins=joins, actor=actor, now=now
        )


def _paper_form(posted: tuple[Any, ...], row: Any, matter: Matter) -> ActionForm[Any]:
    return _with_questions(_PaperForm, matter.kind.pages)(*posted, row=row, matter=matter, on_paper=True)


def new_paper_form(kind: Kind, *posted: Any, row: Contract) -> ActionForm[Contract]:
    now = timezone.now()
    return _paper_form(
        posted, row, Matter(application_blank(kind, contract=row, applicant=None, now=now), {}, now)
    )


def joining_paper_form(*posted: Any, row: Application) -> ActionForm[Application]:
    printed = row.frozen is not None and not row.frozen.basis["online"]
    return _paper_form(posted, row, (Matter.as_drafted if printed else Matter.as_filed)(row, timezone.now()))
