from datetime import datetime

from django.db.models import Q, QuerySet

from claims.models import Claimant
from policies.care.models import Representative
from policies.contracts.models import Contract, Party
from portal.accounts.models import Person
from portal.basics.spelling import number_key
from portal.core.errors import Refusal


def people_of(contract: Contract) -> QuerySet[Person]:
    """Its parties, and those whom staff have identified as its payees."""
    parties = Q(pk__in=Party.objects.filter(contract=contract).values("person"))
    claimants = Q(pk__in=Claimant.objects.filter(contract=contract).values("person"))
    return Person.objects.filter(parties | claimants).order_by("pk")


def contracts_known_to(person: Person) -> QuerySet[Contract]:
    """A beneficiary who has not claimed may not know of the contract, and does not learn of it here."""
    claimed = Claimant.objects.filter(person=person).values("contract")
    return Contract.objects.filter(Q(holder=person) | Q(insured=person) | Q(pk__in=claimed)).order_by(
        "number"
    )


def contract_numbered(typed: str, *, field: str) -> Contract:
    alike = list(Contract.objects.filter(number_key=number_key(typed)).select_related("holder"))
    found = [one for one in alike if one.number == typed] or alike
    if len(found) > 1:
        numbers = ", ".join(one.number for one in found)
        raise Refusal(f"Подходят несколько договоров: {numbers}. Введите номер точно", field=field)
    if not found:
        raise Refusal("Договора с таким номером нет. Возможно, он ещё не загружен", field=field)
    return found[0]


def representations_of(person: Person, now: datetime) -> QuerySet[Representative]:
    return (
        Representative.objects.filter(person=person, closed_at__gt=now)
        .select_related("company")
        .order_by("pk")
    )
