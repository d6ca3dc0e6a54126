"""Contracts in, and their records and figures out."""

from datetime import date, datetime
from typing import Annotated, Any, Literal
from uuid import UUID

from django.db import IntegrityError
from django.shortcuts import get_object_or_404
from pydantic import BeforeValidator, Field, field_serializer
from rest_framework.request import Request

from policies.api.frame import limits
from policies.api.frame.keys import KeyView
from policies.api.frame.lists import Page, PageQuery
from policies.api.frame.operations import Operation
from policies.api.frame.problems import FieldError, dotted, invalid
from policies.api.frame.shapes import Input, Output, with_example
from policies.api.models import Scope
from policies.api.system.records import EXAMPLE, ContractRecord, event_count, programme_named_in
from policies.contracts.importing.report import Outcome, Remark
from policies.contracts.importing.services import contract_upsert, contracts_import
from policies.contracts.models import Contract
from policies.contracts.selectors import holding_of, live_events, record_of
from policies.rules import answers, engine
from policies.rules.record import Code, Record
from policies.rules.values import Day, State
from portal.basics.dates import moscow_date
from portal.core.errors import Refusal

MOST_CONTRACTS = 1000
MOST_EVENTS_IN_BULK = 50_000


class ContractEntry(Output):
    id: UUID
    number: str
    programme: str
    state: State
    """As last indexed. A bulk import's contracts are indexed a little later; the figures never lag."""
    created_at: datetime

    @classmethod
    def of(cls, contract: Contract) -> "ContractEntry":
        return cls(
            id=contract.public_id,
            number=contract.number,
            programme=contract.terms["programme"],
            state=State(contract.state),
            created_at=contract.created_at,
        )


class ContractPage(Page[ContractEntry]):
    pass


class ContractFilter(PageQuery):
    number: Code | None = None
    state: State | None = None


class UpsertOptions(Input):
    sample: bool = False
    """These are invented people, so the demo may stay on."""


class BulkOptions(UpsertOptions):
    dry_run: bool = False
    """Check and count, but change nothing."""


class Upserted(Output):
    outcome: Outcome
    contract: ContractEntry


def _few_events_in_all(contracts: Any) -> Any:
    if isinstance(contracts, list):
        if len(contracts) > MOST_CONTRACTS:
            raise ValueError(f"не больше {MOST_CONTRACTS} договоров за раз")
        if (
            sum(event_count(one.get("events")) for one in contracts if isinstance(one, dict))
            > MOST_EVENTS_IN_BULK
        ):
            raise ValueError(f"не больше {MOST_EVENTS_IN_BULK} событий за раз, считая повторы (repeat)")
    return contracts


class ContractBatch(Input):
    model_config = with_example({"contracts": [EXAMPLE]})

    contracts: Annotated[
        list[ContractRecord], Field(max_length=MOST_CONTRACTS), BeforeValidator(_few_events_in_all)
    ]


class BatchReport(Output):
    created: int
    updated: int
    unchanged: int
    warnings: list[FieldError]


class PartyAccount(Output):
    role: Literal["holder", "insured", "second_insured", "beneficiary"]
    name: str
    phone: str
    """The one that they sign with. They may have changed it in the cabinet, and no import changes it."""


class StoredContract(ContractEntry):
    accounts: list[PartyAccount]
    """The parties who use the cabinet."""
    record: ContractRecord
    """Sending it back changes nothing. Its `events`, those in force, come only with the `medical` scope."""

    @field_serializer("record")
    def _as_exported(self, record: Record) -> dict[str, Any]:
        return _as_sent(record)


class FiguresQuery(Input):
    date: Day | None = None
    """Today in Moscow, if left out."""


class ContractFigures(Output):
    date: date
    currency: str
    status: answers.Status
    cover: tuple[answers.CoverLine, ...]
    exit: answers.ExitQuote
    """What an application to leave would give, were it received online on that day."""
    income: answers.Income
    loan: answers.LoanPosition


class ContractView(KeyView):
    tag = "System: contracts"

    def is_sample(self, options: UpsertOptions) -> bool:
        return options.sample or self.key.user.sample


def contract_with(public_id: UUID) -> Contract:
    return get_object_or_404(Contract, public_id=public_id)


