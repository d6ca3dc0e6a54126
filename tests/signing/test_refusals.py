"""What the services refuse whoever calls them, and keys and files that cannot be used."""

from base64 import b64encode
from io import BytesIO, StringIO
from unittest.mock import Mock

import pytest
from cryptography.hazmat.primitives.asymmetric import ec, ed25519
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat
from django.core.exceptions import ImproperlyConfigured
from django.core.management import CommandError, call_command
from django.db import transaction
from django.utils import timezone
from pyhanko.pdf_utils import embed
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter

from portal.accounts.models import Person
from portal.accounts.roles import Role
from portal.audit.models import Entry
from portal.core.admin_pages import admin_url
from portal.core.clients import Client
from portal.core.errors import Refusal
from portal.documents.new_seal import new_key_and_certificate
from portal.documents.seal import seal_detached, seal_pdf
from portal.documents.seal_keys import configured_seal_key
from portal.signing import readiness
from portal.signing.agreement import agreement_accept, current_agreement
from portal.signing.chain_heads import heads_shelf
from portal.signing.models import Signature
from portal.signing.services import document_sign, signing_code_check
from tests.support.cast import hire
from tests.support.journeys import PDF, ask_for_code, draft, fresh, scan, text_of

pytestmark = pytest.mark.embedded_only


@pytest.fixture
def checked(anna, contract):
    """All that `document_sign` takes, once Anna's code has passed."""
    application = draft(anna, contract)
    typed = ask_for_code(anna, application)["code"]
    signer = {"document": fresh(application).frozen, "person": anna.person, "now": timezone.now()}
    return signer | {"code": signing_code_check(typed=typed, **signer), "client": Client()}


def test_a_checked_code_signs_for_nobody_else(checked, boris):
    with pytest.raises(Refusal, match="для другого документа"), transaction.atomic():
        document_sign(**checked | {"person": boris.person})
    assert str(document_sign(**checked).document) == "Заявление об отказе от договора"


def test_a_report_of_death_that_overtakes_a_checked_code_stops_the_signature(checked):
    Person.objects.update(reported_dead_on=timezone.now().date())
    with pytest.raises(Refusal, match="приостановлено"), transaction.atomic():
        document_sign(**checked)
    assert not Signature.objects.exists() and fresh(checked["code"]).closed_at is None


def test_an_agreement_accepted_twice_keeps_its_first_time_and_staff_can_read_it(anna, clock):
    agreement, first = current_agreement(now=timezone.now()), timezone.now()
    for now in (first, clock("2025-04-29")):
        accepted = agreement_accept(person=anna.person, sha256=agreement.sha256, client=Client(), now=now)
    assert (accepted.accepted_at, Entry.objects.filter(action="agreement.accepted").count()) == (first, 1)
    page = hire("auditor", Role.AUDITOR).get(admin_url(accepted)).content.decode()
    assert agreement.body.strip() in page and "Ёлкина Анна Петровна: Редакция № 1" in page


def test_the_public_check_names_an_empty_file(client, db):
    assert "Этот файл пустой" in text_of(client.post("/verify/", {"file": scan(content=b"")}))


def pem(key):
    return key.private_bytes(Encoding.PEM, PrivateFormat.PKCS8, NoEncryption())


@pytest.mark.parametrize(
    ("key", "cause"),
    [
        (ed25519.Ed25519PrivateKey.generate(), "no ECDSA or RSA key"),
        (ec.generate_private_key(ec.SECP256R1()), "no certificate for its key"),
    ],
)
def test_a_key_that_cannot_seal_is_refused_by_name(settings, tmp_path, key, cause):
    settings.SEAL_BASE64 = b64encode(pem(key) + new_key_and_certificate(timezone.now()))
    with pytest.raises(ImproperlyConfigured, match=f"CABINET_SEAL_BASE64 cannot be used: it holds {cause}"):
        configured_seal_key(now=timezone.now())
    settings.SEAL_FILE = tmp_path / "seal.pem"
    with pytest.raises(ImproperlyConfigured, match="only one of"):
        configured_seal_key(now=timezone.now())


def test_our_seal_alone_does_not_make_a_pdf_our_document(tmp_path):
    writer, other = IncrementalPdfFileWriter(BytesIO(PDF)), BytesIO()
    note = embed.EmbeddedFileObject.from_file_data(writer, b"a note")
    embed.embed_file(writer, embed.FileSpec("note.txt", file_name="note.txt", embedded_data=note))
    writer.write(other)
    (path := tmp_path / "scan.pdf").write_bytes(seal_pdf(other.getvalue(), now=timezone.now()))
    with pytest.raises(CommandError, match="not a document of the cabinet"):
        call_command("verify_document", path)
    with pytest.raises(CommandError, match=r"scan\.pdf is not a PEM certificate"):
        call_command("verify_document", path, "--certificate", path)


def test_neither_an_empty_folder_nor_another_sealed_text_vouches_for_the_log(db, tmp_path):
    with pytest.raises(CommandError, match="holds no sealed heads"):
        call_command("verify_audit", "--heads", tmp_path, stdout=StringIO())
    heads_shelf().keep("other.txt", b"a manifest")
    heads_shelf().keep("other.p7s", seal_detached(b"a manifest", now=timezone.now()))
    with pytest.raises(CommandError, match="it is not a chain's head"):
        call_command("verify_audit", stdout=StringIO())


def test_heads_kept_in_a_bucket_need_the_bucket_and_no_folder(settings, monkeypatch):
    assert not list(readiness.audit_heads(timezone.now()))
    settings.AUDIT_HEADS_DIR = settings.DATA_DIR / "heads"
    assert [gap.blocks for gap in readiness.audit_heads(timezone.now())] == [False]
    settings.S3_OPTIONS, settings.AUDIT_HEADS_PREFIX = {"bucket_name": "cabinet"}, "heads"
    shelf = Mock(**{"names.side_effect": [[], OSError("the bucket is away")]})
    monkeypatch.setattr(readiness, "heads_shelf", lambda: shelf)
    assert not list(readiness.audit_heads(timezone.now()))
    with pytest.raises(OSError, match="away"):
        list(readiness.audit_heads(timezone.now()))
