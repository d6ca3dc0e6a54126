"""The state of a contract on the days when it turns. The expected values are model-computed."""

import pytest

from policies.rules import engine
from tests.rules.contracts import (
    PENSION,
    SINGLE,
    UNIFIED,
    UNIFIED_YEARLY,
    YEARLY,
    day,
    event,
    paid,
    policy_of,
    premium,
    told,
)

UNPAID = SINGLE | {"events": []}
ONE_PAID = {"events": [paid("100000.00", "2023-06-02")]}
LAPSING = UNIFIED_YEARLY | ONE_PAID
REDUCED = {"paid_up_cover": [{"from": "2024-06-02", "cover": {"survival": "400000.00"}}]}
SAVING = YEARLY | {"programme": "pension"}
NOTICE = event("2025-06-10", "arrears_notice", until="2025-08-01")
TWO = {"holder": {"name": "Анна"}, "insured": {"name": "Борис"}}
DISABLED = PENSION | {"pension": {"frequency": "monthly", "variant": "disability"}}


def known_to(on):
    return {"payments_known_to": on}


def third(on):
    return paid("100000.00", on)


def notice(on, until):
    return event(on, "arrears_notice", until=until)


def status(base, events, on, keys):
    return told(engine.status(policy_of(base, *events), day(on)), keys)


