"""The home page, a contract's page, and the cover of someone who does not hold the contract."""

import datetime as dt
from typing import Any, Self
from uuid import UUID

from rest_framework.request import Request

from claims.stakes import stakes_of
from policies.api.frame.operations import Operation
from policies.api.holder.base import HolderView
from policies.api.holder.contracts import shapes
from policies.api.holder.links import link_to
from policies.api.holder.shapes import MyContractName, MyTerm, Shown
from policies.billing.templatetags.payout_tax import exit_tax
from policies.cabinet.overview import Overview
from policies.cabinet.selectors import overview_for, overviews_of
from policies.rules import engine
from policies.rules.life.arrears import PAYMENTS_UNKNOWN


class MyContractBrief(Shown):
    id: UUID
    number: str
    programme: str
    concluded: dt.date
    currency: str
    """Of every amount whose name does not end in `_rub`."""
    state: MyTerm
    protection: shapes.MyProtection
    figures: list[shapes.MyFigure]
    """The most important first."""
    nothing_to_do: bool
    """True only when that is known to be so."""
    to_do: list[shapes.MyToDo]

    @classmethod
    def of(cls, overview: Overview, **more: Any) -> Self:
        to_do = [
            shapes.MyToDo.taken_from(step, urgency=step.urgency.name.lower(), link=link_to(step.url))
            for step in overview.pressing_steps
        ]
        return cls.taken_from(
            overview,
            **dict(MyContractName.of(overview.holding.contract)),
            programme=overview.policy.programme.title,
            concluded=overview.record.concluded,
            currency=overview.record.currency,
            state=overview.status.state,
            to_do=to_do,
            **more,
        )


class MyHome(Shown):
    results: list[MyContractBrief]
    """Those that need something come first."""
    unavailable: list[MyContractName]
    """Contracts that a fault on our side keeps from being computed."""


class MyContract(MyContractBrief):
    status: shapes.MyStatus
    terms: shapes.MyTerms
    cover: list[shapes.MyCoverLine]
    caps: list[shapes.MyCap]
    premiums: shapes.MyPremiums
    exit: shapes.MyExit
    surrender_values: list[shapes.MyValuePeriod]
    income: shapes.MyIncome | None
    loan: shapes.MyLoan | None
    pension: shapes.MyPension | None
    entitlements: list[shapes.MyEntitlement]
    warnings: list[shapes.MyWarning]
    history: list[shapes.MyHistoryLine]


class MyStake(Shown):
    contract: MyContractName
    currency: str
    cover: list[shapes.MyCoverLine] | None
    """Empty when there is no cover today. Null for a claimant, who is not the insured."""


class MyStakes(Shown):
    results: list[MyStake]
    unavailable: list[MyContractName]
    """Contracts that a fault on our side keeps from being computed."""


def _terms(overview: Overview) -> shapes.MyTerms:
    terms = overview.terms
    return shapes.MyTerms.taken_from(
        terms,
        holder=terms.holder.name if terms.holder else None,
        insured=insured.name if (insured := terms.insured or terms.holder) else None,
        beneficiaries=terms.beneficiaries or (None if terms.payments_known_to == "none" else []),
        second_insured=terms.second_insured.name if terms.second_insured else None,
    )


def _premiums(overview: Overview) -> shapes.MyPremiums:
    status, terms = overview.status, overview.terms
    is_loaded = terms.payments_known_to != "none"
    instalments = [
        shapes.MyInstalment.taken_from(one, paid=None if one.state == "unknown" else one.paid)
        for one in overview.instalments
    ]
    return shapes.MyPremiums.taken_from(
        status,
        amount=status.premium or terms.premium.amount,
        frequency=terms.premium.frequency,
        paid=overview.paid if is_loaded else None,
        known_to=terms.payments_known_to if is_loaded else None,
        unknown=status.unknown or (None if is_loaded else PAYMENTS_UNKNOWN),
        instalments=instalments,
    )


def _exit(overview: Overview) -> shapes.MyExit:
    quote = overview.way_out.quote
    return shapes.MyExit.taken_from(
        quote,
        tax=exit_tax(overview.policy, quote).get("tax"),
        filing=overview.way_out.filing,
        better=overview.better_exit if overview.can_leave else None,
    )


def _income(overview: Overview) -> shapes.MyIncome | None:
    income = overview.income
    if not (overview.terms.income or income.bonus or income.unknown):
        return None
    return shapes.MyIncome.taken_from(
        income, strategies=engine.strategy_charts(overview.policy, overview.today)
    )


class ContractView(HolderView):
    tag = "Customer: contracts"


class Contracts(ContractView):
    @Operation("list_my_contracts", "The contracts that the person holds, at a glance", answer=MyHome)
    def get(self, request: Request) -> MyHome:
        overviews, unavailable = overviews_of(self.person, self.today)
        return MyHome(
            results=[MyContractBrief.of(one) for one in overviews],
            unavailable=[MyContractName.of(one) for one in unavailable],
        )


class Contract(ContractView):
    @Operation("get_my_contract", "A contract's figures today, each with its steps", answer=MyContract)
    def get(self, request: Request, contract_id: UUID) -> MyContract:
        """For its holder only. An amount that is not known is null, never zero, with the reason beside it."""
        overview = overview_for(holder=self.person, public_id=contract_id, today=self.today)
        pension = overview.pension
        return MyContract.of(
            overview,
            terms=_terms(overview),
            premiums=_premiums(overview),
            exit=_exit(overview),
            surrender_values=overview.value_chart.periods if overview.value_chart else [],
            income=_income(overview),
            loan=overview.loan if overview.loan.debt else None,
            pension=pension and shapes.MyPension.taken_from(pension, savings=overview.savings),
            warnings=overview.policy.programme.warnings,
        )


class Cover(ContractView):
    @Operation(
        "list_my_cover", "Others' contracts under which the person is insured or a claimant", answer=MyStakes
    )
    def get(self, request: Request) -> MyStakes:
        """Nothing else of such a contract is shown. Its id opens `list_my_offers`."""
        stakes, unavailable = stakes_of(self.person, self.now)
        return MyStakes(
            results=[
                MyStake.taken_from(one, contract=MyContractName(id=UUID(one.public_id), number=one.number))
                for one in stakes
            ],
            unavailable=[MyContractName.of(one) for one in unavailable],
        )
