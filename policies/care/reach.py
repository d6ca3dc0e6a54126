"""All the rows that exist only for the sake of some row, found from the models, so that none is forgotten."""

from collections.abc import Iterator
from functools import cache
from typing import Any

from django.apps import apps
from django.db.models import ForeignKey, Model

from portal.audit.models import Entry
from portal.core.subjects import HasSubject

Key = tuple[type[Model], Any]
Rows = dict[Key, Model]


def key_of(row: Model) -> Key:
    return type(row), row.pk


def _foreign_keys(model: type[Model]) -> list[ForeignKey[Any, Any]]:
    return [field for field in model._meta.fields if isinstance(field, ForeignKey)]


@cache
def _pointing_at(model: type[Model]) -> list[tuple[type[Model], str]]:
    return [
        (other, field.name)
        for other in apps.get_models(include_auto_created=True)
        for field in _foreign_keys(other)
        if field.related_model is model
    ]


@cache
def _with_subjects() -> list[type[Model]]:
    return [model for model in apps.get_models() if issubclass(model, HasSubject) and model is not Entry]


def dependants(row: Model) -> Iterator[Model]:
    """Rows that point at it, by a foreign key or as their subject. Audit entries outlive what they are about."""
    for model, name in _pointing_at(type(row)):
        yield from model._base_manager.filter(**{name: row})
    if isinstance(row.pk, int):
        for model in _with_subjects():
            yield from model._base_manager.filter(subject_type=row._meta.label_lower, subject_id=row.pk)


def targets(row: Model) -> Iterator[Key]:
    """The rows that its foreign keys point at."""
    for field in _foreign_keys(type(row)):
        if (key := getattr(row, field.attname)) is not None:
            yield field.related_model, key


def reach(roots: list[Model], *, known: Rows) -> Iterator[Model]:
    """The roots and everything under them, nearest first, without what is `known`."""
    seen, waiting = set(known), list(roots)
    for row in waiting:
        if key_of(row) not in seen:
            seen.add(key_of(row))
            yield row
            waiting.extend(dependants(row))
