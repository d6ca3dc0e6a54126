import hashlib
from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import Any
from uuid import uuid4

from django.db import transaction
from django.db.models import Model
from django.template.loader import render_to_string

from portal.accounts.codes import Challenge, code_check, code_send, code_spend, codes_void
from portal.accounts.models import Code, Person
from portal.audit.services import audit_record
from portal.core.clients import Client
from portal.core.errors import Refusal
from portal.core.jobs import wake
from portal.core.prepared import Prepared
from portal.core.subjects import about
from portal.signing.agreement import current_acceptance
from portal.signing.models import Acceptance, Document, PdfOrder, Signature, Viewing

_reported_dead = Prepared(
    lambda pk: Person.objects.filter(pk=pk, reported_dead_on__isnull=False).values("pk")
)


def document_freeze(
    *,
    subject: Model,
    title: str,
    template: str,
    context: Mapping[str, Any],
    now: datetime,
    corrects: Document | None = None,
    basis: Mapping[str, Any] | None = None,
) -> Document:
    """`template` extends documents/frozen.html. The text carries its own id, so no two documents share a hash."""
    public_id = uuid4()
    html = render_to_string(
        template, {**context, "title": title, "document_id": public_id, "corrects": corrects, "now": now}
    )
    return Document.objects.create(
        public_id=public_id,
        title=title,
        html=html,
        sha256=hashlib.sha256(html.encode()).hexdigest(),
        corrects=corrects,
        basis=dict(basis or {}),
        created_at=now,
        **about(subject),
    )


def document_show(*, document: Document, person: Person, now: datetime) -> None:
    """Call it wherever the text is put before someone who is to sign it."""
    Viewing.objects.get_or_create(document=document, person=person, defaults={"at": now})


def _challenge(document: Document, person: Person) -> Challenge:
    return Challenge(scope=f"signing:{person.pk}", binding=document.sha256, phone=person.current_phone)


def _right_to_sign(person: Person) -> Acceptance:
    if _reported_dead(person.pk):
        raise Refusal("Подписание в этом кабинете приостановлено. Пожалуйста, позвоните нам.")
    if acceptance := current_acceptance(person):
        return acceptance
    raise Refusal("Сначала примите соглашение об электронной подписи.")


def signing_code_send(
    *, document: Document, person: Person, action: str, client: Client, now: datetime
) -> None:
    _right_to_sign(person)
    code_send(_challenge(document, person), action=action, client=client, now=now)


def signing_code_is_live(*, document: Document, person: Person, now: datetime) -> bool:
    return bool(_challenge(document, person).live_codes(now))


def signing_code_check(*, document: Document, person: Person, typed: str, now: datetime) -> Code:
    """Call it before the signing transaction, so that a wrong guess stays counted."""
    return code_check(_challenge(document, person), typed=typed, now=now)


def signing_codes_void(*, document: Document, person: Person, now: datetime) -> None:
    codes_void(scope=_challenge(document, person).scope, binding=document.sha256, now=now)


@transaction.atomic(savepoint=False)
def document_sign(
    *, document: Document, person: Person, code: Code, client: Client, now: datetime
) -> Signature:
    if Challenge(code.scope, code.binding, code.phone) != _challenge(document, person):
        raise Refusal("Этот код выдан для другого документа. Запросите новый.", field="code")
    code_spend(code, now=now)
    signature = Signature.objects.create(
        document=document,
        person=person,
        acceptance=_right_to_sign(person),
        code=code,
        signer_name=person.name,
        identified_by=person.identified_by,
        phone=code.phone,
        code_sent_at=code.sent_at or code.created_at,
        message_id=code.message_id,
        signed_at=now,
        **vars(client),
    )
    audit_record(
        "document.signed", subject=document, actor=person.user, at=now, sha256=document.sha256, **vars(client)
    )
    return signature


def pdf_order(document: Document, *, now: datetime, facts: Sequence[tuple[str, str]] = ()) -> None:
    """Have a worker render and seal the document. Call it once all its signatures are in."""
    order = PdfOrder(document_id=document.pk, facts=list(facts), next_try_at=now)
    PdfOrder.objects.bulk_create([order], ignore_conflicts=True)
    wake("pdf")
