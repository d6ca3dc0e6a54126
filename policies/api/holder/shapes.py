"""Shapes that many of a customer's operations share. Their names begin with `My`, apart from the system's."""

import datetime as dt
import json
from functools import cache
from pathlib import Path
from typing import Annotated, Any, Self
from uuid import UUID

from django.db.models import Choices
from pydantic import BeforeValidator, ConfigDict, Field, model_validator

from policies.api.frame.shapes import Amount, Input, Output
from policies.contracts.models import Contract
from policies.rules.values import Labelled
from portal.signing.models import Document


@cache
def examples() -> dict[str, Any]:
    """By the name of a request's or an answer's shape."""
    return dict(json.loads(Path(__file__).with_name("examples.json").read_text(encoding="utf-8")))


def _add_example(schema: dict[str, Any], shape: type) -> None:
    if shape.__name__ in examples():
        schema["examples"] = [examples()[shape.__name__]]


class Given(Input):
    model_config = ConfigDict(json_schema_extra=_add_example)


class Shown(Output):
    model_config = ConfigDict(json_schema_extra=_add_example)

    @classmethod
    def taken_from(cls, source: Any, **others: Any) -> Self:
        """Each field that is not among `others` is the source's attribute of the same name."""
        return cls(**{name: getattr(source, name) for name in cls.model_fields.keys() - others}, **others)


Typed = Annotated[str, Field(min_length=1, max_length=300)]
# The engine and the models say «nothing» by None or by an empty string; the API always by null.
Reason = Annotated[str | None, BeforeValidator(lambda text: text or None)]


class MyCode(Given):
    code: Typed
    """Six digits."""


class MyTerm(Shown):
    """A value from a list that may grow."""

    code: str
    label: str
    """In Russian."""

    @model_validator(mode="before")
    @classmethod
    def _from_an_enum(cls, value: Any) -> Any:
        is_enum = isinstance(value, Labelled | Choices)
        return {"code": value.value, "label": str(value.label)} if is_enum else value


class MyStep(Shown):
    """A line of an explanation. The amounts of the steps with `counts` add up to the figure."""

    label: str
    value: str
    """The amount, day or text, ready to show."""
    clause: str
    amount: Amount | None
    currency: str
    day: dt.date | None
    counts: bool


class MyTax(Shown):
    """In roubles."""

    amount: Amount | None
    net: Amount | None
    unknown: Reason
    certain: bool
    """False for an estimate."""
    clawback: Amount
    """The part that a certificate of no tax deduction would remove."""
    steps: list[MyStep]


class MyContractName(Shown):
    id: UUID
    number: str

    @classmethod
    def of(cls, contract: Contract) -> Self:
        return cls(id=contract.public_id, number=contract.number)


class MyDocument(Shown):
    id: UUID
    title: str
    sha256: str
    """Of the UTF-8 bytes of the document's `html`."""
    created_at: dt.datetime
    has_pdf: bool

    @classmethod
    def of(cls, document: Document) -> Self:
        return cls.taken_from(document, id=document.public_id, has_pdf=hasattr(document, "rendition"))


class MyDocumentText(MyDocument):
    html: str
    """A whole page that needs nothing outside itself. Show it unchanged."""
