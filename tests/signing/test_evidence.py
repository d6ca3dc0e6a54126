import hashlib
import json
import re
import shutil
import subprocess
from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from policies.applications.services.drafting import application_freeze
from portal.documents.seal_check import sealed_pdf_contents
from portal.signing.management.trust import trusted_certificates
from portal.signing.models import Rendition
from tests.notices.conftest import smsc  # noqa: F401
from tests.support.cast import run_jobs
from tests.support.journeys import PDF, draft, page_of, scan
from tests.support.running import require

pytestmark = [pytest.mark.embedded_only, pytest.mark.slow]

NEVER_ATTACHED = b"a paper that was only named"


def test_the_evidence_is_whole_and_no_part_of_it_can_be_forged(anna, contract, clock, smsc, tmp_path):  # noqa: F811
    require(shutil.which("pdftotext"), "poppler")
    application, smsc.state = draft(anna, contract), 1
    named = f"SHA-256 {hashlib.sha256(NEVER_ATTACHED).hexdigest()}"
    anna.post(page_of(application, "papers"), {"note": named, "paper_other": scan()})
    application_freeze(application_id=application.pk, now=clock("2025-04-28 12:01"))
    clock("2025-04-28 12:02")
    shown = anna.get(page_of(application, "sign")).context
    clock("2025-04-28 12:03")
    document = {"document": shown["document"].public_id}
    anna.post(page_of(application, "sign"), {"send": "", "agreement": shown["agreement"].sha256, **document})
    clock("2025-04-28 12:03:10")
    anna.post(page_of(application, "sign"), {"code": smsc.texts[-1][4:10], **document})
    run_jobs()
    pdf, path = Rendition.objects.get(document=shown["document"]).file.read(), tmp_path / "signed.pdf"
    path.write_bytes(pdf)

    text = subprocess.check_output(["pdftotext", "-layout", path, "-"], text=True)
    page, attached = text.partition("Сведения об электронной подписи")[2], hashlib.sha256(PDF).hexdigest()
    assert re.search(r"Документ показан\s+28.04.2025 12:02:00", page) and attached in page
    assert re.search(r"Доставка СМС\s+доставлено, отчёт шлюза от 28.04.2025 12:03:10", page)
    embedded = sealed_pdf_contents(pdf, trusted=trusted_certificates([]))["evidence.json"]
    assert json.loads(embedded)["attachments_sha256"] == [attached]

    (tmp_path / "named").write_bytes(NEVER_ATTACHED)
    with pytest.raises(CommandError, match="not among the document's attachments"):
        call_command("verify_document", path, "--attachment", tmp_path / "named", stdout=StringIO())

    # The seal's own bytes are the one part of the file that its signature does not cover.
    start, end = re.search(rb"/Contents <([0-9A-F]{200,})>", pdf).span(1)
    for at in [*range(start + 1, start + 140, 4), *range(start + 141, end, 100), end - 1]:
        path.write_bytes(pdf[:at] + b"%X" % (int(pdf[at : at + 1], 16) ^ 1) + pdf[at + 1 :])
        with pytest.raises(CommandError, match="Not genuine"):
            call_command("verify_document", path, stdout=StringIO())
