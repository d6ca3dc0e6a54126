from django.apps import AppConfig


class BillingConfig(AppConfig):
    name = "policies.billing"
    verbose_name = "Платежи"

    def ready(self) -> None:
        from policies.billing.reminders import watch_premiums
        from policies.contracts.index import register_watcher
        from portal.accounts.roles import Role, grant

        register_watcher(watch_premiums)
        grant(Role, "billing.view_payout")
        grant([Role.FINANCE], "billing.send_payout", "billing.record_payment")
