from django.contrib import admin

from portal.core.admin_pages import ServiceAdmin
from portal.notices.models import Delivery


@admin.register(Delivery)
class DeliveryAdmin(ServiceAdmin[Delivery]):
    list_display = ["notice", "channel", "address", "state", "sent_at", "last_error"]
    list_filter = ["state", "channel"]
    list_select_related = ["notice"]
    search_fields = ["=address"]
    fields = [
        "channel",
        "address",
        "text",
        "state",
        "sent_at",
        "message_id",
        "tries",
        "next_try_at",
        "last_error",
    ]
    ordering = ["-pk"]

    @admin.display(description="текст")
    def text(self, delivery: Delivery) -> str:
        return delivery.notice.sms if delivery.channel == Delivery.Channel.SMS else delivery.notice.body
