"""An event that looks like an insured one is noted on the contract, because it closes the cooling-off period."""

from claims.reported import Reported
from policies.applications.kinds import Matter
from policies.applications.models import Application
from policies.contracts.services import event_reverse, events_append
from policies.rules.events import Incident
from portal.accounts.models import User


def _reference(application: Application) -> str:
    return f"incident:{application.public_id}"


def incident_note(matter: Matter, *, actor: User | None) -> None:
    application, record, day = matter.application, matter.holding.record, Reported.among(matter.answers).day
    if any(event.id == _reference(application) and event.date != day for event in record.events):
        incident_reverse(matter, reason="Дата события исправлена", actor=actor)
    if day >= record.concluded:
        events_append(
            contract_id=matter.holding.contract.pk,
            events=[Incident(id=_reference(application), date=day)],
            note=str(application),
            actor=actor,
            now=matter.now,
        )


def incident_reverse(matter: Matter, *, reason: str, actor: User | None) -> None:
    contract_id, reference = matter.holding.contract.pk, _reference(matter.application)
    event_reverse(contract_id=contract_id, reference=reference, reason=reason, actor=actor, now=matter.now)
