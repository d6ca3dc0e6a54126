"""Limits on how often something may be tried, counted in the database so that all web nodes agree."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cache
from math import ceil

from django.utils.crypto import salted_hmac

from portal.accounts.models import Attempt
from portal.accounts.security_log import security_event
from portal.basics.spelling import plural
from portal.core.errors import Refusal
from portal.core.prepared import Prepared
from portal.core.waiting import first_due

_DAY = timedelta(days=1)


class Throttled(Refusal):
    pass


@cache
def _earlier_attempt(places_back: int) -> Prepared[datetime]:
    newest_first = Attempt.objects.order_by("-at").values_list("at", flat=True)
    return Prepared(
        lambda key, pk: newest_first.filter(key=key).exclude(pk=pk)[places_back - 1 : places_back]
    )


@dataclass(frozen=True)
class Throttle:
    name: str
    per_quarter_hour: int | None = None
    per_day: int | None = None

    def count(self, whose: str, *, now: datetime) -> Attempt:
        """Count one attempt, or raise Throttled. Call it outside a transaction, or a rollback would uncount it."""
        return count_together([(self, whose)], now=now)[0]

    def key(self, whose: str) -> str:
        return salted_hmac("throttle", f"{self.name}:{whose}", algorithm="sha256").hexdigest()

    def free_at(self, attempt: Attempt) -> datetime:
        """When the attempts before this one leave room for it."""
        free_at, spans = attempt.at, [(self.per_quarter_hour, timedelta(minutes=15)), (self.per_day, _DAY)]
        for limit, span in sorted((limit, span) for limit, span in spans if limit is not None):
            if limit == 0:
                return attempt.at + _DAY
            if not (oldest_that_counts := _earlier_attempt(limit)(attempt.key, attempt.pk)):
                break
            free_at = max(free_at, oldest_that_counts[0] + span)
        return free_at

    @contextmanager
    def counting_failures(self, whose: str, *, now: datetime) -> Iterator[None]:
        """Count the block as an attempt only if it is refused on its merits."""
        attempt = self.count(whose, now=now)
        try:
            yield
        except Throttled:
            attempt.delete()
            raise
        attempt.delete()


def count_together(limits: Sequence[tuple[Throttle, str]], *, now: datetime) -> list[Attempt]:
    """Count one attempt against every throttle, or against none and raise Throttled."""
    # Written before counting, so that simultaneous attempts see each other.
    attempts = Attempt.objects.bulk_create(
        Attempt(key=throttle.key(whose), at=now) for throttle, whose in limits
    )
    free_at, strictest = max(
        ((throttle.free_at(one), throttle.name) for (throttle, _), one in zip(limits, attempts, strict=True)),
        default=(now, ""),
    )
    if free_at > now:
        uncount(attempts)
        security_event("throttled", limit=strictest, now=now)
        raise Throttled(f"Слишком много попыток. Попробуйте снова через {_in_words(free_at - now)}.")
    return attempts


def uncount(attempts: Sequence[Attempt]) -> None:
    Attempt.objects.filter(pk__in=[attempt.pk for attempt in attempts]).delete()


def _in_words(wait: timedelta) -> str:
    minutes = ceil(wait / timedelta(minutes=1))
    if minutes < 120:
        return plural(minutes, "минуту", "минуты", "минут")
    return plural(ceil(minutes / 60), "час", "часа", "часов")


def oldest_due(now: datetime) -> datetime | None:
    return first_due(Attempt.objects.all(), "at", now=now, after=_DAY)


def forget_old_attempts(now: datetime) -> int:
    old = list(Attempt.objects.filter(at__lt=now - _DAY).values_list("pk", flat=True)[:500])
    return Attempt.objects.filter(pk__in=old).delete()[0] if old else 0
