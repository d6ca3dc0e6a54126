from django.db import models
from django.db.models import Q

from portal.accounts.models import Person, User
from portal.core.leases import Leased


class Upload(Leased):
    """A portfolio file on its way in: checked, shown, and imported once staff confirm."""

    class State(models.TextChoices):
        CHECKING = "checking", "проверяется"
        CHECKED = "checked", "проверен, ждёт подтверждения"
        IMPORTING = "importing", "загружается"
        IMPORTED = "imported", "загружен"
        REFUSED = "refused", "не загружен: есть ошибки"
        CANCELLED = "cancelled", "отменён"

    name = models.CharField("файл", max_length=255)
    sha256 = models.CharField("SHA-256", max_length=64)
    sample = models.BooleanField("вымышленные люди", default=False)
    state = models.CharField("состояние", max_length=12, choices=State, default=State.CHECKING)
    phase = models.CharField(max_length=12, blank=True)
    done = models.PositiveIntegerField(default=0)
    total = models.PositiveIntegerField(null=True)
    created = models.PositiveIntegerField("новых", default=0)
    updated = models.PositiveIntegerField("изменённых", default=0)
    unchanged = models.PositiveIntegerField("без изменений", default=0)
    created_at = models.DateTimeField("получен")
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+", verbose_name="от кого")
    confirmed_by = models.ForeignKey(
        User, models.PROTECT, null=True, related_name="+", verbose_name="подтвердил"
    )

    class Meta:
        verbose_name = "загрузка портфеля"
        verbose_name_plural = "загрузки портфеля"
        permissions = [("import_portfolio", "Загружать договоры из файла")]

    def __str__(self) -> str:
        return f"Загрузка № {self.pk}: {self.name}"

    @property
    def is_running(self) -> bool:
        return self.state in (self.State.CHECKING, self.State.IMPORTING)


class UploadedBytes(models.Model):
    """Deleted when the upload ends: it is a second copy of people's data."""

    upload = models.OneToOneField(Upload, models.CASCADE, primary_key=True, related_name="+")
    content = models.BinaryField()


class Findings(models.Model):
    """Apart from the upload, whose row is rewritten with every step of progress."""

    upload = models.OneToOneField(Upload, models.CASCADE, primary_key=True, related_name="+")
    errors = models.JSONField(default=list)
    warnings = models.JSONField(default=list)
    previews = models.JSONField(default=list)


class Campaign(models.Model):
    """Inviting, at a set pace, the holders of the contracts that were loaded by `created_at`."""

    per_hour = models.PositiveIntegerField("в час")
    planned = models.PositiveIntegerField("ожидалось")
    invited = models.PositiveIntegerField("приглашено", default=0)
    # People are taken in the order of their ids.
    last_person_id = models.BigIntegerField(default=0)
    next_at = models.DateTimeField("следующая отправка", null=True)
    created_at = models.DateTimeField("начата")
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+", verbose_name="кем")
    is_open = models.BooleanField("идёт", default=True)

    class Meta:
        verbose_name = "рассылка приглашений"
        verbose_name_plural = "рассылки приглашений"
        permissions = [("invite_holders", "Приглашать страхователей в кабинет")]
        constraints = [
            # Two at once would add up to a pace that nobody set.
            models.UniqueConstraint(fields=["is_open"], condition=Q(is_open=True), name="one_open_campaign")
        ]

    def __str__(self) -> str:
        return f"Рассылка приглашений № {self.pk}"


class Invitation(models.Model):
    person = models.OneToOneField(Person, models.CASCADE, related_name="+")
    campaign = models.ForeignKey(Campaign, models.PROTECT, related_name="+")
