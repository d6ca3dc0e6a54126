"""What becomes of a payment order: it is executed, returned or recalled."""

from collections.abc import Callable
from contextlib import suppress
from datetime import date, datetime
from decimal import Decimal

from django.db import transaction
from django.db.models import Model

from policies.billing.bank_details import BankDetails
from policies.billing.models import PayeeDetails, PaymentOrder, Payout
from policies.billing.payouts import notices
from policies.billing.payouts.clock import clock_pause, deadline_refresh
from policies.billing.payouts.register import pause_in_words, payout_lock, unsent_locked, unsent_save
from policies.billing.payouts.scheduled import schedule_follow
from policies.billing.payouts.withholding import figures_update
from policies.contracts.selectors import holding_of
from portal.accounts.models import User
from portal.audit.services import audit_record
from portal.basics.dates import moscow_date
from portal.basics.money import format_money
from portal.basics.spelling import format_date
from portal.core.errors import Refusal
from portal.deadlines.services import task_settle

PaidHandler = Callable[[Payout, User | None, datetime], None]
_paid_handlers: dict[str, PaidHandler] = {}
_returned_handlers: dict[str, PaidHandler] = {}


def on_payout_paid(subject: type[Model], handler: PaidHandler) -> None:
    """Called again when a returned payout is paid anew; it may then refuse, and is undone alone."""
    _paid_handlers[subject._meta.label_lower] = handler


def on_payout_returned(subject: type[Model], handler: PaidHandler) -> None:
    _returned_handlers[subject._meta.label_lower] = handler


def ready_to_send(payout_id: int, *, day: date, now: datetime, roubles: Decimal | None = None) -> Payout:
    """Locked, checked against the contract as it now stands, and with the figures of `day`, not yet saved."""
    payout = unsent_locked(payout_id)
    holding = holding_of(payout.contract_id)
    if payout.schedule_item:
        schedule_follow(holding, now)
        payout = unsent_locked(payout_id)
    figures_update(payout, holding.policy, day, roubles=roubles)
    if payout.held_because:
        raise Refusal(f"Выплата приостановлена: {payout.held_because}.")
    if not payout.account:
        raise Refusal("У выплаты нет реквизитов получателя. Сначала внесите их.")
    if payout.obstacle:
        field = "amount_rub" if payout.amount_rub is None else None
        raise Refusal(f"Выплату пока нельзя отправить: {payout.obstacle}.", field=field)
    return payout


def order_create(payout: Payout, *, day: date, number: str = "") -> PaymentOrder:
    return PaymentOrder.objects.create(
        payout=payout,
        number=number,
        date=day,
        amount=payout.net_rub,
        tax=payout.tax,
        payout_amount=payout.amount,
        payee_name=payout.payee_name,
        **vars(BankDetails.of(payout)),
    )


@transaction.atomic
def payout_mark_paid(
    *,
    payout_id: int,
    paid_on: date,
    actor: User | None,
    now: datetime,
    order_number: str = "",
    amount_rub: Decimal | None = None,
) -> Payout:
    """Without waiting for a statement. `amount_rub` is before tax, for a payout in another currency."""
    payout = payout_lock(payout_id)
    order = payout.orders.filter(state=PaymentOrder.State.SENT).first()
    if order and order.reserved_by and actor and actor.is_staff:
        # Staff who paid it by hand would hide a second payment.
        raise Refusal(f"Эту выплату платит {order.reserved_by}. Если это не так, сначала отзовите поручение.")
    if order is None:
        payout = ready_to_send(payout_id, day=paid_on, roubles=amount_rub, now=now)
    if not (order.date if order else moscow_date(payout.created_at)) <= paid_on <= moscow_date(now):
        raise Refusal("Дата выплаты не может быть раньше решения или позже сегодняшнего дня", field="paid_on")
    order = order or order_create(payout, day=paid_on, number=order_number)
    order_execute(order, payout, paid_on=paid_on, actor=actor, now=now)
    return payout


def order_execute(
    order: PaymentOrder, payout: Payout, *, paid_on: date, actor: User | None, now: datetime
) -> None:
    """The caller holds the contract's lock."""
    order.state, order.debited_on = PaymentOrder.State.EXECUTED, paid_on
    order.save()
    _follow_order(payout, order, now)
    audit_record(
        "payout.paid",
        subject=payout,
        actor=actor,
        at=now,
        paid_on=paid_on,
        amount_rub=order.amount,
        tax=payout.tax,
    )
    notices.payee_notify(
        notices.SENT,
        payout,
        key=f"{payout.pk}:{order.pk}",
        amount=format_money(order.amount),
        paid_on=format_date(paid_on),
        account=order.account[-4:],
        tax=f"Удержан налог на доходы: {format_money(payout.tax)}." if payout.tax else "",
        now=now,
    )
    if handler := _paid_handlers.get(payout.subject_type):
        # After a return the subject may be closed already, by the first payment.
        with suppress(*([Refusal] if payout.returned_on else [])), transaction.atomic():
            handler(payout, actor, now)


