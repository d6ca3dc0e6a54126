import re
import shutil
import subprocess
from http.server import BaseHTTPRequestHandler, HTTPServer
from io import BytesIO, StringIO
from threading import Thread

import pytest
import zxingcpp
from django.core.management import CommandError, call_command
from django.db import connection
from PIL import Image
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.reader import PdfFileReader

from portal.audit.chain import link_hash
from portal.audit.models import Link
from portal.core.append_only import guards_lifted
from portal.deadlines.models import StaffTask
from portal.signing.models import PdfOrder, Rendition
from tests.support.cast import run_jobs
from tests.support.journeys import PDF, draft, page_of, scan, sign, text_of
from tests.support.programs import gost_engine
from tests.support.running import require

pytestmark = pytest.mark.slow


def openssl(arguments, folder):
    return subprocess.run(["openssl", *arguments.split()], cwd=folder, capture_output=True, check=True)


@pytest.fixture
def signed(anna, contract):
    """Returns a function that has the worker seal Anna's application, and gives its rendition."""
    application = draft(anna, contract)
    anna.post(page_of(application, "papers"), {"paper_other": scan()})
    sign(anna, application)

    def seal():
        run_jobs()
        return Rendition.objects.filter(document__signatures__isnull=False).first()

    return seal


@pytest.fixture
def verify(tmp_path, django_db_blocker):
    def offline(pdf, *options):
        output = StringIO()
        (tmp_path / "document.pdf").write_bytes(pdf)
        with django_db_blocker.block():
            call_command("verify_document", tmp_path / "document.pdf", *options, stdout=output)
        return output.getvalue()

    return offline


def with_a_revision_appended(pdf):
    writer, changed = IncrementalPdfFileWriter(BytesIO(pdf)), BytesIO()
    writer.root["/Lang"] = generic.TextStringObject("en")
    writer.update_root()
    writer.write(changed)
    return changed.getvalue()


def with_a_byte_changed(pdf):
    middle = len(pdf) // 4
    return pdf[:middle] + bytes([pdf[middle] ^ 1]) + pdf[middle + 1 :]


def test_a_genuine_pdf_verifies_in_public_and_offline_with_no_personal_data_shown(signed, verify, client):
    pdf = signed().file.read()
    page = text_of(client.post("/verify/", {"file": scan(content=pdf)}))
    assert "Документ подлинный" in page and "28.04.2025 12:00:00" in page
    assert not re.search("Ёлкина|WP-1|отказ|500 000", page)
    assert "Signed 2025-04-28T09:00:00+00:00" in verify(pdf)


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (with_a_byte_changed, "changed"),
        (with_a_revision_appended, "appended"),
        (lambda pdf: pdf + b"\n% a note\n", "appended|changed"),
        (lambda pdf: pdf[:1000], "cannot be read"),
        (lambda pdf: PDF, "no seal|cannot be read"),
    ],
)
@pytest.mark.embedded_only
def test_a_changed_pdf_fails_both_checks(signed, verify, client, spoil, cause):
    pdf = spoil(signed().file.read())
    assert "Подлинность не подтверждена" in text_of(client.post("/verify/", {"file": scan(content=pdf)}))
    with pytest.raises(CommandError, match=cause):
        verify(pdf)


@pytest.mark.embedded_only
def test_a_strangers_seal_fails_unless_its_certificate_is_given(signed, verify, settings, tmp_path):
    ours, settings.KEYS_DIR = settings.KEYS_DIR, tmp_path / "their-keys"
    pdf, [theirs] = signed().file.read(), settings.KEYS_DIR.glob("seal-certificates/*.pem")
    settings.KEYS_DIR = ours
    with pytest.raises(CommandError, match="stranger's"):
        verify(pdf)
    assert "Genuine" in verify(pdf, "--certificate", theirs)


@pytest.mark.embedded_only
def test_a_changed_attachment_is_caught(signed, verify, tmp_path):
    pdf, attachment = signed().file.read(), tmp_path / "scan.pdf"
    attachment.write_bytes(PDF)
    assert "Genuine" in verify(pdf, "--attachment", attachment)
    attachment.write_bytes(with_a_byte_changed(PDF))
    with pytest.raises(CommandError, match=r"scan\.pdf is not among"):
        verify(pdf, "--attachment", attachment)


def test_the_qr_code_on_the_page_leads_to_the_check(signed, client, tmp_path, settings):
    subprocess.run(
        ["pdftoppm", "-r", "150", "-png", "-", tmp_path / "page"], input=signed().file.read(), check=True
    )
    [code] = zxingcpp.read_barcodes(Image.open(max(tmp_path.glob("page*.png"))))
    path = code.text.removeprefix(settings.BASE_URL)
    assert "Такой документ у нас есть" in text_of(client.get(path))
    assert client.get(re.sub(r"[0-9a-f]{16}/$", "0" * 16 + "/", path)).status_code == 404


@pytest.mark.parametrize("packing", ["pem", "p12"])
@pytest.mark.embedded_only
def test_the_deployers_certificate_seals_and_old_documents_verify_after_a_key_change(
    signed, verify, settings, tmp_path, packing
):
    openssl(
        "req -x509 -newkey rsa:2048 -passout pass:secret -keyout key -out certificate -subj /CN=Deployer",
        tmp_path,
    )
    openssl(
        "pkcs12 -export -inkey key -in certificate -passin pass:secret -passout pass:secret -out seal.p12",
        tmp_path,
    )
    (tmp_path / "seal.pem").write_bytes(
        (tmp_path / "certificate").read_bytes() + (tmp_path / "key").read_bytes()
    )
    settings.SEAL_FILE, settings.SEAL_PASSWORD = tmp_path / f"seal.{packing}", "secret"
    pdf = signed().file.read()
    assert PdfFileReader(BytesIO(pdf)).embedded_signatures[0].signer_cert.subject.native == {
        "common_name": "Deployer"
    }
    settings.SEAL_FILE = None
    assert "Genuine" in verify(pdf)


