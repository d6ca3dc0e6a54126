"""Coupons, pensions and final settlements: the register follows what the engine says is owed.

What fell due before a contract was loaded is the policy system's to pay, and never appears here.
"""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date, datetime
from typing import Any

from policies.billing.bank_details import BankDetails
from policies.billing.models import Payout
from policies.billing.models.payouts import UNNAMED_PAYEE
from policies.billing.payouts import notices
from policies.billing.payouts.clock import PAID_ELSEWHERE, PROOF_OF_LIFE
from policies.billing.payouts.elsewhere import hold_if_reported
from policies.billing.payouts.register import payout_cancel, unsent_save
from policies.contracts.index import Watch
from policies.contracts.selectors import Holding
from policies.rules import engine
from policies.rules.answers import Payee, ScheduledPayout, Status
from policies.rules.tally import total_of
from policies.rules.tax.facts import PayoutKind
from policies.rules.values import State
from portal.accounts.models import Person
from portal.accounts.roles import Role
from portal.audit.services import audit_record
from portal.basics.dates import DAY, moscow_date
from portal.basics.money import format_money
from portal.basics.spelling import format_short_date, name_key
from portal.core.prepared import Prepared
from portal.core.subjects import about
from portal.deadlines.services import task_raise, task_raise_once, task_settle

_UNKNOWN = "сумма пока неизвестна"
_INSURED_REPORTED_DEAD = "поступило сообщение о смерти застрахованного"
_scheduled_on = Prepared(
    lambda pk: (
        Payout.objects.filter(contract=pk).exclude(schedule_item="").select_related("person").order_by("pk")
    )
)


def watch_payouts(holding: Holding, status: Status, now: datetime) -> Watch:
    today = moscow_date(now)
    owed = _owed(holding, today)
    rows: dict[str, list[Payout]] = defaultdict(list)
    for row in _scheduled_on(holding.contract.pk):
        row.contract = holding.contract
        rows[row.schedule_item].append(row)
    doubt = _pension_doubt(holding, today, now) or (status.unknown if status.state is State.UNKNOWN else None)
    for item in dict.fromkeys([*owed, *rows]):
        if item in owed:
            _follow(holding, status, item, owed[item], rows[item], now)
        else:
            _withdraw(holding, rows[item], doubt, now)
    # A rate or a price that is missing today may be there tomorrow.
    waits = any(row.is_unsent and row.amount_rub is None for some in rows.values() for row in some)
    return Watch(call_on=[today + DAY] if waits else [])


def schedule_follow(holding: Holding, now: datetime) -> None:
    """Before money goes: the facts may have changed without an event, by a report of death for one."""
    watch_payouts(holding, engine.status(holding.policy, moscow_date(now)), now)


def _owed(holding: Holding, today: date) -> dict[str, ScheduledPayout]:
    loaded_on = moscow_date(holding.contract.created_at)
    owed = {one.key: one for one in engine.scheduled_payouts(holding.policy, today, since=loaded_on)}
    ended_here = any(row.kind == "termination" and row.recorded_by_id for row in holding.events)
    for position, one in enumerate(engine.final_settlement(holding.policy, today)):
        if one.date >= loaded_on or ended_here:
            # Not by its date: a correction may move the ending, and it is still settled only once.
            owed[f"settlement:{position + 1}"] = one
    return owed


def _pension_doubt(holding: Holding, today: date, now: datetime) -> str | None:
    """A pension that cannot be worked out is not scheduled at all, so staff are told."""
    if holding.record.pension is None:
        return None
    contract, key = holding.contract, f"pension-unknown:{holding.contract.pk}"
    unknown = engine.pension_payments(holding.policy, today, moscow_date(contract.created_at)).unknown
    if unknown and (holding.record.pension.first or today) <= today:
        task_raise(
            key=key,
            subject=contract,
            title=f"Не удаётся рассчитать пенсию по договору № {contract.number}",
            details=f"Пока неизвестно: {unknown}. Выплаты появятся, когда сведения будут загружены.",
            role=Role.FINANCE,
            now=now,
        )
    else:
        task_settle(key=key, now=now)
    return unknown


