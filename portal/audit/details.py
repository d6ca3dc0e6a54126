"""An entry's details as a person reads them."""

import re
from collections.abc import Iterator
from functools import cache
from typing import Any

from django.apps import apps
from django.contrib.auth import get_user_model
from django.utils.html import format_html, format_html_join

from portal.audit.wording import CODES, DETAILS, SUBJECTS, VERBATIM


@cache
def kind_of_row(label: str) -> str:
    names = {model._meta.label_lower: str(model._meta.verbose_name) for model in apps.get_models()}
    return SUBJECTS.get(label) or names.get(label, label)


def verbatim(value: Any) -> str:
    return format_html("<code>{}</code>", value)


def details_in_words(details: dict[str, Any]) -> Iterator[tuple[str, str]]:
    for key, value in details.items():
        yield DETAILS.get(key) or verbatim(key), _in_words(key, value)


def _in_words(key: str, value: Any) -> str:
    if value in (None, "", [], {}):
        return "—"
    if isinstance(value, dict):
        return format_html_join("\n", "{}: {}", details_in_words(value))
    if isinstance(value, list):
        return format_html_join("; ", "{}", ([_in_words(key, one)] for one in value))
    if isinstance(value, bool):
        return "да" if value else "нет"
    if key in ("assignee", "approvers"):
        return str(get_user_model().objects.filter(pk=value).first() or f"пользователь № {value}")
    if words := CODES.get(key, {}).get(value):
        return words
    if key == "of":
        return kind_of_row(value)
    # A code that has no words, such as one that a later version has dropped, is still evidence.
    if key in VERBATIM or key not in DETAILS or (key in CODES and re.search("[a-z]", str(value))):
        return verbatim(value)
    return re.sub(r"\b(\d{4})-(\d\d)-(\d\d)\b", r"\3.\2.\1", str(value))
