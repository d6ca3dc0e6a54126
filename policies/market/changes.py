"""Telling the apps above that market data or the calendar has changed."""

from collections.abc import Callable, Collection
from datetime import datetime
from typing import Any

from django.db.models import Model

from policies.market.models import CalendarYear
from portal.accounts.roles import Role
from portal.basics.workdays import Calendar
from portal.deadlines.models import Deadline
from portal.deadlines.services import task_raise

# All run in the transaction of the change.
SeriesHandler = Callable[[Collection[str], datetime], None]
CalendarHandler = Callable[[datetime], None]
DaysHandler = Callable[[Calendar, datetime], None]
DeadlineMover = Callable[[Any, datetime], None]

_series_handlers: list[SeriesHandler] = []
_calendar_handlers: dict[type[Model], CalendarHandler] = {}
_days_handlers: list[DaysHandler] = []
_deadline_movers: dict[type[Model], DeadlineMover] = {}


def on_series_change(handler: SeriesHandler) -> None:
    """Called with the names of the assets and currencies whose values changed."""
    _series_handlers.append(handler)


def on_calendar_change(subject: type[Model], handler: CalendarHandler) -> None:
    """For subjects too many to take one by one: `handler` sees to the deadlines of them all."""
    _calendar_handlers[subject] = handler


def on_days_change(handler: DaysHandler) -> None:
    """Called with the calendar as it was, for dates that can be recounted only from it."""
    _days_handlers.append(handler)


def register_deadline_mover(subject: type[Model], mover: DeadlineMover) -> None:
    """After a calendar change, `mover` is given each such subject whose open deadline may have moved."""
    _deadline_movers[subject] = mover


def series_changed(names: Collection[str], now: datetime) -> None:
    for handler in _series_handlers:
        handler(names, now)


def days_changed(before: Calendar, now: datetime) -> None:
    for handler in _days_handlers:
        handler(before, now)


def calendar_changed(row: CalendarYear, now: datetime) -> None:
    for handler in _calendar_handlers.values():
        handler(now)
    # A period may run through the year and end in a later one, or be counted back from it.
    touched = Deadline.objects.filter(closed_at=None, due_on__year__gte=row.year - 1)
    for model, mover in _deadline_movers.items():
        ids = touched.filter(subject_type=model._meta.label_lower).values("subject_id")
        for subject in model._default_manager.filter(pk__in=ids).order_by("pk"):
            mover(subject, now)
    handled = [model._meta.label_lower for model in (*_calendar_handlers, *_deadline_movers)]
    if left := touched.filter(due_on__year=row.year).exclude(subject_type__in=handled).order_by("due_on"):
        task_raise(
            key=f"calendar:{row.year}",
            subject=row,
            title=f"Изменился календарь на {row.year} год: проверьте сроки",
            details="\n".join(
                ["Эти сроки не пересчитаны:", *(f"{one.due_on:%d.%m.%Y} — {one}" for one in left)]
            ),
            role=Role.ADMINISTRATOR,
            now=now,
        )
