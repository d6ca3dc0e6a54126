from django.db.models import Model, QuerySet

from portal.core.subjects import about
from portal.notices.models import Notice, SentSms


def inbox_of(recipient_key: str) -> QuerySet[Notice]:
    return Notice.objects.filter(recipient=recipient_key).order_by("-created_at", "-pk")


def sms_sent_for(subject: Model) -> QuerySet[SentSms]:
    """The gateways' evidence about a delivery or a code."""
    return SentSms.objects.filter(**about(subject)).order_by("pk")
