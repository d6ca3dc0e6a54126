import uuid

import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models

import portal.core.search


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("accounts", "0001_initial"),
        ("contracts", "0001_initial"),
        ("documents", "0001_initial"),
        ("signing", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Application",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("public_id", models.UUIDField(default=uuid.uuid4, unique=True)),
                (
                    "number",
                    models.CharField(blank=True, max_length=30, null=True, unique=True, verbose_name="номер"),
                ),
                ("kind", models.CharField(max_length=40, verbose_name="вид")),
                ("slot", models.CharField(blank=True, max_length=80)),
                ("title", models.CharField(max_length=200, verbose_name="заявление")),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("draft", "Черновик"),
                            ("awaiting_signatures", "Ждёт подписи"),
                            ("awaiting_paper", "Ждём заявление на бумаге"),
                            ("filed", "Подано"),
                            ("in_review", "На рассмотрении"),
                            ("waiting", "Ждём ответа заявителя"),
                            ("approved", "Одобрено, ждёт выплаты"),
                            ("refused", "Отказано"),
                            ("completed", "Исполнено"),
                            ("withdrawn", "Отозвано"),
                            ("expired", "Закрыто: не было подано"),
                        ],
                        default="draft",
                        max_length=24,
                        verbose_name="состояние",
                    ),
                ),
                ("answers", models.JSONField(default=dict)),
                ("draft", models.JSONField(null=True)),
                (
                    "tracking_number",
                    models.CharField(blank=True, max_length=40, verbose_name="трек-номер письма"),
                ),
                ("filed_at", models.DateTimeField(null=True, verbose_name="зарегистрировано")),
                (
                    "channel",
                    models.CharField(
                        blank=True,
                        choices=[("online", "в личном кабинете"), ("post", "почтой"), ("office", "в офисе")],
                        max_length=10,
                        verbose_name="как подано",
                    ),
                ),
                ("sent_on", models.DateField(null=True, verbose_name="отправлено")),
                ("received_on", models.DateField(null=True, verbose_name="получено")),
                (
                    "papers_complete_on",
                    models.DateField(null=True, verbose_name="последний документ получен"),
                ),
                ("reply_by", models.DateField(null=True, verbose_name="ответ заявителя ждём до")),
                ("asked_late", models.BooleanField(default=False)),
                ("due_on", models.DateField(null=True, verbose_name="срок страховщика")),
                ("created_at", models.DateTimeField()),
                ("updated_at", models.DateTimeField()),
                ("closed_at", models.DateTimeField(null=True)),
                (
                    "applicant",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="applications",
                        to="accounts.person",
                        verbose_name="заявитель",
                    ),
                ),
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
                    "contract",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="applications",
                        to="contracts.contract",
                        verbose_name="договор",
                    ),
                ),
                (
                    "frozen",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="signing.document",
                    ),
                ),
            ],
            options={
                "verbose_name": "заявление",
                "verbose_name_plural": "заявления",
                "permissions": [
                    ("register_application", "Регистрировать бумажные заявления"),
                    ("decide_application", "Рассматривать заявления своего отдела"),
                ],
            },
        ),
        migrations.CreateModel(
            name="Consent",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("signed_at", models.DateTimeField(null=True)),
                (
                    "application",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="applications.application",
                    ),
                ),
                (
                    "document",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="signing.document"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Decision",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("approved", models.BooleanField()),
                ("reason", models.TextField(blank=True)),
                ("findings", models.JSONField(default=dict)),
                ("steps", models.JSONField(default=list)),
                ("applicants_steps", models.JSONField(default=list)),
                ("overwritten", models.JSONField(default=dict)),
                ("decided_at", models.DateTimeField(db_index=True)),
                (
                    "application",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="decisions",
                        to="applications.application",
                    ),
                ),
                (
                    "decided_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Delay",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "way",
                    models.CharField(choices=[("pause", "Pause"), ("extension", "Extension")], max_length=10),
                ),
                ("since", models.DateField()),
                ("until", models.DateField(null=True)),
                (
                    "application",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="delays",
                        to="applications.application",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Guest",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("phone", models.CharField(max_length=16)),
                ("born", models.DateField()),
                ("name_key", models.CharField(max_length=600)),
                (
                    "person",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="guest",
                        to="accounts.person",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Letter",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "purpose",
                    models.CharField(
                        choices=[
                            ("request", "Запрос документов и сведений"),
                            ("pause", "Уведомление о приостановке срока"),
                            ("extension", "Уведомление о продлении срока"),
                            ("refusal", "Письмо об отказе"),
                            ("act", "Акт"),
                        ],
                        max_length=10,
                    ),
                ),
                ("send_by", models.DateField(null=True)),
                ("clause", models.CharField(blank=True, max_length=200)),
                ("delivered_at", models.DateTimeField(null=True)),
                (
                    "application",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="letters",
                        to="applications.application",
                    ),
                ),
                (
                    "document",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="letter",
                        to="signing.document",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Proposal",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("findings", models.JSONField()),
                ("terms", models.CharField(max_length=64)),
                ("proposed_at", models.DateTimeField()),
                (
                    "application",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="proposals",
                        to="applications.application",
                    ),
                ),
                (
                    "proposed_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Submission",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "channel",
                    models.CharField(
                        choices=[("online", "в личном кабинете"), ("post", "почтой"), ("office", "в офисе")],
                        max_length=10,
                    ),
                ),
                ("sent_on", models.DateField()),
                ("received_on", models.DateField()),
                ("answers", models.JSONField()),
                ("recorded_at", models.DateTimeField()),
                (
                    "application",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="submissions",
                        to="applications.application",
                    ),
                ),
                (
                    "document",
                    models.OneToOneField(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="signing.document",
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
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="PaperReview",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("paper", models.CharField(max_length=60)),
                (
                    "verdict",
                    models.CharField(
                        choices=[
                            ("accepted", "Принят"),
                            ("rejected", "Не принят"),
                            ("original", "Нужен оригинал"),
                            ("waived", "Не требуется"),
                        ],
                        max_length=10,
                    ),
                ),
                ("reason", models.TextField(blank=True)),
                ("proper_on", models.DateField(null=True)),
                ("reviewed_at", models.DateTimeField()),
                (
                    "application",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="paper_reviews",
                        to="applications.application",
                    ),
                ),
                (
                    "reviewed_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "last_submission",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="applications.submission",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Attachment",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("public_id", models.UUIDField(default=uuid.uuid4, unique=True)),
                ("paper", models.CharField(max_length=60)),
                ("paper_title", models.CharField(max_length=300)),
                ("medical", models.BooleanField(default=False)),
                (
                    "application",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="attachments",
                        to="applications.application",
                    ),
                ),
                (
                    "file",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="documents.storedfile",
                    ),
                ),
                (
                    "submission",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="attachments",
                        to="applications.submission",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="TimelineEntry",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("at", models.DateTimeField()),
                ("action", models.CharField(max_length=40)),
                ("title", models.CharField(max_length=300)),
                ("text", models.TextField(blank=True)),
                (
                    "actor",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "application",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="timeline",
                        to="applications.application",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.AddIndex(
            model_name="application",
            index=models.Index(
                condition=models.Q(("closed_at", None)), fields=["due_on", "id"], name="application_queue"
            ),
        ),
        migrations.AddIndex(
            model_name="application",
            index=models.Index(fields=["due_on", "id"], name="application_list"),
        ),
        migrations.AddIndex(
            model_name="application",
            index=models.Index(
                condition=models.Q(("assignee", None), ("closed_at", None)),
                fields=["due_on", "id"],
                name="unassigned_applications",
            ),
        ),
        migrations.AddIndex(
            model_name="application",
            index=models.Index(
                condition=models.Q(("closed_at", None), _negated=True),
                fields=["due_on", "id"],
                name="closed_applications",
            ),
        ),
        migrations.AddIndex(
            model_name="application",
            index=models.Index(
                condition=models.Q(("closed_at", None)),
                fields=["state", "kind", "assignee"],
                name="open_applications",
            ),
        ),
        migrations.AddIndex(
            model_name="application",
            index=models.Index(fields=["filed_at", "kind"], name="applications_filed"),
        ),
        migrations.AddIndex(
            model_name="application",
            index=models.Index(fields=["tracking_number"], name="application_tracking_number"),
        ),
        migrations.AddIndex(
            model_name="application",
            index=portal.core.search.PartsIndex(fields=["number"], name="application_number_parts"),
        ),
        migrations.AddIndex(
            model_name="application",
            index=models.Index(
                condition=models.Q(("closed_at", None), ("filed_at", None)),
                fields=["updated_at"],
                name="unfiled_applications",
            ),
        ),
        migrations.AddConstraint(
            model_name="application",
            constraint=models.UniqueConstraint(
                condition=models.Q(("closed_at", None), models.Q(("slot", ""), _negated=True)),
                fields=("contract", "slot"),
                name="one_open_application_per_slot",
            ),
        ),
        migrations.AddConstraint(
            model_name="guest",
            constraint=models.UniqueConstraint(
                fields=("phone", "born", "name_key"), name="one_guest_per_identity"
            ),
        ),
    ]
