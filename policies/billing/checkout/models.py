from decimal import Decimal
from uuid import uuid4

from django.db import models
from django.db.models import F, Q
from django.urls import reverse

from policies.contracts.models import Contract
from portal.accounts.models import Person, User
from portal.basics.money import ZERO, format_money
from portal.core.fields import MoneyField
from portal.core.leases import Leased


class CardPayment(Leased):
    """One attempt to pay by card or SBP. It is due as work whenever the service should be asked about it."""

    class State(models.TextChoices):
        NEW = "new", "создаётся"
        PENDING = "pending", "ждёт оплаты"
        CREDITED = "credited", "зачтён"
        DISPUTED = "disputed", "не зачтён: данные расходятся"
        REFUNDED = "refunded", "возвращён"
        FAILED = "failed", "не прошёл"

    public_id = models.UUIDField(default=uuid4, unique=True)
    contract = models.ForeignKey(Contract, models.PROTECT, related_name="+", verbose_name="договор")
    payer = models.ForeignKey(Person, models.PROTECT, related_name="+", verbose_name="плательщик")
    due_on = models.DateField("взнос со сроком")
    amount = MoneyField("сумма в валюте договора")
    amount_rub = MoneyField("сумма в рублях")
    refunded_rub = MoneyField("возвращено", default=ZERO)
    state = models.CharField("состояние", max_length=12, choices=State, default=State.NEW)
    # Both are saved before the first call, so that every repeat is the same request.
    idempotence_key = models.UUIDField(default=uuid4, unique=True)
    request = models.JSONField()
    provider_id = models.CharField("номер в ЮKassa", max_length=50, null=True, blank=True, unique=True)
    confirmation_url = models.CharField(max_length=2000, blank=True)
    failure = models.CharField("причина", max_length=300, blank=True)
    # The contract was not waiting for this money when it came.
    unexpected = models.BooleanField("договор его не ждал", default=False)
    created_at = models.DateTimeField("начат")
    paid_on = models.DateField("оплачен", null=True)

    class Meta:
        verbose_name = "платёж картой или СБП"
        verbose_name_plural = "платежи картой и СБП"
        permissions = [("refund_cardpayment", "Возвращать платежи картой")]
        constraints = [
            models.CheckConstraint(
                condition=Q(amount_rub__gt=0, refunded_rub__lte=F("amount_rub")), name="card_payment_amounts"
            )
        ]

    def __str__(self) -> str:
        return f"Платёж {format_money(self.amount_rub)} по договору № {self.contract.number}"

    def get_absolute_url(self) -> str:
        return reverse("checkout:payment", args=[self.public_id])

    @property
    def is_open(self) -> bool:
        return self.state in (self.State.NEW, self.State.PENDING)

    @property
    def kept_rub(self) -> Decimal:
        kept: Decimal = self.amount_rub - self.refunded_rub
        return kept

    @property
    def event_id(self) -> str:
        """Of the contract event that credits what is kept."""
        return f"yookassa:{self.provider_id}" + (f":less:{self.refunded_rub}" if self.refunded_rub else "")


class CardRefund(Leased):
    """Staff's order to send a payment back."""

    class State(models.TextChoices):
        PENDING = "pending", "выполняется"
        SUCCEEDED = "succeeded", "выполнен"
        FAILED = "failed", "не выполнен"

    payment = models.ForeignKey(CardPayment, models.PROTECT, related_name="refunds")
    amount_rub = MoneyField()
    reason = models.CharField(max_length=300)
    state = models.CharField(max_length=12, choices=State, default=State.PENDING)
    idempotence_key = models.UUIDField(default=uuid4, unique=True)
    provider_id = models.CharField(max_length=50, blank=True)
    ordered_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField()

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["payment"], condition=Q(state="pending"), name="one_pending_refund_per_payment"
            )
        ]
