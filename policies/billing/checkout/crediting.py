"""Bringing a card payment, and its contract, in line with what the service says of it."""

from datetime import date, datetime
from decimal import Decimal
from enum import Enum

from django.conf import settings
from django.db import transaction

from policies.billing.checkout.due import premium_due
from policies.billing.checkout.models import CardPayment
from policies.billing.checkout.yookassa import ProviderPayment
from policies.contracts.notices import holder_notify
from policies.contracts.selectors import holding_of, live_events
from policies.contracts.services import contract_lock, event_reverse, events_append
from policies.rules import engine
from policies.rules.events import Payment
from policies.rules.values import State
from portal.accounts.roles import Role
from portal.audit.services import audit_record
from portal.basics.dates import moscow_date
from portal.basics.money import format_money, round_money
from portal.deadlines.services import task_raise
from portal.notices.kinds import NoticeKind, notice_kind

SOURCE = "cabinet-card"
# Not the lease's: a webhook may move that at any moment.
_OUTCOME_FIELDS = (
    "state",
    "provider_id",
    "confirmation_url",
    "failure",
    "unexpected",
    "paid_on",
    "refunded_rub",
)

REFUNDED = notice_kind(
    NoticeKind(
        "premium.refunded",
        title="Платёж по договору № $contract возвращён",
        body=(
            "Мы вернули $amount тем же способом, которым вы платили. Эта сумма больше не считается взносом.\n"
            "Срок зачисления зависит от вашего банка."
        ),
        sms="$insurer: вернули $amount по договору $contract тем же способом, которым вы платили.",
    )
)


class Trouble(Enum):
    """Each value ends the title of a task for staff."""

    DIFFERS = "не совпадает с данными ЮKassa"
    UNEXPECTED = "пришёл, когда его не ждали"
    UNCHECKED = "не удаётся проверить"
    STALE = "не завершается больше суток"
    NOT_REFUNDED = "не удалось вернуть"

    def task_key(self, payment: CardPayment) -> str:
        return f"card-payment:{payment.pk}:{self.name.lower()}"


@transaction.atomic
def card_payment_update(*, payment: CardPayment, found: ProviderPayment, now: datetime) -> CardPayment:
    """`found` is the service's own reply. States only move forward, so a repeated or stale one changes nothing."""
    contract_lock(payment.contract_id)
    payment = CardPayment.objects.get(pk=payment.pk)
    if payment.is_open or payment.state == CardPayment.State.FAILED:
        payment.provider_id = payment.provider_id or found.id
        _follow(payment, found, now)
    is_settled = payment.state == CardPayment.State.CREDITED and found.id == payment.provider_id
    if is_settled and found.refunded_amount and found.refunded_amount.value > payment.refunded_rub:
        _take_back(payment, found.refunded_amount.value, now)
    payment.save(update_fields=_OUTCOME_FIELDS)
    return payment


def _follow(payment: CardPayment, found: ProviderPayment, now: datetime) -> None:
    if found.status == "canceled":
        payment.state, payment.failure = CardPayment.State.FAILED, found.cancellation_details.reason
    elif difference := _difference(payment, found):
        payment.state = CardPayment.State.DISPUTED if found.paid else CardPayment.State.FAILED
        payment.failure = difference
        staff_tell(payment, Trouble.DIFFERS, f"{difference}. Взнос не зачтён.", now)
    elif found.status == "succeeded" and found.paid:
        _credit(payment, moscow_date(min(found.captured_at or now, now)), now)
    elif payment.is_open:
        payment.state = CardPayment.State.PENDING
        payment.confirmation_url = found.confirmation.confirmation_url or payment.confirmation_url


def _difference(payment: CardPayment, found: ProviderPayment) -> str:
    if found.id != payment.provider_id:
        return f"ЮKassa ответила о другом платеже: {found.id}"
    if (found.amount.value, found.amount.currency) != (payment.amount_rub, "RUB"):
        theirs = format_money(found.amount.value, found.amount.currency[:3])
        return f"Сумма в ЮKassa — {theirs}, а у нас — {format_money(payment.amount_rub)}"
    if found.test != settings.YOOKASSA_TEST_SHOP:
        return (
            "Платёж тестовый, а магазин настоящий" if found.test else "Платёж настоящий, а магазин тестовый"
        )
    return ""


def _credit(payment: CardPayment, paid_on: date, now: datetime) -> None:
    awaited = premium_due(holding_of(payment.contract_id).policy, paid_on)
    payment.state, payment.paid_on, payment.failure = CardPayment.State.CREDITED, paid_on, ""
    _append_what_is_kept(payment, paid_on, now)
    audit_record(
        "card_payment.credited", subject=payment, actor=None, at=now, provider_id=payment.provider_id
    )
    status = engine.status(holding_of(payment.contract_id).policy, moscow_date(now))
    is_stopped = status.state.is_over or status.state is State.PAID_UP or status.ending_on is not None
    is_covered = awaited is None or awaited.due_on != payment.due_on or awaited.amount < payment.amount
    payment.unexpected = is_stopped or is_covered
    if payment.unexpected:
        cause = "Договор взносов не ждёт" if is_stopped else "Этот взнос уже оплачен другим платежом"
        details = f"{cause}; состояние: «{status.state.label}». Деньги зачтены. Решите, вернуть ли их."
        staff_tell(payment, Trouble.UNEXPECTED, details, now)


def _append_what_is_kept(payment: CardPayment, paid_on: date, now: datetime) -> None:
    amount = round_money(payment.amount * payment.kept_rub / payment.amount_rub)
    is_foreign = payment.contract.terms["currency"] != "RUB"
    event = Payment(
        id=payment.event_id, date=paid_on, amount=amount, amount_rub=payment.kept_rub if is_foreign else None
    )
    events_append(contract_id=payment.contract_id, events=[event], actor=None, source=SOURCE, now=now)


def _take_back(payment: CardPayment, refunded_rub: Decimal, now: datetime) -> None:
    """Also for a refund, whole or partial, that was made in the merchant profile."""
    earlier_id, earlier_rub = payment.event_id, payment.refunded_rub
    payment.refunded_rub = min(refunded_rub, payment.amount_rub)
    is_in_force = live_events().filter(contract_id=payment.contract_id, reference=earlier_id).exists()
    if not payment.kept_rub:
        payment.state = CardPayment.State.REFUNDED
    elif is_in_force and payment.paid_on:
        # Before the reversal, so that the contract never looks worse than it is.
        _append_what_is_kept(payment, payment.paid_on, now)
    event_reverse(
        contract_id=payment.contract_id,
        reference=earlier_id,
        reason="Возврат через ЮKassa",
        actor=None,
        now=now,
    )
    returned = payment.refunded_rub - earlier_rub
    audit_record("card_payment.refunded", subject=payment, actor=None, at=now, amount_rub=returned)
    holder_notify(REFUNDED, payment.contract, key=payment.event_id, amount=format_money(returned), now=now)


def staff_tell(payment: CardPayment, trouble: Trouble, details: str, now: datetime) -> None:
    task_raise(
        key=trouble.task_key(payment),
        subject=payment,
        title=f"{payment} {trouble.value}",
        details=details,
        role=Role.FINANCE,
        now=now,
    )
