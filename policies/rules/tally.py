"""Building a figure out of steps, so that the steps cannot disagree with it."""

from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from fractions import Fraction

from policies.rules.answers import Step
from portal.basics.money import ZERO, from_minor_units

CONTRACT = "договор"
_IMPLAUSIBLE = 10**16


class NotKnown(Exception):
    """Data is missing. The message can follow «Пока неизвестно:». It never leaves the engine."""


def rounded(amount: Fraction | Decimal) -> Decimal:
    """Half-up to the kopeck, from an exact value."""
    if not -_IMPLAUSIBLE < amount < _IMPLAUSIBLE:
        raise NotKnown("исходные данные дают неправдоподобную сумму и проверяются")
    return from_minor_units((Fraction(amount) * 200 + 1) // 2)


def total_of(amounts: Iterable[Decimal]) -> Decimal:
    return sum(amounts, ZERO)


class Tally:
    def __init__(self, currency: str) -> None:
        self.currency = currency
        self.steps: list[Step] = []
        self.total = ZERO

    def add(self, label: str, clause: str, amount: Decimal) -> None:
        self.steps.append(
            Step(label=label, clause=clause, amount=amount, currency=self.currency, counts=True)
        )
        self.total += amount

    def deduct(self, label: str, clause: str, amount: Decimal, *, spared: Decimal = ZERO) -> Decimal:
        """Take off as much as there is above `spared`, and return what was taken."""
        taken = min(amount, max(self.total - spared, ZERO))
        if taken < amount:
            self.note(label, clause, amount=amount)
            label = "Из этой суммы удерживается не больше, чем причитается к выплате"
        if taken:
            self.add(label, clause, -taken)
        return taken

    def raise_to(self, label: str, clause: str, least: Decimal) -> None:
        if least > self.total:
            self.add(label, clause, least - self.total)

    def lower_to(self, label: str, clause: str, most: Decimal) -> None:
        if most < self.total:
            self.add(label, clause, most - self.total)

    def note(
        self,
        label: str,
        clause: str,
        *,
        amount: Decimal | None = None,
        day: date | None = None,
        text: str = "",
    ) -> None:
        self.steps.append(
            Step(label=label, clause=clause, amount=amount, currency=self.currency, day=day, text=text)
        )

    def flag(self, doubt: str, clause: str, *, amount: Decimal | None = None) -> None:
        """Leave a doubtful point to staff. The figure stays as it is."""
        label = f"Проверит сотрудник: {doubt}"
        self.steps.append(
            Step(label=label, clause=clause, amount=amount, currency=self.currency, for_review=True)
        )

    def explain(self, steps: Iterable[Step]) -> None:
        """Show another figure's steps without counting them."""
        self.steps += [step.model_copy(update={"counts": False}) if step.counts else step for step in steps]

    def include(self, other: "Tally") -> None:
        self.steps += other.steps
        self.total += other.total

    def notes(self) -> tuple[Step, ...]:
        """The steps of a figure that turned out not to be known: nothing adds up to it."""
        shown = Tally(self.currency)
        shown.explain(self.steps)
        return tuple(shown.steps)
