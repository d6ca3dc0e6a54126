from io import BytesIO

import pytest
from django.core.files.base import ContentFile
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone
from PIL import Image

from portal.documents import decoding, previews
from portal.documents.models import PreviewOrder
from portal.documents.previews import placeholder, preview_response
from portal.documents.services import file_store
from portal.documents.uploads import upload_store
from tests.support import photos

pytestmark = [pytest.mark.django_db, pytest.mark.embedded_only]


@pytest.fixture(autouse=True)
def no_earlier_previews(settings, tmp_path):
    own = {**settings.STORAGES["default"], "OPTIONS": {"location": tmp_path}}
    settings.STORAGES = {**settings.STORAGES, "default": own}


def store(content):
    return upload_store(SimpleUploadedFile("снимок", content), now=timezone.now())


def picture_of(file, page=1):
    return Image.open(BytesIO(preview_response(file, page).content))


@pytest.mark.parametrize(
    ("make", "orientation"),
    [(photos.jpeg, orientation) for orientation in range(1, 9)]
    + [(make, 6) for make in (photos.mpo, photos.png, photos.heic, photos.webp, photos.tiff)],
)
def test_a_preview_is_an_upright_jpeg_without_metadata(make, orientation):
    original = make(orientation=orientation)
    response = preview_response(store(original))
    picture = Image.open(BytesIO(response.content))
    assert (response["Content-Type"], picture.format) == ("image/jpeg", "JPEG")
    assert photos.is_upright(response.content)
    assert photos.CAMERA.encode() in original and photos.CAMERA.encode() not in response.content
    assert [marker for marker, _ in picture.applist] == ["APP0"]


def test_damaged_exif_does_not_spoil_a_good_photo():
    content = photos.saved(photos.sheet(), "JPEG", exif=b"Exif\0\0not a directory at all")
    assert photos.is_upright(preview_response(store(content)).content)


@pytest.mark.parametrize(
    "make",
    [lambda: photos.pdf(2), lambda: photos.pdf(2, owner_password="secret"), lambda: photos.tiff(pages=2)],
)
def test_each_page_has_its_own_preview(make):
    file = store(make())
    assert photos.is_upright(preview_response(file).content)
    assert picture_of(file, 2).getpixel((50, 50)) == pytest.approx((0, 0, 255), abs=5)
    assert preview_response(file, 3).content == preview_response(file, 0).content == placeholder()


@pytest.mark.parametrize(
    ("mode", "colour", "file_format", "shown"),
    [
        ("RGBA", (0, 0, 0, 0), "PNG", (255, 255, 255)),
        ("I;16", 32768, "TIFF", (128, 128, 128)),
        ("1", 1, "TIFF", (255, 255, 255)),
        ("CMYK", (255, 0, 0, 0), "JPEG", (0, 255, 255)),
    ],
)
def test_a_scanners_colours_are_shown_truly(mode, colour, file_format, shown):
    file = store(photos.saved(Image.new(mode, (40, 40), colour), file_format))
    assert picture_of(file).getpixel((20, 20)) == pytest.approx(shown, abs=5)


def test_a_fifty_megapixel_photo_is_shrunk_in_less_memory_than_its_pixels_take(monkeypatch):
    monkeypatch.setattr(decoding, "MEMORY_BYTES", 160 * 2**20)
    content = preview_response(store(photos.jpeg((6144, 8160), orientation=6))).content
    assert photos.is_upright(content)
    assert Image.open(BytesIO(content)).height == 1800


def test_a_picture_that_needs_more_memory_than_allowed_gives_the_placeholder(monkeypatch):
    file = store(photos.pixel_bomb(14_000))
    monkeypatch.setattr(decoding, "MEMORY_BYTES", 160 * 2**20)
    assert preview_response(file).content == placeholder()


def test_a_file_that_cannot_be_drawn_gives_the_placeholder():
    file = file_store(ContentFile(b"%PDF-1"), name="a", content_type="application/pdf", now=timezone.now())
    assert preview_response(file).content == placeholder()
    assert picture_of(file).format == "JPEG"


def test_a_passing_failure_is_not_remembered(monkeypatch):
    file = store(photos.jpeg())
    with monkeypatch.context() as patch:
        patch.setattr(decoding, "_PATIENCE", 0.0001)
        assert preview_response(file).content == placeholder()
    assert photos.is_upright(preview_response(file).content)


def test_a_worker_draws_the_first_page_so_that_the_web_process_need_not(monkeypatch):
    file = store(photos.heic())
    assert previews.make_due(timezone.now()) == 1
    assert not PreviewOrder.objects.exists()
    monkeypatch.setattr(decoding, "_PATIENCE", 0.0001)
    assert photos.is_upright(preview_response(file).content)
