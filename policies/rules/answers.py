"""The engine's answers. Each carries the steps that lead to it.

An amount that depends on missing data is None, and `unknown` says why, in Russian, as a phrase that can
follow «Пока неизвестно:». Amounts are in the contract's currency unless the name ends in `_rub`.
"""

import datetime as dt
from decimal import Decimal
from typing import Literal

from pydantic import BaseModel, ConfigDict

from policies.rules.values import Labelled, Risk, State
from portal.basics.money import ZERO, format_money
from portal.basics.spelling import format_date


class Answer(BaseModel):
    model_config = ConfigDict(frozen=True)


class Step(Answer):
    """One line of an explanation. The signed amounts of the steps with `counts` add up to the figure."""

    label: str
    # As a person reads it: «п. 11.2», «п. 9 приложения о займе», «договор», «ст. 193 ГК РФ».
    clause: str
    amount: Decimal | None = None
    currency: str = "RUB"
    day: dt.date | None = None
    text: str = ""
    counts: bool = False

    @property
    def value(self) -> str:
        if self.amount is not None:
            return format_money(self.amount, self.currency)
        return format_date(self.day) if self.day else self.text


class Explained(Answer):
    steps: tuple[Step, ...] = ()
    unknown: str | None = None


class Status(Explained):
    state: State
    # The first day of this state.
    since: dt.date
    policy_year: int | None = None
    cooling_off_ends: dt.date | None = None
    next_premium_due: dt.date | None = None
    premium: Decimal | None = None
    arrears: Decimal | None = ZERO
    grace_ends: dt.date | None = None
    ended: dt.date | None = None
    # The day on which a surrender already asked for will end the contract.
    ending_on: dt.date | None = None
    # The last day that the insurer's arrears notice allows.
    notice_ends: dt.date | None = None
    # What follows if the next or overdue premium stays unpaid: a whole sentence, and its clause.
    if_unpaid: Step | None = None


class Instalment(Answer):
    due: dt.date
    amount: Decimal
    paid: Decimal
    # `not_owed`: waived, on holiday, or after conversion or the contract's end.
    state: Literal["paid", "upcoming", "overdue", "not_owed", "unknown"]


class CoverLine(Answer):
    """`amount` is None for a risk with no sum of its own; `note` then says what it gives."""

    risk: Risk
    amount: Decimal | None
    clause: str
    note: str = ""


class SurrenderRow(Answer):
    since: dt.date
    until: dt.date | None
    amount: Decimal


class ExitKind(Labelled):
    COOLING_OFF = "cooling_off", "Отказ от договора в период охлаждения"
    SURRENDER = "surrender", "Досрочное расторжение договора"
    REFUSED = "refused", "Договор нельзя прекратить по заявлению"


class ExitQuote(Explained):
    kind: ExitKind
    ends: dt.date | None = None
    amount: Decimal | None = None
    amount_rub: Decimal | None = None
    pay_by: dt.date | None = None
    pay_by_clause: str = ""
    # Why it is refused, with the clause.
    refusal: Step | None = None
    # What leaving gives up: cover, premiums not returned, future income.
    losses: tuple[Step, ...] = ()


class BetterExit(Answer):
    """Leaving on `day` gives `amount`: `gain` more than today, after the premiums due in between."""

    day: dt.date
    amount: Decimal
    gain: Decimal
    premiums_until: Decimal
    # Whether an application filed today may name that day.
    can_request_now: bool
    clause: str


class Accrual(Explained):
    date: dt.date
    amount: Decimal | None


class Income(Explained):
    accruals: tuple[Accrual, ...] = ()
    total: Decimal | None = ZERO
    # Declared by the insurer, apart from the accruals.
    bonus: Decimal = ZERO
    next_date: dt.date | None = None


class LoanPosition(Explained):
    debt: Decimal = ZERO
    available: Decimal | None = ZERO
    repay_by: dt.date | None = None


class Payee(Answer):
    """`name` is empty where the contract names nobody; `position` is among the beneficiaries."""

    role: Literal["holder", "insured", "second_insured", "beneficiary", "heirs"]
    name: str = ""
    position: int | None = None


class ClaimQuote(Explained):
    benefits: dict[Risk, Decimal]
    deductions: Decimal = ZERO
    total: Decimal | None = ZERO
    total_rub: Decimal | None = None
    payees: tuple[Decimal, ...] = ()
    # Who gets each of `payees`.
    recipients: tuple[Payee, ...] = ()
    deferred: Decimal | None = ZERO
    deferred_pay_by: dt.date | None = None
    notify_by: dt.date | None = None
    decide_by: dt.date | None = None
    pay_by: dt.date | None = None
    decide_by_clause: str = ""
    pay_by_clause: str = ""
    waiver_from: dt.date | None = None


class PensionPayment(Answer):
    date: dt.date
    amount: Decimal
    payee: Literal["insured", "second_insured", "beneficiary"]
    held: bool = False


class PensionPayments(Explained):
    payments: tuple[PensionPayment, ...] = ()
    count: int = 0
    total: Decimal = ZERO
    held: Decimal = ZERO
