"""A payout's roubles and tax, worked out afresh until it is sent."""

from dataclasses import replace
from datetime import date, datetime
from decimal import Decimal

from django.db.models import Sum

from policies.billing.models import PayeeDetails, PaymentOrder, Payout
from policies.billing.payouts import notices
from policies.market.selectors import key_rates
from policies.rules.engine import Policy
from policies.rules.exchange import to_roubles
from policies.rules.tally import NotKnown
from policies.rules.tax.estimate import Tax, payout_tax
from policies.rules.tax.facts import PayoutKind, Receipt, Taxpayer
from portal.basics.dates import moscow_date
from portal.basics.money import ZERO, format_money


def details_of(payout: Payout) -> PayeeDetails:
    """Blank where the payee has told us nothing."""
    found = PayeeDetails.objects.filter(contract=payout.contract_id, person__pk=payout.person_id or 0)
    return found.first() or PayeeDetails()


def taxpayer_of(payout: Payout, day: date) -> Taxpayer:
    details, person = details_of(payout), payout.person
    sent = Payout.objects.filter(
        person__pk=payout.person_id or 0, orders__state__in=PaymentOrder.LIVE, orders__date__year=day.year
    )
    return Taxpayer(
        company=bool(person and person.company),
        is_holder=not payout.payee_replaced and payout.person_id == payout.contract.holder_id,
        resident=details.resident,
        family_paid=details.family_paid,
        deducted=details.deducted,
        taxable_this_year=sent.exclude(pk=payout.pk).aggregate(total=Sum("taxable"))["total"] or ZERO,
    )


def tax_of(payout: Payout, policy: Policy, day: date, **answers: bool | Decimal | None) -> Tax:
    """If it were paid on `day`. `answers` replace what is known of the payee."""
    if payout.amount_rub is None:
        return Tax(unknown="сумма в рублях пока неизвестна")
    arose_on = payout.scheduled_on or moscow_date(payout.created_at)
    receipt = Receipt(PayoutKind(payout.kind), payout.amount_rub, day, arose_on)
    taxpayer = replace(taxpayer_of(payout, day), **answers)  # type: ignore[arg-type]
    return payout_tax(policy, receipt, taxpayer, key_rates=key_rates)


def figures_update(payout: Payout, policy: Policy, day: date, *, roubles: Decimal | None = None) -> None:
    """As if it were paid on `day`; `roubles` replaces the conversion. The caller saves it."""
    if payout.currency == "RUB" or payout.amount is None:
        payout.amount_rub = payout.amount
    elif roubles:
        payout.amount_rub = roubles
    elif payout.rate_of_payment_day:
        try:
            payout.amount_rub = to_roubles(policy.history(day), payout.amount, day)[0]
        except NotKnown:
            payout.amount_rub = None
    tax = tax_of(payout, policy, day)
    payout.tax_calculation, payout.taxable = tax.model_dump(mode="json"), tax.taxable
    if not payout.tax_override_reason:
        payout.tax = tax.amount
    elif payout.amount_rub is not None:
        payout.tax = min(payout.tax, payout.amount_rub)


def calculation_of(payout: Payout) -> Tax:
    return Tax.model_validate(payout.tax_calculation)


def awaits_tax_answer(payout: Payout, today: date) -> bool:
    """Residence is a matter of each year, so an answer serves until the year ends."""
    if not (payout.person and payout.is_unsent and calculation_of(payout).depends_on_payee):
        return False
    answered_on = details_of(payout).tax_answered_on
    return not payout.tax_override_reason and (answered_on is None or answered_on.year < today.year)


def tax_question_send(payout: Payout, *, now: datetime) -> None:
    today = moscow_date(now)
    if payout.held_because or not awaits_tax_answer(payout, today):
        return
    clawback = calculation_of(payout).clawback
    saving = f"Если вычет вы не получали, справка из налоговой сэкономит {format_money(clawback)}."
    notices.payee_notify(
        notices.TAX_QUESTION,
        payout,
        key=f"{payout.contract_id}:{payout.kind}:{today.year}",
        amount=format_money(payout.amount, payout.currency),
        tax="пока неизвестен" if payout.tax is None else format_money(payout.tax),
        saving=saving if clawback else "",
        now=now,
    )
