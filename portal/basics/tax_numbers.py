"""Check digits of the state's registration numbers. Each raises ValueError with what to do, in Russian."""

from portal.basics.bank import only_digits

_INN_WEIGHTS = (3, 7, 2, 4, 10, 3, 5, 9, 4, 6, 8)
_LAST_UNCHECKED_SNILS = 1_001_998


def _mistyped(name: str) -> ValueError:
    return ValueError(f"В {name} опечатка: не сходится контрольное число. Сверьте его с документом")


def _inn_digit(body: str) -> str:
    weights = _INN_WEIGHTS[-len(body) :]
    return str(sum(int(digit) * weight for digit, weight in zip(body, weights, strict=True)) % 11 % 10)


def clean_inn(typed: str, *, company: bool = False) -> str:
    inn = only_digits(typed, length=10 if company else 12, name="ИНН")
    checked = (9,) if company else (10, 11)
    if not int(inn) or any(inn[place] != _inn_digit(inn[:place]) for place in checked):
        raise _mistyped("ИНН")
    return inn


def clean_snils(typed: str) -> str:
    snils = only_digits(typed, length=11, name="СНИЛС")
    total = sum(int(digit) * (9 - place) for place, digit in enumerate(snils[:9]))
    if int(snils[:9]) > _LAST_UNCHECKED_SNILS and total % 101 % 100 != int(snils[9:]):
        raise _mistyped("СНИЛС")
    return snils


def clean_ogrn(typed: str, *, company: bool = True) -> str:
    name, length, divisor = ("ОГРН", 13, 11) if company else ("ОГРНИП", 15, 13)
    ogrn = only_digits(typed, length=length, name=name)
    if not int(ogrn) or int(ogrn[:-1]) % divisor % 10 != int(ogrn[-1]):
        raise _mistyped(name)
    return ogrn
