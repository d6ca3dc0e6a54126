from datetime import date
from decimal import Decimal

from policies.rules.key_rates import KeyRates
from policies.rules.late_interest import late_interest
from policies.rules.market import Series

CHANGES = {date(2023, 12, 18): "0.16", date(2026, 6, 22): "0.1425", date(2026, 7, 27): "0.14"}
RATES = KeyRates(Series({day: Decimal(rate) for day, rate in CHANGES.items()}), date(2026, 11, 10))


def interest(due_on, paid_on):
    days = {"due_on": date.fromisoformat(due_on), "paid_on": date.fromisoformat(paid_on)}
    return late_interest(Decimal(100_000), **days, rates=RATES)


def test_each_period_bears_its_own_rate():
    late = interest("2026-07-20", "2026-07-31")
    assert (late.amount, late.days, late.provisional) == (Decimal("426.03"), 11, False)
    assert [step.amount for step in late.steps if step.counts] == [Decimal("234.25"), Decimal("191.78")]
    assert {step.currency for step in late.steps} == {"RUB"}


def test_paying_on_the_last_day_costs_nothing_and_the_next_day_counts():
    assert interest("2026-07-31", "2026-07-31").amount == 0
    assert interest("2026-07-31", "2026-08-01").amount == Decimal("38.36")


def test_a_leap_year_has_366_days():
    assert interest("2024-12-21", "2025-01-10").amount == Decimal("437.16") + Decimal("438.36")


def test_days_beyond_the_known_rate_make_it_provisional():
    assert interest("2026-11-09", "2026-11-11").provisional
    assert not interest("2026-11-09", "2026-11-10").provisional


def test_a_day_with_no_rate_is_unknown_and_not_zero():
    late = interest("2023-12-01", "2024-01-10")
    assert late.amount is None and "нет ключевой ставки" in late.unknown
    assert late.days == 40


def test_a_new_rate_counts_on_the_day_of_payment():
    assert interest("2026-07-25", "2026-07-27").amount == Decimal("39.04") + Decimal("38.36")


def test_paying_early_is_not_late():
    late = interest("2026-12-31", "2026-12-31")
    assert (late.days, late.provisional, interest("2026-07-31", "2026-07-01").days) == (0, False, 0)
