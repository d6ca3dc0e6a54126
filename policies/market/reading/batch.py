"""What every reader gives, and what they share."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring

from policies.market.models import Kind
from policies.market.series import Span
from portal.basics.text_files import decode_text
from portal.core.errors import Refusal

_FAULTS_SHOWN = 30


@dataclass
class Batch:
    """New values of one series. In the `complete` periods, the source has no others."""

    kind: Kind
    name: str
    values: dict[date, Decimal] = field(default_factory=dict)
    complete: list[Span] = field(default_factory=list)

    def add(self, day: date, value: Decimal) -> None:
        if self.values.setdefault(day, value) != value:
            raise ValueError(f"на {day:%d.%m.%Y} уже есть другое значение: {self.values[day]}")


def refuse_faults(faults: Sequence[str]) -> None:
    if faults:
        more = [f"…и ещё ошибок: {len(faults) - _FAULTS_SHOWN}"] if len(faults) > _FAULTS_SHOWN else []
        raise Refusal("\n".join(["Ничего не загружено.", *faults[:_FAULTS_SHOWN], *more]))


def text_of(content: bytes) -> str:
    try:
        return decode_text(content).strip()
    except ValueError as error:
        raise Refusal(f"Не удалось прочитать: {error}.") from None


def first_character(content: bytes) -> bytes:
    """In any encoding that `text_of` reads."""
    return content.lstrip(b"\xef\xbb\xbf\xff\xfe\x00 \t\r\n")[:1]


def xml_root(content: bytes) -> Element:
    """Without namespaces. The declared encoding is ignored: an editor changes the bytes and leaves it."""
    text = re.sub(r"^<\?xml[^>]*\?>", "", text_of(content))
    if not text:
        raise Refusal("Файл пуст.")
    try:
        root: Element = fromstring(text)
    except ParseError as error:
        raise Refusal(f"Это не XML, или он оборван: ошибка в строке {error.position[0]}.") from None
    except DefusedXmlException:
        raise Refusal("В XML есть объявления сущностей, а такие файлы мы не читаем.") from None
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    return root
