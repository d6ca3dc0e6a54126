"""ClamAV, against a local stand-in that speaks clamd's INSTREAM."""

import socketserver
import struct
import tempfile
import threading
from contextlib import contextmanager

import pytest
from django.urls import reverse
from django.utils import timezone

from portal.audit.models import Entry
from portal.core.errors import Refusal
from portal.documents import scanning
from portal.documents.clamav import ScannerError, threat_in
from portal.documents.models import Quarantine, StoredFile
from portal.documents.previews import preview_response
from portal.documents.responses import download
from portal.documents.uploads import upload_store
from tests.support import photos
from tests.support.journeys import draft, page_of, scan, sign, text_of

MARK = b"pretend this is a virus"
SILENCE = object()


class Clamd(socketserver.StreamRequestHandler):
    def handle(self):
        server, content = self.server, b""
        assert self.rfile.read(10) == b"zINSTREAM\0"
        while length := struct.unpack("!I", self.rfile.read(4))[0]:
            content += self.rfile.read(length)
            if len(content) > 2**20:
                self.wfile.write(b"INSTREAM size limit exceeded. ERROR\0")
                return
        server.seen.append(content)
        verdict = b"stream: Test.Mark FOUND\0" if MARK in content else b"stream: OK\0"
        if server.reply is SILENCE:
            self.rfile.read()
        else:
            self.wfile.write(verdict if server.reply is None else server.reply)


@contextmanager
def serving(server):
    server.seen, server.reply = [], None
    threading.Thread(target=server.serve_forever, args=[0.005], daemon=True).start()
    with server:
        yield server
        server.shutdown()


@pytest.fixture
def clamd(settings, db, clock):
    with serving(socketserver.ThreadingTCPServer(("127.0.0.1", 0), Clamd)) as server:
        settings.CLAMAV_ADDRESS = f"127.0.0.1:{server.server_address[1]}"
        yield server


def store(content):
    return upload_store(scan("снимок.jpg", content), now=timezone.now())


def test_a_clean_file_is_scanned_whole_and_can_be_downloaded_at_once(clamd):
    content = photos.noisy_jpeg(0.3)
    assert download(store(content)).getvalue() == content
    assert clamd.seen == [content]


def test_an_infected_file_is_refused_and_not_kept(clamd):
    with pytest.raises(Refusal, match="антивирус нашёл"):
        store(photos.jpeg() + MARK)
    assert not StoredFile.objects.exists()


def test_with_the_scanner_down_filing_goes_on_and_only_the_download_waits(
    clamd, anna, contract, chief, clock
):
    clamd.reply = b""
    application = draft(anna, contract)
    anna.post(page_of(application, "papers"), {"paper_other": scan("снимок.jpg", photos.jpeg())})
    attachment = sign(anna, application).attachments.get()
    link = page_of(application, "attachment", attachment.public_id)
    scanning.scan_due(timezone.now())
    assert attachment.submission_id and photos.is_upright(preview_response(attachment.file).content)
    assert "Файл ещё проверяется" in text_of(anna.get(link))
    assert "Файлы ждут антивируса" in text_of(chief.get(reverse("admin:index")))
    assert "непонятный ответ" in text_of(chief.get(reverse("admin:documents_quarantine_changelist")))
    clamd.reply = None
    scanning.scan_due(clock("2025-04-28 12:01"))
    assert anna.get(link).getvalue() == photos.jpeg()


def test_a_threat_found_later_closes_the_download_for_good(clamd, clock, settings):
    clamd.reply = b"stream: Can't allocate memory ERROR\0"
    file = store(photos.jpeg() + MARK)
    clamd.reply = None
    assert (scanning.scan_due(timezone.now()), scanning.scan_due(clock("2025-05-28"))) == (1, 0)
    settings.CLAMAV_ADDRESS = ""
    assert (download(file).status_code, Quarantine.objects.get().threat) == (403, "Test.Mark")
    assert Entry.objects.filter(action="file.infected", subject_id=file.pk).exists()


def test_only_the_first_of_several_files_waits_for_a_silent_scanner(clamd, monkeypatch, caplog):
    monkeypatch.setattr(scanning, "SECONDS_IN_REQUEST", 0.2)
    clamd.reply = SILENCE
    assert [download(store(photos.jpeg())).status_code for _ in range(3)] == [409] * 3
    assert caplog.text.count("TimeoutError") == 1


def test_turning_the_scanner_off_frees_the_files_that_waited_for_it(clamd, settings):
    clamd.reply = b""
    file = store(photos.jpeg())
    settings.CLAMAV_ADDRESS = ""
    assert download(file).status_code == 200
    scanning.scan_due(timezone.now())
    assert not Quarantine.objects.exists()


def test_a_unix_socket_works_and_clamds_own_size_limit_is_named():
    with tempfile.TemporaryDirectory(dir="/tmp") as folder:
        options = {"address": f"{folder}/clamd", "seconds": 30}
        with pytest.raises(ScannerError, match="недоступен"):
            threat_in([MARK], **options)
        with serving(socketserver.ThreadingUnixStreamServer(options["address"], Clamd)):
            assert threat_in([MARK], **options) == "Test.Mark"
            with pytest.raises(ScannerError, match="StreamMaxLength"):
                threat_in([bytes(2**16)] * 100, **options)
