from django.apps import AppConfig


class ClaimsConfig(AppConfig):
    name = "claims"
    verbose_name = "Страховые случаи"

    def ready(self) -> None:
        from claims import watchers
        from claims.kinds.claim import Claim, SurvivalClaim
        from claims.kinds.death_report import DeathReport
        from claims.kinds.notice import EventNotice
        from claims.kinds.proof_of_life import LifeProof
        from claims.kinds.takeover import Takeover
        from policies.applications.kinds import register_kind
        from policies.cabinet.next_steps import next_step_source
        from policies.contracts.index import register_watcher

        for kind in (SurvivalClaim(), Claim(), EventNotice(), LifeProof(), Takeover(), DeathReport()):
            register_kind(kind)
        register_watcher(watchers.watch_survival)
        register_watcher(watchers.watch_proof_of_life)
        register_watcher(watchers.watch_takeover)
        next_step_source(watchers.claim_steps)
