"""The evidence on one contract, for a dispute: all that the asker may read, checkable without this software."""

import json
import logging
from collections.abc import Callable
from datetime import UTC, datetime
from typing import Any

from django.db.models import Q, QuerySet
from django.http import FileResponse
from django.template.loader import render_to_string

from policies.applications.models import Application, Attachment
from policies.applications.selectors import may_open, may_read
from policies.care.archive import Archive
from policies.care.models import Identification
from policies.care.records import about_any, applications_described, issued_documents, notices_described
from policies.contracts.history import grounds_tell_of_health
from policies.contracts.models import Contract
from policies.contracts.staff.recordable import Desk
from portal.accounts.models import Person, User
from portal.accounts.throttle import Throttle
from portal.audit.chain import link_entries
from portal.audit.models import Entry, Link
from portal.audit.services import audit_record
from portal.basics.dates import MOSCOW
from portal.core.errors import Refusal
from portal.documents.seal_keys import seal_certificates, seal_key
from portal.notices.models import Notice
from portal.notices.selectors import sms_sent_for
from portal.signing.models import Agreement, Document, Signature

logger = logging.getLogger(__name__)

ARCHIVES = Throttle("archive", per_quarter_hour=10, per_day=100)
_MANIFEST = "SHA256SUMS"


def bundle_make(*, contract: Contract, user: User, now: datetime) -> FileResponse:
    """`user` is a member of staff, or the holder, who gets nothing of other people's claims and payouts."""
    ARCHIVES.count(str(user.pk), now=now)
    archive, itself = Archive(), Contract.objects.filter(pk=contract.pk)
    applications = _applications(contract, user, archive)
    submitted = Attachment.objects.filter(application__in=applications).exclude(submission=None)
    allowed = [one.pk for one in submitted if not user.is_staff or may_open(user, one)]
    if closed := submitted.count() - len(allowed):
        archive.left_out.append(f"Медицинские документы ({closed}): их открывает только отдел убытков.")
    attachments = submitted.filter(pk__in=allowed).select_related("file", "application").order_by("pk")
    payouts = contract.payouts.all() if user.is_staff else contract.payouts.filter(person=contract.holder)
    documents = issued_documents(itself, applications)
    notices = Notice.objects.filter(about_any(itself, applications, payouts, contract.events.all()))
    notices = notices.filter(
        Q(recipient__startswith="person:") if user.is_staff else Q(recipient=user.person.inbox_key)
    )
    archive.add_documents(documents)
    archive.add_attachments(attachments)
    _add_signatures(archive, documents)
    described = applications_described(applications.prefetch_related("timeline"))
    archive.add_json("applications.json", described, title="Заявления и их история")
    archive.add_json("notices.json", notices_described(notices), title="Уведомления и их доставка")
    link_entries(now)
    entries = about_any(itself, applications, documents, attachments, payouts) | _way_in_of(contract)
    _add_audit(archive, Entry.objects.filter(entries), _withholding(contract, user))
    _seal(archive, contract, now)
    audit_record("bundle.downloaded", subject=contract, actor=user, at=now, sha256=archive.hashes[_MANIFEST])
    return archive.response(f"Документы по договору {contract.number}".replace("/", "-"))


def _applications(contract: Contract, user: User, archive: Archive) -> QuerySet[Application]:
    # Staff have found these to be the holder's own.
    from_the_door = Q(pk__in=Identification.objects.filter(contract=contract).values("request"))
    filed = (
        Application.objects.filter(Q(contract=contract) | from_the_door).exclude(filed_at=None).order_by("pk")
    )
    if not user.is_staff:
        return filed.filter(Q(applicant=contract.holder) | from_the_door)
    closed = [one for one in filed if not may_read(user, one)]
    archive.left_out += [f"{one}: его читает только отдел убытков." for one in closed]
    return filed.exclude(pk__in=[one.pk for one in closed])


def _way_in_of(contract: Contract) -> Q:
    """How the holder got in, and what changed there: a dispute over a signature turns on it."""
    holder = Person.objects.filter(pk=contract.holder_id or 0)
    actions = Q(action__startswith="account.") | Q(action="agreement.accepted")
    return about_any(holder, User.objects.filter(person__in=holder)) & actions


