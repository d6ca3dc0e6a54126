from datetime import datetime, timedelta
from uuid import uuid4

from django.conf import settings
from django.contrib.auth.models import AbstractUser
from django.db import models
from django.utils import timezone
from django_otp.models import Device

from portal.core.clients import Client, device_in_words
from portal.core.errors import Refusal
from portal.core.search import PartsIndex, WordsIndex


class User(AbstractUser):  # type: ignore[django-manager-missing]
    """A login: of a customer, who then has a `person`, or of a member of staff."""

    # The phone that this account signs in and signs with. An import never changes it.
    phone = models.CharField("телефон", max_length=16, blank=True)
    # One of the demo's cast, whose password is published.
    sample = models.BooleanField(default=False, editable=False)
    # Set while the password is one that somebody else chose. It then opens only the page that changes it.
    password_expires_at = models.DateTimeField(null=True, editable=False)
    phone_changed_at = models.DateTimeField(null=True, editable=False)
    phone_changed_by = models.ForeignKey("self", models.PROTECT, null=True, editable=False, related_name="+")

    class Meta:
        verbose_name = "сотрудник"
        verbose_name_plural = "сотрудники"
        indexes = [
            models.Index(fields=["phone"], name="user_phone"),
            models.Index(fields=["username"], condition=models.Q(is_staff=True), name="staff_logins"),
        ]

    def __str__(self) -> str:
        return f"{self.last_name} {self.first_name}".strip() or self.username

    @property
    def inbox_key(self) -> str:
        return f"user:{self.pk}"

    def phone_changed_recently(self, now: datetime) -> bool:
        watch = timedelta(days=settings.PHONE_CHANGE_WATCH_DAYS)
        return self.phone_changed_at is not None and now - self.phone_changed_at < watch


class Person(models.Model):
    """Someone named in a contract, with or without an account."""

    external_id = models.CharField("номер у страховщика", max_length=64, null=True, blank=True, unique=True)
    name = models.CharField("имя", max_length=300)
    name_key = models.CharField(max_length=600, db_index=True)
    born = models.DateField("дата рождения", null=True)
    phone = models.CharField("телефон по договору", max_length=16, blank=True, db_index=True)
    email = models.CharField("эл. почта", max_length=254, blank=True)
    company = models.BooleanField("организация", default=False)
    user = models.OneToOneField(User, models.PROTECT, null=True, related_name="person")
    activated_at = models.DateTimeField("кабинет подключён", null=True)
    identified_by = models.CharField("как установлена личность", max_length=300, blank=True)
    # Set while a report of their death stands. It holds their signing, messages, payouts and any lapse.
    reported_dead_on = models.DateField("сообщено о смерти, дата", null=True)
    wants_sms = models.BooleanField("уведомлять по СМС", default=True)
    wants_email = models.BooleanField("уведомлять по эл. почте", default=True)

    class Meta:
        verbose_name = "клиент"
        verbose_name_plural = "клиенты"
        permissions = [("restore_access", "Восстанавливать и закрывать доступ клиентов")]
        indexes = [
            WordsIndex(fields=["name_key"], name="person_name_words"),
            PartsIndex(fields=["name_key"], name="person_name_parts"),
            PartsIndex(fields=["phone"], name="person_phone_parts"),
            models.Index(fields=["email"], name="person_email"),
            models.Index(fields=["born"], name="person_born"),
        ]

    def __str__(self) -> str:
        return self.name or "Имя не указано"

    @property
    def inbox_key(self) -> str:
        return f"person:{self.pk}"

    @property
    def current_phone(self) -> str:
        return self.user.phone if self.user else self.phone


class Code(models.Model):
    """A one-time code, kept only as a keyed hash, with the evidence of its delivery."""

    # Whose code it is and what for. Wrong guesses are counted per scope, across all its codes.
    scope = models.CharField(max_length=120)
    # What it is good for within the scope: a document's hash, or one browser's attempt to sign in.
    binding = models.CharField(max_length=64)
    phone = models.CharField(max_length=16)
    salt = models.CharField(max_length=32)
    digest = models.CharField(max_length=64)
    created_at = models.DateTimeField()
    expires_at = models.DateTimeField()
    tries = models.PositiveSmallIntegerField(default=0)
    closed_at = models.DateTimeField(null=True)
    sent_at = models.DateTimeField(null=True)
    message_id = models.CharField(max_length=200, blank=True)

    class Meta:
        indexes = [models.Index(fields=["scope", "expires_at"], name="code_scope")]


class Attempt(models.Model):
    """One try at something throttled. `key` is a keyed hash, so that the table names nobody."""

    key = models.CharField(max_length=64)
    at = models.DateTimeField(db_index=True)

    class Meta:
        indexes = [models.Index(fields=["key", "at"], name="attempt_key")]


class SmsDevice(Device):  # type: ignore[misc]
    """The django-otp device for codes sent to the account's phone. Unlike the stock ones, it stores no code."""

    def generate_challenge(self) -> str:
        from portal.accounts.sign_in import sms_challenge_send

        # django-otp passes no request, so there is no address to count. No page of ours comes this way.
        sms_challenge_send(user=self.user, binding="", client=Client(), now=timezone.now())
        return "Мы отправили код в СМС"

    def verify_token(self, token: str) -> bool:
        from portal.accounts.sign_in import sms_challenge_check

        try:
            sms_challenge_check(user=self.user, binding="", typed=token, now=timezone.now())
        except Refusal:
            return False
        return True


class SpareDevice(Device):  # type: ignore[misc]
    """The django-otp device for spare codes. Unlike the stock one, it stores them hashed."""

    def verify_token(self, token: str) -> bool:
        from portal.accounts.spare_codes import spare_code_spend

        try:
            spare_code_spend(user=self.user, typed=token, now=timezone.now())
        except Refusal:
            return False
        return True


class SpareCode(models.Model):
    user = models.ForeignKey(User, models.CASCADE, related_name="+")
    digest = models.CharField(max_length=128)
    # Null for those that the person made for themselves, which do not expire.
    issued_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    created_at = models.DateTimeField()
    expires_at = models.DateTimeField(null=True)
    closed_at = models.DateTimeField(null=True)


class SignIn(models.Model):
    """Whose a session is, and where it began."""

    public_id = models.UUIDField(default=uuid4, unique=True)
    user = models.ForeignKey(User, models.CASCADE, related_name="+")
    session_key = models.CharField(max_length=40, unique=True)
    address = models.CharField(max_length=45, blank=True)
    browser = models.CharField(max_length=300, blank=True)
    started_at = models.DateTimeField(db_index=True)

    @property
    def device(self) -> str:
        return device_in_words(self.browser)
