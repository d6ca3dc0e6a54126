from django.apps import AppConfig


class DemoConfig(AppConfig):
    name = "demo"

    def ready(self) -> None:
        from demo.guard import cast_close
        from portal.core.jobs import Job, register_job

        register_job(Job("demo accounts", cast_close, order=0, queue="urgent"))
