"""Claims on the days and amounts where the answer turns. The expected values are model-computed."""

import pytest

from policies.rules import engine
from policies.rules.questions import ClaimFacts
from tests.rules.contracts import (
    PENSION,
    SCALED,
    SINGLE,
    UNIFIED,
    YEARLY,
    day,
    event,
    paid,
    policy_of,
    told,
)

FAMILY = YEARLY | {"programme": "endowment-1"}
SAVING = YEARLY | {"programme": "pension", "pension": {"first": "2028-06-02", "frequency": "monthly"}}
ACCIDENT = {"cause": "accident"}
SUICIDE = {"cause": "suicide"}
RESERVE = event("2024-01-01", "reserve", amount="500.00")
TOP_UP = event("2024-01-01", "top_up", amount="100.00")
TWO = {"holder": {"name": "Анна"}, "insured": {"name": "Борис"}}
HEIRS = {"beneficiaries": [{"name": "Вера"}, {"name": "Глеб", "death_only": True}]}


def cover(**sums):
    return {"cover": {risk: str(amount) if type(amount) is int else amount for risk, amount in sums.items()}}


def pension(**terms):
    return {"pension": PENSION["pension"] | terms}


def benefit(on, risk, amount="1.00", **fields):
    return event(on, "benefit", risk=risk, amount=amount, **fields)


def claim(base, events, outcome, event_date, on="2029-01-10", law=False, market=None, **facts):
    policy = policy_of(base, *events, law=law, market=market)
    return engine.claim_quote(policy, day(on), ClaimFacts(outcome=outcome, event_date=event_date, **facts))


