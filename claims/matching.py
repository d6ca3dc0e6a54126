"""The customers whom a report of a death may be about."""

from collections.abc import Mapping
from typing import Any

from django.db.models import Q
from django.db.models.functions import Lower

from policies.contracts.models import Party
from portal.accounts.models import Person
from portal.accounts.selectors import person_matches
from portal.basics.spelling import name_key, number_key

_MOST = 20


def candidates(answers: Mapping[str, Any], *, searched: str = "") -> list[Person]:
    """By the contract number, by the whole name, or by the birth date with a part of the name."""
    named = Party.objects.exclude(role=Party.Role.BENEFICIARY)
    number, name = searched or answers.get("contract_number", ""), searched or answers["deceased"]
    numbered = named.filter(contract__number_key=number_key(number)).values_list("person", flat=True)
    # A list: a subquery under an OR would read every person.
    alike = Q(pk__in=list(numbered))
    if words := name_key(name).split():
        alike |= person_matches(name)
    if born := answers.get("deceased_born"):
        for word in words:
            alike |= Q(born=born, name_key__contains=word)
    people = Person.objects.filter(alike, pk__in=named.values("person"), company=False)
    # Ordered by the column itself, PostgreSQL would walk everybody's names for the first few.
    return list(people.prefetch_related("parties__contract").order_by(Lower("name_key"), "pk")[:_MOST])


def in_words(person: Person) -> str:
    roles = "; ".join(f"{one.get_role_display()} по № {one.contract.number}" for one in person.parties.all())
    return f"{person}, {f'{person.born:%d.%m.%Y}' if person.born else 'дата рождения неизвестна'}: {roles}"
