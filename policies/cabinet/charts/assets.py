"""Each asset of a strategy against its barrier, and what became of every coupon."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from policies.cabinet.charts import WIDTH
from policies.rules import engine
from policies.rules.answers import AssetLevel, Observation, StrategyChart
from policies.rules.engine import Policy
from policies.rules.income.strategy import Plan, plans
from policies.rules.schema.income import Variant
from portal.basics.money import format_percent

_ROW_HEIGHT, _LABEL_HEIGHT, _LONGEST_NAME = 44, 18, 18
_OUTCOMES = {
    "paid": "начислен",
    "missed": "не начислен",
    "made_up": "пропущен, но начислен позже",
    "remembered": "пропущен, сохранён в памяти",
    "stopped": "не начисляется",
    "upcoming": "впереди",
    "unknown": "пока неизвестно",
}


@dataclass(frozen=True)
class Bar:
    asset: str
    short_name: str
    # Of the starting price; empty where a price is missing.
    level: str
    priced_on: date | None
    # None where there is no barrier or no price.
    clears: bool | None
    y: int
    length: int


@dataclass(frozen=True)
class Result:
    observation: Observation
    # The observation's state, or `remembered`.
    outcome: str
    levels: Sequence[tuple[str, str]]

    @property
    def label(self) -> str:
        return _OUTCOMES[self.outcome]


@dataclass(frozen=True)
class AssetChart:
    title: str
    clause: str
    paid: str
    # What reaching the line brings, as a sentence.
    meaning: str
    next_date: date | None
    line_label: str
    line_x: int
    line_label_x: int
    height: int
    # Empty once no observation is ahead: today's prices then decide nothing.
    bars: Sequence[Bar]
    results: Sequence[Result]
    remembered: int

    @property
    def has_prices(self) -> bool:
        return any(bar.level for bar in self.bars)

    @property
    def tally(self) -> list[tuple[str, str, int]]:
        outcomes = [result.outcome for result in self.results]
        return [(key, label, outcomes.count(key)) for key, label in _OUTCOMES.items() if key in outcomes]


def asset_charts(policy: Policy, today: date) -> list[AssetChart]:
    return list(map(_chart, plans(policy.history(today)), engine.strategy_charts(policy, today)))


def _chart(plan: Plan, chart: StrategyChart) -> AssetChart:
    ahead = next((one for one in chart.observations if one.state == "upcoming"), None)
    barrier, levels = (ahead.barrier, chart.current) if ahead else (None, ())
    line = barrier or Decimal(1)
    longest = max([line, *(level.ratio for level in levels if level.ratio)]) * Decimal("1.15")
    line_x = round(WIDTH * line / longest)
    missed = [one.date for one in chart.observations if one.state == "missed"]
    remembered = missed[len(missed) - chart.remembered :]
    return AssetChart(
        title=chart.title,
        clause=chart.clause,
        paid=plan.rule.paid.label,
        meaning=_meaning(plan) if barrier else "",
        next_date=ahead.date if ahead else None,
        line_label=f"барьер {format_percent(barrier)}" if barrier else "начальная цена",
        line_x=line_x,
        line_label_x=min(max(line_x, 60), WIDTH - 60),
        height=_LABEL_HEIGHT + _ROW_HEIGHT * len(levels),
        bars=[_bar(plan, level, barrier, row, longest) for row, level in enumerate(levels)],
        results=[
            Result(
                one,
                "remembered" if one.date in remembered else one.state,
                [(level.asset, _level(level)) for level in one.levels],
            )
            for one in chart.observations
        ],
        remembered=chart.remembered,
    )


def _meaning(plan: Plan) -> str:
    holds = f"каждый актив будет {'не ниже' if plan.rule.barrier_included else 'выше'} барьера"
    if plan.variant is Variant.MEMORY_COUPON:
        return f"Купон начислят, если в этот день {holds}."
    if plan.variant is Variant.AUTOCALL_NOTE:
        return f"Купон от барьера не зависит. Премию сверх суммы по дожитию вернут полностью, если {holds}."
    return "Доход приносит только рост выше барьера."


def _level(level: AssetLevel) -> str:
    return "" if level.ratio is None else format_percent(round(level.ratio, 4))


def _bar(plan: Plan, level: AssetLevel, barrier: Decimal | None, row: int, longest: Decimal) -> Bar:
    clears = None
    if barrier and level.ratio is not None:
        clears = level.ratio >= barrier if plan.rule.barrier_included else level.ratio > barrier
    series, name = plan.history.policy.market.prices.get(level.asset), level.asset
    quoted = series.latest(plan.history.today) if series else None
    return Bar(
        asset=name,
        short_name=name if len(name) <= _LONGEST_NAME else f"{name[: _LONGEST_NAME - 1]}…",
        level=_level(level),
        priced_on=quoted[0] if quoted else None,
        clears=clears,
        y=_ROW_HEIGHT * row,
        length=round(WIDTH * (level.ratio or 0) / longest),
    )
