"""Codes that stand in for one lost factor: printed in advance, or handed over by staff after an identity check."""

import re
from datetime import datetime, timedelta

from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils.crypto import get_random_string, salted_hmac

from portal.accounts.models import SpareCode, User
from portal.accounts.notices import access_change_announce
from portal.accounts.throttle import Throttle
from portal.audit.services import audit_record
from portal.core.errors import Refusal

# Digits, so that nobody must switch the keyboard's language; sixteen of them, so that they cannot be guessed.
_DIGITS = 16
_IN_A_SET = 8
STAFF_CODE_LASTS = timedelta(days=14)
_GUESSING = Throttle("wrong spare code", per_quarter_hour=5, per_day=15)


def _digest(user: User, digits: str) -> str:
    return salted_hmac("spare code", f"{user.pk}:{digits}", algorithm="sha256").hexdigest()


def _issue(user: User, *, now: datetime, issued_by: User | None = None) -> str:
    digits = get_random_string(_DIGITS, "0123456789")
    expires_at = now + STAFF_CODE_LASTS if issued_by else None
    SpareCode.objects.create(
        user=user, digest=_digest(user, digits), issued_by=issued_by, created_at=now, expires_at=expires_at
    )
    return " ".join(re.findall("....", digits))


def unused_spare_codes(user: User, now: datetime) -> QuerySet[SpareCode]:
    return SpareCode.objects.filter(Q(expires_at=None) | Q(expires_at__gt=now), user=user, closed_at=None)


@transaction.atomic
def spare_codes_renew(*, user: User, now: datetime) -> list[str]:
    unused_spare_codes(user, now).update(closed_at=now)
    audit_record("account.spare_codes_renewed", subject=user, actor=user, at=now)
    access_change_announce(user, "созданы новые запасные коды", now=now)
    return [_issue(user, now=now) for _ in range(_IN_A_SET)]


@transaction.atomic
def spare_code_issue(*, user: User, grounds: str, actor: User, now: datetime) -> str:
    """It opens nothing alone: the person still needs their password, or their phone."""
    if user.phone_changed_by_id == actor.pk and user.phone_changed_recently(now):
        raise Refusal("Телефон этого клиента меняли вы, поэтому код должен выдать другой сотрудник.")
    unused_spare_codes(user, now).exclude(issued_by=None).update(closed_at=now)
    audit_record("account.spare_code_issued", subject=user, actor=actor, at=now, grounds=grounds)
    access_change_announce(user, "по вашему обращению выдан запасной код", now=now)
    return _issue(user, issued_by=actor, now=now)


def spare_code_spend(*, user: User, typed: str, now: datetime) -> None:
    with _GUESSING.counting_failures(str(user.pk), now=now):
        matching = unused_spare_codes(user, now).filter(digest=_digest(user, re.sub(r"[^0-9]", "", typed)))
        if not matching.update(closed_at=now):
            raise Refusal("Запасной код не подошёл. Каждый код работает один раз.", field="spare_code")
    with transaction.atomic():
        audit_record("account.spare_code_used", subject=user, actor=user, at=now)
        access_change_announce(user, "использован запасной код", now=now)
