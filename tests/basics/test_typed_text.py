import pytest

from portal.basics.bank import check_account_at_bank, clean_account, clean_bik
from portal.basics.phones import mask_phone, normalise_phone
from portal.basics.spelling import name_key, number_key, plural
from portal.basics.text_files import decode_text


@pytest.mark.parametrize(
    "typed", ["+7 (900) 555-01-01", "89005550101", "9005550101", "79005550101", "8\u00a0900\u2011555 01 01"]
)
def test_a_phone_is_the_same_however_typed(typed):
    assert normalise_phone(typed) == "+79005550101"


@pytest.mark.parametrize("typed", ["555-01-01", "7,90056E+10", "+7900555010", "нет", "8900CALLME1"])
def test_what_is_not_a_whole_phone_is_refused(typed):
    with pytest.raises(ValueError, match="не похоже на номер"):
        normalise_phone(typed)


def test_a_masked_phone_shows_only_its_end():
    assert mask_phone("+79005550199") == "+7 *** ***-01-99"


def test_an_account_is_checked_against_its_bank():
    check_account_at_bank(account=clean_account("40702 810 9 3812 0061991"), bik=clean_bik("044 525 225"))
    for account, bik in [("40702810938120061992", "044525225"), ("40702810938120061991", "044525555")]:
        with pytest.raises(ValueError, match="не подходит"):
            check_account_at_bank(account=account, bik=bik)


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("4081781070000000000", "сейчас их 19"),
        ("30101810400000000225", "корреспондентский"),
        ("40817840700000000001", "рублёвый"),
    ],
)
def test_a_wrong_account_is_told_what_is_wrong(typed, cause):
    with pytest.raises(ValueError, match=cause):
        clean_account(typed)


def test_names_and_numbers_match_however_typed():
    assert name_key(" СЕМЕ\u0308НОВ  Пётр") == "семенов петр"
    assert number_key("№ нс 012-3") == number_key("HC0123") != number_key("HC123")


def test_plurals():
    words = [plural(count, "день", "дня", "дней").split()[1] for count in (1, 2, 5, 11, 21, 112, 0)]
    assert words == ["день", "дня", "дней", "дней", "день", "дней", "дней"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1251"])
def test_text_reads_the_same_in_every_usual_encoding(encoding):
    assert decode_text("- Ёлкина\r\n№ 7".encode(encoding)) == "- Ёлкина\n№ 7"


def test_damaged_utf_8_is_not_taken_for_another_encoding():
    with pytest.raises(ValueError, match="повреждён"):
        decode_text("Ёлкина Анна".encode()[:-1])
