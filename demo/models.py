from django.db import models

from portal.accounts.models import User


class Message(models.Model):
    """An SMS or an e-mail that the demo shows instead of sending."""

    class Channel(models.TextChoices):
        SMS = "sms", "СМС"
        EMAIL = "email", "Письмо"

    channel = models.CharField(max_length=10, choices=Channel)
    address = models.CharField(max_length=254, db_index=True)
    subject = models.TextField(blank=True)
    text = models.TextField()
    sent_at = models.DateTimeField()


class SeededMember(models.Model):
    """A member of the cast who is in the database. Only these accounts open without a password."""

    key = models.CharField(max_length=40, primary_key=True)
    user = models.OneToOneField(User, models.CASCADE, null=True, related_name="+")
    seeded_on = models.DateField()
