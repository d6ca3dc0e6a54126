"""The form that every page uses, and fields that take what people type or paste."""

import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from datetime import date
from decimal import Decimal
from typing import Any, cast

from django import forms
from django.http import HttpRequest, QueryDict

from portal.basics.phones import normalise_phone
from portal.basics.spelling import MONTHS
from portal.core.errors import Refusal

# Marks of direction and width, which come along unseen with text copied from a messenger or a PDF.
_UNSEEN = re.compile(r"[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]")
_STOCK_REQUIRED = forms.Field.default_error_messages["required"]


class Form(forms.Form):
    template_name = "forms/form.html"
    use_required_attribute = False

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **{"label_suffix": "", **kwargs})

    def full_clean(self) -> None:
        for field in self.fields.values():
            if isinstance(field, forms.BooleanField) and field.error_messages["required"] == _STOCK_REQUIRED:
                field.error_messages["required"] = "Поставьте отметку, чтобы продолжить"
        super().full_clean()

    def set_choices(self, name: str, choices: Iterable[tuple[str, str]]) -> None:
        cast(forms.ChoiceField, self.fields[name]).choices = list(choices)

    def fold(self, name: str, *, under: str) -> None:
        """Puts a field that few people need behind a disclosure."""
        vars(self.fields[name])["folded_under"] = under

    @contextmanager
    def catching_refusals(self, field: str | None = None) -> Iterator[None]:
        """Show a service's refusal as this form's error, keeping what was typed."""
        try:
            yield
        except Refusal as refusal:
            self.add_error(refusal.field if refusal.field in self.fields else field, refusal.message)


def posted(request: HttpRequest) -> QueryDict | None:
    return request.POST if request.method == "POST" else None


class CheckedTextField(forms.CharField):
    """Text passed through `check`, which returns the clean value or raises ValueError with what is wrong."""

    default_error_messages = {"required": "Заполните это поле"}

    def __init__(
        self, *, check: Callable[[str], Any] = str, attrs: dict[str, str] | None = None, **kwargs: Any
    ):
        super().__init__(**{"max_length": 300, **kwargs})
        self.check = check
        self.widget.attrs.update(attrs or {})

    def clean(self, value: Any) -> Any:
        typed = super().clean(_UNSEEN.sub("", value) if isinstance(value, str) else value)
        try:
            return self.check(typed) if typed else typed
        except ValueError as error:
            raise forms.ValidationError(str(error)) from None


def printable(typed: str) -> str:
    return re.sub(r"[\x00-\x08\x0b-\x1f\x7f\u202a-\u202e\u2066-\u2069]", "", typed.replace("\r\n", "\n"))


class LineField(CheckedTextField):
    def __init__(self, **kwargs: Any) -> None:
        super().__init__(check=lambda typed: " ".join(printable(typed).split()), **kwargs)


class ParagraphField(CheckedTextField):
    def __init__(self, **kwargs: Any) -> None:
        super().__init__(
            check=printable, widget=forms.Textarea({"rows": 4}), **{"max_length": 10_000, **kwargs}
        )
        # A browser would cut pasted text at the limit in silence.
        del self.widget.attrs["maxlength"]


class PhoneField(CheckedTextField):
    def __init__(self, **kwargs: Any) -> None:
        super().__init__(check=normalise_phone, widget=forms.TelInput({"autocomplete": "tel"}), **kwargs)


def _amount(typed: str) -> Decimal:
    number = re.sub(r"(?i)\s|₽|(?:рубл(?:ь|я|ей)|руб|р)\.?$", "", typed).replace(",", ".")
    if not re.fullmatch(r"[0-9]{1,12}(\.[0-9]{1,2})?", number):
        raise ValueError("Введите сумму цифрами, не больше двух знаков после запятой. Пример: 12 500,50")
    return Decimal(number).quantize(Decimal("0.01"))


class AmountField(CheckedTextField):
    def __init__(self, **kwargs: Any) -> None:
        super().__init__(
            check=_amount, empty_value=None, attrs={"inputmode": "decimal", "class": "short"}, **kwargs
        )


def _day(typed: str) -> date:
    typed = " ".join(
        str(MONTHS.index(word) + 1) if word in MONTHS else word for word in typed.lower().split()
    )
    match = (
        re.fullmatch(r"(?P<year>\d{4})-(?P<month>\d\d)-(?P<day>\d\d)", typed)
        or re.fullmatch(
            r"(?P<day>\d\d?)[.,/\- ]+(?P<month>\d\d?)[.,/\- ]+(?P<year>\d{4})\s*(?:года|г)?\.?", typed
        )
        or re.fullmatch(r"(?P<day>\d\d)(?P<month>\d\d)(?P<year>\d{4})", typed)
    )
    if not match or not 1900 <= int(match["year"]) <= 2199:
        raise ValueError("Введите день, месяц и год из четырёх цифр. Пример: 27.03.1965")
    try:
        return date(int(match["year"]), int(match["month"]), int(match["day"]))
    except ValueError:
        raise ValueError("В календаре нет такой даты. Проверьте день и месяц") from None


class DayField(CheckedTextField):
    """Typed, not picked: a picker is slow for a birth date, and shows the browser's own order of parts."""

    def __init__(self, **kwargs: Any) -> None:
        attrs = {"inputmode": "decimal", "placeholder": "ДД.ММ.ГГГГ", "class": "short", "autocomplete": "off"}
        super().__init__(check=_day, empty_value=None, attrs=attrs, **kwargs)

    def prepare_value(self, value: Any) -> Any:
        if isinstance(value, str) and re.fullmatch(r"\d{4}-\d\d-\d\d", value):
            return ".".join(reversed(value.split("-")))
        return f"{value:%d.%m.%Y}" if isinstance(value, date) else value


def _code(typed: str) -> str:
    # The whole SMS may be pasted, with a contract's number in it.
    in_message = re.search(r"Код ([0-9]{6})\b", typed)
    digits = in_message[1] if in_message else re.sub(r"[^0-9]", "", typed)
    if len(digits) != 6:
        raise ValueError(f"В коде 6 цифр, сейчас введено {len(digits)}")
    return digits


class CodeField(CheckedTextField):
    def __init__(self, **kwargs: Any) -> None:
        attrs = {"inputmode": "numeric", "autocomplete": "one-time-code", "class": "code"}
        super().__init__(check=_code, attrs=attrs, **{"label": "Код из СМС", **kwargs})

    def prepare_value(self, value: Any) -> str:
        return ""


class CountField(forms.IntegerField):
    """A text box: a browser's number box drops what it cannot read, and changes under the mouse wheel."""

    widget = forms.TextInput({"inputmode": "numeric", "class": "short"})
    default_error_messages = {"invalid": "Введите целое число цифрами"}


class OneOfField(forms.ChoiceField):
    widget = forms.RadioSelect
    default_error_messages = {"required": "Выберите один из вариантов"}


class SeveralOfField(forms.MultipleChoiceField):
    widget = forms.CheckboxSelectMultiple
