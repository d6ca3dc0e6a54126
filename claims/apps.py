from django.apps import AppConfig


class ClaimsConfig(AppConfig):
    name = "claims"
    verbose_name = "Страховые случаи"

    def ready(self) -> None:
        from claims.kinds.claim import Claim, SurvivalClaim
        from policies.applications.kinds import register_kind

        for kind in (SurvivalClaim(), Claim()):
            register_kind(kind)
