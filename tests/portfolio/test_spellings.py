from datetime import date, datetime, time

import pytest
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from policies.contracts.importing.tables.columns import CONTRACTS, LAYOUTS, word_key
from policies.contracts.models import Contract
from policies.rules.record import Party, Record, Terms
from tests.portfolio.tables import ORLOVA, ZUEV, as_csv, grid, outcome, records, table, workbook

HEADER, FIRST, SECOND = PLAIN = grid(ORLOVA, ZUEV)
DATES = [heading for heading in ORLOVA if heading.startswith("Дата")]


def dated(spell):
    return [{**row, **{key: spell(date.fromisoformat(row[key])) for key in DATES}} for row in (ORLOVA, ZUEV)]


def orlova(**cells):
    return table({**ORLOVA, **{key.replace("_", " "): value for key, value in cells.items()}}, ZUEV)


def zeros_by_format(book):
    book.active["A2"].value, book.active["A2"].number_format = 731, "000000"


def merged_programme(book):
    book.active.merge_cells("B2:B3")


def shown_in(number_format):
    def touch_up(book):
        book.active["K2"].value, book.active["K2"].number_format = 81250.5, number_format

    return workbook({"a": PLAIN}, touch_up)


def under_header(*cells):
    return as_csv([HEADER, [*[""] * 10, *cells], FIRST, SECOND])


def mac_epoch(book):
    book.epoch = CALENDAR_MAC_1904


SAME = {
    **{
        f"{encoding} {delimiter!r}": as_csv(PLAIN, delimiter=delimiter, encoding=encoding)
        for encoding, delimiter in [("cp1251", ";"), ("utf-16", "\t"), ("utf-16-le", "|"), ("cp866", ";")]
    },
    "title, numbering, gaps, total, signature": as_csv(
        [["Реестр"], [], HEADER, range(1, 16), FIRST, [""] * 15, SECOND, ["", "Итого:", *[""] * 8, "162 501"]]
        + [["Исполнитель", "Зуева"]] * 2
    ),
    "total under a count": as_csv([["№", *HEADER], [1, *FIRST], [2, *SECOND], [3], ["Всего", 2]]),
    "other order and case": as_csv([[f" {one.upper()} " for one in HEADER[::-1]], FIRST[::-1], SECOND[::-1]]),
    "keys and units": as_csv([["number", *HEADER[1:10], "Взнос, руб.", *HEADER[11:]], FIRST, SECOND]),
    "words": orlova(Программа="Endowment-2", Валюта="₽", Периодичность="Раз в год", Взнос="81 250,5 руб."),
    **{phone: orlova(Телефон=phone) for phone in ["8 (900) 555-01-71", "9005550171", "79005550171.0"]},
    "dates with times": table(*dated(lambda day: f"{day:%d.%m.%Y} 0:00")),
    "a short year that is not a birth's": orlova(Дата_окончания="16.03.31"),
    "american dates": table(*dated(lambda day: f"{day.month}/{day.day}/{day.year}")),
    "typed cells on a second sheet": workbook(
        {
            "Титул": [["Реестр"]],
            "Лист2": grid(
                *({**row, "Взнос": 81250.5} for row in dated(lambda day: datetime.combine(day, time(9))))
            ),
        }
    ),
    "dates as serial numbers": workbook({"a": grid(*dated(lambda day: (day - date(1899, 12, 30)).days))}),
    "serial numbers from 1904": workbook(
        {"a": grid(*dated(lambda day: (day - date(1904, 1, 1)).days))}, mac_epoch
    ),
    "zeros kept by the format": workbook({"a": PLAIN}, zeros_by_format),
    "merged cells": workbook({"a": PLAIN}, merged_programme),
    **{
        day: orlova(Дата_заключения=day)
        for day in [
            *("«04» марта 2024 г.", "пн, 04.03.2024", "04,03,2024", "04.03.2024.", "04.03.2024 в 23.30 МСК"),
            *("2024-03-04 00:00:00,000+03", "2024-03-04+03:00", "2024-03-04 09:00:00 UTC"),
        ]
    },
    **{
        amount: orlova(Взнос=amount)
        for amount in ["81 250,50 ?", "81250-50", "81 250 руб. 50 коп.", "81250,5 RUR", "81250.499999999993"]
    },
    **{
        phone: orlova(Телефон=phone)
        for phone in ["моб. тел. 9005550171", "+79005550171 (моб.)", "tel:0079005550171"]
    },
    **{f"{word} for nothing": table(ORLOVA, {**ZUEV, "Эл. почта": word}) for word in ["NULL", "н/д", "--"]},
    "pasted": orlova(Номер_договора="\u202a№ 000731\u202c", Программа="endowment_2"),
    "a break in a cell": workbook(
        {"a": grid({**ORLOVA, "Страхователь": "Орлова_x000D_\nАлёна Юрьевна"}, ZUEV)}
    ),
    "roubles by the format": shown_in("#,##0.00 [$₽-419]"),
    "headings with words swapped and Latin letters": as_csv(
        [[" ".join(one.split()[::-1]).replace("о", "o") for one in HEADER], FIRST, SECOND]
    ),
    "a header of two rows": as_csv([[*HEADER[:13], "Суммы"], [*[""] * 13, *HEADER[13:]], FIRST, SECOND]),
    "a row of units": under_header("руб.", "", "дд.мм.гггг", "(₽)", "-"),
    "a rule": under_header("-----", "====="),
    "a declared separator": b"sep=^\r\n" + as_csv(PLAIN, delimiter="^"),
    "a sum in the title": as_csv([["Договоры до 900 тыс. руб."], *PLAIN]),
    "branches": as_csv([HEADER, ["Тверской филиал"], FIRST, ["Тула"], SECOND]),
    **{
        f"under the table: {line}": as_csv([*PLAIN, line])
        for line in [
            ["И Т О Г О", "x", "-", "-", *[""] * 6, "162 501"],
            [*[""] * 10, "162 501"],
            ["Дата выгрузки:", "27.04.2025"],
            ["Исполнитель", "", "Зуева", "тел. 12-34"],
            ["2 строки выбрано"],
        ]
    },
}


