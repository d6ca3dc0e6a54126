"""Temporary tables. Nobody else sees them, writing them locks nobody out, and they die with the process."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import count
from typing import Any

from django.db import connection, transaction
from django.db.models import Field, Model

_ROWS_PER_STATEMENT = 20_000
_MOST_IDS_AT_ONCE = 20_000


def execute(sql: str, parameters: Sequence[Any] = ()) -> list[tuple[Any, ...]]:
    with connection.cursor() as cursor:
        cursor.execute(sql, parameters)
        return list(cursor.fetchall()) if cursor.description else []


def prepared(field: Field[Any, Any], value: Any) -> Any:
    return field.get_db_prep_save(value, connection)


@contextmanager
def _one_commit() -> Iterator[None]:
    if connection.vendor != "sqlite":
        with transaction.atomic():
            yield
        return
    # `atomic` begins by taking the main database's write lock; a bare savepoint does not.
    execute("SAVEPOINT staging")
    try:
        yield
    finally:
        if connection.connection.in_transaction:
            execute("RELEASE staging")


class TemporaryTable:
    """Some of a model's columns, and `extra` ones. Values are given as the database takes them."""

    def __init__(self, name: str, model: type[Model], columns: Sequence[str], **extra: str) -> None:
        self.name, self.target = f"staged_{name}", model._meta.db_table
        self.fields = {field.attname: field for field in model._meta.fields}
        self.columns = list(columns)
        self._types = {**{column: self.fields[column].db_type(connection) for column in columns}, **extra}
        self._waiting: list[tuple[Any, ...]] = []
        self._is_created = False
        self.size = 0

    def add(self, *values: Any) -> None:
        self.size += 1
        self._waiting.append((self.size, *values))

    def flush(self, *, discard: bool = False) -> None:
        rows, self._waiting = self._waiting, []
        if discard or not rows:
            return
        if not self._is_created:
            columns = ", ".join(f'"{column}" {kind}' for column, kind in self._types.items())
            execute(f"DROP TABLE IF EXISTS {self.name}")
            execute(f"CREATE TEMPORARY TABLE {self.name} (place integer PRIMARY KEY, {columns})")
            self._is_created = True
        with _one_commit(), connection.cursor() as cursor:
            cursor.executemany(f"INSERT INTO {self.name} VALUES ({', '.join(['%s'] * len(rows[0]))})", rows)

    def copy(self, constants: Mapping[str, Any], *, where: str = "TRUE") -> Iterator[None]:
        """Insert into the model's table, yielding between statements. Other columns get their defaults."""
        others = {
            name: prepared(field, constants[name] if name in constants else field.get_default())
            for name, field in self.fields.items()
            if name not in self.columns and not field.primary_key
        }
        targets = ", ".join(f'"{name}"' for name in (*self.columns, *others))
        sources = ", ".join([*(f'"{name}"' for name in self.columns), *["%s"] * len(others)])
        for places in self.stretches():
            execute(
                f"INSERT INTO {self.target} ({targets}) SELECT {sources} FROM {self.name} AS staged "
                f"WHERE {places} AND {where} ORDER BY place",
                list(others.values()),
            )
            yield

    def stretches(self) -> Iterator[str]:
        for start in range(0, self.size, _ROWS_PER_STATEMENT):
            yield f"place > {start} AND place <= {start + _ROWS_PER_STATEMENT}"

    def drop(self) -> None:
        if self._is_created:
            execute(f"DROP TABLE IF EXISTS {self.name}")


def reserved_ids(model: type[Model], *, dry_run: bool) -> Iterator[int]:
    """Ids that nobody else will get. Those left unused are only a gap."""
    if dry_run:
        yield from count(2**62)
    table, wanted = model._meta.db_table, 16
    while True:
        if connection.vendor == "sqlite":
            with transaction.atomic():
                last = sum(
                    seq for (seq,) in execute("SELECT seq FROM sqlite_sequence WHERE name = %s", [table])
                )
                execute("DELETE FROM sqlite_sequence WHERE name = %s", [table])
                execute("INSERT INTO sqlite_sequence VALUES (%s, %s)", [table, last + wanted])
            yield from range(last + 1, last + wanted + 1)
        else:
            sql = "SELECT nextval(pg_get_serial_sequence(%s, 'id')) FROM generate_series(1, %s)"
            yield from (one for (one,) in execute(sql, [table, wanted]))
        wanted = min(wanted * 4, _MOST_IDS_AT_ONCE)