@pytest.mark.parametrize(
    ("base", "events", "died", "facts", "expected"),
    [
        # The first and the last day of cover.
        (SINGLE, [], "2023-06-01", {}, "[] 0"),
        (SINGLE, [], "2023-06-02", {"on": "2023-06-02"}, "[death=1000000] 1000000"),
        (SINGLE, [], "2023-06-03", {"on": "2023-06-02"}, "[] -"),
        (SINGLE | {"cover": {}}, [], "2024-01-10", {}, "[] -"),
        (SINGLE, [event("2024-01-10", "termination", ground="agreement")], "2024-01-10", {}, "[death=1000000] 1000000"),
        (SINGLE, [event("2024-01-10", "termination", ground="void")], "2024-01-09", {}, "[] 0"),
        (SINGLE, [event("2024-01-10", "withdrawal")], "2024-01-10", {}, "[death=1000000] 1000000"),
        (SINGLE | {"programme": "investor-6.1"}, [event("2024-01-10", "withdrawal")], "2024-01-10", {}, "[] 0"),
        (SINGLE | {"programme": "investor-6.1"}, [event("2024-01-10", "withdrawal")], "2024-01-09", {},
         "[death=1000000] 1000000"),
        (SINGLE, [event("2023-06-05", "withdrawal")], "2023-06-04", {}, "[death=1000000] 1000000"),
        (SINGLE, [event("2023-06-05", "withdrawal")], "2023-06-05", {}, "[] 0"),
        (YEARLY, [event("2023-06-05", "withdrawal")], "2023-06-04", {}, "[] 0"),
        (SAVING, [event("2025-07-01", "withdrawal")], "2025-06-02", {}, "[] 0"),
        (YEARLY, [event("2025-06-10", "arrears_notice", until="2025-08-01")], "2025-08-01", {},
         "[death=1000000] 900000"),
        (YEARLY, [event("2025-06-10", "arrears_notice", until="2025-08-01"), paid("300000.00", "2025-09-01"),
         event("2025-09-01", "reinstatement")], "2025-08-31", {}, "[] 0"),
        (YEARLY, [event("2025-06-10", "arrears_notice", until="2025-08-01"), paid("300000.00", "2025-09-01"),
         event("2025-09-01", "reinstatement")], "2025-09-01", {}, "[death=1000000] 1000000"),
        (YEARLY | {"payments_known_to": "2025-06-01"}, [], "2025-06-03", {}, "[] -"),
        (YEARLY | {"payments_known_to": "2025-06-01"}, [], "2025-06-02", {}, "[death=1000000] 1000000"),
        (SINGLE | {"terms": {"risk_ends": {"death": "2024-01-10"}}}, [], "2024-01-10", {}, "[death=1000000] 1000000"),
        (SINGLE | {"terms": {"waiting_days": {"death": 1}}}, [], "2023-06-03", {}, "[] 850000"),
        (SINGLE, [event("2024-01-09", "death")], "2024-01-10", {}, "[] 0"),
        # An accident's tail outlives the term, unless the insured had died by then.
        (YEARLY | cover(accident_death=7), [paid("300000.00", "2025-06-02")], "2028-06-02",
         ACCIDENT | {"accident_date": "2028-06-01"}, "[accident_death=7] 7"),
        (YEARLY | cover(accident_death=7), [paid("300000.00", "2025-06-02"), event("2028-06-02", "death")],
         "2028-06-02", ACCIDENT | {"accident_date": "2028-06-01"}, "[accident_death=7] 7"),
        (YEARLY | cover(accident_death=7), [event("2024-01-10", "withdrawal")], "2024-01-11",
         ACCIDENT | {"accident_date": "2024-01-09"}, "[] 0"),
        (SINGLE | cover(death=5, accident_death=7), [], "2024-01-10", ACCIDENT | {"accident_date": "2024-01-11"},
         "[death=5] 5"),
        # Suicide.
        (SCALED, [], "2024-01-10", SUICIDE | {"driven_to_suicide": True}, "[death=1000000] 1000000"),
        (SCALED, [], "2025-06-02", SUICIDE | {"law": True}, "[death=1000000] 1000000"),
        (SCALED, [], "2025-06-01", SUICIDE | {"law": True}, "[] 640000"),
        # Before the start the premium goes back, if the contract still stood.
        (SCALED, [], "2023-05-25", {}, "[] 1000000"),
        (SCALED, [], "2023-05-24", {}, "[] 0"),
        (SCALED | {"ends": None}, [], "2023-05-26", {}, "[] 1000000"),
        (SCALED, [event("2023-05-26", "withdrawal")], "2023-05-27", {}, "[] 0"),
        (SCALED, [], "2023-06-02", SUICIDE, "[] 570000"),
        # A second claim for the same death brings only what is still unpaid.
        (FAMILY | cover(death=5, extra_death=7), [benefit("2024-02-01", "death", event_date="2024-01-10"),
         event("2024-01-01", "bonus", amount="9.00")], "2024-01-10", {}, "[extra_death=7] 7"),
        (FAMILY | cover(premium_refund=True), [], "2024-07-01", {}, "[premium_refund=200000] 200000"),
        # Pensions.
        (PENSION | cover(death=5), [TOP_UP], "2025-06-30", {}, "[death=5] 102"),
        (PENSION | cover(death=5), [TOP_UP], "2025-07-01", {}, "[] 0"),
        (PENSION | cover(death=5) | {"pension": None}, [TOP_UP], "2025-07-01", {}, "[death=5] 102"),
        (PENSION | pension(year_on_death=True), [], "2025-06-30", {}, "[] 0"),
        (PENSION | pension(year_on_death=True), [], "2025-07-01", {}, "[death=120000] 120000"),
        (PENSION | pension(year_on_death=True, guaranteed_years=1), [], "2026-06-30", {}, "[] 0"),
        (PENSION | pension(year_on_death=True, guaranteed_years=1), [], "2026-07-01", {}, "[death=120000] 120000"),
        (PENSION | pension(year_on_death=True, variant="two_lives"), [], "2026-07-01", {}, "[] 0"),
        (PENSION | pension(year_on_death=True, variant="breadwinner_insured"), [], "2026-07-01", {}, "[] 0"),
        (PENSION, [RESERVE], "2024-01-10", SUICIDE, "[] 0"),
        (PENSION | {"pension": {"frequency": "monthly", "variant": "disability"}}, [RESERVE], "2024-01-10", SUICIDE,
         "[] 0"),
        (PENSION | {"pension": None}, [RESERVE], "2024-01-10", SUICIDE, "[] 0"),
        (PENSION | pension(guaranteed_years=1), [RESERVE], "2024-01-10", SUICIDE, "[] 500"),
        (PENSION | pension(guaranteed_years=1), [RESERVE], "2024-01-10", {}, "[] 0"),
        (PENSION | pension(guaranteed_years=1), [RESERVE, event("2024-01-10", "death", covered=False)], "2024-01-10",
         {}, "[] 500"),
        (PENSION | pension(year_on_death=True), [RESERVE], "2024-01-10", SUICIDE, "[] 500"),
        (PENSION | pension(variant="two_lives"), [RESERVE], "2024-01-10", SUICIDE, "[] 500"),
        (PENSION, [RESERVE, TOP_UP], "2024-01-10", SUICIDE, "[] 597"),
        (PENSION, [TOP_UP], "2024-01-10", SUICIDE, "[] -"),
        (PENSION | {"terms": {"savings": {"death_factor": "1"}}}, [TOP_UP], "2024-01-10", {}, "[] 97"),
        (PENSION | {"terms": {"savings": {"death_factor": "1.05"}}}, [TOP_UP], "2024-01-10", {}, "[] -"),
        (PENSION | {"terms": {"savings": {"death_factor": "1.05", "cost_share": "0.2"}},
         "insured": {"born": "2006-01-10"}}, [TOP_UP], "2024-01-10", {}, "[] 84"),
        (PENSION | {"terms": {"savings": {"death_factor": "1.05"}}, "insured": {"born": "2006-01-11"}}, [TOP_UP],
         "2024-01-10", {}, "[] 97"),
        (SAVING | cover(death="premiums_due"), [], "2024-06-02", {}, "[death=200000] 200000"),
        (SAVING | cover(accident_death=7), [paid("300000.00", "2025-06-02")], "2028-06-01", ACCIDENT,
         "[accident_death=7] 7"),
        (PENSION | cover(accident_death=7), [], "2025-07-01", ACCIDENT | {"accident_date": "2025-06-30"}, "[] 0"),
        (YEARLY, [event("2025-06-03", "death")], "2025-06-03", {}, "[death=1000000] 900000"),
        (SINGLE | {"ends": None}, [], "2024-01-10", SUICIDE, "[] 850000"),
        (YEARLY, [], "2025-01-10", {"exclusions": ["4.2.4.1"]}, "[] 60000"),
        (YEARLY, [], "2025-06-10", SUICIDE | {"exclusions": ["4.2.4"]}, "[] 50000"),
        (SCALED | {"programme": "investment-6.5", "cover": {}}, [], "2024-01-10", {}, "[death=1000000] 1000000"),
        (UNIFIED | {"income": [{"assets": ["A"], "participation": "1"}]}, [], "2024-01-10", {}, "[death=1000000] -"),
        # A cancellation from the day of conclusion also takes away backdated cover.
        (YEARLY | {"concluded": "2023-06-10"}, [event("2023-06-12", "withdrawal")], "2023-06-05", {}, "[] 0"),
        (SINGLE, [event("2024-01-10", "death", covered=False)], "2024-01-10", {}, "[] 850000"),
    ],
)  # fmt: skip
def test_a_death(base, events, died, facts, expected):
    found = claim(base, events, "death", died, **facts)
    assert told(found, "benefits total") == expected
    assert sum(step.amount for step in found.steps if step.counts) == (found.total or 0)
    assert (found.unknown is None) == (found.total is not None)


