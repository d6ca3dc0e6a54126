from django.db.models import QuerySet

from portal.notices.models import Notice


def inbox_of(recipient_key: str) -> QuerySet[Notice]:
    return Notice.objects.filter(recipient=recipient_key).order_by("-created_at", "-pk")
