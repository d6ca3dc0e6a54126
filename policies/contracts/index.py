"""Keeping each contract's state and next check current, and letting upper apps act as time passes."""

import logging
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from typing import cast

from django.db import transaction
from django.db.models import Q, QuerySet

from policies.contracts.models import Contract
from policies.contracts.selectors import Holding, holding_of
from policies.rules import engine
from policies.rules.answers import Status
from portal.accounts.roles import Role
from portal.audit.services import audit_record
from portal.basics.dates import moscow_date, moscow_moment
from portal.core.jobs import wake
from portal.deadlines.services import Duty, deadlines_set, task_raise, task_settle

logger = logging.getLogger(__name__)

_BATCH = 50
_RETRY_AFTER = timedelta(minutes=10)


@dataclass(frozen=True)
class Watch:
    """What a watcher wants: these deadlines open on the contract, and to be called again on these days."""

    duties: Sequence[Duty] = ()
    call_on: Sequence[date | None] = ()


# Called under the contract's lock, after every event and on the days asked for. It may be called at any
# other time too, so it acts on what is true today and never on what it may have missed.
Watcher = Callable[[Holding, Status, datetime], Watch]
_watchers: list[Watcher] = []


def register_watcher(watcher: Watcher) -> None:
    _watchers.append(watcher)


def contract_refresh(contract: Contract, *, now: datetime) -> None:
    """The caller holds the contract's lock. A fault here becomes a task for staff, and undoes nothing."""
    try:
        with transaction.atomic():
            _refresh(holding_of(contract.pk), now)
    except Exception as error:
        logger.exception("Contract %s could not be recomputed", contract.pk)
        Contract.objects.filter(pk=contract.pk).update(
            next_check=moscow_date(now), retry_at=now + _RETRY_AFTER
        )
        task_raise(
            key=f"engine:{contract.pk}",
            subject=contract,
            title=f"Не удаётся рассчитать договор № {contract.number}",
            details=f"Ошибка {type(error).__name__}. Напоминания по договору не уходят. Попытки продолжаются.",
            role=Role.ADMINISTRATOR,
            now=now,
        )


def _refresh(holding: Holding, now: datetime) -> None:
    today, contract = moscow_date(now), holding.contract
    status = engine.status(holding.policy, today)
    watches = [watcher(holding, status, now) for watcher in _watchers]
    duties = [duty for watch in watches for duty in watch.duties]
    deadlines_set(
        contract, duties, calendar=holding.policy.calendar, link=contract.get_absolute_url(), now=now
    )
    days = [engine.next_change(holding.policy, today), *(day for watch in watches for day in watch.call_on)]
    next_check = min((day for day in days if day and day > today), default=None)
    Contract.objects.filter(pk=contract.pk).update(
        state=status.state.value, next_check=next_check, retry_at=None
    )
    # A contract's first state is part of its arrival, unless the sweep found it later.
    if status.state.value != contract.state and contract.created_at != now:
        states = {"was": contract.state, "state": status.state.value}
        audit_record("contract.state_changed", subject=contract, actor=None, at=now, **states)
    if contract.retry_at:
        task_settle(key=f"engine:{contract.pk}", now=now)


def contracts_mark_due(contracts: QuerySet[Contract], *, now: datetime) -> None:
    """Something outside these contracts has changed their answers; the sweep will recompute them."""
    contracts.update(next_check=moscow_date(now), retry_at=now)
    wake("contracts")


def due_contracts(now: datetime) -> QuerySet[Contract]:
    return Contract.objects.filter(Q(retry_at=None) | Q(retry_at__lte=now), next_check__lte=moscow_date(now))


def check_due(now: datetime) -> int:
    # Asked first, because on SQLite even an empty transaction takes the write lock.
    if oldest_due(now) is None:
        return 0
    unclaimed = (
        due_contracts(now)
        .select_for_update(skip_locked=True, no_key=True)
        .only("number")
        .order_by("next_check")
    )
    for count in range(_BATCH):
        # The row lock is the lease: it ends with the transaction, even if the worker is killed.
        with transaction.atomic():
            if (contract := unclaimed.first()) is None:
                return count
            contract_refresh(contract, now=now)
    return _BATCH


def oldest_due(now: datetime) -> datetime | None:
    """Of the contract whose turn is next: its day's midnight, unless it was loaded, marked or put off since."""
    for day, created_at, retry_at in (
        due_contracts(now).order_by("next_check").values_list("next_check", "created_at", "retry_at")[:1]
    ):
        return max(moscow_moment(cast(date, day)), created_at, retry_at or created_at)
    return None
