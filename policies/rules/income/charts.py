"""Each asset against its barrier, date by date."""

from contextlib import suppress
from datetime import date
from decimal import Decimal

from policies.rules.answers import AssetLevel, MarketNeeds, Observation, StrategyChart
from policies.rules.events import AssetSwitch, CorporateAction
from policies.rules.income.accruals import earnings_of, result_dates, why_stopped
from policies.rules.income.coupons import barrier
from policies.rules.income.growth import choices
from policies.rules.income.prices import as_decimal, holding, price, starting_price
from policies.rules.income.strategy import Earning, Plan, plans
from policies.rules.market import Series
from policies.rules.policy import Policy
from policies.rules.record import Record
from policies.rules.schema.income import Variant
from policies.rules.schema.programme import Programme
from policies.rules.tally import NotKnown, total_of


def strategy_charts(policy: Policy, on: date) -> tuple[StrategyChart, ...]:
    return tuple(_chart(plan) for plan in plans(policy.history(on)))


def _chart(plan: Plan) -> StrategyChart:
    found = list(earnings_of(plan))
    observations = [
        _observation(plan, position, day, [one for one in found if one.day == day])
        for position, day in enumerate(result_dates(plan))
    ]
    missed: list[int] = []
    for position, observation in enumerate(observations if plan.variant is Variant.MEMORY_COUPON else ()):
        if observation.state == "missed":
            missed.append(position)
        while observation.state == "paid" and missed:
            earlier = missed.pop()
            observations[earlier] = observations[earlier].model_copy(update={"state": "made_up"})
    return StrategyChart(
        title=plan.variant.label,
        clause=plan.rule.clause,
        observations=tuple(observations),
        current=_levels(plan, plan.history.today, latest=True),
        remembered=len(missed) if observations[-1].state == "upcoming" else 0,
    )


def _observation(plan: Plan, position: int, day: date, found: list[Earning]) -> Observation:
    level = _barrier(plan, position)
    with suppress(NotKnown):
        if why_stopped(plan, day):
            return Observation(date=day, state="stopped", barrier=level)
    if not found:
        return Observation(date=day, state="upcoming", barrier=level)
    levels = _levels(plan, day)
    if any(one.amount is None for one in found):
        return Observation(date=day, state="unknown", barrier=level, levels=levels)
    amount = total_of(one.known() for one in found)
    return Observation(
        date=day, state="paid" if amount else "missed", barrier=level, levels=levels, amount=amount
    )


def _barrier(plan: Plan, position: int) -> Decimal | None:
    if plan.variant not in (Variant.MEMORY_COUPON, Variant.AUTOCALL_NOTE):
        return plan.strategy.floor
    try:
        return barrier(plan, position)
    except NotKnown:
        return None


def _levels(plan: Plan, day: date, *, latest: bool = False) -> tuple[AssetLevel, ...]:
    assets, since = plan.strategy.assets, plan.starts
    with suppress(NotKnown):
        if (switch := choices(plan).switch) and switch.date < day:
            assets, since = (switch.asset,), switch.date
    return tuple(_level(plan, asset, since, day, latest=latest) for asset in assets)


def _level(plan: Plan, asset: str, since: date, day: date, *, latest: bool) -> AssetLevel:
    history = plan.history
    try:
        first = starting_price(history, asset, since)
    except NotKnown:
        return AssetLevel(asset=asset)
    try:
        series = history.policy.market.prices.get(holding(history, asset, day)[0])
        quoted = Series.latest(series, day) if series and latest else None
        last = price(history, asset, quoted[0] if quoted else day)
    except NotKnown:
        return AssetLevel(asset=asset, start_price=as_decimal(first))
    return AssetLevel(
        asset=asset, start_price=as_decimal(first), price=as_decimal(last), ratio=as_decimal(last / first)
    )


def market_needs(record: Record, programme: Programme) -> MarketNeeds:
    history = Policy(record, programme).whole_history()
    actions = history.all(CorporateAction)
    strategies = [strategy for _, terms in history.versions for strategy in terms.income]
    assets = {asset for strategy in strategies for asset in strategy.assets}
    assets |= {one.asset for one in history.all(AssetSwitch)} | {
        one.becomes for one in actions if one.becomes
    }
    currencies = {
        *(terms.currency for _, terms in history.versions),
        *(strategy.fx for strategy in strategies),
        *(plan.currency for plan in plans(history)),
        *(code for one in actions for code in (one.old_currency, one.new_currency)),
    }
    return MarketNeeds(
        assets=frozenset(assets), currencies=frozenset(code for code in currencies if code and code != "RUB")
    )
