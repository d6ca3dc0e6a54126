"""The agreement under which a code counts as a signature (63-FZ, arts. 6 and 9)."""

import hashlib
from datetime import datetime

from django.conf import settings
from django.db import transaction
from django.template.loader import render_to_string

from portal.accounts import codes
from portal.accounts.models import Person
from portal.audit.services import audit_record
from portal.basics.spelling import plural
from portal.core.clients import Client
from portal.core.errors import Refusal
from portal.core.prepared import Prepared
from portal.signing.models import Acceptance, Agreement

_acceptances = Prepared(
    lambda person, sha256: Acceptance.objects.filter(person=person, agreement__sha256=sha256)
)


def _current_text() -> tuple[str, str]:
    places = {
        "code_lifetime": plural(codes.LIFETIME.seconds // 60, "минуту", "минуты", "минут"),
        "code_tries": plural(codes.TRIES, "попытку", "попытки", "попыток"),
    }
    paragraphs = settings.BRAND.texts["agreement"].paragraphs(settings.INSURER | places)
    html = render_to_string("signing/agreement_text.html", {"paragraphs": paragraphs})
    return html, hashlib.sha256(html.encode()).hexdigest()


def current_agreement(*, now: datetime) -> Agreement:
    html, sha256 = _current_text()
    defaults = {"html": html, "created_at": now, "version": lambda: Agreement.objects.count() + 1}
    return Agreement.objects.get_or_create(sha256=sha256, defaults=defaults)[0]


def current_acceptance(person: Person) -> Acceptance | None:
    return next(iter(_acceptances(person.pk, _current_text()[1])), None)


@transaction.atomic
def agreement_accept(*, person: Person, sha256: str, client: Client, now: datetime) -> Acceptance:
    """`sha256` is that of the text which the person was shown."""
    agreement = current_agreement(now=now)
    if agreement.sha256 != sha256:
        raise Refusal("Пока вы читали, текст соглашения обновился. Прочитайте новую редакцию.")
    acceptance, created = Acceptance.objects.get_or_create(
        person=person, agreement=agreement, defaults={"accepted_at": now, **vars(client)}
    )
    if created:
        audit_record(
            "agreement.accepted", subject=person, actor=person.user, at=now, sha256=sha256, **vars(client)
        )
    return acceptance
