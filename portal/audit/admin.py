from django.contrib import admin

from portal.audit.models import Entry
from portal.core.admin_pages import ServiceAdmin


@admin.register(Entry)
class EntryAdmin(ServiceAdmin[Entry]):
    list_display = ["at", "action", "subject_type", "subject_id", "actor_id"]
    fields = [
        "at",
        "action",
        "subject_type",
        "subject_id",
        "actor_id",
        "details_text",
        "details_hash",
        "place",
    ]
    search_fields = ["=action"]
    ordering = ["-pk"]

    @admin.display(description="подробности")
    def details_text(self, entry: Entry) -> str:
        return entry.details.text if hasattr(entry, "details") else "удалены"

    @admin.display(description="место в цепочке")
    def place(self, entry: Entry) -> str:
        return (
            f"№ {entry.link.position}, хеш {entry.link.hash}" if hasattr(entry, "link") else "ещё не включена"
        )
