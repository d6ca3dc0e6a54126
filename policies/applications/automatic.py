"""Carrying out the applications that need no decision."""

from datetime import datetime
from typing import ClassVar

from django.db import transaction
from django.db.models import QuerySet

from policies.applications.kinds import Matter, all_kinds
from policies.applications.models import Application, Stage
from policies.applications.notices import CHANGED
from policies.applications.services.closing import complete_if_paid
from policies.applications.services.drafting import draft_drop
from policies.applications.services.progress import application_lock, calculation_failed, move_to, step_record
from policies.applications.services.review import decision_by_job
from policies.billing.payouts import payout_create
from policies.contracts.services import events_append
from portal.accounts.models import User
from portal.core.jobs import wake
from portal.core.waiting import first_due
from portal.notices.kinds import NoticeKind

JOB = "automatic applications"


class Automatic:
    """Mixed into a kind: a job applies its settlement. One that meets an obstacle is left to staff."""

    news: ClassVar[str] = "Принято"
    notice: ClassVar[NoticeKind | None] = CHANGED

    def on_filed(self, matter: Matter, *, actor: User | None) -> None:
        wake(JOB)

    def on_carried_out(self, matter: Matter, *, actor: User | None) -> None:
        """As `on_approving`, with nobody approving."""


def _filed() -> QuerySet[Application]:
    names = [kind.name for kind in all_kinds() if isinstance(kind, Automatic)]
    return Application.objects.filter(kind__in=names, closed_at=None, state=Stage.FILED)


def oldest_due(now: datetime) -> datetime | None:
    return first_due(_filed(), "filed_at", now=now)


def carry_out_filed(now: datetime) -> int:
    batch = list(_filed().order_by("filed_at", "pk").values_list("pk", flat=True)[:50])
    for pk in batch:
        with transaction.atomic():
            application = application_lock(pk)
            if application.state == Stage.FILED:
                _carry_out_or_hand_over(Matter.as_filed(application, now))
    return len(batch)


def _carry_out_or_hand_over(matter: Matter) -> None:
    """One that fails must leave the queue, or it would stand ahead of all the others for ever."""
    application, now = matter.application, matter.now
    try:
        with transaction.atomic():
            obstacle = _carry_out(matter)
    except Exception:
        application.refresh_from_db()
        calculation_failed(matter)
        obstacle = "Расчёт не удался."
    if obstacle:
        move_to(application, Stage.IN_REVIEW, now=now)
        step_record(application, "taken", "Передано специалисту", text=obstacle, actor=None, now=now)


def _carry_out(matter: Matter) -> str:
    application, kind, now = matter.application, matter.kind, matter.now
    if not isinstance(kind, Automatic):
        raise TypeError(f"{kind.name} needs a decision")
    settlement, contract = kind.settlement(matter, {}), matter.holding.contract
    if settlement.obstacle:
        return settlement.obstacle
    move_to(application, Stage.APPROVED, now=now)
    draft_drop(application, now=now)
    decision = decision_by_job(matter, settlement.summary)
    kind.on_carried_out(matter, actor=None)
    events = list(settlement.events)
    events_append(contract_id=contract.pk, events=events, note=str(application), actor=None, now=now)
    for position, owed in enumerate(settlement.payouts):
        key, link = f"decision:{decision.pk}:{position}", application.get_absolute_url()
        payout_create(owed, key=key, contract=contract, subject=application, link=link, actor=None, now=now)
    step_record(
        application, "approved", kind.news, text=settlement.summary, actor=None, notice=kind.notice, now=now
    )
    complete_if_paid(application, actor=None, now=now)
    return ""
