from datetime import date
from decimal import Decimal

import pytest

from policies.rules.catalogue import Catalogue
from policies.rules.key_rates import KeyRates
from policies.rules.market import Market, Series
from policies.rules.policy import Policy
from policies.rules.record import Record
from policies.rules.tax.estimate import payout_tax
from policies.rules.tax.facts import PayoutKind, Receipt, Taxpayer
from tests.rules.contracts import day, event, series, told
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


def tax(data, kind, roubles, on, *, arose_on=None, market=None, rates=RATES, **taxpayer):
    record = Record.model_validate(data)
    receipt = Receipt(PayoutKind(kind), Decimal(roubles), day(on), arose_on and day(arose_on))
    policy = Policy(record, CATALOGUE.programme_for(record), market or Market())
    found = payout_tax(policy, receipt, Taxpayer(**taxpayer), key_rates=lambda: rates)
    if found.amount is not None:
        assert sum(step.amount for step in found.steps if step.counts) == found.amount
        assert {step.currency for step in found.steps} == {"RUB"}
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
    assert found.depends_on_payee


RECENT = single("2025-02-01", "2028-01-31")
OLD = single(ends="2023-12-31")
ANNUITY = event("2023-01-10", "benefit", risk="annuity", amount="100.00")


@pytest.mark.parametrize(
    ("record", "kind", "roubles", "on", "taxpayer", "expected"),
    [
        (OLD, "refund", 5, "2024-01-15", {}, "0 0 0 True False"),
        (OLD, "other", 5, "2024-01-15", {}, "0 0 0 False False"),
        (OLD, "benefit", 5, "2024-01-15", {}, "0 0 0 True False"),
        (OLD, "benefit", 5, "2000-12-31", {}, "- 0 0 False True"),
        (OLD, "benefit", 5, "2001-01-01", {}, "0 0 0 True False"),
        (OLD, "pension", 5, "2024-01-15", {}, "0 0 0 False False"),
        (OLD, "survival", 1_000_000, "2024-01-15", {}, "0 0 0 True False"),
        (OLD, "survival", 1_000_000, "2024-01-15", {"is_holder": False}, "0 0 0 False True"),
        (OLD, "survival", 1_000_000, "2024-01-15", {"is_holder": False, "family_paid": True}, "0 0 0 True False"),
        (OLD, "survival", 1_000_000, "2024-01-15", {"family_paid": False}, "0 0 0 True False"),
        (OLD, "survival", 0, "2024-01-15", {"is_holder": False, "family_paid": False}, "0 0 0 False False"),
        # The allowance is 207,500: two whole years.
        (OLD, "survival", 1_000_001, "2024-01-15", {}, "0 0 0 True False"),
        (OLD, "survival", 1_207_600, "2024-01-15", {"resident": True}, "13 100 0 False True"),
        (single(ends="2023-12-30"), "survival", 1_000_001, "2024-01-15", {}, "0 0 0 False False"),
        (single(ends="2023-12-31", events=[ANNUITY]), "survival", 5, "2024-01-15", {}, "0 0 0 False False"),
        # Paid on 1 January 2023: the first year, and one month of the second at 7.5 per cent.
        (single(ends=None), "survival", 1_200_000, "2023-01-01", {}, "10779 82916.67 0 False True"),
        (single("2022-01-02", "2023-01-01"), "survival", 1_200_000, "2023-02-01", {}, "11700 90000 0 False True"),
        (single("2025-01-01", "2027-12-31"), "survival", 1_000_000, "2028-01-10", {}, "0 0 0 False False"),
        (single("2024-12-31", "2027-12-30"), "survival", 1_000_000, "2028-01-10", {}, "0 0 0 True False"),
        (single("2025-02-01", None), "surrender", 1_000_100, "2025-06-01", {}, "19513 100 19500 False True"),
        (single("2025-02-01", None), "surrender", 1_000_100, "2025-06-01", {"is_holder": False}, "13 100 0 False True"),
        (single("2025-02-01", None), "surrender", 5, "2025-06-01", {"deducted": Decimal(0)}, "0 0 0 False True"),
        (single("2014-02-01", None), "surrender", 100_000, "2025-06-01", {}, "0 0 0 False False"),
        # The cap of 400,000 began on 1 September 2026, for contracts concluded from 2025.
        (single("2026-02-01", None), "surrender", 100_000, "2026-08-31", {}, "19500 0 19500 False True"),
        (single("2026-02-01", None), "surrender", 100_000, "2026-09-01", {}, "52000 0 52000 False True"),
        (single("2026-02-01", None) | {"concluded": "2025-01-01"}, "surrender", 100_000, "2026-09-01", {},
         "52000 0 52000 False True"),
        (single("2026-02-01", None) | {"concluded": "2024-12-31"}, "surrender", 100_000, "2026-09-01", {},
         "19500 0 19500 False True"),
        (single("2025-02-01", "2028-01-31", [event("2025-03-01", "top_up", amount="100.00")]), "survival", 1_000_200,
         "2028-02-10", {}, "13 100 0 False True"),
        (single("2025-02-01", "2028-01-31", [ANNUITY | {"amount": "2000000.00"}]), "survival", 100, "2028-02-10", {},
         "13 100 0 False True"),
        (single("2025-02-01", "2028-01-31", [ANNUITY | {"risk": "injury"}]), "survival", 1_000_000, "2028-02-10", {},
         "0 0 0 False False"),
        (RECENT, "survival", 1_000_100, "2028-02-10", {"taxable_this_year": Decimal(9_000_000)}, "15 100 0 False True"),
        (single("2024-02-01", None, programme="pension"), "surrender", 5, "2025-06-01", {"deducted": Decimal(0)},
         "0 0 0 False True"),
        (single("2024-02-01", None, [event("2025-01-10", "top_up", amount="100.00")] * 2), "surrender", 100_000,
         "2025-06-01", {}, "19526 0 19526 False True"),
    ],
)  # fmt: skip
def test_the_tax_and_how_sure_it_is(record, kind, roubles, on, taxpayer, expected):
    found = tax(record, kind, roubles, on, **taxpayer)
    assert told(found, "amount taxable clawback certain depends_on_payee") == expected


