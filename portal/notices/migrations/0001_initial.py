import uuid

import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="NoticeText",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("kind", models.CharField(max_length=60, unique=True, verbose_name="вид")),
                ("title", models.TextField(blank=True)),
                ("body", models.TextField(blank=True)),
                ("sms", models.TextField(blank=True)),
                ("edited_at", models.DateTimeField(null=True, verbose_name="изменён")),
            ],
            options={
                "verbose_name": "текст уведомления",
                "verbose_name_plural": "тексты уведомлений",
            },
        ),
        migrations.CreateModel(
            name="Silence",
            fields=[
                ("line", models.CharField(max_length=20, primary_key=True, serialize=False)),
                ("next_call_at", models.DateTimeField()),
            ],
        ),
        migrations.CreateModel(
            name="Notice",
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
                ("kind", models.CharField(max_length=60, verbose_name="вид")),
                ("recipient", models.CharField(max_length=60, verbose_name="получатель")),
                ("title", models.TextField(verbose_name="тема")),
                ("body", models.TextField(verbose_name="текст")),
                ("sms", models.TextField(verbose_name="текст СМС")),
                ("link", models.CharField(blank=True, max_length=300)),
                ("facts", models.JSONField(default=dict)),
                ("created_at", models.DateTimeField(verbose_name="создано")),
                ("read_at", models.DateTimeField(null=True, verbose_name="прочитано в кабинете")),
            ],
            options={
                "verbose_name": "уведомление",
                "verbose_name_plural": "уведомления",
                "indexes": [
                    models.Index(fields=["recipient", "-created_at"], name="notice_inbox"),
                    models.Index(fields=["subject_type", "subject_id"], name="notice_subject"),
                ],
            },
        ),
        migrations.CreateModel(
            name="SentSms",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("subject_type", models.CharField(max_length=60, verbose_name="вид объекта")),
                ("subject_id", models.BigIntegerField(verbose_name="номер объекта")),
                (
                    "next_try_at",
                    models.DateTimeField(db_index=True, null=True, verbose_name="следующая попытка"),
                ),
                ("tries", models.PositiveIntegerField(default=0, verbose_name="попыток")),
                ("last_error", models.CharField(blank=True, max_length=300, verbose_name="последняя ошибка")),
                ("gateway", models.CharField(max_length=40, verbose_name="шлюз")),
                ("message_id", models.CharField(max_length=200, verbose_name="номер у шлюза")),
                ("phone", models.CharField(db_index=True, max_length=254, verbose_name="телефон")),
                ("sent_at", models.DateTimeField(verbose_name="отправлено")),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("on_its_way", "в пути"),
                            ("delivered", "доставлено"),
                            ("undelivered", "не доставлено"),
                            ("unknown", "доставка не подтверждена"),
                        ],
                        default="on_its_way",
                        max_length=12,
                        verbose_name="состояние",
                    ),
                ),
                ("detail", models.CharField(blank=True, max_length=200, verbose_name="ответ шлюза")),
                ("reported_at", models.DateTimeField(null=True, verbose_name="ответ получен")),
            ],
            options={
                "verbose_name": "отчёт о доставке СМС",
                "verbose_name_plural": "отчёты о доставке СМС",
                "indexes": [
                    models.Index(fields=["subject_type", "subject_id"], name="sent_sms_subject"),
                    models.Index(fields=["message_id"], name="sent_sms_message"),
                ],
            },
        ),
        migrations.CreateModel(
            name="Delivery",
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
                    "channel",
                    models.CharField(
                        choices=[("sms", "СМС"), ("email", "эл. почта"), ("none", "нет контактов")],
                        max_length=10,
                        verbose_name="канал",
                    ),
                ),
                ("address", models.CharField(max_length=254, verbose_name="адрес")),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("waiting", "ждёт отправки"),
                            ("sent", "отправлено"),
                            ("delivered", "доставлено"),
                            ("outdated", "не отправлено: потеряло смысл"),
                            ("failed", "не доставлено"),
                        ],
                        db_index=True,
                        default="waiting",
                        max_length=12,
                        verbose_name="состояние",
                    ),
                ),
                ("sent_at", models.DateTimeField(null=True, verbose_name="отправлено")),
                ("message_id", models.CharField(blank=True, max_length=200, verbose_name="номер у шлюза")),
                ("is_urgent", models.BooleanField(default=False)),
                (
                    "notice",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="deliveries",
                        to="notices.notice",
                        verbose_name="уведомление",
                    ),
                ),
            ],
            options={
                "verbose_name": "отправка",
                "verbose_name_plural": "отправки",
                "indexes": [
                    models.Index(fields=["address"], name="delivery_address"),
                    models.Index(
                        condition=models.Q(("next_try_at__isnull", False)),
                        fields=["is_urgent", "next_try_at", "id"],
                        name="outbox",
                    ),
                ],
                "constraints": [
                    models.UniqueConstraint(fields=("notice", "channel"), name="one_delivery_per_channel")
                ],
            },
        ),
    ]