def test_a_plain_table_gives_records_whose_payments_are_not_known_yet(bring):
    assert outcome(bring(table(ORLOVA, ZUEV))) == (2, 0, 0)
    assert records()["000731"] == {
        "number": "000731",
        "programme": "endowment-2",
        "concluded": "2024-03-04",
        "starts": "2024-03-17",
        "ends": "2031-03-16",
        "currency": "RUB",
        "holder": {
            "name": "Орлова Алёна Юрьевна",
            "born": "1971-05-06",
            "phone": "+79005550171",
            "email": "orlova@example.com",
        },
        "premium": {"amount": "81250.50", "frequency": "yearly", "first_due": "2024-03-17"},
        "cover": {"survival": "600000.00", "death": "600000.00"},
        "payments_known_to": "none",
        "events": [],
    }
    assert set(Contract.objects.values_list("state", flat=True)) == {"unknown"}


@pytest.mark.embedded_only
def test_every_spelling_gives_the_same_contracts(bring):
    bring(table(ORLOVA, ZUEV))
    results = {name: bring(content, flags=["--dry-run"]) for name, content in SAME.items()}
    assert {name: one for name, one in results.items() if one["unchanged"] != 2 or one["created"]} == {}


REFUSED = [
    (orlova(Телефон="7,90056E+10"), 2, "holder.phone", "округлён"),
    (orlova(Дата_рождения="06.05.71"), 2, "holder.born", "двух цифр"),
    (orlova(Дата_рождения="06.05.2071"), 2, "holder.born", "не наступила"),
    (orlova(Дата_заключения="04/03/2024"), 2, "concluded", "где день"),
    (orlova(Дата_заключения="45355"), 2, "concluded", "формат «Дата»"),
    (orlova(Взнос="$81250.50"), 2, "premium.amount", "USD"),
    (shown_in("[$$-409]#,##0.00"), 2, "premium.amount", "USD"),
    (orlova(Дата_заключения="2024-03-03T21:00:00Z"), 2, "concluded", "в Москве"),
    (orlova(Взнос="81250.5051"), 2, "premium.amount", "двух знаков"),
    (as_csv([["Реестр (тыс. рублей)"], *PLAIN]), 1, "", "тысячах"),
    (under_header("тыс. руб."), 2, "premium.amount", "тысячах"),
    (table(ZUEV, {**ZUEV, "Номер договора": "hc 24-9"}), 3, "number", "НС-24/9"),
    (as_csv([HEADER, FIRST, ["", *SECOND[1:]]]), 3, "number", "не заполнено"),
    (orlova(Взнос="#ССЫЛКА!"), 2, "premium.amount", "ошибка таблицы"),
    (orlova(Взнос=""), 2, "premium.amount", "не заполнено"),
    (orlova(Периодичность="иногда"), 2, "premium.frequency", "ежеквартально"),
    (orlova(Номер_договора="7,31E+15"), 2, "number", "округлено"),
    (table({**ORLOVA, "Взнос": "81,250", "Дожитие": "1", "Смерть": "1"}), 2, "premium.amount", "тысячи"),
    (as_csv([["Реестр"], [], HEADER, FIRST, [], FIRST]), 6, "number", "строка 4"),
    (as_csv([[*HEADER[:-1], "Смерть (тыс. руб.)"], FIRST]), 1, "cover.death", "тысячах"),
    (as_csv([[*HEADER, "cover.death"], [*FIRST, "1"]]), 1, "cover.death", "значат одно"),
    (table(ORLOVA).replace("окончания".encode(), "окончаня".encode()), 1, "", "«Дата окончания»"),
    (table(ORLOVA, ZUEV).replace(b"81250.50", b"81250,50", 1), 2, "", "кавычки"),
    (table(ORLOVA, ZUEV)[:-16], 3, "", "обрывается"),
    (workbook({"a": grid({**ORLOVA, "Смерть": "=N2"})}), 2, "cover.death", "пересчитайте"),
    (table(ORLOVA, ZUEV).replace("Зуев".encode(), '"Зуев'.encode()), None, "", "строке 3 не закрыта"),
    (b"\xd0\xcf\x11\xe0" + bytes(600), None, "", "XLS"),
    (b"PK\x03\x04mimetypeapplication/vnd.oasis.opendocument.spreadsheet", None, "", "ODS"),
    (workbook({"a": PLAIN})[:900], None, "", "повреждён"),
    (b"a,b\n1,2\n", None, "", "заголовков"),
]


