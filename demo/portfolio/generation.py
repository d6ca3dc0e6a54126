"""Storing a portfolio. One contract of each pattern goes through the product; the rest copy its rows."""

from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from datetime import datetime

from django.db import connection, transaction
from django.db.models import F, Max

from demo.guard import require_samples_only
from demo.market import prices_seed
from demo.portfolio.copying import COPIED, Rows, copying, last_ids, rows_after
from demo.portfolio.living import contract_live
from demo.portfolio.patterns import PATTERNS, number_of
from demo.reset import tables_lock
from policies.contracts.market_needs import mark_next
from policies.contracts.models import Contract
from portal.accounts.models import User
from portal.accounts.roles import Role
from portal.accounts.services import staff_create
from portal.audit.chain import chain_extend, link_entries
from portal.audit.models import Entry, Link
from portal.deadlines.models import Deadline
from portal.feed.models import Followed
from portal.notices.models import Delivery

_CLERK = "sample-clerk"
_TABLES = [*(model._meta.db_table for model in COPIED), Link._meta.db_table]
# From so many new contracts on, building the indexes anew is quicker than keeping them up.
_MANY = 20_000


def portfolio_generate(*, size: int, now: datetime) -> int:
    """Add those of the first `size` contracts that are missing, and return their count."""
    require_samples_only()
    prices_seed(now=now)
    # Left for later, the new prices would have every new contract on those assets recomputed.
    while mark_next(now):
        pass
    with transaction.atomic():
        tables_lock(_TABLES)
        present = set(Contract.objects.values_list("number", flat=True))
        missing = [
            [position for position in range(pattern, size, PATTERNS) if number_of(position) not in present]
            for pattern in range(min(size, PATTERNS))
        ]
        added, clerk = sum(map(len, missing)), sample_clerk(now)
        originals = [(some, original_store(some[0], clerk=clerk, now=now)) for some in missing if some]
        is_large = connection.vendor == "postgresql" and added >= max(_MANY, len(present))
        with copying() as copier, _indexes_set_aside() if is_large else nullcontext():
            for (first, *others), rows in originals:
                if others:
                    linked = copier.last_ids[Entry]
                    copier.repeat(rows, original=first, positions=others)
                    chain_extend(Entry.objects.filter(pk__range=(linked + 1, copier.last_ids[Entry])))
    _statistics_refresh()
    while link_entries(now):
        pass
    if added >= _MANY:
        # So long a history is no news, and would keep the change feed busy for long.
        Followed.objects.update_or_create(pk=1, defaults=Link.objects.aggregate(position=Max("position")))
    return added


def sample_clerk(now: datetime) -> User:
    """Handles the generated applications, and has no password."""
    if not User.objects.filter(username=_CLERK).exists():
        roles = [Role.CONTRACTS, Role.FINANCE]
        staff_create(login=_CLERK, password=None, roles=roles, name="Образцова Нина", now=now)
        User.objects.filter(username=_CLERK).update(sample=True)
    return User.objects.get(username=_CLERK)


def original_store(position: int, *, clerk: User, now: datetime) -> Rows:
    before = last_ids()
    contract_live(position, clerk=clerk, now=now)
    # The history's messages and warnings went out in their time.
    Delivery.objects.filter(pk__gt=before[Delivery]).update(
        state=Delivery.State.SENT, sent_at=F("next_try_at"), next_try_at=None
    )
    Deadline.objects.filter(pk__gt=before[Deadline], next_try_at__lte=now).update(next_try_at=None)
    return rows_after(before)


@contextmanager
def _indexes_set_aside() -> Iterator[None]:
    """With the foreign keys, which are then checked a table at a time. Primary keys stay."""
    connection.check_constraints()
    with connection.cursor() as cursor:
        cursor.execute(
            """
            SELECT format('ALTER TABLE %%s DROP CONSTRAINT %%I', conrelid::regclass, conname),
                format('ALTER TABLE %%s ADD CONSTRAINT %%I %%s', conrelid::regclass, conname, pg_get_constraintdef(oid))
            FROM pg_constraint WHERE contype IN ('f', 'u') AND conrelid = ANY(%(tables)s::regclass[])
            UNION ALL
            SELECT format('DROP INDEX %%s', indexrelid::regclass), pg_get_indexdef(indexrelid)
            FROM pg_index WHERE indrelid = ANY(%(tables)s::regclass[])
                AND indexrelid NOT IN (SELECT conindid FROM pg_constraint)
            """,
            {"tables": _TABLES},
        )
        statements = cursor.fetchall()
        for drop, _ in statements:
            cursor.execute(drop)
        yield
        cursor.execute("SET LOCAL maintenance_work_mem = '512MB'")
        for _, create in reversed(statements):
            cursor.execute(create)


def _statistics_refresh() -> None:
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute(f"ANALYZE {', '.join(_TABLES)}")
