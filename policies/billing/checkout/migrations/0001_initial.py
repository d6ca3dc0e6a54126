import uuid
from decimal import Decimal

import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models

import portal.core.fields


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("accounts", "0001_initial"),
        ("contracts", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="CardPayment",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "next_try_at",
                    models.DateTimeField(db_index=True, null=True, verbose_name="следующая попытка"),
                ),
                ("tries", models.PositiveIntegerField(default=0, verbose_name="попыток")),
                ("last_error", models.CharField(blank=True, max_length=300, verbose_name="последняя ошибка")),
                ("public_id", models.UUIDField(default=uuid.uuid4, unique=True)),
                ("due_on", models.DateField(verbose_name="взнос со сроком")),
                ("amount", portal.core.fields.MoneyField(verbose_name="сумма в валюте договора")),
                ("amount_rub", portal.core.fields.MoneyField(verbose_name="сумма в рублях")),
                (
                    "refunded_rub",
                    portal.core.fields.MoneyField(default=Decimal("0.00"), verbose_name="возвращено"),
                ),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("new", "создаётся"),
                            ("pending", "ждёт оплаты"),
                            ("credited", "зачтён"),
                            ("disputed", "не зачтён: данные расходятся"),
                            ("refunded", "возвращён"),
                            ("failed", "не прошёл"),
                        ],
                        default="new",
                        max_length=12,
                        verbose_name="состояние",
                    ),
                ),
                ("idempotence_key", models.UUIDField(default=uuid.uuid4, unique=True)),
                ("request", models.JSONField()),
                (
                    "provider_id",
                    models.CharField(
                        blank=True, max_length=50, null=True, unique=True, verbose_name="номер в ЮKassa"
                    ),
                ),
                ("confirmation_url", models.CharField(blank=True, max_length=2000)),
                ("failure", models.CharField(blank=True, max_length=300, verbose_name="причина")),
                ("unexpected", models.BooleanField(default=False, verbose_name="договор его не ждал")),
                ("created_at", models.DateTimeField(verbose_name="начат")),
                ("paid_on", models.DateField(null=True, verbose_name="оплачен")),
                (
                    "contract",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="contracts.contract",
                        verbose_name="договор",
                    ),
                ),
                (
                    "payer",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounts.person",
                        verbose_name="плательщик",
                    ),
                ),
            ],
            options={
                "verbose_name": "платёж картой или СБП",
                "verbose_name_plural": "платежи картой и СБП",
                "permissions": [("refund_cardpayment", "Возвращать платежи картой")],
            },
        ),
        migrations.CreateModel(
            name="CardRefund",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "next_try_at",
                    models.DateTimeField(db_index=True, null=True, verbose_name="следующая попытка"),
                ),
                ("tries", models.PositiveIntegerField(default=0, verbose_name="попыток")),
                ("last_error", models.CharField(blank=True, max_length=300, verbose_name="последняя ошибка")),
                ("amount_rub", portal.core.fields.MoneyField()),
                ("reason", models.CharField(max_length=300)),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("pending", "выполняется"),
                            ("succeeded", "выполнен"),
                            ("failed", "не выполнен"),
                        ],
                        default="pending",
                        max_length=12,
                    ),
                ),
                ("idempotence_key", models.UUIDField(default=uuid.uuid4, unique=True)),
                ("provider_id", models.CharField(blank=True, max_length=50)),
                ("created_at", models.DateTimeField()),
                (
                    "ordered_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "payment",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="refunds",
                        to="checkout.cardpayment",
                    ),
                ),
            ],
        ),
        migrations.AddConstraint(
            model_name="cardpayment",
            constraint=models.CheckConstraint(
                condition=models.Q(("amount_rub__gt", 0), ("refunded_rub__lte", models.F("amount_rub"))),
                name="card_payment_amounts",
            ),
        ),
        migrations.AddConstraint(
            model_name="cardrefund",
            constraint=models.UniqueConstraint(
                condition=models.Q(("state", "pending")),
                fields=("payment",),
                name="one_pending_refund_per_payment",
            ),
        ),
    ]
