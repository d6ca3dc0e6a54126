"""What a kind of application must say about itself. The shared life cycle does the rest."""

import hashlib
import json
from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping, Sequence
from dataclasses import asdict, dataclass
from datetime import date, datetime
from decimal import Decimal
from functools import cached_property
from typing import Any, ClassVar

from pydantic import BaseModel

from policies.applications.models import Application, Decision, Delay, Letter, Submission
from policies.billing.payouts import Owed
from policies.contracts.models import Contract
from policies.contracts.selectors import Holding, holding_of
from policies.rules import engine
from policies.rules.answers import Due, FilingRule, Step
from policies.rules.events import Event
from policies.rules.papers import Paper
from portal.accounts.models import Person, User
from portal.accounts.roles import Role
from portal.basics.dates import moscow_date
from portal.core.forms import Form
from portal.deadlines.services import Duty


@dataclass(frozen=True)
class Matter:
    """An application at one moment, with the answers in question. It may not be saved yet."""

    application: Application
    answers: Mapping[str, Any]
    now: datetime

    @classmethod
    def as_filed(cls, application: Application, now: datetime) -> "Matter":
        return cls(application, application.answers, now)

    @classmethod
    def as_drafted(cls, application: Application, now: datetime) -> "Matter":
        return cls(application, application.answers if application.draft is None else application.draft, now)

    @property
    def kind(self) -> "Kind":
        return kind_named(self.application.kind)

    @property
    def today(self) -> date:
        return moscow_date(self.now)

    @cached_property
    def holding(self) -> Holding:
        if self.application.contract_id is None:
            raise LookupError("This application has no contract yet")
        return holding_of(self.application.contract_id)

    def once_filed(self) -> "Matter":
        """With the contract as it has been read already: for a caller that has held its lock since."""
        filed = Matter.as_filed(self.application, self.now)
        if "holding" in vars(self):
            vars(filed)["holding"] = self.holding
        return filed

    def filing_rule(self, purpose: str) -> FilingRule:
        """The programme's rule for this applicant: an employer's need for paper does not bind its staff."""
        is_holder = self.application.applicant_id in (None, self.holding.contract.holder_id)
        return engine.filing_rule(self.holding.policy, purpose, payee_is_holder=is_holder)

    def day(self, answer: str) -> date | None:
        return date.fromisoformat(self.answers[answer]) if self.answers.get(answer) else None


