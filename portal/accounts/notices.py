"""What a person is told when the way into their account changes."""

from dataclasses import replace
from datetime import datetime
from uuid import uuid4

from portal.accounts.models import User
from portal.accounts.selectors import as_recipient
from portal.notices.kinds import NoticeKind, notice_kind
from portal.notices.services import notice_queue

ACCESS_CHANGED = notice_kind(
    NoticeKind(
        "account.access_changed",
        title="Безопасность кабинета: $change",
        body="В вашем личном кабинете $change.\nЕсли это были не вы, сразу позвоните нам: $insurer_phone.",
        sms="$insurer: в кабинете $change. Если это не вы, позвоните: $insurer_phone.",
        mandatory=True,
    )
)


def access_change_announce(user: User, change: str, *, now: datetime, phone: str = "") -> None:
    """`change` completes «В вашем личном кабинете …». `phone` replaces the account's present one."""
    to = as_recipient(getattr(user, "person", user))
    to = replace(to, phone=phone) if phone else to
    notice_queue(
        ACCESS_CHANGED,
        key=uuid4().hex,
        to=to,
        subject=user,
        values={"change": change},
        link="/profile/",
        now=now,
    )
