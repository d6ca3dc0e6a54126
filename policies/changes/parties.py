"""Keeping a contract's stored parties in step with the amendments made here."""

from collections.abc import Collection, Mapping, Sequence
from datetime import datetime

from policies.applications.kinds import Matter, kind_named
from policies.applications.models import UNDECIDED, UNFILED, Decision, Stage
from policies.changes.effects import amendment_days, terms_on
from policies.changes.invitations import invitation_close
from policies.changes.models import FormerParty
from policies.contracts.importing.people import ROLES, People
from policies.contracts.importing.services import person_create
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

# A holder changes at once, by the approval itself.
_CHANGED_AHEAD = {"insured", "beneficiaries"}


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
        for key in _CHANGED_AHEAD & row.data["changes"].keys()
    ]
    parties_follow(holding, {key for day, key in amended if day <= today}, now)
    return Watch(call_on=[day for day, _ in amended])


def parties_follow(holding: Holding, keys: Collection[str], now: datetime) -> None:
    """Link the people whom today's terms name under these keys. The caller holds the contract's lock."""
    parties_link(holding.contract, terms_on(holding.policy, moscow_date(now)), keys)


def parties_link(contract: Contract, terms: records.Record, keys: Collection[str]) -> None:
    changed = [key for key in ROLES if key in keys and _role_follow(contract, ROLES[key], _named(terms, key))]
    if not changed:
        return
    linked = dict(contract.parties.filter(position=0).values_list("role", "person"))
    contract.holder_id = linked.get(Party.Role.HOLDER)
    contract.insured_id = linked.get(Party.Role.INSURED, contract.holder_id)
    contract.save(update_fields=["holder", "insured"])


def _role_follow(contract: Contract, role: str, named: Sequence[records.Party]) -> bool:
    """Whether anything had to change."""
    linked = list(contract.parties.select_related("person").order_by("position"))
    in_role = [one for one in linked if one.role == role]
    if len(in_role) == len(named) and all(map(_is, (one.person for one in in_role), named)):
        return False
    on_record: list[Party | FormerParty] = [*linked, *contract.former_parties.order_by("-pk")]
    on_record.sort(key=lambda one: one.role != role)
    people = People(person_create)
    person_ids = [people.recognise(party, [one.person_id for one in on_record]) for party in named]
    if person_ids == [one.person_id for one in in_role]:
        return False
    for one in in_role:
        FormerParty.objects.create(contract=contract, person=one.person, role=role, phone=one.phone)
        one.delete()
    for position, (party, person_id) in enumerate(zip(named, person_ids, strict=True)):
        # A phone opens an account, so the holder's word never replaces the one on record.
        phones = [one.phone for one in on_record if one.person_id == person_id and one.phone]
        phone = phones[0] if phones else party.phone or ""
        Party.objects.create(
            contract=contract, role=role, position=position, person_id=person_id, phone=phone
        )
    return True


def holder_replace(matter: Matter, change: Amendment) -> None:
    """Before the amendment is recorded, so that whatever it sets going addresses the new holder."""
    contract, former = matter.holding.contract, matter.holding.contract.holder
    parties_link(contract, terms_on(matter.holding.policy, matter.today).amended(change), change.changes)
    # The former holder's drafts would take up the places of the new one's.
    for draft in contract.applications.filter(applicant=former, state__in=UNFILED):
        if former and not kind_named(draft.kind).may_file(former, contract):
            invitation_close(draft, "Черновик закрыт: страхователь сменился", actor=None, now=matter.now)


def new_holders_doings(matter: Matter, decision: Decision) -> str:
    """An obstacle to reopening a change of holder: they have applied for something as the holder."""
    if not decision.approved:
        return ""
    contract = matter.holding.contract
    theirs = contract.applications.filter(
        applicant=contract.holder,
        filed_at__gte=decision.decided_at,
        state__in=[*UNDECIDED, Stage.APPROVED, Stage.COMPLETED],
    )
    later = theirs.exclude(pk=matter.application.pk).first()
    return f"новый страхователь уже подал своё заявление — {later}" if later else ""


def person_rename(person: Person, details: Mapping[str, str]) -> None:
    Person.objects.filter(pk=person.pk).update(**details, name_key=name_key(details.get("name", person.name)))


def person_amend(person: Person, news: dict[str, str], *, note: str, actor: User, now: datetime) -> None:
    """A new name or e-mail, on every contract of the person: claims find people by the name in the terms."""
    today = moscow_date(now)
    person_rename(person, news)
    for contract_id in sorted(set(person.parties.values_list("contract", flat=True))):
        contract_lock(contract_id)
        policy, events = holding_of(contract_id).policy, list[Event]()
        # An amendment that lies ahead would bring the old name back.
        for day in sorted({today, *(one for one in amendment_days(policy, ROLES) if one > today)}):
            changes = {}
            for key in ROLES:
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
