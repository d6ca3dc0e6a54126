"""The applicant's edits, up to a frozen document. Any edit drops that document and voids its codes."""

from collections.abc import Mapping
from datetime import datetime
from typing import Any
from uuid import UUID

from django.core.files.uploadedfile import UploadedFile
from django.db import transaction

from policies.applications.kinds import Kind, Matter
from policies.applications.models import Application, Attachment, Stage
from policies.applications.selectors import attachments_of, last_signed_document
from policies.applications.services.progress import application_lock, deadlines_refresh, move_to, step_record
from policies.contracts.models import Contract
from policies.contracts.services import contract_lock
from portal.accounts.models import Person
from portal.core.errors import Refusal
from portal.documents.uploads import upload_store
from portal.signing.models import Document
from portal.signing.services import document_freeze, pdf_order, signing_codes_void

OTHER_PAPER = "other"
MAX_ATTACHMENTS = 200


def application_blank(
    kind: Kind, *, contract: Contract | None, applicant: Person | None, now: datetime
) -> Application:
    """Not saved: enough to ask the first page's questions."""
    return Application(
        kind=kind.name,
        title=kind.label,
        contract=contract,
        applicant=applicant,
        draft={},
        created_at=now,
        updated_at=now,
    )


def open_in_slot(matter: Matter) -> Application | None:
    slot = matter.kind.slot(matter)
    rivals = Application.objects.filter(contract=matter.application.contract, slot=slot, closed_at=None)
    return rivals.exclude(pk=matter.application.pk).first() if slot else None


def free_slot(matter: Matter) -> str:
    if rival := open_in_slot(matter):
        raise Refusal(f"Об этом уже есть заявление: {rival}.")
    return matter.kind.slot(matter)


@transaction.atomic
def application_start(
    kind: Kind, *, contract: Contract | None, applicant: Person, answers: Mapping[str, Any], now: datetime
) -> Application:
    """A second start, from a double tap or another tab, continues the same draft."""
    if contract:
        contract_lock(contract.pk)
    else:
        Person.objects.select_for_update(no_key=True).only("pk").get(pk=applicant.pk)
    application = application_blank(kind, contract=contract, applicant=applicant, now=now)
    matter = Matter(application, answers, now)
    if rival := open_in_slot(matter):
        if not rival.is_unfiled or rival.applicant != applicant:
            raise Refusal(f"Такое заявление уже подано: {rival}.")
        return application_answer(application_id=rival.pk, answers=answers, now=now)
    if obstacle := kind.applicants_obstacle(matter):
        raise Refusal(obstacle)
    application.draft, application.slot = dict(answers), kind.slot(matter)
    application.save()
    return application


def draft_unfreeze(application: Application, *, now: datetime) -> None:
    if application.frozen and application.applicant:
        signing_codes_void(document=application.frozen, person=application.applicant, now=now)
    application.frozen, application.updated_at = None, now


def _editing(application_id: int, now: datetime) -> Application:
    application = application_lock(application_id)
    if application.draft is None:
        raise Refusal("Заявление уже подано. Чтобы изменить его, нажмите «Исправить или дополнить».")
    draft_unfreeze(application, now=now)
    if application.is_unfiled and application.state != Stage.DRAFT:
        move_to(application, Stage.DRAFT, now=now)
        deadlines_refresh(application, now=now)
    application.save()
    return application


@transaction.atomic
def application_answer(*, application_id: int, answers: Mapping[str, Any], now: datetime) -> Application:
    application = application_lock(application_id)
    if application.draft is not None and all(
        application.draft.get(name) == value for name, value in answers.items()
    ):
        return application
    application = _editing(application_id, now)
    application.draft = {**(application.draft or {}), **answers}
    slot = free_slot(Matter.as_drafted(application, now))
    # Until its correction is signed, a filed application is about what it was about.
    if application.is_unfiled:
        application.slot = slot
    application.save()
    return application


def attachment_add(
    *, application_id: int, paper: str, upload: UploadedFile[Any], now: datetime
) -> Attachment:
    file = upload_store(upload, now=now)
    with transaction.atomic():
        application = _editing(application_id, now)
        if same := attachments_of(application).filter(paper=paper, file__sha256=file.sha256).first():
            return same
        if application.attachments.count() >= MAX_ATTACHMENTS:
            raise Refusal(
                f"К заявлению можно приложить не больше {MAX_ATTACHMENTS} файлов. Соберите страницы в PDF."
            )
        matter = Matter.as_drafted(application, now)
        papers = matter.kind.papers(matter)
        return Attachment.objects.create(
            application=application,
            paper=paper if paper in papers else OTHER_PAPER,
            paper_title=papers[paper].title if paper in papers else "Другой документ",
            # Nobody can tell what an unnamed paper holds, so it is guarded like the most private one.
            medical=papers[paper].medical
            if paper in papers
            else matter.kind.confidential or any(one.medical for one in papers.values()),
            file=file,
        )


