from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from portal.basics.money import (
    format_money,
    format_percent,
    from_minor_units,
    round_money,
    split_money,
    to_minor_units,
)


@pytest.mark.parametrize(
    ("exact", "rounded"), [("1.625", "1.63"), ("1.6249", "1.62"), ("-0.001", "0.00"), ("7", "7.00")]
)
def test_half_a_kopeck_rounds_up(exact, rounded):
    assert str(round_money(Decimal(exact))) == rounded


def test_spare_kopecks_go_to_the_first_payees_that_have_a_share():
    assert list(map(str, split_money(Decimal("500000.00"), [1, 1, 1]))) == [
        "166666.67",
        "166666.67",
        "166666.66",
    ]
    assert list(map(str, split_money(Decimal("0.01"), [0, 1, 1]))) == ["0.00", "0.01", "0.00"]


@given(st.integers(0, 10**13), st.lists(st.integers(1, 1000), min_size=1, max_size=12))
def test_a_split_loses_nothing_and_favours_nobody_by_more_than_a_kopeck(kopecks, shares):
    total = from_minor_units(kopecks)
    parts = split_money(total, shares)
    assert sum(parts) == total
    assert all(
        abs(part - total * share / sum(shares)) <= Decimal("0.01")
        for part, share in zip(parts, shares, strict=True)
    )


def test_a_fraction_of_a_kopeck_is_never_stored_in_silence():
    assert to_minor_units(Decimal("1234567.89")) == 123456789
    with pytest.raises(ValueError, match="whole number"):
        to_minor_units(Decimal("0.005"))


def test_amounts_are_spelt_the_russian_way_and_never_break():
    assert format_money(Decimal("-1234567.8")) == "−1\u00a0234\u00a0567,80\u00a0₽"
    assert format_percent(Decimal("0.145")) == "14,5\u00a0%"
    assert format_percent(Decimal("1")) == "100\u00a0%"
