"""Sending the deliveries that are due."""

import logging
from collections.abc import Callable
from datetime import datetime, timedelta

from django.conf import settings
from django.db import transaction

from portal.basics.dates import DAY, MOSCOW, moscow_moment
from portal.core.leases import claim_due, waiting_since
from portal.notices.gateways import GatewayError, send_email, send_sms
from portal.notices.kinds import NoticeKind, kind_named
from portal.notices.models import Delivery

logger = logging.getLogger(__name__)

_BATCH = 15
_GIVE_UP_AFTER_TRIES = 30
# After a long outage, routine news stays in the cabinet instead of arriving as a flood.
_ROUTINE_NEWS_LASTS = timedelta(days=3)

_failure_handlers: list[Callable[[Delivery, datetime], None]] = []


def on_mandatory_failure(handler: Callable[[Delivery, datetime], None]) -> None:
    _failure_handlers.append(handler)


def earliest_sending(kind: NoticeKind, now: datetime) -> datetime:
    if kind.at_night or settings.QUIET_HOURS is None:
        return now
    evening, morning = settings.QUIET_HOURS
    local = now.astimezone(MOSCOW)
    if morning <= local.hour < evening:
        return now
    return moscow_moment(local.date() + DAY if local.hour >= evening else local.date(), morning)


def oldest_due(now: datetime) -> datetime | None:
    return waiting_since(Delivery.objects.all(), now)


def send_due(now: datetime) -> int:
    count = 0
    for delivery in claim_due(Delivery.objects.select_related("notice"), now=now, limit=_BATCH):
        count += 1
        try:
            _deliver(delivery, now)
        except GatewayError as error:
            _fail(delivery, error, now)
        except Exception as error:
            logger.exception("Delivery %s failed", delivery.pk)
            _fail(delivery, GatewayError(f"внутренняя ошибка ({type(error).__name__})"), now)
    return count


def _deliver(delivery: Delivery, now: datetime) -> None:
    notice = delivery.notice
    kind = kind_named(notice.kind)
    if (morning := earliest_sending(kind, now)) > now:
        delivery.next_try_at, delivery.tries = morning, delivery.tries - 1
        delivery.save(update_fields=["next_try_at", "tries"])
        return
    stale = not kind.mandatory and now - notice.created_at > _ROUTINE_NEWS_LASTS
    if stale or not kind.still_true(notice, now):
        _finish(delivery, Delivery.State.OUTDATED)
        return
    if delivery.channel == Delivery.Channel.SMS:
        delivery.message_id = send_sms(phone=delivery.address, text=notice.sms)
    else:
        footer = f"{settings.BASE_URL}{notice.link or '/'}\n\n{settings.INSURER['name']}, {settings.INSURER['phone']}"
        delivery.message_id = send_email(
            address=delivery.address, subject=notice.title, body=f"{notice.body}\n\n{footer}"
        )
    delivery.sent_at, delivery.last_error = now, ""
    _finish(delivery, Delivery.State.SENT)


@transaction.atomic
def _fail(delivery: Delivery, error: GatewayError, now: datetime) -> None:
    delivery.try_later(error=str(error), now=now)
    if error.permanent or delivery.tries >= _GIVE_UP_AFTER_TRIES:
        _finish(delivery, Delivery.State.FAILED)
        if kind_named(delivery.notice.kind).mandatory:
            for handler in _failure_handlers:
                handler(delivery, now)


def _finish(delivery: Delivery, state: Delivery.State) -> None:
    delivery.state, delivery.next_try_at = state, None
    delivery.save()
