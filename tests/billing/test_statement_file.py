from datetime import date
from decimal import Decimal

import pytest

from policies.billing.bank_files.statement import read_statement
from policies.billing.statements.lines import lines_of, total_mismatches
from portal.core.errors import Refusal
from tests.billing.bank import OURS, debit, receipt, statement, statement_text

TEXT = statement_text(
    receipt("1500.5", "Взнос = № 12, Ёлкина"), debit("20", "Комиссия", to="7" * 20, day="26.04.2025")
)


@pytest.mark.parametrize(
    "content",
    [
        *(TEXT.encode(encoding) for encoding in ("cp1251", "cp866", "utf-8", "utf-8-sig", "utf-16")),
        TEXT.replace("\r\n", "\n\n").encode(),
        TEXT.replace("\r\n", "  \r").replace("Сумма=", "СУММА = ").encode("cp1251") + b"\x1a",
        TEXT.replace("Сумма=1500.5", "Сумма=1 500,50")
        .replace("ПолучательСчет", "ПолучательРасчСчёт")
        .encode(),
        TEXT.replace(
            "НазначениеПлатежа=Взнос = ", "НазначениеПлатежа1=Взнос =\nНазначениеПлатежа2="
        ).encode(),
        TEXT.replace("12, ", "12,\r\n").encode(),
    ],
    ids=range(10),
)
def test_a_statement_reads_the_same_however_it_is_saved(content):
    file = read_statement(content)
    paid, spent = lines_of(file, {OURS})
    assert (paid.direction, paid.amount, paid.purpose) == ("in", Decimal("1500.50"), "Взнос = № 12, Ёлкина")
    assert (spent.direction, spent.moved_on) == ("out", date(2025, 4, 26))
    assert paid.fingerprint == lines_of(read_statement(TEXT.encode()), {OURS})[0].fingerprint
    assert not file.warnings and not list(total_mismatches(file))


def test_our_account_decides_the_direction_and_the_dates_only_stand_in():
    marked_as_debit = receipt("1", "", ДатаПоступило="", ДатаСписано="26.04.2025")
    no_account, not_ours = receipt("2", "", ПолучательСчет=""), receipt("3", "", ПолучательСчет="5" * 20)
    lines = lines_of(read_statement(statement(marked_as_debit, no_account, not_ours)), {OURS})
    assert [line.direction for line in lines] == ["in", "in", "neither"]


def test_a_name_may_start_with_the_inn():
    [document] = read_statement(
        statement(receipt("1", "", Плательщик="ИНН 123456789047 Ёлкина А."))
    ).documents
    assert (document.payer.name, document.payer.inn) == ("Ёлкина А.", "123456789047")


def test_a_file_cut_at_any_byte_gives_only_whole_documents_and_says_so():
    whole = TEXT.encode().rstrip()
    for length in range(len(whole)):
        try:
            file = read_statement(whole[:length])
        except Refusal:
            assert length < 60
            continue
        assert "оборван" in file.warnings[0]
        assert (
            file.documents
            == read_statement(whole).documents[: whole[:length].count("КонецДокумента".encode())]
        )


def test_totals_that_do_not_add_up_are_reported():
    [warning] = total_mismatches(read_statement(TEXT.replace("Поступило=1500.5", "Поступило=2000").encode()))
    assert "2 000,00" in warning.replace("\u00a0", " ") and "поступления" in warning


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "не выписка"),
        (b"%PDF-1.4", "не выписка"),
        (TEXT.replace("Сумма=20", "Сумма=2O").encode(), "строка 28: Сумма=2O"),
        (TEXT.replace("Сумма=20", "Сумма=1.234").encode(), "Сумма=1.234"),
        (TEXT.replace("Сумма=20", "Сумма=-20").encode(), "без знака"),
        (TEXT.replace("Сумма=20\r\n", "").encode(), "нет поля «Сумма»"),
        (TEXT.replace("Дата=26.04", "Дата=31.04").encode(), "нет такой даты"),
        (TEXT.replace("№", "N").encode("koi8-r"), "кодировка"),
        (TEXT.encode().replace("Комиссия".encode(), b"\xff\xff"), "повреждён"),
    ],
    ids=range(9),
)
def test_a_bad_file_is_refused_with_its_cause(content, cause):
    with pytest.raises(Refusal, match=cause):
        read_statement(content)
