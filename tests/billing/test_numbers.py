from collections import defaultdict

import pytest

from policies.billing.statements.numbers import Purpose, the_one_number
from portal.basics.spelling import number_key

NUMBERS = [
    "НСЖ-25/0077",
    "0077",
    "0004512",
    "0004513",
    "WP-1",
    "WP-12",
    "WP-B",
    "2025",
    "17042025",
    "А-1/23",
    "А-12/3",
]


def matched(purpose):
    by_key = defaultdict(list)
    for number in NUMBERS:
        by_key[number_key(number)].append(number)
    return the_one_number(Purpose(purpose).mentions(by_key))


@pytest.mark.parametrize(
    ("purpose", "number"),
    [
        ("Взнос по договору № НСЖ-25/0077 от 09.01.2025. Без НДС", "НСЖ-25/0077"),
        ("оплата по договору№нсж-25/0077", "НСЖ-25/0077"),
        ("дог. N HCЖ 25 0077, Ёлкина", "НСЖ-25/0077"),
        ("NНСЖ-25/0077", "НСЖ-25/0077"),
        ("НСЖ250077", "НСЖ-25/0077"),
        ("НСЖ – 25 / 0077 за 2025 год", "НСЖ-25/0077"),
        ("полис N0004512", "0004512"),
        ("No.0004512", "0004512"),
        ("по договору0004512от17.04.2025", "0004512"),
        ("ЛС:0004512;ФИО:ЁЛКИНА;СУММА:1500.00", "0004512"),
        ("ДОГОВОР/0004512//ЁЛКИНА", "0004512"),
        ("договор 000 4512", "0004512"),
        ("договор 0004512 17.04.2025", "0004512"),
        ("договор 0004512 15000 руб", "0004512"),
        ("Договор 0004512. Сумма 15000-00. Договор 0004512", "0004512"),
        ("премия wр-1.", "WP-1"),
        ("WP-12", "WP-12"),
        ("взнос по договору WP-B", "WP-B"),
        ("договор 0077", "0077"),
        ("договор № 2025", "2025"),
        ("А-1/23", "А-1/23"),
        ("A 12 3", "А-12/3"),
    ],
)
def test_a_number_is_found_however_it_is_typed(purpose, number):
    assert matched(purpose) == number


@pytest.mark.parametrize(
    "purpose",
    [
        "договор 00045123",
        "договор 10004512",
        "договор 0004512-1",
        "договор 0004512/2",
        "договор 0004512А",
        "договор ИСЖ-0004512",
        "договор 7 0004512",
        "договор 0004512 7",
        "договор 4512",
        "договор НСЖ-26/0077",
        "договор НСЖ 26 0077",
        "договор НСЖ-25/00771",
        "WP-123",
        "XWP-1",
        "WP-1-2",
        "WP-BC",
    ],
)
def test_a_part_of_another_number_is_no_match(purpose):
    assert matched(purpose) is None


@pytest.mark.parametrize(
    "purpose", ["договоры 0004512, 0004513", "0004512 0004513", "WP-1 и WP-12", "WP-1 2", "А123"]
)
def test_two_possible_contracts_are_not_guessed_between(purpose):
    assert matched(purpose) is None


@pytest.mark.parametrize(
    "purpose", ["взнос за 2025", "договор от 17.04.2025", "по счёту № 0004512", "квартира 0077", ""]
)
def test_a_year_a_date_or_an_invoice_is_no_contract(purpose):
    assert matched(purpose) is None
