"""Money that the rules give on a contract's end or on survival, and that no payout accounts for yet."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal

from policies.applications.models import Application, Stage
from policies.billing.models import Payout
from policies.rules import engine
from policies.rules.answers import ExitKind, Step
from policies.rules.engine import Policy
from policies.rules.events import Ground, Termination, Withdrawal
from policies.rules.life.ending import Cause, ending
from policies.rules.questions import ClaimFacts, ExitRequest
from policies.rules.tax.facts import PayoutKind
from policies.rules.values import Outcome, State
from portal.basics.spelling import format_date

_TO_WHOM = {"insured": " застрахованному", "heirs": " наследникам"}


@dataclass(frozen=True)
class Entitlement:
    """`amount` is before tax, and None where `unknown` says why."""

    title: str
    amount: Decimal | None
    unknown: str | None
    steps: Sequence[Step]
    pay_by: date | None = None
    # Nothing is paid until the payee asks for it.
    needs_claim: bool = False
    # The holder's own money coming back, which bears no tax.
    is_refund: bool = False


def entitlements(
    policy: Policy, today: date, applications: Sequence[Application], payouts: Sequence[Payout]
) -> list[Entitlement]:
    found = [*_on_survival(policy, today)]
    if not any(_settles(payout) for payout in payouts):
        for one in engine.final_settlement(policy, today):
            title = f"Положено{_TO_WHOM.get(one.payee.role, '')} при прекращении договора"
            is_refund = engine.status(policy, today).state is State.NEVER_IN_FORCE
            found.append(
                Entitlement(title, one.amount, one.unknown, one.steps, one.pay_by, is_refund=is_refund)
            )
    if not any(one.kind == "exit" and one.state in (Stage.APPROVED, Stage.COMPLETED) for one in applications):
        found += _on_leaving(policy, today)
    return [one for one in found if one.amount != 0]


def _settles(payout: Payout) -> bool:
    """Where the contract failed before it was loaded, the refund comes of an application."""
    return payout.schedule_item.startswith("settlement") or payout.kind == PayoutKind.REFUND


def closing_note(policy: Policy, today: date) -> str:
    """What to tell the holder of an ended contract that has no entitlement and no payout of theirs."""
    history = policy.history(today)
    terminated = history.first(Termination)
    if history.death:
        return "Выплату в связи со смертью застрахованного получатель оформляет своим заявлением."
    if terminated and terminated.ground is Ground.VOID:
        return "Расчёты по недействительному договору ведутся отдельно. Позвоните нам."
    return "По нашим сведениям, мы ничего не должны вам в связи с окончанием договора."


def _on_survival(policy: Policy, today: date) -> Iterator[Entitlement]:
    for payment in engine.survival_payments(policy, today):
        if payment.date < today:
            quote = engine.claim_quote(
                policy, today, ClaimFacts(outcome=Outcome.SURVIVAL, event_date=payment.date)
            )
            title = f"Выплата по дожитию за {format_date(payment.date)}"
            yield Entitlement(title, quote.total, quote.unknown, quote.steps, needs_claim=True)


def _on_leaving(policy: Policy, today: date) -> Iterator[Entitlement]:
    history = policy.history(today)
    end = ending(history)
    if end is None or end.cause not in (Cause.COOLING_OFF, Cause.SURRENDER):
        return
    others = tuple(event for event in policy.record.events if not isinstance(event, Withdrawal))
    before = replace(policy, record=policy.record.model_copy(update={"events": others}))
    for one in history.all(Withdrawal):
        request = ExitRequest(channel=one.channel, sent=one.sent, requested=one.requested)
        quote = engine.exit_quote(before, one.date, request, known_to=today)
        if quote.kind is not ExitKind.REFUSED:
            title = f"Положено по заявлению от {format_date(one.date)}"
            is_refund = quote.kind is ExitKind.COOLING_OFF
            yield Entitlement(
                title, quote.amount, quote.unknown, quote.steps, quote.pay_by, is_refund=is_refund
            )
            return
