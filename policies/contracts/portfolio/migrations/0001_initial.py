import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("accounts", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Upload",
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
                ("name", models.CharField(max_length=255, verbose_name="файл")),
                ("sha256", models.CharField(max_length=64, verbose_name="SHA-256")),
                ("sample", models.BooleanField(default=False, verbose_name="вымышленные люди")),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("checking", "проверяется"),
                            ("checked", "проверен, ждёт подтверждения"),
                            ("importing", "загружается"),
                            ("imported", "загружен"),
                            ("refused", "не загружен: есть ошибки"),
                            ("cancelled", "отменён"),
                        ],
                        default="checking",
                        max_length=12,
                        verbose_name="состояние",
                    ),
                ),
                ("phase", models.CharField(blank=True, max_length=12)),
                ("done", models.PositiveIntegerField(default=0)),
                ("total", models.PositiveIntegerField(null=True)),
                ("created", models.PositiveIntegerField(default=0, verbose_name="новых")),
                ("updated", models.PositiveIntegerField(default=0, verbose_name="изменённых")),
                ("unchanged", models.PositiveIntegerField(default=0, verbose_name="без изменений")),
                ("created_at", models.DateTimeField(verbose_name="получен")),
                (
                    "confirmed_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="подтвердил",
                    ),
                ),
                (
                    "created_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="от кого",
                    ),
                ),
            ],
            options={
                "verbose_name": "загрузка портфеля",
                "verbose_name_plural": "загрузки портфеля",
                "permissions": [("import_portfolio", "Загружать договоры из файла")],
            },
        ),
        migrations.CreateModel(
            name="Campaign",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("per_hour", models.PositiveIntegerField(verbose_name="в час")),
                ("planned", models.PositiveIntegerField(verbose_name="ожидалось")),
                ("invited", models.PositiveIntegerField(default=0, verbose_name="приглашено")),
                ("last_person_id", models.BigIntegerField(default=0)),
                ("next_at", models.DateTimeField(null=True, verbose_name="следующая отправка")),
                ("created_at", models.DateTimeField(verbose_name="начата")),
                ("is_open", models.BooleanField(default=True, verbose_name="идёт")),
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
                "verbose_name": "рассылка приглашений",
                "verbose_name_plural": "рассылки приглашений",
                "permissions": [("invite_holders", "Приглашать страхователей в кабинет")],
            },
        ),
        migrations.CreateModel(
            name="Findings",
            fields=[
                (
                    "upload",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="+",
                        serialize=False,
                        to="portfolio.upload",
                    ),
                ),
                ("errors", models.JSONField(default=list)),
                ("warnings", models.JSONField(default=list)),
                ("previews", models.JSONField(default=list)),
            ],
        ),
        migrations.CreateModel(
            name="UploadedBytes",
            fields=[
                (
                    "upload",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="+",
                        serialize=False,
                        to="portfolio.upload",
                    ),
                ),
                ("content", models.BinaryField()),
            ],
        ),
        migrations.CreateModel(
            name="Invitation",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "campaign",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="portfolio.campaign"
                    ),
                ),
                (
                    "person",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE, related_name="+", to="accounts.person"
                    ),
                ),
            ],
        ),
        migrations.AddConstraint(
            model_name="campaign",
            constraint=models.UniqueConstraint(
                condition=models.Q(("is_open", True)), fields=("is_open",), name="one_open_campaign"
            ),
        ),
    ]
