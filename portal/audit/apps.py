from django.apps import AppConfig


class AuditConfig(AppConfig):
    name = "portal.audit"
    verbose_name = "Журнал действий"

    def ready(self) -> None:
        from portal.audit import chain, reads
        from portal.core.admin_pages import list_read, row_read
        from portal.core.jobs import Job, register_job

        row_read.connect(reads.record_row_read)
        list_read.connect(reads.record_list_read)
        register_job(Job("audit", chain.link_entries, order=90, waiting_since=chain.waiting_since))
