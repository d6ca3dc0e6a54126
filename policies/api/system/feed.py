"""The change feed."""

from typing import Annotated, Any
from uuid import UUID

from pydantic import Field, field_validator
from rest_framework.request import Request

from policies.api.frame import limits
from policies.api.frame.keys import KeyView
from policies.api.frame.operations import Operation
from policies.api.frame.problems import ApiError, Trouble
from policies.api.frame.shapes import Input, Output, with_example
from policies.api.models import Scope
from portal.feed.selectors import cursor_at, followed_position, position_of, stretch_after
from portal.feed.types import all_change_types

_TYPES = [one.name for one in all_change_types()]
_TYPE = "(" + "|".join(name.replace(".", r"\.") for name in _TYPES) + ")"


class ChangeQuery(Input):
    cursor: Annotated[str, Field(pattern="^(0|now|[1-9][0-9]{0,17}-[0-9a-f]{12})$")] = "0"
    """The last `next_cursor` that you stored. `0` is the very beginning, and `now` passes all that is past."""
    types: Annotated[str, Field(json_schema_extra={"pattern": f"^{_TYPE}(,{_TYPE})*$"})] | None = None
    """Only these types, separated by commas."""
    limit: Annotated[int, Field(ge=1, le=limits.PAGE_ROWS)] = limits.PAGE_ROWS

    @field_validator("types")
    @classmethod
    def _known(cls, types: str | None) -> str | None:
        if types is not None and not set(types.split(",")) <= set(_TYPES):
            raise ValueError(f"допустимые типы: {', '.join(_TYPES)}")
        return types


def _when_relevant() -> Any:
    return Field(default=None, exclude_if=lambda value: value is None)


class ChangeIds(Output):
    contract_id: UUID | None
    """Null for an application that has no contract yet."""
    contract_number: str | None
    """Null then too, and for a contract that has been erased."""
    application_id: UUID | None = _when_relevant()
    document_id: UUID | None = _when_relevant()
    payout_id: UUID | None = _when_relevant()
    payment_id: str | None = _when_relevant()
    """The `id` of the payment among the contract's events."""


class PublicChange(Output):
    """The same as the body of a webhook."""

    id: str
    type: str = Field(description=f"One of {', '.join(f'`{name}`' for name in _TYPES)}. More may be added.")
    timestamp: str = Field(json_schema_extra={"format": "date-time"})
    data: ChangeIds


class ChangePage(Output):
    model_config = with_example(
        {
            "results": [
                {
                    "id": "msg_9f2c41d07be35a6688c1f0e4d2a7b953",
                    "type": "application.filed",
                    "timestamp": "2025-04-28T09:00:00.000000Z",
                    "data": {
                        "contract_id": "0b0e6f0c-52f5-4a0e-9c57-6f1f3f1d8a11",
                        "contract_number": "WP-1",
                        "application_id": "7c9d2e55-0a43-4b7e-8d0b-3f6a5c1e9b22",
                    },
                }
            ],
            "next_cursor": "1042-9f2c41d07be3",
            "has_more": False,
        }
    )

    results: list[PublicChange]
    next_cursor: str
    """Never null: store it once the results are handled, and ask with it next time."""
    has_more: bool
    """Whether to ask again at once."""


class Changes(KeyView):
    tag = "System: changes"

    @Operation(
        "list_changes",
        "Follow the change feed",
        query=ChangeQuery,
        answer=ChangePage,
        scope=Scope.CHANGES_READ,
    )
    def get(self, request: Request, query: ChangeQuery) -> ChangePage:
        """What has changed since the cursor, by ids alone. No change is ever skipped or moved.

        409 means that the cursor is from another history, such as before a restore from backup.
        """
        position = followed_position() if query.cursor == "now" else position_of(query.cursor)
        if position is None:
            raise ApiError(
                Trouble.REFUSED,
                "Такого места в ленте нет: возможно, кабинет восстановлен из резервной копии. "
                "Прочтите ленту с начала, пропуская известные id, и сверьте данные.",
            )
        types = query.types.split(",") if query.types else ()
        stretch = stretch_after(position, types=types, limit=query.limit)
        return ChangePage(
            results=[PublicChange.model_validate(change.payload()) for change in stretch.changes],
            next_cursor=cursor_at(stretch.end),
            has_more=stretch.has_more,
        )
