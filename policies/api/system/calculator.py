"""The engine, asked about a record that is not stored."""

from datetime import date
from typing import Annotated, Literal

from pydantic import Field, field_validator
from rest_framework.request import Request

from policies.api.frame.keys import KeyView
from policies.api.frame.operations import Operation
from policies.api.frame.problems import invalid
from policies.api.frame.shapes import Input, Output, with_example
from policies.api.models import Scope
from policies.api.system.records import EXAMPLE, ContractRecord, programme_named_in
from policies.market.selectors import market_of, working_calendar
from policies.rules import answers, engine
from policies.rules.cases import CaseMarket
from policies.rules.engine import Policy
from policies.rules.questions import ClaimFacts, ExitRequest
from policies.rules.values import Day

_MOST_IN_A_LIST = 100


class PlainAsk(Input):
    question: Literal["status", "income", "loan"]
    date: Day


class ExitAsk(Input):
    """The holder's application to leave, with all papers, is received on `date`."""

    question: Literal["exit"]
    date: Day
    given: ExitRequest = ExitRequest()


class ClaimAsk(Input):
    """The claim is approved on `date`."""

    question: Literal["claim"]
    date: Day
    given: ClaimFacts

    @field_validator("given")
    @classmethod
    def _short_lists(cls, facts: ClaimFacts) -> ClaimFacts:
        if any(isinstance(value, tuple) and len(value) > _MOST_IN_A_LIST for _, value in facts):
            raise ValueError(f"в списке не больше {_MOST_IN_A_LIST} значений")
        return facts


class PensionSpan(Input):
    since: Day | None = Field(default=None, alias="from")


class PensionAsk(Input):
    """The pensions due from `given.from` to `date`."""

    question: Literal["pension"]
    date: Day
    given: PensionSpan = PensionSpan()


Ask = PlainAsk | ExitAsk | ClaimAsk | PensionAsk


class Calculation(Input):
    model_config = with_example({"contract": EXAMPLE, "ask": {"question": "exit", "date": "2026-01-15"}})

    contract: ContractRecord
    ask: Annotated[Ask, Field(discriminator="question")]
    market: CaseMarket | None = None
    """Values by name and date, taken as complete. Left out, the installation's own are used."""
    law: bool = True
    """Apply the statutory floors, as the cabinet does. False asks the rule book alone."""


class Calculated(Output):
    """The key that is named after the question holds the answer. The others are null."""

    status: answers.Status | None
    exit: answers.ExitQuote | None
    income: answers.Income | None
    claim: answers.ClaimQuote | None
    loan: answers.LoanPosition | None
    pension: answers.PensionPayments | None


def _answer(policy: Policy, ask: Ask) -> answers.Explained:
    match ask:
        case ExitAsk():
            return engine.exit_quote(policy, ask.date, ask.given)
        case ClaimAsk():
            try:
                return engine.claim_quote(policy, ask.date, ask.given)
            except ValueError as error:
                # An illness or an injury that the programme's lists do not have.
                raise invalid([("ask.given", str(error))]) from None
        case PensionAsk():
            return engine.pension_payments(policy, ask.date, ask.given.since or date.min)
    return {"status": engine.status, "income": engine.income, "loan": engine.loan}[ask.question](
        policy, ask.date
    )


class Calculator(KeyView):
    tag = "System: calculator"

    @Operation(
        "calculate",
        "Answer a question about a record",
        body=Calculation,
        answer=Calculated,
        scope=Scope.CALCULATOR,
        writes=False,
    )
    def post(self, request: Request, body: Calculation) -> Calculated:
        """Nothing is stored or logged. The questions are those of a case file."""
        record, programme = body.contract, programme_named_in(body.contract, under="contract")
        needs = engine.market_needs(record, programme)
        market = body.market.as_market() if body.market else market_of(needs.assets | needs.currencies)
        answer = _answer(Policy(record, programme, market, working_calendar(), law=body.law), body.ask)
        return Calculated.model_validate(
            {**dict.fromkeys(Calculated.model_fields), body.ask.question: answer}
        )