@pytest.mark.parametrize(("content", "row", "field", "cause"), REFUSED, ids=range(len(REFUSED)))
@pytest.mark.embedded_only
def test_what_is_doubtful_is_refused_with_its_place_and_cause(bring, content, row, field, cause):
    [error] = bring(content)["errors"]
    assert (error["row"], error["field"]) == (row, field) and cause in error["message"]
    assert not Contract.objects.exists()


def test_every_bad_row_is_listed(bring):
    result = bring(table({**ORLOVA, "Взнос": "много", "Эл. почта": "x"}, {**ZUEV, "Программа": "нет такой"}))
    assert [(one["row"], one["field"]) for one in result["errors"]] == [
        (2, "premium.amount"),
        (2, "holder.email"),
        (3, "programme"),
    ]


def test_an_unknown_column_is_reported_and_is_not_taken_for_a_known_one(bring):
    result = bring(table({**ORLOVA, "Смерть (полёт)": "1"}))
    assert "«Смерть (полёт)» неизвестен" in result["warnings"][0]["message"]
    assert records()["000731"]["cover"]["death"] == "600000.00"


def test_a_holder_named_like_a_total_is_not_skipped(bring):
    assert outcome(bring(as_csv([line[::-1] for line in grid({**ORLOVA, "Страхователь": "Total SA"})]))) == (
        1,
        0,
        0,
    )


def test_a_number_that_lost_its_zeros_does_not_become_a_second_contract(bring):
    bring(table(ORLOVA))
    assert "000731" in bring(table({**ORLOVA, "Номер договора": "731"}))["errors"][0]["message"]


def test_a_number_spelt_otherwise_does_not_become_a_second_contract(bring):
    bring(table(ZUEV))
    assert "НС-24/9" in bring(table({**ZUEV, "Номер договора": "HC-24/9"}))["errors"][0]["message"]
    assert outcome(bring(table(ZUEV, {**ZUEV, "Номер договора": "НС-2/49"}))) == (1, 0, 1)


def test_what_may_be_a_slip_is_loaded_with_a_warning(bring):
    payment = ["000731", "17.03.2024", "100"]
    payments = as_csv([["Номер договора", "Дата платежа", "Сумма платежа"], payment, payment])
    result = bring(orlova(Телефон="79005600000"), payments)
    phone, double = (one["message"] for one in result["warnings"])
    assert "округлила" in phone and "уже был в строке 2" in double
    assert len(records()["000731"]["events"]) == 2


def test_every_scalar_key_has_a_name_of_its_own():
    keys = {column.key for column in CONTRACTS.columns}
    covered = {key.split(".")[0] for key in keys} | {layout.key for layout in LAYOUTS}
    assert set(Record.model_fields) - covered == {"events", "paid_up_cover"}
    assert {key.split(".")[1] for key in keys if key.startswith("terms.")} == set(Terms.model_fields)
    assert {f"holder.{name}" for name in Party.model_fields} <= keys
    for layout in LAYOUTS:
        for column in layout.columns:
            assert {layout.by_heading[word_key(name)] for name in column.names.split("|")} == {column}
