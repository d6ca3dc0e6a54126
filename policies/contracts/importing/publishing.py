"""The one transaction of a bulk import. The database copies staged rows; Python does next to nothing."""

import json
import logging
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import datetime
from itertools import chain
from time import monotonic

from django.conf import settings
from django.db import IntegrityError, connection, transaction

from policies.contracts.editions import edition_for
from policies.contracts.importing.people import FIELDS, ROLES
from policies.contracts.importing.plans import Sequel, plan_of
from policies.contracts.importing.staging import TERMS_COLUMNS, Stage
from policies.contracts.importing.stored import stored_contracts
from policies.contracts.importing.temporary import execute, prepared
from policies.contracts.index import contract_refresh
from policies.contracts.models import (
    CABINET,
    Contract,
    ContractEvent,
    EarlierTerms,
    MarketNeed,
    MergedEvent,
    Party,
)
from policies.contracts.services import contract_lock
from policies.market.feeds import rate_feeds_ensure
from policies.rules.record import Record
from portal.accounts.models import Person, User
from portal.basics.dates import moscow_date
from portal.core.errors import Refusal
from portal.core.jobs import wake

logger = logging.getLogger(__name__)

_CONTRACTS, _EVENTS, _PEOPLE = (model._meta.db_table for model in (Contract, ContractEvent, Person))
_EARLIER, _PARTIES, _NEEDS = (model._meta.db_table for model in (EarlierTerms, Party, MarketNeed))
_MERGED = MergedEvent._meta.db_table
_ADVISORY_LOCK = 7_001
_CACHE_KIBIBYTES = 48_000
# More than these are left to the sweep.
_REFRESHED_AT_ONCE = 100
_OVERTAKEN = "пока шла проверка, эти же договоры или клиентов изменила другая загрузка: повторите загрузку"
_TOO_LONG = (
    "запись заняла бы базу дольше {} с, и клиенты не смогли бы подписывать: разделите файл "
    "или загрузите его командой import_contracts --exclusive, когда кабинетом не пользуются"
)


def publish(
    stage: Stage,
    *,
    sample: bool,
    actor: User | None,
    exclusive: bool,
    then: Callable[[], None],
    now: datetime,
) -> None:
    limit = settings.IMPORT_LOCK_SECONDS if connection.vendor == "sqlite" and not exclusive else None
    try:
        with _roomy_cache(), transaction.atomic():
            started = monotonic()
            for _ in _steps(stage, sample=sample, actor=actor, now=now):
                if limit is not None and monotonic() - started > limit:
                    raise Refusal(_TOO_LONG.format(limit))
            then()
            wake("contracts")
    except IntegrityError as error:
        logger.info("The import broke a constraint", exc_info=True)
        raise Refusal(_OVERTAKEN) from error
    logger.info("Published %d contracts in %.2f s", len(stage.changed_ids), monotonic() - started)
    for pk in stage.changed_ids if len(stage.changed_ids) <= _REFRESHED_AT_ONCE else ():
        with transaction.atomic():
            contract_refresh(contract_lock(pk), now=now)


@contextmanager
def _roomy_cache() -> Iterator[None]:
    """With SQLite's usual 2 MB, index pages are written over and over while everyone waits."""
    if connection.vendor != "sqlite":
        yield
        return
    [(usual,)] = execute("PRAGMA cache_size")
    execute(f"PRAGMA cache_size = -{_CACHE_KIBIBYTES}")
    try:
        yield
    finally:
        execute(f"PRAGMA cache_size = {usual}")


def _steps(stage: Stage, *, sample: bool, actor: User | None, now: datetime) -> Iterator[None]:
    _lock(stage)
    _require_no_rival(stage)
    late_events = _replan_overtaken(stage, now)
    _editions_settle(stage, now)
    today = moscow_date(now)
    yield from stage.people.copy({})
    yield from _people_update(stage)
    yield from stage.contracts.copy({"sample": sample, "created_at": now, "next_check": today})
    yield from _terms_update(stage, now)
    yield from stage.parties.copy({})
    yield from stage.events.copy({"recorded_at": now})
    ContractEvent.objects.bulk_create(late_events)
    yield from _merges_replace(stage)
    is_new = (
        f"NOT EXISTS (SELECT 1 FROM {_NEEDS} WHERE name = staged.name AND contract_id = staged.contract_id)"
    )
    yield from stage.needs.copy({}, where=is_new)
    for currency, since in stage.rates_since.items():
        rate_feeds_ensure([currency], since=since, now=now)
    entry = {"action": "contract.imported", "subject_type": Contract._meta.label_lower, "at": now}
    yield from stage.entries.copy({**entry, "actor_id": actor.pk if actor else None})
    yield from chain(stage.details.copy({}), stage.unlinked.copy({}))
    due_now = [str(today), prepared(Contract._meta.get_field("retry_at"), now)]
    for places in stage.seen.stretches():
        changed = f"SELECT id FROM {stage.seen.name} WHERE changed AND {places}"
        execute(f"UPDATE {_CONTRACTS} SET next_check = %s, retry_at = %s WHERE id IN ({changed})", due_now)
        yield
    for pk, sequel in stage.sequels.items():
        sequel.perform(Contract.objects.get(pk=pk), now)
        yield


