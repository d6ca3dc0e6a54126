from collections.abc import Collection, Iterable
from dataclasses import dataclass, field, replace
from datetime import date, datetime
from decimal import Decimal

from django.db import transaction

from policies.market.changes import calendar_changed, days_changed, series_changed
from policies.market.models import CalendarYear, Kind, StoredSeries
from policies.market.reading.batch import Batch
from policies.market.reading.calendar import Year
from policies.market.selectors import built_in_key_rates, key_rates, working_calendar
from policies.market.series import Span, joined, pack, price_coverage, rate_coverage
from portal.accounts.models import User
from portal.audit.services import audit_record
from portal.basics.dates import DAY, moscow_date
from portal.basics.spelling import number_key
from portal.basics.workdays import Calendar
from portal.core.errors import Refusal


@dataclass
class Outcome:
    added: int = 0
    unchanged: int = 0
    # Each as the series, the day, the old value and the new.
    corrected: list[tuple[str, date, Decimal, Decimal]] = field(default_factory=list)


@transaction.atomic
def series_update(
    batches: Iterable[Batch], *, source: str, actor: User | None, now: datetime, dry_run: bool = False
) -> Outcome:
    """A new value for a day replaces the old one, which stays in the audit log."""
    outcome, calendar, changed = Outcome(), working_calendar(), set()
    batches = sorted(batches, key=lambda one: (one.name, one.kind))
    _refuse_look_alikes({batch.name for batch in batches})
    for batch in batches:
        series = _locked(batch.kind, batch.name, now)
        values = series.values
        known = built_in_key_rates()[0] | values if batch.kind == Kind.KEY_RATE else values
        added = sorted(day for day in batch.values if day not in known)
        corrected = [
            (day, known[day], new) for day, new in batch.values.items() if known.get(day, new) != new
        ]
        outcome.added += len(added)
        outcome.corrected += [(str(series), *one) for one in corrected]
        outcome.unchanged += len(batch.values) - len(added) - len(corrected)
        complete = joined([*series.complete, *batch.complete])
        if not (added or corrected or complete != series.complete):
            continue
        _store(series, values | batch.values, complete, calendar, now)
        changed.add(batch.name)
        audit_record(
            "market.series_updated",
            subject=series,
            actor=actor,
            at=now,
            source=source,
            added=pack((day, batch.values[day]) for day in added),
            corrected=corrected,
            complete=joined(batch.complete),
        )
    if changed and not dry_run:
        series_changed(changed, now)
    transaction.set_rollback(dry_run)
    return outcome


def _refuse_look_alikes(names: set[str]) -> None:
    """Contracts find a series by its exact name, so prices under a misspelt one would never be used."""
    stored = set(StoredSeries.objects.exclude(packed_values="").values_list("name", flat=True))
    spellings = {number_key(name): name for name in stored}
    for name in sorted(names - stored):
        if (other := spellings.setdefault(number_key(name), name)) != name:
            raise Refusal(
                f"«{name}» и «{other}» различаются лишь регистром, алфавитом или знаками: напишите одинаково."
            )


def _locked(kind: Kind, name: str, now: datetime) -> StoredSeries:
    rows = StoredSeries.objects.select_for_update()
    return rows.get_or_create(kind=kind, name=name, defaults={"updated_at": now})[0]


def _store(
    series: StoredSeries, values: dict[date, Decimal], complete: list[Span], calendar: Calendar, now: datetime
) -> None:
    holes: list[Span] = []
    series.known_through = None
    if series.kind == Kind.KEY_RATE:
        shipped = Span(date.min, built_in_key_rates()[1])
        # The Bank lists working days only, so a period that starts after days off leaves no gap.
        touching = [Span(calendar.roll_back(one.first - DAY) + DAY, one.last) for one in complete]
        series.known_through = joined([shipped, *touching])[0].last
    elif values and series.kind != Kind.DIVIDEND:
        coverage = rate_coverage if series.kind == Kind.RATE else price_coverage
        holes, series.known_through = coverage(sorted(values), complete, calendar)
    series.packed_values, series.packed_complete = pack(values.items()), pack(complete)
    series.packed_holes, series.updated_at = pack(holes), now
    series.save()


def key_rate_update(
    batch: Batch,
    *,
    known_through: date | None,
    source: str,
    actor: User | None,
    now: datetime,
    dry_run: bool = False,
) -> Outcome:
    """`known_through` is a person's word that, up to that day, there were no other changes."""
    if not (batch.values or known_through):
        raise Refusal("Нет ни одного значения ставки.")
    if known_through:
        if known_through > moscow_date(now):
            raise Refusal(
                "Ставка не может быть известна наперёд: укажите прошедший день", field="known_through"
            )
        batch = replace(batch, complete=[Span(min(key_rates().known_through, known_through), known_through)])
    return series_update([batch], source=source, actor=actor, now=now, dry_run=dry_run)


@transaction.atomic
def values_remove(*, series_id: int, days: Collection[date], reason: str, actor: User, now: datetime) -> None:
    """For values entered under a wrong day or name. Their days become unknown, not days without trading."""
    series = StoredSeries.objects.select_for_update().get(pk=series_id)
    values, complete = series.values, series.complete
    removed = [(day, values.pop(day)) for day in days if day in values]
    if not removed:
        raise Refusal("За эти дни нет значений.")
    cut = Span(min(removed)[0], max(removed)[0])
    if series.kind != Kind.KEY_RATE:
        before = [
            Span(one.first, min(one.last, cut.first - DAY)) for one in complete if one.first < cut.first
        ]
        after = [Span(max(one.first, cut.last + DAY), one.last) for one in complete if one.last > cut.last]
        complete = before + after
    _store(series, values, complete, working_calendar(), now)
    audit_record("market.values_removed", subject=series, actor=actor, at=now, values=removed, reason=reason)
    series_changed({series.name}, now)


@transaction.atomic
def no_trading_confirm(*, series_id: int, period: Span, reason: str, actor: User, now: datetime) -> None:
    """No value was set on these days but those stored, so the last one before them stands in."""
    series = StoredSeries.objects.get(pk=series_id)
    if not period.first <= period.last < moscow_date(now):
        raise Refusal("Укажите прошедшие дни; первый не позже последнего", field="last")
    traded = [Kind.PRICE, Kind.HIGH, Kind.LOW]
    kinds = StoredSeries.objects.filter(
        name=series.name, kind__in=traded if series.kind in traded else [series.kind]
    )
    batches = [
        Batch(Kind(kind), series.name, complete=[period]) for kind in kinds.values_list("kind", flat=True)
    ]
    series_update(batches, source=reason, actor=actor, now=now)


@transaction.atomic
def calendar_load(
    year: Year, *, source: str, actor: User | None, now: datetime, dry_run: bool = False
) -> list[date]:
    """Returns the days that differ from the calendar used until now."""
    before = working_calendar()
    differing = [day for day in year.days if before.is_working(day) == (day in year.days_off)]
    if dry_run or (year.number in before.loaded and not differing):
        return differing
    row, _ = CalendarYear.objects.update_or_create(
        year=year.number, defaults={"days_off": [day.isoformat() for day in sorted(year.days_off)]}
    )
    audit_record(
        "market.calendar_loaded", subject=row, actor=actor, at=now, source=source, differing=differing
    )
    calendar = working_calendar()
    if differing:
        for series in StoredSeries.objects.select_for_update().order_by("name", "kind"):
            _store(series, series.values, series.complete, calendar, series.updated_at)
        days_changed(before, now)
    if differing or before.is_provisional(year.days[0]):
        calendar_changed(row, now)
    return differing
