"""Deleting rows, append-only ones included. The audit log's own tables are never opened."""

from collections.abc import Collection

from django.db import connection, transaction
from django.db.models import Model

from portal.audit.models import Entry, Link
from portal.core.append_only import AppendOnly

_DEFINITION = {
    "postgresql": "SELECT pg_get_triggerdef(oid) FROM pg_trigger WHERE tgname = %s::name",
    "sqlite": "SELECT sql FROM sqlite_master WHERE type = 'trigger' AND name = %s",
}


@transaction.atomic
def rows_remove(model: type[Model], keys: Collection[object]) -> None:
    """No cascade: the caller removes whatever points at them before the transaction ends.

    Only this table's guard is lifted, and no other transaction ever sees the table without it.
    """
    if model in (Entry, Link):
        raise ValueError("Nothing is removed from the audit chain")
    table, key, quoted = model._meta.db_table, model._meta.pk, connection.ops.quote_name
    with connection.cursor() as cursor:
        guard = ""
        if issubclass(model, AppendOnly):
            cursor.execute(_DEFINITION[connection.vendor], [f"{table}_no_delete"])
            guard = cursor.fetchone()[0]
            on_table = f" ON {table}" if connection.vendor == "postgresql" else ""
            cursor.execute(f"DROP TRIGGER {table}_no_delete{on_table}")
        cursor.executemany(
            f"DELETE FROM {quoted(table)} WHERE {quoted(str(key.column))} = %s",
            [[key.get_db_prep_value(one, connection)] for one in keys],
        )
        if guard:
            cursor.execute(guard)
