"""«You receive about…», for any quote. Of the payouts that bear tax, only a survival payment makes a query."""

from datetime import date
from decimal import Decimal
from typing import Any

from django import template
from django.utils import timezone

from policies.market.selectors import key_rates
from policies.rules.answers import ExitKind, ExitQuote
from policies.rules.engine import Policy
from policies.rules.tax.estimate import payout_tax
from policies.rules.tax.facts import PayoutKind, Receipt, Taxpayer
from portal.basics.dates import moscow_date

register = template.Library()
_TEMPLATE = "billing/tax_estimate.html"


@register.inclusion_tag(_TEMPLATE)
def tax_estimate(
    policy: Policy, kind: str, roubles: Decimal | None, paid_on: date | None = None, is_holder: bool = True
) -> dict[str, Any]:
    if not roubles:
        return {}
    today = moscow_date(timezone.now())
    company = is_holder and policy.history(today).holder_is_company
    receipt = Receipt(PayoutKind(kind), roubles, paid_on or today)
    return {"tax": payout_tax(policy, receipt, Taxpayer(company, is_holder), key_rates=key_rates)}


@register.inclusion_tag(_TEMPLATE)
def exit_tax(policy: Policy, quote: ExitQuote) -> dict[str, Any]:
    if quote.kind is not ExitKind.SURRENDER:
        return {}
    return tax_estimate(policy, PayoutKind.SURRENDER, quote.amount_rub)