def _add_signatures(archive: Archive, documents: QuerySet[Document]) -> None:
    signatures = Signature.objects.filter(document__in=documents).order_by("pk")
    for agreement in Agreement.objects.filter(pk__in=signatures.values("acceptance__agreement")):
        title = f"Соглашение об электронной подписи, редакция № {agreement.version}"
        archive.add(
            f"agreements/{agreement.version}.html", agreement.html, title=title, sha256=agreement.sha256
        )
    described = [
        {
            "SHA-256 документа": one.document.sha256,
            "подписал": one.signer_name,
            "как установлена личность": one.identified_by,
            "телефон": f"*{one.phone[-4:]}",
            "документ показан": (shown := one.shown_at) and shown.astimezone(MOSCOW),
            "код отправлен": one.code_sent_at.astimezone(MOSCOW),
            "номер СМС у шлюза": one.message_id,
            "доставка СМС": [
                {
                    "состояние": sms.get_state_display(),
                    "отчёт шлюза от": sms.reported_at and sms.reported_at.astimezone(MOSCOW),
                }
                for sms in sms_sent_for(one.code)
            ],
            "подписано": one.signed_at.astimezone(MOSCOW),
            "IP-адрес": one.address,
            "браузер": one.browser,
            "редакция соглашения": one.acceptance.agreement.version,
            "соглашение принято": one.acceptance.accepted_at.astimezone(MOSCOW),
        }
        for one in signatures.select_related("document", "code", "acceptance__agreement")
    ]
    archive.add_json("signatures.json", described, title="Кто, что и когда подписал")


def _withholding(contract: Contract, user: User) -> Callable[[dict[str, Any]], str]:
    """Given the details of an entry on the contract, says why this reader gets none of them, if so."""
    events = contract.events.filter(reverses=None)
    of_health = {row.reference for row in events if grounds_tell_of_health(row.event)}

    def reason(facts: dict[str, Any]) -> str:
        names_health = facts.get("reference", facts.get("event")) in of_health
        if user.is_staff:
            return "их читает только отдел убытков" if names_health and not user.has_perm(Desk.CLAIMS) else ""
        # Another payee's account is recorded on the contract, and any of staff's reasons may speak of the insured.
        others_insured = contract.insured_id not in (None, contract.holder_id)
        is_anothers = facts.get("person") not in (None, contract.holder_id) or (
            others_insured and (names_health or "reason" in facts)
        )
        return "они о другом человеке" if is_anothers else ""

    return reason


def _add_audit(archive: Archive, entries: QuerySet[Entry], withheld: Callable[[dict[str, Any]], str]) -> None:
    """Each entry as the very bytes that were hashed, listed under the hash that the log holds."""
    described: list[dict[str, Any]] = []
    for entry in entries.select_related("details", "link").order_by("pk"):
        stem, details, link = (
            f"audit/{entry.pk}",
            getattr(entry, "details", None),
            getattr(entry, "link", None),
        )
        previous = None
        is_on_contract = entry.subject_type == Contract._meta.label_lower
        if details and is_on_contract and (why := withheld(json.loads(details.text))):
            archive.left_out.append(f"Подробности записи журнала № {entry.pk}: {why}.")
            details = None
        if details:
            archive.add(f"{stem}.details", details.salt + details.text, sha256=entry.details_hash)
        if link:
            before = Link.objects.filter(position=link.position - 1).first()
            previous = before.hash if before else "0" * 64
            at = entry.at.astimezone(UTC).isoformat(timespec="microseconds")
            facts = [entry.pk, entry.action, entry.subject_type, entry.subject_id, entry.actor_id, at]
            hashed = json.dumps([previous, link.position, *facts, entry.details_hash], separators=(",", ":"))
            archive.add(f"{stem}.link", hashed, sha256=link.hash)
        described.append(
            {
                "запись": entry.pk,
                "время": entry.at.astimezone(MOSCOW),
                "действие": entry.action,
                "подробности": details and json.loads(details.text),
                "соль": details and details.salt,
                "место в цепочке": link and link.position,
                "хеш предыдущего звена": previous,
                "хеш звена": link and link.hash,
            }
        )
    archive.add_json("audit.json", described, title="Записи журнала действий")


def _seal(archive: Archive, contract: Contract, now: datetime) -> None:
    from portal.documents.seal import seal_detached  # heavy, and seldom needed by the web process

    try:
        seal_key(now=now)
        certificates = b"".join(seal_certificates().values())
        archive.add("certificates.pem", certificates, title="Сертификаты печати страховщика")
        context = {"contract": contract, "archive": archive, "now": now}
        archive.add("README.txt", render_to_string("care/bundle_readme.txt", context))
        manifest = "".join(f"{sha256}  {path}\n" for path, sha256 in archive.hashes.items()).encode()
        seal = seal_detached(manifest, now=now)
    except Exception as error:
        logger.exception("The bundle of contract %s could not be sealed", contract.pk)
        raise Refusal("Не получилось поставить печать на архив: сбой у нас. Попробуйте позже.") from error
    archive.add(_MANIFEST, manifest)
    archive.add(f"{_MANIFEST}.p7s", seal)
