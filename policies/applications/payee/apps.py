from django.apps import AppConfig


class PayeeConfig(AppConfig):
    name = "policies.applications.payee"
    verbose_name = "Заявления получателей выплат"

    def ready(self) -> None:
        from policies.applications.kinds import register_kind
        from policies.applications.models import Application
        from policies.applications.payee import account, tax
        from policies.billing.payouts import on_payout_returned
        from portal.accounts.roles import Role, grant

        register_kind(account.PayeeAccount())
        register_kind(tax.PayeeTax())
        on_payout_returned(Application, account.payout_returned)
        grant([Role.FINANCE], "applications.decide_application")