INJURED = YEARLY | cover(injury=1000000)
FALLBACK = ACCIDENT | {"injuries": [{"article": "72"}]}
ILL = {"illness": 1}


@pytest.mark.parametrize(
    ("base", "events", "outcome", "on", "facts", "expected"),
    [
        (FAMILY | cover(critical_illness=5), [], "critical_illness", "2024-01-10", {}, "-"),
        (FAMILY | cover(disability=5), [], "disability", "2024-01-10", {}, "-"),
        (FAMILY | cover(waiver=True), [], "disability", "2024-01-10", {}, "-"),
        (FAMILY | cover(disability=5, child_disability=7), [], "disability", "2024-01-10", {}, "7"),
        (FAMILY | cover(child_disability=7), [benefit("2024-01-01", "child_disability")], "disability", "2024-01-10",
         {}, "0"),
        (FAMILY | cover(hospital=5), [], "hospital", "2024-01-10", ACCIDENT, "-"),
        (FAMILY | cover(hospital=1000), [], "hospital", "2024-01-10", ACCIDENT | {"days": 1}, "0"),
        (FAMILY | cover(hospital=1000), [benefit("2024-01-01", "hospital", days=95)], "hospital", "2024-01-10",
         ACCIDENT | {"days": 5}, "0"),
        (FAMILY | cover(hospital=1000) | {"terms": {"deductibles": {"hospital": "1.00"}}}, [], "hospital",
         "2024-01-10", ACCIDENT | {"days": 5}, "2"),
        (YEARLY | cover(hospital=10000000) | {"currency": "EUR", "fixed_rate": "100"}, [], "hospital", "2024-01-10",
         ACCIDENT | {"days": 5}, "10000"),
        (INJURED, [], "injury", "2024-01-10", ACCIDENT, "-"),
        (INJURED, [benefit("2023-06-02", "injury", articles=["72"])], "injury", "2024-01-10", FALLBACK, "0"),
        (INJURED, [benefit("2023-06-02", "injury", articles=["72"])], "injury", "2024-01-10",
         ACCIDENT | {"injuries": [{"article": "72"}, {"article": "8"}]}, "50000"),
        (INJURED, [benefit("2023-06-02", "injury", articles=["8"])], "injury", "2024-01-10", FALLBACK, "1000"),
        (INJURED, [benefit("2023-06-02", "injury", articles=["72"])], "injury", "2024-06-02", FALLBACK, "1000"),
        (INJURED, [], "injury", "2024-01-10", ACCIDENT | {"sight": {"before": "1.0", "after": "0.2"}}, "150000"),
        (INJURED, [], "injury", "2024-01-10", ACCIDENT | {"burn": {"area": "25", "degree": "IIIБ"}}, "400000"),
        (PENSION | cover(critical_illness=5) | {"terms": {"survival_days": 10}}, [event("2024-01-20", "death")],
         "critical_illness", "2024-01-10", ILL, "0"),
        (PENSION | cover(critical_illness=5) | {"terms": {"survival_days": 10}}, [event("2024-01-21", "death")],
         "critical_illness", "2024-01-10", ILL, "5"),
        (PENSION | cover(critical_illness=5), [event("2024-01-10", "death", covered=False)], "critical_illness",
         "2024-01-10", ILL, "5"),
        (PENSION | cover(critical_illness=5), [], "critical_illness", "2025-06-10", ILL | SUICIDE | {"law": True}, "0"),
        (FAMILY | cover(critical_illness=5), [paid("100000.00", "2025-06-02")], "critical_illness", "2025-06-10",
         ILL | SUICIDE, "5"),
        # The accident must fall in accumulation; the age is that on the day of the disability.
        (PENSION | cover(accident_disability=5), [], "disability", "2025-08-01",
         ACCIDENT | {"group": 1, "accident_date": "2025-06-30"}, "5"),
        (PENSION | cover(accident_disability=5) | {"insured": {"born": "1965-07-10"}}, [], "disability", "2025-08-01",
         ACCIDENT | {"group": 1, "accident_date": "2025-06-30"}, "0"),
        (PENSION | cover(disability=5) | {"terms": {"risk_ends": {"disability": "2024-01-09"}}}, [], "disability",
         "2024-01-10", {"group": 1}, "0"),
        (YEARLY | cover(accident_disability=5), [event("2024-01-01", "bonus", amount="9.00")], "disability",
         "2024-01-10", ACCIDENT | {"group": 1}, "14"),
        (INJURED, [benefit("2023-06-02", "injury", articles=["72"])], "injury", "2024-01-10",
         ACCIDENT | {"injuries": [{"article": "8"}]}, "50000"),
    ],
)  # fmt: skip
def test_a_living_benefit(base, events, outcome, on, facts, expected):
    assert told(claim(base, events, outcome, on, **facts), "total") == expected


