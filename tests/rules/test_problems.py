import pytest
from pydantic import ValidationError

from policies.rules.problems import problems_of
from policies.rules.record import Record
from tests.rules.contracts import SINGLE, event


@pytest.mark.parametrize(
    ("changes", "field", "words"),
    [
        ({"starts": "2023-02-30"}, "starts", "существующая дата"),
        ({"colour": "red"}, "colour", "такого поля нет"),
        ({"premium": {"amount": "1", "frequency": "single"}}, "premium.first_due", "не заполнено"),
        ({"cover": {"death": "1 000"}}, "cover.death", "нужно число"),
        (
            {"cover": {"death": [{"from": "2023-06-02", "amount": "-1"}]}},
            "cover.death.0.amount",
            "не меньше 0",
        ),
        ({"cover": {"fire": "1"}}, "cover.fire", "допустимые значения: survival"),
        ({"events": [event("2024-01-01", "payment", amount="1.005")]}, "events.0.amount", "двух знаков"),
        ({"events": [event("2024-01-01", "party")]}, "events.0", "нет такого вида"),
        ({"events": [event("2024-01-01", "amendment", changes={"ends": "soon"})]}, "", "01.01.2024: ends"),
    ],
)
def test_a_fault_is_one_problem_with_its_field(changes, field, words):
    with pytest.raises(ValidationError) as caught:
        Record.model_validate(SINGLE | changes)
    (problem,) = problems_of(caught.value)
    assert problem.field == field
    assert words in problem.message
