from datetime import datetime

from django.contrib import admin
from django.http import HttpRequest
from django.urls import reverse

from portal.accounts.roles import Role, grant
from portal.core.admin_pages import ServiceAdmin
from portal.core.admin_site import DeskTile, register_desk_tiles
from portal.documents.models import Quarantine

grant([Role.ADMINISTRATOR], "documents.view_quarantine")


@admin.register(Quarantine)
class QuarantineAdmin(ServiceAdmin[Quarantine]):
    list_display = ["__str__", "received_at", "threat", "last_error", "next_try_at"]
    fields = ["received_at", "threat", "tries", "last_error", "next_try_at"]
    list_select_related = ["file"]
    ordering = ["-pk"]

    @admin.display(description="получен")
    def received_at(self, held: Quarantine) -> datetime:
        return held.file.created_at


@register_desk_tiles
def _unscanned(request: HttpRequest) -> list[DeskTile]:
    if not request.user.has_perm("documents.view_quarantine"):
        return []
    count = Quarantine.objects.filter(threat="").exclude(last_error="").count()
    url = reverse("admin:documents_quarantine_changelist")
    return [DeskTile("Файлы ждут антивируса", count, url, alarming=True)] if count else []
