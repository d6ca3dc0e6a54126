import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="StoredFile",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("sha256", models.CharField(db_index=True, max_length=64, verbose_name="SHA-256")),
                ("name", models.CharField(max_length=255, verbose_name="имя файла")),
                ("content_type", models.CharField(max_length=60)),
                ("size", models.BigIntegerField(verbose_name="размер")),
                ("pages", models.PositiveIntegerField(default=1, verbose_name="страниц")),
                ("created_at", models.DateTimeField()),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Quarantine",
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
                ("threat", models.CharField(blank=True, max_length=200, verbose_name="найденная угроза")),
                (
                    "file",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="documents.storedfile",
                        verbose_name="файл",
                    ),
                ),
            ],
            options={
                "verbose_name": "файл на карантине",
                "verbose_name_plural": "файлы на карантине",
            },
        ),
        migrations.CreateModel(
            name="PreviewOrder",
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
                (
                    "file",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="documents.storedfile",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
    ]
