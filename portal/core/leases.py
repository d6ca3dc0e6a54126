"""Rows that are a piece of work: claimed for a while, tried again until done."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from typing import TypeVar

from django.db import models
from django.db.models import F, Min, QuerySet

LEASE = timedelta(minutes=5)


class Leased(models.Model):
    next_try_at = models.DateTimeField("следующая попытка", null=True, db_index=True)
    tries = models.PositiveIntegerField("попыток", default=0)
    last_error = models.CharField("последняя ошибка", max_length=300, blank=True)

    class Meta:
        abstract = True

    def try_later(self, *, error: str, now: datetime) -> None:
        self.next_try_at = now + min(timedelta(seconds=15 * 2 ** min(self.tries, 10)), timedelta(hours=1))
        self.last_error = error[:300]
        self.save(update_fields=["next_try_at", "last_error"])


Work = TypeVar("Work", bound=Leased)


def claim_due(rows: QuerySet[Work], *, now: datetime, limit: int) -> Iterator[Work]:
    """Yield due rows, each claimed just before it is handed out."""
    for row in rows.filter(next_try_at__lte=now).order_by("next_try_at", "pk")[:limit]:
        unclaimed = rows.model._default_manager.filter(
            pk=row.pk, next_try_at=row.next_try_at, tries=row.tries
        )
        # A lease, not a "done" mark: if this worker dies, the row falls due again.
        if unclaimed.update(next_try_at=now + LEASE, tries=F("tries") + 1):
            row.tries += 1
            yield row


def waiting_since(rows: QuerySet[Work], now: datetime) -> datetime | None:
    oldest: datetime | None = rows.filter(next_try_at__lte=now).aggregate(oldest=Min("next_try_at"))["oldest"]
    return oldest
