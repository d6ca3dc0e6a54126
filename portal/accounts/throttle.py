"""Limits on how often something may be tried, counted in the database so that all web nodes agree."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime, timedelta
from math import ceil

from django.utils.crypto import salted_hmac

from portal.accounts.models import Attempt
from portal.basics.spelling import plural
from portal.core.errors import Refusal

_DAY = timedelta(days=1)


class Throttled(Refusal):
    pass


@dataclass(frozen=True)
class Throttle:
    name: str
    per_quarter_hour: int
    per_day: int

    def count(self, whose: str, *, now: datetime) -> Attempt:
        """Count one attempt, or raise Throttled. Call it outside a transaction, or a rollback would uncount it."""
        key = salted_hmac("throttle", f"{self.name}:{whose}", algorithm="sha256").hexdigest()
        # Written before counting, so that simultaneous attempts see each other.
        attempt = Attempt.objects.create(key=key, at=now)
        others = Attempt.objects.filter(key=key, at__gt=now - _DAY).exclude(pk=attempt.pk).order_by("-at")
        times = list(others.values_list("at", flat=True)[: self.per_day])
        windows = [(self.per_quarter_hour, timedelta(minutes=15)), (self.per_day, _DAY)]
        free_at = max(
            (times[limit - 1] + span for limit, span in windows if len(times) >= limit), default=now
        )
        if free_at > now:
            attempt.delete()
            raise Throttled(f"Слишком много попыток. Попробуйте снова через {_in_words(free_at - now)}.")
        return attempt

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


def _in_words(wait: timedelta) -> str:
    minutes = ceil(wait / timedelta(minutes=1))
    if minutes < 120:
        return plural(minutes, "минуту", "минуты", "минут")
    return plural(ceil(minutes / 60), "час", "часа", "часов")


def forget_old_attempts(now: datetime) -> int:
    old = list(Attempt.objects.filter(at__lt=now - _DAY).values_list("pk", flat=True)[:500])
    return Attempt.objects.filter(pk__in=old).delete()[0] if old else 0
