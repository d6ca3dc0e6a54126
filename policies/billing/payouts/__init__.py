"""The register of all money that the insurer owes, from the decision to the bank's confirmation."""

from policies.billing.payouts.details import payout_details_set
from policies.billing.payouts.paying import on_payout_paid, on_payout_returned, payout_mark_paid
from policies.billing.payouts.register import Owed, payout_cancel, payout_create, payouts_of
from policies.rules.tax.facts import PayoutKind

__all__ = [
    "Owed",
    "PayoutKind",
    "on_payout_paid",
    "on_payout_returned",
    "payout_cancel",
    "payout_create",
    "payout_details_set",
    "payout_mark_paid",
    "payouts_of",
]
