from django.apps import AppConfig


class ContractsConfig(AppConfig):
    name = "policies.contracts"
    verbose_name = "Договоры"

    def ready(self) -> None:
        from policies.contracts import index, selectors
        from portal.accounts.activation import register_candidate_finder
        from portal.accounts.roles import Role, grant
        from portal.core.jobs import Job, register_job

        register_candidate_finder(selectors.activation_candidate)
        register_job(Job("contracts", index.check_due, order=20, waiting_since=index.oldest_due))
        grant(Role, "contracts.view_contract")
