"""A company's representative: its members and premiums, and lists of changes to post."""

import datetime as dt
from typing import Annotated
from uuid import UUID

from django.http import HttpResponseBase
from django.shortcuts import get_object_or_404
from pydantic import Field
from rest_framework.request import Request

from policies.api.frame.lists import Page, PageQuery
from policies.api.frame.operations import Operation
from policies.api.frame.shapes import Amount
from policies.api.holder.base import HolderView, accepted
from policies.api.holder.downloads import PDF, pdf_download
from policies.api.holder.shapes import Given, MyDocument, Shown
from policies.care import companies
from policies.care.company_views import ChangesForm
from policies.care.models import Representative
from policies.care.selectors import representations_of
from policies.rules.values import Day


class MyCompany(Shown):
    id: UUID
    name: str
    access_ends_at: dt.datetime


class MyCompanies(Shown):
    results: list[MyCompany]


class MyMember(Shown):
    contract_id: UUID
    number: str
    name: str
    is_over: bool
    currency: str
    premium: Amount | None
    frequency: str
    next_due: dt.date | None
    arrears: Amount | None
    """Null while payments are not loaded."""


class MyMemberPage(Page[MyMember], Shown):
    pass


class MyMemberChanges(Given):
    since: Day
    joiners: Annotated[str, Field(max_length=100_000)] = ""
    """One a line: the full name and the date of birth."""
    leavers: list[UUID] = []
    """Their `contract_id`."""


class MyMemberListPage(Page[MyDocument], Shown):
    pass


class CompanyView(HolderView):
    tag = "Customer: a company's representative"

    def grant(self, company_id: UUID) -> Representative:
        return companies.representation_open(person=self.person, public_id=str(company_id), now=self.now)


class Companies(CompanyView):
    @Operation("list_my_companies", "Companies that the person represents", answer=MyCompanies)
    def get(self, request: Request) -> MyCompanies:
        """Access is asked for by an application of the public kind `representative`."""
        return MyCompanies(
            results=[
                MyCompany(id=one.public_id, name=str(one.company), access_ends_at=one.closed_at)
                for one in representations_of(self.person, self.now)
            ]
        )


class Members(CompanyView):
    @Operation(
        "list_my_members", "The company's insured and their premiums", query=PageQuery, answer=MyMemberPage
    )
    def get(self, request: Request, company_id: UUID, query: PageQuery) -> MyMemberPage:
        contracts = companies.company_contracts(self.grant(company_id).company)
        page = Page[int].of(contracts, query, lambda contract: contract.pk)
        members = companies.members(contracts.filter(pk__in=page.results).order_by("pk"), self.today)
        return MyMemberPage(
            results=[MyMember.model_validate(one) for one in members], next_cursor=page.next_cursor
        )


class MemberLists(CompanyView):
    @Operation(
        "list_my_member_lists",
        "Lists prepared so far, newest first",
        query=PageQuery,
        answer=MyMemberListPage,
    )
    def get(self, request: Request, company_id: UUID, query: PageQuery) -> MyMemberListPage:
        return MyMemberListPage.of(
            companies.lists_of(self.grant(company_id)), query, MyDocument.of, newest_first=True
        )

    @Operation(
        "prepare_my_member_list",
        "Prepare a list of joiners and leavers",
        body=MyMemberChanges,
        answer=MyDocument,
        status=201,
    )
    def post(self, request: Request, company_id: UUID, body: MyMemberChanges) -> MyDocument:
        """It is not filed: it counts only on paper, signed and posted."""
        grant = self.grant(company_id)
        live = list(companies.live_contracts(grant.company))
        form = accepted(ChangesForm(body.model_dump(mode="json"), contracts=live, today=self.today))
        return MyDocument.of(companies.list_prepare(representative=grant, **form.cleaned_data, now=self.now))


class MemberListPdf(CompanyView):
    @Operation("download_my_member_list_pdf", "A list's PDF, to print", file=PDF)
    def get(self, request: Request, company_id: UUID, list_id: UUID) -> HttpResponseBase:
        """409 until `has_pdf`."""
        return pdf_download(get_object_or_404(companies.lists_of(self.grant(company_id)), public_id=list_id))
