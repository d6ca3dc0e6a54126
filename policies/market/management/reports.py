"""What the import commands print."""

from collections.abc import Iterable
from typing import Any

from policies.market.reading.batch import Batch
from policies.market.services import Outcome


def listed(batches: Iterable[Batch]) -> list[tuple[Batch, str, str]]:
    """Each value with its series and day, spelt without an exponent."""
    return [(one, str(day), f"{value:f}") for one in batches for day, value in sorted(one.values.items())]


def counts(outcome: Outcome) -> dict[str, Any]:
    return {"added": outcome.added, "corrected": len(outcome.corrected), "unchanged": outcome.unchanged}


def summary(outcome: Outcome) -> str:
    corrections = [f"{series}, {day}: {old} -> {new}" for series, day, old, new in outcome.corrected]
    return "\n".join([*corrections, ", ".join(f"{count} {name}" for name, count in counts(outcome).items())])