@pytest.mark.embedded_only
def test_the_seal_carries_a_timestamp_from_the_configured_authority(signed, verify, settings, tmp_path):
    openssl("req -x509 -newkey rsa:2048 -nodes -keyout key -out certificate -subj /CN=Clock "
            "-addext extendedKeyUsage=critical,timeStamping", tmp_path)  # fmt: skip
    (tmp_path / "tsa.conf").write_text(
        "[tsa]\ndefault_tsa=clock\n[clock]\nserial=serial\nsigner_digest=sha256\ndefault_policy=1.2.3\ndigests=sha256\n"
    )

    class Authority(BaseHTTPRequestHandler):
        def do_POST(self):
            (tmp_path / "query").write_bytes(self.rfile.read(int(self.headers["Content-Length"])))
            reply = openssl(
                "ts -reply -config tsa.conf -queryfile query -inkey key -signer certificate", tmp_path
            ).stdout
            self.send_response(200)
            self.send_header("Content-Type", "application/timestamp-reply")
            self.end_headers()
            self.wfile.write(reply)

    with HTTPServer(("127.0.0.1", 0), Authority) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        settings.TIMESTAMP_URL = f"http://127.0.0.1:{server.server_port}/"
        pdf = signed().file.read()
        server.shutdown()
    [stamp] = PdfFileReader(BytesIO(pdf)).embedded_signatures[0].signer_info["unsigned_attrs"]
    assert stamp["type"].native == "signature_time_stamp_token"
    assert "Genuine" in verify(pdf)


@pytest.mark.embedded_only
def test_an_external_signer_adds_a_gost_signature_that_openssl_verifies(signed, settings, tmp_path):
    require(gost_engine(), "OpenSSL's GOST engine")
    openssl("req -engine gost -x509 -newkey gost2012_256 -pkeyopt paramset:A -nodes -keyout key -out certificate "
            "-subj /CN=Insurer", tmp_path)  # fmt: skip
    key = f"-inkey '{tmp_path}/key' -signer '{tmp_path}/certificate'"
    settings.QUALIFIED_SIGNER = f"openssl cms -engine gost -sign -binary -outform PEM {key}"
    rendition = signed()
    (tmp_path / "pdf").write_bytes(rendition.file.read())
    (tmp_path / "sig").write_bytes(rendition.qualified_signature.read())
    check = "cms -engine gost -verify -binary -inform DER -in sig -content pdf -CAfile certificate -out out"
    assert b"successful" in openssl(check, tmp_path).stderr


@pytest.mark.parametrize("signer", ["false", "echo not-a-signature", "no-such-signer"])
def test_a_failing_signer_stores_no_pdf_without_its_signature(signed, settings, signer):
    settings.QUALIFIED_SIGNER = signer
    assert signed() is None
    assert PdfOrder.objects.filter(last_error="SignerFailed").exists()


@pytest.fixture
def sealed_head(signed, clock):
    signed()
    clock("2025-04-28 13:01")
    assert run_jobs()["audit heads"] == 1
    output = StringIO()
    call_command("verify_audit", stdout=output)
    assert "1 sealed heads agree" in output.getvalue()
    connection.check_constraints()  # PostgreSQL drops no trigger while checks are pending
    return Link.objects.latest("position")


def test_a_shortened_log_is_caught_by_a_head_kept_elsewhere(sealed_head, settings, tmp_path):
    shutil.move(settings.AUDIT_HEADS_DIR, tmp_path / "elsewhere")
    with guards_lifted(), connection.cursor() as cursor:
        for table, column in [("link", "entry_id"), ("details", "entry_id"), ("entry", "id")]:
            cursor.execute(f"DELETE FROM audit_{table} WHERE {column} = {sealed_head.entry_id}")
        connection.check_constraints()
    call_command("verify_audit", stdout=StringIO())
    with pytest.raises(CommandError, match=f"shortened: link {sealed_head.position}"):
        call_command("verify_audit", "--heads", tmp_path / "elsewhere")


def test_a_log_rewritten_with_matching_hashes_is_caught(sealed_head):
    with guards_lifted():
        sealed_head.entry.action = "something.else"
        sealed_head.entry.save()
        previous = Link.objects.get(position=sealed_head.position - 1).hash
        sealed_head.hash = link_hash(
            previous=previous, position=sealed_head.position, entry=sealed_head.entry
        )
        sealed_head.save()
        connection.check_constraints()
    with pytest.raises(CommandError, match="rewritten"):
        call_command("verify_audit")


def test_a_forged_head_is_caught(sealed_head, settings):
    [file] = settings.AUDIT_HEADS_DIR.glob("*.txt")
    file.write_text(file.read_text().replace(f"position: {sealed_head.position}", "position: 1"))
    with pytest.raises(CommandError, match="is not genuine"):
        call_command("verify_audit")


def test_a_head_that_cannot_be_written_becomes_a_task(signed, clock, settings, tmp_path):
    (tmp_path / "a file").touch()
    settings.AUDIT_HEADS_DIR = tmp_path / "a file" / "heads"
    signed()
    clock("2025-04-28 13:01")
    run_jobs()
    assert StaffTask.objects.filter(title__contains="запечатать журнал").exists()