def _lock(stage: Stage) -> None:
    """In the order of `contract_lock`. SQLite has one writer anyway."""
    if connection.vendor != "postgresql":
        return
    execute("SELECT pg_advisory_xact_lock(%s)", [_ADVISORY_LOCK])
    seen = f"SELECT id FROM {stage.seen.name}"
    people = [f"SELECT insured_id FROM {_CONTRACTS} WHERE id IN ({seen})"] if stage.seen.size else []
    people += [f"SELECT id FROM {stage.person_changes.name}"] if stage.person_changes.size else []
    if people:
        execute(
            f"SELECT 1 FROM {_PEOPLE} WHERE id IN ({' UNION '.join(people)}) ORDER BY id FOR NO KEY UPDATE"
        )
    if stage.seen.size:
        execute(f"SELECT 1 FROM {_CONTRACTS} WHERE id IN ({seen}) ORDER BY id FOR NO KEY UPDATE")


def _count_of(table: str, condition: str = "TRUE") -> str:
    return f"(SELECT COUNT(*) FROM {table} WHERE contract_id = seen.id AND {condition})"


_IS_OWN = f"source LIKE '{CABINET}%%'"


def _require_no_rival(stage: Stage) -> None:
    """A number or an id that another import has taken breaks a constraint; these two would not."""
    if stage.seen.size and execute(
        f"SELECT 1 FROM {stage.seen.name} AS seen WHERE terms_count <> {_count_of(_EARLIER)} "
        f"OR imported_events_count <> {_count_of(_EVENTS, f'NOT {_IS_OWN}')} LIMIT 1"
    ):
        raise Refusal(_OVERTAKEN)
    changing = f"AND old.id NOT IN (SELECT id FROM {stage.person_changes.name})"
    if stage.people.size and execute(
        f"SELECT 1 FROM {stage.people.name} AS new CROSS JOIN {_PEOPLE} AS old "
        "WHERE old.phone = new.phone AND old.name_key || '' = new.name_key AND old.born = new.born "
        "AND new.phone <> '' AND new.name_key <> '' AND (old.external_id IS NULL OR new.external_id IS NULL) "
        f"{changing if stage.person_changes.size else ''} LIMIT 1"
    ):
        raise Refusal(_OVERTAKEN)


def _replan_overtaken(stage: Stage, now: datetime) -> list[ContractEvent]:
    """People have gone on signing and paying meanwhile: their contracts' events are reconciled again."""
    if not stage.seen.size:
        return []
    overtaken = f"FROM {stage.seen.name} AS seen WHERE own_events_count <> {_count_of(_EVENTS, _IS_OWN)}"
    events = []
    for pk, text, seen in (rows := execute(f"SELECT id, record, own_events_count {overtaken}")):
        record = Record.model_validate(json.loads(text))
        stored = stored_contracts([record.number], with_events=True)[record.number]
        plan = plan_of(record, stored, contract=Contract(pk=pk), now=now)
        late = [row for row in stored.events if row.is_own][seen:]
        if plan.terms_changed and any(ROLES.keys() & row.data.get("changes", {}).keys() for row in late):
            # The staged parties would undo it.
            raise Refusal(
                f"пока шла проверка, изменились участники договора {record.number}: повторите загрузку"
            )
        plan.sequel.questions += [one for one in stage.sequels.get(pk, Sequel()).questions if one.person_id]
        stage.sequels[pk] = plan.sequel
        events += plan.events
        plan.merges_save()
        if plan.events:
            Contract.objects.filter(pk=pk).update(next_check=moscow_date(now), retry_at=now)
    if ids := ", ".join(str(pk) for pk, _, _ in rows):
        execute(f"UPDATE {stage.seen.name} SET merged_anew = FALSE WHERE id IN ({ids})")
        for table in (one for one in (stage.events, stage.merges) if one.size):
            execute(f"DELETE FROM {table.name} WHERE contract_id IN ({ids})")
    return events


def _merges_replace(stage: Stage) -> Iterator[None]:
    for places in stage.seen.stretches():
        ids = f"SELECT id FROM {stage.seen.name} WHERE merged_anew AND {places}"
        execute(f"DELETE FROM {_MERGED} WHERE contract_id IN ({ids})")
        yield
    yield from stage.merges.copy({})


def _editions_settle(stage: Stage, now: datetime) -> None:
    accepted = [(name, edition_for(record, now=now).pk) for name, record in stage.edition_examples.items()]
    choice = f"CASE edition_id {'WHEN %s THEN %s ' * len(accepted)}ELSE edition_id END"
    for table in (stage.contracts, stage.new_terms):
        if table.size and accepted:
            execute(f"UPDATE {table.name} SET edition_id = {choice}", list(chain(*accepted)))


def _people_update(stage: Stage) -> Iterator[None]:
    changes = ", ".join(f"{name} = COALESCE(staged.{name}, {_PEOPLE}.{name})" for name in FIELDS)
    for places in stage.person_changes.stretches():
        execute(
            f"UPDATE {_PEOPLE} SET {changes} FROM {stage.person_changes.name} AS staged "
            f"WHERE staged.id = {_PEOPLE}.id AND {places}"
        )
        yield


def _terms_update(stage: Stage, now: datetime) -> Iterator[None]:
    changes = ", ".join(f"{name} = staged.{name}" for name in TERMS_COLUMNS)
    for places in stage.new_terms.stretches():
        ids = f"SELECT id FROM {stage.new_terms.name} WHERE {places}"
        execute(
            f"INSERT INTO {_EARLIER} (contract_id, terms, replaced_at) "
            f"SELECT id, terms, %s FROM {_CONTRACTS} WHERE id IN ({ids})",
            [prepared(EarlierTerms._meta.get_field("replaced_at"), now)],
        )
        execute(f"DELETE FROM {_PARTIES} WHERE contract_id IN ({ids})")
        execute(
            f"UPDATE {_CONTRACTS} SET {changes} FROM {stage.new_terms.name} AS staged "
            f"WHERE staged.id = {_CONTRACTS}.id AND {places}"
        )
        yield
