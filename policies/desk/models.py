from django.db import models

from portal.accounts.models import User
from portal.core.subjects import HasSubject


class Note(HasSubject):
    """Staff's own remark on a customer, a contract, an application or a question. It is erased with them."""

    text = models.TextField()
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    written_at = models.DateTimeField()

    class Meta:
        verbose_name = "заметка"
        verbose_name_plural = "заметки"
        indexes = [models.Index(fields=["subject_type", "subject_id"], name="note_subject")]


class ReplyTemplate(models.Model):
    class Purpose(models.TextChoices):
        QUESTION = "question", "Ответ на вопрос"
        REQUEST = "request", "Запрос сведений"
        REFUSAL = "refusal", "Причина отказа"
        COMPLAINT = "complaint", "Ответ на жалобу или претензию"

    purpose = models.CharField("для чего", max_length=10, choices=Purpose)
    title = models.CharField("название", max_length=100)
    text = models.TextField("текст")
    edited_at = models.DateTimeField("изменён")
    edited_by = models.ForeignKey(User, models.PROTECT, related_name="+", verbose_name="кем")

    class Meta:
        verbose_name = "шаблон ответа"
        verbose_name_plural = "шаблоны ответов"
        constraints = [models.UniqueConstraint(fields=["purpose", "title"], name="one_reply_per_title")]

    def __str__(self) -> str:
        return self.title


class PastCounts(models.Model):
    """The charts' numbers for a period of so many days, all but its last."""

    counted_on = models.DateField()
    days = models.PositiveSmallIntegerField()
    counts = models.JSONField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["counted_on", "days"], name="one_count_per_period")]
