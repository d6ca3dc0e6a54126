"""Prices and dividends from a table."""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from itertools import pairwise

from policies.market.models import Kind
from policies.market.reading.batch import Batch, refuse_faults
from policies.market.reading.dated_tables import DatedTable
from policies.market.series import Span
from portal.basics.cells import DecimalMark
from portal.basics.tables import Row
from portal.basics.workdays import Calendar
from portal.core.errors import Refusal

COLUMNS = {
    "date": ("Дата", "Дата торгов", "Дата фиксации реестра", "Date", "Trade date"),
    "asset": ("Актив", "Базовый актив", "Тикер", "Код", "Инструмент", "Asset", "Ticker", "Symbol", "SECID"),
    Kind.PRICE: ("Цена закрытия", "Закрытие", "Цена", "Close", "Price", "Close price", "Closing price"),
    Kind.HIGH: ("Максимум", "Макс", "Максимальная цена", "High"),
    Kind.LOW: ("Минимум", "Мин", "Минимальная цена", "Low"),
    Kind.DIVIDEND: ("Дивиденд", "Дивиденды", "Dividend", "Dividends"),
}
KINDS = (Kind.PRICE, Kind.HIGH, Kind.LOW, Kind.DIVIDEND)
# A weekly table leaves out four working days between rows, and must not pass for a daily one.
_LONGEST_EXCHANGE_HOLIDAY = 3


def read_price_table(
    content: bytes, *, today: date, calendar: Calendar, asset: str = "", mark: DecimalMark | None = None
) -> list[Batch]:
    """`asset` names the asset of rows that name none."""
    table = DatedTable(content, COLUMNS, required=["date"], today=today, mark=mark)
    if not any(kind in table.headings for kind in KINDS):
        raise Refusal("В таблице нужен столбец «Цена закрытия», «Максимум», «Минимум» или «Дивиденд».")
    if not asset and "asset" not in table.headings:
        raise Refusal(
            "В таблице нет столбца «Актив»: добавьте его или укажите актив отдельно.", field="asset"
        )
    batches: dict[tuple[Kind, str], Batch] = {}
    faults = []
    for row in table.rows:
        try:
            day, name = table.day(row), _asset(row, asset)
            values = {kind: table.number(row, kind) for kind in KINDS if kind in row.cells}
            for kind, value in checked_prices(values, day, today).items():
                batches.setdefault((kind, name), Batch(kind, name)).add(day, value)
        except ValueError as error:
            faults.append(f"Строка {row.number}: {error}")
    refuse_faults(faults)
    if not batches:
        raise Refusal("В таблице нет ни одной цены.")
    for batch in batches.values():
        batch.complete = _unbroken_runs(sorted(batch.values), calendar)
    return list(batches.values())


def _asset(row: Row, named: str) -> str:
    name = str(row.cells.get("asset", named))
    if not 0 < len(name) <= 64:
        raise ValueError("нужен код актива, не длиннее 64 знаков")
    if named not in ("", name):
        raise ValueError(f"здесь актив {name}, а указан {named}")
    return name


def checked_prices(values: Mapping[Kind, Decimal], day: date, today: date) -> dict[Kind, Decimal]:
    """One day's values, less a dividend of zero, which is how exports say that there was none."""
    values = {kind: value for kind, value in values.items() if value or kind != Kind.DIVIDEND}
    for kind, value in values.items():
        if value <= 0:
            raise ValueError(f"{kind.label}: нужно число больше нуля; если торгов не было, оставьте пусто")
        if day > today and kind != Kind.DIVIDEND:
            raise ValueError(f"день {day:%d.%m.%Y} ещё не наступил")
    if Kind.HIGH in values and values.get(Kind.LOW, 0) > values[Kind.HIGH]:
        raise ValueError("минимум дня больше максимума")
    return dict(values)


def _unbroken_runs(days: list[date], calendar: Calendar) -> list[Span]:
    return [
        Span(one, following)
        for one, following in pairwise(days)
        if following <= calendar.add_working_days(one, _LONGEST_EXCHANGE_HOLIDAY + 1)
    ]
