"""Keeping a contract's stored parties in step with the amendments made here."""

from datetime import date, datetime

from django.db.models import Q

from policies.changes.effects import amendment_days, terms_on
from policies.contracts.index import Watch
from policies.contracts.models import Contract, Party
from policies.contracts.selectors import Holding, holding_of
from policies.contracts.services import contract_lock, events_append
from policies.rules import record as records
from policies.rules.answers import Status
from policies.rules.events import Amendment, Event
from portal.accounts.models import Person, User
from portal.basics.dates import moscow_date
from portal.basics.spelling import name_key

_FOLLOWED = {"insured": Party.Role.INSURED, "beneficiaries": Party.Role.BENEFICIARY}
_PARTY_KEYS = ("holder", "insured", "second_insured", "beneficiaries")


def _named(terms: records.Record, key: str) -> tuple[records.Party, ...]:
    given = getattr(terms, key)
    return given if isinstance(given, tuple) else (given,) if given else ()


def _is(person: Person, party: records.Party) -> bool:
    return (person.name_key, person.born) == (name_key(party.name or ""), party.born)


def watch_parties(holding: Holding, status: Status, now: datetime) -> Watch:
    """People change places on the amendment's own day, however early it was agreed."""
    today = moscow_date(now)
    amended = [
        (row.date, key)
        for row in holding.events
        if row.kind == "amendment" and row.is_own
        for key in _FOLLOWED.keys() & row.data["changes"].keys()
    ]
    for key in sorted({key for day, key in amended if day <= today}):
        parties_follow(holding, key, today)
    return Watch(call_on=[day for day, _ in amended])


def parties_follow(holding: Holding, key: str, today: date) -> None:
    """Link the people whom today's terms name under `key`. The caller holds the contract's lock."""
    contract, role = holding.contract, _FOLLOWED[key]
    linked = list(contract.parties.select_related("person").order_by("position"))
    in_role = [one.person for one in linked if one.role == role]
    named = _named(terms_on(holding.policy, today), key)
    if len(in_role) == len(named) and all(map(_is, in_role, named)):
        return
    contract.parties.filter(role=role).delete()
    insured_id = contract.holder_id
    for position, party in enumerate(named):
        known = next((one for one in linked if _is(one.person, party)), None)
        person = known.person if known else _person_for(party)
        # A phone opens an account, so the holder's word never replaces the one on record.
        phone = known.phone if known and known.phone else party.phone or ""
        Party.objects.create(contract=contract, role=role, position=position, person=person, phone=phone)
        insured_id = person.pk
    if role is Party.Role.INSURED:
        Contract.objects.filter(pk=contract.pk).update(insured=insured_id)


def _person_for(party: records.Party) -> Person:
    """Families share phones and namesakes share birthdays, so all three must agree."""
    identity = {"name_key": name_key(party.name or ""), "born": party.born}
    if party.born and party.phone:
        same_phone = Q(phone=party.phone) | Q(parties__phone=party.phone)
        if known := Person.objects.filter(same_phone, **identity).order_by("pk").first():
            return known
    return Person.objects.create(name=party.name or "", phone=party.phone or "", **identity)


def person_amend(person: Person, news: dict[str, str], *, note: str, actor: User, now: datetime) -> None:
    """A new name or e-mail, on every contract of the person: claims find people by the name in the terms."""
    today, name = moscow_date(now), news.get("name", person.name)
    Person.objects.filter(pk=person.pk).update(**news, name_key=name_key(name))
    for contract_id in sorted(set(person.parties.values_list("contract", flat=True))):
        contract_lock(contract_id)
        policy, events = holding_of(contract_id).policy, list[Event]()
        # An amendment that lies ahead would bring the old name back.
        for day in sorted({today, *(one for one in amendment_days(policy, _PARTY_KEYS) if one > today)}):
            changes = {}
            for key in _PARTY_KEYS:
                named = _named(terms_on(policy, day), key)
                if any(_is(person, one) for one in named):
                    data = [
                        one.model_dump(mode="json", exclude_defaults=True)
                        | (news if _is(person, one) else {})
                        for one in named
                    ]
                    changes[key] = data if key == "beneficiaries" else data[0]
            if changes:
                events.append(Amendment(date=day, changes=changes))
        events_append(contract_id=contract_id, events=events, note=note, actor=actor, now=now)
