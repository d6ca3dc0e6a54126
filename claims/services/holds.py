"""Matching a report of a death to a person, and undoing that."""

from datetime import date, datetime

from django.db import transaction
from django.db.models import Min, Q, QuerySet
from django.urls import reverse

from claims import payees, related
from claims.models import Claimant, DeathHold
from claims.notices import TAKEOVER_OFFER, payee_notify
from policies.applications.models import UNDECIDED, Application
from policies.applications.services.drafting import draft_discard
from policies.applications.services.progress import deadlines_recount, locked_for
from policies.contracts.index import contracts_mark_due
from policies.contracts.models import Contract, Party
from policies.contracts.selectors import Holding, holding_of, holdings, live_events
from policies.contracts.services import contract_lock, event_reverse, events_append
from policies.rules import engine
from policies.rules.events import HolderDeath, Incident, SecondInsuredDeath
from policies.rules.values import Outcome
from portal.accounts.models import Person, User
from portal.accounts.roles import Role
from portal.audit.services import audit_record
from portal.basics.dates import moscow_date
from portal.basics.phones import format_phone
from portal.basics.spelling import format_date
from portal.core.errors import Refusal
from portal.deadlines.services import task_raise, task_settle


def contracts_naming(person: Person) -> QuerySet[Contract]:
    named = Party.objects.filter(person=person).exclude(role=Party.Role.BENEFICIARY).values("contract")
    return Contract.objects.filter(Q(holder=person) | Q(pk__in=named)).order_by("pk")


def _reference(person: Person) -> str:
    return f"reported-death:{person.pk}"


@transaction.atomic
def death_match(*, application_id: int, person_id: int, died_on: date, actor: User, now: datetime) -> None:
    """The reporter sees nothing of this: their page changes only once they are identified."""
    application = locked_for(actor, application_id)
    person = Person.objects.select_for_update(no_key=True).get(pk=person_id)
    if not (person.born or date.min) <= died_on <= moscow_date(now):
        raise Refusal(
            "Дата смерти должна быть не раньше рождения и не позже сегодняшнего дня", field="died_on"
        )
    if application.holds.filter(lifted_at=None).exists():
        raise Refusal("Это сообщение уже сопоставлено с клиентом.")
    is_news = person.reported_dead_on is None
    hold_place(application, person, died_on=died_on, actor=actor, now=now)
    for contract in contracts_naming(person) if is_news else ():
        contract_lock(contract.pk)
        _follow_up(holding_of(contract.pk), person, died_on, actor=actor, now=now)
    claims_recount(person, now)


def death_establish(claim: Application, person: Person, *, died_on: date, actor: User, now: datetime) -> None:
    """A claim is being approved on a death that nobody had matched."""
    hold_place(claim, person, died_on=died_on, actor=actor, now=now)
    for contract in contracts_naming(person):
        contract_lock(contract.pk)
        holding = holding_of(contract.pk)
        if (
            contract.pk != claim.contract_id
            or len(payees.expected_payees(holding, Outcome.DEATH, died_on)) > 1
        ):
            _follow_up(holding, person, died_on, actor=actor, now=now)


def claims_recount(person: Person, now: datetime) -> None:
    """A matched report's papers count for the claims on that death, and so move their deadlines."""
    claims = Application.objects.filter(contract__insured=person, kind=related.CLAIM, state__in=UNDECIDED)
    for claim in claims.order_by("contract", "pk"):
        deadlines_recount(claim, now)


def _doubt_key(application: Application) -> str:
    return f"hold-in-doubt:{application.pk}"


def hold_question(application: Application, now: datetime) -> None:
    """What the hold rests on was withdrawn or refused. That does not prove the person alive."""
    if hold := application.holds.filter(lifted_at=None).first():
        task_raise(
            key=_doubt_key(application),
            subject=application,
            title=f"Проверьте отметку о смерти: {application}",
            details=f"Обращение закрыто, а отметка осталась. Если {hold.person} жив(а), снимите её.",
            role=Role.CLAIMS,
            now=now,
        )


def hold_place(
    application: Application, person: Person, *, died_on: date, actor: User, now: datetime
) -> None:
    DeathHold.objects.update_or_create(
        application=application,
        person=person,
        lifted_at=None,
        defaults={"died_on": died_on, "placed_at": now},
    )
    _hold_refresh(person, now)
    audit_record("death.matched", subject=person, actor=actor, at=now, report=application.pk, died_on=died_on)


def _hold_refresh(person: Person, now: datetime) -> date | None:
    standing = DeathHold.objects.filter(person=person, lifted_at=None)
    died_on: date | None = standing.aggregate(first=Min("died_on"))["first"]
    Person.objects.filter(pk=person.pk).update(reported_dead_on=died_on)
    contracts_mark_due(contracts_naming(person), now=now)
    return died_on


