"""Words for the codes that the apps above the log write into it."""

from typing import get_args

from policies.billing.models import Allocation
from policies.rules.events import Event
from policies.rules.values import State
from portal.accounts.roles import Role
from portal.audit.wording import CODES
from portal.feed.types import all_change_types


def codes_name() -> None:
    events = {one.model_fields["kind"].default: one.label for one in get_args(get_args(Event)[0])}
    CODES["event"] = events
    CODES["kind"] = {**events, "reversal": "Отмена записи", **dict(Allocation.Kind.choices)}
    CODES["state"] = CODES["was"] = {one.value: one.label for one in State}
    CODES["roles"] = dict(Role.choices)
    CODES["types"] = {one.name: one.label for one in all_change_types()}
