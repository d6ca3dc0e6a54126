"""Who may be paid under a contract, and for which of them a person may claim."""

from dataclasses import dataclass
from datetime import date

from claims.models import Claimant
from claims.reported import Reported
from policies.applications.kinds import Matter
from policies.contracts.ages import ADULT_AGE, is_minor
from policies.contracts.models import Contract, Party
from policies.contracts.selectors import Holding
from policies.rules import engine
from policies.rules.answers import Payee
from policies.rules.payees import beneficiaries
from policies.rules.values import Outcome
from portal.accounts.models import Person
from portal.basics.spelling import name_key

HEIRS, INSURED, HOLDER, SECOND_INSURED = "heirs", "insured", "holder", "second_insured"
_NOTHING_TO_CLAIM = "По этому договору нет рисков, по которым вы можете подать такое заявление."


@dataclass(frozen=True)
class Place:
    """One payee's place in a contract."""

    key: str
    role: str
    name: str = ""
    born: date | None = None
    person: Person | None = None

    def __str__(self) -> str:
        return f"{self.name}, {self.role}" if self.name else self.role.capitalize()

    def is_minor(self, today: date) -> bool:
        return is_minor(self.born, today)


def key_of(payee: Payee) -> str:
    return payee.role if payee.position is None else f"{payee.role}:{payee.position}"


def places(holding: Holding, day: date) -> dict[str, Place]:
    """Everyone who could be paid for an event of that day."""
    terms = holding.policy.whole_history().terms_on(day)
    people = {
        (party.person.name_key, party.person.born): party.person
        for party in holding.contract.parties.select_related("person")
    }
    named = [
        *((f"beneficiary:{at}", "выгодоприобретатель", one) for at, one in enumerate(terms.beneficiaries)),
        (INSURED, "застрахованный", terms.insured or terms.holder),
        (SECOND_INSURED, "второй застрахованный", terms.second_insured),
        (HOLDER, "страхователь", terms.holder),
    ]
    found = {
        key: Place(key, role, one.name or "", one.born, people.get((name_key(one.name or ""), one.born)))
        for key, role, one in named
        if one
    }
    return {INSURED: Place(INSURED, "застрахованный"), **found, HEIRS: Place(HEIRS, "наследник")}


def expected_payees(holding: Holding, outcome: Outcome, day: date) -> list[str]:
    """Those whom the event pays if it proves to be insured."""
    history, policy = holding.policy.whole_history(), holding.policy
    if outcome is Outcome.DEATH or (
        outcome is Outcome.SURVIVAL and policy.programme.claims.payees.survival_to_beneficiaries
    ):
        named = [key_of(one) for one, _ in beneficiaries(history, day, living=outcome is Outcome.SURVIVAL)]
        return (
            [SECOND_INSURED, *named] if outcome is Outcome.DEATH and history.record.second_insured else named
        )
    return [INSURED]


def has_standing(person: Person, contract: Contract) -> bool:
    return (
        person.pk in (contract.holder_id, contract.insured_id)
        or contract.parties.filter(person=person, role=Party.Role.SECOND_INSURED).exists()
        or Claimant.objects.filter(contract=contract, person=person).exists()
    )


def _identified(matter: Matter) -> dict[str, Claimant]:
    application = matter.application
    found = Claimant.objects.filter(contract=application.contract, person=application.applicant)
    return {one.payee: one for one in found.order_by("pk")} if application.applicant else {}


def choices_for(matter: Matter, outcome: Outcome, day: date, *, on_paper: bool = False) -> list[Place]:
    """The payees for whom the applicant may claim, their own place first. Only the holder sees the others."""
    applicant, known = matter.application.applicant, places(matter.holding, day)
    expected = [known[key] for key in expected_payees(matter.holding, outcome, day)]
    if on_paper or applicant is None or applicant.pk == matter.holding.contract.holder_id:
        return sorted(expected, key=lambda place: place.person is None or place.person != applicant)
    identified = [known[key] for key in _identified(matter) if key in known]
    own = [place for place in expected if place.person == applicant]
    if outcome is Outcome.DEATH:
        return [*own, *(place for place in identified if place not in own)]
    # What the insured did not live to collect goes to their heirs.
    return own or [place for place in identified if place in expected or place.key == HEIRS]


def place_of(matter: Matter) -> Place:
    """The payee of this claim."""
    event = Reported.among(matter.answers)
    known = places(matter.holding, event.day)
    if matter.answers.get("payee") in known:
        return known[matter.answers["payee"]]
    return next(iter(choices_for(matter, event.outcome, event.day)), known[HEIRS])


def acts_for_another(matter: Matter, place: Place) -> bool:
    if claimant := _identified(matter).get(place.key):
        return claimant.represents
    return place.key != HEIRS and matter.application.applicant not in (None, place.person)


def payee_name(matter: Matter, place: Place) -> str:
    if named := matter.answers.get("payee_name") or place.name:
        return str(named)
    # An heir's representative must name the heir.
    is_representative = place.key == HEIRS and acts_for_another(matter, place)
    return "" if is_representative else str(matter.application.applicant or "")


def keeps_their_places(matter: Matter, day: date) -> bool:
    """Whether on this day the places that staff identified the applicant for were the same people's."""
    insured, keys = matter.holding.contract.insured, _identified(matter)
    if not (keys and insured and insured.reported_dead_on):
        return True
    stated, matched = places(matter.holding, day), places(matter.holding, insured.reported_dead_on)
    return all(stated.get(key) == matched.get(key) for key in keys)


def insured_outcomes(holding: Holding, today: date, *, own_life: bool) -> list[Outcome]:
    """What can be claimed apart from survival. Nobody reports their own death. Makes no query."""
    left_out = (Outcome.SURVIVAL, Outcome.DEATH) if own_life else (Outcome.SURVIVAL,)
    return [one for one in engine.claimable_outcomes(holding.policy, today) if one not in left_out]


def applicants_outcomes(matter: Matter, *, on_paper: bool = False) -> list[Outcome]:
    applicant, holding = matter.application.applicant, matter.holding
    own_life = not on_paper and applicant is not None and applicant.pk == holding.contract.insured_id
    outcomes = insured_outcomes(holding, matter.today, own_life=own_life)
    return [one for one in outcomes if choices_for(matter, one, matter.today, on_paper=on_paper)]


def holders_obstacle(holding: Holding, today: date) -> str:
    own_life = holding.contract.holder_id == holding.contract.insured_id
    return "" if insured_outcomes(holding, today, own_life=own_life) else _NOTHING_TO_CLAIM


def applicants_obstacle(matter: Matter) -> str:
    return age_obstacle(matter) or ("" if applicants_outcomes(matter) else _NOTHING_TO_CLAIM)


def age_obstacle(matter: Matter) -> str:
    born = matter.application.applicant.born if matter.application.applicant else None
    return f"До {ADULT_AGE} лет заявление подаёт родитель или опекун." if is_minor(born, matter.today) else ""


def person_behind(matter: Matter, place: Place) -> Person | None:
    """Who follows a paper claim in the cabinet: whoever staff identified for the place, or else the party."""
    identified = Claimant.objects.filter(contract=matter.application.contract, payee=place.key)
    people = [one.person for one in identified.select_related("person").order_by("pk")]
    if place.key == HEIRS:
        people = [one for one in people if one.name_key == name_key(matter.answers.get("payee_name", ""))]
    return people[0] if people else place.person


def pensioner(holding: Holding, today: date) -> Place:
    known = places(holding, today)
    return (
        known.get(SECOND_INSURED, known[INSURED]) if holding.policy.history(today).death else known[INSURED]
    )
