"""What a file says about one contract, before it is known to be a record."""

from dataclasses import dataclass
from typing import Any, Protocol

from policies.contracts.importing.report import ImportReport, Remark
from policies.contracts.importing.stored import Stored


class Draft(Protocol):
    @property
    def number(self) -> str: ...

    @property
    def has_events(self) -> bool: ...

    def data(self, stored: Stored | None, report: ImportReport) -> Any:
        """The whole record, to be validated; `NOTHING` if there is none, and the cause has been reported."""

    def remark(self, field: str, message: str) -> Remark:
        """Say where in the file the record's `field` came from."""


NOTHING = object()


@dataclass
class RecordDraft:
    row: int
    given: Any

    @property
    def number(self) -> str:
        return " ".join(str(self.given.get("number", "")).split()) if isinstance(self.given, dict) else ""

    @property
    def has_events(self) -> bool:
        return isinstance(self.given, dict) and "events" in self.given

    def data(self, stored: Stored | None, report: ImportReport) -> Any:
        return self.given

    def remark(self, field: str, message: str) -> Remark:
        return Remark(self.row, field, message)
