from policies.billing.admin import banks, lines, orders, payments, payouts, statements

__all__ = ["banks", "lines", "orders", "payments", "payouts", "statements"]
