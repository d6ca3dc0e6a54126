from decimal import Decimal
from uuid import uuid4

from django.db import models
from django.db.models import Q
from django.urls import reverse

from policies.contracts.models import Contract
from policies.rules.tax.facts import PayoutKind
from portal.accounts.models import Person, User
from portal.basics.money import format_money
from portal.core.fields import MoneyField
from portal.core.search import PartsIndex, WordsIndex
from portal.core.subjects import HasSubject

UNNAMED_PAYEE = "Получатель не установлен"


class Payout(HasSubject):
    """Money that the insurer owes one payee. The subject is what caused it; `key` makes it owed once."""

    class State(models.TextChoices):
        DUE = "due", "к выплате"
        EXPORTED = "exported", "передано в банк"
        PAID = "paid", "выплачено"
        CANCELLED = "cancelled", "отменено"

    public_id = models.UUIDField(default=uuid4, unique=True)
    key = models.CharField(max_length=200, unique=True)
    contract = models.ForeignKey(Contract, models.PROTECT, related_name="payouts", verbose_name="договор")
    kind = models.CharField(
        "вид", max_length=12, choices=PayoutKind.choices(), default=PayoutKind.OTHER.value
    )
    purpose = models.CharField("назначение", max_length=300)
    # For one that follows from the contract itself: what it is in the schedule, its date and its steps.
    schedule_item = models.CharField(max_length=60, blank=True)
    scheduled_on = models.DateField(null=True)
    steps = models.JSONField(default=list)

    # Who is told of it; the payee may have no account.
    person = models.ForeignKey(Person, models.PROTECT, null=True, related_name="+")
    link = models.CharField(max_length=300, blank=True)
    payee_name = models.CharField("получатель", max_length=300)
    # Staff named the payee, an heir for instance, and the schedule no longer does.
    payee_replaced = models.BooleanField(default=False)
    bank_name = models.CharField("банк", max_length=300, blank=True)
    bik = models.CharField("БИК", max_length=9, blank=True)
    account = models.CharField("счёт", max_length=20, blank=True)

    # Before tax. Null while it is not known.
    amount = MoneyField("сумма", null=True)
    currency = models.CharField("валюта", max_length=3)
    amount_rub = MoneyField("сумма в рублях", null=True)
    # `amount_rub` is an estimate until the order is made.
    rate_of_payment_day = models.BooleanField(default=False)
    # What is withheld, in roubles, and the calculation, which staff may have overridden.
    tax = MoneyField("налог", null=True)
    taxable = MoneyField(default=Decimal(0))
    tax_calculation = models.JSONField(default=dict)
    tax_override_reason = models.CharField("почему налог изменён", max_length=300, blank=True)

    due_on = models.DateField("выплатить до", null=True)
    clause = models.CharField("основание срока", max_length=200, blank=True)
    # Where a hold or a pause has moved the deadline.
    due_not_before = models.DateField(null=True)
    paused_since = models.DateField("срок приостановлен с", null=True)
    # Why the contract does not let it be sent yet, as a phrase.
    hold = models.CharField(max_length=300, blank=True)

    state = models.CharField("состояние", max_length=12, choices=State, default=State.DUE)
    paid_on = models.DateField("дата выплаты", null=True)
    order_number = models.CharField("платёжное поручение №", max_length=40, blank=True)
    returned_on = models.DateField("возвращена банком", null=True)
    created_at = models.DateTimeField("создана")
    closed_at = models.DateTimeField(null=True)

    class Meta:
        verbose_name = "выплата"
        verbose_name_plural = "выплаты"
        permissions = [("send_payout", "Отмечать выплаты"), ("record_payment", "Вносить поступившие взносы")]
        indexes = [
            models.Index(fields=["subject_type", "subject_id"], name="payout_subject"),
            models.Index(fields=["due_on", "id"], condition=Q(closed_at=None), name="open_payouts"),
            models.Index(fields=["due_on", "id"], name="payout_list"),
            models.Index(fields=["due_on", "id"], condition=~Q(closed_at=None), name="closed_payouts"),
            WordsIndex(fields=["payee_name"], name="payee_name_words"),
            PartsIndex(fields=["payee_name"], name="payee_name_parts"),
        ]
        constraints = [models.CheckConstraint(condition=Q(amount__gt=0), name="payout_is_positive")]

    def __str__(self) -> str:
        amount = "" if self.amount is None else f" {format_money(self.amount, self.currency)}"
        return f"Выплата{amount} по договору № {self.contract.number}"

    def get_absolute_url(self) -> str:
        return reverse("billing:payout", args=[self.public_id])

    @property
    def net_rub(self) -> Decimal | None:
        """What reaches the payee."""
        return None if self.amount_rub is None or self.tax is None else Decimal(self.amount_rub - self.tax)

    @property
    def may_bear_tax(self) -> bool:
        """A refund and a loan are not income, unless staff have set a tax by hand."""
        return bool(self.tax) or self.kind not in (PayoutKind.REFUND, PayoutKind.LOAN)

    @property
    def is_unsent(self) -> bool:
        return self.state == self.State.DUE

    @property
    def held_because(self) -> str:
        """What stops it, whatever the payee or staff supply."""
        if self.person and self.person.reported_dead_on:
            return "поступило сообщение о смерти получателя"
        return self.hold

    @property
    def obstacle(self) -> str:
        """Why an unsent payout cannot be sent, as a phrase; empty if it can."""
        if self.held_because:
            return self.held_because
        if self.payee_name == UNNAMED_PAYEE:
            return "получатель не установлен"
        if not self.account:
            return (
                "банк вернул перевод, нужны новые реквизиты"
                if self.returned_on
                else "нет реквизитов получателя"
            )
        if self.amount_rub is None:
            return "нет курса для пересчёта в рубли"
        if self.tax is None:
            return f"налог не рассчитан: {self.tax_calculation.get('unknown')}"
        return ""


