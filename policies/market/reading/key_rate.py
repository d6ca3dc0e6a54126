"""The key rate, in per cent: the Bank of Russia's SOAP reply, or a table."""

from datetime import date
from decimal import Decimal

from policies.market.models import Kind
from policies.market.reading.batch import Batch, first_character, refuse_faults, xml_root
from policies.market.reading.dated_tables import DatedTable
from policies.market.series import Span
from portal.basics.cells import cell_date, cell_number
from portal.core.errors import Refusal

COLUMNS = {
    "date": ("Дата", "Действует с", "Дата начала действия", "Дата изменения", "Date", "Effective from", "DT"),
    "rate": ("Ставка", "Ключевая ставка", "Размер ставки", "Rate", "Rate pct", "Key rate"),
}


def read_key_rate(content: bytes, *, today: date) -> Batch:
    """Either a row for each day or one for each change. No change may be missing between the first and last."""
    batch = Batch(Kind.KEY_RATE, "")
    faults = (
        _read_reply(content, batch)
        if first_character(content) == b"<"
        else _read_table(content, batch, today)
    )
    refuse_faults(faults)
    if batch.values and min(batch.values) <= today:
        batch.complete.append(Span(min(batch.values), min(max(batch.values), today)))
    return batch


def checked_percent(percent: Decimal) -> Decimal:
    if not 1 <= percent < 100:
        raise ValueError(f"ставка {percent} неправдоподобна: нужны проценты годовых, например 14,25")
    return percent


def _read_reply(content: bytes, batch: Batch) -> list[str]:
    root = xml_root(content)
    if fault := root.findtext(".//faultstring"):
        raise Refusal(f"Банк России ответил ошибкой: {fault[:200]}")
    if not any(element.tag in ("KeyRate", "KeyRateXMLResult") for element in root.iter()):
        raise Refusal("Это не ответ Банка России о ключевой ставке: в нём нет элемента KeyRate.")
    faults = []
    for number, record in enumerate(root.iter("KR"), 1):
        try:
            percent = checked_percent(cell_number(record.findtext("Rate", ""), "."))
            batch.add(cell_date(record.findtext("DT", "")), percent)
        except ValueError as error:
            faults.append(f"Запись {number}: {error}")
    return faults


def _read_table(content: bytes, batch: Batch, today: date) -> list[str]:
    table = DatedTable(content, COLUMNS, required=["date", "rate"], today=today, unit="%")
    faults = []
    for row in table.rows:
        try:
            batch.add(table.day(row), checked_percent(table.number(row, "rate")))
        except ValueError as error:
            faults.append(f"Строка {row.number}: {error}")
    return faults
