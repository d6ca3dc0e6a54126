import re
from uuid import uuid4

from django.db import models
from django.db.models import Q
from django.urls import reverse

from policies.contracts.models import Contract
from policies.rules.values import Channel
from portal.accounts.models import Person, User
from portal.core.append_only import AppendOnly
from portal.core.search import PartsIndex
from portal.documents.models import StoredFile
from portal.signing.models import Document


class Stage(models.TextChoices):
    DRAFT = "draft", "Черновик"
    AWAITING_SIGNATURES = "awaiting_signatures", "Ждёт подписи"
    AWAITING_PAPER = "awaiting_paper", "Ждём заявление на бумаге"
    FILED = "filed", "Подано"
    IN_REVIEW = "in_review", "На рассмотрении"
    WAITING = "waiting", "Ждём ответа заявителя"
    APPROVED = "approved", "Одобрено, ждёт выплаты"
    REFUSED = "refused", "Отказано"
    COMPLETED = "completed", "Исполнено"
    WITHDRAWN = "withdrawn", "Отозвано"
    EXPIRED = "expired", "Закрыто: не было подано"


UNFILED = frozenset({Stage.DRAFT, Stage.AWAITING_SIGNATURES, Stage.AWAITING_PAPER})
UNDECIDED = frozenset({Stage.FILED, Stage.IN_REVIEW, Stage.WAITING})
CLOSED = frozenset({Stage.REFUSED, Stage.COMPLETED, Stage.WITHDRAWN, Stage.EXPIRED})
MOVES: dict[str, frozenset[Stage]] = {
    **dict.fromkeys(UNFILED, UNFILED | {Stage.FILED, Stage.WITHDRAWN, Stage.EXPIRED}),
    **dict.fromkeys(
        UNDECIDED, frozenset({Stage.IN_REVIEW, Stage.WAITING, Stage.APPROVED, Stage.REFUSED, Stage.WITHDRAWN})
    ),
    Stage.APPROVED: frozenset({Stage.COMPLETED}),
}


