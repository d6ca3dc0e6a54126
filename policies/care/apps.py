from django.apps import AppConfig


class CareConfig(AppConfig):
    name = "policies.care"
    verbose_name = "Обращения"

    def ready(self) -> None:
        from policies.applications.kinds import register_kind
        from policies.care import questions  # noqa: F401 - registers its notice
        from policies.care.kinds import complaints
        from policies.care.kinds.locked_out import LockedOutCancellation
        from policies.care.kinds.representative import RepresentativeAccess
        from portal.accounts.roles import Role, grant

        for kind in (
            complaints.Complaint(),
            complaints.ClaimsComplaint(),
            complaints.PublicComplaint(),
            complaints.PreCourtClaim(),
            complaints.ClaimsPreCourtClaim(),
            LockedOutCancellation(),
            RepresentativeAccess(),
        ):
            register_kind(kind)
        readers = [Role.SUPPORT, Role.CONTRACTS, Role.AUDITOR, Role.ADMINISTRATOR]
        grant(readers, "care.view_question", "care.view_representative")
        grant([Role.SUPPORT, Role.CONTRACTS], "care.answer_question", "care.revoke_representative")
        grant([Role.CONTRACTS, Role.CLAIMS, Role.AUDITOR], "care.download_bundle")
