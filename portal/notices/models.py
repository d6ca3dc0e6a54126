from uuid import uuid4

from django.db import models

from portal.core.leases import Leased
from portal.core.subjects import HasSubject


class Notice(HasSubject):
    """One message to one recipient, always shown in the cabinet. `key` makes sure it is created once."""

    public_id = models.UUIDField(default=uuid4, unique=True)
    key = models.CharField(max_length=200, unique=True)
    kind = models.CharField("вид", max_length=60)
    recipient = models.CharField("получатель", max_length=60)
    title = models.TextField("тема")
    body = models.TextField("текст")
    sms = models.TextField("текст СМС")
    link = models.CharField(max_length=300, blank=True)
    # What the kind's "still true?" check compares with.
    facts = models.JSONField(default=dict)
    created_at = models.DateTimeField("создано")
    read_at = models.DateTimeField("прочитано в кабинете", null=True)

    class Meta:
        verbose_name = "уведомление"
        verbose_name_plural = "уведомления"
        indexes = [
            models.Index(fields=["recipient", "-created_at"], name="notice_inbox"),
            models.Index(fields=["subject_type", "subject_id"], name="notice_subject"),
        ]

    def __str__(self) -> str:
        return self.title


class Delivery(Leased):
    """A notice on its way through one channel."""

    class Channel(models.TextChoices):
        SMS = "sms", "СМС"
        EMAIL = "email", "эл. почта"

    class State(models.TextChoices):
        WAITING = "waiting", "ждёт отправки"
        SENT = "sent", "отправлено"
        OUTDATED = "outdated", "не отправлено: потеряло смысл"
        FAILED = "failed", "не доставлено"

    notice = models.ForeignKey(Notice, models.CASCADE, related_name="deliveries", verbose_name="уведомление")
    channel = models.CharField("канал", max_length=10, choices=Channel)
    address = models.CharField("адрес", max_length=254)
    state = models.CharField("состояние", max_length=12, choices=State, default=State.WAITING, db_index=True)
    sent_at = models.DateTimeField("отправлено", null=True)
    message_id = models.CharField("номер у шлюза", max_length=200, blank=True)

    class Meta:
        verbose_name = "отправка"
        verbose_name_plural = "отправки"
        constraints = [models.UniqueConstraint(fields=["notice", "channel"], name="one_delivery_per_channel")]

    def __str__(self) -> str:
        return f"{self.get_channel_display()}: {self.notice}"
