"""Values of the wrong kind, each refused with its cause, and the spellings that pages use."""

from datetime import UTC, date, datetime
from decimal import Decimal
from io import BytesIO

import pytest
from openpyxl import Workbook

from portal.basics import tables
from portal.basics.bank import clean_bik
from portal.basics.cells import cell_date, cell_number
from portal.basics.phones import format_phone, normalise_phone
from portal.basics.spelling import format_moment, unbroken

DAY = date(2025, 3, 27)


@pytest.mark.parametrize(
    ("read", "typed", "cause"),
    [
        (clean_bik, "04452522x", "только цифры"),
        (clean_bik, "944525225", "не бывает"),
        (normalise_phone, "+", "не похоже на номер"),
        (cell_number, DAY, "вместо числа стоит дата 27.03.2025"),
        (cell_date, "вчера", "не похоже на дату"),
        (cell_date, "2025-03-27T21:00:00Z", "уже другой день"),
        (cell_date, "27.03.1899", "от 1900 до 2199"),
        (cell_date, "30.02.2025", "нет даты"),
    ],
)
def test_a_misfit_is_refused_with_its_cause(read, typed, cause):
    with pytest.raises(ValueError, match=cause):
        read(typed)


def test_a_cell_that_has_its_type_is_taken_as_it_is():
    assert (cell_number(Decimal("1.234")), cell_date(DAY)) == (Decimal("1.234"), DAY)


def test_phones_moments_and_numbers_are_spelt_for_reading():
    assert format_phone("+79005550101") == "+7 900 555-01-01"
    assert format_moment(datetime(2025, 3, 26, 21, 5, tzinfo=UTC)) == "27.03.2025 00:05:00\u00a0МСК"
    assert unbroken("договор № 1") == "договор №\u00a01"


def shares(content):
    return list(tables.read_table(content, {"share": ["Доля"]}, required=["share"]).cells("share"))


def test_a_workbook_gives_its_visible_percentages_unless_it_is_too_large(monkeypatch):
    book, saved = Workbook(), BytesIO()
    hidden, shown = book.active, book.create_sheet()
    for sheet, share in ((hidden, 0.9), (shown, 0.125)):
        sheet["A1"], sheet["A2"] = "Доля", share
        sheet["A2"].number_format = "0%"
    book.active, hidden.sheet_state = shown, "hidden"
    book.save(saved)
    assert shares(saved.getvalue()) == ["12.5000%"]
    monkeypatch.setattr(tables, "_LARGEST_UNPACKED", 100)
    with pytest.raises(tables.TableError, match="слишком велика"):
        shares(saved.getvalue())


def test_bytes_that_are_no_text_are_no_table():
    with pytest.raises(tables.TableError):
        shares(b"\xff\xfe\x00\xd8\x00\xd8")
