"""The page of someone who is insured, or is a claimant, under contracts that they do not hold."""

from dataclasses import dataclass
from datetime import datetime

from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone

from claims.kinds.base import ClaimsKind
from claims.models import Claimant
from policies.applications.kinds import Kind, Matter, all_kinds
from policies.applications.selectors import applications_of
from policies.applications.services.drafting import application_blank
from policies.billing.models import Payout
from policies.contracts.models import Contract, Party
from policies.contracts.selectors import Holding, holdings
from policies.rules import engine
from policies.rules.answers import CoverLine
from portal.accounts.models import Person
from portal.accounts.selectors import signed_in_person
from portal.basics.dates import moscow_date


@dataclass(frozen=True)
class Stake:
    """All that such a person may know of one contract. The template is given nothing else of it."""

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


def own(request: HttpRequest) -> HttpResponse:
    person, now = signed_in_person(request), timezone.now()
    identified = Claimant.objects.filter(person=person).values("contract")
    second_life = person.parties.filter(role=Party.Role.SECOND_INSURED).values("contract")
    contracts = Contract.objects.filter(Q(insured=person) | Q(pk__in=identified) | Q(pk__in=second_life))
    context = {
        "stakes": [
            _stake(one, person, now) for one in holdings(contracts.exclude(holder=person).order_by("pk"))
        ],
        "applications": applications_of(person).exclude(contract__holder=person),
        "payouts": Payout.objects.filter(person=person).exclude(contract__holder=person).order_by("-pk"),
    }
    return render(request, "claims/own.html", context)
