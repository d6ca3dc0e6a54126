"""An application's arrival: signed by a code, or on paper. It waits for no worker, PDF or unknown amount."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from typing import Any
from uuid import UUID

from django.core.files.uploadedfile import UploadedFile
from django.db import transaction

from policies.applications.kinds import Kind, Matter
from policies.applications.models import Application, Attachment, Stage, Submission
from policies.applications.notices import RECEIPT
from policies.applications.services.drafting import (
    application_blank,
    application_freeze,
    check_can_file,
    current_basis,
    draft_unfreeze,
    free_slot,
    open_in_slot,
)
from policies.applications.services.progress import application_lock, calculation_failed, move_to, step_record
from policies.contracts.models import Contract
from policies.contracts.services import contract_lock
from policies.rules.values import Channel
from portal.accounts.models import Person, User
from portal.basics.dates import moscow_date
from portal.basics.spelling import format_moment, format_short_date
from portal.core.clients import Client
from portal.core.errors import Refusal
from portal.core.prepared import Prepared
from portal.deadlines.services import task_raise
from portal.documents.models import StoredFile
from portal.documents.uploads import upload_store
from portal.signing.models import Document, Signature
from portal.signing.services import document_sign, pdf_order, signing_code_check, signing_code_send

_with_document = Prepared(lambda pk: Application.objects.select_related("frozen").filter(pk=pk))
_submissions_of = Prepared(lambda pk: Submission.objects.filter(application=pk).order_by("pk"))


class DocumentOutdated(Refusal):
    def __init__(self) -> None:
        super().__init__(
            "Заявление не подписано: с тех пор как вы его открыли, изменились его текст или условия. "
            "Прочитайте его ещё раз и запросите новый код."
        )


def _document_to_sign(application: Application, document_id: UUID) -> Document:
    document = application.frozen
    if document is None or document.public_id != document_id or not document.basis["online"]:
        raise DocumentOutdated
    return document


def application_code_send(
    *,
    application: Application,
    document_id: UUID,
    person: Person,
    client: Client,
    now: datetime,
) -> None:
    document = _document_to_sign(application, document_id)
    signing_code_send(
        document=document, person=person, action=document.basis["action"], client=client, now=now
    )


def application_code_request(
    *, application_id: int, document_id: UUID, person: Person, client: Client, now: datetime
) -> None:
    """Frozen afresh first, so that no code is sent for a text that time has made untrue."""
    application_freeze(application_id=application_id, now=now)
    application = _with_document.one(application_id)
    application_code_send(
        application=application, document_id=document_id, person=person, client=client, now=now
    )


def application_sign(
    *, application_id: int, document_id: UUID, person: Person, typed: str, client: Client, now: datetime
) -> Application:
    """`document_id` is the document that the person saw. Signing it a second time changes nothing."""
    try:
        document = _document_to_sign(_with_document.one(application_id), document_id)
        code = signing_code_check(document=document, person=person, typed=typed, now=now)
        with transaction.atomic():
            application = application_lock(application_id)
            if (application.frozen_id, application.applicant_id) != (document.pk, person.pk):
                raise DocumentOutdated
            application.applicant = person
            matter = Matter.as_drafted(application, now)
            _check_still_true(matter, document)
            document_sign(document=document, person=person, code=code, client=client, now=now)
            _file_signed(matter, document, actor=person.user)
    except Refusal:
        # A double tap, or another tab: the other request filed it, so this one has succeeded too.
        if not Signature.objects.filter(document__public_id=document_id, person=person).exists():
            raise
        return Application.objects.get(pk=application_id)
    return application


def _check_still_true(matter: Matter, document: Document) -> None:
    """Nobody may sign for a full refund at 00:01 and get a surrender value instead."""
    try:
        with transaction.atomic():
            check_can_file(matter)
            changed = current_basis(matter) != document.basis
            if not matter.application.is_unfiled:
                matter.application.slot = free_slot(matter)
    except Refusal:
        raise
    except Exception:
        calculation_failed(matter)
        changed = moscow_date(document.created_at) != matter.today
    if changed:
        raise DocumentOutdated


def _file_signed(drafted: Matter, document: Document, *, actor: User | None) -> None:
    application, now, today = drafted.application, drafted.now, drafted.today
    first = application.is_unfiled
    submission = Submission.objects.create(
        application=application,
        channel=Channel.ONLINE,
        sent_on=today,
        received_on=today,
        answers=application.draft,
        document=document,
        recorded_at=now,
    )
    application.attachments.filter(submission=None).update(submission=submission)
    application.answers, application.draft, application.frozen = submission.answers, None, None
    _accept(drafted.once_filed(), submission, actor=actor)
    facts = [
        ("Номер заявления", str(application.number)),
        ("Время подачи", format_moment(application.filed_at or now)),
    ]
    pdf_order(document, facts=facts, now=now)
    news = (
        "Заявление подписано и зарегистрировано"
        if first
        else "Исправление подписано; время подачи остаётся прежним"
    )
    action = "filed" if first else "corrected"
    step_record(application, action, news, actor=actor, notice=RECEIPT, sha256=document.sha256, now=now)


def _accept(matter: Matter, submission: Submission, *, actor: User | None) -> None:
    application, now = matter.application, matter.now
    if application.is_unfiled:
        move_to(application, Stage.FILED, now=now)
        application.number = f"{moscow_date(now).year}-{application.pk:06d}"
        application.filed_at, application.papers_complete_on = now, submission.received_on
    elif application.state == Stage.WAITING:
        move_to(application, Stage.IN_REVIEW, now=now)
        if not application.asked_late:
            application.papers_complete_on = submission.received_on
    if len(submissions := _submissions_of(application.pk)) > 1:
        submission = matter.kind.submission_that_counts(matter, submissions)
    application.channel, application.sent_on = submission.channel, submission.sent_on
    application.received_on = submission.received_on
    application.save()
    matter.kind.on_filed(matter, actor=actor)


@dataclass(frozen=True)
class PaperCopy:
    """A paper as staff describe it. Answers that it lacks are empty, and replace nothing."""

    channel: Channel
    sent_on: date
    received_on: date
    answers: Mapping[str, Any]
    scans: Sequence[UploadedFile[Any]] = ()


def paper_register(
    kind: Kind,
    paper: PaperCopy,
    *,
    contract: Contract,
    actor: User,
    now: datetime,
    joins: Application | None = None,
) -> Application:
    """File a paper, or join it to the application that already asks for the same."""
    if paper.received_on > moscow_date(now):
        raise Refusal("Дата получения ещё не наступила", field="received_on")
    if not date.fromisoformat(contract.terms["concluded"]) <= paper.sent_on <= paper.received_on:
        raise Refusal(
            "Дата отправки должна быть не раньше заключения договора и не позже получения", field="sent_on"
        )
    scans = [upload_store(scan, now=now) for scan in paper.scans]
    with transaction.atomic():
        contract_lock(contract.pk)
        application = (
            application_lock(joins.pk) if joins else _application_for_paper(kind, paper, contract, now)
        )
        submission = Submission.objects.create(
            application=application,
            channel=paper.channel,
            sent_on=paper.sent_on,
            received_on=paper.received_on,
            answers={name: value for name, value in paper.answers.items() if value not in (None, "", [])},
            recorded_at=now,
            recorded_by=actor,
        )
        _file_paper(application, submission, scans, actor=actor, now=now)
    return application


def _application_for_paper(kind: Kind, paper: PaperCopy, contract: Contract, now: datetime) -> Application:
    application = application_blank(kind, contract=contract, applicant=None, now=now)
    matter = Matter(application, paper.answers, now)
    application.slot = kind.slot(matter)
    # An approved one counts too: a late duplicate must not be paid again.
    same = contract.applications.filter(slot=application.slot).exclude(
        state__in=[Stage.REFUSED, Stage.WITHDRAWN, Stage.EXPIRED]
    )
    if application.slot and (earlier := same.order_by("pk").last()):
        return application_lock(earlier.pk)
    application.applicant = kind.paper_applicant(matter)
    application.save()
    return application


def _file_paper(
    application: Application,
    submission: Submission,
    scans: Sequence[StoredFile],
    *,
    actor: User,
    now: datetime,
) -> None:
    first, decided = application.is_unfiled, not (application.is_unfiled or application.is_undecided)
    printed = application.frozen is not None and not application.frozen.basis["online"]
    # Adding a scan after printing unfreezes the form, but the paper in the post is still this draft's.
    if printed or (first and application.timeline.filter(action="form_prepared").exists()):
        application.attachments.filter(submission=None).update(submission=submission)
    if not decided:
        # A printed form was filled from the draft. An unsigned draft is otherwise nobody's word.
        known = application.draft if printed else application.answers
        application.answers = {**(known or {}), **submission.answers}
        if first or printed:
            draft_unfreeze(application, now=now)
            application.draft = None
        _accept(Matter.as_filed(application, now), submission, actor=actor)
    matter = Matter.as_filed(application, now)
    medical = matter.kind.confidential
    try:
        with transaction.atomic():
            medical = any(paper.medical for paper in matter.kind.papers(matter).values())
            application.title = application.title if decided else matter.kind.statement(matter).title
            if printed and not (first or decided or open_in_slot(matter)):
                application.slot = matter.kind.slot(matter)
    except Exception:
        calculation_failed(matter)
    for scan in scans:
        Attachment.objects.create(
            application=application,
            paper="paper_copy",
            paper_title="Скан бумажного заявления",
            medical=medical,
            file=scan,
            submission=submission,
        )
    dates = f"Отправлено {format_short_date(submission.sent_on)}, получено {format_short_date(submission.received_on)}."
    news = "Бумажное заявление зарегистрировано" if first else "Бумажный экземпляр приобщён к заявлению"
    step_record(application, "paper_registered", news, text=dates, actor=actor, notice=RECEIPT, now=now)
    if decided and application.received_on and submission.sent_on < application.received_on:
        task_raise(
            key=f"late-paper:{submission.pk}",
            subject=application,
            title=f"После решения пришёл более ранний экземпляр: {application}",
            details=f"{dates} Проверьте, не положено ли заявителю больше, чем решено.",
            role=matter.kind.role,
            now=now,
        )
    elif decided and matter.kind.act_title:
        task_raise(
            key=f"late-paper:{submission.pk}",
            subject=application,
            title=f"После решения пришла бумага: {application}",
            details=f"{dates} Проверьте, копия ли это или новое требование, например о доплате.",
            role=matter.kind.role,
            now=now,
        )