@pytest.mark.parametrize(
    ("base", "events", "on", "expected"),
    [
        (UNPAID, [], "2023-05-20", "awaiting_payment 2023-05-20"),
        (UNPAID, [], "2023-05-31", "awaiting_payment 2023-05-25"),
        (UNPAID, [], "2023-06-01", "never_in_force 2023-06-01"),
        (UNPAID, [paid("1000000.00", "2023-05-31")], "2023-06-01", "awaiting_start 2023-05-31"),
        (SINGLE, [], "2023-06-02", "in_force 2023-06-02"),
        (SINGLE, [], "2028-06-02", "matured 2028-06-02"),
        (UNPAID | known_to("2023-05-31"), [], "2023-06-01", "never_in_force 2023-06-01"),
        (UNPAID | known_to("2023-05-27"), [], "2023-05-27", "awaiting_payment 2023-05-25"),
        (UNPAID | known_to("2023-05-27"), [], "2023-05-28", "unknown 2023-05-28"),
        (UNPAID | known_to("none"), [], "2028-07-01", "unknown 2023-05-25"),
        (UNPAID | known_to("none"), [event("2024-01-10", "death")], "2024-01-10", "ended 2024-01-10"),
        (SAVING | {"events": [], "terms": {"grace_days": 10}}, [], "2023-06-13", "awaiting_payment 2023-05-25"),
        (SAVING | {"events": [], "terms": {"grace_days": 10}}, [third("2023-06-13")], "2023-06-20",
         "in_force 2023-06-13"),
        (UNPAID, [event("2023-05-30", "premium_deferral", until="2023-06-10")], "2023-06-10",
         "awaiting_payment 2023-05-25"),
        # Grace, a notice and the lapse.
        (YEARLY, [], "2025-06-02", "in_force 2023-06-02"),
        (YEARLY, [], "2025-06-03", "in_grace 2025-06-03"),
        (YEARLY, [], "2025-07-03", "overdue 2025-07-03"),
        (YEARLY, [third("2025-06-02")], "2025-07-03", "in_force 2023-06-02"),
        (YEARLY, [third("2025-06-20")], "2025-07-03", "in_force 2025-06-20"),
        (YEARLY, [third("2026-06-20")], "2026-06-25", "in_grace 2026-06-20"),
        (YEARLY, [NOTICE], "2025-08-02", "lapsed 2025-08-02"),
        (YEARLY, [NOTICE, third("2025-08-01")], "2025-09-01", "in_force 2025-08-01"),
        (YEARLY, [NOTICE, third("2025-08-02")], "2025-09-01", "lapsed 2025-08-02"),
        (YEARLY, [notice("2025-06-01", "2025-08-01")], "2025-09-01", "overdue 2025-07-03"),
        (YEARLY, [notice("2025-06-02", "2025-06-10")], "2025-09-01", "lapsed 2025-07-03"),
        (YEARLY, [NOTICE, notice("2025-08-01", "2025-08-20")], "2025-09-01", "lapsed 2025-08-21"),
        (YEARLY, [NOTICE, notice("2025-08-02", "2025-08-20")], "2025-09-01", "lapsed 2025-08-02"),
        (YEARLY, [NOTICE, notice("2025-06-20", "2025-07-20")], "2025-09-01", "lapsed 2025-08-02"),
        (YEARLY, [notice("2025-06-01", "2025-08-20"), NOTICE], "2025-09-01", "lapsed 2025-08-02"),
        (YEARLY, [notice("2025-06-02", "2025-07-10"), notice("2025-06-02", "2025-08-20")], "2025-09-01",
         "lapsed 2025-08-21"),
        (YEARLY, [NOTICE, event("2025-07-20", "death")], "2025-09-01", "ended 2025-07-20"),
        (YEARLY | {"ends": "2025-07-20"}, [NOTICE], "2025-09-01", "matured 2025-07-21"),
        (YEARLY, [event("2025-06-10", "premium_deferral", until="2025-08-01")], "2025-08-01", "in_grace 2025-06-03"),
        (YEARLY | {"terms": {"grace_days": 0}}, [], "2025-06-03", "overdue 2025-06-03"),
        (SINGLE | {"premium": YEARLY["premium"]} | ONE_PAID, [], "2024-06-03", "overdue 2024-06-03"),
        # Reinstatement and conversion.
        (YEARLY, [NOTICE, third("2025-09-01"), event("2025-09-01", "reinstatement")], "2025-10-01",
         "in_force 2025-09-01"),
        (YEARLY, [NOTICE, third("2025-08-20"), event("2025-09-01", "reinstatement")], "2025-09-01",
         "in_force 2025-09-01"),
        (YEARLY, [NOTICE, event("2025-09-01", "reinstatement")], "2025-10-01", "overdue 2025-09-02"),
        (LAPSING, [event("2024-09-01", "reinstatement")], "2024-10-01", "lapsed 2024-09-02"),
        (LAPSING, [third("2024-07-03"), event("2024-07-03", "reinstatement")], "2024-10-01", "in_force 2024-07-03"),
        (LAPSING, [event("2024-07-02", "reinstatement")], "2024-10-01", "lapsed 2024-07-03"),
        (YEARLY | REDUCED, [], "2025-07-03", "paid_up 2025-07-03"),
        (YEARLY | REDUCED, [event("2025-01-10", "paid_up")], "2025-01-10", "paid_up 2025-01-10"),
        (YEARLY | REDUCED, [event("2025-06-10", "paid_up")], "2025-06-10", "paid_up 2025-06-10"),
        (YEARLY | REDUCED, [event("2025-06-10", "paid_up"), third("2025-06-20")], "2025-08-01", "paid_up 2025-06-10"),
        (YEARLY | REDUCED, [event("2025-07-10", "paid_up")], "2025-08-01", "paid_up 2025-07-03"),
        (LAPSING, [event("2024-07-03", "paid_up")], "2024-08-01", "paid_up 2024-07-03"),
        (LAPSING, [event("2024-07-04", "paid_up")], "2024-08-01", "lapsed 2024-07-03"),
        (YEARLY | REDUCED, [event("2024-09-01", "paid_up"), event("2024-10-01", "reinstatement")], "2024-11-01",
         "in_force 2024-10-01"),
        (YEARLY | REDUCED, [event("2024-09-01", "paid_up"), event("2024-10-01", "reinstatement"),
         event("2024-10-01", "paid_up")], "2024-11-01", "paid_up 2024-10-01"),
        (YEARLY | {"paid_up_cover": [{"from": "2025-07-03", "cover": {}}]}, [], "2025-08-01", "paid_up 2025-07-03"),
        (YEARLY | {"paid_up_cover": [{"from": "2025-07-04", "cover": {}}]}, [], "2025-08-01", "overdue 2025-07-03"),
        # The second instalment is paid late, so the third becomes the oldest only then.
        (YEARLY | ONE_PAID | REDUCED | {"terms": {"paid_up_after_years": 2}}, [third("2025-09-01")], "2025-10-01",
         "paid_up 2025-09-01"),
        (YEARLY | ONE_PAID | REDUCED | {"terms": {"paid_up_after_years": 2}}, [paid("200000.00", "2025-09-01")],
         "2025-10-01", "in_force 2025-09-01"),
        # A hospital stay and the holder's death.
        (LAPSING, [event("2024-06-02", "hospital_stay", until="2024-06-10")], "2024-08-01", "lapsed 2024-07-11"),
        (LAPSING, [event("2024-06-03", "hospital_stay", until="2024-06-10")], "2024-08-01", "lapsed 2024-07-03"),
        (YEARLY, [event("2025-06-01", "hospital_stay", until="2025-06-10")], "2025-07-03", "overdue 2025-07-03"),
        (LAPSING | TWO, [event("2024-06-10", "holder_death")], "2024-08-01", "overdue 2024-07-03"),
        (LAPSING | TWO, [event("2024-06-10", "holder_death"),
         event("2024-06-10", "amendment", changes={"holder": TWO["insured"]})], "2024-08-01", "lapsed 2024-07-03"),
        # Payments that are not loaded.
        (YEARLY | known_to("2025-06-01"), [], "2025-06-02", "in_force 2023-06-02"),
        (YEARLY | known_to("2025-06-01"), [], "2025-06-03", "unknown 2025-06-03"),
        (YEARLY | known_to("2025-06-02"), [], "2025-07-02", "in_grace 2025-06-03"),
        (YEARLY | known_to("2025-06-02"), [], "2025-07-03", "unknown 2025-07-03"),
        (YEARLY | known_to("2025-07-02"), [NOTICE], "2025-08-01", "overdue 2025-07-03"),
        (YEARLY | known_to("2025-07-02"), [NOTICE], "2025-08-02", "unknown 2025-08-02"),
        (YEARLY | known_to("2025-06-01"), [third("2025-08-01")], "2025-09-01", "in_force 2025-08-01"),
        (YEARLY | known_to("2025-06-01"), [], "2028-06-02", "matured 2028-06-02"),
        (LAPSING | known_to("2024-06-01"), [third("2024-07-02")], "2024-08-01", "in_force 2024-07-02"),
        (LAPSING | known_to("2024-06-01"), [third("2024-07-03")], "2024-08-01", "unknown 2024-06-03"),
        (LAPSING | known_to("2024-06-01"), [], "2028-06-02", "unknown 2024-06-03"),
        # Pensions.
        (PENSION, [], "2025-07-01", "paying_pension 2025-07-01"),
        (SAVING | {"pension": PENSION["pension"]}, [third("2025-08-01")], "2025-08-01", "paying_pension 2025-08-01"),
        (SAVING | {"pension": PENSION["pension"] | {"variant": "two_lives"}}, [event("2025-06-10", "death")],
         "2025-06-20", "in_force 2023-06-02"),
        (DISABLED, [event("2024-01-10", "disability", until="2024-02-01")], "2024-02-01", "paying_pension 2024-02-01"),
        (DISABLED, [event("2024-01-10", "disability", until="2024-02-01")], "2024-02-02", "in_force 2024-02-02"),
        (DISABLED, [event("2024-01-10", "disability", until="2024-01-20")], "2024-02-02", "in_force 2023-06-02"),
        # Endings.
        (YEARLY, [event("2023-05-26", "withdrawal")], "2023-06-05", "cancelled 2023-05-26"),
        (UNIFIED, [event("2024-02-10", "withdrawal", sent="2024-02-05")], "2024-03-01", "surrendered 2024-02-10"),
        (SINGLE, [event("2028-06-02", "termination", ground="agreement")], "2028-07-01", "matured 2028-06-02"),
        (LAPSING, [event("2024-07-10", "withdrawal"), event("2024-08-01", "reinstatement"), third("2024-08-01")],
         "2024-09-01", "in_force 2024-08-01"),
        (YEARLY | REDUCED, [event("2025-08-01", "withdrawal")], "2025-09-01", "surrendered 2025-08-01"),
        (YEARLY, [event("2024-08-01", "withdrawal", requested="2030-01-01"), event("2024-09-01", "withdrawal")],
         "2024-10-01", "surrendered 2024-09-01"),
        (YEARLY, [event("2024-08-01", "withdrawal", requested="2024-12-01"), event("2024-09-01", "withdrawal")],
         "2025-01-01", "surrendered 2024-12-01"),
        (PENSION | {"pension": PENSION["pension"] | {"guaranteed_years": 1}},
         [event("2025-08-10", "death"), event("2025-09-01", "withdrawal")], "2026-07-01", "ended 2026-07-01"),
        # Days that do not roll, requests after a late payment, and a death before a notice runs out.
        (UNPAID | {"premium": premium("1.00", first_due="2023-05-27")}, [paid("1.00", "2023-05-29")], "2023-06-02",
         "never_in_force 2023-05-28"),
        (YEARLY | {"premium": premium("100000.00", "monthly", first_due="2023-04-25"),
         "events": [third("2023-04-25")]}, [], "2023-06-05", "in_grace 2023-06-02"),
        (YEARLY, [event("2025-07-10", "paid_up")], "2025-08-01", "paid_up 2025-07-10"),
        (LAPSING, [third("2024-06-20"), event("2025-09-01", "paid_up")], "2025-10-01", "paid_up 2025-07-03"),
        (YEARLY | REDUCED | known_to("2025-07-02"), [NOTICE], "2025-09-01", "paid_up 2025-07-03"),
        (SAVING | {"pension": {"first": "2028-06-02", "frequency": "monthly", "variant": "two_lives"}},
         [NOTICE, event("2025-07-20", "death")], "2025-09-01", "in_force 2023-06-02"),
        (SINGLE, [event("2025-01-15", "loan", amount="720000.00", rate="0.1", until="2026-01-15")], "2025-02-01",
         "ended 2025-01-17"),
        (LAPSING, [event("2024-09-01", "reinstatement"), event("2024-09-01", "paid_up")], "2024-10-01",
         "paid_up 2024-09-01"),
    ],
)  # fmt: skip
def test_the_state_and_its_first_day(base, events, on, expected):
    assert status(base, events, on, "state since") == expected


