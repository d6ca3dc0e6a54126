from datetime import date
from decimal import Decimal

import pytest

from policies.rules.tally import NotKnown, Tally, rounded
from tests.rules.contracts import told

FIVE = Decimal(5)


def test_every_step_is_in_the_tallys_currency_and_only_what_is_added_counts():
    tally, other = Tally("USD"), Tally("USD")
    tally.note("День", "п. 1", day=date(2025, 5, 5))
    tally.flag("сумма", "п. 2", amount=Decimal(7))
    other.add("Взнос", "п. 3", FIVE)
    tally.include(other)
    assert told(tuple(tally.steps), "amount currency day counts for_review") == [
        "- USD 2025-05-05 False False",
        "7 USD - False True",
        "5 USD - True False",
    ]
    assert [" ".join(step.value.split()) for step in tally.steps] == ["5 мая 2025 года", "7,00 $", "5,00 $"]


def test_a_limit_that_is_just_met_adds_no_step():
    tally = Tally("RUB")
    tally.add("Взнос", "п. 1", FIVE)
    tally.raise_to("Доплата", "п. 2", FIVE)
    tally.lower_to("Предел", "п. 3", FIVE)
    assert tally.deduct("Долг", "п. 4", FIVE) == FIVE
    assert told(tuple(tally.steps), "label amount") == ["Взнос 5", "Долг -5"]


@pytest.mark.parametrize("sign", [1, -1])
def test_an_implausible_amount_is_not_known(sign):
    assert rounded(Decimal(sign * (10**16 - 1))) == sign * (10**16 - 1)
    with pytest.raises(NotKnown):
        rounded(Decimal(sign * 10**16))