def _follow_order(payout: Payout, order: PaymentOrder, now: datetime) -> None:
    """Make the payout say what its live order says."""
    BankDetails.of(order).put_on(payout)
    payout.state = Payout.State.PAID if order.debited_on else Payout.State.EXPORTED
    payout.paid_on, payout.order_number = order.debited_on, order.number
    payout.closed_at, payout.paused_since, payout.hold = now if order.debited_on else None, None, ""
    payout.save()
    deadline_refresh(payout, now=now)
    task_settle(key=f"payout-details:{payout.pk}", now=now)


def _reopen(payout: Payout, now: datetime) -> None:
    payout.state, payout.paid_on, payout.order_number, payout.closed_at = Payout.State.DUE, None, "", None
    holding = holding_of(payout.contract_id)
    unsent_save(payout, holding.policy, now=now)
    if payout.schedule_item:
        schedule_follow(holding, now)


def order_return(
    order: PaymentOrder, *, returned_on: date, reason: str, actor: User | None, now: datetime
) -> None:
    """The money came back, so it is owed again, and not to that account."""
    payout = payout_lock(order.payout_id)
    order.refresh_from_db()
    if order.state not in PaymentOrder.LIVE:
        raise Refusal(f"{order} уже в состоянии «{order.get_state_display()}».")
    order.state, order.reason = PaymentOrder.State.RETURNED, reason
    order.save()
    failed = {"contract": payout.contract, "person__pk": payout.person_id or 0, "account": order.account}
    PayeeDetails.objects.filter(**failed).update(**vars(BankDetails()))
    for other in Payout.objects.filter(**failed, state=Payout.State.DUE):
        BankDetails().put_on(other)
        unsent_save(other, holding_of(other.contract_id).policy, now=now)
        audit_record("payout.corrected", subject=other, actor=actor, at=now, account=other.account)
    BankDetails().put_on(payout)
    payout.returned_on = returned_on
    if not PayeeDetails.objects.filter(contract=payout.contract, person__pk=payout.person_id or 0).exclude(
        account=""
    ):
        # The details were already bad on the day that the money left.
        clock_pause(payout, since=order.debited_on or order.date)
    _reopen(payout, now)
    audit_record("payout.returned", subject=payout, actor=actor, at=now, order=order.pk, reason=reason)
    if not payout.account:
        values = {"amount": format_money(order.amount), "account": order.account[-4:]}
        notices.payee_notify(
            notices.RETURNED, payout, key=order.pk, pause=pause_in_words(payout), now=now, **values
        )
    if handler := _returned_handlers.get(payout.subject_type):
        handler(payout, actor, now)


@transaction.atomic
def payout_mark_returned(
    *, payout_id: int, returned_on: date, reason: str, actor: User, now: datetime
) -> None:
    """Without waiting for a statement."""
    payout = payout_lock(payout_id)
    if (order := payout.orders.filter(state__in=PaymentOrder.LIVE).first()) is None:
        raise Refusal(f"Возвращать нечего: выплата в состоянии «{payout.get_state_display()}».")
    if not order.date <= returned_on <= moscow_date(now):
        raise Refusal("Нужен день от даты поручения до сегодняшнего.", field="returned_on")
    order_return(order, returned_on=returned_on, reason=reason, actor=actor, now=now)


def order_restore(order: PaymentOrder, *, actor: User | None, now: datetime) -> None:
    """It was taken for returned or recalled by mistake. Refused if the payout has moved on since."""
    payout = unsent_locked(order.payout_id)
    if payout.amount != order.payout_amount or payout.payee_name != order.payee_name:
        raise Refusal("С тех пор у выплаты изменились сумма или получатель.")
    payout.amount_rub, payout.tax = order.amount + order.tax, order.tax
    order.state, order.reason = PaymentOrder.State.SENT, ""
    order.save()
    audit_record("payout.order_restored", subject=payout, actor=actor, at=now, order=order.pk)
    if order.debited_on:
        order_execute(order, payout, paid_on=order.debited_on, actor=actor, now=now)
    else:
        _follow_order(payout, order, now)


@transaction.atomic
def order_recall(*, payout_id: int, reason: str, actor: User, now: datetime) -> None:
    """The bank has not executed the order and never will, so the payout may be exported anew."""
    payout = payout_lock(payout_id)
    order = payout.orders.filter(state=PaymentOrder.State.SENT).first()
    if order is None:
        raise Refusal(f"Отзывать нечего: выплата в состоянии «{payout.get_state_display()}».")
    order.state, order.reason = PaymentOrder.State.RECALLED, reason
    order.save()
    _reopen(payout, now)
    audit_record("payout.order_recalled", subject=payout, actor=actor, at=now, order=order.pk, reason=reason)