def _follow_up(holding: Holding, person: Person, died_on: date, *, actor: User, now: datetime) -> None:
    contract, reference = holding.contract, _reference(person)
    if died_on < holding.record.concluded:
        return
    if contract.insured_id == person.pk:
        events_append(
            contract_id=contract.pk, events=[Incident(id=reference, date=died_on)], actor=actor, now=now
        )
        title, details = "Свяжитесь с получателями выплаты", _payees_to_contact(holding, died_on)
    elif engine.status(holding.policy, died_on).state.is_over:
        return
    elif contract.holder_id == person.pk:
        events_append(
            contract_id=contract.pk, events=[HolderDeath(id=reference, date=died_on)], actor=actor, now=now
        )
        title, details = "Умер страхователь", _offer_takeover(holding, now)
    else:
        event = SecondInsuredDeath(id=reference, date=died_on)
        events_append(contract_id=contract.pk, events=[event], actor=actor, now=now)
        title, details = "Умер второй застрахованный", "Проверьте график пенсии."
    task_raise(
        key=f"{reference}:{contract.pk}",
        subject=contract,
        title=f"{title}: договор № {contract.number}",
        details=details,
        role=Role.CLAIMS,
        now=now,
    )


def _payees_to_contact(holding: Holding, died_on: date) -> str:
    known, lines = payees.places(holding, died_on), ["Каждый получатель подаёт своё заявление."]
    for place in (known[key] for key in payees.expected_payees(holding, Outcome.DEATH, died_on)):
        phone = place.person.current_phone if place.person else ""
        lines.append(f"{place}: {format_phone(phone) if phone else 'телефона нет'}.")
    return "\n".join(lines)


def _offer_takeover(holding: Holding, now: datetime) -> str:
    rule, insured, today = (
        holding.policy.programme.life.holder_death,
        holding.contract.insured,
        moscow_date(now),
    )
    if rule is None or insured is None:
        return "Правила не предусматривают замену страхователя. Решите, что делать с договором."
    due = engine.deadline(holding.policy, "holder_takeover", today)
    until = f" до {format_date(due.day)}" if due else ""
    link = reverse("claims:own")
    payee_notify(
        TAKEOVER_OFFER,
        holding.contract,
        insured,
        on=today,
        link=link,
        now=now,
        until=until,
        clause=rule.clause,
    )
    return (
        f"Застрахованному предложено принять договор{until} ({rule.clause}). Убедитесь, что он об этом знает."
    )


@transaction.atomic
def death_unmatch(*, application_id: int, reason: str, actor: User, now: datetime) -> None:
    """Also takes back whatever access the report gave. The hold stays while another report stands."""
    application = locked_for(actor, application_id)
    hold = application.holds.filter(lifted_at=None).first()
    if hold is None:
        raise Refusal("Это сообщение ни с кем не сопоставлено.")
    person = Person.objects.select_for_update(no_key=True).get(pk=hold.person_id)
    hold.lifted_at = now
    hold.save()
    _access_revoke(application, now)
    task_settle(key=_doubt_key(application), now=now)
    claims_recount(person, now)
    audit_record("death.unmatched", subject=person, actor=actor, at=now, report=application.pk, reason=reason)
    if _hold_refresh(person, now):
        return
    if live_events().filter(contract__insured=person, kind="death").exists():
        raise Refusal("По этой смерти уже принято решение, поэтому отменить отметку здесь нельзя.")
    for contract in contracts_naming(person):
        event_reverse(
            contract_id=contract.pk,
            reference=_reference(person),
            reason="Сообщение не подтвердилось",
            actor=actor,
            now=now,
        )
        task_settle(key=f"{_reference(person)}:{contract.pk}", now=now)
    taken_over = live_events().filter(reference=_reference(person), kind="holder_death")
    for contract in Contract.objects.filter(pk__in=taken_over.values("contract")):
        task_raise(
            key=f"wrong-takeover:{contract.pk}",
            subject=contract,
            title=f"Страхователя заменили по ошибке: договор № {contract.number}",
            details=f"Смерть прежнего страхователя ({person}) не подтвердилась. Договор нужно ему вернуть.",
            role=Role.CONTRACTS,
            now=now,
        )


def _access_revoke(report: Application, now: datetime) -> None:
    claimants = list(report.claimants.select_related("contract", "person"))
    Claimant.objects.filter(report=report).delete()
    for one in claimants:
        if not payees.has_standing(one.person, one.contract):
            drafts = one.person.applications.filter(contract=one.contract, filed_at=None, closed_at=None)
            for draft in drafts:
                draft_discard(application_id=draft.pk, now=now)


def insuring(person: Person) -> list[Holding]:
    return holdings(Contract.objects.filter(insured=person).order_by("pk"))
