from django.contrib import admin

from portal.core.admin_pages import ServiceAdmin
from portal.signing.models import Acceptance


@admin.register(Acceptance)
class AcceptanceAdmin(ServiceAdmin[Acceptance]):
    list_display = ["person", "agreement", "accepted_at"]
    list_select_related = ["person", "agreement"]
    fields = ["person", "agreement", "accepted_at", "address", "browser", "text"]
    ordering = ["-pk"]

    @admin.display(description="текст")
    def text(self, acceptance: Acceptance) -> str:
        return acceptance.agreement.body
