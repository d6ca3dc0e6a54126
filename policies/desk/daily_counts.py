"""What the charts count, day by day. Past days are counted once a night: among a million contracts it takes seconds."""

from collections import Counter
from collections.abc import Iterator
from datetime import date, datetime, timedelta

from django.db import transaction
from django.db.models import Case, Count, Exists, F, OuterRef, Q, Value, When
from django.db.models.functions import TruncDate

from policies.applications.models import Application, Decision
from policies.desk.models import PastCounts
from portal.basics.dates import MOSCOW, moscow_date, moscow_moment
from portal.deadlines.models import Deadline

PERIODS = (7, 30, 90)
# The longest wait for a decision in each band, in days.
WAITS = (1, 3, 7, 14, 30)

# By what is counted: "filed" by kind, "decided" by band, "met" and "missed" by role.
Counts = dict[str, Counter[str]]
_Row = tuple[str, date, str, int]


def counts(*, days: int, today: date) -> Counts:
    """Today's are always counted afresh, and so is a period that the night's job has not counted."""
    past = PastCounts.objects.filter(counted_on=today, days=days).first()
    since = today if past else today - timedelta(days=days - 1)
    totals = _totals(list(_rows(since, today + timedelta(days=1), today)), since)
    for what, numbers in past.counts.items() if past else ():
        totals[what].update(numbers)
    return totals


def count_past_days(now: datetime) -> int:
    today = moscow_date(now)
    if PastCounts.objects.filter(counted_on=today).exists():
        return 0
    rows = list(_rows(today - timedelta(days=max(PERIODS) - 1), today, today))
    periods = [
        PastCounts(counted_on=today, days=days, counts=_totals(rows, today - timedelta(days=days - 1)))
        for days in PERIODS
    ]
    with transaction.atomic():
        PastCounts.objects.exclude(counted_on=today).delete()
        PastCounts.objects.bulk_create(periods, ignore_conflicts=True)
    return 1


def _totals(rows: list[_Row], since: date) -> Counts:
    totals: Counts = {what: Counter() for what in ("filed", "decided", "met", "missed")}
    for what, day, key, count in rows:
        if day >= since:
            totals[what][key] += count
    return totals


def _rows(since: date, until: date, today: date) -> Iterator[_Row]:
    """Up to `until`, but without that day."""

    def within(field: str) -> Q:
        return Q(**{f"{field}__gte": moscow_moment(since, 0), f"{field}__lt": moscow_moment(until, 0)})

    def day(field: str) -> TruncDate:
        return TruncDate(field, tzinfo=MOSCOW)

    filed_at = F("application__filed_at")
    bands = [When(decided_at__lte=filed_at + timedelta(days), then=Value(str(days))) for days in WAITS]
    ours = Deadline.objects.filter(side=Deadline.Side.INSURER)
    # A deadline that was moved in time is neither met nor missed.
    successor = ours.filter(
        subject_id=OuterRef("subject_id"),
        created_at=OuterRef("closed_at"),
        subject_type=OuterRef("subject_type"),
        key=OuterRef("key"),
        pk__gt=OuterRef("pk"),
    )
    met = ours.filter(within("closed_at"), ~Exists(successor), due_on__gte=day("closed_at"))
    missed = ours.filter(
        Q(closed_at=None) | Q(due_on__lt=day("closed_at")), due_on__gte=since, due_on__lt=today
    )
    decided = Decision.objects.filter(within("decided_at"), decided_by__isnull=False)
    for what, rows in {
        "filed": Application.objects.filter(within("filed_at")).values_list(day("filed_at"), "kind"),
        "decided": decided.values_list(day("decided_at"), Case(*bands, default=Value(""))),
        "met": met.values_list(day("closed_at"), "role"),
        "missed": missed.values_list("due_on", "role"),
    }.items():
        for on, key, count in rows.annotate(Count("pk")).order_by():
            yield what, on, key, count
