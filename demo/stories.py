"""Playing an application's history from the cast files, each move on its own day."""

import re
from dataclasses import dataclass
from datetime import date, datetime
from pathlib import Path
from typing import Any

from django.core.files.uploadedfile import SimpleUploadedFile

from demo import cast
from demo.models import Message
from demo.relative_dates import with_dates
from demo.samples import CERTIFICATE, IDENTITY, POLICY, sample_bytes
from policies.applications.checklist import paper_states
from policies.applications.kinds import Matter, kind_named
from policies.applications.models import Application, Verdict
from policies.applications.services import drafting, filing, review
from policies.applications.services.papers import papers_review
from policies.billing.payouts import payout_mark_paid, payouts_of
from policies.billing.payouts.exporting import payouts_export
from policies.contracts.models import Contract
from policies.desk.notes import note_add
from policies.rules.values import Channel
from portal.accounts.models import Person, User
from portal.basics.dates import moscow_date, moscow_moment
from portal.core.clients import Client
from portal.signing.agreement import agreement_accept, current_agreement
from portal.signing.services import document_show

_HOUR = 11
_CLIENT = Client(address="127.0.0.1", browser="демонстрационные данные")


def moment_of(day: str, today: date) -> datetime:
    return moscow_moment(with_dates(day, {"today": today}), _HOUR)


@dataclass(frozen=True)
class Telling:
    story: cast.Story
    contract: Contract
    holder: Person
    clerk: User
    today: date

    def play(self) -> None:
        arrival, *later = self.story.history
        application = self._sign(arrival) if arrival.do == "sign" else self._post(arrival)
        for move in later:
            self._review(Application.objects.get(pk=application.pk), move)

    def _day(self, text: str) -> date:
        day: date = with_dates(text, {"today": self.today})
        return day

    def _staff(self, move: cast.Move) -> User:
        return User.objects.get(username=move.by) if move.by else self.clerk

    def _answers(self, now: datetime, *, on_paper: bool = False) -> dict[str, Any]:
        """Through the kind's own forms, which check them and add what follows from them."""
        kind, answers = kind_named(self.story.kind), dict[str, Any]()
        given = with_dates(self.story.answers, {"today": self.today})
        typed = cast.BANK | {name: str(one) if isinstance(one, date) else one for name, one in given.items()}
        blank = drafting.application_blank(kind, contract=self.contract, applicant=self.holder, now=now)
        for page in kind.pages:
            form = page(typed, matter=Matter(blank, answers, now), on_paper=on_paper)
            if not form.is_valid():
                raise ValueError(
                    f"The demo's application under {self.contract.number}: {form.errors.as_text()}"
                )
            answers |= form.answers()
        return answers

    def _sign(self, move: cast.Move) -> Application:
        now, holder = moment_of(move.on, self.today), self.holder
        application = drafting.application_start(
            kind_named(self.story.kind),
            contract=self.contract,
            applicant=holder,
            answers=self._answers(now),
            now=now,
        )
        if self.story.has_scans:
            _scans_attach(application, now)
        agreement_accept(person=holder, sha256=current_agreement(now=now).sha256, client=_CLIENT, now=now)
        document = drafting.application_freeze(application_id=application.pk, now=now)
        document_show(document=document, person=holder, now=now)
        application.refresh_from_db()
        # Imported here to keep Django's test tools out of the web process.
        from django.test.utils import override_settings

        # Whatever gateway is set, this code is for us to read.
        with override_settings(SMS_GATEWAY="demo.inbox.SmsInbox"):
            filing.application_code_send(
                application=application,
                document_id=document.public_id,
                person=holder,
                client=_CLIENT,
                now=now,
            )
        sms = Message.objects.filter(address=holder.current_phone).latest("pk")
        sms.delete()
        return filing.application_sign(
            application_id=application.pk,
            document_id=document.public_id,
            person=holder,
            typed=re.findall(r"\d{6}", sms.text)[0],
            client=_CLIENT,
            now=now,
        )

    def _post(self, move: cast.Move) -> Application:
        now = moment_of(move.on, self.today)
        paper = filing.PaperCopy(
            Channel.POST, self._day(move.day), moscow_date(now), self._answers(now, on_paper=True)
        )
        return filing.paper_register(
            kind_named(self.story.kind), paper, contract=self.contract, actor=self._staff(move), now=now
        )

    def _review(self, application: Application, move: cast.Move) -> None:
        now, pk, clerk = moment_of(move.on, self.today), application.pk, self._staff(move)
        match move.do:
            case "take":
                review.application_take(application_id=pk, actor=clerk, now=now)
            case "note":
                note_add(subject=application, text=move.text, actor=clerk, now=now)
            case "accept_papers":
                states = paper_states(Matter.as_filed(application, now))
                papers_review(
                    application_id=pk,
                    verdicts={one.key: (Verdict.ACCEPTED, "") for one in states if not one.paper.optional},
                    seen_submission=application.submissions.latest("pk").pk,
                    actor=clerk,
                    now=now,
                )
            case "ask":
                review.application_ask_for_more(
                    application_id=pk, request=move.text, reply_by=self._day(move.day), actor=clerk, now=now
                )
            case "approve":
                matter = Matter.as_filed(application, now)
                seen = matter.kind.settlement(matter, {}).fingerprint()
                review.application_approve(application_id=pk, findings={}, seen=seen, actor=clerk, now=now)
            case "refuse":
                review.application_refuse(application_id=pk, reason=move.text, actor=clerk, now=now)
            case "export":
                payouts_export(payout_ids=[one.pk for one in payouts_of(application)], actor=clerk, now=now)
            case "pay":
                for payout in payouts_of(application):
                    payout_mark_paid(payout_id=payout.pk, paid_on=moscow_date(now), actor=clerk, now=now)
            case _:
                raise ValueError(f"`{move.do}` can only begin a history")


def _scans_attach(application: Application, now: datetime) -> None:
    matter = Matter.as_drafted(application, now)
    for key, paper in matter.kind.papers(matter).items():
        if not paper.optional:
            sample = CERTIFICATE if paper.medical else IDENTITY if key == "identity" else POLICY
            upload = SimpleUploadedFile(
                f"{sample.label}{Path(sample.file_name).suffix}", sample_bytes(sample)
            )
            drafting.attachment_add(application_id=application.pk, paper=key, upload=upload, now=now)
