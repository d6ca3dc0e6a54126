"""A contract's strategy with its programme's formula, and one result of it."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import TypeVar

from policies.rules.answers import Step
from policies.rules.events import IssuerDefault
from policies.rules.exchange import official_rate
from policies.rules.income.prices import price, spelt, starting_price
from policies.rules.life.premiums import contracted_premium
from policies.rules.life.sums import opening_survival_sum
from policies.rules.policy import History, remembered
from policies.rules.record import Strategy
from policies.rules.schema.income import Formula, IncomeRules, Paid, Variant
from policies.rules.schema.leaving import Base
from policies.rules.tally import CONTRACT, NotKnown, Tally, rounded
from policies.rules.values import Frequency
from portal.basics.dates import add_months
from portal.basics.money import ZERO

Value = TypeVar("Value")

GROWTH_VARIANTS = (
    Variant.GROWTH,
    Variant.BASKET,
    Variant.CAPPED,
    Variant.AVERAGE,
    Variant.PERIODIC,
    Variant.INSTALMENTS,
)


@dataclass(frozen=True)
class Earning:
    """`amount` is None where `unknown` says why. No step counts: whoever pays it adds the amount."""

    day: date
    amount: Decimal | None
    paid: Paid
    clause: str
    steps: tuple[Step, ...] = ()
    unknown: str | None = None

    def known(self) -> Decimal:
        if self.amount is None:
            raise NotKnown(self.unknown)
        return self.amount


@dataclass(frozen=True)
class Plan:
    history: History
    strategy: Strategy
    variant: Variant
    rule: Formula
    dates: tuple[date, ...]

    @property
    def starts(self) -> date:
        return self.history.record.starts

    @property
    def assets(self) -> tuple[str, ...]:
        return self.need(self.strategy.assets or None, "базового актива")

    @property
    def period_end(self) -> date:
        return self.moved_back(self.dates[-1])

    @property
    def currency(self) -> str | None:
        """The investment currency whose growth multiplies the income."""
        counts = self.rule.currency_growth and self.history.record.currency == "RUB"
        return (self.strategy.fx or self.rule.fx) if counts else None

    def moved_back(self, day: date) -> date:
        return self.history.calendar.roll_back(day) if self.rule.end_rolls_back else day

    def need(self, value: Value | None, what: str) -> Value:
        if value is None:
            raise NotKnown(f"в сведениях о договоре нет {what}")
        return value

    def tally(self) -> Tally:
        return Tally(self.history.record.currency)

    def base(self, tally: Tally) -> Fraction:
        is_premium = self.rule.base is Base.PREMIUM
        amount = contracted_premium(self.history) if is_premium else opening_survival_sum(self.history)
        tally.note(f"База расчёта: {self.rule.base.label}", self.rule.clause, amount=amount)
        return Fraction(amount)

    def ratio(self, tally: Tally, asset: str, since: date, day: date) -> Fraction:
        first, last = starting_price(self.history, asset, since), price(self.history, asset, day)
        tally.note(f"Цена актива {asset}", self.rule.clause, text=f"{spelt(first)} → {spelt(last)}")
        return last / first

    def currency_growth(self, tally: Tally, since: date, day: date) -> Fraction:
        if self.currency is None:
            return Fraction(1)
        first, last = (Fraction(official_rate(self.history, self.currency, one)) for one in (since, day))
        tally.note(f"Курс {self.currency}", self.rule.clause, text=f"{spelt(first)} → {spelt(last)}")
        return last / first

    def has_defaulted(self, day: date) -> bool:
        return self.history.latest(IssuerDefault, day) is not None

    def earning(self, day: date, amount: Fraction, tally: Tally, paid: Paid | None = None) -> Earning:
        exact = max(amount, Fraction(0))
        return Earning(day, rounded(exact), paid or self.rule.paid, self.rule.clause, tuple(tally.steps))

    def nothing(self, day: date, why: str, clause: str) -> Earning:
        return Earning(day, ZERO, self.rule.paid, self.rule.clause, (Step(label=why, clause=clause),))

    def not_known(self, day: date, reason: str) -> Earning:
        return Earning(day, None, self.rule.paid, self.rule.clause, unknown=reason)


@remembered
def plans(history: History) -> tuple[Plan, ...]:
    rules = history.programme.income
    found = [_plan(history, rules, strategy) for strategy in history.record.income] if rules else []
    return tuple(plan for plan in found if plan.dates)


def _plan(history: History, rules: IncomeRules, strategy: Strategy) -> Plan:
    variant = Variant(strategy.formula or rules.default)
    rule = rules.formulas.get(variant)
    dates = _dates(history, strategy, strategy.frequency or (rule.observed if rule else None))
    if variant is Variant.GROWTH:
        variant = _kind_of_growth(history, strategy, dates)
        rule = rules.formulas.get(variant, rule)
    # The contract prevails over its rule book, so a formula that the book lacks is still followed.
    fallback = Formula(clause=CONTRACT, paid=next(iter(rules.formulas.values())).paid)
    return Plan(history, strategy, variant, rule or fallback, dates)


def _kind_of_growth(history: History, strategy: Strategy, dates: tuple[date, ...]) -> Variant:
    if strategy.average:
        return Variant.AVERAGE
    if strategy.floor is not None or strategy.cap is not None:
        return Variant.CAPPED
    if strategy.weights:
        return Variant.BASKET
    if len(dates) > 1:
        return Variant.PERIODIC
    return Variant.INSTALMENTS if history.record.premium.frequency.months else Variant.GROWTH


def _dates(history: History, strategy: Strategy, frequency: Frequency | None) -> tuple[date, ...]:
    starts, ends = history.record.starts, history.record.ends
    if strategy.dates or ends is None:
        return tuple(sorted(set(strategy.dates)))
    dates: list[date] = []
    while (
        frequency
        and frequency.months
        and (day := add_months(starts, frequency.months * (len(dates) + 1))) < ends
    ):
        dates.append(day)
    return (*dates, ends)