@pytest.mark.parametrize(
    ("base", "events", "on", "expected"),
    [
        (YEARLY, [], "2025-06-02", "3 2026-06-02 100000 2026-06-02 -"),
        (YEARLY, [third("2025-01-10")], "2025-01-10", "2 2025-06-02 100000 2026-06-02 -"),
        (YEARLY, [event("2026-01-01", "indexation", rate="0.1")], "2026-01-01", "3 2026-06-02 110000 2026-06-02 -"),
        (YEARLY, [event("2025-01-10", "withdrawal", requested="2025-06-02")], "2025-02-01",
         "2 2025-06-02 100000 2025-06-02 2025-06-02"),
        (YEARLY, [event("2025-01-10", "withdrawal", requested="2025-06-01")], "2025-02-01", "2 - - - 2025-06-01"),
        (YEARLY | REDUCED, [], "2025-07-03", "3 - - - -"),
        (SINGLE, [], "2023-06-01", "- - - - -"),
        (SINGLE, [], "2023-06-02", "1 - - - -"),
        (UNPAID | known_to("none"), [], "2028-06-02", "- - - - -"),
    ],
)  # fmt: skip
def test_what_lies_ahead(base, events, on, expected):
    assert (
        status(base, events, on, "policy_year next_premium_due premium next_unpaid_due ending_on") == expected
    )


