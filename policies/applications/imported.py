"""An application must not be paid here if the policy system has already dealt with the same matter."""

from collections.abc import Sequence
from datetime import datetime

from policies.applications.kinds import kind_named
from policies.applications.models import UNDECIDED, Application
from policies.applications.services.closing import complete_if_paid
from policies.applications.services.progress import application_lock, step_record
from policies.billing.imported import paid_elsewhere_handlers
from policies.billing.models import Payout
from policies.contracts.importing.handlers import on_ending_or_payout
from policies.contracts.models import Contract
from policies.rules.events import Benefit, Event
from policies.rules.values import Risk
from portal.accounts.models import User
from portal.basics.dates import moscow_date
from portal.basics.spelling import format_short_date
from portal.core.errors import Refusal
from portal.deadlines.models import StaffTask
from portal.deadlines.services import task_raise_once

_SAME_CASE_DAYS = 90


def _task_prefix(application: Application) -> str:
    return f"imported-ending:{application.pk}:"


def _concerns(event: Event, application: Application) -> bool:
    if not isinstance(event, Benefit):
        return True
    earlier_by = (moscow_date(application.filed_at or application.created_at) - event.date).days
    return event.risk is not Risk.PENSION and earlier_by <= _SAME_CASE_DAYS


def applications_hold(contract: Contract, events: Sequence[Event], now: datetime) -> None:
    for application in contract.applications.filter(state__in=UNDECIDED):
        for event in (one for one in events if _concerns(one, application)):
            task_raise_once(
                key=f"{_task_prefix(application)}{event.kind}:{event.date}",
                subject=application,
                title=f"Сверьте с учётной системой: {application}",
                details=(
                    f"По договору № {contract.number} загружено: «{event.label}» от "
                    f"{format_short_date(event.date)}. Убедитесь, что по этому же поводу там не платят, "
                    "и закройте задачу, прежде чем одобрять заявление."
                ),
                role=kind_named(application.kind).role,
                now=now,
            )


def require_not_held(application: Application) -> None:
    if StaffTask.objects.filter(key__startswith=_task_prefix(application), closed_at=None).exists():
        raise Refusal(
            "По договору загружено прекращение или выплата. Сначала закройте задачу «Сверьте с учётной системой»."
        )


def _paid_elsewhere(payout: Payout, actor: User, now: datetime) -> None:
    if payout.subject_type == Application._meta.label_lower:
        application = application_lock(payout.subject_id)
        news = "Деньги перечислены ранее"
        step_record(application, "paid", news, actor=actor, notice=None, payout=payout.pk, now=now)
        complete_if_paid(application, actor=actor, now=now)


def register() -> None:
    on_ending_or_payout(applications_hold)
    paid_elsewhere_handlers.add(_paid_elsewhere)
