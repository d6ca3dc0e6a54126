"""Owing money, and ceasing to."""

from dataclasses import dataclass, field
from datetime import date, datetime
from decimal import Decimal

from django.db import transaction
from django.db.models import Model, QuerySet

from policies.billing.bank_details import BankDetails
from policies.billing.models import Payout
from policies.billing.payouts import notices
from policies.billing.payouts.clock import clock_pause, clock_resume, deadline_refresh, pausing_rule
from policies.billing.payouts.withholding import details_of, figures_update, tax_question_send
from policies.contracts.models import Contract
from policies.contracts.selectors import holding_of
from policies.contracts.services import contract_lock
from policies.rules.engine import Policy
from policies.rules.tax.facts import PayoutKind
from portal.accounts.models import Person, User
from portal.accounts.roles import Role
from portal.audit.services import audit_record
from portal.basics.dates import moscow_date
from portal.basics.money import format_money
from portal.core.errors import Refusal
from portal.core.subjects import about
from portal.deadlines.services import task_raise, task_settle


@dataclass(frozen=True)
class Owed:
    """One payee's part, before tax. Bank details may come later."""

    purpose: str
    payee_name: str
    amount: Decimal
    currency: str
    amount_rub: Decimal | None
    due_on: date | None
    clause: str
    bank: BankDetails = field(default_factory=BankDetails)
    person: Person | None = None
    # Decides the tax. None is withheld from OTHER unless staff enter it.
    kind: PayoutKind = PayoutKind.OTHER
    # `amount_rub` is only an estimate: the book converts on the day of payment. Implied if it is None.
    rate_of_payment_day: bool = False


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
    if earlier := Payout.objects.filter(key=key).first():
        return earlier
    details = {name: value for name, value in vars(owed).items() if name != "bank"}
    payout = Payout(
        key=key, contract=contract, link=link, created_at=now, **details, **vars(owed.bank), **about(subject)
    )
    payout.rate_of_payment_day |= owed.amount_rub is None
    unsent_save(payout, holding_of(contract.pk).policy, now=now)
    audit_record(
        "payout.created",
        subject=payout,
        actor=actor,
        at=now,
        amount=owed.amount,
        **vars(BankDetails.of(payout)),
    )
    if follows_phone_change(payout):
        task_raise(
            key=f"payout-after-phone-change:{payout.pk}",
            subject=payout,
            title=f"Выплата на новый счёт вскоре после смены телефона: договор № {contract.number}",
            details="Так выглядит и захват кабинета. Прежде чем отправлять деньги, свяжитесь с клиентом иначе.",
            role=Role.FINANCE,
            now=now,
        )
    return payout


def follows_phone_change(payout: Payout) -> bool:
    """Whether it goes to an account never paid before, of someone whose phone has lately changed."""
    user = (
        User.objects.filter(person=payout.person_id).first() if payout.person_id and payout.account else None
    )
    if not (user and user.phone_changed_recently(payout.created_at)):
        return False
    paid = Payout.objects.filter(person=payout.person_id, account=payout.account, state=Payout.State.PAID)
    return not paid.exists()


def unsent_save(payout: Payout, policy: Policy, *, now: datetime) -> None:
    """Save a new or changed unsent payout with all that follows: figures, deadline, questions to the payee."""
    today = moscow_date(now)
    if not payout.account:
        BankDetails.of(details_of(payout)).put_on(payout)
    if payout.account and payout.paused_since:
        clock_resume(payout, on=today)
    needs_details = not payout.account and not payout.held_because
    if needs_details and not payout.returned_on:
        clock_pause(payout, since=today)
    figures_update(payout, policy, today)
    payout.save()
    deadline_refresh(payout, now=now)
    if needs_details:
        _details_ask(payout, now)
    else:
        task_settle(key=f"payout-details:{payout.pk}", now=now)
    tax_question_send(payout, now=now)


def pause_in_words(payout: Payout) -> str:
    rule = pausing_rule(payout) if payout.paused_since else None
    return f"Пока реквизитов нет, срок выплаты не идёт ({rule.pause.clause})." if rule and rule.pause else ""


def _details_ask(payout: Payout, now: datetime) -> None:
    if not payout.returned_on:
        notices.payee_notify(
            notices.DETAILS_NEEDED,
            payout,
            # Pensions released together make one request.
            key=f"{payout.contract_id}:{payout.kind}:{moscow_date(now)}"
            if payout.schedule_item
            else payout.pk,
            amount=format_money(payout.amount, payout.currency),
            pause=pause_in_words(payout),
            now=now,
        )
    if not (payout.person and payout.person.user_id):
        task_raise(
            key=f"payout-details:{payout.pk}",
            subject=payout,
            title=f"Нужны реквизиты для выплаты по договору № {payout.contract.number}",
            details=f"Получатель: {payout.payee_name}. Кабинета у получателя нет: запросите реквизиты и внесите их.",
            role=Role.FINANCE,
            now=now,
        )


def payout_lock(payout_id: int) -> Payout:
    """A payout changes only under its contract's lock."""
    contract_lock(Payout.objects.values_list("contract_id", flat=True).get(pk=payout_id))
    return Payout.objects.select_related("contract", "person").get(pk=payout_id)


def unsent_locked(payout_id: int) -> Payout:
    payout = payout_lock(payout_id)
    if not payout.is_unsent:
        raise Refusal(f"Эта выплата уже в состоянии «{payout.get_state_display()}».")
    return payout


@transaction.atomic
def payout_cancel(*, payout_id: int, reason: str, actor: User | None, now: datetime) -> None:
    """Refused once it has gone to the bank."""
    payout = unsent_locked(payout_id)
    payout.state, payout.closed_at, payout.hold = Payout.State.CANCELLED, now, ""
    payout.save()
    deadline_refresh(payout, now=now)
    task_settle(key=f"payout-details:{payout.pk}", now=now)
    audit_record("payout.cancelled", subject=payout, actor=actor, at=now, reason=reason)