def _sent(rows: Sequence[Payout]) -> list[Payout]:
    return [row for row in rows if row.state in (Payout.State.EXPORTED, Payout.State.PAID)]


def _withdraw(holding: Holding, rows: Sequence[Payout], doubt: str | None, now: datetime) -> None:
    """The engine no longer lists it: either nothing is owed, or it cannot tell."""
    for row in rows:
        if row.is_unsent and doubt:
            _update(holding, row, {"hold": f"{_UNKNOWN}: {doubt}"[:300]}, now)
        elif row.is_unsent:
            payout_cancel(payout_id=row.pk, reason="По договору больше не причитается", actor=None, now=now)
    if (sent := _sent(rows)) and not doubt:
        _report_overpayment(sent[-1], "теперь не причитается ничего", now)


def _follow(
    holding: Holding, status: Status, item: str, due: ScheduledPayout, rows: list[Payout], now: datetime
) -> None:
    today = moscow_date(now)
    sent, unsent = _sent(rows), next((row for row in rows if row.is_unsent), None)
    if sent and due.amount is None:
        _withdraw(holding, rows, due.unknown or "данные уточняются", now)
        return
    left = None if due.amount is None else due.amount - total_of(row.amount for row in sent)
    if sent and _went_to_another(holding, due, sent[-1], today):
        _report_overpayment(sent[-1], f"получатель теперь другой: {due.payee.name or 'наследники'}", now)
    elif left is not None and left < 0:
        less = format_money(-left, holding.record.currency)
        _report_overpayment(sent[-1], f"теперь причитается на {less} меньше", now)
    if left is not None and left <= 0:
        if unsent:
            payout_cancel(payout_id=unsent.pk, reason="Всё уже выплачено", actor=None, now=now)
        return
    if unsent is None:
        key = f"schedule:{holding.contract.pk}:{item}:{len(rows) + 1}"
        unsent = Payout(
            key=key, contract=holding.contract, schedule_item=item, created_at=now, **about(holding.contract)
        )
        # A balance cannot be late before it was known to be owed.
        unsent.due_not_before = holding.policy.calendar.roll(today) if sent else None
        rows.append(unsent)
    wanted = _described(holding, status, due, is_balance=bool(sent)) | {"amount": left}
    if not wanted["rate_of_payment_day"]:
        share = due.amount_rub and due.amount and left and round(due.amount_rub * left / due.amount, 2)
        wanted["amount_rub"] = share
    if unsent.hold == PROOF_OF_LIFE and wanted["hold"] != PROOF_OF_LIFE:
        unsent.due_not_before = holding.policy.calendar.roll(today)
    wanted["due_on"] = due.pay_by and max(due.pay_by, unsent.due_not_before or date.min)
    if not unsent.payee_replaced:
        wanted |= {
            "person": _person(holding, due.payee, today),
            "payee_name": due.payee.name or UNNAMED_PAYEE,
        }
    _update(holding, unsent, wanted, now)


def _described(holding: Holding, status: Status, due: ScheduledPayout, *, is_balance: bool) -> dict[str, Any]:
    day, income = format_short_date(due.date), holding.policy.programme.income
    kind, purpose = {
        "coupon": (PayoutKind.COUPON, f"Инвестиционный доход на {day}"),
        "pension": (PayoutKind.PENSION, f"Пенсия за {day}"),
        "income": (PayoutKind.BENEFIT, f"Инвестиционный доход на {day} к страховой выплате"),
        "settlement": (PayoutKind.REFUND, "Возврат взносов")
        if status.state is State.NEVER_IN_FORCE
        else (PayoutKind.SURRENDER, "Выкупная сумма"),
    }[due.kind]
    rate_is_settled = due.kind == "coupon" and bool(income and income.rate_on_observation)
    return {
        "kind": kind.value,
        "purpose": f"{purpose}, доплата" if is_balance else purpose,
        "scheduled_on": due.date,
        "currency": holding.record.currency,
        "rate_of_payment_day": not rate_is_settled,
        "clause": due.pay_by_clause,
        # The engine converts at today's rate, which is not the rate of a later payment.
        "steps": [
            step.model_dump(mode="json")
            for step in due.steps
            if rate_is_settled or step.amount is None or step.currency == holding.record.currency
        ],
        "hold": _hold(holding, due),
    }


