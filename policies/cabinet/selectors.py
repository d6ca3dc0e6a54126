from datetime import date
from uuid import UUID

from django.db.models import Q, QuerySet
from django.shortcuts import get_object_or_404

from policies.applications.selectors import kept_applications
from policies.billing.models import Payout
from policies.billing.payouts import PayoutKind
from policies.cabinet.models import YearlyStatement
from policies.cabinet.overview import Overview
from policies.contracts.models import Contract
from policies.contracts.selectors import Holding, ask_each_held_by, holding_for
from portal.accounts.models import Person
from portal.core.prepared import Prepared
from portal.signing.models import Document


def _payouts() -> QuerySet[Payout]:
    return Payout.objects.exclude(state=Payout.State.CANCELLED).order_by("-pk")


_applications_on = Prepared(
    lambda contract, holder: kept_applications().filter(contract=contract, applicant=holder)
)
_payouts_on = Prepared(lambda contract: _payouts().filter(contract=contract))
_applications_by = Prepared(lambda holder: kept_applications().filter(applicant=holder))
_payouts_at_a_glance = Prepared(
    lambda holder: _payouts().filter(
        Q(closed_at=None) | Q(schedule_item__startswith="settlement") | Q(kind=PayoutKind.REFUND.value),
        contract__holder=holder,
    )
)


def overviews_of(person: Person, today: date) -> tuple[list[Overview], list[Contract]]:
    """The holder's contracts, those that need something first; and those that could not be computed."""
    applications, payouts = _applications_by(person.pk), _payouts_at_a_glance(person.pk)

    def glance_at(holding: Holding) -> Overview:
        overview = Overview(
            holding,
            [one for one in applications if one.contract_id == holding.contract.pk],
            today,
            [one for one in payouts if one.contract_id == holding.contract.pk],
        )
        # Computed here, and not by the page, where a failure would hide the other contracts.
        overview.status, overview.next_steps, overview.protection, overview.figures  # noqa: B018
        return overview

    overviews, unavailable = ask_each_held_by(person, glance_at)
    overviews.sort(key=lambda overview: (overview.nothing_to_do, overview.status.state.is_over))
    return overviews, unavailable


def overview_for(*, holder: Person, public_id: UUID, today: date) -> Overview:
    holding = holding_for(holder=holder, public_id=public_id)
    contract_id = holding.contract.pk
    return Overview(holding, _applications_on(contract_id, holder.pk), today, _payouts_on(contract_id))


def statement_for(*, holder: Person, public_id: UUID) -> Document:
    own = YearlyStatement.objects.filter(contract__holder=holder)
    return get_object_or_404(Document, public_id=public_id, pk__in=own.values("document"))
