"""A row's own values, as its page lists them."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any

from django.contrib import admin
from django.contrib.admin.utils import display_for_field, display_for_value, label_for_field, lookup_field
from django.core.exceptions import ObjectDoesNotExist
from django.db.models import Model
from django.template.defaultfilters import linebreaksbr
from django.utils.safestring import SafeString


def facts_of(
    row: Model, names: Iterable[Any], *, page: admin.ModelAdmin[Any], link: Callable[[Model], str]
) -> Iterator[tuple[str, str]]:
    """Labels and values, less the empty ones and the page's title. One that is a row is shown by `link`."""
    for name in names:
        try:
            field, _, value = lookup_field(name, row, page)
        except ObjectDoesNotExist:
            # What it referred to has been erased.
            continue
        if isinstance(value, Model):
            shown = link(value)
        elif isinstance(value, bool):
            shown = "да" if value else "нет"
        elif isinstance(value, str) and not getattr(field, "choices", None):
            # As it is, since it may be markup.
            shown = value
        else:
            shown = display_for_field(value, field, "") if field else display_for_value(value, "")
        if shown not in ("", "—", str(row)):
            label = str(label_for_field(name, type(row), page))
            yield label, shown if isinstance(shown, SafeString) else linebreaksbr(shown)
