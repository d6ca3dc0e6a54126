from django.apps import AppConfig


class DeskAppConfig(AppConfig):
    name = "policies.desk"
    verbose_name = "Рабочее место"

    def ready(self) -> None:
        from policies.desk.daily_counts import count_past_days
        from policies.desk.replies import replies_fitting
        from portal.accounts.roles import Role, grant
        from portal.core.admin_replies import reply_sources
        from portal.core.jobs import Job, register_job

        register_job(Job("charts", count_past_days, order=100))
        reply_sources.append(replies_fitting)
        grant(set(Role) - {Role.AUDITOR}, "desk.add_note", "desk.change_replytemplate")
        grant([Role.ADMINISTRATOR], "desk.delete_note")
        grant(Role, "desk.view_replytemplate")
