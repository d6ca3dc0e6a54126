import django.db.models.deletion
from django.db import migrations, models

import portal.core.fields


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="Endpoint",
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
                ("name", models.CharField(max_length=100, verbose_name="название")),
                ("url", models.CharField(max_length=500, verbose_name="адрес")),
                ("types", models.JSONField(default=list)),
                ("secret", models.CharField(blank=True, max_length=100)),
                ("old_secret", models.CharField(blank=True, max_length=100)),
                (
                    "old_secret_until",
                    models.DateTimeField(null=True, verbose_name="прежний секрет действует до"),
                ),
                ("position", models.BigIntegerField()),
                ("failing_since", models.DateTimeField(null=True, verbose_name="ошибки начались")),
            ],
            options={
                "verbose_name": "получатель вебхуков",
                "verbose_name_plural": "получатели вебхуков",
                "permissions": [("manage_endpoint", "Настраивать получателей вебхуков и повторять отправку")],
            },
        ),
        migrations.CreateModel(
            name="Followed",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.BigIntegerField(default=0)),
            ],
        ),
        migrations.CreateModel(
            name="Change",
            fields=[
                ("subject_type", models.CharField(max_length=60, verbose_name="вид объекта")),
                ("subject_id", models.BigIntegerField(verbose_name="номер объекта")),
                ("position", models.BigIntegerField(primary_key=True, serialize=False)),
                ("link_hash", models.CharField(max_length=32)),
                ("type", models.CharField(max_length=60, verbose_name="тип")),
                ("at", models.DateTimeField(verbose_name="время")),
                ("data", portal.core.fields.OrderedJSONField()),
            ],
            options={
                "indexes": [
                    models.Index(fields=["subject_type", "subject_id"], name="change_subject"),
                    models.Index(fields=["type", "position"], name="change_by_type"),
                    models.Index(fields=["at"], name="change_time"),
                ],
            },
        ),
        migrations.CreateModel(
            name="Message",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("waiting", "ждёт отправки"),
                            ("delivered", "доставлен"),
                            ("failed", "не доставлен"),
                        ],
                        default="waiting",
                        max_length=10,
                        verbose_name="состояние",
                    ),
                ),
                ("next_try_at", models.DateTimeField(null=True, verbose_name="следующая попытка")),
                ("tries", models.PositiveIntegerField(default=0, verbose_name="попыток")),
                ("last_error", models.CharField(blank=True, max_length=300, verbose_name="последняя ошибка")),
                ("delivered_at", models.DateTimeField(db_index=True, null=True, verbose_name="доставлен")),
                (
                    "change",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="+", to="feed.change"
                    ),
                ),
                (
                    "endpoint",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="messages",
                        to="feed.endpoint",
                        verbose_name="получатель",
                    ),
                ),
            ],
            options={
                "verbose_name": "вебхук",
                "verbose_name_plural": "вебхуки",
                "indexes": [
                    models.Index(
                        condition=models.Q(("next_try_at__isnull", False)),
                        fields=["endpoint", "next_try_at"],
                        name="waiting_messages",
                    )
                ],
                "constraints": [
                    models.UniqueConstraint(fields=("endpoint", "change"), name="one_message_per_change")
                ],
            },
        ),
    ]
