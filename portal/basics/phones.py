"""Phone numbers: one stored form, however they were typed."""

import re

import phonenumbers


def normalise_phone(typed: str) -> str:
    """`+79001234567`. Raises ValueError, in Russian, where the text is no phone number."""
    problem = ValueError(f"«{typed}» не похоже на номер телефона. Пример: +7 900 123-45-67")
    if re.search(r"[^\W\d]", typed):  # the library would read letters as keypad digits
        raise problem
    try:
        number = phonenumbers.parse(typed, "RU")
    except phonenumbers.NumberParseException:
        raise problem from None
    phone = phonenumbers.format_number(number, phonenumbers.PhoneNumberFormat.E164)
    if not phonenumbers.is_possible_number(number) or (number.country_code == 7 and len(phone) != 12):
        raise problem
    return phone


def format_phone(phone: str) -> str:
    return re.sub(r"^\+7(\d{3})(\d{3})(\d\d)(\d\d)$", r"+7 \1 \2-\3-\4", phone)


def mask_phone(phone: str) -> str:
    return f"{phone[:2]} *** ***-{phone[-4:-2]}-{phone[-2:]}" if phone else ""
