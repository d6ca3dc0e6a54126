"""Finding the tables in a file: their headers, and the rows between the titles and the totals."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches
from itertools import chain, islice
from pathlib import Path

from policies.contracts.importing.report import ImportReport, Remark
from policies.contracts.importing.tables.columns import CONTRACTS, LAYOUTS, NUMBER, Column, Layout, word_key
from policies.contracts.importing.tables.lines import Lines, is_workbook, text_readings, workbook_sheets
from portal.basics.cells import Cell
from portal.basics.tables import _FOOTNOTE, _TOTALS, TableError, _misfit

GUIDE_TITLE = "Столбцы"

_HEADER_WITHIN_ROWS = 50
_UNIT = (
    r"(?:в )?(?:(?:тыс|млн)\.? ?)?(?:руб\w*\.?|р\.|₽|rub|usd|eur|\$|€|долл\w*\.?(?: сша)?|евро|%|процентах)"
)
_WITH_UNIT = re.compile(rf"(.+?)(?:, ?| ?[(\[]| )({_UNIT}|тыс\.?|млн\.?|дд\.мм\.гггг)[)\]]?", re.IGNORECASE)
_MISSPELT = 0.9
_NUMBER_HEADINGS = {key for key, column in CONTRACTS.by_heading.items() if column is NUMBER}


@dataclass
class Sheet:
    # Empty where the import has no other table to tell it from.
    name: str
    layout: Layout
    header_row: int
    header: list[Cell]
    columns: dict[int, Column]
    # By column key.
    units: dict[str, str]
    headings: dict[str, str] = field(init=False)

    def __post_init__(self) -> None:
        self.headings = {column.key: str(self.header[at]) for at, column in self.columns.items()}

    def remark(self, row: int, key: str, message: str) -> Remark:
        usual = (one.heading for one in self.layout.columns if one.key == key)
        heading = self.headings.get(key) or next(usual, "")
        place = ", ".join(filter(None, [self.name, heading and f"столбец «{heading}»"]))
        name = key if self.layout is CONTRACTS else f"{self.layout.key}.{key}".rstrip(".")
        return Remark(row, name, f"{place}: {message}" if place else message)


def _column(layout: Layout, heading: Cell) -> tuple[Column | None, str]:
    found = _WITH_UNIT.fullmatch(str(heading))
    if found and (column := layout.by_heading.get(word_key(found[1]))):
        # «Сумма в рублях» is a column of its own, but «Доля, %» is not.
        whole = layout.by_heading.get(word_key(heading), column)
        return (column, found[2]) if whole is column else (whole, "")
    return layout.by_heading.get(word_key(heading)), ""


def _as_header(name: str, row: int, cells: list[Cell]) -> Iterator[Sheet]:
    if not any(word_key(cell) in _NUMBER_HEADINGS for cell in cells):
        return
    for layout in LAYOUTS:
        found = {at: _column(layout, cell) for at, cell in enumerate(cells) if cell != ""}
        columns = {at: column for at, (column, _) in found.items() if column}
        if len(columns) > 1 and {one.key for one in columns.values()} >= {*layout.signs, NUMBER.key}:
            units = {column.key: unit for column, unit in found.values() if column and unit}
            yield Sheet(name, layout, row, cells, columns, units)


def _best_header(name: str, title: str, top: Sequence[tuple[int, list[Cell]]]) -> Sheet | None:
    def merit(sheet: Sheet) -> tuple[int, bool]:
        return len(sheet.columns), word_key(sheet.layout.title) == word_key(title)

    return max(
        (sheet for row, cells in top for sheet in _as_header(name, row, cells)), key=merit, default=None
    )


def sheets_of(path: Path, *, name: str, report: ImportReport) -> Iterator[tuple[Sheet, Lines]]:
    """Each table with its rows, to be read before the next is asked for. `name` is the file's, if it matters."""
    found = False
    for sheet, lines in (
        _workbook_tables(path, name, report) if is_workbook(path) else _text_table(path, name, report)
    ):
        found = True
        _check_header(sheet, report)
        yield sheet, lines
    if not found:
        raise TableError(
            f"не найдена строка заголовков: нужен столбец «{NUMBER.heading}» и ещё хотя бы один из шаблона"
        )


