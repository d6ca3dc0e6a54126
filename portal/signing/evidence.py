"""What a PDF says about its own signing: on a page for people, and in an embedded file for programs."""

import json
import re
from collections.abc import Sequence
from dataclasses import dataclass

import segno
from django.conf import settings
from django.urls import reverse
from django.utils.safestring import SafeString, mark_safe

from portal.notices.models import SentSms
from portal.notices.selectors import sms_sent_for
from portal.signing.models import Document, PdfOrder, Signature

ORIGINAL = "original.html"
EVIDENCE = "evidence.json"
HASH_START_LENGTH = 16
# Only our template can write this markup: whatever people type is escaped.
_ATTACHMENT = re.compile(r'<span class="hash">SHA-256 ([0-9a-f]{64})</span>')


def attachment_hashes(html: str) -> list[str]:
    return _ATTACHMENT.findall(html)


@dataclass(frozen=True)
class Evidence:
    document: Document
    facts: Sequence[tuple[str, str]]
    # Each with the gateway's report on its code's SMS, if the gateway gives any.
    signatures: Sequence[tuple[Signature, SentSms | None]]

    @property
    def address(self) -> str:
        # A document's id appears in its owner's addresses; the hash's start is known only from the document.
        arguments = [self.document.public_id, self.document.sha256[:HASH_START_LENGTH]]
        return str(settings.BASE_URL) + reverse("signing:verify_link", args=arguments)

    @property
    def attachments(self) -> list[str]:
        return attachment_hashes(self.document.html)

    @property
    def qr_code(self) -> SafeString:
        # The address is mostly a hash, so one mask is as good as another; trying all eight is most of the work.
        return mark_safe(segno.make(self.address, mask=2).svg_inline(omitsize=True, border=2))

    def as_json(self) -> bytes:
        signatures = [
            {
                "signed_at": signature.signed_at.isoformat(),
                "code_sent_at": signature.code_sent_at.isoformat(),
                "agreement_sha256": signature.acceptance.agreement.sha256,
            }
            for signature, _ in self.signatures
        ]
        facts = {
            "format": 1,
            "document": str(self.document.public_id),
            "sha256": self.document.sha256,
            "created_at": self.document.created_at.isoformat(),
            "attachments_sha256": self.attachments,
            "signatures": signatures,
        }
        return json.dumps(facts, indent=2).encode()


def evidence_of(order: PdfOrder) -> Evidence:
    signatures = order.document.signatures.select_related("acceptance__agreement", "code").order_by("pk")
    reports = [(one, sms_sent_for(one.code).last()) for one in signatures]
    return Evidence(order.document, order.facts, reports)
