"""Finding the tables in a file: their headers, and the rows between the titles and the totals."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from difflib import get_close_matches
from itertools import chain, islice
from pathlib import Path

from policies.contracts.importing.report import ImportReport, Remark
from policies.contracts.importing.tables.columns import (
    CONTRACTS,
    DATED,
    LAYOUTS,
    NUMBER,
    Column,
    Layout,
    word_key,
)
from policies.contracts.importing.tables.lines import (
    Lines,
    ends_mid_line,
    is_workbook,
    text_readings,
    workbook_sheets,
)
from portal.basics.cells import Cell
from portal.basics.tables import FOOTNOTE, TOTALS, TableError, misfit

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
    epoch: date | None = None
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
    for title, epoch, lines in workbook_sheets(path):
        label = ", ".join(filter(None, [name, f"лист «{title}»"]))
        if lines is None:
            report.warnings.append(Remark(None, "", f"{label} скрыт и пропущен"))
            continue
        top = list(islice(lines, _HEADER_WITHIN_ROWS))
        if title != GUIDE_TITLE and (sheet := _best_header(label, title, top)):
            sheet.epoch = epoch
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
        rest = chain(top[sheet.header_row :], lines)
        fitting = _fitting(sheet, rest, report, separator=separator, may_be_cut=ends_mid_line(path))
        yield sheet, _body(sheet, fitting, report)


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


def _body(sheet: Sheet, lines: Lines, report: ImportReport) -> Lines:
    """Notes count as such only at the very end: above a row, they are rows left unfinished."""
    width, is_first = len(sheet.header), True
    unheaded = [at for at, heading in enumerate(sheet.header) if heading == ""]
    notes: list[tuple[int, list[Cell]]] = []
    for row, given in lines:
        cells = given + [""] * (width - len(given))
        filled = [cell for cell in cells if cell != ""]
        if not filled or cells[:width] == sheet.header or _is_total(sheet, cells):
            continue
        numbers_the_columns, is_first = is_first and _is_numbering(filled), False
        if numbers_the_columns:
            continue
        if all(cells[at] == "" for at in sheet.columns):
            _skip(sheet, row, cells, report)
            continue
        if _is_note(filled, width):
            notes.append((row, cells))
            continue
        yield from notes
        notes.clear()
        for at in (*unheaded, *range(width, len(cells))):
            if cells[at] != "":
                message = f"значение «{cells[at]}» стоит в столбце без заголовка и не загружается"
                report.warnings.append(sheet.remark(row, "", message))
        yield row, cells
    for row, cells in notes:
        _skip(sheet, row, cells, report)


def _fitting(sheet: Sheet, lines: Lines, report: ImportReport, *, separator: str, may_be_cut: bool) -> Lines:
    """The lines of a text file whose cells stand under their headings."""
    width, short_rows, row = len(sheet.header), list[int](), 0
    for row, cells in lines:
        if len(cells) < width and sum(cell != "" for cell in cells) > 2 and not _is_total(sheet, cells):
            short_rows = [*short_rows[:1], row]
        if len(cells) > width and (fault := misfit(cells, width, comma_separated=separator == ",")):
            report.errors.append(sheet.remark(row, "", fault))
        else:
            yield row, cells
    # Some programs leave out a row's last empty cells, but then they do so in other rows too.
    if may_be_cut and short_rows == [row] and row > sheet.header_row + 1:
        report.errors.append(sheet.remark(row, "", "файл обрывается посреди строки: сохраните его заново"))


def _skip(sheet: Sheet, row: int, cells: list[Cell], report: ImportReport) -> None:
    text = " ".join(str(cell) for cell in cells if cell != "")
    report.warnings.append(sheet.remark(row, "", f"строка «{text}» принята за примечание и пропущена"))


def _is_total(sheet: Sheet, cells: list[Cell]) -> bool:
    """A holder's name may begin like a total, but then the row has a number and dates as well."""
    if not any(isinstance(cell, str) and TOTALS.match(cell) for cell in cells):
        return False
    data = {one: cells[at] for at, one in sheet.columns.items() if at < len(cells) and cells[at] != ""}
    data = {column: cell for column, cell in data.items() if not TOTALS.match(str(cell))}
    has_dates = any(column.kind in DATED for column in sheet.columns.values())
    return not any(column.kind in DATED for column in data) if has_dates else NUMBER not in data


def _is_note(filled: list[Cell], width: int) -> bool:
    if len(filled) == 1:
        return bool(FOOTNOTE.fullmatch(str(filled[0])))
    return len(filled) <= min(3, width // 2) and not any(re.search(r"\d", str(cell)) for cell in filled)


def _is_numbering(filled: list[Cell]) -> bool:
    return len(filled) > 2 and all(str(cell) == str(at) for at, cell in enumerate(filled, 1))
