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
    # The figure rests here on a doubtful rule, and staff should look before they pay.
    for_review: bool = False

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
    # `next_premium_due` may have been paid ahead; this is the first later instalment that has not.
    next_unpaid_due: dt.date | None = None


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


class Payee(Answer):
    """`name` is empty where the contract names nobody; `position` is among the beneficiaries."""

    role: Literal["holder", "insured", "second_insured", "beneficiary", "heirs"]
    name: str = ""
    position: int | None = None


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
    # When only the investment income is not known yet: the amount without it.
    at_least: Decimal | None = None
    payees: tuple[Decimal, ...] = ()
    recipients: tuple[Payee, ...] = ()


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
    # The part of `deductions` that pays overdue premiums; the rest is loan debt.
    arrears_deducted: Decimal = ZERO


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
    # The next payment that will be held unless a proof of life comes first.
    proof_needed_by: dt.date | None = None


class Due(Answer):
    day: dt.date
    title: str
    clause: str
    # The year's calendar is not published yet, so the day may move.
    provisional: bool = False


class FilingRule(Answer):
    online: bool
    clause: str
    reason: str = ""


class Availability(Answer):
    """Whether a change or option can be asked for; `reason` is a sentence when it cannot."""

    offered: bool
    clause: str = ""
    reason: str = ""
    # For a change that waits for an anniversary: the nearest one still open, and the last day to ask.
    effective: dt.date | None = None
    apply_by: dt.date | None = None


class MarketNeeds(Answer):
    assets: frozenset[str] = frozenset()
    currencies: frozenset[str] = frozenset()


class RemainingCap(Answer):
    """Money, or days where `unit` says so. `until` is the last day of the cap's period, if it renews."""

    risk: Risk
    label: str
    limit: Decimal
    left: Decimal
    unit: Literal["money", "days"] = "money"
    until: dt.date | None = None
    clause: str


class ScheduledPayout(Explained):
    """Money that falls due without a claim. `key` never changes, and is unique within a contract."""

    key: str
    kind: Literal["coupon", "pension", "income", "settlement"]
    date: dt.date
    amount: Decimal | None
    amount_rub: Decimal | None = None
    pay_by: dt.date | None = None
    pay_by_clause: str = ""
    payee: Payee
    # Due, but not to be sent until a proof of life comes.
    held: bool = False


class AssetLevel(Answer):
    """`ratio` is the price over the starting price."""

    asset: str
    start_price: Decimal | None = None
    price: Decimal | None = None
    ratio: Decimal | None = None


class Observation(Answer):
    """`missed` is lost for good or not yet made up; `made_up` was missed, then paid on a later date."""

    date: dt.date
    state: Literal["paid", "missed", "made_up", "stopped", "upcoming", "unknown"]
    levels: tuple[AssetLevel, ...] = ()
    barrier: Decimal | None = None
    amount: Decimal | None = None


class StrategyChart(Answer):
    title: str
    clause: str
    observations: tuple[Observation, ...]
    # The latest prices on the day asked about.
    current: tuple[AssetLevel, ...] = ()
    # Missed coupons that the next successful observation would pay.
    remembered: int = 0
