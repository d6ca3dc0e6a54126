"""What a company's representative sees and prepares. Nothing here reads an application or a payout."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime
from decimal import Decimal
from uuid import UUID

from django.db import transaction
from django.db.models import QuerySet
from django.http import Http404

from policies.care.models import Representative
from policies.care.selectors import representations_of
from policies.contracts.models import Contract
from policies.contracts.selectors import Holding, ask_each
from policies.rules import engine
from policies.rules.values import State
from portal.accounts.models import Person, User
from portal.audit.services import audit_record
from portal.core.errors import Refusal
from portal.core.subjects import about
from portal.signing.models import Document
from portal.signing.services import document_freeze, pdf_order


@dataclass(frozen=True)
class Member:
    contract_id: UUID
    name: str
    number: str
    currency: str
    # Only whether it has ended: why it did may tell of a death or a disability.
    is_over: bool
    premium: Decimal | None
    frequency: str
    next_due: date | None
    arrears: Decimal | None


@dataclass(frozen=True)
class Joiner:
    name: str
    born: date


def company_contracts(company: Person) -> QuerySet[Contract]:
    return (
        Contract.objects.filter(holder=company).select_related("insured").order_by("insured__name_key", "pk")
    )


def live_contracts(company: Person) -> QuerySet[Contract]:
    return company_contracts(company).exclude(state__in=[one.value for one in State if one.is_over])


def representation_open(*, person: Person, public_id: str | None, now: datetime) -> Representative:
    """The named grant, or the first. An expired or another's grant is a missing one. Each reading is logged."""
    for one in representations_of(person, now):
        if public_id in (None, str(one.public_id)):
            audit_record("representative.read", subject=one, actor=person.user, at=now)
            return one
    raise Http404


def members(contracts: QuerySet[Contract], today: date) -> list[Member]:
    def as_computed(holding: Holding) -> Member:
        premium, status = holding.record.premium, engine.status(holding.policy, today)
        return replace(
            _without_figures(holding.contract),
            is_over=status.state.is_over,
            premium=premium.amount if status.premium is None else status.premium,
            frequency=premium.frequency.label,
            next_due=status.next_unpaid_due or status.next_premium_due,
            arrears=status.arrears,
        )

    computed, failed = ask_each(contracts, as_computed)
    return [*computed, *map(_without_figures, failed)]


def _without_figures(contract: Contract) -> Member:
    return Member(
        contract_id=contract.public_id,
        name=str(contract.insured or "Имя не указано"),
        number=contract.number,
        currency=contract.terms["currency"],
        is_over=State(contract.state).is_over,
        premium=None,
        frequency="",
        next_due=None,
        arrears=None,
    )


def lists_of(representative: Representative) -> QuerySet[Document]:
    return Document.objects.filter(**about(representative)).select_related("rendition").order_by("-pk")


@transaction.atomic
def list_prepare(
    *,
    representative: Representative,
    joiners: Sequence[Joiner],
    leavers: Sequence[Contract],
    since: date,
    now: datetime,
) -> Document:
    """A form to sign on paper. It changes nothing: a simple signature cannot bind a company."""
    if not joiners and not leavers:
        raise Refusal("Укажите, кого включить или исключить.")
    document = document_freeze(
        subject=representative,
        title="Список изменений в составе застрахованных",
        template="care/member_list.html",
        context={"representative": representative, "joiners": joiners, "leavers": leavers, "since": since},
        now=now,
    )
    pdf_order(document, now=now)
    audit_record("representative.list_prepared", subject=document, actor=representative.person.user, at=now)
    return document


@transaction.atomic
def representative_revoke(*, representative: Representative, reason: str, actor: User, now: datetime) -> None:
    if Representative.objects.filter(pk=representative.pk, closed_at__gt=now).update(closed_at=now):
        audit_record("representative.revoked", subject=representative, actor=actor, at=now, reason=reason)
