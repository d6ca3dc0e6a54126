"""Finding and describing the rows that go into an archive."""

from collections.abc import Iterable
from typing import Any

from django.db.models import Q, QuerySet

from portal.basics.dates import MOSCOW
from portal.notices.models import Notice
from portal.signing.models import Document


def about_any(*subjects: QuerySet[Any]) -> Q:
    found = Q(pk__in=[])
    for rows in subjects:
        found |= Q(subject_type=rows.model._meta.label_lower, subject_id__in=rows.values("pk"))
    return found


def issued_documents(*subjects: QuerySet[Any]) -> QuerySet[Document]:
    """Signed or made into a PDF; a text that was merely shown is no document."""
    issued = Document.objects.filter(about_any(*subjects), order__isnull=False)
    return issued.select_related("rendition__file").order_by("pk")


def notices_described(notices: QuerySet[Notice]) -> list[dict[str, Any]]:
    return [
        {
            "создано": notice.created_at.astimezone(MOSCOW),
            "тема": notice.title,
            "текст": notice.body,
            "текст СМС": notice.sms,
            "прочитано в кабинете": notice.read_at and notice.read_at.astimezone(MOSCOW),
            "отправки": [
                {
                    "канал": one.get_channel_display(),
                    "адрес": one.address,
                    "состояние": one.get_state_display(),
                    "отправлено": one.sent_at and one.sent_at.astimezone(MOSCOW),
                    "номер у шлюза": one.message_id,
                }
                for one in notice.deliveries.all()
            ],
        }
        for notice in notices.prefetch_related("deliveries").order_by("pk")
    ]


def applications_described(applications: Iterable[Any]) -> list[dict[str, Any]]:
    return [
        {
            "заявление": str(one),
            "состояние": one.get_state_display(),
            "зарегистрировано": one.filed_at and one.filed_at.astimezone(MOSCOW),
            "считается полученным": one.received_on,
            "ответы": one.answers,
            "история": [
                {"время": step.at.astimezone(MOSCOW), "событие": step.title, "текст": step.text}
                for step in one.timeline.all()
            ],
        }
        for one in applications
    ]
