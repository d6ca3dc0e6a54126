"""Telling payees, as their dates near, that money waits for a claim or for a proof of life."""

from collections.abc import Iterator
from datetime import date, datetime, timedelta

from django.urls import reverse

from claims import payees, related
from claims.kinds.takeover import Takeover, is_on_offer
from claims.notices import INVITATION, PROOF_REMINDER, payee_notify
from claims.proof import proof_window
from claims.survival import INVITATION_LEAD, unclaimed_payments
from policies.applications.models import UNDECIDED
from policies.cabinet.next_steps import NextStep, Urgency
from policies.cabinet.overview import Overview
from policies.contracts.index import Watch
from policies.contracts.models import Contract
from policies.contracts.selectors import Holding, live_events
from policies.rules import engine
from policies.rules.answers import Status
from policies.rules.values import Outcome
from portal.accounts.roles import Role
from portal.basics.dates import moscow_date
from portal.basics.spelling import format_date
from portal.deadlines.services import task_raise_once

# Past this, a date is old news: an import or an outage must not announce it.
STALE_AFTER = timedelta(days=7)


def start_url(contract: Contract, kind: str) -> str:
    return reverse("applications:start", args=[contract.public_id, kind])


def watch_survival(holding: Holding, status: Status, now: datetime) -> Watch:
    today = moscow_date(now)
    days = [
        one.date for one in engine.survival_payments(holding.policy, today) if one.date >= today - STALE_AFTER
    ]
    if near := [day for day in days if day - INVITATION_LEAD <= today]:
        filed = holding.contract.applications.filter(kind=related.SURVIVAL_CLAIM, filed_at__isnull=False)
        claimed = {one.answers["event_date"] for one in filed}
        for payment in unclaimed_payments(holding.policy, today):
            if payment.date in near and str(payment.date) not in claimed:
                _invite(holding, payment.date, now)
    return Watch(call_on=[day - INVITATION_LEAD for day in days])


def _invite(holding: Holding, day: date, now: datetime) -> None:
    contract, known = holding.contract, payees.places(holding, day)
    if contract.insured and contract.insured.reported_dead_on:
        return
    for place in (known[key] for key in payees.expected_payees(holding, Outcome.SURVIVAL, day)):
        person = place.person
        if place.key == payees.INSURED and (place.is_minor(day) or not (person and person.current_phone)):
            person = contract.holder
        if person and payees.has_standing(person, contract):
            link = start_url(contract, related.SURVIVAL_CLAIM)
            payee_notify(INVITATION, contract, person, on=day, link=link, now=now, day=format_date(day))
        else:
            task_raise_once(
                key=f"invite:{contract.pk}:{day}:{place.key}",
                subject=contract,
                title=f"Пригласите получателя за выплатой по договору № {contract.number}",
                details=f"Дата выплаты — {format_date(day)}. {place}: кабинета по этому договору у него нет.",
                role=Role.CLAIMS,
                now=now,
            )


def watch_proof_of_life(holding: Holding, status: Status, now: datetime) -> Watch:
    today = moscow_date(now)
    if (window := proof_window(holding.policy, today)) is None:
        # A first pension may lie beyond the engine's view.
        pension = holding.record.pension
        return Watch(call_on=[pension.first - INVITATION_LEAD] if pension and pension.first else [])
    remind_on = window.needed_by - INVITATION_LEAD
    if remind_on <= today and (person := payees.pensioner(holding, today).person):
        payee_notify(
            PROOF_REMINDER,
            holding.contract,
            person,
            on=window.opens,
            link=start_url(holding.contract, related.PROOF_OF_LIFE),
            now=now,
            opens=format_date(window.opens),
            needed_by=format_date(window.needed_by),
        )
    return Watch(call_on=[remind_on])


def watch_takeover(holding: Holding, status: Status, now: datetime) -> Watch:
    """The books count from the day the offer was received, which only staff can establish."""
    contract, today = holding.contract, moscow_date(now)
    if not is_on_offer(holding, today):
        return Watch()
    noted = live_events().filter(contract=contract, kind="holder_death").order_by("pk").last()
    due = (
        engine.deadline(holding.policy, "holder_takeover", moscow_date(noted.recorded_at)) if noted else None
    )
    if due is None:
        return Watch()
    if today > due.day and not contract.applications.filter(kind=Takeover.name, state__in=UNDECIDED).exists():
        task_raise_once(
            key=f"takeover-overdue:{contract.pk}:{due.day}",
            subject=contract,
            title=f"Застрахованный не принял договор № {contract.number}",
            details=(
                f"Срок истёк {format_date(due.day)}, если считать от записи о смерти страхователя ({due.clause}). "
                "Проверьте, когда застрахованный получил предложение, и запишите прекращение договора."
            ),
            role=Role.CONTRACTS,
            now=now,
        )
    return Watch(call_on=[due.day + timedelta(days=1)])


def claim_steps(overview: Overview) -> Iterator[NextStep]:
    contract, today = overview.holding.contract, overview.today
    in_hand = [one for one in overview.applications if one.closed_at is None]
    begun = {
        (one.draft or one.answers).get("event_date") for one in in_hand if one.kind == related.SURVIVAL_CLAIM
    }
    for payment in unclaimed_payments(overview.policy, today):
        if str(payment.date) not in begun:
            note = f"Дата выплаты по дожитию — {format_date(payment.date)}."
            url = start_url(contract, related.SURVIVAL_CLAIM)
            yield NextStep(
                Urgency.ACT_NOW, "Выплата ждёт вашего заявления", None, note, url, "Подать заявление"
            )
            break
    window = proof_window(overview.policy, today) if contract.holder_id == contract.insured_id else None
    if window and window.opens <= today and not any(one.kind == related.PROOF_OF_LIFE for one in in_hand):
        urgency = Urgency.ACT_NOW if window.needed_by - INVITATION_LEAD <= today else Urgency.LATER
        url = start_url(contract, related.PROOF_OF_LIFE)
        yield NextStep(urgency, "Подтвердите дожитие для пенсии", window.needed_by, "", url, "Подтвердить")
