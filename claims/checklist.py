"""One claimant's list of papers."""

from claims import payees
from claims.reported import Reported
from policies.applications.kinds import Matter
from policies.rules.papers import Circumstance, Paper, checklist, circumstances_to_ask
from policies.rules.values import Cause, Outcome

_BY_CAUSE = {
    Cause.ILLNESS: {Circumstance.ILLNESS},
    Cause.ACCIDENT: {Circumstance.ACCIDENT},
    Cause.ROAD_ACCIDENT: {Circumstance.ACCIDENT, Circumstance.ROAD},
    Cause.SUICIDE: {Circumstance.POLICE},
}
_FOLLOW_FROM_OTHER_ANSWERS = {
    Circumstance.ILLNESS,
    Circumstance.ACCIDENT,
    Circumstance.ROAD,
    Circumstance.NOT_THE_INSURED,
}
_PERSONAL = {
    Circumstance.HEIR,
    Circumstance.REPRESENTATIVE,
    Circumstance.MINOR,
    Circumstance.NAME_CHANGED,
    Circumstance.HOLDERS_RELATIVE,
}


def _book(matter: Matter) -> dict[str, Paper]:
    return matter.holding.policy.programme.papers.get("claim", {})


def worth_asking(matter: Matter, outcome: Outcome) -> list[Circumstance]:
    asked = circumstances_to_ask(_book(matter), outcome=outcome)
    return [one for one in asked if one not in _FOLLOW_FROM_OTHER_ANSWERS]


def circumstances_of(matter: Matter) -> set[Circumstance]:
    """What the claimant ticked, and what the contract and their other answers show."""
    event, place = Reported.among(matter.answers), payees.place_of(matter)
    found = {Circumstance(one) for one in matter.answers.get("circumstances") or ()}
    if event.outcome is not Outcome.SURVIVAL:
        found |= _BY_CAUSE[event.cause]
    shown = {
        Circumstance.HOSPITAL: event.outcome is Outcome.HOSPITAL,
        Circumstance.HEIR: place.key == payees.HEIRS,
        Circumstance.MINOR: place.is_minor(matter.application.received_on or matter.today),
        Circumstance.REPRESENTATIVE: Circumstance.HEIR not in found
        and payees.acts_for_another(matter, place),
        Circumstance.NOT_THE_INSURED: place.key != payees.INSURED and not event.is_death,
    }
    return found | {one for one, holds in shown.items() if holds}


def papers_for(matter: Matter) -> dict[str, Paper]:
    outcome = Reported.among(matter.answers).outcome
    return checklist(_book(matter), outcome=outcome, circumstances=circumstances_of(matter))


def is_about_the_event(key: str, paper: Paper) -> bool:
    """One copy of such a paper serves every claimant; the others are each claimant's own."""
    return key == "contract" or (bool(paper.outcomes) and not _PERSONAL.intersection(paper.when))
