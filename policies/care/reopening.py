"""Taking a decision back, with a reason and a second person. The number and the filing time stay."""

import json
from datetime import datetime

from django.core import serializers
from django.db import transaction
from django.db.models import Model, Q, QuerySet

from claims.models import Share
from claims.related import CLAIMS
from policies.applications.kinds import Kind, kind_named
from policies.applications.models import Application, Decision, Letter, Stage
from policies.applications.notices import NEEDS_ATTENTION
from policies.applications.services.progress import locked_for, step_record
from policies.billing.models import PaymentOrder
from policies.billing.payouts import payout_cancel, payouts_of
from policies.care.identification import refile
from policies.care.models import Identification, Reopening
from policies.care.removal import rows_remove
from policies.contracts.models import CABINET, ContractEvent
from policies.contracts.selectors import live_events
from policies.contracts.services import event_reverse
from portal.accounts.models import User
from portal.audit.services import audit_record
from portal.basics.dates import moscow_date
from portal.core.errors import Refusal
from portal.core.subjects import about
from portal.deadlines.services import task_raise, task_settle

_APPROVED = (Stage.APPROVED, Stage.COMPLETED)


def standing_decision(application: Application) -> Decision | None:
    if application.state not in (*_APPROVED, Stage.REFUSED):
        return None
    last = application.decisions.order_by("pk").last()
    return last if last and not last.reopenings.exclude(confirmed_by=None).exists() else None


def pending_reopening(application: Application) -> Reopening | None:
    return Reopening.objects.filter(decision__application=application, closed_at=None).first()


@transaction.atomic
def reopening_propose(*, application_id: int, reason: str, actor: User, now: datetime) -> None:
    application = locked_for(actor, application_id)
    if not reason.strip():
        raise Refusal("Укажите причину", field="reason")
    if pending_reopening(application):
        raise Refusal("Пересмотр уже предложен и ждёт второго сотрудника.")
    decision = _reversible_decision(application)
    Reopening.objects.create(decision=decision, reason=reason, proposed_by=actor, proposed_at=now)
    audit_record("application.reopening_proposed", subject=application, actor=actor, at=now)
    task_raise(
        key=f"reopening:{application.pk}",
        subject=application,
        title=f"Предложено пересмотреть решение: {application}",
        details=f"Предложил(а) {actor}. Пока второй сотрудник не подтвердит, решение и выплаты по нему в силе.",
        role=kind_named(application.kind).role,
        now=now,
    )


@transaction.atomic
def reopening_drop(*, application_id: int, actor: User, now: datetime) -> None:
    application = locked_for(actor, application_id)
    _close(application, now).save()
    audit_record("application.reopening_dropped", subject=application, actor=actor, at=now)


@transaction.atomic
def reopening_confirm(*, application_id: int, actor: User, now: datetime) -> None:
    application = locked_for(actor, application_id)
    reopening = _close(application, now)
    if reopening.proposed_by == actor:
        raise Refusal("Пересмотр предложили вы, поэтому подтвердить его должен другой сотрудник.")
    decision = _reversible_decision(application)
    # The reason may speak of health, and all staff read events and payouts.
    cause = f"Решение по заявлению № {application.number} отменено"
    for payout in list(payouts_of(application)):
        payout_cancel(payout_id=payout.pk, reason=cause, actor=actor, now=now)
    # They go with the old decision, so that the next one shows and waits for its own payouts only.
    payouts_of(application).update(**about(reopening))
    own_rows = _own_rows(decision)
    reopening.confirmed_by, reopening.removed = actor, json.loads(serializers.serialize("json", own_rows))
    reopening.save()
    for row in own_rows:
        rows_remove(type(row), [row.pk])
    for event in list(_events_of(decision).reverse()):
        event_reverse(
            contract_id=event.contract_id, reference=event.reference, reason=cause, actor=actor, now=now
        )
    answers = application.letters.filter(purpose__in=[Letter.Purpose.ACT, Letter.Purpose.REFUSAL])
    answers.filter(delivered_at=None).update(send_by=None)
    application.state, application.closed_at = Stage.IN_REVIEW, None
    refile(application, actor=actor, now=now)
    step_record(
        application,
        "reopened",
        "Решение отменено, заявление рассматривается заново",
        text=reopening.reason,
        actor=actor,
        notice=NEEDS_ATTENTION,
        approvers=[reopening.proposed_by_id, actor.pk],
        now=now,
    )


