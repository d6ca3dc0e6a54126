"""The demo's people, read from the YAML files beside this one. docs/demo.md describes the keys."""

from datetime import date
from functools import cache
from pathlib import Path
from typing import Any, Literal

from demo.relative_dates import dated_record
from policies.rules.record import Record
from policies.rules.values import State, Strict
from policies.rules.yaml_text import load_yaml

PASSWORD = "demo-cabinet-password"
# No bank has this BIK, but the account's check digit fits it.
BANK = {"bik": "049999123", "bank_name": "Банк «Пример»", "account": "40817810800000012345"}


class Move(Strict):
    """One thing that happened to an application before the demo began."""

    on: str
    do: Literal["sign", "post", "take", "note", "ask", "accept_papers", "approve", "refuse", "export", "pay"]
    # The login of the member of staff who does it, if not the clerk.
    by: str = ""
    text: str = ""
    # `ask`: the last day to reply. `post`: the day of posting.
    day: str = ""


class Story(Strict):
    """An application under the member's first contract, and the state in which its history leaves it."""

    kind: str
    answers: dict[str, Any] = {}
    # Whether a sample file is attached for each paper that is asked for.
    has_scans: bool = False
    history: tuple[Move, ...]
    state: str


class Question(Strict):
    on: str
    text: str
    answer: str = ""


class ReplyTemplate(Strict):
    purpose: str
    title: str
    text: str


class Receipt(Strict):
    """Money that came to the insurer's account."""

    on: str
    payer: str
    amount: int
    purpose: str


class Member(Strict):
    # Also the login.
    key: str
    name: str
    phone: str
    situation: str
    to_try: str
    born: date | None = None
    activated: bool = True
    roles: tuple[str, ...] = ()
    contracts: tuple[dict[str, Any], ...] = ()
    applications: tuple[Story, ...] = ()
    questions: tuple[Question, ...] = ()
    reply_templates: tuple[ReplyTemplate, ...] = ()
    receipts: tuple[Receipt, ...] = ()
    # The state of each contract on the day of seeding, whichever day that is.
    states: tuple[State, ...] = ()

    @property
    def email(self) -> str:
        return f"{self.key}@example.com" if self.phone else ""

    def records(self, today: date) -> list[Record]:
        contacts = {"phone": self.phone, "email": self.email} if self.phone else {}
        holder = {"name": self.name, "born": self.born, **contacts}
        return [dated_record({"holder": holder, **contract}, today) for contract in self.contracts]


class Group(Strict):
    title: str
    members: tuple[Member, ...]


@cache
def groups() -> list[Group]:
    files = sorted(Path(__file__).parent.glob("*.yaml"))
    return [Group.model_validate(load_yaml(file.read_text(encoding="utf-8"))) for file in files]


def members() -> list[Member]:
    return [member for group in groups() for member in group.members]


def member_named(key: str) -> Member:
    return {member.key: member for member in members()}[key]
