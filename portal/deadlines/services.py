from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, datetime

from django.db import transaction
from django.db.models import Model

from portal.accounts.models import Person, User
from portal.accounts.roles import Role
from portal.audit.services import audit_record
from portal.basics.dates import moscow_moment
from portal.basics.workdays import Calendar
from portal.core.prepared import Prepared
from portal.core.subjects import about
from portal.deadlines.models import Deadline, StaffTask
from portal.notices.models import Delivery

_WARNING_WORKING_DAYS = 2
_WARNING_HOUR = 9
_open_about = Prepared(
    lambda kind, pk: Deadline.objects.filter(closed_at=None, subject_type=kind, subject_id=pk)
)


@dataclass(frozen=True)
class Duty:
    """What someone must do by a day: the insurer's `role`, or else the customer `person`."""

    key: str
    title: str
    due_on: date
    clause: str = ""
    role: Role | None = None
    person: Person | None = None
    # Off where the subject sends reminders of its own.
    remind: bool = True


@transaction.atomic(savepoint=False)
def deadlines_set(
    subject: Model,
    duties: Iterable[Duty],
    *,
    calendar: Calendar,
    now: datetime,
    assignee: User | None = None,
    link: str = "",
) -> None:
    """Make the subject's open deadlines exactly these. `link` is the customer's page for the subject."""
    wanted = {duty.key: duty for duty in duties}
    rows = {row.key: row for row in _open_about(subject._meta.label_lower, subject.pk)}
    # A moved date is a new row, so that the old one, missed or not, stays on record.
    over = [row.pk for key, row in rows.items() if key not in wanted or wanted[key].due_on != row.due_on]
    if over:
        Deadline.objects.filter(pk__in=over).update(closed_at=now, next_try_at=None)
    for key, duty in wanted.items():
        details = {
            "title": duty.title,
            "subject_title": str(subject)[:300],
            "clause": duty.clause[:200],
            "provisional": calendar.is_provisional(duty.due_on),
            "role": duty.role or "",
            "person_id": duty.person.pk if duty.person else None,
            "assignee_id": assignee.pk if assignee and duty.role else None,
        }
        if (row := rows.get(key)) and row.pk not in over:
            if any(getattr(row, name) != value for name, value in details.items()):
                Deadline.objects.filter(pk=row.pk).update(**details)
            continue
        warn_on = calendar.add_working_days(duty.due_on, -_WARNING_WORKING_DAYS)
        Deadline.objects.create(
            key=key,
            side=Deadline.Side.INSURER if duty.role else Deadline.Side.CUSTOMER,
            due_on=duty.due_on,
            link=link,
            created_at=now,
            next_try_at=max(moscow_moment(warn_on, _WARNING_HOUR), now) if duty.remind else None,
            **details,
            **about(subject),
        )


def task_raise(*, key: str, subject: Model, title: str, details: str, role: Role, now: datetime) -> StaffTask:
    """While a task with this key is open, raising it again adds nothing."""
    defaults = {"title": title[:300], "details": details, "role": role, "created_at": now, **about(subject)}
    return StaffTask.objects.get_or_create(key=key, closed_at=None, defaults=defaults)[0]


def task_raise_once(*, key: str, subject: Model, title: str, details: str, role: Role, now: datetime) -> bool:
    """For a cause that will be seen again, and must not reopen what staff have closed. Returns whether it is new."""
    if StaffTask.objects.filter(key=key).exists():
        return False
    task_raise(key=key, subject=subject, title=title, details=details, role=role, now=now)
    return True


def task_settle(*, key: str, now: datetime) -> None:
    """The cause went away by itself."""
    StaffTask.objects.filter(key=key, closed_at=None).update(closed_at=now, outcome="Причина устранена")


@transaction.atomic
def task_close(*, task: StaffTask, outcome: str, actor: User, now: datetime) -> None:
    if StaffTask.objects.filter(pk=task.pk, closed_at=None).update(
        closed_at=now, closed_by=actor, outcome=outcome
    ):
        audit_record("task.closed", subject=task, actor=actor, at=now, outcome=outcome)


def undelivered_notice_report(delivery: Delivery, now: datetime) -> None:
    task_raise(
        key=f"undelivered:{delivery.notice_id}",
        subject=delivery,
        title=f"Не доставлено обязательное уведомление: {delivery.notice.title}",
        details=f"Канал: {delivery.get_channel_display()}. Причина: {delivery.last_error}. Известите клиента иначе.",
        role=Role.SUPPORT,
        now=now,
    )


def silence_report(delivery: Delivery, now: datetime) -> None:
    task_raise(
        key=f"silent:{delivery.channel}",
        subject=delivery,
        title=f"Шлюз не отвечает: {delivery.get_channel_display()}",
        details=f"Причина: {delivery.last_error}. Сообщения ждут в очереди и уйдут, когда шлюз заработает.",
        role=Role.ADMINISTRATOR,
        now=now,
    )


def silence_settle(delivery: Delivery, now: datetime) -> None:
    task_settle(key=f"silent:{delivery.channel}", now=now)
