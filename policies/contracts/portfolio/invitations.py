"""Telling holders that they have a cabinet: once each, at a set pace, and never at night."""

from datetime import datetime, timedelta
from math import ceil

from django.conf import settings
from django.db import IntegrityError, transaction
from django.db.models import Exists, OuterRef, QuerySet
from django.urls import reverse

from policies.contracts.index import due_contracts
from policies.contracts.models import Party
from policies.contracts.portfolio.models import Campaign, Invitation
from policies.rules.values import State
from portal.accounts.models import Person, User
from portal.accounts.selectors import as_recipient
from portal.audit.services import audit_record
from portal.core.errors import Refusal
from portal.core.jobs import wake
from portal.core.waiting import first_due
from portal.notices.kinds import NoticeKind, notice_kind
from portal.notices.outbox import earliest_sending
from portal.notices.services import notice_queue

JOB = "invitations"
MOST_PER_HOUR = 10_000
_TURNS_PER_HOUR = 60

# It names no contract: the number is one of the things by which a holder proves who they are.
INVITATION = notice_kind(
    NoticeKind(
        "portfolio.invitation",
        title="Ваш договор страхования — в личном кабинете",
        body=(
            "В личном кабинете видны взносы, страховые суммы и сроки, там же можно подать заявление.\n"
            "Чтобы подключить его, понадобятся номер договора, дата рождения и код из СМС: $address\n"
            "Вопросы — по телефону $insurer_phone."
        ),
        sms="$insurer: ваш договор доступен в личном кабинете. Подключить: $address",
        still_true=lambda notice, now: notice.subject().user_id is None,
    )
)


def uninvited_holders(*, loaded_by: datetime) -> QuerySet[Person]:
    """Those who could activate an account, with a contract that is not over."""
    contracts = (
        Party.objects.filter(
            person=OuterRef("pk"), role=Party.Role.HOLDER, contract__created_at__lte=loaded_by
        )
        .exclude(contract__state__in=[state for state in State if state.is_over])
        .exclude(phone="")
    )
    people = Person.objects.filter(user=None, reported_dead_on=None, born__isnull=False, company=False)
    return people.filter(Exists(contracts), ~Exists(Invitation.objects.filter(person=OuterRef("pk"))))


def campaign_start(*, per_hour: int, actor: User, now: datetime) -> Campaign:
    if not 1 <= per_hour <= MOST_PER_HOUR:
        raise Refusal(f"Укажите число от 1 до {MOST_PER_HOUR}", field="per_hour")
    if not (planned := uninvited_holders(loaded_by=now).count()):
        raise Refusal(
            "Приглашать некого: все страхователи с телефоном уже приглашены или подключили кабинет."
        )
    try:
        with transaction.atomic():
            campaign = Campaign.objects.create(
                per_hour=per_hour,
                planned=planned,
                next_at=earliest_sending(INVITATION, now),
                created_at=now,
                created_by=actor,
            )
            audit_record("invitations.started", subject=campaign, actor=actor, at=now, per_hour=per_hour)
            wake(JOB)
    except IntegrityError:
        raise Refusal("Одна рассылка уже идёт. Дождитесь её конца или остановите её.") from None
    return campaign


@transaction.atomic
def campaign_stop(*, campaign: Campaign, actor: User, now: datetime) -> None:
    if Campaign.objects.filter(pk=campaign.pk, is_open=True).update(is_open=False, next_at=None):
        audit_record("invitations.stopped", subject=campaign, actor=actor, at=now)


def oldest_due(now: datetime) -> datetime | None:
    return first_due(Campaign.objects.filter(is_open=True), "next_at", now=now)


def invite_due(now: datetime) -> int:
    due = Campaign.objects.filter(is_open=True, next_at__lte=now)
    if not due.exists():
        return 0
    with transaction.atomic():
        if (campaign := due.select_for_update(skip_locked=True).first()) is None:
            return 0
        campaign.next_at = earliest_sending(INVITATION, now)
        if campaign.next_at <= now and not _turn(campaign, now):
            campaign.next_at = now + timedelta(minutes=1)
        campaign.save()
    return 1


def _turn(campaign: Campaign, now: datetime) -> bool:
    """False while it waits for the sweep, without which an ended contract looks like any other."""
    size = ceil(campaign.per_hour / _TURNS_PER_HOUR)
    waiting = uninvited_holders(loaded_by=campaign.created_at).filter(pk__gt=campaign.last_person_id)
    people = list(waiting.order_by("pk")[:size])
    unswept = due_contracts(now).filter(state=State.UNKNOWN)
    if unswept.filter(holder__in=people).exists():
        return False
    address = settings.BASE_URL + reverse("accounts:activation")
    for person in people:
        Invitation.objects.create(person=person, campaign=campaign)
        notice_queue(
            INVITATION,
            key="once",
            to=as_recipient(person),
            subject=person,
            values={"address": address},
            now=now,
        )
        campaign.last_person_id = person.pk
    campaign.invited += len(people)
    campaign.is_open = len(people) == size
    # From now, not from when it was due: after an outage there is no rush to catch up.
    campaign.next_at = now + timedelta(hours=1) * size / campaign.per_hour if campaign.is_open else None
    return True
