from django.apps import AppConfig


class ApplicationsConfig(AppConfig):
    name = "policies.applications"
    verbose_name = "Заявления"

    def ready(self) -> None:
        from policies.applications import automatic, imported, public_changes
        from policies.applications.exits.cooling_off import watch_cooling_off
        from policies.applications.exits.kind import Exit
        from policies.applications.kinds import register_kind
        from policies.applications.models import Application
        from policies.applications.services import closing, progress
        from policies.billing.payouts import on_payout_paid
        from policies.billing.payouts.clock import on_payout_deadline
        from policies.contracts.index import register_watcher
        from policies.market.changes import register_deadline_mover
        from portal.accounts.roles import Role, grant
        from portal.core.jobs import Job, register_job

        imported.register()
        public_changes.register()
        register_deadline_mover(Application, progress.deadlines_recount)
        register_kind(Exit())
        register_watcher(watch_cooling_off)
        on_payout_paid(Application, closing.payout_paid)
        on_payout_deadline(Application, progress.payout_deadline_follow)
        register_job(
            Job(automatic.JOB, automatic.carry_out_filed, order=25, waiting_since=automatic.oldest_due)
        )
        register_job(
            Job(
                "abandoned applications",
                closing.expire_abandoned,
                order=30,
                waiting_since=closing.oldest_abandoned,
            )
        )
        grant(Role, "applications.view_application")
        grant([Role.SUPPORT, Role.CONTRACTS, Role.CLAIMS], "applications.register_application")
        grant([Role.CONTRACTS, Role.CLAIMS], "applications.decide_application")
