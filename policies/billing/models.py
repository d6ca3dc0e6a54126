from django.db import models
from django.db.models import Q

from policies.contracts.models import Contract
from portal.accounts.models import Person
from portal.basics.money import format_money
from portal.core.fields import MoneyField
from portal.core.subjects import HasSubject


class Payout(HasSubject):
    """Money that the insurer owes one payee. The subject is what caused it; `key` makes it owed once."""

    class State(models.TextChoices):
        DUE = "due", "к выплате"
        PAID = "paid", "выплачено"

    key = models.CharField(max_length=200, unique=True)
    contract = models.ForeignKey(Contract, models.PROTECT, related_name="payouts", verbose_name="договор")
    purpose = models.CharField("назначение", max_length=300)
    # Who is told of it; the payee may have no account.
    person = models.ForeignKey(Person, models.PROTECT, null=True, related_name="+")
    link = models.CharField(max_length=300, blank=True)
    payee_name = models.CharField("получатель", max_length=300)
    bank_name = models.CharField("банк", max_length=300, blank=True)
    bik = models.CharField("БИК", max_length=9, blank=True)
    account = models.CharField("счёт", max_length=20, blank=True)
    amount = MoneyField("сумма")
    currency = models.CharField("валюта", max_length=3)
    amount_rub = MoneyField("сумма в рублях", null=True)
    due_on = models.DateField("выплатить до", null=True)
    clause = models.CharField("основание срока", max_length=200, blank=True)
    state = models.CharField("состояние", max_length=12, choices=State, default=State.DUE)
    paid_on = models.DateField("дата выплаты", null=True)
    order_number = models.CharField("платёжное поручение №", max_length=40, blank=True)
    created_at = models.DateTimeField("создана")
    closed_at = models.DateTimeField(null=True)

    class Meta:
        verbose_name = "выплата"
        verbose_name_plural = "выплаты"
        permissions = [("send_payout", "Отмечать выплаты"), ("record_payment", "Вносить поступившие взносы")]
        indexes = [models.Index(fields=["subject_type", "subject_id"], name="payout_subject")]
        constraints = [models.CheckConstraint(condition=Q(amount__gt=0), name="payout_is_positive")]

    def __str__(self) -> str:
        return f"Выплата {format_money(self.amount, self.currency)} по договору № {self.contract.number}"
