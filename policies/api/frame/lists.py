"""Lists by cursor. A cursor is the last row's place, so rows added meanwhile shift nothing."""

from collections.abc import Callable
from typing import Annotated, Any, Generic, Self, TypeVar

from django.db.models import Model, QuerySet
from pydantic import ConfigDict, Field

from policies.api.frame import limits
from policies.api.frame.shapes import Input, Output

Row = TypeVar("Row", bound=Model)
Item = TypeVar("Item")


class PageQuery(Input):
    cursor: Annotated[str, Field(pattern="^c[0-9a-f]{1,15}$")] | None = None
    """The `next_cursor` of the page before."""
    limit: Annotated[int, Field(ge=1, le=limits.PAGE_ROWS)] = 50


class Page(Output, Generic[Item]):
    """Subclass it, so that the schema has a name for it: `class ContractPage(Page[Contract])`."""

    # `Page[Contract]` has no source to take docstrings from, and pydantic's search for it adds seconds to a start.
    model_config = ConfigDict(use_attribute_docstrings=False)

    results: list[Item]
    next_cursor: Annotated[str | None, Field(description="Null on the last page.")]

    @classmethod
    def of(
        cls,
        rows: QuerySet[Row, Any],
        query: PageQuery,
        show: Callable[[Row], Item],
        *,
        newest_first: bool = False,
    ) -> Self:
        if query.cursor:
            rows = rows.filter(**{"pk__lt" if newest_first else "pk__gt": int(query.cursor[1:], 16)})
        found = list(rows.order_by("-pk" if newest_first else "pk")[: query.limit + 1])
        shown = found[: query.limit]
        following = f"c{shown[-1].pk:x}" if len(found) > len(shown) else None
        return cls(results=[show(row) for row in shown], next_cursor=following)
