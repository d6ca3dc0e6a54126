"""Owing money, and marking it paid."""

from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date, datetime
from decimal import Decimal

from django.db import transaction
from django.db.models import Model, QuerySet

from policies.billing.bank_details import BankDetails
from policies.billing.models import Payout
from policies.billing.notices import PAYOUT_SENT
from policies.contracts.models import Contract
from policies.contracts.services import contract_lock
from policies.market.selectors import working_calendar
from portal.accounts.models import Person, User
from portal.accounts.roles import Role
from portal.accounts.selectors import as_recipient
from portal.audit.services import audit_record
from portal.basics.dates import moscow_date
from portal.basics.money import format_money
from portal.basics.spelling import format_date
from portal.core.errors import Refusal
from portal.core.subjects import about
from portal.deadlines.services import Duty, deadlines_set
from portal.notices.services import notice_queue


@dataclass(frozen=True)
class Owed:
    """One payee's part. Bank details may come later."""

    purpose: str
    payee_name: str
    amount: Decimal
    currency: str
    amount_rub: Decimal | None
    due_on: date | None
    clause: str
    bank: BankDetails = field(default_factory=BankDetails)
    person: Person | None = None


PaidHandler = Callable[[Payout, User | None, datetime], None]
_paid_handlers: dict[str, PaidHandler] = {}


def on_payout_paid(subject: type[Model], handler: PaidHandler) -> None:
    _paid_handlers[subject._meta.label_lower] = handler


def payouts_of(subject: Model) -> QuerySet[Payout]:
    return Payout.objects.filter(**about(subject)).order_by("pk")


@transaction.atomic(savepoint=False)
def payout_create(
    owed: Owed,
    *,
    key: str,
    contract: Contract,
    subject: Model,
    actor: User | None,
    now: datetime,
    link: str = "",
) -> Payout:
    """The caller holds the contract's lock. With a key already used, the earlier payout is returned."""
    details = {name: value for name, value in vars(owed).items() if name != "bank"}
    payout, created = Payout.objects.get_or_create(
        key=key,
        defaults={
            "contract": contract,
            "link": link,
            "created_at": now,
            **details,
            **vars(owed.bank),
            **about(subject),
        },
    )
    if created:
        audit_record(
            "payout.created", subject=payout, actor=actor, at=now, amount=owed.amount, **vars(owed.bank)
        )
        if owed.due_on:
            duty = Duty("pay", "Перечислить выплату", owed.due_on, owed.clause, role=Role.FINANCE)
            deadlines_set(payout, [duty], calendar=working_calendar(), now=now)
    return payout


def _unpaid_locked(payout_id: int) -> Payout:
    contract_lock(Payout.objects.values_list("contract_id", flat=True).get(pk=payout_id))
    payout = Payout.objects.get(pk=payout_id)
    if payout.state != Payout.State.DUE:
        raise Refusal(f"Эта выплата уже в состоянии «{payout.get_state_display()}».")
    return payout


@transaction.atomic
def payout_details_set(
    *, payout_id: int, bank: BankDetails, grounds: str, actor: User, now: datetime
) -> None:
    payout = _unpaid_locked(payout_id)
    Payout.objects.filter(pk=payout.pk).update(**vars(bank))
    audit_record("payout.details_set", subject=payout, actor=actor, at=now, grounds=grounds, **vars(bank))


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
    payout = _unpaid_locked(payout_id)
    if payout.person and payout.person.reported_dead_on:
        raise Refusal("Выплата приостановлена: поступило сообщение о смерти получателя.")
    if not payout.account:
        raise Refusal("У выплаты нет реквизитов получателя. Сначала внесите их.")
    if not moscow_date(payout.created_at) <= paid_on <= moscow_date(now):
        raise Refusal("Дата выплаты не может быть раньше решения или позже сегодняшнего дня", field="paid_on")
    payout.amount_rub = payout.amount if payout.currency == "RUB" else amount_rub or payout.amount_rub
    if payout.amount_rub is None:
        raise Refusal("Укажите, сколько рублей перечислено", field="amount_rub")
    payout.state, payout.paid_on, payout.order_number, payout.closed_at = (
        Payout.State.PAID,
        paid_on,
        order_number,
        now,
    )
    payout.save()
    deadlines_set(payout, [], calendar=working_calendar(), now=now)
    audit_record(
        "payout.paid", subject=payout, actor=actor, at=now, paid_on=paid_on, amount_rub=payout.amount_rub
    )
    if payout.person:
        values = {
            "contract": payout.contract.number,
            "amount": format_money(payout.amount_rub),
            "paid_on": format_date(paid_on),
            "account": payout.account[-4:],
        }
        to = as_recipient(payout.person)
        notice_queue(
            PAYOUT_SENT, key=str(payout.pk), to=to, subject=payout, values=values, link=payout.link, now=now
        )
    if handler := _paid_handlers.get(payout.subject_type):
        handler(payout, actor, now)
    return payout
