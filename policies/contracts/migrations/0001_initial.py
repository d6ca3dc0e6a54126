import uuid

import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models

import portal.core.fields
import portal.core.search


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("accounts", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="PaymentFeed",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("complete_to", models.DateField(verbose_name="все платежи загружены по")),
            ],
            options={
                "verbose_name": "полнота сведений о платежах",
                "verbose_name_plural": "полнота сведений о платежах",
                "permissions": [("set_payment_feed", "Указывать, по какой день загружены платежи")],
            },
        ),
        migrations.CreateModel(
            name="Recheck",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(blank=True, max_length=64)),
                ("marked_through", models.BigIntegerField(default=0)),
                ("ordered_at", models.DateTimeField()),
            ],
        ),
        migrations.CreateModel(
            name="Contract",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("public_id", models.UUIDField(default=uuid.uuid4, unique=True)),
                ("number", models.CharField(max_length=64, unique=True, verbose_name="номер")),
                ("number_key", models.CharField(db_index=True, max_length=200)),
                ("terms", models.JSONField()),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("awaiting_payment", "Ждёт первого взноса"),
                            ("never_in_force", "Не вступил в силу"),
                            ("awaiting_start", "Оплачен, ждёт начала срока"),
                            ("in_force", "Действует"),
                            ("in_grace", "Взнос просрочен, идёт льготный период"),
                            ("overdue", "Льготный период истёк"),
                            ("paid_up", "Действует без взносов, с уменьшенными суммами"),
                            ("paying_pension", "Выплачивается пенсия"),
                            ("lapsed", "Прекращён из-за неуплаты"),
                            ("cancelled", "Отменён в период охлаждения"),
                            ("surrendered", "Расторгнут"),
                            ("matured", "Срок окончен"),
                            ("ended", "Прекращён"),
                            ("unknown", "Сведения об оплате уточняются"),
                        ],
                        default="unknown",
                        max_length=20,
                        verbose_name="состояние",
                    ),
                ),
                ("next_check", models.DateField(db_index=True, null=True, verbose_name="следующая проверка")),
                ("retry_at", models.DateTimeField(null=True)),
                (
                    "sample",
                    models.BooleanField(db_index=True, default=False, verbose_name="демонстрационный"),
                ),
                ("created_at", models.DateTimeField(verbose_name="загружен")),
                (
                    "holder",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="contracts",
                        to="accounts.person",
                        verbose_name="страхователь",
                    ),
                ),
                (
                    "insured",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounts.person",
                        verbose_name="застрахованный",
                    ),
                ),
            ],
            options={
                "verbose_name": "договор",
                "verbose_name_plural": "договоры",
                "permissions": [
                    ("record_service_event", "Записывать события сопровождения договора"),
                    ("record_money_event", "Записывать оценки, займы и доход"),
                    ("record_claim_event", "Записывать события, связанные со страховым случаем"),
                    ("complete_duty", "Отмечать исполнение сроков по договору"),
                ],
            },
        ),
        migrations.CreateModel(
            name="ContractEvent",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("reference", models.CharField(max_length=120)),
                ("source", models.CharField(max_length=40)),
                ("kind", models.CharField(max_length=30)),
                ("date", models.DateField()),
                ("data", models.JSONField(default=dict)),
                ("note", models.TextField(blank=True)),
                ("recorded_at", models.DateTimeField()),
                (
                    "contract",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="events",
                        to="contracts.contract",
                    ),
                ),
                (
                    "recorded_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "reverses",
                    models.OneToOneField(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="reversal",
                        to="contracts.contractevent",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="EarlierTerms",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("terms", models.JSONField()),
                ("replaced_at", models.DateTimeField()),
                (
                    "contract",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="contracts.contract"
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Edition",
            fields=[
                (
                    "digest",
                    models.CharField(
                        max_length=64, primary_key=True, serialize=False, verbose_name="SHA-256"
                    ),
                ),
                ("programme", models.CharField(max_length=64, verbose_name="программа")),
                ("name", models.CharField(max_length=64, verbose_name="редакция")),
                ("content", portal.core.fields.OrderedJSONField()),
                ("accepted_at", models.DateTimeField(verbose_name="принята")),
                ("replaced_at", models.DateTimeField(null=True, verbose_name="заменена")),
            ],
            options={
                "verbose_name": "редакция программы",
                "verbose_name_plural": "редакции программ",
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("replaced_at", None)),
                        fields=("programme", "name"),
                        name="one_accepted_text_per_edition",
                    )
                ],
            },
        ),
        migrations.AddField(
            model_name="contract",
            name="edition",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, to="contracts.edition", verbose_name="редакция"
            ),
        ),
        migrations.CreateModel(
            name="MarketNeed",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=64)),
                (
                    "contract",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="+", to="contracts.contract"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="MergedEvent",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("reference", models.CharField(max_length=120)),
                ("data", models.JSONField()),
                ("taken_for", models.CharField(max_length=120)),
                (
                    "contract",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="+", to="contracts.contract"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Party",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "role",
                    models.CharField(
                        choices=[
                            ("holder", "страхователь"),
                            ("insured", "застрахованный"),
                            ("second_insured", "второй застрахованный"),
                            ("beneficiary", "выгодоприобретатель"),
                        ],
                        max_length=20,
                    ),
                ),
                ("position", models.PositiveIntegerField(default=0)),
                ("phone", models.CharField(blank=True, max_length=16)),
                (
                    "contract",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="parties",
                        to="contracts.contract",
                    ),
                ),
                (
                    "person",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="parties",
                        to="accounts.person",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="ProgrammeChange",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("file_digest", models.CharField(blank=True, max_length=64, verbose_name="SHA-256 файла")),
                ("problem", models.TextField(blank=True, verbose_name="ошибка")),
                ("noticed_at", models.DateTimeField(verbose_name="замечено")),
                ("closed_at", models.DateTimeField(null=True, verbose_name="закрыто")),
                ("accepted", models.BooleanField(default=False, verbose_name="принято")),
                (
                    "edition",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="contracts.edition",
                        verbose_name="редакция",
                    ),
                ),
            ],
            options={
                "verbose_name": "изменение программы",
                "verbose_name_plural": "изменения программ",
                "permissions": [("accept_programme", "Переводить договоры на изменённый текст программы")],
            },
        ),
        migrations.CreateModel(
            name="DutyDone",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("key", models.CharField(max_length=60)),
                (
                    "contract",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="duties_done",
                        to="contracts.contract",
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(fields=("contract", "key"), name="one_mark_per_duty")
                ],
            },
        ),
        migrations.AddIndex(
            model_name="contract",
            index=portal.core.search.PartsIndex(fields=["number_key"], name="contract_number_parts"),
        ),
        migrations.AddIndex(
            model_name="contract",
            index=models.Index(fields=["state", "number"], name="contracts_by_state"),
        ),
        migrations.AddConstraint(
            model_name="marketneed",
            constraint=models.UniqueConstraint(fields=("name", "contract"), name="one_need_per_name"),
        ),
        migrations.AddConstraint(
            model_name="party",
            constraint=models.UniqueConstraint(
                fields=("contract", "role", "position"), name="one_party_per_place"
            ),
        ),
        migrations.AddConstraint(
            model_name="programmechange",
            constraint=models.UniqueConstraint(
                condition=models.Q(("closed_at", None)),
                fields=("edition",),
                name="one_open_change_per_edition",
            ),
        ),
    ]