class Questions(Form):
    """One page of questions. `on_paper`: staff copy the answers from a paper, which may lack some."""

    heading: ClassVar[str] = ""
    # A template shown above the fields, with `form` and whatever `context` returns.
    intro_template: ClassVar[str] = ""
    # With one, the intro is a screen of its own before the fields.
    intro_heading: ClassVar[str] = ""

    def __init__(self, *args: Any, matter: Matter, on_paper: bool = False, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.matter, self.on_paper = matter, on_paper
        is_offered = matter.application.is_unfiled and not (self.is_bound or on_paper)
        self.initial = {
            **(matter.kind.prefilled(matter) if is_offered else {}),
            **matter.answers,
            **self.initial,
        }

    def context(self) -> dict[str, Any]:
        return {}

    def answers(self) -> dict[str, Any]:
        """The cleaned data as JSON values."""
        answers: dict[str, Any] = json.loads(json.dumps(self.cleaned_data, default=str))
        return answers


class Statement(BaseModel):
    """What an application says: all that is frozen into the document, apart from the parties and files."""

    title: str
    request: str
    lines: tuple[tuple[str, str], ...] = ()
    steps: tuple[Step, ...] = ()
    # What the applicant confirms having been told.
    cautions: tuple[Step, ...] = ()
    # Completes «Код 123456 — …» in the SMS.
    action: str


@dataclass(frozen=True)
class Settlement:
    """What approval would do. With an `obstacle`, it cannot be approved yet."""

    summary: str = ""
    steps: Sequence[Step] = ()
    payouts: Sequence[Owed] = ()
    events: Sequence[Event] = ()
    obstacle: str = ""
    # Why a second person must approve it too.
    second_approval: str = ""
    # The grounds on which a part of the request is refused, each with its clause.
    refused: Sequence[Step] = ()
    # What the applicant is shown instead of `steps`, where those tell of other people's money.
    applicants_steps: Sequence[Step] = ()
    # What the act states before its calculation.
    lines: Sequence[tuple[str, str]] = ()

    def fingerprint(self) -> str:
        """Differs whenever the money, its destination or the effect does."""
        payouts = [{**vars(owed), "person": None, "bank": asdict(owed.bank)} for owed in self.payouts]
        effect = [self.summary, payouts, [event.model_dump() for event in self.events]]
        return hashlib.sha256(json.dumps(effect, default=str).encode()).hexdigest()

    def terms(self) -> str:
        """What two approvers must agree on. Unlike the fingerprint, it outlasts a day and a new exchange rate."""
        money = [(owed.payee_name, owed.amount, owed.currency, asdict(owed.bank)) for owed in self.payouts]
        effect = [event.model_dump(exclude={"date"}) for event in self.events]
        agreed = [self.summary, money, effect, [step.label for step in self.steps if step.counts]]
        return hashlib.sha256(json.dumps(agreed, default=str).encode()).hexdigest()

    @property
    def total(self) -> Decimal:
        return sum((owed.amount for owed in self.payouts), Decimal(0))


class Kind(ABC):
    """Hooks run in the caller's transaction, under the contract's lock."""

    name: ClassVar[str]
    label: ClassVar[str]
    # The words on the button that starts one.
    invitation: ClassVar[str]
    # Off for kinds that are reached through a page of their own, not the contract page's menu.
    listed: ClassVar[bool] = True
    role: ClassVar[Role]
    pages: ClassVar[Sequence[type[Questions]]]
    # Off where the date of filing is worth money: papers are then offered beside the signature, or sent later.
    has_papers_step: ClassVar[bool] = True
    # What staff establish before approving.
    findings: ClassVar[type[Questions]] = Questions
    # It may speak of health: only the applicant and `role` read its answers, papers and letters.
    confidential: ClassVar[bool] = False
    # With one, every request, delay and decision is also a sealed document, and a refusal must cite a clause.
    act_title: ClassVar[str] = ""
    # With this template, anyone may start one at the public door, and it has no contract.
    public_intro: ClassVar[str] = ""
    # Added to the applicant's page and to staff's, with `applicants_context` and `staffs_context`.
    applicants_template: ClassVar[str] = ""
    staffs_template: ClassVar[str] = ""

    def applicants_context(self, matter: Matter) -> dict[str, Any]:
        return {}

    def staffs_context(self, matter: Matter) -> dict[str, Any]:
        return {}

    def may_file(self, person: Person, contract: Contract) -> bool:
        return contract.holder_id == person.pk

    def prefilled(self, matter: Matter) -> Mapping[str, Any]:
        """Answers that are known already, offered until the applicant gives their own."""
        return {}

    def slot(self, matter: Matter) -> str:
        """Applications with the same slot ask for the same thing: only one is open, and a paper copy joins it."""
        return ""

    def obstacle(self, holding: Holding, today: date) -> str:
        """Why the holder cannot start or file one today, as a sentence; empty if they can. Makes no query."""
        return ""

    def applicants_obstacle(self, matter: Matter) -> str:
        """The same for this application's own applicant, who may not be the holder."""
        return self.obstacle(matter.holding, matter.today) if matter.application.contract_id else ""

    @abstractmethod
    def filing(self, matter: Matter) -> FilingRule:
        """Whether signing online counts."""

    def post_by(self, matter: Matter) -> date | None:
        """The last day to post the paper, where online does not count."""
        return None

    def papers(self, matter: Matter) -> Mapping[str, Paper]:
        return {}

    def shared_papers(self, matter: Matter) -> Sequence[tuple[Application, Collection[str]]]:
        """Other applications, each with those of its papers that count for this one too."""
        return ()

    def sharing_with(self, matter: Matter) -> Sequence[Application]:
        """The undecided applications, on the same contract, whose deadlines depend on this one's papers."""
        return ()

    def delay_grounds(self, matter: Matter) -> Mapping[Delay.Way, Step]:
        """The grounds on which the rules let the duty with the key "decide" be paused or extended."""
        return {}

    def request_due(self, matter: Matter) -> Due | None:
        """The last day on which staff can ask for more and have their time run from the answer."""
        return None

    def letter_due(self, matter: Matter, purpose: Letter.Purpose) -> Due | None:
        return None

    @abstractmethod
    def statement(self, matter: Matter) -> Statement: ...

    def paper_applicant(self, matter: Matter) -> Person | None:
        """Whose application a paper is, and so who sees it in the cabinet."""
        return matter.application.contract.holder if matter.application.contract else None

    def submission_that_counts(self, matter: Matter, submissions: Sequence[Submission]) -> Submission:
        return min(submissions, key=lambda submission: submission.received_on)

    def on_filed(self, matter: Matter, *, actor: User | None) -> None:  # noqa: B027
        """Called after every submission, corrections and duplicates too, so it must be safe to repeat."""

    @abstractmethod
    def duties(self, matter: Matter) -> list[Duty]:
        """The insurer's deadlines while the application is filed and undecided."""

    @abstractmethod
    def settlement(self, matter: Matter, findings: Mapping[str, Any]) -> Settlement:
        """What approving it now would pay and record. Changes nothing."""

    def on_approving(self, matter: Matter, findings: Mapping[str, Any], *, actor: User) -> None:  # noqa: B027
        """Keep the kind's own record of the approval. The settlement's events are not in force yet."""

    def overwritten(self, matter: Matter) -> dict[str, Any]:
        """What approval is about to overwrite, as JSON values. The decision keeps it for `on_reopening`."""
        return {}

    def reopening_obstacle(self, matter: Matter, decision: Decision) -> str:
        """Why it cannot be taken back, beyond what its events and payouts tell. Follows «Пересмотреть нельзя:»."""
        return ""

    def on_reopening(self, matter: Matter, decision: Decision, *, actor: User) -> None:  # noqa: B027
        """Take back what `on_approving` or, after a refusal, `on_undone` did. Events are reversed afterwards."""

    def on_paid(self, matter: Matter, paid_on: date, *, actor: User | None) -> None:  # noqa: B027
        """One of the approval's payouts has been paid. A returned one is paid again."""

    def withdrawal_losses(self, matter: Matter) -> list[str]:
        """What the applicant gives up by withdrawing, a sentence each."""
        return []

    def on_undone(self, matter: Matter, *, reason: str, actor: User | None) -> None:  # noqa: B027
        """Take back what `on_filed` did: the application was withdrawn or refused."""


_kinds: dict[str, Kind] = {}


def register_kind(kind: Kind) -> None:
    _kinds[kind.name] = kind


def kind_named(name: str) -> Kind:
    return _kinds[name]


def all_kinds() -> list[Kind]:
    return list(_kinds.values())
