from django.apps import AppConfig


class CheckoutConfig(AppConfig):
    name = "policies.billing.checkout"
    label = "checkout"
    verbose_name = "Оплата в кабинете"

    def ready(self) -> None:
        from policies.billing.checkout import polling, services
        from portal.accounts.roles import Role, grant
        from portal.core.jobs import Job, register_job

        # Before contracts are recomputed, so that a sweep credits a payment before it reports arrears.
        register_job(
            Job(services.JOB, polling.poll_due, order=15, queue="urgent", waiting_since=polling.oldest_due)
        )
        grant(Role, "checkout.view_cardpayment")
        grant([Role.FINANCE], "checkout.refund_cardpayment")
