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
        ({"starts": "1899-12-31"}, "starts", "от 1900 до 2199"),
        ({"ends": "2023-06-01"}, "ends", "раньше даты начала"),
        ({"number": "T\x001"}, "number", "недопустимые символы"),
        ({"holder": {"email": "anna@example"}}, "holder.email", "не похоже на адрес"),
        ({"beneficiaries": [{"share": "0.5"}, {"share": "0.48"}]}, "beneficiaries", "в сумме они дают 1"),
        ({"beneficiaries": [{"share": "1"}, {}]}, "beneficiaries", "у всех"),
        ({"events": [event("2024-01-01", "incident", id="1")] * 2}, "", "один и тот же id"),
        ({"events": [event("2024-01-01", "payment", amount="1", repeat=2)]}, "events", "в рассрочку"),
    ],
)
def test_a_fault_is_one_problem_with_its_field(changes, field, words):
    with pytest.raises(ValidationError) as caught:
        Record.model_validate(SINGLE | changes)
    (problem,) = problems_of(caught.value)
    assert problem.field == field
    assert words in problem.message
