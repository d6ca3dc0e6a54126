"""What every step of an application entails: the lock, the move, the timeline, the deadlines, the notice."""

import logging
from datetime import date, datetime
from typing import Any

from django.db import transaction

from policies.applications.kinds import Matter
from policies.applications.models import CLOSED, MOVES, UNDECIDED, Application, Letter, Stage, TimelineEntry
from policies.applications.notices import CHANGED
from policies.applications.selectors import may_decide
from policies.billing.models import Payout
from policies.billing.payouts import payouts_of
from policies.billing.payouts.clock import clock_runs
from policies.contracts.services import contract_lock
from policies.market.selectors import working_calendar
from portal.accounts.models import User
from portal.accounts.selectors import as_recipient
from portal.audit.services import audit_record
from portal.basics.spelling import format_moment, format_short_date
from portal.core.errors import Refusal
from portal.core.prepared import Prepared
from portal.deadlines.services import Duty, deadlines_set, task_raise, task_settle
from portal.notices.kinds import NoticeKind
from portal.notices.services import notice_queue

logger = logging.getLogger(__name__)

_contract_of = Prepared(lambda pk: Application.objects.filter(pk=pk).values_list("contract_id", flat=True))
_locked = Prepared(lambda pk: Application.objects.select_for_update(no_key=True).filter(pk=pk))
_undelivered_letters = Prepared(lambda pk: Letter.objects.filter(application=pk, delivered_at=None))


def application_lock(application_id: int) -> Application:
    """Always after the contract's lock, so that no two transactions take them in opposite orders."""
    if contract_id := _contract_of.one(application_id):
        contract_lock(contract_id)
    return _locked.one(application_id)


def locked_for(actor: User, application_id: int) -> Application:
    application = application_lock(application_id)
    if not may_decide(actor, application):
        raise Refusal("Такие заявления рассматривает другой отдел.")
    application.assignee = application.assignee or actor
    return application


def second_approval_key(application: Application) -> str:
    return f"second-approval:{application.pk}"


def move_to(application: Application, stage: Stage, *, now: datetime) -> None:
    if stage not in MOVES.get(application.state, ()):
        raise Refusal(f"Это уже невозможно: заявление в состоянии «{application.get_state_display()}».")
    if application.is_undecided and stage not in UNDECIDED:
        task_settle(key=second_approval_key(application), now=now)
    application.state = stage
    if stage in CLOSED:
        application.closed_at = now
    if stage != Stage.WAITING:
        application.reply_by = None


def step_record(
    application: Application,
    action: str,
    news: str,
    *,
    actor: User | None,
    now: datetime,
    text: str = "",
    notice: NoticeKind | None = CHANGED,
    **details: Any,
) -> None:
    """Save the application, and write all that goes with the step. `text` is shown in the cabinet only."""
    application.updated_at = now
    application.save()
    entry = TimelineEntry.objects.create(
        application=application, at=now, action=action, title=news, text=text, actor=actor
    )
    matter, contract = Matter.as_filed(application, now), application.contract
    for affected in [application, *(matter.kind.sharing_with(matter) if application.filed_at else ())]:
        deadlines_refresh(affected, now=now)
    logged = "" if matter.kind.confidential else text
    audit_record(f"application.{action}", subject=application, actor=actor, at=now, text=logged, **details)
    if notice and application.applicant:
        due_on, received_on = application.due_on, application.received_on
        online = application.applicant.user == actor
        values = {
            "number": application.number or "",
            "application": str(application),
            "of_contract": f" по договору № {contract.number}" if contract else "",
            "of_contract_short": f" по договору {contract.number}" if contract else "",
            "news": news,
            "news_inline": news[0].lower() + news[1:],
            "received": format_moment(now) if online or not received_on else format_short_date(received_on),
            "deadline": f"Наш срок — {format_short_date(due_on)}." if due_on else "",
        }
        notice_queue(
            notice,
            key=str(entry.pk),
            to=as_recipient(application.applicant),
            subject=application,
            values=values,
            link=application.get_absolute_url(),
            facts={"entry": entry.pk},
            now=now,
        )


def deadlines_recount(application: Application, now: datetime) -> None:
    deadlines_refresh(application_lock(application.pk), now=now)


def deadlines_refresh(application: Application, *, now: datetime) -> None:
    matter = Matter.as_filed(application, now)
    duties = _duties(matter)
    deadlines_set(
        application,
        [*duties, *_letters_to_send(matter)],
        calendar=working_calendar(),
        assignee=application.assignee,
        link=application.get_absolute_url(),
        now=now,
    )
    days = [duty.due_on for duty in duties if duty.role]
    if application.state == Stage.APPROVED:
        days += _payout_days(application)
    application.due_on = min(days, default=None)
    application.save(update_fields=["due_on"])


def _payout_days(application: Application) -> list[date]:
    unpaid = payouts_of(application).filter(closed_at=None)
    return [payout.due_on for payout in unpaid if payout.due_on and clock_runs(payout)]


def payout_deadline_follow(payout: Payout) -> None:
    """An approved application has no deadline but its payouts'. The caller holds the contract's lock."""
    approved = Application.objects.filter(pk=payout.subject_id, state=Stage.APPROVED)
    if application := approved.first():
        approved.update(due_on=min(_payout_days(application), default=None))


def _letters_to_send(matter: Matter) -> list[Duty]:
    return [
        Duty(
            f"letter:{letter.pk}",
            f"Направить заявителю: {letter.get_purpose_display().lower()}",
            letter.send_by,
            letter.clause,
            role=matter.kind.role,
        )
        for letter in _undelivered_letters(matter.application.pk)
        if letter.send_by
    ]


def _duties(matter: Matter) -> list[Duty]:
    application, kind = matter.application, matter.kind
    if application.state == Stage.AWAITING_PAPER and not application.tracking_number:
        post_by = kind.post_by(Matter.as_drafted(application, matter.now))
        title = "Отправьте подписанное заявление почтой или принесите его в офис"
        return [Duty("post", title, post_by, person=application.applicant)] if post_by else []
    if not application.is_undecided:
        return []
    reply_by = application.reply_by
    reply = (
        [Duty("reply", "Ответьте на наш запрос по заявлению", reply_by, person=application.applicant)]
        if reply_by
        else []
    )
    try:
        with transaction.atomic():
            return [*kind.duties(matter), *reply]
    except Exception:
        # A fault in the engine must not cost anyone their filing.
        calculation_failed(matter)
        return [Duty("check", "Срок не рассчитан: проверьте заявление", matter.today, role=kind.role), *reply]


def calculation_failed(matter: Matter) -> None:
    logger.exception("Application %s could not be computed", matter.application.pk)
    task_raise(
        key=f"application-engine:{matter.application.pk}",
        subject=matter.application,
        title=f"Не удаётся рассчитать: {matter.application}",
        details="Заявление зарегистрировано, но расчёт по нему завершился ошибкой. Проверьте договор и сроки вручную.",
        role=matter.kind.role,
        now=matter.now,
    )
