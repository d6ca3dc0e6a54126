"""Yearly statements, and the bundle for a dispute."""

from typing import Annotated
from uuid import UUID

from django.http import HttpResponseBase
from django.shortcuts import get_object_or_404
from pydantic import Field
from rest_framework.request import Request

from policies.api.frame.operations import Operation
from policies.api.holder.contracts.overview import ContractView
from policies.api.holder.downloads import PDF, ZIP, pdf_download
from policies.api.holder.shapes import Given, MyDocument, MyDocumentText, Shown
from policies.cabinet.selectors import statement_for
from policies.cabinet.statement_figures import statement_years
from policies.cabinet.statements import statement_issue
from policies.care.bundle import bundle_make
from policies.contracts.selectors import holding_for


class MyStatementYears(Shown):
    years: list[int]


class MyStatementYear(Given):
    year: Annotated[int, Field(strict=True, ge=1900, le=2199)]


class Statements(ContractView):
    @Operation(
        "list_my_statement_years",
        "The years that can have a statement, latest first",
        answer=MyStatementYears,
    )
    def get(self, request: Request, contract_id: UUID) -> MyStatementYears:
        policy = holding_for(holder=self.person, public_id=contract_id).policy
        return MyStatementYears(years=list(statement_years(policy, self.today))[::-1])

    @Operation("issue_my_statement", "Get a year's statement", body=MyStatementYear, answer=MyDocument)
    def post(self, request: Request, contract_id: UUID, body: MyStatementYear) -> MyDocument:
        """Always the same document, unless its figures have since changed."""
        contract = get_object_or_404(self.person.contracts, public_id=contract_id)
        return MyDocument.of(statement_issue(contract_id=contract.pk, year=body.year, now=self.now))


class Statement(ContractView):
    @Operation("get_my_statement", "A yearly statement's text", answer=MyDocumentText)
    def get(self, request: Request, statement_id: UUID) -> MyDocumentText:
        return MyDocumentText.of(statement_for(holder=self.person, public_id=statement_id))


class StatementPdf(ContractView):
    @Operation("download_my_statement_pdf", "A yearly statement's sealed PDF", file=PDF)
    def get(self, request: Request, statement_id: UUID) -> HttpResponseBase:
        """409 until `has_pdf`."""
        return pdf_download(statement_for(holder=self.person, public_id=statement_id))


class Bundle(ContractView):
    @Operation("download_my_bundle", "Everything about a contract, for a dispute", file=ZIP, writes=False)
    def post(self, request: Request, contract_id: UUID) -> HttpResponseBase:
        contract = get_object_or_404(self.person.contracts, public_id=contract_id)
        return bundle_make(contract=contract, user=self.user, now=self.now)
