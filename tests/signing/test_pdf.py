import hashlib
import re
import subprocess
import sys

import pytest
from django.conf import settings

from portal.deadlines.models import StaffTask
from portal.documents.pdf import BundledAssets
from portal.signing import renditions
from portal.signing.models import PdfOrder, Rendition, Signature
from tests.support.cast import activate, load, run_jobs
from tests.support.journeys import draft, fresh, leave, page_of, scan, sign, text_of
from tests.support.records import ANNA, with_profits

pytestmark = pytest.mark.slow

AWKWARD = "«Ёлкина Әлия, № 7, 100 ₽»"
LONG_WORD = "Ы" * 250
SENTENCES = [f"Предложение{number}" for number in range(600)]


def poppler(*command):
    return subprocess.run(command, capture_output=True, text=True, check=False).stdout


@pytest.fixture
def pdf(db, clock, tmp_path):
    contract = load(with_profits(holder={**ANNA, "name": "Ёлкина Әлия"}))
    browser = activate(contract.holder, "aliya")
    application = draft(browser, contract, bank_name=LONG_WORD)
    note = f'{AWKWARD} <img src="file:///nowhere.png">\n' + " ".join(SENTENCES)
    browser.post(page_of(application, "papers"), {"note": note, "paper_other": scan()})
    sign(browser, application)
    run_jobs()
    response = browser.get(page_of(application, "document", Signature.objects.get().document.public_id))
    path = tmp_path / "application.pdf"
    path.write_bytes(b"".join(response.streaming_content))
    return path


@pytest.mark.embedded_only
def test_the_pdf_prints_everything_whole_in_the_bundled_font_with_its_evidence(pdf):
    text = poppler("pdftotext", "-layout", pdf, "-")
    assert AWKWARD in text and '<img src="file:///nowhere.png">' in text
    assert text.count("Ы") >= 250 and re.findall(r"Предложение\d+", text) == SENTENCES
    right_edges = re.findall(r'xMax="([\d.]+)"', poppler("pdftotext", "-bbox", pdf, "-"))
    assert max(map(float, right_edges)) < 560
    assert all("Inter" in line for line in poppler("pdffonts", pdf).splitlines()[2:])

    evidence, signature = text.partition("Сведения об электронной подписи")[2], Signature.objects.get()
    for fact in [
        "Ёлкина Әлия",
        signature.document.sha256,
        "28.04.2025 12:00:00",
        "+7 *** ***-01-01",
        "message-1",
    ]:
        assert fact in evidence


@pytest.mark.embedded_only
def test_the_pdf_is_archival_carries_its_original_and_is_sealed(pdf, tmp_path):
    assert re.search(r'pdfaid:part(="|>)3', poppler("pdfinfo", "-meta", pdf))
    poppler("pdfdetach", "-saveall", "-o", tmp_path, pdf)
    assert (
        hashlib.sha256((tmp_path / "original.html").read_bytes()).hexdigest()
        == Signature.objects.get().document.sha256
    )

    verdict = poppler("pdfsig", "-nocert", pdf)
    assert "Signature is Valid" in verdict and "Total document signed" in verdict
    content = bytearray(pdf.read_bytes())
    content[len(content) // 4] ^= 1
    pdf.write_bytes(content)
    assert "Signature is Valid" not in poppler("pdfsig", "-nocert", pdf)


@pytest.mark.parametrize(
    "address", ["http://127.0.0.1:9/logo.png", "data:text/css,a{}", "{assets}/../core/cabinet.css"]
)
def test_rendering_fetches_nothing_but_the_bundled_assets(address):
    assets = (settings.ASSETS_DIR / "static" / "documents").as_uri()
    assert b"@page" in BundledAssets().fetch(f"{assets}/print.css").read()
    with pytest.raises(ValueError, match="bundled assets only"):
        BundledAssets().fetch(address.replace("{assets}", assets))


def test_a_pdf_is_made_once_even_if_its_job_runs_again(anna, contract, clock):
    leave(anna, contract)
    run_jobs()
    first = Rendition.objects.get().file
    PdfOrder.objects.update(next_try_at=clock("2025-04-28 13:00"))
    run_jobs()
    assert Rendition.objects.get().file == first


def test_a_failing_seal_leaves_the_application_filed_tells_staff_and_heals(
    anna, contract, clock, monkeypatch
):
    application = leave(anna, contract)
    with monkeypatch.context() as patch:
        patch.setattr("portal.documents.seal.seal_pdf", lambda *arguments, **keywords: 1 / 0)
        for hour in (13, 14, 15):
            clock(f"2025-04-28 {hour}:00")
            run_jobs()
    task = StaffTask.objects.get(title__startswith="Не удаётся создать PDF")
    text_page = page_of(application, "document", Signature.objects.get().document.public_id)
    assert "Отказываюсь от договора" in text_of(anna.get(text_page))

    clock("2025-04-28 16:00")
    run_jobs()
    assert Rendition.objects.count() == 1 and fresh(task).closed_at


@pytest.mark.embedded_only
def test_a_document_that_kills_its_worker_is_taken_up_soon_then_less_often_and_staff_are_told(
    anna, contract, clock, monkeypatch
):
    leave(anna, contract)
    monkeypatch.setattr(renditions, "_fulfil", lambda order, now: sys.exit())
    pauses, now = [], clock("2025-04-28")
    for _ in range(5):
        with pytest.raises(SystemExit):
            renditions.render_due(now)
        pauses.append((next_try_at := PdfOrder.objects.get().next_try_at) - now)
        now = next_try_at
    assert [pause.seconds for pause in pauses] == [20, 20, 20, 240, 480]
    assert StaffTask.objects.get().title.startswith("Не удаётся создать PDF")