def _close(application: Application, now: datetime) -> Reopening:
    if (reopening := pending_reopening(application)) is None:
        raise Refusal("Пересмотр никто не предлагал, или по нему уже есть решение.")
    reopening.closed_at = now
    task_settle(key=f"reopening:{application.pk}", now=now)
    return reopening


def _events_of(decision: Decision) -> QuerySet[ContractEvent]:
    """An approval records its events at its own moment, under the application's name."""
    if not (decision.approved and decision.application.contract_id):
        return live_events().none()
    return live_events().filter(
        contract=decision.application.contract_id,
        source=CABINET,
        recorded_at=decision.decided_at,
        recorded_by=decision.decided_by,
        note__endswith=f"№ {decision.application.number}",
    )


def _own_rows(decision: Decision) -> list[Model]:
    """What the kind wrote on approval, beyond events and payouts."""
    application, kind = decision.application, kind_named(decision.application.kind)
    if not decision.approved or type(kind).on_approving is Kind.on_approving:
        return []
    if kind.name not in CLAIMS:
        raise Refusal("Это решение уже изменило данные, которые отмена не вернёт. Нужно новое заявление.")
    share = Share.objects.select_related("award").get(application=application)
    others = share.award.shares.exclude(pk=share.pk)
    if later := others.filter(pk__gt=share.pk).order_by("pk").last():
        raise Refusal(
            f"На этом решении основано более позднее. Сначала пересмотрите его: {later.application}."
        )
    return [share] if others.exists() else [share, share.award]


def _reversible_decision(application: Application) -> Decision:
    if (decision := standing_decision(application)) is None:
        raise Refusal("По заявлению нет решения, которое можно пересмотреть.")
    for payout in payouts_of(application):
        if not payout.is_unsent:
            raise Refusal(
                f"Пересмотреть нельзя: {payout} уже в состоянии «{payout.get_state_display()}». "
                "Поручение, которое банк ещё не исполнил, финансовый отдел может отозвать."
            )
    if Identification.objects.filter(request=application).exists():
        raise Refusal("Это заявление уже сопоставлено с договором.")
    _own_rows(decision)
    if application.contract:
        _require_nothing_built_on(decision, application.contract.applications.exclude(pk=application.pk))
    return decision


def _require_nothing_built_on(decision: Decision, others: QuerySet[Application]) -> None:
    application = decision.application
    in_its_place = Q(closed_at=None) | Q(state=Stage.COMPLETED, pk__gt=application.pk)
    if application.slot and (rival := others.filter(in_its_place, slot=application.slot).first()):
        raise Refusal(f"Пересмотреть нельзя: о том же есть другое заявление или его черновик — {rival}.")
    if not _events_of(decision).exists():
        return
    later = Decision.objects.filter(application__in=others.filter(state__in=_APPROVED), pk__gt=decision.pk)
    for one in later.order_by("-pk"):
        if _events_of(one).exists():
            raise Refusal(f"После этого решения принято другое. Сначала пересмотрите его: {one.application}.")
    # A pension or a coupon may have been released by this decision's events.
    sent = PaymentOrder.objects.filter(
        payout__contract=application.contract_id,
        date__gte=moscow_date(decision.decided_at),
        state__in=[PaymentOrder.State.SENT, PaymentOrder.State.EXECUTED],
    )
    if order := sent.exclude(payout__schedule_item="").first():
        raise Refusal(f"Пересмотреть нельзя: после решения по договору уже ушли деньги — {order}.")
