"""A year of the production calendar, in the format of xmlcalendar.ru."""

import re
from calendar import SATURDAY
from dataclasses import dataclass
from datetime import date
from xml.etree.ElementTree import Element

from policies.market.reading.batch import refuse_faults, xml_root
from portal.core.errors import Refusal

# The Labour Code's holidays have the ids 1 to 8. Later ids are days made non-working by presidential decree.
_LAST_STATUTORY_HOLIDAY = 8
_DAY_OFF, _WORKING = ("1",), ("2", "3")
_PLAUSIBLE_WORKING_DAYS = range(240, 253)


@dataclass(frozen=True)
class Year:
    number: int
    days_off: frozenset[date]

    @property
    def days(self) -> list[date]:
        first, following = date(self.number, 1, 1), date(self.number + 1, 1, 1)
        return list(map(date.fromordinal, range(first.toordinal(), following.toordinal())))

    @property
    def working_days(self) -> int:
        return len(self.days) - len(self.days_off)


def read_calendar(content: bytes) -> Year:
    """A presidential non-working day counts as what it would otherwise be: it moves no civil deadline."""
    root = xml_root(content)
    if root.tag != "calendar" or not re.fullmatch(r"2[01]\d\d", root.get("year", "")):
        raise Refusal("Это не производственный календарь: нужен элемент calendar с годом в атрибуте year.")
    if (country := root.get("country", "ru").lower()) != "ru":
        raise Refusal(f"Это календарь другой страны ({country}).")
    number = int(root.attrib["year"])
    days_off = {day for day in Year(number, frozenset()).days if day.weekday() >= SATURDAY}
    faults = []
    for element in root.iter("day"):
        try:
            _apply(element, number, days_off)
        except ValueError as error:
            faults.append(f"День «{element.get('d', '')}»: {error}")
    refuse_faults(faults)
    year = Year(number, frozenset(days_off))
    if year.working_days not in _PLAUSIBLE_WORKING_DAYS:
        raise Refusal(f"Рабочих дней вышло {year.working_days}, а бывает около 247: проверьте файл.")
    return year


def _apply(element: Element, year: int, days_off: set[date]) -> None:
    try:
        day = date(year, *map(int, element.get("d", "").split(".")))
    except (TypeError, ValueError, OverflowError):
        raise ValueError("нужна существующая дата в виде ММ.ДД") from None
    kind, holiday = element.get("t"), element.get("h") or "0"
    if kind not in _DAY_OFF + _WORKING or not holiday.isdecimal():
        raise ValueError("t должен быть 1, 2 или 3, а h — номером праздника")
    if kind in _WORKING:
        days_off.discard(day)
    elif int(holiday) <= _LAST_STATUTORY_HOLIDAY or element.get("f"):
        days_off.add(day)
