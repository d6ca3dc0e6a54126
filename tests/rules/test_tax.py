from datetime import date
from decimal import Decimal

import pytest

from policies.rules.catalogue import Catalogue
from policies.rules.key_rates import KeyRates
from policies.rules.market import Series
from policies.rules.policy import Policy
from policies.rules.record import Record
from policies.rules.tax.estimate import payout_tax
from policies.rules.tax.facts import PayoutKind, Receipt, Taxpayer
from tests.support.records import endowment

CATALOGUE = Catalogue()
PERCENTS = {
    "2021-12-20": "8.5", "2022-02-14": "9.5", "2022-02-28": "20", "2022-04-11": "17", "2022-05-04": "14",
    "2022-05-27": "11", "2022-06-14": "9.5", "2022-07-25": "8", "2022-09-19": "7.5", "2023-07-24": "8.5",
    "2023-08-15": "12", "2023-09-18": "13", "2023-10-30": "15", "2023-12-18": "16", "2024-07-29": "18",
    "2024-09-16": "19", "2024-10-28": "21",
}  # fmt: skip
RATES = KeyRates(
    Series({date.fromisoformat(day): Decimal(percent) / 100 for day, percent in PERCENTS.items()}),
    date(2025, 6, 1),
)


def single(starts="2022-01-01", ends="2025-12-31", events=(), **changes):
    return {
        "number": "T-1",
        "programme": "with-profits",
        "concluded": starts,
        "starts": starts,
        "ends": ends,
        "premium": {"amount": "1000000.00", "frequency": "single", "first_due": starts},
        "events": [{"date": starts, "kind": "payment", "amount": "1000000.00"}, *events],
        **changes,
    }


def tax(data, kind, roubles, on, **taxpayer):
    record = Record.model_validate(data)
    receipt = Receipt(PayoutKind(kind), Decimal(roubles), date.fromisoformat(on))
    policy = Policy(record, CATALOGUE.programme_for(record))
    found = payout_tax(policy, receipt, Taxpayer(**taxpayer), key_rates=lambda: RATES)
    if found.amount is not None:
        assert sum(step.amount for step in found.steps if step.counts) == found.amount
        assert found.net + found.amount == receipt.roubles
    return found


def test_a_contract_from_before_2025_keeps_its_allowance_through_2024():
    found = tax(single(), "survival", 1_500_000, "2026-01-15")
    assert Decimal("381666.67") in [step.amount for step in found.steps]
    assert (found.taxable, found.amount, found.certain) == (Decimal("118333.33"), 15383, False)


@pytest.mark.parametrize(
    ("record", "on", "expected"),
    [
        # 500,000 less 1,000,000 × (133 + 116) / 1200.
        (single(ends="2023-12-31"), "2024-01-15", 38025),
        (single("2023-06-01", "2025-05-31"), "2025-06-10", 65000),
        (single("2025-02-01", "2028-01-31"), "2028-02-10", 65000),
    ],
    ids=["paid before 2025", "shorter than three years", "concluded from 2025"],
)
def test_the_allowance_follows_the_dates(record, on, expected):
    assert tax(record, "survival", 1_500_000, on).amount == expected


def test_a_year_cut_short_counts_by_its_months_and_says_so():
    found = tax(single("2024-10-01", "2027-09-30"), "survival", 1_100_000, "2027-10-05")
    assert found.taxable == Decimal("49166.67")
    assert any("Неполный год" in step.label for step in found.steps)


@pytest.mark.parametrize(
    ("taxpayer", "expected"),
    [({}, 312_000 + 90_000), ({"taxable_this_year": Decimal(2_400_000)}, 450_000), ({"resident": False}, 900_000)],
)  # fmt: skip
def test_the_rate_depends_on_residence_and_on_the_years_income(taxpayer, expected):
    record = single("2025-02-01", "2028-01-31")
    assert tax(record, "survival", 4_000_000, "2028-02-10", **taxpayer).amount == expected


@pytest.mark.parametrize(("gain", "expected"), [("49.90", 6), ("50.00", 7)])
def test_fifty_kopecks_round_up(gain, expected):
    assert tax(single(), "surrender", 1_000_000 + Decimal(gain), "2025-06-01").amount == expected


@pytest.mark.parametrize("kind", ["benefit", "refund", "loan", "pension"])
def test_some_payouts_bear_no_tax_and_need_no_questions(kind):
    found = tax(single(), kind, 5_000_000, "2025-06-01")
    assert (found.amount, found.depends_on_payee) == (0, False)


def test_a_company_pays_no_personal_tax_but_its_employee_pays_on_everything():
    record = single(holder={"name": "ООО «Ромашка»", "company": True})
    assert tax(record, "surrender", 2_000_000, "2025-06-01", company=True).amount == 0
    assert tax(record, "pension", 10_000, "2025-06-01", is_holder=False).amount == 1300


def test_premiums_count_for_another_payee_only_within_the_family():
    arguments = single(), "survival", 1_000_000, "2026-01-15"
    assumed = tax(*arguments, is_holder=False)
    assert (assumed.amount, assumed.depends_on_payee) == (0, True)
    assert tax(*arguments, is_holder=False, family_paid=False).amount == 130_000


def test_earlier_annuities_use_up_the_premiums():
    annuity = {"date": "2026-02-01", "kind": "benefit", "risk": "annuity", "amount": "700000.00"}
    record = single("2025-02-01", "2028-01-31", [annuity])
    assert tax(record, "survival", 700_000, "2026-02-01").amount == 0
    assert tax(record, "survival", 700_000, "2027-02-01").taxable == 400_000


@pytest.mark.parametrize(
    ("deducted", "expected"), [(None, 31_200), (0, 0), (100_000, 13_000), (9_000_000, 31_200)]
)
def test_a_certificate_limits_the_clawback(deducted, expected):
    taken = None if deducted is None else Decimal(deducted)
    found = tax(endowment(), "surrender", 170_000, "2025-02-01", deducted=taken)
    assert (found.amount, found.clawback, found.taxable) == (expected, expected, 0)


@pytest.mark.parametrize(
    ("starts", "ends", "expected"),
    [("2023-02-01", "2028-01-31", 15_600), ("2024-02-01", "2029-01-31", 19_500), ("2024-02-01", "2029-01-30", 0)],
)  # fmt: skip
def test_the_clawback_has_each_years_cap_and_needs_five_years(starts, ends, expected):
    assert tax(single(starts, ends), "surrender", 800_000, "2025-06-01").amount == expected


def test_no_more_is_withheld_than_is_paid():
    assert tax(endowment(), "surrender", "1000.50", "2025-02-01").net == Decimal("0.50")


@pytest.mark.parametrize(
    ("record", "cause"),
    [
        (single(payments_known_to="none") | {"events": []}, "взносах"),
        (single("2019-01-01"), "нет ключевой ставки"),
        (single(currency="USD"), "курса"),
    ],
)
def test_missing_data_makes_the_tax_unknown_and_not_zero(record, cause):
    found = tax(record, "survival", 1_500_000, "2026-01-15")
    assert found.amount is None and cause in found.unknown
