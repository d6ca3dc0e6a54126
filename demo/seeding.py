"""Putting the cast into the database, through the services that the product itself uses."""

from datetime import datetime
from functools import cache

from django.contrib.auth.hashers import make_password
from django.db import transaction
from django.db.models import F

from demo import cast
from demo.guard import require_samples_only
from demo.market import prices_seed
from demo.models import SeededMember
from demo.office import questions_seed, receipts_seed, templates_seed
from demo.stories import Telling, moment_of
from policies.contracts.importing.services import contract_upsert
from policies.contracts.index import contract_refresh
from policies.contracts.services import contract_lock
from portal.accounts.models import Person, User
from portal.accounts.roles import Role
from portal.accounts.services import account_create, staff_create
from portal.basics.dates import moscow_date
from portal.core.errors import Refusal
from portal.notices.models import Delivery

_CLERK = "clerk"


@cache
def _password_hash() -> str:
    return make_password(cast.PASSWORD)


@transaction.atomic
def cast_seed(*, now: datetime) -> int:
    """Add the members who are missing, and return their count. What visitors have done stays."""
    require_samples_only()
    prices_seed(now=now)
    present = set(SeededMember.objects.values_list("key", flat=True))
    missing = [member for member in cast.members() if member.key not in present]
    if taken := User.objects.filter(username__in=[member.key for member in missing]).first():
        raise Refusal(
            f"Логин {taken.username} нужен демонстрации, но уже занят. "
            "Задайте CABINET_DEMO=0 или отведите ей отдельную папку данных (CABINET_DATA_DIR)."
        )
    # Staff come first: they have a part in the holders' histories.
    for member in sorted(missing, key=lambda member: not member.roles):
        user = _staff_seed(member, now) if member.roles else _holder_seed(member, now)
        if user:
            # Hashing is slow on purpose, so the services are given no password and one hash serves all.
            User.objects.filter(pk=user.pk).update(password=_password_hash(), sample=True)
        SeededMember.objects.create(key=member.key, user=user, seeded_on=moscow_date(now))
    # Last: a receipt may name any holder's contract.
    for member in (one for one in missing if one.receipts):
        receipts_seed(member, importer=User.objects.get(username=member.key), now=now)
    return len(missing)


def _staff_seed(member: cast.Member, now: datetime) -> User:
    user = staff_create(
        login=member.key,
        password=None,
        roles=[Role(name) for name in member.roles],
        name=member.name,
        phone=member.phone,
        email=member.email,
        now=now,
    )
    templates_seed(member, author=user, now=now)
    return user


def _holder_seed(member: cast.Member, now: datetime) -> User | None:
    today = moscow_date(now)
    beginnings = [story.history[0].on for story in member.applications] + [one.on for one in member.questions]
    since = min((moment_of(day, today) for day in beginnings), default=now)
    first, *_ = [contract_upsert(record, sample=True, now=since)[0] for record in member.records(today)]
    holder = Person.objects.get(contracts=first)
    if member.activated:
        holder.user = account_create(
            person_id=holder.pk,
            login=member.key,
            password=None,
            phone=member.phone,
            identified_by="демонстрационная учётная запись",
            now=since,
        )
    if beginnings:
        holder.refresh_from_db()
        questions_seed(member, holder=holder, contract=first, today=today)
        for story in member.applications:
            Telling(story, first, holder, User.objects.get(username=_CLERK), today).play()
        # The history's messages went out before the demo began.
        Delivery.objects.filter(notice__recipient=holder.inbox_key, state=Delivery.State.WAITING).update(
            state=Delivery.State.SENT, sent_at=F("next_try_at"), next_try_at=None
        )
        for contract_id in holder.contracts.values_list("pk", flat=True):
            contract_refresh(contract_lock(contract_id), now=now)
    return holder.user
