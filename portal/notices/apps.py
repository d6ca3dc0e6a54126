from django.apps import AppConfig


class NoticesConfig(AppConfig):
    name = "portal.notices"
    verbose_name = "Уведомления"

    def ready(self) -> None:
        from portal.core.jobs import Job, register_job
        from portal.notices import outbox

        register_job(
            Job("outbox", outbox.send_due, order=80, queue="urgent", waiting_since=outbox.oldest_due)
        )
