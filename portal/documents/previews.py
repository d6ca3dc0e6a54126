"""Upright JPEGs of photos and PDF pages, without the original's metadata. Each is made once and kept."""

import logging
from datetime import datetime
from functools import cache
from io import BytesIO

from django.conf import settings
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.http import HttpResponse

from portal.core.leases import claim_due, waiting_since
from portal.documents.decoder import Undecodable
from portal.documents.decoding import DecoderUnavailable, render_page
from portal.documents.models import PreviewOrder, StoredFile
from portal.documents.responses import NEVER_RUN

logger = logging.getLogger(__name__)

_BATCH = 5
_GIVE_UP_AFTER_TRIES = 5


def preview_response(file: StoredFile, page: int = 1) -> HttpResponse:
    """The caller authorises it as it would a download. A page that cannot be shown gives a placeholder."""
    try:
        picture = _preview(file, page) if 1 <= page <= file.pages else b""
    except (DecoderUnavailable, OSError) as error:
        logger.error("No preview of file %s: %s", file.pk, error)
        picture = b""
    return HttpResponse(picture or placeholder(), content_type="image/jpeg", headers=NEVER_RUN)


def preview_path(file: StoredFile, page: int) -> str:
    return f"previews/{file.path}-{page}.jpg"


def _preview(file: StoredFile, page: int) -> bytes:
    """Empty if the page cannot be drawn. That is kept too, so a heavy file costs its time only once."""
    path = preview_path(file, page)
    if default_storage.exists(path):
        with default_storage.open(path) as kept:
            return bytes(kept.read())
    try:
        with default_storage.open(file.path) as original:
            picture = render_page(original, content_type=file.content_type, page=page)
    except Undecodable:
        picture = b""
    try:
        default_storage.save(path, ContentFile(picture))
    except OSError:
        logger.exception("The preview of file %s could not be kept", file.pk)
    return picture


@cache
def placeholder() -> bytes:
    from PIL import Image, ImageDraw, ImageFont

    sheet, output = Image.new("RGB", (600, 450), "#f3f6f5"), BytesIO()
    font = ImageFont.truetype(settings.ASSETS_DIR / "static/documents/fonts/Inter-Regular.otf", 56)
    ImageDraw.Draw(sheet).text(
        (300, 225), "Предпросмотр\nнедоступен", fill="#55625f", font=font, anchor="mm", align="center"
    )
    sheet.save(output, "JPEG", quality=85)
    return output.getvalue()


def oldest_due(now: datetime) -> datetime | None:
    return waiting_since(PreviewOrder.objects.all(), now)


def make_due(now: datetime) -> int:
    """A worker draws each upload's first page ahead, so that a page of thumbnails seldom has to."""
    count = 0
    for order in claim_due(PreviewOrder.objects.select_related("file"), now=now, limit=_BATCH):
        count += 1
        try:
            _preview(order.file, 1)
        except Exception as error:
            logger.exception("No preview of file %s", order.file_id)
            if order.tries < _GIVE_UP_AFTER_TRIES:
                order.try_later(error=type(error).__name__, now=now)
                continue
        order.delete()
    return count
