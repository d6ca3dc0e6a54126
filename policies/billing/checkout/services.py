"""What a request may do about a card payment. None of it calls the service: the job does that."""

from datetime import datetime, timedelta
from decimal import Decimal
from typing import Any
from uuid import uuid4

from django.conf import settings
from django.db import transaction
from django.db.models import Q, QuerySet

from policies.billing.checkout.due import premium_due
from policies.billing.checkout.models import CardPayment, CardRefund
from policies.billing.checkout.yookassa import roubles
from policies.billing.models import Payout
from policies.contracts.selectors import holding_of
from policies.contracts.services import contract_lock
from policies.rules import engine
from portal.accounts.models import Person, User
from portal.audit.services import audit_record
from portal.basics.dates import moscow_date
from portal.core.errors import Refusal
from portal.core.jobs import wake

JOB = "card_payments"
OPEN = (CardPayment.State.NEW, CardPayment.State.PENDING)
# A second press within this time continues the first payment.
_SAME_ATTEMPT = timedelta(minutes=10)


@transaction.atomic
def card_payment_start(*, contract_id: int, payer: Person, seen_rub: Decimal, now: datetime) -> CardPayment:
    """`seen_rub` is the amount that the payer was shown: nobody is charged another."""
    if not settings.YOOKASSA_SHOP_ID:
        raise Refusal("Оплата картой не подключена. Внесите взнос переводом.")
    contract = contract_lock(contract_id)
    due = premium_due(holding_of(contract_id).policy, moscow_date(now))
    if due is None:
        raise Refusal("Платёж не начат: сейчас договор не ждёт взноса.")
    if due.amount_rub != seen_rub or not seen_rub:
        raise Refusal("Сумма к оплате изменилась. Проверьте её и нажмите кнопку ещё раз.")
    bill = {
        "contract": contract,
        "payer": payer,
        "due_on": due.due_on,
        "amount": due.amount,
        "amount_rub": seen_rub,
    }
    if started := CardPayment.objects.filter(
        state__in=OPEN, created_at__gt=now - _SAME_ATTEMPT, **bill
    ).last():
        return started
    payment = CardPayment(public_id=uuid4(), created_at=now, next_try_at=now, **bill)
    payment.request = _request(payment)
    payment.save()
    audit_record("card_payment.started", subject=payment, actor=payer.user, at=now, amount_rub=seen_rub)
    wake(JOB)
    return payment


def _request(payment: CardPayment) -> dict[str, Any]:
    description, payer = f"Страховой взнос по договору № {payment.contract.number}"[:128], payment.payer
    request: dict[str, Any] = {
        "amount": roubles(payment.amount_rub),
        "capture": True,
        "confirmation": {
            "type": "redirect",
            "return_url": f"{settings.BASE_URL}{payment.get_absolute_url()}",
        },
        "description": description,
        "metadata": {"cabinet_payment": str(payment.public_id)},
    }
    if settings.YOOKASSA_VAT_CODE:
        item = {
            "description": description,
            "quantity": 1,
            "amount": request["amount"],
            "vat_code": settings.YOOKASSA_VAT_CODE,
            "payment_mode": "full_payment",
            "payment_subject": "service",
        }
        customer = {"email": payer.email} if payer.email else {"phone": payer.current_phone.lstrip("+")}
        request["receipt"] = {"customer": customer, "items": [item]}
    return request


def card_payments_recheck(payments: QuerySet[CardPayment], *, now: datetime) -> None:
    """Have the job ask the service about them. Whoever prompted it is believed in nothing else."""
    if payments.exclude(provider_id=None).update(next_try_at=now):
        wake(JOB)


@transaction.atomic
def refund_order(*, payment_id: int, reason: str, actor: User, now: datetime) -> CardRefund:
    """All that is left of the payment. The contract loses the credit only once the money has gone back."""
    contract_lock(CardPayment.objects.get(pk=payment_id).contract_id)
    payment = CardPayment.objects.get(pk=payment_id)
    if payment.state != CardPayment.State.CREDITED:
        raise Refusal("Вернуть можно только зачтённый платёж.")
    if payment.refunds.filter(state=CardRefund.State.PENDING).exists():
        raise Refusal("Возврат этого платежа уже выполняется.")
    if _is_part_of_a_settlement(payment, now):
        raise Refusal(
            "Договор прекращён или прекращается, и этот взнос учтён в расчёте выплаты. "
            "Возврат на карту отдал бы те же деньги второй раз."
        )
    refund = CardRefund.objects.create(
        payment=payment,
        amount_rub=payment.kept_rub,
        reason=reason,
        ordered_by=actor,
        created_at=now,
        next_try_at=now,
    )
    audit_record(
        "card_payment.refund_ordered",
        subject=payment,
        actor=actor,
        at=now,
        amount_rub=payment.kept_rub,
        reason=reason,
    )
    wake(JOB)
    return refund


def _is_part_of_a_settlement(payment: CardPayment, now: datetime) -> bool:
    status = engine.status(holding_of(payment.contract_id).policy, moscow_date(now))
    if not (status.state.is_over or status.ending_on):
        return False
    may_include_it = (
        Q(created_at__gte=payment.created_at)
        | Q(state=Payout.State.EXPORTED)
        | Q(paid_on__gte=payment.paid_on)
    )
    return not payment.unexpected or Payout.objects.filter(may_include_it, contract=payment.contract).exists()
