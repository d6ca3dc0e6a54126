"""Putting back what a payee had told us before an application of theirs was accepted."""

from dataclasses import asdict
from typing import Any

from policies.applications.kinds import Matter
from policies.applications.models import Decision
from policies.applications.payee.base import payee_of, waiting_payouts
from policies.billing.bank_details import BankDetails
from policies.billing.models import PayeeDetails, PaymentOrder
from policies.billing.payouts import payout_details_set
from policies.billing.payouts.register import unsent_save
from portal.accounts.models import User
from portal.basics.dates import moscow_date

_TAX_ANSWERS = ("inn", "resident", "family_paid", "deducted", "tax_answered_on")


def _details(matter: Matter) -> PayeeDetails:
    whose = {"contract": matter.holding.contract, "person": payee_of(matter)}
    return PayeeDetails.objects.filter(**whose).first() or PayeeDetails(**whose)


def money_sent_since(matter: Matter, decision: Decision) -> str:
    orders = PaymentOrder.objects.filter(
        payout__contract=matter.holding.contract,
        payout__person=payee_of(matter),
        date__gte=moscow_date(decision.decided_at),
        state__in=PaymentOrder.LIVE,
    )
    order = orders.first()
    return f"по этим сведениям уже ушли деньги — {order}" if order else ""


def accounts_in_use(matter: Matter) -> dict[str, Any]:
    return {
        "usual": asdict(BankDetails.of(_details(matter))),
        # A payout that follows from an application may have had an account of its own.
        "by_payout": {
            str(one.pk): asdict(BankDetails.of(one))
            for one in waiting_payouts(matter)
            if not one.schedule_item
        },
    }


def why_account_stays(matter: Matter, decision: Decision) -> str:
    if not decision.approved:
        return ""
    if _details(matter).account != BankDetails.among(matter.answers).account:
        return "после этого решения счёт получателя снова изменили"
    return money_sent_since(matter, decision)


def accounts_restore(matter: Matter, decision: Decision, *, actor: User) -> None:
    if not (earlier := decision.overwritten):
        return
    details, given = _details(matter), BankDetails.among(matter.answers)
    vars(details).update(earlier["usual"])
    details.save()
    for payout in (one for one in waiting_payouts(matter) if one.account == given.account):
        bank = BankDetails.among(earlier["by_payout"].get(str(payout.pk), earlier["usual"]))
        grounds = f"Решение по заявлению № {matter.application.number} отменено"
        payout_details_set(payout_id=payout.pk, bank=bank, grounds=grounds, actor=actor, now=matter.now)


def tax_answers_in_use(matter: Matter) -> dict[str, Any]:
    values = {name: getattr(_details(matter), name) for name in _TAX_ANSWERS}
    return {name: one if isinstance(one, bool | None) else str(one) for name, one in values.items()}


def tax_answers_restore(matter: Matter, decision: Decision) -> None:
    details = _details(matter)
    for name, value in decision.overwritten.items():
        setattr(details, name, PayeeDetails._meta.get_field(name).to_python(value))  # type: ignore[union-attr]
    details.save()
    for payout in waiting_payouts(matter):
        unsent_save(payout, matter.holding.policy, now=matter.now)
