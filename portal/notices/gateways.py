"""Handing one message to the outside world."""

from email.utils import make_msgid
from smtplib import SMTPRecipientsRefused
from typing import Protocol

from django.conf import settings
from django.core.mail import EmailMessage
from django.utils.module_loading import import_string


class GatewayError(Exception):
    """The message did not go. The text must not quote it: it is stored, and the message may hold a code."""

    def __init__(self, cause: str, *, permanent: bool = False) -> None:
        super().__init__(cause)
        self.permanent = permanent


class SmsGateway(Protocol):
    def send(self, *, phone: str, text: str) -> str:
        """Return the gateway's id for the message, or raise GatewayError. Must give up within a few seconds."""


def send_sms(*, phone: str, text: str) -> str:
    if not settings.SMS_GATEWAY:
        raise GatewayError("СМС-шлюз не настроен")
    gateway: SmsGateway = import_string(settings.SMS_GATEWAY)()
    # A no-break space helps a page, but some phones show it as a box.
    return gateway.send(phone=phone, text=text.replace("\u00a0", " "))


def send_email(*, address: str, subject: str, body: str) -> str:
    message_id = make_msgid(domain=settings.DEFAULT_FROM_EMAIL.rstrip(">").rpartition("@")[2])
    message = EmailMessage(" ".join(subject.split()), body, to=[address], headers={"Message-ID": message_id})
    try:
        message.send()
    except SMTPRecipientsRefused as error:
        permanent = all(code >= 500 for code, _ in error.recipients.values())
        raise GatewayError("почтовый сервер не принял адрес", permanent=permanent) from error
    except OSError as error:
        raise GatewayError(f"почтовый сервер недоступен ({type(error).__name__})") from error
    return message_id
