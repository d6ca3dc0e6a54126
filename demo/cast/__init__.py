"""The demo's people, read from the YAML files beside this one. docs/demo.md describes the keys."""

from datetime import date
from functools import cache
from pathlib import Path
from typing import Any

from demo.relative_dates import with_dates
from policies.rules.record import Record
from policies.rules.values import State, Strict
from policies.rules.yaml_text import load_yaml
from portal.accounts.roles import Role

PASSWORD = "demo-cabinet-password"


class Member(Strict):
    # Also the login.
    key: str
    name: str
    phone: str
    situation: str
    to_try: str
    born: str = ""
    activated: bool = True
    roles: tuple[Role, ...] = ()
    contracts: tuple[dict[str, Any], ...] = ()
    applications: tuple[dict[str, Any], ...] = ()
    # The state of each contract on the day of seeding, whichever day that is.
    states: tuple[State, ...] = ()

    @property
    def email(self) -> str:
        return f"{self.key}@example.com"

    def records(self, today: date) -> list[Record]:
        holder = {"name": self.name, "born": self.born, "phone": self.phone, "email": self.email}
        return [dated_record({"holder": holder, **contract}, today) for contract in self.contracts]


class Group(Strict):
    title: str
    members: tuple[Member, ...]


def dated_record(contract: dict[str, Any], today: date) -> Record:
    start = with_dates(contract["starts"], {"today": today})
    return Record.model_validate(
        with_dates({"concluded": "start", **contract}, {"today": today, "start": start})
    )


@cache
def groups() -> list[Group]:
    files = sorted(Path(__file__).parent.glob("*.yaml"))
    return [Group.model_validate(load_yaml(file.read_text(encoding="utf-8"))) for file in files]


def members() -> list[Member]:
    return [member for group in groups() for member in group.members]


def member_named(key: str) -> Member:
    return {member.key: member for member in members()}[key]
