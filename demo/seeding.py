"""Putting the cast into the database, through the services that the product itself uses."""

from datetime import datetime
from functools import cache

from django.contrib.auth.hashers import make_password
from django.db import transaction

from demo import cast
from demo.guard import require_samples_only
from demo.models import SeededMember
from policies.contracts.importing.services import contract_upsert
from portal.accounts.models import User
from portal.accounts.services import account_create, staff_create
from portal.basics.dates import moscow_date


@cache
def _password_hash() -> str:
    return make_password(cast.PASSWORD)


@transaction.atomic
def cast_seed(*, now: datetime) -> int:
    """Add the members who are missing, and return their count. What visitors have done stays."""
    require_samples_only()
    present = set(SeededMember.objects.values_list("key", flat=True))
    missing = [member for member in cast.members() if member.key not in present]
    for member in missing:
        user = _staff_seed(member, now) if member.roles else _holder_seed(member, now)
        if user:
            # Hashing is slow on purpose, so the services are given no password and one hash serves all.
            User.objects.filter(pk=user.pk).update(password=_password_hash())
        SeededMember.objects.create(key=member.key, user=user, seeded_on=moscow_date(now))
    return len(missing)


def _staff_seed(member: cast.Member, now: datetime) -> User:
    return staff_create(
        login=member.key,
        password=None,  # type: ignore[arg-type]
        roles=member.roles,
        name=member.name,
        phone=member.phone,
        email=member.email,
        now=now,
    )


def _holder_seed(member: cast.Member, now: datetime) -> User | None:
    contracts = [contract_upsert(one, sample=True, now=now)[0] for one in member.records(moscow_date(now))]
    if not member.activated:
        return None
    return account_create(
        person_id=contracts[0].holder_id,
        login=member.key,
        password=None,  # type: ignore[arg-type]
        phone=member.phone,
        identified_by="демонстрационная учётная запись",
        now=now,
    )
