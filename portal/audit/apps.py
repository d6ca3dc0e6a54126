from django.apps import AppConfig


class AuditConfig(AppConfig):
    name = "portal.audit"
    verbose_name = "Журнал действий"

    def ready(self) -> None:
        from portal.audit import chain
        from portal.core.jobs import Job, register_job

        register_job(Job("audit", chain.link_entries, order=90, waiting_since=chain.waiting_since))