def test_an_illness_that_the_list_lacks_is_an_error():
    with pytest.raises(ValueError, match="нет пункта 28"):
        claim(FAMILY | cover(critical_illness=5), [], "critical_illness", "2024-01-10", illness=28)


ANNUITIES = SINGLE | {
    "survival_dates": [{"date": on, "amount": "5.00"} for on in ("2024-06-02", "2025-06-02")]
}


@pytest.mark.parametrize(
    ("base", "events", "on", "expected"),
    [
        (ANNUITIES, [], "2024-06-03", "0"),
        (ANNUITIES | {"cover": {}}, [], "2024-06-02", "5"),
        (ANNUITIES, [event("2024-06-02", "death")], "2024-06-02", "5"),
        (ANNUITIES, [event("2028-06-01", "death")], "2028-06-01", "0"),
        (ANNUITIES, [benefit("2025-06-02", "annuity")], "2025-06-02", "0"),
        (ANNUITIES, [benefit("2025-06-02", "annuity")], "2024-06-02", "5"),
        (ANNUITIES, [benefit("2025-06-10", "annuity", event_date="2024-06-02")], "2025-06-02", "5"),
        (ANNUITIES, [benefit("2024-01-10", "annuity")], "2024-06-02", "5"),
        (ANNUITIES, [benefit("2028-06-10", "survival")], "2028-06-01", "0"),
        (PENSION | cover(survival=5), [TOP_UP], "2025-07-01", "102"),
        (ANNUITIES, [event("2024-01-10", "withdrawal")], "2024-06-02", "0"),
    ],
)
def test_a_survival_date_pays_once(base, events, on, expected):
    assert told(claim(base, events, "survival", on), "total") == expected


