from django.apps import AppConfig


class SigningConfig(AppConfig):
    name = "portal.signing"
    verbose_name = "Электронная подпись"

    def ready(self) -> None:
        from portal.accounts.roles import Role, grant
        from portal.core.jobs import Job, register_job
        from portal.signing import renditions

        register_job(Job("pdf", renditions.render_due, order=50, waiting_since=renditions.oldest_due))
        grant(Role, "signing.view_acceptance")
