"""The lists of critical illnesses."""

from functools import cache
from typing import Annotated

from pydantic import Field

from policies.rules.medical.files import read_file
from policies.rules.values import Ratio, Strict


class Illness(Strict):
    label: str
    # A fraction of the sum insured.
    share: Annotated[Ratio, Field(le=1)]
    # The main conditions and exceptions, for staff. The rule book's definition decides.
    note: str = ""


class IllnessList(Strict):
    clause: str
    items: dict[int, Illness]


@cache
def illness_list(name: str) -> IllnessList:
    data = read_file("illness_lists", name, missing="Нет перечня критических заболеваний")
    return IllnessList.model_validate(data)