class Contracts(ContractView):
    @Operation(
        "list_contracts",
        "List contracts",
        query=ContractFilter,
        answer=ContractPage,
        scope=Scope.CONTRACTS_READ,
    )
    def get(self, request: Request, query: ContractFilter) -> ContractPage:
        """Oldest first."""
        wanted = query.model_dump(mode="json", include={"number", "state"}, exclude_none=True)
        self.audit("api.listed", of="contracts", query=wanted)
        return ContractPage.of(Contract.objects.filter(**wanted), query, ContractEntry.of)

    @Operation(
        "upsert_contract",
        "Add or update a contract",
        body=ContractRecord,
        query=UpsertOptions,
        answer=Upserted,
        scope=Scope.CONTRACTS_WRITE,
    )
    def post(self, request: Request, body: ContractRecord, query: UpsertOptions) -> Upserted:
        """By its number. The record replaces the terms whole.

        With `events`, it gives all the policy system's events, and those left out are reversed. Without that key,
        the events stay. What the cabinet itself recorded is never removed.
        """
        programme_named_in(body)
        try:
            contract, outcome = contract_upsert(
                body, sample=self.is_sample(query), actor=self.key.user, now=self.now
            )
        except IntegrityError:
            raise Refusal(
                "Этот договор или клиента только что добавил другой запрос. Повторите свой."
            ) from None
        contract.refresh_from_db()
        return Upserted(outcome=outcome, contract=ContractEntry.of(contract))


def _placed(remark: Remark) -> tuple[str, str]:
    return dotted("contracts", "" if remark.row is None else remark.row - 1, remark.field), remark.message


def _as_sent(record: Record) -> dict[str, Any]:
    data = record.as_data()
    if "events" not in record.model_fields_set:
        del data["events"]
    return data


class Bulk(ContractView):
    @Operation(
        "upsert_contracts",
        "Add or update many contracts",
        body=ContractBatch,
        query=BulkOptions,
        answer=BatchReport,
        scope=Scope.CONTRACTS_WRITE,
        # It checks with no lock held, and then writes in a transaction of its own.
        atomic=False,
        body_bytes=limits.BULK_BODY_BYTES,
    )
    def post(self, request: Request, body: ContractBatch, query: BulkOptions) -> BatchReport:
        """All or nothing, each record as in `upsert_contract`. An error names every wrong field."""
        report = contracts_import(
            enumerate(map(_as_sent, body.contracts), 1),
            dry_run=query.dry_run,
            sample=self.is_sample(query),
            actor=self.key.user,
            now=self.now,
        )
        if report.errors and report.errors[0].row is None:
            raise Refusal(report.errors[0].message)
        if report.errors:
            raise invalid(map(_placed, report.errors))
        return BatchReport(
            created=report.created,
            updated=report.updated,
            unchanged=report.unchanged,
            warnings=[FieldError(field=field, message=text) for field, text in map(_placed, report.warnings)],
        )


class OneContract(ContractView):
    @Operation("get_contract", "Read a contract", answer=StoredContract, scope=Scope.CONTRACTS_READ)
    def get(self, request: Request, contract_id: UUID) -> StoredContract:
        """The record as `export_contracts` writes it."""
        contract = contract_with(contract_id)
        self.audit("api.opened", contract)
        # All events or no such key: a list with gaps, if sent back, would reverse what it left out.
        if self.sees_medical:
            record = record_of(contract, live_events().filter(contract=contract))
        else:
            record = Record.model_validate(contract.terms)
        parties = contract.parties.exclude(person__user=None).order_by("pk")
        users = parties.values_list("role", "person__name", "person__user__phone")
        accounts = [PartyAccount(role=role, name=name, phone=phone) for role, name, phone in users]
        entry = dict(ContractEntry.of(contract))
        # Not validated again: a file may have brought a larger record than the API takes.
        return StoredContract.model_construct(**entry, accounts=accounts, record=record)  # type: ignore[arg-type]


class Figures(ContractView):
    @Operation(
        "get_contract_figures",
        "Work out a contract's state and values",
        query=FiguresQuery,
        answer=ContractFigures,
        scope=Scope.CONTRACTS_READ,
    )
    def get(self, request: Request, contract_id: UUID, query: FiguresQuery) -> ContractFigures:
        """Each with its steps. A figure that depends on missing data is null, and `unknown` says why."""
        contract, day = contract_with(contract_id), query.date or moscow_date(self.now)
        self.audit("api.opened", contract, figures_on=day)
        policy = holding_of(contract.pk).policy
        return ContractFigures(
            date=day,
            currency=policy.record.currency,
            status=engine.status(policy, day),
            cover=engine.cover(policy, day),
            exit=engine.exit_quote(policy, day),
            income=engine.income(policy, day),
            loan=engine.loan(policy, day),
        )
