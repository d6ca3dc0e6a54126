import io
from datetime import date
from decimal import Decimal

import pytest
from openpyxl import Workbook

from portal.basics.cells import cell_date, cell_number, date_order_of, decimal_mark_of
from portal.basics.tables import TableError, read_table

COLUMNS = {"date": ["Дата"], "name": ["Название"], "price": ["Цена"]}
SAVED = "Цены за март\n\nДАТА;Название ;Объём;Цена, руб.\n03.03.2025;Ёлка;7;1 250,5\n;;;\nИтого;;7;\nИсточник: биржа\n"


def read(content):
    return read_table(content, COLUMNS, required=["date", "price"])


def workbook(*sheets):
    book, saved = Workbook(), io.BytesIO()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(saved)
    return saved.getvalue()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1251", "cp866", "koi8-r"])
@pytest.mark.parametrize("separator", [";", "\t", "|"])
def test_titles_totals_and_notes_are_skipped_and_rows_keep_their_numbers(encoding, separator):
    table = read(SAVED.replace(";", separator).replace("\n", "\r\n").encode(encoding))
    assert [(row.number, row.cells) for row in table.rows] == [
        (4, {"date": "03.03.2025", "name": "Ёлка", "price": "1 250,5"})
    ]
    assert table.other_headings == ["Объём"]


def test_a_cell_of_two_lines_is_one_row():
    table = read('sep=,\nДата,Название,Цена\n1,"а\nб","2,5"\n2,в,3\n'.encode())
    assert [(row.number, row.cells["price"], row.fault) for row in table.rows] == [
        (2, "2,5", ""),
        (3, "3", ""),
    ]


@pytest.mark.parametrize("row", ["03.03.2025,62,92,Ёлка", "03.03.2025,62,92,"])
def test_a_number_split_by_the_separator_marks_its_row(row):
    assert "кавычки" in read(f"Дата,Цена,Название\n{row}\n".encode()).rows[0].fault


def test_a_workbook_gives_its_own_dates_and_numbers_and_flags_a_formula_with_no_value():
    rows = [["Отчёт"], [], ["Дата", "Цена"], [date(2025, 3, 3), 0.1 + 0.2], ["04.03.2025", "=B4*2"]]
    first, second = read(workbook([["Пояснения"]], rows)).rows
    assert (first.number, first.cells) == (4, {"date": date(2025, 3, 3), "price": Decimal("0.3")})
    with pytest.raises(ValueError, match="ФОРМУЛА"):
        cell_number(second.cells["price"])


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "пуст"),
        ("Дата;Название\n1;2".encode(), "нет столбцов «Цена»"),
        ("Дата;Цена;Цена\n1;2;3".encode(), "значат одно"),
        ('Дата;Цена;Название\n1;2;"а\n3;4;б\n5;6;в\n'.encode(), "кавычка"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "XLS"),
        (workbook([["Дата", "Цена"]])[:400], "повреждён"),
        (workbook([["Дата", "Цена"]], [["Дата", "Цена"]]), "на листах"),
    ],
    ids=["empty", "column", "twins", "quote", "xls", "cut", "sheets"],
)
def test_a_file_that_cannot_be_read_says_why(content, cause):
    with pytest.raises(TableError, match=cause):
        read(content)


@pytest.mark.parametrize(
    "text", ["1234.5", "1,2345E+03", "1 234,50", "1\u00a0234,5 ₽", "1,234.50", "1.234,5", "$1'234.5"]
)
def test_a_number_is_read_however_it_is_grouped(text):
    assert cell_number(text) == Decimal("1234.5")


def test_three_digits_after_the_mark_are_settled_by_other_numbers_or_refused():
    assert cell_number("1,234", decimal_mark_of(["1,234", "7,5"])) == Decimal("1.234")
    assert cell_number("1,234", decimal_mark_of(["1,234", "7.5"])) == 1234
    assert cell_number("2,5E-05") == Decimal("0.000025")
    assert cell_number("0,234") == Decimal("0.234")
    with pytest.raises(ValueError, match="неясно"):
        cell_number("1,234", decimal_mark_of(["1,234", "15"]))


@pytest.mark.parametrize("text", ["12 34", "1,2,3", "1E+15", "NaN", "", "руб.", "5%"])
def test_what_is_no_number_is_refused(text):
    with pytest.raises(ValueError, match="не похоже"):
        cell_number(text)


@pytest.mark.parametrize(
    "text",
    ["2025-05-03", "3.5.2025", "03.05.2025 0:00:00", "3 мая 2025 г.", "03-May-25", "May 3, 2025", "20250503"],
)
def test_a_date_is_read_however_it_is_spelt(text):
    assert cell_date(text, latest_year=2026) == date(2025, 5, 3)


def test_the_order_of_day_and_month_comes_from_other_dates_or_is_refused():
    assert cell_date("03/05/2025", date_order_of(["13/05/2025"])) == date(2025, 5, 3)
    assert cell_date("03/05/2025", date_order_of(["05/13/2025"])) == date(2025, 3, 5)
    with pytest.raises(ValueError, match="где день"):
        cell_date("03/05/2025", date_order_of(["04/05/2025"]))
    with pytest.raises(ValueError, match="двух цифр"):
        cell_date("03.05.61")
