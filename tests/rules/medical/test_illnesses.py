from decimal import Decimal

import pytest

from policies.rules.medical import IllnessList, illness_list


def shares(name):
    return {number: illness.share for number, illness in illness_list(name).items.items()}


def test_the_endowment_list_pays_in_full_for_twelve_illnesses_and_half_for_fifteen():
    assert shares("endowment-1") == {n: 1 if n <= 12 else Decimal("0.5") for n in range(1, 28)}
    assert illness_list("endowment-1").items[13].label == "Паралич"


def test_the_pension_list_pays_in_full_for_all_of_its_illnesses():
    items = illness_list("pension").items

    assert shares("pension") == dict.fromkeys(range(1, 39), 1)
    assert [items[number].label for number in (5, 27, 33)] == ["Рак", "Инфаркт миокарда", "Инсульт"]


@pytest.mark.parametrize("name", ["endowment-1", "pension"])
def test_a_list_survives_storage(name):
    assert IllnessList.model_validate(illness_list(name).model_dump(mode="json")) == illness_list(name)


def test_an_unknown_list_is_named():
    with pytest.raises(ValueError, match="«third»"):
        illness_list("third")
