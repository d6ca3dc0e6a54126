from policies.billing.admin import banks, holds, lines, orders, payments, payouts, statements

__all__ = ["banks", "holds", "lines", "orders", "payments", "payouts", "statements"]