class Application(models.Model):
    """Any request to the insurer. What it asks and does is up to its kind."""

    public_id = models.UUIDField(default=uuid4, unique=True)
    number = models.CharField("номер", max_length=30, null=True, blank=True, unique=True)
    kind = models.CharField("вид", max_length=40)
    # Among a contract's open applications, no two share a slot.
    slot = models.CharField(max_length=80, blank=True)
    title = models.CharField("заявление", max_length=200)
    contract = models.ForeignKey(
        Contract, models.PROTECT, null=True, related_name="applications", verbose_name="договор"
    )
    applicant = models.ForeignKey(
        Person, models.PROTECT, null=True, related_name="applications", verbose_name="заявитель"
    )
    state = models.CharField("состояние", max_length=24, choices=Stage, default=Stage.DRAFT)

    # What was signed or came on paper. Staff see and act on nothing else.
    answers = models.JSONField(default=dict)
    # What the applicant is editing, for the first filing or for a correction; null when nothing is.
    draft = models.JSONField(null=True)
    # The draft, frozen for signing or printing. Any edit drops it.
    frozen = models.ForeignKey(Document, models.PROTECT, null=True, related_name="+")
    tracking_number = models.CharField("трек-номер письма", max_length=40, blank=True)

    # The first filing; no correction moves it. The three below are those of the submission that counts.
    filed_at = models.DateTimeField("зарегистрировано", null=True)
    channel = models.CharField("как подано", max_length=10, choices=Channel.choices(), blank=True)
    sent_on = models.DateField("отправлено", null=True)
    received_on = models.DateField("получено", null=True)
    papers_complete_on = models.DateField("последний документ получен", null=True)
    reply_by = models.DateField("ответ заявителя ждём до", null=True)
    # Staff asked after their time for asking had run out, so the answer starts no clock afresh.
    asked_late = models.BooleanField(default=False)
    # The insurer's nearest deadline, for ordering the queue.
    due_on = models.DateField("срок страховщика", null=True)

    assignee = models.ForeignKey(
        User, models.PROTECT, null=True, related_name="+", verbose_name="ответственный"
    )
    created_at = models.DateTimeField()
    updated_at = models.DateTimeField()
    closed_at = models.DateTimeField(null=True)

    class Meta:
        verbose_name = "заявление"
        verbose_name_plural = "заявления"
        permissions = [
            ("register_application", "Регистрировать бумажные заявления"),
            ("decide_application", "Рассматривать заявления своего отдела"),
        ]
        constraints = [
            models.UniqueConstraint(
                fields=["contract", "slot"],
                condition=Q(closed_at=None) & ~Q(slot=""),
                name="one_open_application_per_slot",
            )
        ]
        indexes = [
            models.Index(fields=["due_on", "id"], condition=Q(closed_at=None), name="application_queue"),
            models.Index(fields=["due_on", "id"], name="application_list"),
            models.Index(
                fields=["due_on", "id"],
                condition=Q(closed_at=None, assignee=None),
                name="unassigned_applications",
            ),
            models.Index(fields=["due_on", "id"], condition=~Q(closed_at=None), name="closed_applications"),
            models.Index(
                fields=["state", "kind", "assignee"], condition=Q(closed_at=None), name="open_applications"
            ),
            models.Index(fields=["filed_at", "kind"], name="applications_filed"),
            models.Index(fields=["tracking_number"], name="application_tracking_number"),
            PartsIndex(fields=["number"], name="application_number_parts"),
            models.Index(
                fields=["updated_at"], condition=Q(closed_at=None, filed_at=None), name="unfiled_applications"
            ),
        ]

    def __str__(self) -> str:
        if not self.number:
            return self.title
        # An addendum has a number of its own.
        if "№" in self.title:
            return f"{self.title}, заявление № {self.number}"
        # At the end of «Заявление о расторжении договора» the number would read as the contract's.
        name, *subject = re.split(r"(?= (?:о|об|от|по|на|для|без) )", self.title, maxsplit=1)
        return "".join([name, f" № {self.number}", *subject])

    def get_absolute_url(self) -> str:
        return reverse("applications:detail", args=[self.public_id])

    @property
    def state_for_applicant(self) -> str:
        return "Ждём вашего ответа" if self.state == Stage.WAITING else self.get_state_display()

    @property
    def is_unfiled(self) -> bool:
        return self.state in UNFILED

    @property
    def is_undecided(self) -> bool:
        return self.state in UNDECIDED


class Submission(AppendOnly):
    """One arrival of an application: a signature online, or a paper. Duplicates and corrections add more."""

    application = models.ForeignKey(Application, models.PROTECT, related_name="submissions")
    channel = models.CharField(max_length=10, choices=Channel.choices())
    sent_on = models.DateField()
    received_on = models.DateField()
    answers = models.JSONField()
    document = models.OneToOneField(Document, models.PROTECT, null=True, related_name="+")
    recorded_at = models.DateTimeField()
    recorded_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")


class Attachment(models.Model):
    """A file under one of the checklist's papers. Until it is submitted, the applicant may remove it."""

    public_id = models.UUIDField(default=uuid4, unique=True)
    application = models.ForeignKey(Application, models.PROTECT, related_name="attachments")
    paper = models.CharField(max_length=60)
    paper_title = models.CharField(max_length=300)
    medical = models.BooleanField(default=False)
    file = models.ForeignKey(StoredFile, models.PROTECT, related_name="+")
    submission = models.ForeignKey(Submission, models.PROTECT, null=True, related_name="attachments")

    @property
    def later_pages(self) -> range:
        return range(2, self.file.pages + 1)


