"""Tables with a date and numbers in each row."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from datetime import date
from decimal import Decimal

from portal.basics.cells import Cell, DecimalMark, cell_date, cell_number, date_order_of, decimal_mark_of
from portal.basics.tables import Row, TableError, read_table
from portal.core.errors import Refusal

_NO_VALUE = {"-", "–", "—", "null", "n/a", "н/д"}


class DatedTable:
    """The columns are `date`, `asset` and numbers. Its methods raise ValueError, naming the column."""

    def __init__(
        self,
        content: bytes,
        columns: Mapping[str, Sequence[str]],
        *,
        required: Collection[str],
        today: date,
        mark: DecimalMark | None = None,
        unit: str = "",
    ) -> None:
        try:
            table = read_table(content, columns, required=required)
        except TableError as error:
            raise Refusal(f"Не удалось прочитать таблицу: {error}.") from None
        if not table.rows:
            raise Refusal("В таблице есть заголовки, но нет строк.")
        self.headings, self.today, self.unit = table.headings, today, unit
        self.rows = [
            replace(row, cells={key: cell for key, cell in row.cells.items() if _has_value(cell)})
            for row in table.rows
        ]
        numbers = table.cells(*(key for key in columns if key not in ("date", "asset")))
        self.mark = mark or decimal_mark_of(map(self._bare, numbers))
        self.order = date_order_of(table.cells("date"))

    def day(self, row: Row) -> date:
        if row.fault or "date" not in row.cells:
            raise ValueError(row.fault or "не указана дата")
        return cell_date(row.cells["date"], self.order, latest_year=self.today.year + 1)

    def number(self, row: Row, key: str) -> Decimal:
        try:
            if key not in row.cells:
                raise ValueError("не заполнено")
            return cell_number(self._bare(row.cells[key]), self.mark)
        except ValueError as error:
            raise ValueError(f"столбец «{self.headings[key]}»: {error}") from None

    def _bare(self, cell: Cell) -> Cell:
        return cell.removesuffix(self.unit) if isinstance(cell, str) else cell


def _has_value(cell: Cell) -> bool:
    return str(cell).lower() not in _NO_VALUE
