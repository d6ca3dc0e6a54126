"""Files to attach to an application, drawn on demand. Each says across its face that it is a sample."""

import io
from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING

from django.conf import settings

# Pillow is imported where it is used, to keep it out of a web process until then.
if TYPE_CHECKING:
    from PIL import Image, ImageFont

_INK, _FAINT, _STAMP, _PAPER, _DESK = "#22262b", "#b9bec4", "#c8504a", "#fbfaf5", "#8a7560"
_A4_AT_150_DPI = (1240, 1754)


@dataclass(frozen=True)
class Sample:
    file_name: str
    label: str
    heading: str
    fields: tuple[str, ...]

    @property
    def is_pdf(self) -> bool:
        return self.file_name.endswith(".pdf")

    @property
    def content_type(self) -> str:
        return "application/pdf" if self.is_pdf else "image/jpeg"


POLICY, IDENTITY, CERTIFICATE = SAMPLES = (
    Sample(
        "policy.pdf",
        "Скан полиса",
        "Полис страхования жизни",
        ("Номер договора", "Страхователь", "Застрахованный", "Срок страхования", "Страховая сумма", "Взнос"),
    ),
    Sample(
        "identity.jpg",
        "Фото удостоверения",
        "Удостоверение личности",
        ("Фамилия", "Имя и отчество", "Дата рождения", "Кем выдано"),
    ),
    Sample(
        "certificate.jpg",
        "Фото справки",
        "Медицинская справка",
        ("Пациент", "Дата обращения", "Диагноз", "Лечение", "Врач"),
    ),
)


def _font(size: int, weight: str = "Regular") -> "ImageFont.FreeTypeFont":
    from PIL import ImageFont

    return ImageFont.truetype(settings.ASSETS_DIR / "static/documents/fonts" / f"Inter-{weight}.otf", size)


def _sheet(sample: Sample) -> "Image.Image":
    from PIL import Image, ImageDraw

    sheet = Image.new("RGB", _A4_AT_150_DPI, _PAPER)
    pen, middle = ImageDraw.Draw(sheet), sheet.width // 2
    pen.text((middle, 220), sample.heading, _INK, _font(60, "SemiBold"), anchor="mm")
    for row, field in enumerate(sample.fields):
        baseline = 420 + 120 * row
        pen.text((140, baseline), field, _INK, _font(34), anchor="ls")
        pen.line((500, baseline, 1100, baseline), _FAINT, 3)
    pen.rounded_rectangle((240, 1230, 1000, 1500), 30, outline=_STAMP, width=8)
    pen.text((middle, 1335), "ОБРАЗЕЦ", _STAMP, _font(120, "SemiBold"), anchor="mm")
    pen.text((middle, 1440), "Не является документом", _STAMP, _font(40), anchor="mm")
    return sheet


@cache
def sample_bytes(sample: Sample) -> bytes:
    from PIL import Image

    file, sheet = io.BytesIO(), _sheet(sample)
    if sample.is_pdf:
        sheet.save(file, "PDF", resolution=150, title=sample.heading)
    else:
        sheet.rotate(2.5, Image.Resampling.BILINEAR, expand=True, fillcolor=_DESK).save(file, "JPEG")
    return file.getvalue()
