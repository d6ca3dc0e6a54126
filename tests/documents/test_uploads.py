from io import BytesIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone
from PIL import Image

from portal.core.errors import Refusal
from portal.documents import decoding, limits
from portal.documents.models import StoredFile
from portal.documents.responses import download
from portal.documents.uploads import upload_store
from tests.support import journeys, photos

pytestmark = [pytest.mark.django_db, pytest.mark.embedded_only]

FORMATS = [
    (photos.jpeg, "image/jpeg", ".jpg"),
    (photos.mpo, "image/jpeg", ".jpg"),
    (photos.png, "image/png", ".png"),
    (photos.heic, "image/heic", ".heic"),
    (photos.webp, "image/webp", ".webp"),
    (photos.tiff, "image/tiff", ".tif"),
    (photos.pdf, "application/pdf", ".pdf"),
]


def store(content, name="справка"):
    return upload_store(SimpleUploadedFile(name, content, "text/html"), now=timezone.now())


def refusal(content):
    with pytest.raises(Refusal, match="Файл «справка»") as caught:
        store(content)
    assert not StoredFile.objects.exists()
    return caught.value.message


@pytest.mark.parametrize(("make", "content_type", "suffix"), FORMATS)
def test_a_file_is_known_by_its_content_and_kept_byte_for_byte(make, content_type, suffix):
    content = make()
    file = store(content, name="справка.exe")
    assert (file.content_type, file.name, file.pages) == (content_type, f"справка.exe{suffix}", 1)
    assert file.read() == content


@pytest.mark.parametrize("make", [make for make, _, _ in FORMATS])
def test_a_file_cut_short_is_named_as_damaged(make):
    content = make() if make is photos.pdf else make((600, 800))
    assert "повреждён" in refusal(content[: len(content) * 3 // 4])


def test_a_pdf_cut_short_in_a_later_revision_is_damaged_although_readers_would_open_it():
    later = b"3 0 obj<</Type/Page/Parent 2 0 R/MediaBox[0 0 9 9]>>endobj\n4 0 obj<</Length 9000>>stream\n"
    assert "повреждён" in refusal(journeys.PDF + later + b"0" * 5000)


@pytest.mark.parametrize("make", [photos.jpeg, photos.heic, photos.png, photos.pdf])
def test_what_a_phone_appends_after_the_picture_does_no_harm(make):
    assert store(make() + b"MotionPhoto_Data" * 1000).pages == 1


@pytest.mark.parametrize(
    "content",
    [journeys.PDF, b"\xef\xbb\xbf\r\n" + journeys.PDF, journeys.PDF.replace(b"\n", b"\r\n")],
    ids=["bare", "bytes before the header", "wrong offsets"],
)
def test_a_sloppy_pdf_that_readers_open_is_accepted(content):
    assert store(content).pages == 1


def test_a_pdf_that_asks_for_a_password_is_named_as_such():
    assert "защищён паролем" in refusal(photos.pdf(user_password="secret"))


def test_a_pdf_with_only_an_owners_password_is_accepted():
    content = photos.pdf(2, owner_password="secret")
    assert b"/Encrypt" in content
    assert store(content).pages == 2


def test_what_people_really_bring_is_within_the_limits():
    assert store(photos.pdf(300)).pages == 300
    assert store(photos.tiff(pages=3)).pages == 3
    assert store(photos.saved(Image.new("L", (8160, 6144)), "JPEG")).pages == 1


def test_too_many_pages_are_refused_naming_the_limit():
    assert "длиннее 1000 страниц" in refusal(photos.pdf(1001))


def test_a_tiff_may_have_exactly_as_many_pages_as_the_limit(monkeypatch):
    monkeypatch.setattr(limits, "MAX_PAGES", 3)
    assert "длиннее" in refusal(photos.tiff(pages=4))
    assert store(photos.tiff(pages=3)).pages == 3


def test_a_pixel_bomb_is_refused_naming_the_limit_with_little_memory(monkeypatch):
    monkeypatch.setattr(decoding, "MEMORY_BYTES", 200 * 2**20)
    assert "больше 210 мегапикселей" in refusal(photos.pixel_bomb(20_000))


def test_a_huge_later_page_of_a_tiff_is_refused_too(monkeypatch):
    monkeypatch.setattr(limits, "MAX_MEGAPIXELS", 1)
    pages = {"save_all": True, "append_images": [Image.new("1", (1001, 1000))]}
    assert "мегапикселей" in refusal(photos.saved(photos.sheet(), "TIFF", **pages))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "пустой"),
        (b"<svg onload='alert(1)'/>", "не похож на фотографию или PDF"),
        (b"<html>%PDF-1.7<script></script>", "повреждён"),
        (b"\xff\xd8\xff<script></script>", "повреждён"),
    ],
)
def test_what_is_no_document_is_refused_with_the_cause(content, cause):
    assert cause in refusal(content)


def test_a_decoder_that_does_not_answer_in_time_is_our_fault_not_the_files(monkeypatch):
    monkeypatch.setattr(decoding, "_PATIENCE", 0.0001)
    assert "сбой на нашей стороне" in refusal(photos.jpeg())


@pytest.mark.parametrize(
    ("name", "kept"),
    [
        ("Выписка " * 25 + ".JPG", ("Выписка " * 25) + ".JPG"),
        ("и\u0306од\u202e\n.jpeg", "йод .jpeg"),
        ("я" * 255, "я" * 250 + ".jpg"),
    ],
)
def test_a_name_is_kept_readable(name, kept):
    assert store(photos.jpeg(), name=name).name == kept


def test_a_download_is_the_original_and_is_saved_not_run():
    content = photos.jpeg()
    response = download(store(content, name='снимок "1".jpg'))
    assert response["Content-Disposition"].startswith("attachment; filename*=utf-8''")
    assert response["Content-Security-Policy"].startswith("sandbox")
    assert response["X-Content-Type-Options"] == "nosniff"
    assert Image.open(BytesIO(response.getvalue())).getexif()[0x0110] == photos.CAMERA
