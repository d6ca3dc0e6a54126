"""The event that a claim or a notice is about."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from typing import Any

from policies.rules.values import Cause, Outcome


@dataclass(frozen=True)
class Reported:
    outcome: Outcome
    day: date
    cause: Cause

    @classmethod
    def among(cls, answers: Mapping[str, Any]) -> "Reported":
        outcome = Outcome(answers["outcome"])
        usual = Cause.ACCIDENT if outcome is Outcome.INJURY else Cause.ILLNESS
        return cls(outcome, date.fromisoformat(answers["event_date"]), Cause(answers.get("cause") or usual))

    @property
    def key(self) -> str:
        """The same for every claim about this event. Claimants may disagree on the day of a death."""
        return self.outcome.value if self.is_death else f"{self.outcome.value}:{self.day}"

    @property
    def is_death(self) -> bool:
        return self.outcome is Outcome.DEATH


def is_reported(answers: Mapping[str, Any]) -> bool:
    return bool(answers.get("outcome") and answers.get("event_date"))
