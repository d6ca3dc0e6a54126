"""What staff do with a filed application."""

from collections.abc import Mapping
from datetime import date, datetime
from typing import Any

from django.db import transaction

from policies.applications.kinds import Matter
from policies.applications.models import Application, Decision, Stage
from policies.applications.notices import NEEDS_ATTENTION
from policies.applications.selectors import may_decide
from policies.applications.services.closing import complete_if_paid
from policies.applications.services.drafting import draft_drop
from policies.applications.services.progress import application_lock, move_to, step_record
from policies.billing.payouts import payout_create
from policies.contracts.services import events_append
from portal.accounts.models import User
from portal.basics.dates import moscow_date
from portal.core.errors import Refusal


def _locked_for(actor: User, application_id: int) -> Application:
    application = application_lock(application_id)
    if not may_decide(actor, application):
        raise Refusal("Такие заявления рассматривает другой отдел.")
    application.assignee = application.assignee or actor
    return application


@transaction.atomic
def application_take(*, application_id: int, actor: User, now: datetime) -> None:
    application = _locked_for(actor, application_id)
    application.assignee = actor
    if application.state in (Stage.IN_REVIEW, Stage.WAITING):
        step_record(
            application,
            "reassigned",
            "Заявление передано другому специалисту",
            actor=actor,
            notice=None,
            now=now,
        )
    else:
        move_to(application, Stage.IN_REVIEW, now=now)
        step_record(application, "taken", "Взято в работу", actor=actor, now=now)


@transaction.atomic
def application_ask_for_more(
    *, application_id: int, request: str, reply_by: date, actor: User, now: datetime
) -> None:
    application = _locked_for(actor, application_id)
    if reply_by <= moscow_date(now):
        raise Refusal("Дайте заявителю время: укажите дату позже сегодняшней", field="reply_by")
    move_to(application, Stage.WAITING, now=now)
    application.reply_by = reply_by
    news = "Нужны дополнительные сведения или документы"
    step_record(application, "more_asked", news, text=request, actor=actor, notice=NEEDS_ATTENTION, now=now)


@transaction.atomic
def application_resume(*, application_id: int, actor: User, now: datetime) -> None:
    """Go on without the answer. The clock counts as if nothing had been asked."""
    application = _locked_for(actor, application_id)
    move_to(application, Stage.IN_REVIEW, now=now)
    step_record(application, "resumed", "Запрос снят, рассмотрение продолжается", actor=actor, now=now)


@transaction.atomic
def application_approve(
    *, application_id: int, findings: Mapping[str, Any], seen: str, actor: User, now: datetime
) -> Application:
    """`seen` is the fingerprint of the settlement that the approver was shown."""
    application = _locked_for(actor, application_id)
    move_to(application, Stage.APPROVED, now=now)
    matter = Matter.as_filed(application, now)
    settlement = matter.kind.settlement(matter, findings)
    if settlement.obstacle:
        raise Refusal(settlement.obstacle)
    if settlement.fingerprint() != seen:
        raise Refusal("Расчёт обновлён. Проверьте его и подтвердите ещё раз.")
    draft_drop(application, now=now)
    decision = Decision.objects.create(
        application=application,
        approved=True,
        reason=settlement.summary,
        findings=dict(findings),
        steps=[step.model_dump(mode="json") for step in settlement.steps],
        decided_by=actor,
        decided_at=now,
    )
    matter.kind.on_approving(matter, findings, actor=actor)
    if contract := application.contract:
        events_append(
            contract_id=contract.pk,
            events=list(settlement.events),
            note=str(application),
            actor=actor,
            now=now,
        )
        for position, owed in enumerate(settlement.payouts):
            if owed.amount:
                key, link = f"decision:{decision.pk}:{position}", application.get_absolute_url()
                payout_create(
                    owed, key=key, contract=contract, subject=application, link=link, actor=actor, now=now
                )
    step_record(
        application,
        "approved",
        "Одобрено",
        text=settlement.summary,
        actor=actor,
        notice=NEEDS_ATTENTION,
        now=now,
    )
    complete_if_paid(application, actor=actor, now=now)
    return application


@transaction.atomic
def application_refuse(*, application_id: int, reason: str, actor: User, now: datetime) -> None:
    application = _locked_for(actor, application_id)
    if not reason.strip():
        raise Refusal("Укажите причину отказа", field="reason")
    move_to(application, Stage.REFUSED, now=now)
    draft_drop(application, now=now)
    Decision.objects.create(
        application=application, approved=False, reason=reason, decided_by=actor, decided_at=now
    )
    matter = Matter.as_filed(application, now)
    matter.kind.on_undone(matter, reason=f"Отказ по заявлению № {application.number}", actor=actor)
    step_record(application, "refused", "Отказано", text=reason, actor=actor, notice=NEEDS_ATTENTION, now=now)
