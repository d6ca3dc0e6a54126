"""What every part of a programme shares: a cited rule, and a length of time."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from policies.rules.values import Strict
from portal.basics.spelling import plural

Whole = Annotated[int, Field(ge=0, le=36_600)]
Text = Annotated[str, Field(min_length=1)]

_UNITS = {
    "days": ("календарный день", "календарных дня", "календарных дней"),
    "working_days": ("рабочий день", "рабочих дня", "рабочих дней"),
    "months": ("месяц", "месяца", "месяцев"),
    "years": ("год", "года", "лет"),
}


class Rule(Strict):
    clause: Text = Field(title="Основание")


class Length(Strict):
    """Exactly one of its keys."""

    days: Whole | None = None
    working_days: Whole | None = None
    months: Annotated[int, Field(ge=0, le=1200)] | None = None
    years: Annotated[int, Field(ge=0, le=100)] | None = None

    @model_validator(mode="after")
    def _one_unit(self) -> Self:
        if sum(getattr(self, unit) is not None for unit in _UNITS) != 1:
            raise ValueError("нужен ровно один из ключей days, working_days, months, years")
        return self

    def __str__(self) -> str:
        unit = next(unit for unit in _UNITS if getattr(self, unit) is not None)
        return plural(getattr(self, unit), *_UNITS[unit])
