"""Contracts that a person does not hold, but is insured or a claimant under."""

from dataclasses import dataclass
from datetime import datetime

from django.db.models import Q

from claims.kinds.base import ClaimsKind
from claims.models import Claimant
from policies.applications.kinds import Kind, Matter, all_kinds
from policies.applications.services.drafting import application_blank
from policies.contracts.models import Contract, Party
from policies.contracts.selectors import Holding, ask_each
from policies.rules import engine
from policies.rules.answers import CoverLine
from portal.accounts.models import Person
from portal.basics.dates import moscow_date


@dataclass(frozen=True)
class Stake:
    """All that such a person may know of one contract. Pages and the API are given nothing else of it."""

    number: str
    public_id: str
    currency: str
    # None for anyone but the insured.
    cover: tuple[CoverLine, ...] | None
    kinds: list[Kind]


def _stake(holding: Holding, person: Person, now: datetime) -> Stake:
    contract, kinds = holding.contract, []
    for kind in (
        one for one in all_kinds() if isinstance(one, ClaimsKind) and one.may_file(person, contract)
    ):
        matter = Matter.as_drafted(application_blank(kind, contract=contract, applicant=person, now=now), now)
        if not kind.applicants_obstacle(matter):
            kinds.append(kind)
    cover = (
        tuple(engine.cover(holding.policy, moscow_date(now))) if contract.insured_id == person.pk else None
    )
    return Stake(contract.number, str(contract.public_id), holding.record.currency, cover, list(kinds))


def stakes_of(person: Person, now: datetime) -> tuple[list[Stake], list[Contract]]:
    """And the contracts that could not be computed."""
    identified = Claimant.objects.filter(person=person).values("contract")
    second_life = person.parties.filter(role=Party.Role.SECOND_INSURED).values("contract")
    contracts = Contract.objects.filter(Q(insured=person) | Q(pk__in=identified) | Q(pk__in=second_life))
    return ask_each(contracts.exclude(holder=person).order_by("pk"), lambda one: _stake(one, person, now))
