"""Queries that are compiled once. Building a query with joins costs more than running it; no result is kept."""

from collections.abc import Callable, Sequence
from copy import copy
from datetime import datetime
from functools import lru_cache
from itertools import islice
from typing import Any, Generic, TypeVar
from uuid import UUID

from django.core.exceptions import EmptyResultSet
from django.db import DEFAULT_DB_ALIAS, connections
from django.db.models import Expression, Field, QuerySet
from django.db.transaction import TransactionManagementError

Result = TypeVar("Result")


class Prepared(Generic[Result]):
    """Decorates a function that builds a queryset; calling it gives the rows.

    The function is given places, not values, so it may only compare fields with them: `pk=place`, or
    `name__in=places` for a list, though not on a relation. A value is an int, a string, a UUID or
    a datetime.
    """

    def __init__(self, build: Callable[..., QuerySet[Any, Result]]) -> None:
        self._build = build
        self._compiled = lru_cache(maxsize=16)(self._compile)

    def __call__(self, *arguments: Any) -> list[Result]:
        shape = tuple(len(one) if isinstance(one, list) else None for one in arguments)
        values = [value for one in arguments for value in (one if isinstance(one, list) else [one])]
        try:
            return self._compiled(shape).run(values)
        except EmptyResultSet:
            return []

    def one(self, *arguments: Any) -> Result:
        """As `QuerySet.get`, for a query by a unique key."""
        if rows := self(*arguments):
            return rows[0]
        raise self._build(*arguments).model.DoesNotExist

    def _compile(self, shape: Sequence[int | None]) -> "_Compiled":
        places = (_Place(position) for position in range(sum(1 if n is None else n for n in shape)))
        return _Compiled(self._build(*(next(places) if n is None else [*islice(places, n)] for n in shape)))


class _Place(Expression):
    def __init__(self, position: int) -> None:
        super().__init__(output_field=Field())
        self.position = position

    def as_sql(self, compiler: Any, connection: Any) -> tuple[str, Any]:
        return "%s", [self]

    def value_among(self, values: Sequence[Any], connection: Any) -> Any:
        value = values[self.position]
        if isinstance(value, datetime):
            return connection.ops.adapt_datetimefield_value(value)
        is_kept_as_text = isinstance(value, UUID) and not connection.features.has_native_uuid_field
        return value.hex if is_kept_as_text else value


class _Compiled:
    """Django's own compiler still runs the statement and makes the rows, so they are what the queryset gives."""

    def __init__(self, queryset: Any) -> None:
        self.queryset, self.compiler = queryset, queryset.query.get_compiler(DEFAULT_DB_ALIAS)
        self.sql, self.parameters = self.compiler.as_sql()
        columns = [column for column, *_ in self.compiler.select[: self.compiler.col_count]]
        self.converters = self.compiler.get_converters(columns)

    def run(self, values: Sequence[Any]) -> list[Any]:
        connection = connections[DEFAULT_DB_ALIAS]
        if self.queryset.query.select_for_update and not connection.in_atomic_block:
            raise TransactionManagementError("A lock needs a transaction")
        bound = [
            one.value_among(values, connection) if isinstance(one, _Place) else one for one in self.parameters
        ]
        compiler, query, rows = copy(self.compiler), copy(self.queryset.query), object.__new__(QuerySet)
        compiler.connection, compiler.as_sql = connection, lambda: (self.sql, bound)
        compiler.get_converters = lambda columns: self.converters
        query.get_compiler = lambda *arguments, **keywords: compiler
        vars(rows).update(vars(self.queryset), _query=query)
        return list(self.queryset._iterable_class(rows))
