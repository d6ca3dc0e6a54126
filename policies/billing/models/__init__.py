from policies.billing.models.banks import Bank
from policies.billing.models.payouts import OrderFile, PayeeDetails, PaymentOrder, Payout
from policies.billing.models.statements import Allocation, BankStatement, StatementLine

__all__ = [
    "Allocation",
    "Bank",
    "BankStatement",
    "OrderFile",
    "PayeeDetails",
    "PaymentOrder",
    "Payout",
    "StatementLine",
]
