"""What payees and staff supply before a payout goes: the account, the facts for tax, another payee."""

from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal

from django.db import transaction
from django.db.models import QuerySet

from policies.billing.bank_details import BankDetails
from policies.billing.models import PayeeDetails, Payout
from policies.billing.payouts.clock import clock_resume
from policies.billing.payouts.register import unsent_locked, unsent_save
from policies.contracts.selectors import holding_of
from policies.contracts.services import contract_lock
from portal.accounts.models import Person, User
from portal.audit.services import audit_record
from portal.basics.dates import moscow_date
from portal.basics.money import format_money
from portal.core.errors import Refusal


@dataclass(frozen=True)
class TaxAnswers:
    resident: bool
    inn: str = ""
    family_paid: bool | None = None
    # The premiums on which a deduction was taken; None without a certificate.
    deducted: Decimal | None = None


def unsent_payouts(*, contract_id: int, person: Person) -> QuerySet[Payout]:
    found = Payout.objects.filter(contract=contract_id, person=person, state=Payout.State.DUE)
    return found.select_related("contract", "person").order_by("pk")


def _save(payout: Payout, now: datetime) -> None:
    unsent_save(payout, holding_of(payout.contract_id).policy, now=now)


def _account_set(
    payout: Payout, bank: BankDetails, *, given_on: date, grounds: str, actor: User | None, now: datetime
) -> None:
    bank.put_on(payout)
    clock_resume(payout, on=given_on)
    _save(payout, now)
    audit_record("payout.details_set", subject=payout, actor=actor, at=now, grounds=grounds, **vars(bank))


@transaction.atomic
def payee_account_set(
    *,
    contract_id: int,
    person: Person,
    bank: BankDetails,
    given_on: date,
    grounds: str,
    actor: User | None,
    now: datetime,
) -> None:
    """For the person's unsent payouts under this contract, and for those to come."""
    contract = contract_lock(contract_id)
    PayeeDetails.objects.update_or_create(contract=contract, person=person, defaults=vars(bank))
    audit_record("payee.account_set", subject=contract, actor=actor, at=now, person=person.pk, **vars(bank))
    for payout in unsent_payouts(contract_id=contract_id, person=person):
        _account_set(payout, bank, given_on=given_on, grounds=grounds, actor=actor, now=now)


@transaction.atomic
def payout_details_set(
    *, payout_id: int, bank: BankDetails, grounds: str, actor: User | None, now: datetime
) -> None:
    """Staff copy them from the payee's paper. Details for a coupon or a pension serve all that lack any."""
    payout = unsent_locked(payout_id)
    payouts = [payout]
    if payout.schedule_item and payout.person:
        PayeeDetails.objects.update_or_create(
            contract=payout.contract, person=payout.person, defaults=vars(bank)
        )
        others = unsent_payouts(contract_id=payout.contract_id, person=payout.person).exclude(pk=payout.pk)
        payouts += others.filter(account="")
    for one in payouts:
        _account_set(one, bank, given_on=moscow_date(now), grounds=grounds, actor=actor, now=now)


@transaction.atomic
def payout_payee_replace(
    *, payout_id: int, name: str, bank: BankDetails, grounds: str, actor: User, now: datetime
) -> None:
    """Pay an heir instead of a payee who has died, or whom the contract does not name."""
    payout = unsent_locked(payout_id)
    if payout.person and not payout.person.reported_dead_on:
        raise Refusal("Получателя можно заменить, только если он умер или не назван в договоре.")
    audit_record(
        "payout.payee_replaced", subject=payout, actor=actor, at=now, was=payout.payee_name, name=name
    )
    payout.payee_name, payout.person, payout.payee_replaced = name, None, True
    payout.tax_override_reason = ""
    _account_set(payout, bank, given_on=moscow_date(now), grounds=grounds, actor=actor, now=now)


@transaction.atomic
def payee_tax_answers_set(
    *, contract_id: int, person: Person, answers: TaxAnswers, actor: User | None, now: datetime
) -> None:
    contract = contract_lock(contract_id)
    defaults = {**vars(answers), "tax_answered_on": moscow_date(now)}
    PayeeDetails.objects.update_or_create(contract=contract, person=person, defaults=defaults)
    audit_record(
        "payee.tax_answers_set", subject=contract, actor=actor, at=now, person=person.pk, **vars(answers)
    )
    for payout in unsent_payouts(contract_id=contract_id, person=person):
        _save(payout, now)
        audit_record("payout.corrected", subject=payout, actor=actor, at=now, tax=payout.tax)


@transaction.atomic
def payout_tax_override(
    *, payout_id: int, tax: Decimal | None, reason: str, actor: User, now: datetime
) -> None:
    """With no `tax`, the calculated one applies again."""
    payout = unsent_locked(payout_id)
    if not reason.strip():
        raise Refusal("Укажите причину", field="reason")
    if tax is not None and (tax < 0 or tax % 1):
        raise Refusal("Налог считается в целых рублях", field="tax")
    if tax is not None and payout.amount_rub is not None and tax > payout.amount_rub:
        raise Refusal(f"Налог не может быть больше выплаты: {format_money(payout.amount_rub)}", field="tax")
    audit_record(
        "payout.tax_overridden", subject=payout, actor=actor, at=now, was=payout.tax, tax=tax, reason=reason
    )
    payout.tax, payout.tax_override_reason = tax, "" if tax is None else reason
    _save(payout, now)
