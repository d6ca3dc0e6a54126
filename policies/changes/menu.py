"""What can be changed in a contract today, and why the rest cannot."""

import logging
from dataclasses import dataclass
from datetime import datetime
from typing import Any
from uuid import UUID

from django.db.models import Q
from django.shortcuts import get_object_or_404

from policies.applications.applicant import blank_matter
from policies.applications.kinds import Matter, kind_named
from policies.applications.models import Application
from policies.changes import addenda
from policies.changes.base import Change, Group, all_changes
from policies.changes.kinds.consent import InsuredsConsent
from policies.contracts.models import Contract
from policies.contracts.selectors import holding_of
from policies.rules.answers import Availability
from policies.rules.schema.service import Option
from portal.accounts.models import Person

logger = logging.getLogger(__name__)


@dataclass(frozen=True)
class Item:
    kind: Change
    availability: Availability
    obstacle: str
    begun: Application | None

    @property
    def is_possible(self) -> bool:
        return self.begun is not None or not self.obstacle


def _groups(items: list[Item], *, is_holder: bool) -> list[tuple[Group, list[Item]]]:
    """The way back into a contract comes first."""
    # The page adds links of its own to these.
    always = (Group.DATA, Group.PAPERS) if is_holder else ()
    groups = [(group, [one for one in items if one.kind.group is group]) for group in Group]
    groups.sort(key=lambda pair: all(one.kind.option is not Option.REINSTATEMENT for one in pair[1]))
    return [(group, some) for group, some in groups if some or group in always]


def _item(kind: Change, matter: Matter, begun: Application | None) -> Item:
    try:
        return Item(kind, kind.availability(matter), kind.applicants_obstacle(matter), begun)
    except Exception:
        logger.exception("Contract %s could not be computed", matter.application.contract_id)
        return Item(kind, Availability(offered=False), "Не удаётся проверить условия. Позвоните нам.", begun)


def menu_for(*, person: Person, contract_id: UUID, now: datetime) -> dict[str, Any]:
    contract = get_object_or_404(Contract, Q(holder=person) | Q(insured=person), public_id=contract_id)
    holding, is_holder = holding_of(contract.pk), contract.holder_id == person.pk
    begun = {one.kind: one for one in contract.applications.filter(applicant=person, closed_at=None)}
    items, absent = [], []
    for kind in (one for one in all_changes() if one.may_file(person, contract)):
        matter = blank_matter(kind, holding, person, now)
        if kind.name in begun or kind.is_in_the_book(matter):
            items.append(_item(kind, matter, begun.get(kind.name)))
        elif kind.option:
            absent.append(kind)
    to_sign = addenda.KIND if is_holder else InsuredsConsent.name
    signing = kind_named(to_sign)
    is_waiting = not signing.applicants_obstacle(blank_matter(signing, holding, person, now))
    return {
        "contract": contract,
        "is_holder": is_holder,
        "to_sign": to_sign if is_waiting and (to_sign not in begun or begun[to_sign].is_unfiled) else "",
        "addendum": addenda.open_addendum(contract.pk) if is_holder else None,
        "groups": _groups([one for one in items if one.is_possible], is_holder=is_holder),
        "not_now": [one for one in items if not one.is_possible],
        "absent": absent,
    }
