"""The ways in which an application ends without a further decision."""

from datetime import datetime, timedelta

from django.db import transaction

from policies.applications.kinds import Matter
from policies.applications.models import Application, Stage
from policies.applications.notices import NEEDS_ATTENTION
from policies.applications.services.drafting import draft_drop
from policies.applications.services.progress import application_lock, deadlines_refresh, move_to, step_record
from policies.billing.models import Payout
from policies.billing.payouts import payouts_of
from portal.accounts.models import User
from portal.core.errors import Refusal
from portal.core.waiting import first_due

ABANDONED_AFTER = timedelta(days=180)


@transaction.atomic
def application_withdraw(*, application_id: int, actor: User, now: datetime) -> None:
    application = application_lock(application_id)
    if not application.is_undecided:
        raise Refusal(f"Отозвать уже нельзя: заявление в состоянии «{application.get_state_display()}».")
    move_to(application, Stage.WITHDRAWN, now=now)
    draft_drop(application, now=now)
    matter = Matter.as_filed(application, now)
    matter.kind.on_undone(matter, reason=f"Заявление № {application.number} отозвано", actor=actor)
    step_record(application, "withdrawn", "Отозвано заявителем", actor=actor, notice=NEEDS_ATTENTION, now=now)


def application_conclude(application: Application, news: str, *, actor: User | None, now: datetime) -> None:
    """Close a locked application that has served its purpose and needs no decision."""
    move_to(application, Stage.APPROVED, now=now)
    move_to(application, Stage.COMPLETED, now=now)
    draft_drop(application, now=now)
    step_record(application, "completed", news, actor=actor, notice=None, now=now)


def complete_if_paid(application: Application, *, actor: User | None, now: datetime) -> None:
    # It stays completed when the bank returns a payout, which is then settled a second time.
    if application.state == Stage.COMPLETED or payouts_of(application).filter(closed_at=None).exists():
        deadlines_refresh(application, now=now)
        return
    move_to(application, Stage.COMPLETED, now=now)
    # The approval or the payout has just sent its own notice.
    step_record(application, "completed", "Исполнено", actor=actor, notice=None, now=now)


def payout_paid(payout: Payout, actor: User | None, now: datetime) -> None:
    application = application_lock(payout.subject_id)
    # The payout has told its payee, who is not the applicant if a representative applied.
    notice = None if payout.person_id == application.applicant_id else NEEDS_ATTENTION
    step_record(
        application, "paid", "Деньги перечислены", actor=actor, notice=notice, payout=payout.pk, now=now
    )
    matter = Matter.as_filed(application, now)
    matter.kind.on_paid(matter, payout.paid_on or matter.today, actor=actor)
    complete_if_paid(application, actor=actor, now=now)


def oldest_abandoned(now: datetime) -> datetime | None:
    unfiled = Application.objects.filter(closed_at=None, filed_at=None)
    return first_due(unfiled, "updated_at", now=now, after=ABANDONED_AFTER)


def expire_abandoned(now: datetime) -> int:
    abandoned = Application.objects.filter(
        closed_at=None, filed_at=None, updated_at__lt=now - ABANDONED_AFTER
    )
    batch = list(abandoned.values_list("pk", flat=True)[:50])
    for pk in batch:
        with transaction.atomic():
            application = application_lock(pk)
            if abandoned.filter(pk=pk).exists():
                move_to(application, Stage.EXPIRED, now=now)
                draft_drop(application, now=now)
                step_record(
                    application, "expired", "Черновик закрыт: его не подали за полгода", actor=None, now=now
                )
    return len(batch)
