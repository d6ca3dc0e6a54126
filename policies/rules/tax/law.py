"""The tax rules, read from `law.yaml`."""

from collections.abc import Sequence
from datetime import date
from functools import cache
from pathlib import Path
from typing import TypeVar

from policies.rules.law import Statute
from policies.rules.policy import History
from policies.rules.schema.programme import Kind
from policies.rules.tally import NotKnown
from policies.rules.values import Day, Money, Ratio, Strict
from policies.rules.yaml_text import load_yaml
from portal.basics.spelling import format_date


class TaxRule(Statute):
    kinds: tuple[Kind, ...] = tuple(Kind)
    concluded_since: Day | None = None
    concluded_before: Day | None = None
    least_years: int = 0

    def fits(self, history: History) -> bool:
        return (
            history.programme.kind in self.kinds
            and (self.concluded_since or date.min)
            <= history.record.concluded
            < (self.concluded_before or date.max)
            and (history.term_years is None or history.term_years >= self.least_years)
        )


class Band(Strict):
    above: Money
    rate: Ratio


class Rates(TaxRule):
    resident: Ratio
    non_resident: Ratio
    higher: Band | None = None


class Survival(TaxRule):
    allowance_through: Day | None = None


class Clawback(TaxRule):
    rate: Ratio


class DeductionCap(TaxRule):
    cap: Money


class PossibleRelief(TaxRule):
    text: str


class TaxLaw(Strict):
    rates: tuple[Rates, ...]
    harm: tuple[TaxRule, ...]
    pension: tuple[TaxRule, ...]
    surrender: tuple[TaxRule, ...]
    survival: tuple[Survival, ...]
    clawback: tuple[Clawback, ...]
    deduction_caps: tuple[DeductionCap, ...]
    possible_reliefs: tuple[PossibleRelief, ...]


Row = TypeVar("Row", bound=TaxRule)


@cache
def tax_law() -> TaxLaw:
    return TaxLaw.model_validate(load_yaml(Path(__file__).with_suffix(".yaml").read_text(encoding="utf-8")))


def applicable(rows: Sequence[Row], history: History, day: date) -> Row | None:
    fitting = [row for row in rows if row.since <= day and row.fits(history)]
    return max(reversed(fitting), key=lambda row: row.since, default=None)


def required(rows: Sequence[Row], history: History, day: date) -> Row:
    if row := applicable(rows, history, day):
        return row
    raise NotKnown(f"нет налоговых правил на {format_date(day)}")
