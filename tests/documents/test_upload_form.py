"""Uploads through a real multipart request."""

from django.test import RequestFactory

from policies.applications.models import Attachment
from portal.core.errors import Refusal
from portal.documents import limits
from portal.documents.receiving import LimitedUploadHandler
from tests.support import photos
from tests.support.journeys import draft, fresh, page_of, scan, text_of


def received(*files):
    return RequestFactory().post("/", {"files": list(files)}).FILES.getlist("files")


def outcome(upload):
    try:
        return len(upload.read())
    except Refusal as refusal:
        return refusal.message
    finally:
        upload.close()


def test_bad_files_are_named_and_the_rest_of_the_form_is_kept(anna, contract):
    application = draft(anna, contract)
    long_name = "Выписка от 12.03.2025 " + "я" * 178
    files = [
        scan("огромный.jpg", photos.jpeg().ljust(50 * 2**20 + 1)),
        scan("<b>тайный.pdf", photos.pdf(user_password="secret")),
        scan(long_name, photos.heic()),
    ]
    page = text_of(anna.post(page_of(application, "papers"), {"paper_other": files, "note": "Прошу учесть"}))
    assert "«огромный.jpg» больше 50 МБ" in page and "«&lt;b&gt;тайный.pdf» защищён паролем" in page
    assert Attachment.objects.get().file.name == f"{long_name}.heic"
    assert fresh(application).draft["note"] == "Прошу учесть"


def test_an_oversized_file_leaves_the_disk_as_soon_as_it_passes_the_limit(settings, tmp_path):
    settings.FILE_UPLOAD_TEMP_DIR = tmp_path
    handler, megabyte, on_disk = LimitedUploadHandler(), bytes(2**20), []
    handler.new_file("files", "огромный.jpg", "", None)
    for sent in range(52):
        handler.receive_data_chunk(megabyte, sent * 2**20)
        on_disk.append(sum(path.stat().st_size for path in tmp_path.iterdir()) // 2**20)
    assert on_disk[-3:] == [50, 0, 0]
    assert "больше 50 МБ" in outcome(handler.file_complete(52 * 2**20))


def test_files_past_the_count_are_refused_one_by_one():
    *kept, extra = map(outcome, received(*(scan(f"{number}.jpg", b"1") for number in range(101))))
    assert kept == [1] * 100
    assert "«100.jpg» не загружен: за один раз можно отправить до 100 файлов" in extra


def test_a_file_past_the_total_size_is_refused_and_a_smaller_one_still_fits(monkeypatch):
    monkeypatch.setattr(limits, "MAX_MEGABYTES_AT_ONCE", 1)
    first, second, third = map(outcome, received(*(scan("a", bytes(size)) for size in (600_000, 600_000, 9))))
    assert (first, second, third) == (600_000, f"Файл «a» {limits.TOO_MUCH}", 9)


def test_a_disk_that_takes_no_file_refuses_it_and_not_the_form(settings, tmp_path):
    settings.FILE_UPLOAD_TEMP_DIR = tmp_path / "missing"
    assert "сбой на нашей стороне" in outcome(*received(scan()))


def test_the_script_is_told_where_to_go_instead_of_being_redirected(anna, contract):
    application = draft(anna, contract)
    response = anna.post(page_of(application, "papers"), {"next": ""}, headers={"X-Upload-Script": "1"})
    assert (response.status_code, response["X-Go-To"]) == (204, page_of(application, "sign"))