def _hold(holding: Holding, due: ScheduledPayout) -> str:
    insured = holding.contract.insured
    if insured and insured.reported_dead_on and holding.policy.whole_history().death is None:
        return _INSURED_REPORTED_DEAD
    if due.amount is None:
        return f"{_UNKNOWN}: {due.unknown}"[:300]
    return PROOF_OF_LIFE if due.held else ""


def _person(holding: Holding, payee: Payee, today: date) -> Person | None:
    """Not by role alone: an amendment may have named someone whom no import has linked yet."""
    contract, history = holding.contract, holding.policy.history(today)
    if payee.role in ("holder", "insured"):
        person, party = (
            (contract.holder, history.record.holder)
            if payee.role == "holder"
            else (contract.insured, history.insured)
        )
        # A new surname makes no new person.
        if person and party and party.born and party.born == person.born:
            return person
        people = [person]
    else:
        parties = contract.parties.filter(role=payee.role).select_related("person").order_by("position")
        people = [one.person for one in sorted(parties, key=lambda one: one.position != payee.position)]
    return next((one for one in people if one and one.name_key == name_key(payee.name)), None)


def _went_to_another(holding: Holding, due: ScheduledPayout, sent: Payout, today: date) -> bool:
    """A pension follows who was alive on its date. A change of holder leaves earlier coupons rightly paid."""
    if due.kind != "pension" or sent.payee_replaced or name_key(due.payee.name) == name_key(sent.payee_name):
        return False
    return sent.person is None or _person(holding, due.payee, today) != sent.person


def _update(holding: Holding, payout: Payout, wanted: dict[str, Any], now: datetime) -> None:
    is_new = payout.pk is None
    if payout.hold == PAID_ELSEWHERE:
        # Only staff lift this hold; the schedule knows nothing of it.
        wanted = wanted | {"hold": PAID_ELSEWHERE}
    changed = {name for name, value in wanted.items() if getattr(payout, name) != value}
    if not changed and payout.amount_rub is not None and payout.tax is not None:
        return
    if "person" in changed or ("payee_name" in changed and payout.person is None):
        BankDetails().put_on(payout)
        payout.returned_on = None
    if changed & {"person", "amount"}:
        payout.tax_override_reason = ""
    for name, value in wanted.items():
        setattr(payout, name, value)
    figures = payout.amount_rub, payout.tax
    unsent_save(payout, holding.policy, now=now)
    if changed - {"steps"} or figures != (payout.amount_rub, payout.tax):
        facts = {
            name: getattr(payout, name) for name in ("amount", "payee_name", "account", "due_on", "hold")
        }
        audit_record(
            "payout.created" if is_new else "payout.corrected", subject=payout, actor=None, at=now, **facts
        )
    if is_new:
        # The policy system may have reported paying it before it got here.
        hold_if_reported(payout, [row.event for row in holding.events if not row.is_own], now)
    if "hold" in changed and payout.hold == PROOF_OF_LIFE:
        year = holding.policy.history(moscow_date(now)).policy_year_of(
            payout.scheduled_on or moscow_date(now)
        )[0]
        notices.payee_notify(notices.HELD, payout, key=f"{payout.contract_id}:{year}", now=now)


def _report_overpayment(payout: Payout, change: str, now: datetime) -> None:
    task_raise_once(
        key=f"overpaid:{payout.pk}:{change}"[:200],
        subject=payout,
        title=f"Отправленная выплата расходится с договором № {payout.contract.number}",
        details=f"{payout.purpose}: {change}. Отзовите поручение или решите, как вернуть деньги.",
        role=Role.FINANCE,
        now=now,
    )
