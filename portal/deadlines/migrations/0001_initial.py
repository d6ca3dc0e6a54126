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
            name="Deadline",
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
                ("key", models.CharField(max_length=60)),
                (
                    "side",
                    models.CharField(
                        choices=[("insurer", "страховщик"), ("customer", "клиент")],
                        max_length=10,
                        verbose_name="чей срок",
                    ),
                ),
                ("title", models.CharField(max_length=300, verbose_name="что нужно сделать")),
                ("subject_title", models.CharField(max_length=300, verbose_name="по какому делу")),
                ("clause", models.CharField(blank=True, max_length=200, verbose_name="основание")),
                ("due_on", models.DateField(verbose_name="последний день")),
                (
                    "provisional",
                    models.BooleanField(default=False, verbose_name="календарь на этот год ещё не утверждён"),
                ),
                (
                    "role",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("support", "Поддержка"),
                            ("contracts", "Сопровождение договоров"),
                            ("claims", "Урегулирование убытков"),
                            ("finance", "Финансы"),
                            ("auditor", "Аудитор"),
                            ("administrator", "Администратор"),
                        ],
                        max_length=20,
                        verbose_name="отдел",
                    ),
                ),
                ("link", models.CharField(blank=True, max_length=300)),
                ("warned_at", models.DateTimeField(null=True, verbose_name="предупреждение отправлено")),
                ("escalated_at", models.DateTimeField(null=True, verbose_name="передано руководству")),
                ("created_at", models.DateTimeField(verbose_name="поставлен")),
                ("closed_at", models.DateTimeField(null=True, verbose_name="закрыт")),
                (
                    "assignee",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="ответственный",
                    ),
                ),
                (
                    "person",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounts.person",
                        verbose_name="клиент",
                    ),
                ),
            ],
            options={
                "verbose_name": "срок",
                "verbose_name_plural": "сроки",
                "indexes": [
                    models.Index(
                        condition=models.Q(("closed_at", None)),
                        fields=["side", "due_on", "id", "role"],
                        name="open_deadlines",
                    ),
                    models.Index(
                        condition=models.Q(("closed_at", None)),
                        fields=["due_on", "id"],
                        name="open_deadline_list",
                    ),
                    models.Index(fields=["due_on", "id"], name="deadline_list"),
                    models.Index(
                        condition=models.Q(("side", "insurer")), fields=["due_on"], name="insurers_deadlines"
                    ),
                    models.Index(
                        condition=models.Q(("side", "insurer")),
                        fields=["closed_at"],
                        name="insurers_deadlines_closed",
                    ),
                    models.Index(
                        condition=models.Q(("side", "insurer")),
                        fields=["subject_id", "created_at"],
                        name="insurers_deadline_moves",
                    ),
                    models.Index(
                        condition=models.Q(("next_try_at__isnull", False)),
                        fields=["next_try_at", "id"],
                        name="deadline_alerts",
                    ),
                ],
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("closed_at", None)),
                        fields=("subject_type", "subject_id", "key"),
                        name="one_open_deadline_per_duty",
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="StaffTask",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("subject_type", models.CharField(max_length=60, verbose_name="вид объекта")),
                ("subject_id", models.BigIntegerField(verbose_name="номер объекта")),
                ("key", models.CharField(max_length=200)),
                ("title", models.CharField(max_length=300, verbose_name="задача")),
                ("details", models.TextField(verbose_name="подробности")),
                (
                    "role",
                    models.CharField(
                        choices=[
                            ("support", "Поддержка"),
                            ("contracts", "Сопровождение договоров"),
                            ("claims", "Урегулирование убытков"),
                            ("finance", "Финансы"),
                            ("auditor", "Аудитор"),
                            ("administrator", "Администратор"),
                        ],
                        max_length=20,
                        verbose_name="отдел",
                    ),
                ),
                ("created_at", models.DateTimeField(verbose_name="создана")),
                ("closed_at", models.DateTimeField(null=True, verbose_name="закрыта")),
                ("outcome", models.TextField(blank=True, verbose_name="что сделано")),
                (
                    "assignee",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="ответственный",
                    ),
                ),
                (
                    "closed_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="кем закрыта",
                    ),
                ),
            ],
            options={
                "verbose_name": "задача",
                "verbose_name_plural": "задачи",
                "permissions": [("close_stafftask", "Закрывать задачи")],
                "indexes": [
                    models.Index(
                        condition=models.Q(("closed_at", None)),
                        fields=["created_at", "-id", "role"],
                        name="open_tasks",
                    ),
                    models.Index(
                        condition=models.Q(("closed_at", None)),
                        fields=["subject_type", "created_at", "-id"],
                        name="open_task_topics",
                    ),
                    models.Index(fields=["created_at", "-id"], name="task_list"),
                    models.Index(
                        condition=models.Q(("closed_at", None), _negated=True),
                        fields=["created_at", "-id"],
                        name="closed_tasks",
                    ),
                ],
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("closed_at", None)), fields=("key",), name="one_open_task_per_key"
                    )
                ],
            },
        ),
    ]
