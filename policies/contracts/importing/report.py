from dataclasses import asdict, dataclass, field
from typing import Any, Literal

Outcome = Literal["created", "updated", "unchanged"]

_PREVIEWED = 100


@dataclass(frozen=True, slots=True)
class Remark:
    """`row` is the spreadsheet's row, the line of JSON Lines or the place in a list; None is the whole file."""

    row: int | None
    field: str
    message: str

    def __str__(self) -> str:
        place = ", ".join(filter(None, [f"row {self.row}" if self.row else "", self.field]))
        return f"{place}: {self.message}" if place else self.message


@dataclass(frozen=True)
class Preview:
    number: str
    outcome: Outcome
    lines: list[str]


@dataclass
class ImportReport:
    created: int = 0
    updated: int = 0
    unchanged: int = 0
    errors: list[Remark] = field(default_factory=list)
    warnings: list[Remark] = field(default_factory=list)
    # The first few new contracts, and the first few changed ones.
    previews: list[Preview] = field(default_factory=list)

    def count(self, outcome: Outcome) -> bool:
        """Whether a preview of this one is wanted."""
        setattr(self, outcome, total := getattr(self, outcome) + 1)
        return bool(outcome != "unchanged" and total <= _PREVIEWED)

    def close(self) -> None:
        if self.errors:
            self.created = self.updated = self.unchanged = 0
            self.previews.clear()
            self.errors[:] = sorted(dict.fromkeys(self.errors), key=lambda error: error.row or 0)

    def as_data(self) -> dict[str, Any]:
        return {
            "created": self.created,
            "updated": self.updated,
            "unchanged": self.unchanged,
            "errors": list(map(asdict, self.errors)),
            "warnings": list(map(asdict, self.warnings)),
        }
