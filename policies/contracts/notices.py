from collections.abc import Mapping
from datetime import datetime
from typing import Any

from policies.contracts.models import Contract
from portal.accounts.selectors import as_recipient
from portal.notices.kinds import NoticeKind
from portal.notices.services import notice_queue


def holder_notify(
    kind: NoticeKind,
    contract: Contract,
    *,
    key: object,
    now: datetime,
    facts: Mapping[str, Any] | None = None,
    **values: str,
) -> None:
    """Once per kind, contract and `key`. The texts may use `$contract`."""
    if contract.holder and not contract.holder.reported_dead_on:
        notice_queue(
            kind,
            key=f"{contract.pk}:{key}",
            to=as_recipient(contract.holder),
            subject=contract,
            values={"contract": contract.number, **values},
            link=contract.get_absolute_url(),
            facts=facts,
            now=now,
        )
