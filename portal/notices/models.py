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
        # Stands in for the others when a mandatory notice has nowhere to go.
        NONE = "none", "нет контактов"

    class State(models.TextChoices):
        WAITING = "waiting", "ждёт отправки"
        SENT = "sent", "отправлено"
        DELIVERED = "delivered", "доставлено"
        OUTDATED = "outdated", "не отправлено: потеряло смысл"
        FAILED = "failed", "не доставлено"

    notice = models.ForeignKey(Notice, models.CASCADE, related_name="deliveries", verbose_name="уведомление")
    channel = models.CharField("канал", max_length=10, choices=Channel)
    address = models.CharField("адрес", max_length=254)
    state = models.CharField("состояние", max_length=12, choices=State, default=State.WAITING, db_index=True)
    sent_at = models.DateTimeField("отправлено", null=True)
    message_id = models.CharField("номер у шлюза", max_length=200, blank=True)
    # Goes ahead of any mailing.
    is_urgent = models.BooleanField(default=False)

    class Meta:
        verbose_name = "отправка"
        verbose_name_plural = "отправки"
        constraints = [models.UniqueConstraint(fields=["notice", "channel"], name="one_delivery_per_channel")]
        indexes = [
            models.Index(fields=["address"], name="delivery_address"),
            models.Index(
                fields=["is_urgent", "next_try_at", "id"],
                condition=models.Q(next_try_at__isnull=False),
                name="outbox",
            ),
        ]

    def __str__(self) -> str:
        return f"{self.get_channel_display()}: {self.notice}"


class SentSms(Leased, HasSubject):
    """Evidence of one SMS that a gateway took, without its text. The subject is a delivery or a code."""

    class State(models.TextChoices):
        ON_ITS_WAY = "on_its_way", "в пути"
        DELIVERED = "delivered", "доставлено"
        UNDELIVERED = "undelivered", "не доставлено"
        UNKNOWN = "unknown", "доставка не подтверждена"

    gateway = models.CharField("шлюз", max_length=40)
    message_id = models.CharField("номер у шлюза", max_length=200)
    phone = models.CharField("телефон", max_length=254, db_index=True)
    sent_at = models.DateTimeField("отправлено")
    state = models.CharField("состояние", max_length=12, choices=State, default=State.ON_ITS_WAY)
    detail = models.CharField("ответ шлюза", max_length=200, blank=True)
    reported_at = models.DateTimeField("ответ получен", null=True)

    class Meta:
        verbose_name = "отчёт о доставке СМС"
        verbose_name_plural = "отчёты о доставке СМС"
        indexes = [
            models.Index(fields=["subject_type", "subject_id"], name="sent_sms_subject"),
            models.Index(fields=["message_id"], name="sent_sms_message"),
        ]

    def __str__(self) -> str:
        return f"{self.gateway}:{self.message_id}"


class Silence(models.Model):
    """While a gateway hangs, it gets one call at a time, so that it holds up no other work."""

    line = models.CharField(max_length=20, primary_key=True)
    next_call_at = models.DateTimeField()

    def __str__(self) -> str:
        return self.line


class NoticeText(models.Model):
    """Staff's wording for a kind of notice. An empty part means the kind's own."""

    kind = models.CharField("вид", max_length=60, unique=True)
    title = models.TextField(blank=True)
    body = models.TextField(blank=True)
    sms = models.TextField(blank=True)
    edited_at = models.DateTimeField("изменён", null=True)

    class Meta:
        verbose_name = "текст уведомления"
        verbose_name_plural = "тексты уведомлений"

    def __str__(self) -> str:
        return f"Текст уведомления № {self.pk}"
