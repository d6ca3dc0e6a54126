import pytest

from portal.basics.bank import account_fits_bank, clean_account
from portal.basics.tax_numbers import clean_inn, clean_ogrn, clean_snils


def company_inn(typed):
    return clean_inn(typed, company=True)


def trader_ogrn(typed):
    return clean_ogrn(typed, company=False)


@pytest.mark.parametrize(
    ("clean", "valid", "invalid"),
    [
        (company_inn, ["7707083893"], ["7707083894", "0000000000"]),
        (clean_inn, ["123456789047"], ["123456789048", "123456789037", "000000000000"]),
        (clean_snils, ["11223344595", "11223319900", "11223328900", "11269999800", "00100199800"], ["11223344596"]),
        (clean_ogrn, ["1027700132195"], ["1027700132196"]),
        (trader_ogrn, ["385768585948949"], ["385768585948948"]),
    ],
)  # fmt: skip
def test_a_mistyped_number_is_caught_by_its_check_digits(clean, valid, invalid):
    assert [clean(f"{number[:3]}-{number[3:6]} {number[6:]}") for number in valid] == valid
    for number in invalid:
        with pytest.raises(ValueError, match="опечатка"):
            clean(number)


def test_a_short_inn_is_told_how_short():
    with pytest.raises(ValueError, match="12 цифр, сейчас их 10"):
        clean_inn("7707083893")


@pytest.mark.parametrize(
    ("account", "bik", "fits"),
    [
        ("40702810938120061991", "044525225", True),
        ("40817810700000000001", "044525225", True),
        ("40702810938120061992", "044525225", False),
        ("40702810938120061991", "044525555", False),
        ("30101810400000000225", "044525225", True),
        ("30101810400000000226", "044525225", False),
        ("40102810545370000003", "004525988", True),
        ("40102810545370000004", "004525988", False),
        ("03100643000000015400", "015402901", True),
    ],
)
def test_an_account_is_checked_against_its_bank(account, bik, fits):
    assert account_fits_bank(account=account, bik=bik) is fits


def test_a_payout_cannot_go_to_a_treasury_account_that_no_digit_checks():
    with pytest.raises(ValueError, match="казначейский"):
        clean_account("03100643000000015400")
