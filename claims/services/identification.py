"""Recognising whoever reported a death as one of the payees."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from django.db import transaction
from django.urls import reverse

from claims import payees
from claims.models import Claimant
from claims.notices import IDENTIFIED, payee_notify
from claims.services.holds import insuring
from policies.applications.models import Application
from policies.applications.services.closing import application_conclude
from policies.applications.services.progress import locked_for
from policies.contracts.models import Contract
from portal.accounts.models import Person, User
from portal.audit.services import audit_record
from portal.basics.dates import moscow_date
from portal.core.errors import Refusal


@dataclass(frozen=True)
class Opening:
    """A place among the payees of one of the dead person's contracts."""

    contract: Contract
    place: payees.Place

    @property
    def key(self) -> str:
        return f"{self.contract.pk}/{self.place.key}"


def openings(report: Application) -> list[Opening]:
    return [
        Opening(holding.contract, place)
        for hold in report.holds.filter(lifted_at=None)
        for holding in insuring(hold.person)
        for place in payees.places(holding, hold.died_on).values()
        if place.key != payees.INSURED and place.person != hold.person
    ]


@transaction.atomic
def claimant_identify(
    *,
    application_id: int,
    own: Sequence[str],
    represented: Sequence[str],
    how: str,
    actor: User,
    now: datetime,
) -> None:
    """`own` and `represented` are keys of the report's openings."""
    report = locked_for(actor, application_id)
    chosen = [one for one in openings(report) if one.key in (*own, *represented)]
    if not chosen or report.applicant is None:
        raise Refusal("Отметьте, кем заявитель приходится по договору.")
    for opening in chosen:
        Claimant.objects.update_or_create(
            contract=opening.contract,
            person=report.applicant,
            payee=opening.place.key,
            defaults={
                "represents": opening.key not in own,
                "report": report,
                "identified_by": actor,
                "identified_at": now,
            },
        )
        payee_notify(
            IDENTIFIED,
            opening.contract,
            report.applicant,
            on=moscow_date(now),
            link=reverse("claims:own"),
            now=now,
        )
    Person.objects.filter(pk=report.applicant.pk, guest__isnull=False).update(
        identified_by=f"сотрудником страховщика: {how}"[:300]
    )
    places = [one.key for one in chosen]
    audit_record("claimant.identified", subject=report.applicant, actor=actor, at=now, places=places, how=how)
    if report.is_undecided:
        application_conclude(
            report, "Мы установили вашу личность: подайте заявление о выплате", actor=actor, now=now
        )