@pytest.mark.parametrize(
    ("base", "events", "on", "expected"),
    [
        (YEARLY, [NOTICE], "2026-06-03", "0 - -"),
        (YEARLY, [NOTICE], "2025-07-10", "100000 2025-07-02 2025-08-01"),
        (YEARLY, [], "2026-06-02", "100000 2025-07-02 -"),
        (YEARLY, [], "2026-06-03", "200000 2025-07-02 -"),
        (YEARLY | known_to("2026-06-01"), [], "2026-06-03", "100000 2025-07-02 -"),
        (YEARLY | known_to("2026-06-02"), [], "2026-06-03", "200000 2025-07-02 -"),
        (YEARLY | known_to("2025-06-01"), [], "2025-06-03", "- - -"),
        (SAVING, [], "2025-06-03", "100000 - -"),
        (SAVING | {"events": [], "terms": {"grace_days": 10}}, [], "2023-06-05", "100000 - -"),
        (YEARLY | REDUCED, [event("2025-06-10", "paid_up")], "2025-06-20", "0 - -"),
        (YEARLY | {"events": []}, [], "2023-06-02", "0 - -"),
    ],
)  # fmt: skip
def test_the_debt_and_its_last_days(base, events, on, expected):
    assert status(base, events, on, "arrears grace_ends notice_ends") == expected