@pytest.mark.parametrize(
    ("base", "events", "outcome", "on", "facts", "expected"),
    [
        (ANNUITIES | HEIRS, [], "survival", "2024-06-02", {}, ["beneficiary Вера 0"]),
        (ANNUITIES | TWO, [], "survival", "2024-06-02", {}, ["insured Борис -"]),
        (ANNUITIES | HEIRS | {"programme": "unified-investment"}, [], "survival", "2024-06-02", {}, ["insured  -"]),
        (SINGLE | {"beneficiaries": [{}]}, [], "death", "2024-01-10", {}, ["beneficiary  0"]),
        (SINGLE | HEIRS, [], "death", "2024-01-10", {"barred": [0]}, ["beneficiary Глеб 1"]),
        (SINGLE | HEIRS, [], "death", "2023-06-01", {}, []),
        (SINGLE | HEIRS, [], "death", "2024-01-10", SUICIDE, ["heirs  -"]),
        (SINGLE | HEIRS | TWO, [], "death", "2024-01-10", SUICIDE, ["holder Анна -"]),
        (SINGLE | {"holder": {"id": "1", "name": "А"}, "insured": {"id": "1", "name": "Б"}}, [], "death",
         "2024-01-10", SUICIDE, ["heirs  -"]),
        (SINGLE | {"holder": {"id": "1", "name": "А"}, "insured": {"id": "2", "name": "А"}}, [], "death",
         "2024-01-10", SUICIDE, ["holder А -"]),
        (SINGLE | {"holder": {"id": "1", "name": "А"}, "insured": {"name": "А"}}, [], "death", "2024-01-10", SUICIDE,
         ["heirs  -"]),
        (SINGLE | {"holder": {"name": "А", "company": True}, "insured": {"name": "А"}}, [], "death", "2024-01-10",
         SUICIDE, ["holder А -"]),
        (SINGLE | {"insured": {"name": "А"}}, [], "death", "2024-01-10", SUICIDE, ["holder  -"]),
        (SINGLE | HEIRS | {"programme": "investor-6.1"}, [], "death", "2024-01-10", SUICIDE | {"barred": [0]},
         ["beneficiary Глеб 1"]),
        (SINGLE | HEIRS | TWO | {"programme": "investor-6.1"}, [], "death", "2024-01-10", SUICIDE, ["holder Анна -"]),
        (PENSION | cover(death=5) | pension(variant="two_lives"), [], "death", "2024-01-10", {}, ["second_insured  -"]),
        (PENSION | cover(death=5) | pension(variant="breadwinner_insured"), [], "death", "2024-01-10", {},
         ["second_insured  -"]),
        (PENSION | cover(death=5) | pension(variant="two_lives"), [event("2024-01-10", "second_insured_death")],
         "death", "2024-01-10", {}, ["heirs  -"]),
    ],
)  # fmt: skip
def test_who_is_paid(base, events, outcome, on, facts, expected):
    found = claim(base, events, outcome, on, **facts)
    assert told(found.recipients, "role name position") == expected
    assert len(found.payees) == len(expected)


