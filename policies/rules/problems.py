"""Validation errors in plain Russian, each with the field that it is about."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import get_args

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from policies.rules.events import Event

_EVENT_KINDS = {kind.model_fields["kind"].default for kind in get_args(get_args(Event)[0])}
# What pydantic puts in a location to say which member of a union it tried.
_UNION_MEMBER = re.compile(r"(function-\w+|tuple|list|dict|literal|str-enum|json-or-python)\[.*|bool|decimal")

_NUMBER = "нужно число с точкой и без пробелов, например 1000.50"
_DATE = "нужна существующая дата в виде ГГГГ-ММ-ДД"
_MESSAGES = {
    "missing": "не заполнено",
    "extra_forbidden": "такого поля нет",
    "string_type": "нужен текст",
    "string_unicode": "в тексте есть недопустимые символы",
    "string_too_short": "не заполнено",
    "string_too_long": "не больше {max_length} знаков",
    "string_pattern_mismatch": "значение записано не в том виде",
    "too_short": "нужно не меньше значений: {min_length}",
    "too_long": "нужно не больше значений: {max_length}",
    "greater_than": "должно быть больше {gt}",
    "greater_than_equal": "должно быть не меньше {ge}",
    "less_than": "должно быть меньше {lt}",
    "less_than_equal": "должно быть не больше {le}",
    "finite_number": _NUMBER,
    "enum": "допустимые значения: {expected}",
    "literal_error": "допустимые значения: {expected}",
    "union_tag_invalid": "нет такого вида: «{tag}»; допустимы {expected_tags}",
    "union_tag_not_found": "не указан вид (kind)",
}
_MESSAGES_BY_FAMILY = {
    "decimal": _NUMBER,
    "date": _DATE,
    "int": "нужно целое число",
    "bool": "нужно true или false",
    **dict.fromkeys(("tuple", "list", "set", "frozen"), "нужен список"),
    **dict.fromkeys(("dict", "model"), "нужен набор полей «ключ: значение»"),
}


@dataclass(frozen=True)
class Problem:
    field: str
    message: str

    def __str__(self) -> str:
        return f"{self.field}: {self.message}" if self.field else self.message


def problems_of(error: ValidationError) -> list[Problem]:
    return [Problem(".".join(map(str, place)), message) for place, message in placed_problems(error)]


def placed_problems(error: ValidationError) -> Iterator[tuple[tuple[str | int, ...], str]]:
    """One problem for each place. Of a union's failures, that of the member that got furthest."""
    found: dict[tuple[str | int, ...], str] = {}
    for details in error.errors():
        found.setdefault(_place(details["loc"]), _message(details))
    enclosing = {place[:length] for place in found for length in range(len(place))}
    return ((place, message) for place, message in found.items() if place not in enclosing)


def _place(location: tuple[str | int, ...]) -> tuple[str | int, ...]:
    def is_made_up(position: int, part: str | int) -> bool:
        follows_index = position == 0 or isinstance(location[position - 1], int)
        is_event_tag = part in _EVENT_KINDS and follows_index and position < len(location) - 1
        return is_event_tag or part == "[key]" or bool(_UNION_MEMBER.fullmatch(str(part)))

    return tuple(part for position, part in enumerate(location) if not is_made_up(position, part))


def _message(details: ErrorDetails) -> str:
    kind, context = details["type"], details.get("ctx", {})
    if kind == "value_error":
        return str(context["error"])
    if kind in _MESSAGES:
        return _MESSAGES[kind].format(**context).replace("' or '", "', '").replace("'", "")
    return _MESSAGES_BY_FAMILY.get(kind.partition("_")[0], "недопустимое значение")
