"""The demo's gateways: every message lands on the inbox page, and nothing leaves the machine."""

from collections.abc import Sequence

from django.core.mail import EmailMessage
from django.core.mail.backends.base import BaseEmailBackend
from django.utils import timezone

from demo.guard import REAL_CONTRACTS
from demo.models import Message
from policies.contracts.selectors import holds_real_contracts
from portal.notices.gateways import GatewayError


def _keep(channel: Message.Channel, *, address: str, text: str, subject: str = "") -> Message:
    if holds_real_contracts():
        # Not permanent: the notice goes out once a real gateway is set.
        raise GatewayError(REAL_CONTRACTS)
    return Message.objects.create(
        channel=channel, address=address, subject=subject, text=text, sent_at=timezone.now()
    )


class SmsInbox:
    def send(self, *, phone: str, text: str) -> str:
        return f"demo-{_keep(Message.Channel.SMS, address=phone, text=text).pk}"


class EmailInbox(BaseEmailBackend):
    def send_messages(self, email_messages: Sequence[EmailMessage]) -> int:
        for letter in email_messages:
            for address in letter.recipients():
                _keep(
                    Message.Channel.EMAIL, address=address, subject=str(letter.subject), text=str(letter.body)
                )
        return len(email_messages)
