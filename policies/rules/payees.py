"""Who gets a payout, and in what shares."""

from collections.abc import Collection, Sequence
from datetime import date
from decimal import Decimal

from policies.rules.answers import Payee
from policies.rules.policy import History
from portal.basics.money import split_money

Shares = Sequence[tuple[Payee, Decimal]]
_WHOLE = Decimal(1)


def holder_payee(history: History) -> Payee:
    return Payee(role="holder", name=(history.record.holder and history.record.holder.name) or "")


def insured_payee(history: History) -> Payee:
    return Payee(role="insured", name=history.insured.name or "")


def second_insured_payee(history: History) -> Payee:
    second = history.record.second_insured
    return Payee(role="second_insured", name=(second and second.name) or "")


def alone(payee: Payee) -> Shares:
    return [(payee, _WHOLE)]


def beneficiaries(
    history: History, day: date, *, barred: Collection[int] = (), living: bool = False
) -> Shares:
    """Those named on `day`; with none, the heirs, or for a `living` benefit the insured."""
    named = [
        (Payee(role="beneficiary", name=one.name or "", position=position), one.share or _WHOLE)
        for position, one in enumerate(history.terms_on(day).beneficiaries)
        if position not in barred and not (living and one.death_only)
    ]
    return named or alone(insured_payee(history) if living else Payee(role="heirs"))


def divided(total: Decimal, shares: Shares) -> tuple[Decimal, ...]:
    return tuple(split_money(total, [share for _, share in shares]))