def _workbook_tables(path: Path, name: str, report: ImportReport) -> Iterator[tuple[Sheet, Lines]]:
    for title, lines in workbook_sheets(path):
        label = ", ".join(filter(None, [name, f"лист «{title}»"]))
        if lines is None:
            report.warnings.append(Remark(None, "", f"{label} скрыт и пропущен"))
            continue
        top = list(islice(lines, _HEADER_WITHIN_ROWS))
        if title != GUIDE_TITLE and (sheet := _best_header(label, title, top)):
            yield sheet, _body(sheet, chain(top[sheet.header_row :], lines), report)
        elif title != GUIDE_TITLE and any(cell != "" for _, cells in top for cell in cells):
            report.warnings.append(Remark(None, "", f"{label} пропущен: на нём нет знакомой таблицы"))


def _text_table(path: Path, name: str, report: ImportReport) -> Iterator[tuple[Sheet, Lines]]:
    readings, faults = [], []
    for separator, lines in text_readings(path):
        top: list[tuple[int, list[Cell]]] = []
        try:
            top.extend(islice(lines, _HEADER_WITHIN_ROWS))
        except TableError as error:
            # A fault only if this turns out to be the right separator.
            faults.append((lines, error))
        if sheet := _best_header(name, path.stem, top):
            readings.append((sheet, separator, top, lines))
    if readings:
        sheet, separator, top, lines = max(readings, key=lambda one: len(one[0].columns))
        for faulty, fault in faults:
            if faulty is lines:
                raise fault
        yield sheet, _body(sheet, chain(top[sheet.header_row :], lines), report, separator=separator)


def _check_header(sheet: Sheet, report: ImportReport) -> None:
    first_places: dict[str, int] = {}
    for at, heading in enumerate(sheet.header):
        if column := sheet.columns.get(at):
            if (first := first_places.setdefault(column.key, at)) != at:
                message = f"столбцы «{sheet.header[first]}» и «{heading}» значат одно: оставьте один"
                report.errors.append(sheet.remark(sheet.header_row, column.key, message))
            if re.search("тыс|млн", sheet.units.get(column.key, ""), re.IGNORECASE):
                message = "суммы в тысячах и миллионах не принимаются: укажите их полностью"
                report.errors.append(sheet.remark(sheet.header_row, column.key, message))
        elif heading != "":
            near = get_close_matches(word_key(heading), sheet.layout.by_heading, 1, _MISSPELT)
            meant = sheet.layout.by_heading[near[0]] if near else None
            if meant and meant.key not in sheet.headings:
                message = f"нет столбца «{heading}»: исправьте на «{meant.heading}» или назовите иначе"
                report.errors.append(sheet.remark(sheet.header_row, "", message))
            else:
                message = f"столбец «{heading}» неизвестен и не загружается"
                report.warnings.append(sheet.remark(sheet.header_row, "", message))


def _body(sheet: Sheet, lines: Lines, report: ImportReport, *, separator: str = "") -> Lines:
    """Lone texts count as footnotes only at the very end: above a row, they are rows left unfinished."""
    width, is_first = len(sheet.header), True
    unheaded = {at for at, heading in enumerate(sheet.header) if heading == ""}
    lone: list[tuple[int, list[Cell]]] = []
    for row, cells in lines:
        filled = [cell for cell in cells if cell != ""]
        if not filled or cells[:width] == sheet.header or _TOTALS.match(str(filled[0])):
            continue
        numbers_the_columns = (
            is_first and len(filled) > 2 and list(map(str, filled)) == _numbering(len(filled))
        )
        padded, is_first = cells + [""] * (width - len(cells)), False
        if numbers_the_columns:
            continue
        if len(filled) == 1 and _FOOTNOTE.fullmatch(str(filled[0])):
            lone.append((row, padded))
            continue
        yield from lone
        lone.clear()
        if separator and (fault := _misfit(cells, width, comma_separated=separator == ",")):
            report.errors.append(sheet.remark(row, "", fault))
            continue
        for at in (*unheaded, *range(width, len(cells))):
            if padded[at] != "":
                message = f"значение «{padded[at]}» стоит в столбце без заголовка и не загружается"
                report.warnings.append(sheet.remark(row, "", message))
        yield row, padded
    for row, cells in lone:
        text = next(cell for cell in cells if cell != "")
        report.warnings.append(sheet.remark(row, "", f"строка «{text}» принята за примечание и пропущена"))


def _numbering(count: int) -> list[str]:
    return [str(number + 1) for number in range(count)]
