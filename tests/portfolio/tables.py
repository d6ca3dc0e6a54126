"""Tables of invented contracts, and the import command."""

import csv
import json
from io import BytesIO, StringIO

from django.core.management import CommandError, call_command
from openpyxl import Workbook

ORLOVA = {
    "Номер договора": "000731",
    "Программа": "endowment-2",
    "Дата заключения": "2024-03-04",
    "Дата начала": "2024-03-17",
    "Дата окончания": "2031-03-16",
    "Валюта": "RUB",
    "Страхователь": "Орлова Алёна Юрьевна",
    "Дата рождения": "1971-05-06",
    "Телефон": "+79005550171",
    "Эл. почта": "orlova@example.com",
    "Взнос": "81250.50",
    "Периодичность": "ежегодно",
    "Дата первого взноса": "2024-03-17",
    "Дожитие": "600000.00",
    "Смерть": "600000.00",
}
ZUEV = {
    **ORLOVA,
    "Номер договора": "НС-24/9",
    "Страхователь": "Зуев Глеб Ильич",
    "Дата рождения": "1983-12-25",
    "Телефон": "+79005550183",
    "Эл. почта": "",
}


def grid(*rows):
    return [list(rows[0]), *(list(row.values()) for row in rows)]


def as_csv(lines, *, delimiter=",", encoding="utf-8"):
    csv.writer(text := StringIO(), delimiter=delimiter).writerows(lines)
    return text.getvalue().encode(encoding)


def table(*rows):
    return as_csv(grid(*rows))


def workbook(sheets, touch_up=lambda book: None):
    book = Workbook()
    book.remove(book.active)
    for title, lines in sheets.items():
        sheet = book.create_sheet(title)
        for line in lines:
            sheet.append(line)
    touch_up(book)
    book.save(file := BytesIO())
    return file.getvalue()


def import_files(folder, *contents, flags=()):
    paths = [folder / f"file-{position}" for position in range(len(contents))]
    for path, content in zip(paths, contents, strict=True):
        path.write_bytes(content)
    output, failed = StringIO(), False
    try:
        call_command("import_contracts", *paths, "--json", *flags, stdout=output)
    except CommandError:
        failed = True
    result = json.loads(output.getvalue())
    assert failed == bool(result["errors"])
    return result


def outcome(result):
    assert not result["errors"]
    return result["created"], result["updated"], result["unchanged"]


def export():
    call_command("export_contracts", stdout=(output := StringIO()))
    return output.getvalue()


def records():
    return {record["number"]: record for record in map(json.loads, export().splitlines())}


def generated(count):
    """Two tables: contracts, each with a holder of its own, and one to three payments for each."""
    contracts = [list(ORLOVA)]
    payments = [["Номер договора", "Дата платежа", "Сумма платежа"]]
    for position in range(count):
        year, day = 2021 + position % 3, f"{position % 28 + 1:02}.{position % 12 + 1:02}"
        number, amount = f"G-{position:07}", 50_000 + position % 9973
        contracts.append(
            [
                *(number, "endowment-2", f"{day}.{year}", f"{day}.{year}", f"{day}.{year + 10}", "руб."),
                *(f"Пробный-{position} Иван Петрович", f"{day}.{1965 + position % 30}"),
                *(f"8 (901) {position:07}", f"holder{position}@example.com", f"{amount},50", "ежегодно"),
                *(f"{day}.{year}", f"{amount * 11},00", f"{amount * 11},00"),
            ]
        )
        payments += [[number, f"{day}.{paid}", f"{amount},50"] for paid in range(year, 2024)]
    return [as_csv(lines, delimiter=";", encoding="cp1251") for lines in (contracts, payments)]
