"""One declaration per operation, from which both its handling and its schema follow."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar

from pydantic import BaseModel

from policies.api.frame import limits
from policies.api.models import Scope

Handler = TypeVar("Handler", bound=Callable[..., Any])
# Every download can be had as this, which is the only binary type that some generators of clients know.
BYTES = "application/octet-stream"


@dataclass(frozen=True)
class Operation:
    """Decorates a method of an `ApiView`, whose docstring becomes the description.

    The method gets the request, the path's parameters, and `body=` and `query=` where declared. It returns
    an `answer`, a response where `file` is set, and otherwise None, which is 204.
    """

    # Public and stable, and begins with a verb: generated clients name their functions after it.
    id: str
    summary: str
    body: type[BaseModel] | None = None
    query: type[BaseModel] | None = None
    answer: type[BaseModel] | None = None
    status: int = 200
    # The media types of an answer that is a download.
    file: tuple[str, ...] = ()
    # The JSON Schema of a multipart body, which the method reads from `request.POST` and `request.FILES`.
    upload: dict[str, Any] | None = None
    scope: Scope | None = None
    # False for a write that calls a gateway, counts attempts, or manages its own transactions.
    atomic: bool = True
    # The answer holds a secret, so a repeat under the same Idempotency-Key is not shown it.
    secret: bool = False
    # False for a POST that only computes.
    writes: bool = True
    body_bytes: int = limits.BODY_BYTES

    def __call__(self, handler: Handler) -> Handler:
        handler.operation = self  # type: ignore[attr-defined]
        return handler

    @property
    def most_bytes(self) -> int:
        return limits.UPLOAD_BYTES if self.upload else self.body_bytes

    def is_write(self, method: str) -> bool:
        return self.writes and method.upper() not in {"GET", "HEAD"}