@pytest.mark.parametrize(
    ("base", "events", "on", "words"),
    [
        (UNPAID, [], "2023-05-26", "по 31 мая 2023 включительно, договор не вступит"),
        (YEARLY, [], "2025-01-10", "по 2 июля 2025 включительно, страховщик будет вправе"),
        (YEARLY, [], "2025-07-02", "по 2 июля 2025 включительно, страховщик будет вправе"),
        (YEARLY, [], "2025-07-03", "Пока долг не погашен"),
        (YEARLY, [NOTICE], "2025-06-20", "погашен по 1 августа 2025, договор прекратится"),
        (YEARLY | {"paid_up_cover": [{"from": "2025-07-03", "cover": {}}]}, [NOTICE], "2025-06-20",
         "станет оплаченным"),
        (LAPSING, [], "2024-01-10", "по 2 июля 2024 включительно, договор прекратится"),
        (YEARLY, [NOTICE, event("2025-09-01", "reinstatement")], "2025-09-01", "по 1 сентября 2025"),
        (YEARLY, [event("2025-01-10", "withdrawal", requested="2025-06-02")], "2025-02-01", "по 2 июля 2025"),
        (YEARLY, [event("2025-01-10", "withdrawal", requested="2025-06-01")], "2025-02-01", None),
        (YEARLY | REDUCED, [], "2025-07-03", None),
        (YEARLY | known_to("2025-06-01"), [], "2025-07-03", None),
        (SINGLE, [], "2024-01-10", None),
    ],
)  # fmt: skip
def test_what_follows_if_a_premium_stays_unpaid(base, events, on, words):
    warning = engine.status(policy_of(base, *events), day(on)).if_unpaid
    assert (words in " ".join(warning.label.split()).replace(" года", "")) if words else warning is None


@pytest.mark.parametrize(
    ("base", "events", "expected"),
    [
        (SINGLE, [event("2024-03-01", "benefit", risk="annuity", amount="1.00"), event("2024-04-01", "death")],
         "2024-04-01"),
        (SINGLE, [event("2024-03-01", "benefit", risk="injury", amount="1.00"), event("2024-04-01", "death")],
         "2024-04-01"),
        (SINGLE, [event("2028-07-01", "benefit", risk="death", amount="1.00", event_date="2028-05-01")], "2028-06-01"),
        (SINGLE | {"ends": None}, [event("2028-07-01", "benefit", risk="death", amount="1.00")], "2028-07-01"),
        (UNIFIED, [event("2024-05-01", "benefit", risk="death", amount="1.00", event_date="2024-04-01")], "2024-04-01"),
        (UNPAID, [], "-"),
    ],
)  # fmt: skip
def test_the_day_that_a_contract_is_said_to_have_ended(base, events, expected):
    assert status(base, events, "2028-08-01", "ended") == expected


def test_a_conversion_that_turns_on_a_missing_rate_does_not_cut_cover():
    dollars = YEARLY | {
        "programme": "pension-policy",
        "currency": "USD",
        "premium": premium("50000.00", "yearly"),
        "pension": {"first": "2028-06-02", "frequency": "monthly"},
        "paid_up_cover": [{"from": "2024-06-02", "cover": {"pension": "120.00"}}],
    }
    assert status(dollars, [], "2027-09-01", "state") == "overdue"
    assert status(dollars | {"fixed_rate": "100"}, [], "2027-09-01", "state") == "paid_up"
    assert status(dollars | {"pension": None}, [], "2027-09-01", "state") == "paid_up"


def test_an_incident_closes_the_cooling_off_period_and_an_ending_does_not_hide_it():
    assert status(SINGLE, [event("2023-06-08", "incident")], "2023-06-08", "cooling_off_ends") == "-"
    assert status(SINGLE, [], "2028-07-01", "cooling_off_ends") == "2023-06-08"


@pytest.mark.parametrize(
    ("events", "on", "expected"),
    [
        ([], "2023-06-08", ["2023-06-02 пп. 5.8, 5.9", "2023-06-08 п. 1.5"]),
        ([], "2023-06-09", ["2023-06-02 пп. 5.8, 5.9"]),
        ([event("2024-01-10", "termination", ground="holder_gone")], "2024-02-01", ["2024-01-10 п. 10.1.3"]),
        ([event("2024-01-10", "termination", ground="agreement")], "2024-02-01", ["2024-01-10 пп. 10.1.5, 13.4"]),
    ],
)  # fmt: skip
def test_a_state_is_explained_by_its_days_and_clauses(events, on, expected):
    assert told(engine.status(policy_of(SINGLE, *events), day(on)).steps, "day clause") == expected


def test_an_unknown_state_says_what_is_missing():
    assert "взносах" in status(UNPAID | known_to("none"), [], "2024-01-10", "unknown")