class PayeeDetails(models.Model):
    """What a payee has told us for their payouts under one contract."""

    contract = models.ForeignKey(Contract, models.PROTECT, related_name="+")
    person = models.ForeignKey(Person, models.PROTECT, related_name="+")
    bank_name = models.CharField(max_length=300, blank=True)
    bik = models.CharField(max_length=9, blank=True)
    account = models.CharField(max_length=20, blank=True)
    inn = models.CharField(max_length=12, blank=True)
    resident = models.BooleanField(null=True)
    family_paid = models.BooleanField(null=True)
    deducted = MoneyField(null=True)
    tax_answered_on = models.DateField(null=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["contract", "person"], name="one_set_of_payee_details")
        ]


class OrderFile(models.Model):
    """Payment orders as they were exported. Downloading it again gives the same bytes."""

    content = models.BinaryField()
    created_at = models.DateTimeField("создан")
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+", verbose_name="кем")

    class Meta:
        verbose_name = "файл платёжных поручений"
        verbose_name_plural = "файлы платёжных поручений"

    def __str__(self) -> str:
        return f"Файл платёжных поручений № {self.pk}"


class PaymentOrder(models.Model):
    """One attempt to send a payout. Without a file, staff or another system sent it by other means."""

    class State(models.TextChoices):
        SENT = "sent", "ждёт выписки"
        EXECUTED = "executed", "исполнено"
        RETURNED = "returned", "возвращено банком"
        RECALLED = "recalled", "отозвано"

    # The money has gone, or may be on its way.
    LIVE = (State.SENT, State.EXECUTED)

    payout = models.ForeignKey(Payout, models.PROTECT, related_name="orders")
    file = models.ForeignKey(OrderFile, models.PROTECT, null=True, related_name="orders")
    # The insurer's own system that has taken it to pay.
    reserved_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    number = models.CharField("номер", max_length=40, blank=True)
    date = models.DateField("дата")
    amount = MoneyField("сумма", db_index=True)
    # The payout as it stood when the order was made.
    payout_amount = MoneyField()
    tax = MoneyField()
    payee_name = models.CharField(max_length=300)
    bank_name = models.CharField(max_length=300, blank=True)
    bik = models.CharField(max_length=9)
    account = models.CharField(max_length=20, db_index=True)
    state = models.CharField("состояние", max_length=12, choices=State, default=State.SENT)
    debited_on = models.DateField(null=True)
    # Why it was returned or recalled.
    reason = models.TextField(blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["payout"],
                condition=Q(state__in=["sent", "executed"]),
                name="one_live_order_per_payout",
            )
        ]

    def __str__(self) -> str:
        return f"Поручение № {self.number or '—'} от {self.date:%d.%m.%Y} на {format_money(self.amount)}"

    @property
    def tag(self) -> str:
        """Written into the purpose, because a bank may renumber an order."""
        return f"ID{self.pk}P"
