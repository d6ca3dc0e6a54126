"""What earlier payouts have left of each limit."""

from collections.abc import Iterator
from contextlib import suppress
from datetime import date
from decimal import Decimal

from policies.rules.answers import RemainingCap
from policies.rules.events import Benefit
from policies.rules.exchange import from_roubles
from policies.rules.life.cover import cover
from policies.rules.policy import History, Policy
from policies.rules.schema.benefits import HospitalPay, RiskRule
from policies.rules.tally import NotKnown, total_of
from policies.rules.values import Risk
from portal.basics.money import ZERO


def remaining_caps(policy: Policy, on: date) -> tuple[RemainingCap, ...]:
    history = policy.history(on)
    caps: list[RemainingCap] = []
    for line in cover(policy, on):
        if line.amount:
            with suppress(NotKnown):
                caps += caps_of(history, line.risk, policy.programme.risks[line.risk], line.amount, on)
    return tuple(caps)


def paid_before(history: History, risk: Risk, *, in_year_of: date | None = None) -> list[Benefit]:
    """A payout belongs to the policy year of its event."""
    first, last = history.policy_year_of(in_year_of) if in_year_of else (date.min, date.max)
    return [
        one
        for one in history.all(Benefit)
        if one.risk is risk and first <= (one.event_date or one.date) <= last
    ]


def caps_of(
    history: History, risk: Risk, rule: RiskRule, insured: Decimal, day: date
) -> Iterator[RemainingCap]:
    if rule.injuries:
        yield _money_cap(history, risk, rule.clause, insured, day)
    elif rule.groups or rule.illnesses:
        yield _money_cap(history, risk, rule.clause, insured, None)
    elif rule.hospital:
        yield from _hospital_caps(history, risk, rule.hospital, insured, day)


def _hospital_caps(
    history: History, risk: Risk, pay: HospitalPay, insured: Decimal, day: date
) -> Iterator[RemainingCap]:
    if not pay.days_per_stay:
        daily = insured * pay.share / pay.period_days
        used = sum(
            round(one.amount / daily) if one.days is None and daily else one.days or 0
            for one in paid_before(history, risk, in_year_of=day)
        )
        yield RemainingCap(
            risk=risk,
            label="Оплачиваемые дни в полисном году",
            limit=Decimal(pay.most_days),
            left=Decimal(max(pay.most_days - used, 0)),
            unit="days",
            until=history.policy_year_of(day)[1],
            clause=pay.clause,
        )
    limit = pay.cap.get(history.record.currency)
    if limit is None and "RUB" in pay.cap:
        limit = from_roubles(history, pay.cap["RUB"], history.today)
    if limit is not None:
        yield _money_cap(history, risk, pay.clause, limit, None if pay.cap_for_term else day)


def _money_cap(
    history: History, risk: Risk, clause: str, limit: Decimal, in_year_of: date | None
) -> RemainingCap:
    used = total_of(one.amount for one in paid_before(history, risk, in_year_of=in_year_of))
    return RemainingCap(
        risk=risk,
        label="Предел выплат за полисный год" if in_year_of else "Предел выплат за весь срок",
        limit=limit,
        left=max(limit - used, ZERO),
        until=history.policy_year_of(in_year_of)[1] if in_year_of else None,
        clause=clause,
    )
