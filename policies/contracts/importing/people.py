"""Deciding which stored person each party of a record is."""

from collections.abc import Iterator
from datetime import datetime

from django.db.models import Q

from policies.contracts.models import Contract, Party
from policies.rules import record as records
from portal.accounts.models import Person
from portal.accounts.roles import Role
from portal.basics.phones import format_phone
from portal.basics.spelling import name_key
from portal.deadlines.services import task_raise


def _parties(record: records.Record) -> Iterator[tuple[Party.Role, int, records.Party]]:
    for role in (Party.Role.HOLDER, Party.Role.INSURED, Party.Role.SECOND_INSURED):
        if party := getattr(record, role.value):
            yield role, 0, party
    for position, beneficiary in enumerate(record.beneficiaries):
        yield Party.Role.BENEFICIARY, position, beneficiary


def parties_link(contract: Contract, record: records.Record, *, now: datetime) -> None:
    earlier = list(contract.parties.select_related("person__user"))
    linked = []
    for role, position, party in _parties(record):
        person = _known_person(party, [one.person for one in earlier if one.role == role]) or Person()
        _update(person, party, contract=contract, now=now)
        linked.append(
            Party(contract=contract, person=person, role=role, position=position, phone=party.phone or "")
        )
    contract.parties.all().delete()
    Party.objects.bulk_create(linked)
    people = {one.role: one.person for one in linked}
    contract.holder = people.get(Party.Role.HOLDER)
    contract.insured = people.get(Party.Role.INSURED, contract.holder)
    contract.save(update_fields=["holder", "insured"])


def _known_person(party: records.Party, in_same_role: list[Person]) -> Person | None:
    if party.id and (person := Person.objects.filter(external_id=party.id).first()):
        return person
    key = name_key(party.name or "")
    candidates = [person for person in in_same_role if (person.name_key, person.born) == (key, party.born)]
    if not candidates and key and party.born and party.phone:
        # Families share phones and namesakes share birthdays, so all three must agree.
        same_phone = Q(phone=party.phone) | Q(parties__phone=party.phone)
        candidates = list(Person.objects.filter(same_phone, name_key=key, born=party.born).order_by("pk"))
    # Two different ids are two people, whatever else agrees.
    return next((person for person in candidates if not (party.id and person.external_id)), None)


def _update(person: Person, party: records.Party, *, contract: Contract, now: datetime) -> None:
    given = {
        "external_id": party.id,
        "name": party.name,
        "name_key": name_key(party.name or ""),
        "born": party.born,
        "phone": party.phone,
        "email": party.email,
        "company": party.company,
    }
    changed = {field: value for field, value in given.items() if value and value != getattr(person, field)}
    for field, value in changed.items():
        setattr(person, field, value)
    person.save(update_fields=changed if person.pk else None)
    if person.user and "phone" in changed and person.phone != person.user.phone:
        task_raise(
            key=f"phone:{person.pk}:{person.phone}",
            subject=person,
            title=f"В договоре № {contract.number} другой телефон, чем в кабинете",
            details=(
                f"В загруженных данных — {format_phone(person.phone)}. Клиент входит и подписывает с "
                f"{format_phone(person.user.phone)}; этот номер не изменён. Уточните у клиента, какой верен."
            ),
            role=Role.SUPPORT,
            now=now,
        )
