"""The empty workbook that staff fill in."""

from typing import IO

from policies.contracts.editions import catalogue
from policies.contracts.importing.tables.columns import CONTRACTS, LAYOUTS, Column
from policies.contracts.importing.tables.sheets import GUIDE_TITLE

_USUAL = (
    *("number", "programme", "concluded", "starts", "ends", "currency"),
    *("holder.name", "holder.born", "holder.phone", "holder.email"),
    *("premium.amount", "premium.frequency", "premium.first_due"),
    *("cover.survival", "cover.death", "cover.accident_death"),
)
_MEMBERS = (
    *("number", "membership.contract", "insured.name", "insured.born", "insured.phone", "insured.email"),
    *("membership.employed_since", "premium.amount", "cover.pension"),
)
_HINTS = {
    **dict.fromkeys(("day", "past_day", "born"), "дата: 27.03.2025"),
    "known_to": "дата или «неизвестны»",
    "money": "сумма: 60 250,50",
    "sum_insured": "сумма, «да» или «сумма взносов»",
    "ratio": "70% или 0,7",
    "number": "число",
    "count": "целое число",
    "flag": "да или нет",
    "currency": "RUB, USD, EUR или другой код",
    "phone": "+7 900 123-45-67",
}


def _hint(column: Column) -> str:
    if column.kind == "programme":
        return "; ".join(catalogue().ids())
    words = "; ".join(words[0] for words in column.words.values())
    hint = _HINTS.get(column.kind) or words or "текст"
    return f"{hint}, можно несколько через точку с запятой" if column.many else hint


def write_template(file: IO[bytes]) -> None:
    """No example rows: one left in would be imported."""
    # Imported here: it takes a fifth of a second, which every process would otherwise pay.
    from openpyxl import Workbook
    from openpyxl.styles import Font

    book, by_key = Workbook(), {column.key: column for column in CONTRACTS.columns}
    book.remove(book.worksheets[0])
    sheets = {
        CONTRACTS.title: [by_key[key] for key in _USUAL],
        **{layout.title: list(layout.columns) for layout in LAYOUTS if layout is not CONTRACTS},
        "Участники": [by_key[key] for key in _MEMBERS],
    }
    for title, columns in sheets.items():
        sheet = book.create_sheet(title)
        sheet.append([column.heading for column in columns])
        sheet.freeze_panes = "B2"
        for cell, column in zip(sheet[1], columns, strict=True):
            cell.font, shape = Font(bold=True), sheet.column_dimensions[cell.column_letter]
            shape.width = 34 if column.key.endswith("name") else max(len(column.heading) + 4, 16)
            if column.kind in ("code", "phone"):
                # Or Excel drops leading zeros and rounds long numbers.
                shape.number_format = "@"
    guide = book.create_sheet(GUIDE_TITLE)
    guide.append(["Лист", "Столбец, который можно добавить", "Ключ", "Что писать"])
    for layout in LAYOUTS:
        for column in layout.columns:
            guide.append([layout.title, column.heading, column.key, _hint(column)])
    for cell, width in zip(guide[1], (22, 58, 40, 80), strict=True):
        cell.font, guide.column_dimensions[cell.column_letter].width = Font(bold=True), width
    book.save(file)
