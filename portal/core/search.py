"""Searches that cost the same in a table of any size, and the indexes behind them, which migrations import."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from django.db import models
from django.db.backends.ddl_references import Statement, Table
from django.db.models import Q, QuerySet

MOST_MATCHES = 100
# Past that, the wanted row is unlikely to be among those read. A few show how to narrow the search.
_EXAMPLES = 10


@dataclass
class Search:
    """One pass over what was typed. It gathers ids from several tables, each through its own index."""

    typed: str
    # Parts of words and numbers match too.
    in_parts: bool
    # None for all of them, however long that takes.
    most: int | None
    has_found: bool = False
    is_cut: bool = False

    def ids(self, rows: QuerySet[Any], *, whole: Q, parts: Q | None = None) -> Iterable[int]:
        """An empty condition matches nothing."""
        if not (condition := parts if self.in_parts else whole):
            return []
        found = rows.filter(condition).order_by().values_list("pk", flat=True)
        if self.most is None:
            self.has_found |= found.exists()
            return found
        ids = list(found[: self.most + 1])
        self.has_found |= bool(ids)
        if len(ids) <= self.most:
            return ids
        self.is_cut = True
        return ids[: min(self.most, _EXAMPLES)]

    def related(self, ids: QuerySet[Any, Any]) -> Iterable[int]:
        """Ids that follow from those found. As a subquery under an OR they would use no index."""
        return ids if self.most is None else list(ids)


def searching(typed: str, matching: Callable[[Search], Q], *, most: int | None) -> tuple[Q, bool]:
    """By whole words and numbers or, if nothing has those, by their parts. Also says if matches were left out."""
    for in_parts in (False, True):
        search = Search(typed.strip(), in_parts, most)
        condition = matching(search)
        if search.has_found:
            break
    return condition, search.is_cut


@models.CharField.register_lookup
class HasWords(models.Lookup):
    """`name__has_words="анна елкина"`: each of these whole words, in any order and case."""

    lookup_name = "has_words"

    def as_postgresql(self, compiler: Any, connection: Any) -> tuple[str, Any]:
        column, parameters = self.process_lhs(compiler, connection)
        return f"to_tsvector('simple', {column}) @@ plainto_tsquery('simple', %s)", [*parameters, self.rhs]

    def as_sql(self, compiler: Any, connection: Any) -> tuple[str, Any]:
        column, parameters = self.process_lhs(compiler, connection)
        words = "".join(rf"(?=.*\b{word}\b)" for word in re.findall(r"\w+", self.rhs))
        return f"{column} REGEXP %s", [*parameters, f"(?i)^{words or '(?!)'}"]


class _TextIndex(models.Index):
    """An inverted index on PostgreSQL. SQLite has none, and scans a plain one."""

    template: str

    def create_sql(self, model: Any, schema_editor: Any, using: str = "", **kwargs: Any) -> Statement:
        if schema_editor.connection.vendor != "postgresql":
            return super().create_sql(model, schema_editor, using, **kwargs)
        quote = schema_editor.quote_name
        table, column = Table(model._meta.db_table, quote), model._meta.get_field(self.fields[0]).column
        return Statement(self.template, name=quote(self.name), table=table, column=quote(column))


class WordsIndex(_TextIndex):
    """Serves `has_words`."""

    template = "CREATE INDEX %(name)s ON %(table)s USING gin (to_tsvector('simple', %(column)s))"


class PartsIndex(_TextIndex):
    """Serves `contains`, `endswith` and `iregex`."""

    template = (
        "CREATE EXTENSION IF NOT EXISTS pg_trgm; "
        "CREATE INDEX %(name)s ON %(table)s USING gin (%(column)s gin_trgm_ops)"
    )
