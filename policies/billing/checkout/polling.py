"""The job that makes every call to YooKassa, so that no web request ever waits for one."""

import logging
from collections.abc import Callable
from datetime import datetime, timedelta
from functools import partial

from django.db import transaction

from policies.billing.checkout import yookassa
from policies.billing.checkout.crediting import Trouble, card_payment_update, staff_tell
from policies.billing.checkout.models import CardPayment, CardRefund
from policies.billing.checkout.yookassa import Rejected, Unanswered
from portal.accounts.roles import Role
from portal.core.leases import LEASE, claim_due, waiting_since
from portal.deadlines.services import task_raise, task_settle

logger = logging.getLogger(__name__)

# Few, because a silent service holds each call for its whole timeout, and the batch must fit in a lease.
_BATCH = 3
# Nobody has seen the page of a payment that was never created, so it can be dropped with no loss.
_CREATION_PATIENCE = timedelta(minutes=10)
# After 24 hours the service forgets a key, and the same request would refund again.
_KEY_LIFE = timedelta(hours=23)
_STALE = timedelta(days=1)
_TRIES_BEFORE_TELLING_STAFF = 5
_SHOP_TASK = "card-payments:rejected"


def oldest_due(now: datetime) -> datetime | None:
    moments = [waiting_since(CardPayment.objects.all(), now), waiting_since(CardRefund.objects.all(), now)]
    return min(filter(None, moments), default=None)


def poll_due(now: datetime) -> int:
    count = 0
    for refund in claim_due(CardRefund.objects.select_related("payment"), now=now, limit=_BATCH):
        _attempt(refund, refund.payment, partial(_carry_out, refund, now), now)
        count += 1
    for payment in claim_due(CardPayment.objects.all(), now=now, limit=_BATCH):
        _attempt(
            payment, payment, partial(_create if payment.provider_id is None else _fetch, payment, now), now
        )
        count += 1
    return count


def _attempt(
    row: CardPayment | CardRefund, payment: CardPayment, step: Callable[[], datetime | None], now: datetime
) -> None:
    """`step` returns when to ask next. Whatever goes wrong, money that may have moved is asked about again."""
    try:
        next_try_at = step()
    except Exception as error:
        is_expected = isinstance(error, Rejected | Unanswered)
        if not is_expected:
            logger.exception("Card payment %s could not be followed", payment.pk)
        row.try_later(error=str(error) if is_expected else type(error).__name__, now=now)
        if isinstance(error, Unanswered) and error.wait and row.tries < _TRIES_BEFORE_TELLING_STAFF:
            row.next_try_at = now + error.wait
            row.save(update_fields=["next_try_at"])
        if row.tries >= _TRIES_BEFORE_TELLING_STAFF:
            staff_tell(payment, Trouble.UNCHECKED, f"{row.last_error}. Попытки продолжаются.", now)
    else:
        # If a webhook came meanwhile, the row stays due.
        still_ours = type(row).objects.filter(pk=row.pk, next_try_at=now + LEASE)
        still_ours.update(next_try_at=next_try_at, tries=0, last_error="")
        if row.last_error:
            task_settle(key=Trouble.UNCHECKED.task_key(payment), now=now)


def _next_poll(started_at: datetime, now: datetime) -> datetime:
    """Often while the payer may be waiting, then ever less."""
    return now + min(max((now - started_at) / 2, timedelta(seconds=30)), timedelta(hours=1))


def _create(payment: CardPayment, now: datetime) -> datetime | None:
    uncreated = CardPayment.objects.filter(pk=payment.pk, state=CardPayment.State.NEW)
    if now - payment.created_at > _CREATION_PATIENCE:
        uncreated.update(state=CardPayment.State.FAILED, failure=payment.last_error or "не создан вовремя")
        return None
    try:
        found = yookassa.payment_create(payment.request, key=payment.idempotence_key)
    except Rejected as error:
        uncreated.update(state=CardPayment.State.FAILED, failure=str(error))
        task_raise(
            key=_SHOP_TASK,
            subject=payment,
            title="ЮKassa отказывается создавать платежи",
            details=f"Ответ: {error}. Проверьте настройки и лимиты магазина.",
            role=Role.ADMINISTRATOR,
            now=now,
        )
        return None
    task_settle(key=_SHOP_TASK, now=now)
    payment = card_payment_update(payment=payment, found=found, now=now)
    return _next_poll(payment.created_at, now) if payment.is_open else None


def _fetch(payment: CardPayment, now: datetime) -> datetime | None:
    payment = card_payment_update(
        payment=payment, found=yookassa.payment_fetch(payment.provider_id or ""), now=now
    )
    if payment.is_open and now - payment.created_at > _STALE:
        staff_tell(payment, Trouble.STALE, "Найдите его в личном кабинете ЮKassa.", now)
    return _next_poll(payment.created_at, now) if payment.is_open else None


def _carry_out(refund: CardRefund, now: datetime) -> datetime | None:
    payment = refund.payment
    if refund.provider_id:
        found = yookassa.refund_fetch(refund.provider_id)
    elif now - refund.created_at > _KEY_LIFE:
        _fetch(payment, now)
        is_done = CardPayment.objects.get(pk=payment.pk).state == CardPayment.State.REFUNDED
        _close(refund, "" if is_done else "За сутки ЮKassa не подтвердила возврат", now)
        return None
    else:
        try:
            found = yookassa.refund_create(
                payment_id=payment.provider_id or "", amount=refund.amount_rub, key=refund.idempotence_key
            )
        except Rejected as error:
            # It may have been refunded in the merchant profile already.
            _fetch(payment, now)
            _close(refund, str(error), now)
            return None
        CardRefund.objects.filter(pk=refund.pk).update(provider_id=found.id)
    if found.status == "canceled":
        _close(refund, f"ЮKassa отменила возврат: {found.cancellation_details.reason}", now)
        return None
    if found.status == "succeeded":
        _fetch(payment, now)
        if CardPayment.objects.get(pk=payment.pk).state == CardPayment.State.REFUNDED:
            _close(refund, "", now)
            return None
    return _next_poll(refund.created_at, now)


@transaction.atomic
def _close(refund: CardRefund, failure: str, now: datetime) -> None:
    state = CardRefund.State.FAILED if failure else CardRefund.State.SUCCEEDED
    CardRefund.objects.filter(pk=refund.pk).update(state=state, next_try_at=None, last_error=failure[:300])
    if failure:
        staff_tell(refund.payment, Trouble.NOT_REFUNDED, f"{failure}. Проверьте платёж в ЮKassa.", now)
