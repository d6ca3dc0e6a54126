"""The kinds of notice. The app that sends one defines it here, with its texts."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime

from portal.notices.models import Notice


@dataclass(frozen=True)
class NoticeKind:
    """Texts have `$name` places, filled from plain strings: a text can run no code and reach no other data."""

    name: str
    title: str
    body: str
    sms: str
    # Goes by every channel that the recipient has, whatever they chose.
    mandatory: bool = False
    at_night: bool = False
    # Asked just before sending, which may be long after the notice was created.
    still_true: Callable[[Notice, datetime], bool] = lambda notice, now: True


_kinds: dict[str, NoticeKind] = {}


def notice_kind(kind: NoticeKind) -> NoticeKind:
    _kinds[kind.name] = kind
    return kind


def kind_named(name: str) -> NoticeKind:
    return _kinds[name]


def all_notice_kinds() -> list[NoticeKind]:
    return list(_kinds.values())
