from dataclasses import dataclass, field


@dataclass(frozen=True)
class Remark:
    """`row` is the record's place in a list, or its line in JSON Lines; None is about the whole file."""

    row: int | None
    field: str
    message: str

    def __str__(self) -> str:
        place = ", ".join(filter(None, [f"row {self.row}" if self.row else "", self.field]))
        return f"{place}: {self.message}" if place else self.message


@dataclass
class ImportReport:
    created: int = 0
    updated: int = 0
    unchanged: int = 0
    errors: list[Remark] = field(default_factory=list)
    warnings: list[Remark] = field(default_factory=list)