@transaction.atomic
def attachment_remove(*, application_id: int, public_id: UUID, now: datetime) -> None:
    _editing(application_id, now).attachments.filter(public_id=public_id, submission=None).delete()


@transaction.atomic
def correction_start(*, application_id: int, now: datetime) -> Application:
    application = application_lock(application_id)
    if not application.is_undecided:
        raise Refusal("Исправить можно только поданное заявление, по которому ещё нет решения.")
    if application.draft is None:
        application.draft = {**application.answers, "note": ""}
        application.save()
    return application


def draft_drop(application: Application, *, now: datetime) -> None:
    draft_unfreeze(application, now=now)
    application.draft = None
    application.attachments.filter(submission=None).delete()


@transaction.atomic
def draft_discard(*, application_id: int, now: datetime) -> Application:
    """Throw away what is not filed: the whole application, or only its unsigned correction."""
    application = application_lock(application_id)
    draft_drop(application, now=now)
    if application.is_unfiled:
        move_to(application, Stage.WITHDRAWN, now=now)
        actor = application.applicant.user if application.applicant else None
        step_record(application, "discarded", "Черновик удалён", actor=actor, notice=None, now=now)
    application.save()
    return application


def check_can_file(matter: Matter) -> None:
    kind, application = matter.kind, matter.application
    applicant, contract = application.applicant, application.contract
    # A draft may outlive its author's role, as when the contract has passed to another holder.
    if applicant and contract and not kind.may_file(applicant, contract):
        raise Refusal("Вы больше не можете подать это заявление: ваша роль в договоре изменилась.")
    if application.is_unfiled and (obstacle := kind.applicants_obstacle(matter)):
        raise Refusal(obstacle)
    for page in kind.pages:
        form = page(matter.answers, matter=matter)
        if not form.is_valid():
            raise Refusal(f"Вернитесь к шагу «{page.heading}»: {next(iter(form.errors.values()))[0]}")


def current_basis(matter: Matter) -> dict[str, Any]:
    """All that the document would say if it were frozen now."""
    return {
        **matter.kind.statement(matter).model_dump(mode="json"),
        "online": matter.kind.filing(matter).online,
    }


@transaction.atomic
def application_freeze(*, application_id: int, now: datetime) -> Document:
    """The document for the draft as it stands: to sign or, where online does not count, to print.

    It stays the same document until an edit, or the passing of time, changes what it would say.
    """
    application = application_lock(application_id)
    if application.draft is None:
        raise Refusal("Это заявление уже подано.")
    matter = Matter.as_drafted(application, now)
    check_can_file(matter)
    basis = current_basis(matter)
    if application.frozen and application.frozen.basis == basis:
        return application.frozen
    draft_unfreeze(application, now=now)
    statement = matter.kind.statement(matter)
    context = {
        "statement": statement,
        "application": application,
        "note": matter.answers.get("note"),
        "attachments": attachments_of(application),
        "on_paper": not basis["online"],
    }
    application.frozen = document_freeze(
        subject=application,
        title=statement.title if application.is_unfiled else f"Исправление и дополнение: {application}",
        template="applications/document.html",
        context=context,
        corrects=last_signed_document(application),
        basis=basis,
        now=now,
    )
    if application.is_unfiled:
        application.title = statement.title
        move_to(application, Stage.AWAITING_SIGNATURES if basis["online"] else Stage.AWAITING_PAPER, now=now)
    application.save()
    if not basis["online"]:
        pdf_order(application.frozen, now=now)
        step_record(
            application,
            "form_prepared",
            "Бланк готов, но ещё не подан: отправьте его нам",
            actor=None,
            now=now,
        )
    return application.frozen


@transaction.atomic
def tracking_number_set(*, application_id: int, tracking_number: str, now: datetime) -> None:
    application = application_lock(application_id)
    if application.state != Stage.AWAITING_PAPER:
        raise Refusal("Мы уже не ждём это заявление на бумаге.")
    application.tracking_number = tracking_number
    actor = application.applicant.user if application.applicant else None
    step_record(
        application,
        "posted",
        "Указан трек-номер письма",
        text=tracking_number,
        actor=actor,
        notice=None,
        now=now,
    )