def test_a_deferred_benefit_takes_its_bonus_along_and_has_its_own_deadline():
    bonus = [event("2024-01-01", "bonus", amount="9.00")]
    keys = "total deferred pay_by deferred_pay_by"

    def died(events, **sums):
        return told(claim(FAMILY | cover(**sums), events, "death", "2024-01-10", on="2024-02-01"), keys)

    assert died(bonus, deferred_death=5) == "14 14 2028-06-16 2028-06-16"
    assert died(bonus, deferred_death=5, extra_death=7) == "21 5 2024-02-15 2028-06-16"
    assert died(bonus, extra_death=7) == "16 0 2024-02-15 -"
    assert (
        died([benefit("2024-01-20", "extra_death", event_date="2024-01-10")], deferred_death=5)
        == "5 5 2028-06-16 2028-06-16"
    )


def test_arrears_and_a_loan_are_told_apart_and_an_annuity_bears_no_loan():
    loan = event("2024-01-01", "loan", amount="3.00", rate="0", until="2027-01-01", set_off=True)
    owing = claim(SAVING | {"programme": "pension-policy"}, [loan], "death", "2025-06-03")
    assert told(owing, "total deductions arrears_deducted") == "899997 100003 100000"
    last = {"survival_dates": [{"date": "2028-06-01", "amount": "5.00"}]} | cover(survival=2, annuity=5)
    assert told(claim(SINGLE | last, [loan], "survival", "2028-06-01"), "total deductions") == "5 2"


@pytest.mark.parametrize(
    ("base", "disabled", "expected"),
    [
        (FAMILY, "2024-01-10", "2024-03-01"),
        (FAMILY | TWO, "2024-01-10", "-"),
        (SAVING, "2024-01-10", "2024-01-10"),
        (PENSION, "2024-01-10", "-"),
        (SAVING | pension(variant="disability"), "2024-01-10", "-"),
        # For a group, the first day of the next insurance month.
        (SAVING | {"programme": "pension-group"}, "2024-01-01", "2024-01-02"),
        (SAVING | {"programme": "pension-group"}, "2024-01-02", "2024-02-02"),
    ],
)
def test_the_first_day_of_a_waiver(base, disabled, expected):
    found = claim(base | cover(waiver=True), [], "disability", disabled, on="2024-02-20", group=1)
    assert told(found, "waiver_from") == expected


def test_each_day_to_pay_is_shown_once():
    def days(**sums):
        found = claim(FAMILY | cover(**sums), [], "death", "2024-01-10", on="2024-02-01")
        return [str(step.day) for step in found.steps if step.day]

    assert days(deferred_death=5) == ["2028-06-16"]
    assert days(deferred_death=5, extra_death=7) == ["2024-02-15", "2028-06-16"]


def test_an_exclusion_that_the_programme_lacks_is_named_and_not_applied():
    found = claim(YEARLY, [], "death", "2024-01-10", exclusions=["9.9", "4.4.1"])
    assert (found.total, [step.clause for step in found.steps if "нет" in step.label]) == (
        1000000,
        ["п. 9.9"],
    )
