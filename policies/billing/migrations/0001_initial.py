import uuid
from decimal import Decimal

import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models

import portal.core.fields
import portal.core.search


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("accounts", "0001_initial"),
        ("contracts", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Bank",
            fields=[
                (
                    "bik",
                    models.CharField(max_length=9, primary_key=True, serialize=False, verbose_name="БИК"),
                ),
                ("name", models.CharField(max_length=300, verbose_name="название")),
                ("town", models.CharField(blank=True, max_length=100, verbose_name="город")),
                (
                    "correspondent_account",
                    models.CharField(blank=True, max_length=20, verbose_name="корреспондентский счёт"),
                ),
                (
                    "standing",
                    models.CharField(
                        choices=[
                            ("open", "работает"),
                            ("restricted", "операции ограничены"),
                            ("closed", "закрыт или ликвидируется"),
                        ],
                        max_length=12,
                        verbose_name="состояние",
                    ),
                ),
                ("listed_on", models.DateField(verbose_name="по справочнику от")),
            ],
            options={
                "verbose_name": "банк",
                "verbose_name_plural": "справочник БИК",
            },
        ),
        migrations.CreateModel(
            name="OrderFile",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("content", models.BinaryField()),
                ("created_at", models.DateTimeField(verbose_name="создан")),
                (
                    "created_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="кем",
                    ),
                ),
            ],
            options={
                "verbose_name": "файл платёжных поручений",
                "verbose_name_plural": "файлы платёжных поручений",
            },
        ),
        migrations.CreateModel(
            name="Payout",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("subject_type", models.CharField(max_length=60, verbose_name="вид объекта")),
                ("subject_id", models.BigIntegerField(verbose_name="номер объекта")),
                ("public_id", models.UUIDField(default=uuid.uuid4, unique=True)),
                ("key", models.CharField(max_length=200, unique=True)),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("refund", "возврат взносов"),
                            ("surrender", "выкупная сумма"),
                            ("benefit", "выплата по смерти или вреду здоровью"),
                            ("survival", "выплата по дожитию"),
                            ("coupon", "купон"),
                            ("pension", "пенсия"),
                            ("loan", "заём"),
                            ("other", "прочее"),
                        ],
                        default="other",
                        max_length=12,
                        verbose_name="вид",
                    ),
                ),
                ("purpose", models.CharField(max_length=300, verbose_name="назначение")),
                ("schedule_item", models.CharField(blank=True, max_length=60)),
                ("scheduled_on", models.DateField(null=True)),
                ("steps", models.JSONField(default=list)),
                ("link", models.CharField(blank=True, max_length=300)),
                ("payee_name", models.CharField(max_length=300, verbose_name="получатель")),
                ("payee_replaced", models.BooleanField(default=False)),
                ("bank_name", models.CharField(blank=True, max_length=300, verbose_name="банк")),
                ("bik", models.CharField(blank=True, max_length=9, verbose_name="БИК")),
                ("account", models.CharField(blank=True, max_length=20, verbose_name="счёт")),
                ("amount", portal.core.fields.MoneyField(null=True, verbose_name="сумма")),
                ("currency", models.CharField(max_length=3, verbose_name="валюта")),
                ("amount_rub", portal.core.fields.MoneyField(null=True, verbose_name="сумма в рублях")),
                ("rate_of_payment_day", models.BooleanField(default=False)),
                ("tax", portal.core.fields.MoneyField(null=True, verbose_name="налог")),
                ("taxable", portal.core.fields.MoneyField(default=Decimal("0"))),
                ("tax_calculation", models.JSONField(default=dict)),
                (
                    "tax_override_reason",
                    models.CharField(blank=True, max_length=300, verbose_name="почему налог изменён"),
                ),
                ("due_on", models.DateField(null=True, verbose_name="выплатить до")),
                ("clause", models.CharField(blank=True, max_length=200, verbose_name="основание срока")),
                ("due_not_before", models.DateField(null=True)),
                ("paused_since", models.DateField(null=True, verbose_name="срок приостановлен с")),
                ("hold", models.CharField(blank=True, max_length=300)),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("due", "к выплате"),
                            ("exported", "передано в банк"),
                            ("paid", "выплачено"),
                            ("cancelled", "отменено"),
                        ],
                        default="due",
                        max_length=12,
                        verbose_name="состояние",
                    ),
                ),
                ("paid_on", models.DateField(null=True, verbose_name="дата выплаты")),
                (
                    "order_number",
                    models.CharField(blank=True, max_length=40, verbose_name="платёжное поручение №"),
                ),
                ("returned_on", models.DateField(null=True, verbose_name="возвращена банком")),
                ("created_at", models.DateTimeField(verbose_name="создана")),
                ("closed_at", models.DateTimeField(null=True)),
                (
                    "contract",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="payouts",
                        to="contracts.contract",
                        verbose_name="договор",
                    ),
                ),
                (
                    "person",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounts.person",
                    ),
                ),
            ],
            options={
                "verbose_name": "выплата",
                "verbose_name_plural": "выплаты",
                "permissions": [
                    ("send_payout", "Отмечать выплаты"),
                    ("record_payment", "Вносить поступившие взносы"),
                ],
            },
        ),
        migrations.CreateModel(
            name="PaymentOrder",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("number", models.CharField(blank=True, max_length=40, verbose_name="номер")),
                ("date", models.DateField(verbose_name="дата")),
                ("amount", portal.core.fields.MoneyField(db_index=True, verbose_name="сумма")),
                ("payout_amount", portal.core.fields.MoneyField()),
                ("tax", portal.core.fields.MoneyField()),
                ("payee_name", models.CharField(max_length=300)),
                ("bank_name", models.CharField(blank=True, max_length=300)),
                ("bik", models.CharField(max_length=9)),
                ("account", models.CharField(db_index=True, max_length=20)),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("sent", "ждёт выписки"),
                            ("executed", "исполнено"),
                            ("returned", "возвращено банком"),
                            ("recalled", "отозвано"),
                        ],
                        default="sent",
                        max_length=12,
                        verbose_name="состояние",
                    ),
                ),
                ("debited_on", models.DateField(null=True)),
                ("reason", models.TextField(blank=True)),
                (
                    "file",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="orders",
                        to="billing.orderfile",
                    ),
                ),
                (
                    "reserved_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "payout",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="orders",
                        to="billing.payout",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="StatementLine",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("fingerprint", models.CharField(max_length=50, unique=True)),
                (
                    "direction",
                    models.CharField(
                        choices=[
                            ("in", "поступление"),
                            ("out", "списание"),
                            ("neither", "нет движения по нашим счетам"),
                        ],
                        max_length=8,
                        verbose_name="направление",
                    ),
                ),
                ("number", models.TextField(blank=True, verbose_name="номер документа")),
                ("written_on", models.DateField(verbose_name="дата документа")),
                ("moved_on", models.DateField(verbose_name="дата операции")),
                ("amount", portal.core.fields.MoneyField(verbose_name="сумма")),
                ("payer_name", models.TextField(blank=True, verbose_name="плательщик")),
                ("payer_inn", models.TextField(blank=True, verbose_name="ИНН плательщика")),
                ("payer_account", models.TextField(blank=True, verbose_name="счёт плательщика")),
                ("payee_name", models.TextField(blank=True, verbose_name="получатель")),
                ("payee_account", models.TextField(blank=True, verbose_name="счёт получателя")),
                ("purpose", models.TextField(blank=True, verbose_name="назначение")),
                ("search_key", models.TextField(blank=True)),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("new", "обрабатывается"),
                            ("awaiting_rate", "ждёт курса валюты"),
                            ("unmatched", "нужно разобрать"),
                            ("credited", "зачислено"),
                            ("known", "уже было учтено"),
                            ("returned_payout", "возврат выплаты"),
                            ("set_aside", "не взнос"),
                            ("split", "разделено"),
                            ("payout", "выплата подтверждена"),
                            ("unexpected_debit", "лишнее списание по выплате"),
                            ("other_debit", "прочее списание"),
                            ("not_executed", "поручение без отметки банка"),
                            ("foreign", "чужой счёт"),
                        ],
                        db_index=True,
                        max_length=20,
                        verbose_name="состояние",
                    ),
                ),
                ("reason", models.TextField(blank=True, verbose_name="пояснение")),
                ("next_try_at", models.DateTimeField(null=True)),
                (
                    "contract",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="contracts.contract",
                    ),
                ),
                (
                    "order",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="lines",
                        to="billing.paymentorder",
                    ),
                ),
            ],
            options={
                "verbose_name": "строка выписки",
                "verbose_name_plural": "строки выписок",
            },
        ),
        migrations.CreateModel(
            name="BankStatement",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("file_name", models.CharField(max_length=255, verbose_name="файл")),
                ("sha256", models.CharField(max_length=64, verbose_name="SHA-256")),
                ("accounts", models.JSONField(default=list)),
                ("first_day", models.DateField(null=True, verbose_name="с")),
                ("last_day", models.DateField(null=True, verbose_name="по")),
                ("complete_to", models.DateField(db_index=True, null=True)),
                ("documents", models.PositiveIntegerField(verbose_name="документов")),
                ("duplicates", models.PositiveIntegerField(verbose_name="из них загружены раньше")),
                ("incoming_total", portal.core.fields.MoneyField(verbose_name="поступило")),
                ("warnings", models.JSONField(default=list)),
                ("imported_at", models.DateTimeField(verbose_name="загружена")),
                (
                    "imported_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="кем",
                    ),
                ),
                ("lines", models.ManyToManyField(related_name="statements", to="billing.statementline")),
            ],
            options={
                "verbose_name": "выписка",
                "verbose_name_plural": "выписки",
            },
        ),
        migrations.CreateModel(
            name="Allocation",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("credited", "зачислено"),
                            ("known", "уже было учтено"),
                            ("returned_payout", "возврат выплаты"),
                            ("set_aside", "не взнос"),
                        ],
                        max_length=20,
                    ),
                ),
                ("amount", portal.core.fields.MoneyField()),
                ("reference", models.CharField(blank=True, max_length=120)),
                ("note", models.TextField(blank=True)),
                ("made_at", models.DateTimeField()),
                ("reversed_at", models.DateTimeField(null=True)),
                ("reversal_reason", models.TextField(blank=True)),
                (
                    "contract",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="contracts.contract",
                    ),
                ),
                (
                    "made_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "order",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="billing.paymentorder",
                    ),
                ),
                (
                    "line",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="allocations",
                        to="billing.statementline",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="PayeeDetails",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("bank_name", models.CharField(blank=True, max_length=300)),
                ("bik", models.CharField(blank=True, max_length=9)),
                ("account", models.CharField(blank=True, max_length=20)),
                ("inn", models.CharField(blank=True, max_length=12)),
                ("resident", models.BooleanField(null=True)),
                ("family_paid", models.BooleanField(null=True)),
                ("deducted", portal.core.fields.MoneyField(null=True)),
                ("tax_answered_on", models.DateField(null=True)),
                (
                    "contract",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="contracts.contract"
                    ),
                ),
                (
                    "person",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="accounts.person"
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(fields=("contract", "person"), name="one_set_of_payee_details")
                ],
            },
        ),
        migrations.AddIndex(
            model_name="payout",
            index=models.Index(fields=["subject_type", "subject_id"], name="payout_subject"),
        ),
        migrations.AddIndex(
            model_name="payout",
            index=models.Index(
                condition=models.Q(("closed_at", None)), fields=["due_on", "id"], name="open_payouts"
            ),
        ),
        migrations.AddIndex(
            model_name="payout",
            index=models.Index(fields=["due_on", "id"], name="payout_list"),
        ),
        migrations.AddIndex(
            model_name="payout",
            index=models.Index(
                condition=models.Q(("closed_at", None), _negated=True),
                fields=["due_on", "id"],
                name="closed_payouts",
            ),
        ),
        migrations.AddIndex(
            model_name="payout",
            index=portal.core.search.WordsIndex(fields=["payee_name"], name="payee_name_words"),
        ),
        migrations.AddIndex(
            model_name="payout",
            index=portal.core.search.PartsIndex(fields=["payee_name"], name="payee_name_parts"),
        ),
        migrations.AddConstraint(
            model_name="payout",
            constraint=models.CheckConstraint(
                condition=models.Q(("amount__gt", 0)), name="payout_is_positive"
            ),
        ),
        migrations.AddConstraint(
            model_name="paymentorder",
            constraint=models.UniqueConstraint(
                condition=models.Q(("state__in", ["sent", "executed"])),
                fields=("payout",),
                name="one_live_order_per_payout",
            ),
        ),
        migrations.AddIndex(
            model_name="statementline",
            index=models.Index(
                condition=models.Q(("next_try_at__isnull", False)),
                fields=["next_try_at", "contract"],
                name="lines_to_settle",
            ),
        ),
        migrations.AddIndex(
            model_name="statementline",
            index=models.Index(fields=["moved_on", "id"], name="line_list"),
        ),
        migrations.AddIndex(
            model_name="statementline",
            index=portal.core.search.PartsIndex(fields=["search_key"], name="line_search_parts"),
        ),
        migrations.AddConstraint(
            model_name="allocation",
            constraint=models.CheckConstraint(
                condition=models.Q(("amount__gt", 0)), name="allocation_is_positive"
            ),
        ),
        migrations.AddConstraint(
            model_name="allocation",
            constraint=models.UniqueConstraint(
                condition=models.Q(("reversed_at", None), models.Q(("reference", ""), _negated=True)),
                fields=("contract", "reference"),
                name="one_line_per_event",
            ),
        ),
    ]
