"""The sections of a contract's page. An amount that is not known is null, and `unknown` or `note` says why."""

import datetime as dt
from typing import Literal

from policies.api.frame.shapes import Amount
from policies.api.holder.links import MyLink
from policies.api.holder.shapes import MyStep, MyTax, MyTerm, Reason, Shown


class MyProtection(Shown):
    headline: str
    note: str
    clause: str


class MyFigure(Shown):
    label: str
    amount: Amount | None
    other_currency: str | None
    """Null where the amount is in the contract's."""
    note: str


class MyToDo(Shown):
    urgency: Literal["act_now", "wait_for_us", "later"]
    text: str
    day: dt.date | None
    note: str
    button: Reason
    link: MyLink | None


class MyStatus(Shown):
    since: dt.date
    unknown: Reason
    policy_year: int | None
    cooling_off_ends: dt.date | None
    ended: dt.date | None
    ending_on: dt.date | None
    """The day on which a surrender already asked for will end it."""
    steps: list[MyStep]


class MyBeneficiary(Shown):
    name: str | None
    share: Amount | None
    """A fraction of 1."""


class MyTerms(Shown):
    """As amended by today."""

    holder: str | None
    insured: str | None
    second_insured: str | None
    beneficiaries: list[MyBeneficiary] | None
    """Empty where the heirs are paid. Null where the contract is loaded only in part, and names none."""
    starts: dt.date
    ends: dt.date | None
    """Null for a whole life."""


class MyCoverLine(Shown):
    risk: MyTerm
    amount: Amount | None
    """Null for a risk with no sum of its own; `note` then says what it gives."""
    note: str
    clause: str


class MyCap(Shown):
    risk: MyTerm
    label: str
    limit: Amount
    left: Amount
    unit: Literal["money", "days"]
    until: dt.date | None
    clause: str


class MyInstalment(Shown):
    due: dt.date
    amount: Amount
    paid: Amount | None
    state: Literal["paid", "upcoming", "overdue", "not_owed", "unknown"]


class MyPremiums(Shown):
    amount: Amount
    frequency: MyTerm
    paid: Amount | None
    """In all, as far as `known_to`."""
    known_to: dt.date | None
    arrears: Amount | None
    unknown: Reason
    grace_ends: dt.date | None
    next_unpaid_due: dt.date | None
    instalments: list[MyInstalment]


class MyBetterExit(Shown):
    """Leaving on `day` gives `gain` more than today, after the premiums due in between."""

    day: dt.date
    amount: Amount
    gain: Amount
    premiums_until: Amount
    can_request_now: bool
    clause: str


class MyFilingRule(Shown):
    online: bool
    reason: Reason
    clause: str


class MyExit(Shown):
    """Leaving today, before tax."""

    kind: MyTerm
    """`cooling_off`, `surrender` or `refused`."""
    amount: Amount | None
    amount_rub: Amount | None
    unknown: Reason
    at_least: Amount | None
    """When only the investment income is not known: the amount without it."""
    ends: dt.date | None
    pay_by: dt.date | None
    pay_by_clause: str
    steps: list[MyStep]
    losses: list[MyStep]
    refusal: MyStep | None
    tax: MyTax | None
    filing: MyFilingRule
    better: MyBetterExit | None


class MyValuePeriod(Shown):
    """By the contract's table: without income, and before debts."""

    since: dt.date
    until: dt.date | None
    value: Amount
    premiums: Amount
    """By the period's end. By the schedule, where they are ahead or payments are not loaded."""
    is_current: bool


class MyAccrual(Shown):
    date: dt.date
    amount: Amount | None
    unknown: Reason
    steps: list[MyStep]


class MyAssetLevel(Shown):
    asset: str
    start_price: Amount | None
    price: Amount | None
    ratio: Amount | None


class MyObservation(Shown):
    date: dt.date
    state: Literal["paid", "missed", "made_up", "stopped", "upcoming", "unknown"]
    levels: list[MyAssetLevel]
    barrier: Amount | None
    amount: Amount | None


class MyStrategy(Shown):
    title: str
    clause: str
    current: list[MyAssetLevel]
    observations: list[MyObservation]
    remembered: int
    """Missed coupons that the next successful observation would pay."""


class MyIncome(Shown):
    total: Amount | None
    unknown: Reason
    bonus: Amount
    """Declared by the insurer, apart from the accruals."""
    next_date: dt.date | None
    accruals: list[MyAccrual]
    strategies: list[MyStrategy]


class MyLoan(Shown):
    debt: Amount
    repay_by: dt.date | None
    steps: list[MyStep]


class MyPensionPayment(Shown):
    date: dt.date
    amount: Amount
    payee: Literal["insured", "second_insured", "beneficiary"]
    held: bool


class MyPension(Shown):
    past: list[MyPensionPayment]
    ahead: list[MyPensionPayment]
    unknown: Reason
    held: Amount
    """Due, but waiting for a proof of life."""
    proof_needed_by: dt.date | None
    proof_accepted_from: dt.date | None
    proof_clause: str
    savings: Amount


class MyEntitlement(Shown):
    """Money that the rules give, and that no payout accounts for yet."""

    title: str
    amount: Amount | None
    unknown: Reason
    pay_by: dt.date | None
    needs_claim: bool
    steps: list[MyStep]


class MyWarning(Shown):
    text: str
    clause: str


class MyHistoryLine(Shown):
    date: dt.date
    label: str
    details: str
