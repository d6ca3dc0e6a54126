from django.db import models
from django.db.models import Q

from portal.accounts.models import Person, User
from portal.accounts.roles import Role
from portal.core.leases import Leased
from portal.core.subjects import HasSubject


class Deadline(HasSubject, Leased):
    """One duty with its last day. `next_try_at` is when its next warning or escalation is due."""

    class Side(models.TextChoices):
        INSURER = "insurer", "страховщик"
        CUSTOMER = "customer", "клиент"

    key = models.CharField(max_length=60)
    side = models.CharField("чей срок", max_length=10, choices=Side)
    title = models.CharField("что нужно сделать", max_length=300)
    subject_title = models.CharField("по какому делу", max_length=300)
    clause = models.CharField("основание", max_length=200, blank=True)
    due_on = models.DateField("последний день")
    provisional = models.BooleanField("календарь на этот год ещё не утверждён", default=False)
    role = models.CharField("отдел", max_length=20, choices=Role, blank=True)
    assignee = models.ForeignKey(
        User, models.PROTECT, null=True, related_name="+", verbose_name="ответственный"
    )
    person = models.ForeignKey(Person, models.PROTECT, null=True, related_name="+", verbose_name="клиент")
    link = models.CharField(max_length=300, blank=True)
    warned_at = models.DateTimeField("предупреждение отправлено", null=True)
    escalated_at = models.DateTimeField("передано руководству", null=True)
    created_at = models.DateTimeField("поставлен")
    closed_at = models.DateTimeField("закрыт", null=True)

    class Meta:
        verbose_name = "срок"
        verbose_name_plural = "сроки"
        constraints = [
            models.UniqueConstraint(
                fields=["subject_type", "subject_id", "key"],
                condition=Q(closed_at=None),
                name="one_open_deadline_per_duty",
            )
        ]
        indexes = [
            models.Index(
                fields=["side", "due_on", "id", "role"], condition=Q(closed_at=None), name="open_deadlines"
            ),
            models.Index(fields=["due_on", "id"], condition=Q(closed_at=None), name="open_deadline_list"),
            models.Index(fields=["due_on", "id"], name="deadline_list"),
            # For the desk's chart. Customers have far more deadlines, and are left out.
            models.Index(fields=["due_on"], condition=Q(side="insurer"), name="insurers_deadlines"),
            models.Index(fields=["closed_at"], condition=Q(side="insurer"), name="insurers_deadlines_closed"),
            models.Index(
                fields=["subject_id", "created_at"],
                condition=Q(side="insurer"),
                name="insurers_deadline_moves",
            ),
            # Thousands fall due at the same nine o'clock, and are claimed in the order of their ids.
            models.Index(
                fields=["next_try_at", "id"], condition=Q(next_try_at__isnull=False), name="deadline_alerts"
            ),
        ]

    def __str__(self) -> str:
        return f"{self.title}: {self.subject_title}"


class StaffTask(HasSubject):
    """Something that only a person can settle."""

    key = models.CharField(max_length=200)
    title = models.CharField("задача", max_length=300)
    details = models.TextField("подробности")
    role = models.CharField("отдел", max_length=20, choices=Role)
    assignee = models.ForeignKey(
        User, models.PROTECT, null=True, related_name="+", verbose_name="ответственный"
    )
    created_at = models.DateTimeField("создана")
    closed_at = models.DateTimeField("закрыта", null=True)
    closed_by = models.ForeignKey(
        User, models.PROTECT, null=True, related_name="+", verbose_name="кем закрыта"
    )
    outcome = models.TextField("что сделано", blank=True)

    class Meta:
        verbose_name = "задача"
        verbose_name_plural = "задачи"
        permissions = [("close_stafftask", "Закрывать задачи")]
        constraints = [
            models.UniqueConstraint(fields=["key"], condition=Q(closed_at=None), name="one_open_task_per_key")
        ]
        indexes = [
            models.Index(
                fields=["created_at", "-id", "role"], condition=Q(closed_at=None), name="open_tasks"
            ),
            models.Index(
                fields=["subject_type", "created_at", "-id"],
                condition=Q(closed_at=None),
                name="open_task_topics",
            ),
            models.Index(fields=["created_at", "-id"], name="task_list"),
            models.Index(fields=["created_at", "-id"], condition=~Q(closed_at=None), name="closed_tasks"),
        ]

    def __str__(self) -> str:
        return self.title
