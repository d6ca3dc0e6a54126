import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("contracts", "0001_initial"),
        ("signing", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="YearlyStatement",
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
                ("year", models.PositiveSmallIntegerField()),
                ("announced_at", models.DateTimeField(null=True)),
                (
                    "contract",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="contracts.contract"
                    ),
                ),
                (
                    "document",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="signing.document",
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(fields=("contract", "year"), name="one_statement_per_year")
                ],
            },
        ),
    ]
