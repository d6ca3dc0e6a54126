from uuid import uuid4

from django.db import models
from django.db.models import Q
from django.urls import reverse

from policies.rules.events import EVENT, Event
from policies.rules.values import State
from portal.accounts.models import Person, User
from portal.core.append_only import AppendOnly
from portal.core.fields import OrderedJSONField
from portal.core.search import PartsIndex

IMPORT = "import"
# Every source that starts so is the cabinet's own record, which no import may change.
CABINET = "cabinet"
STAFF = "cabinet:staff"


class Edition(models.Model):
    """A programme's edition as resolved. Contracts follow this copy, whatever later happens to the file."""

    digest = models.CharField("SHA-256", max_length=64, primary_key=True)
    programme = models.CharField("программа", max_length=64)
    name = models.CharField("редакция", max_length=64)
    content = OrderedJSONField()
    accepted_at = models.DateTimeField("принята")
    replaced_at = models.DateTimeField("заменена", null=True)

    class Meta:
        verbose_name = "редакция программы"
        verbose_name_plural = "редакции программ"
        constraints = [
            models.UniqueConstraint(
                fields=["programme", "name"],
                condition=Q(replaced_at=None),
                name="one_accepted_text_per_edition",
            )
        ]

    def __str__(self) -> str:
        return f"{self.programme}, редакция {self.name}"


class ProgrammeChange(models.Model):
    """The file of an accepted edition was seen to differ from it, or could not be read."""

    edition = models.ForeignKey(Edition, models.PROTECT, related_name="+", verbose_name="редакция")
    # Empty where there is a `problem`.
    file_digest = models.CharField("SHA-256 файла", max_length=64, blank=True)
    problem = models.TextField("ошибка", blank=True)
    noticed_at = models.DateTimeField("замечено")
    closed_at = models.DateTimeField("закрыто", null=True)
    accepted = models.BooleanField("принято", default=False)

    class Meta:
        verbose_name = "изменение программы"
        verbose_name_plural = "изменения программ"
        permissions = [("accept_programme", "Переводить договоры на изменённый текст программы")]
        constraints = [
            models.UniqueConstraint(
                fields=["edition"], condition=Q(closed_at=None), name="one_open_change_per_edition"
            )
        ]

    def __str__(self) -> str:
        return f"Изменение файла: {self.edition}"


class Contract(models.Model):
    """`terms` and the events are the truth. `state` and `next_check` only index it: no decision reads them."""

    public_id = models.UUIDField(default=uuid4, unique=True)
    number = models.CharField("номер", max_length=64, unique=True)
    number_key = models.CharField(max_length=200, db_index=True)
    edition = models.ForeignKey(Edition, models.PROTECT, verbose_name="редакция")
    # The record without its events, as JSON values.
    terms = models.JSONField()
    holder = models.ForeignKey(
        Person, models.PROTECT, null=True, related_name="contracts", verbose_name="страхователь"
    )
    insured = models.ForeignKey(
        Person, models.PROTECT, null=True, related_name="+", verbose_name="застрахованный"
    )
    state = models.CharField("состояние", max_length=20, choices=State.choices(), default=State.UNKNOWN.value)
    next_check = models.DateField("следующая проверка", null=True, db_index=True)
    # Within that day, when it falls due: after a failure, or when something marked it.
    retry_at = models.DateTimeField(null=True)
    sample = models.BooleanField("демонстрационный", default=False, db_index=True)
    created_at = models.DateTimeField("загружен")

    class Meta:
        verbose_name = "договор"
        verbose_name_plural = "договоры"
        permissions = [
            ("record_service_event", "Записывать события сопровождения договора"),
            ("record_money_event", "Записывать оценки, займы и доход"),
            ("record_claim_event", "Записывать события, связанные со страховым случаем"),
            ("complete_duty", "Отмечать исполнение сроков по договору"),
        ]
        indexes = [
            PartsIndex(fields=["number_key"], name="contract_number_parts"),
            models.Index(fields=["state", "number"], name="contracts_by_state"),
        ]

    def __str__(self) -> str:
        return f"Договор № {self.number}"

    def get_absolute_url(self) -> str:
        return reverse("cabinet:contract", args=[self.public_id])


class MarketNeed(models.Model):
    """An asset or currency on which the contract's answers depend, or once did."""

    contract = models.ForeignKey(Contract, models.CASCADE, related_name="+")
    name = models.CharField(max_length=64)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["name", "contract"], name="one_need_per_name")]


class Recheck(models.Model):
    """Contracts still to be marked due after a change: those that need the asset or currency, or all."""

    name = models.CharField(max_length=64, blank=True)
    marked_through = models.BigIntegerField(default=0)
    ordered_at = models.DateTimeField()


class DutyDone(models.Model):
    """Staff have done, outside the cabinet, what the contract's deadline with this key asked for."""

    contract = models.ForeignKey(Contract, models.CASCADE, related_name="duties_done")
    key = models.CharField(max_length=60)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["contract", "key"], name="one_mark_per_duty")]


class EarlierTerms(AppendOnly):
    """What a contract's terms were before an import corrected them."""

    contract = models.ForeignKey(Contract, models.PROTECT, related_name="+")
    terms = models.JSONField()
    replaced_at = models.DateTimeField()


class Party(models.Model):
    class Role(models.TextChoices):
        HOLDER = "holder", "страхователь"
        INSURED = "insured", "застрахованный"
        SECOND_INSURED = "second_insured", "второй застрахованный"
        BENEFICIARY = "beneficiary", "выгодоприобретатель"

    contract = models.ForeignKey(Contract, models.CASCADE, related_name="parties")
    person = models.ForeignKey(Person, models.PROTECT, related_name="parties")
    role = models.CharField(max_length=20, choices=Role)
    position = models.PositiveIntegerField(default=0)
    # As on this contract; the person's other contracts may give another.
    phone = models.CharField(max_length=16, blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["contract", "role", "position"], name="one_party_per_place")
        ]


class ContractEvent(AppendOnly):
    """An event, or the reversal of one. `reference` is its stable id within the contract."""

    contract = models.ForeignKey(Contract, models.PROTECT, related_name="events")
    reference = models.CharField(max_length=120)
    source = models.CharField(max_length=40)
    kind = models.CharField(max_length=30)
    date = models.DateField()
    # The event as a record gives it; empty for a reversal.
    data = models.JSONField(default=dict)
    reverses = models.OneToOneField("self", models.PROTECT, null=True, related_name="reversal")
    note = models.TextField(blank=True)
    recorded_at = models.DateTimeField()
    recorded_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")

    @property
    def event(self) -> Event:
        return EVENT.validate_python(self.data)

    @property
    def is_own(self) -> bool:
        return self.source.startswith(CABINET)


class MergedEvent(models.Model):
    """An imported event that was taken for one of the cabinet's own, and so not recorded.

    An import that only adds gives it again, so that the cabinet's event cannot swallow a second.
    """

    contract = models.ForeignKey(Contract, models.CASCADE, related_name="+")
    reference = models.CharField(max_length=120)
    data = models.JSONField()
    # The reference of the cabinet's event.
    taken_for = models.CharField(max_length=120)


class PaymentFeed(models.Model):
    """How far the installation knows all payments. With no row, it knows them up to now."""

    complete_to = models.DateField("все платежи загружены по")

    class Meta:
        verbose_name = verbose_name_plural = "полнота сведений о платежах"
        permissions = [("set_payment_feed", "Указывать, по какой день загружены платежи")]

    def __str__(self) -> str:
        return f"Платежи загружены по {self.complete_to:%d.%m.%Y}"