class Decision(AppendOnly):
    """What staff decided, with the findings and the steps that it was based on."""

    application = models.ForeignKey(Application, models.PROTECT, related_name="decisions")
    approved = models.BooleanField()
    reason = models.TextField(blank=True)
    findings = models.JSONField(default=dict)
    steps = models.JSONField(default=list)
    # If any, all that the applicant sees of the steps.
    applicants_steps = models.JSONField(default=list)
    # What the kind overwrote, so that a reopening can put it back.
    overwritten = models.JSONField(default=dict)
    # Null where a job carried it out.
    decided_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    decided_at = models.DateTimeField(db_index=True)


class TimelineEntry(AppendOnly):
    """A line of an application's history, as both sides see it."""

    application = models.ForeignKey(Application, models.PROTECT, related_name="timeline")
    at = models.DateTimeField()
    action = models.CharField(max_length=40)
    title = models.CharField(max_length=300)
    text = models.TextField(blank=True)
    actor = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")

    class Meta:
        ordering = ["pk"]


class Verdict(models.TextChoices):
    ACCEPTED = "accepted", "Принят"
    REJECTED = "rejected", "Не принят"
    ORIGINAL = "original", "Нужен оригинал"
    WAIVED = "waived", "Не требуется"


class PaperReview(AppendOnly):
    """Staff's verdict on one paper of the checklist, as it stood after `last_submission`."""

    application = models.ForeignKey(Application, models.PROTECT, related_name="paper_reviews")
    paper = models.CharField(max_length=60)
    verdict = models.CharField(max_length=10, choices=Verdict)
    reason = models.TextField(blank=True)
    proper_on = models.DateField(null=True)
    last_submission = models.ForeignKey(Submission, models.PROTECT, related_name="+")
    reviewed_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    reviewed_at = models.DateTimeField()


class Delay(models.Model):
    """A pause in the time to decide, open until `until` is set; or its one extension."""

    class Way(models.TextChoices):
        PAUSE = "pause"
        EXTENSION = "extension"

    application = models.ForeignKey(Application, models.PROTECT, related_name="delays")
    way = models.CharField(max_length=10, choices=Way)
    since = models.DateField()
    until = models.DateField(null=True)


class Letter(models.Model):
    """A sealed document from the insurer. With `send_by`, it is a deadline until it is read or posted."""

    class Purpose(models.TextChoices):
        REQUEST = "request", "Запрос документов и сведений"
        PAUSE = "pause", "Уведомление о приостановке срока"
        EXTENSION = "extension", "Уведомление о продлении срока"
        REFUSAL = "refusal", "Письмо об отказе"
        ACT = "act", "Акт"

    application = models.ForeignKey(Application, models.PROTECT, related_name="letters")
    purpose = models.CharField(max_length=10, choices=Purpose)
    document = models.OneToOneField(Document, models.PROTECT, related_name="letter")
    send_by = models.DateField(null=True)
    clause = models.CharField(max_length=200, blank=True)
    delivered_at = models.DateTimeField(null=True)


class Proposal(AppendOnly):
    """A first approval that waits for a second. It holds only while the settlement has the same `terms`."""

    application = models.ForeignKey(Application, models.PROTECT, related_name="proposals")
    findings = models.JSONField()
    terms = models.CharField(max_length=64)
    proposed_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    proposed_at = models.DateTimeField()


class Consent(models.Model):
    """The applicant's consent to processing health data, prepared and then signed."""

    application = models.OneToOneField(Application, models.PROTECT, related_name="+")
    document = models.ForeignKey(Document, models.PROTECT, related_name="+")
    signed_at = models.DateTimeField(null=True)


class Guest(models.Model):
    """Someone with no account, known by what they typed at the public door. Families share phones."""

    person = models.OneToOneField(Person, models.PROTECT, related_name="guest")
    phone = models.CharField(max_length=16)
    born = models.DateField()
    name_key = models.CharField(max_length=600)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["phone", "born", "name_key"], name="one_guest_per_identity")
        ]
