"""Holding a payout that the policy system may have paid already."""

from collections.abc import Sequence
from datetime import datetime

from policies.billing.models import Payout
from policies.billing.payouts.clock import PAID_ELSEWHERE
from policies.rules.events import Benefit, Event, Termination, Withdrawal
from policies.rules.tax.facts import PayoutKind
from policies.rules.values import Risk
from portal.accounts.roles import Role
from portal.audit.services import audit_record
from portal.basics.dates import moscow_date
from portal.basics.money import format_money
from portal.basics.spelling import format_short_date
from portal.deadlines.services import task_raise_once

_FOR_LEAVING = (PayoutKind.REFUND, PayoutKind.SURRENDER, PayoutKind.OTHER)
_REGULAR_RISKS = (Risk.PENSION, Risk.ANNUITY, Risk.SURVIVAL)
# Less than a month, so that one pension is not taken for the next.
_SAME_INSTALMENT_DAYS = 14
_SAME_CASE_DAYS = 90


def _may_be(event: Event, payout: Payout) -> bool:
    if isinstance(event, Withdrawal | Termination):
        return payout.kind in _FOR_LEAVING
    if not isinstance(event, Benefit) or payout.kind == PayoutKind.LOAN:
        return False
    apart = abs((event.date - (payout.scheduled_on or moscow_date(payout.created_at))).days)
    if payout.kind in (PayoutKind.PENSION, PayoutKind.COUPON):
        return event.risk in _REGULAR_RISKS and apart <= _SAME_INSTALMENT_DAYS
    # Amounts are not compared: the other system may report it net of tax, or for all payees together.
    return apart <= _SAME_CASE_DAYS


def task_prefix(payout: Payout) -> str:
    return f"imported-payout:{payout.pk}:"


def hold_if_reported(payout: Payout, events: Sequence[Event], now: datetime) -> None:
    """`events` are the policy system's. The legal deadline runs on meanwhile."""
    for event in (one for one in events if _may_be(one, payout)):
        amount = f" на {format_money(event.amount, payout.currency)}" if isinstance(event, Benefit) else ""
        advice = (
            "Выплата приостановлена. Решение внесите на странице договора: «Решить по приостановленной выплате»."
            if payout.is_unsent
            else "Поручение уже передано в банк: если это те же деньги, отзовите его."
        )
        is_news = task_raise_once(
            key=f"{task_prefix(payout)}{event.kind}:{event.date}",
            subject=payout,
            title=f"Выплата по договору № {payout.contract.number} могла пройти в учётной системе",
            details=f"Загружено: «{event.label}»{amount} от {format_short_date(event.date)}. {advice}",
            role=Role.FINANCE,
            now=now,
        )
        if is_news and payout.is_unsent:
            payout.hold = PAID_ELSEWHERE
            payout.save(update_fields=["hold"])
            audit_record("payout.held", subject=payout, actor=None, at=now, event=event.kind)