def test_a_premium_paid_on_a_years_last_day_earns_that_years_allowance():
    record = single(ends="2022-12-31", events=[event("2022-12-31", "top_up", amount="1200000.00")])
    # 2,200,000 × 133 / 1200.
    assert tax(record, "survival", 2_500_000, "2023-01-15").taxable == 300_000 - Decimal("243833.33")


def test_the_key_rate_must_be_known_for_the_first_day_of_the_last_month():
    def known_through(on):
        return tax(OLD, "survival", 1_500_000, "2024-01-15", rates=KeyRates(RATES.changes, day(on))).amount

    assert (known_through("2023-11-30"), known_through("2023-12-01")) == (None, 38025)


def test_the_key_rate_is_not_asked_for_without_a_gain():
    assert tax(OLD, "survival", 1_000_000, "2024-01-15", rates=None).amount == 0


def test_earlier_coupons_use_up_the_premiums_in_roubles_as_paid():
    record = RECENT | {
        "programme": "investment-2",
        "currency": "USD",
        "fixed_rate": "2",
        "income": [{"assets": ["A"], "coupon": "0.5"}],
        "events": [event("2025-02-01", "payment", amount="1000000.00", amount_rub="1500000.00")],
    }
    market = Market(series(A={"2025-02-01": "1", "2025-03-01": "2"}))

    def taxable(arose_on):
        return tax(record, "coupon", 1_000_000, "2027-02-10", arose_on=arose_on, market=market).taxable

    assert (taxable("2026-02-01"), taxable("2027-02-01")) == (0, 500_000)
    assert "нет цены" in tax(record, "coupon", 1_000_000, "2027-02-10").unknown


def test_only_a_relief_that_may_apply_is_mentioned():
    def mentions(kind, roubles):
        found = tax(single("2025-02-01", "2030-01-31"), kind, roubles, "2030-02-10")
        return any("долгосрочных сбережений" in step.label for step in found.steps)

    assert mentions("survival", 1_000_100)
    assert not mentions("survival", 1_000_000) and not mentions("surrender", 1_000_100)


def test_what_is_assumed_about_the_payee_is_said():
    def assumes(**taxpayer):
        return any(
            "резидент" in step.label
            for step in tax(RECENT, "survival", 1_000_100, "2028-02-10", **taxpayer).steps
        )

    assert assumes() and not assumes(resident=True)


def test_a_term_that_began_after_the_allowance_ended_has_none():
    found = tax(RECENT | {"concluded": "2024-12-31"}, "survival", 1_000_100, "2028-02-10")
    assert found.taxable == 100
    assert not any("Неполный год" in step.label for step in found.steps)
