"""Some books want a changed premium paid before the anniversary from which it applies."""

from dataclasses import replace
from datetime import datetime

from policies.changes.effects import Effect
from policies.changes.models import Addendum
from policies.contracts.index import Watch
from policies.contracts.selectors import Holding
from policies.rules import engine
from policies.rules.answers import Status
from policies.rules.engine import Policy
from policies.rules.events import Amendment
from policies.rules.life.arrears import payments_known_to
from portal.accounts.roles import Role
from portal.basics.dates import DAY, moscow_date
from portal.basics.money import format_money
from portal.basics.spelling import format_date
from portal.deadlines.services import Duty, task_raise_once, task_settle

_ROW = "changed_premium"


def with_prepayment(policy: Policy, effect: Effect) -> Effect:
    changes_premium = any(isinstance(one, Amendment) and "premium" in one.changes for one in effect.events)
    due = engine.deadline(policy, _ROW, effect.effective) if changes_premium and effect.effective else None
    if due is None:
        return effect
    line = ("Новый взнос нужно уплатить по", f"{format_date(due.day)} ({due.clause})")
    return replace(effect, lines=[*effect.lines, line], pay_by=due.day)


def watch_prepayment(holding: Holding, status: Status, now: datetime) -> Watch:
    """Staff decide on an unpaid one: the money may be on its way, and the parties may agree otherwise."""
    row, today = holding.policy.programme.deadlines.get(_ROW), moscow_date(now)
    if row is None or not any(one.kind == "amendment" and one.is_own for one in holding.events):
        return Watch()
    signed = holding.contract.addenda.filter(state=Addendum.State.CONCLUDED).exclude(pay_by=None)
    addendum = signed.order_by("pk").last()
    if addendum is None or addendum.pay_by is None or status.state.is_over or status.ending_on:
        return Watch()
    pay_by = addendum.pay_by
    first = next((one for one in engine.agreed_instalments(holding.policy, today) if one.due > pay_by), None)
    if first is None or first.state in ("paid", "not_owed"):
        task_settle(key=unpaid_task_key(addendum), now=now)
        return Watch()
    owed = format_money(first.amount - first.paid, holding.record.currency)
    if today <= pay_by:
        duty = Duty(_ROW, f"{row.title}: {owed}", pay_by, row.clause, person=holding.contract.holder)
        return Watch([duty], [pay_by + DAY])
    if payments_known_to(holding.policy.history(today)) >= pay_by:
        task_raise_once(
            key=unpaid_task_key(addendum),
            subject=holding.contract,
            title=f"Новый взнос не уплачен в срок: договор № {holding.contract.number}",
            details=(
                f"{addendum}: по {format_date(pay_by)} не поступило {owed} ({row.clause}). "
                "Пересмотрите решение по подписанному документу, чтобы вернуть прежние условия, "
                "или закройте задачу, если согласны ждать."
            ),
            role=Role.CONTRACTS,
            now=now,
        )
    return Watch()


def unpaid_task_key(addendum: Addendum) -> str:
    return f"changed-premium:{addendum.pk}"
