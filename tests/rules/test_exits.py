"""Leaving, on the days and amounts where the answer turns. The expected values are model-computed."""

import pytest

from policies.rules import engine
from policies.rules.market import Market
from policies.rules.questions import ExitRequest
from tests.rules.contracts import (
    PENSION,
    SCALED,
    SINGLE,
    UNIFIED,
    UNIFIED_YEARLY,
    YEARLY,
    day,
    event,
    flagged,
    paid,
    policy_of,
    premium,
    series,
    table,
    told,
)

COMPANY = {"holder": {"company": True}}
SAVING = YEARLY | {"programme": "pension"}
SMALL = {"terms": {"small_contract": True}}
ONE_PAID = {"events": [paid("100000.00", "2023-06-02")]}
REDUCED = {"paid_up_cover": [{"from": "2024-06-02", "cover": {"survival": "400000.00"}}]}
DOLLARS = {"currency": "USD", "fixed_rate": "2"}
IN_ROUBLES = {"events": [paid("1000000.00", "2023-05-25", amount_rub="1400000.00")]}


def leave(base, events, on, *, known_to=None, law=False, market=None, **request):
    policy = policy_of(base, *events, law=law, market=market)
    return engine.exit_quote(policy, day(on), ExitRequest(**request), known_to=known_to and day(known_to))


@pytest.mark.parametrize(
    ("base", "events", "on", "asked", "expected"),
    [
        (SINGLE | {"starts": "2023-07-03"}, [], "2023-07-02", {}, "cooling_off 2023-07-02 1000000"),
        (SINGLE | {"starts": "2023-07-03"}, [], "2023-07-03", {}, "surrender 2023-07-03 720000"),
        (SINGLE, [event("2023-06-08", "incident")], "2023-06-08", {}, "surrender 2023-06-08 720000"),
        (SINGLE, [event("2023-06-09", "incident")], "2023-06-12", {"channel": "post", "sent": "2023-06-08"},
         "cooling_off 2023-06-08 1000000"),
        (SINGLE, [event("2023-06-10", "benefit", risk="annuity", amount="1.00", event_date="2023-06-05")],
         "2023-06-12", {"channel": "post", "sent": "2023-06-08"}, "surrender 2023-06-12 720000"),
        (SINGLE, [event("2023-06-05", "benefit", risk="annuity", amount="1.00")], "2023-06-06", {},
         "surrender 2023-06-06 720000"),
        (SINGLE, [], "2023-06-05", {"channel": "post", "sent": "2023-06-07"}, "cooling_off 2023-06-05 1000000"),
        (SINGLE, [event("2023-05-26", "top_up", amount="5.00")], "2023-05-26", {}, "cooling_off 2023-05-26 1000005"),
        (SINGLE, [], "2028-06-01", {}, "surrender 2028-06-01 850000"),
        (SINGLE, [], "2028-06-01", {"requested": "2028-06-02"}, "refused - -"),
        (SINGLE, [], "2028-06-02", {}, "refused - -"),
        (SINGLE, [event("2024-01-10", "termination", ground="agreement")], "2024-01-10", {}, "refused - -"),
        (UNIFIED, [], "2024-02-05", {"sent": "2024-02-01"}, "surrender 2024-02-01 720000"),
        (UNIFIED, [], "2024-02-05", {"sent": "2024-01-31"}, "surrender 2024-02-05 720000"),
        (YEARLY | COMPANY | {"events": [paid("400.00", "2023-05-25")]}, [], "2023-05-26", {},
         "surrender 2023-05-26 400"),
        (SCALED | COMPANY, [], "2023-05-26", {}, "surrender 2023-05-26 570000"),
        (SCALED | {"ends": "2023-12-01"}, [], "2023-10-02", {}, "surrender 2023-10-02 890000"),
        (SCALED | {"ends": "2033-06-01"}, [], "2023-10-02", {}, "surrender 2023-10-02 -"),
        (SCALED | {"ends": None}, [], "2023-10-02", {}, "surrender 2023-10-02 -"),
        (SINGLE | table({"2024-06-02": "5"}), [], "2024-01-10", {}, "surrender 2024-01-10 0"),
        (SINGLE | {"surrender_values": [], "payments_known_to": "none"}, [], "2024-01-10", {},
         "surrender 2024-01-10 -"),
        (SINGLE | {"premium": YEARLY["premium"]} | ONE_PAID, [], "2024-06-03", {}, "surrender 2024-06-03 620000"),
        # An instalment due on the policy year's last day belongs to that year.
        (YEARLY | {"premium": premium("100000.00", "yearly", first_due="2023-06-01"), "events": [paid("200000.00",
         "2023-06-01")]} | table({"2023-06-02": "150000"}), [], "2025-01-10", {}, "surrender 2025-01-10 50000"),
        (YEARLY | REDUCED, [], "2025-07-03", {}, "surrender 2025-07-03 150000"),
        # The pension rules: five working days, a day agreed within them, and a share kept for days of cover.
        (PENSION, [], "2023-05-29", {"requested": "2023-06-01"}, "cooling_off 2023-06-01 1000000"),
        (PENSION, [], "2023-05-29", {"requested": "2023-06-02"}, "cooling_off 2023-05-29 1000000"),
        (PENSION, [], "2023-05-29", {"requested": "2023-05-28"}, "cooling_off 2023-05-29 1000000"),
        (PENSION | {"starts": "2023-05-26", "ends": "2023-06-04"}, [], "2023-05-27", {},
         "cooling_off 2023-05-27 900000"),
        (SAVING | {"terms": {"grace_days": 30}}, [], "2025-07-02", {}, "surrender 2025-07-02 150000"),
        (SAVING | {"terms": {"grace_days": 30}}, [], "2025-07-03", {}, "surrender 2025-06-02 150000"),
        (SAVING | ONE_PAID, [], "2024-07-03", {}, "surrender 2024-06-02 0"),
        (SAVING | {"terms": {"no_surrender_years": 3}}, [], "2025-07-03", {}, "surrender 2025-06-02 0"),
        (PENSION | {"programme": "pension-policy"}, [], "2023-10-02", {}, "surrender 2023-10-02 720000"),
        (PENSION, [event("2024-01-10", "top_up", amount="100.00")], "2025-06-30", {}, "surrender 2025-06-30 850097"),
        (PENSION, [event("2024-01-10", "top_up", amount="100.00")], "2025-07-01", {}, "surrender 2025-07-01 850000"),
        (PENSION | {"terms": {"bonus_with_surrender": True}}, [event("2024-01-10", "bonus", amount="3.00")],
         "2024-02-01", {}, "surrender 2024-02-01 720003"),
        (PENSION, [event("2024-01-10", "bonus", amount="3.00")], "2024-02-01", {}, "surrender 2024-02-01 720000"),
        (PENSION | {"terms": {"surrender": {"method": "premium_share"}}}, [], "2024-02-01", {},
         "surrender 2024-02-01 -"),
        (PENSION | {"terms": {"surrender": {"method": "premiums_less_costs"}}}, [], "2024-02-01", {},
         "surrender 2024-02-01 1000000"),
        (PENSION | {"pension": PENSION["pension"] | {"guaranteed_years": 5}}, [event("2025-08-01", "death")],
         "2025-09-01", {}, "refused - -"),
        # A small contract's floors.
        (UNIFIED | SMALL | {"terms": {"small_contract": True, "cooling_off_days": 14}}, [], "2023-06-26", {},
         "surrender 2023-06-26 1000000"),
        (UNIFIED | SMALL | {"terms": {"small_contract": True, "cooling_off_days": 14}}, [], "2023-06-27", {},
         "surrender 2023-06-27 720000"),
        (UNIFIED_YEARLY | SMALL, [paid("100000.00", "2025-06-02")], "2025-06-02", {}, "surrender 2025-06-02 150000"),
        (UNIFIED_YEARLY | SMALL | {"ends": "2025-06-01"}, [], "2025-01-10", {}, "surrender 2025-01-10 200000"),
        (UNIFIED_YEARLY | SMALL | {"ends": "2026-06-01"}, [paid("100000.00", "2025-01-10")], "2025-01-10", {},
         "surrender 2025-01-10 60000"),
        (UNIFIED_YEARLY | SMALL | {"premium": premium("500000.00", "yearly")}, [paid("400000.00", "2023-06-02")],
         "2024-01-10", {}, "surrender 2024-01-10 0"),
        (UNIFIED_YEARLY | SMALL | {"premium": premium("400000.00", "yearly")}, [paid("300000.00", "2023-06-02")],
         "2024-01-10", {}, "surrender 2024-01-10 400000"),
        (SCALED | COMPANY | {"starts": "2024-06-02", "ends": "2024-12-01"}, [], "2023-05-26", {},
         "surrender 2023-05-26 890000"),
        (SCALED | {"programme": "investment-6.2", "cover": {"survival": [{"from": "2023-06-02", "amount": "100"},
         {"from": "2024-01-01", "amount": "200"}]}}, [], "2024-01-10", {}, "surrender 2024-01-10 57"),
        (YEARLY | REDUCED, [event("2025-06-10", "paid_up")], "2025-06-10", {"known_to": "2025-06-20"},
         "surrender 2025-06-10 150000"),
        (UNIFIED_YEARLY | SMALL, [paid("100000.00", "2025-01-11")], "2025-01-10", {"known_to": "2025-01-20"},
         "surrender 2025-01-10 300000"),
        (SINGLE, [], "2023-06-09", {"sent": "2023-06-08"}, "surrender 2023-06-09 720000"),
    ],
)  # fmt: skip
def test_the_way_out_its_day_and_its_amount(base, events, on, asked, expected):
    assert told(leave(base, events, on, **asked), "kind ends amount") == expected


@pytest.mark.parametrize(
    ("base", "on", "expected"),
    [
        (SINGLE | DOLLARS | IN_ROUBLES, "2023-05-26", "1400000"),
        (SINGLE | DOLLARS, "2023-05-26", "2000000"),
        (SINGLE | IN_ROUBLES, "2023-05-26", "1000000"),
        (SINGLE | DOLLARS | IN_ROUBLES | table({"2023-06-02": "1000000"}), "2024-01-10", "2000000"),
        (PENSION | DOLLARS | IN_ROUBLES, "2023-05-26", "2000000"),
        (SINGLE | {"currency": "USD", "surrender_values": []}, "2024-01-10", "0"),
    ],
)
def test_only_a_whole_refund_goes_back_in_the_roubles_that_were_paid(base, on, expected):
    assert told(leave(base, [], on), "amount_rub") == expected


def test_a_quote_names_its_payee_and_what_is_certain_so_far():
    refund = leave(SINGLE | {"holder": {"name": "Анна"}}, [], "2023-05-26")
    assert (told(refund, "payees at_least refusal"), told(refund.recipients, "role name")) == (
        "[1000000] - -",
        ["holder Анна"],
    )
    assert told(leave(SINGLE, [], "2024-01-10"), "payees at_least unknown") == "[720000] - -"
    waiting = leave(UNIFIED | {"income": [{"assets": ["A"], "participation": "1"}]}, [], "2024-01-10")
    assert (told(waiting, "amount at_least"), "нет цены" in waiting.unknown) == ("- 720000", True)
    assert not any(step.counts for step in waiting.steps)
    assert told(waiting.losses, "amount") == ["1000000", "1000000", "-"]
    assert leave(SINGLE, [], "2028-06-02").refusal.day == day("2028-06-01")


@pytest.mark.parametrize(
    ("member", "on", "expected"),
    [
        ({"vested_share": "0.3", "fully_vested_years": 2, "employed_since": "2020-01-01"}, "2025-06-01",
         ["insured 216000", "holder 504000"]),
        ({"vested_share": "0.3", "fully_vested_years": 2, "employed_since": "2020-01-01"}, "2025-06-02",
         ["insured 850000"]),
        ({"fully_vested_years": 2, "employed_since": "2023-06-03"}, "2025-06-02", ["holder 850000"]),
        ({"fully_vested_years": 2}, "2025-06-02", ["holder 850000"]),
    ],
)  # fmt: skip
def test_a_member_is_fully_vested_after_years_of_both_service_and_cover(member, on, expected):
    found = leave(PENSION | {"membership": member, "insured": {"name": "Борис"}}, [], on)
    assert [
        f"{one.role} {amount:.0f}" for one, amount in zip(found.recipients, found.payees, strict=True)
    ] == expected
    assert [one.name for one in found.recipients if one.role == "insured"] == ["Борис"] * (
        expected[0][0] == "i"
    )


def test_losses_are_the_shortfall_the_cover_and_the_income_ahead():
    income = {"income": [{"assets": ["A"], "participation": "1", "dates": ["2024-01-01", "2026-06-02"]}]}
    market = Market(series(A={"2023-06-02": "100", "2023-12-01": "110"}))
    lost = leave(SINGLE | income | DOLLARS, [], "2024-01-10", market=market).losses
    assert told(lost, "amount day") == ["180000 -", "1000000 -", "1000000 -", "- 2026-06-02"]
    assert told(lost[:3], "currency") == ["USD"] * 3
    unpaid = leave(
        SINGLE
        | income
        | {"programme": "investor-6.1", "income": [{"assets": ["A"], "dates": ["2024-01-01"]}], "cover": {}},
        [],
        "2024-01-10",
        market=market,
    )
    assert told(unpaid.losses, "amount") == ["280000", "-"]
    assert told(leave(SINGLE | {"cover": {}}, [], "2023-05-26").losses, "amount") == []
    assert told(
        leave(SINGLE | {"cover": {}} | table({"2023-06-02": "999999.99"}), [], "2024-01-10").losses, "amount"
    ) == ["0.01"]


def test_only_money_up_to_the_day_of_approval_joins_the_quote():
    later = [
        event("2025-01-10", "bonus", amount="1.00"),
        event("2025-01-15", "death"),
        paid("100000.00", "2025-01-20"),
        paid("1.00", "2025-01-21"),
    ]
    assert (
        leave(
            UNIFIED_YEARLY | SMALL | {"ends": "2025-06-01"}, later, "2025-01-10", known_to="2025-01-20"
        ).amount
        == 300000
    )
    assert (
        leave(
            UNIFIED_YEARLY | SMALL, [paid("5.00", "2025-01-10")], "2025-01-10", known_to="2025-01-09"
        ).amount
        == 200005
    )
    assert leave(YEARLY, later, "2025-01-10", known_to="2025-01-20").amount == 60001


@pytest.mark.parametrize(
    ("base", "events", "on", "asked", "expected"),
    [
        (YEARLY, [], "2025-01-10", {}, "200000 2025-01-24 []"),
        (UNIFIED_YEARLY, [], "2025-01-10", {}, "200000 2025-01-24 []"),
        (UNIFIED_YEARLY | table({"2023-06-02": "200000"}), [], "2025-01-10", {}, "200000 2025-02-10 []"),
        (UNIFIED_YEARLY, [paid("100000.00", "2025-01-10")], "2025-01-10", {}, "60000 2025-02-10 []"),
        (UNIFIED_YEARLY | {"ends": "2026-06-01"}, [], "2025-01-10", {}, "200000 2025-01-24 []"),
        (UNIFIED_YEARLY | {"ends": "2025-06-01"}, [], "2025-01-10", {}, "60000 2025-02-10 []"),
        (UNIFIED_YEARLY | COMPANY, [], "2025-01-10", {}, "60000 2025-02-10 []"),
        (UNIFIED_YEARLY | {"concluded": "2022-04-01"}, [], "2025-01-10", {}, "200000 2025-01-24 []"),
        (UNIFIED_YEARLY | {"concluded": "2022-03-31"}, [], "2025-01-10", {}, "60000 2025-02-10 []"),
        (UNIFIED_YEARLY | {"currency": "USD", "fixed_rate": "5"}, [], "2025-01-10", {}, "60000 2025-02-10 []"),
        (UNIFIED_YEARLY, [event("2024-06-02", "benefit", risk="annuity", amount="1.00")], "2025-01-10", {},
         "60000 2025-02-10 []"),
        (UNIFIED_YEARLY | {"currency": "USD"}, [], "2025-01-10", {}, "60000 2025-02-10 [200000]"),
        (UNIFIED_YEARLY, [event("2024-09-01", "incident")], "2025-01-10", {}, "60000 2025-02-10 [200000]"),
        (UNIFIED_YEARLY, [event("2024-09-01", "loan", amount="1.00", rate="0", until="2026-01-01")], "2025-01-10", {},
         "60000 2025-02-10 [200000]"),
        (UNIFIED_YEARLY, [event("2024-09-01", "paid_up")], "2025-01-10", {}, "60000 2025-02-10 [200000]"),
        (UNIFIED_YEARLY, [event("2024-09-01", "waiver", until="2025-06-02")], "2025-01-10", {},
         "60000 2025-02-10 [200000]"),
        (UNIFIED_YEARLY, [event("2024-09-01", "amendment", changes={})], "2025-01-10", {"requested": "2025-07-02"},
         "200000 2025-01-24 [60000]"),
        (YEARLY, [], "2025-01-10", {"requested": "2025-07-03"}, "50000 2025-01-24 [200000]"),
        (YEARLY | ONE_PAID, [], "2024-07-02", {}, "100000 2024-07-16 []"),
        (YEARLY | ONE_PAID, [], "2024-07-03", {}, "0 2024-07-17 [100000]"),
    ],
)  # fmt: skip
def test_the_law_returns_premiums_until_the_third_or_asks_staff(base, events, on, asked, expected):
    found = leave(base, events, on, law=True, **asked)
    assert f"{told(found, 'amount pay_by')} [{' '.join(f'{one:.0f}' for one in flagged(found))}]" == expected


@pytest.mark.parametrize(
    ("base", "expected"),
    [
        (PENSION | {"concluded": "2017-12-31", "terms": {"cooling_off_days": 1}}, "2018-01-15"),
        (YEARLY | {"concluded": "2023-05-25", "terms": {"cooling_off_days": 1}}, "2023-06-08"),
        (PENSION, "2023-06-08"),
        (SINGLE, "2023-06-26"),
        (SINGLE | {"premium": premium("1500000.00")}, "2023-06-08"),
        (SINGLE | DOLLARS | IN_ROUBLES, "2023-06-26"),
        (SINGLE | DOLLARS, "2023-06-08"),
        (SINGLE | {"events": [paid("1000000.00", "2023-05-25", amount_rub="1500000.00")]}, "2023-06-26"),
        (
            SINGLE | DOLLARS | {"events": [paid("1000000.00", "2023-05-25", amount_rub="1500000.00")]},
            "2023-06-08",
        ),
    ],
)
def test_the_statutory_cooling_off_depends_on_the_day_the_kind_and_the_premium(base, expected):
    assert engine.status(policy_of(base, law=True), day("2023-05-26")).cooling_off_ends == day(expected)


def test_a_doubtful_window_is_not_flagged_where_it_would_give_nothing_more():
    late = SINGLE | {"events": [paid("1000000.00", "2023-05-31")]}
    assert flagged(leave(late, [], "2023-06-30", law=True)) == [1000000]
    assert flagged(leave(late, [], "2023-06-30")) == []
    assert flagged(leave(late | table({"2023-06-02": "1000000"}), [], "2023-06-30", law=True)) == []
    assert flagged(leave(late, [event("2023-06-29", "incident")], "2023-06-30", law=True)) == []
    assert flagged(leave(late | {"programme": "pension"}, [], "2023-06-09", law=True)) == []


def test_a_dollar_surrender_takes_the_rate_of_its_approval():
    market = Market(rates=series(USD={"2024-01-10": "2", "2024-01-11": "3"}))
    assert (
        leave(
            SCALED | {"currency": "USD"}, [], "2024-01-10", market=market, requested="2024-02-01"
        ).amount_rub
        == 1500000
    )


@pytest.mark.parametrize(
    ("base", "events", "on", "expected"),
    [
        (SINGLE, [], "2023-06-05", "2023-06-08 2023-06-05 2023-06-20"),
        # For 60 days a holder is shown why this is no longer a cancellation.
        (SINGLE, [], "2023-08-07", "2023-06-08 2023-08-07 2023-08-21"),
        (SINGLE, [], "2023-08-08", "2023-08-08 2023-08-22"),
        (SAVING, [], "2025-07-01", "2025-06-02 2025-07-31"),
        (SINGLE, [event("2024-01-10", "withdrawal", requested="2024-02-01")], "2024-01-11", "2024-02-01"),
    ],
)
def test_the_days_that_a_quote_shows(base, events, on, expected):
    assert " ".join(str(step.day) for step in leave(base, events, on).steps if step.day) == expected


def test_the_steps_show_the_roubles_as_paid_and_whose_consent_is_needed():
    assert 1400000 in [step.amount for step in leave(SINGLE | DOLLARS | IN_ROUBLES, [], "2023-05-26").steps]
    for parties, asks in (({}, False), ({"holder": {"name": "Анна"}, "insured": {"name": "Борис"}}, True)):
        assert (
            any("согласие" in step.label for step in leave(PENSION | parties, [], "2025-07-01").steps) == asks
        )


def test_the_law_is_cited_for_the_day_to_pay_only_where_it_is_sooner():
    assert leave(YEARLY, [], "2025-01-10", law=True).pay_by_clause == "п. 5.25 общих правил"
    assert "5968-У" in leave(UNIFIED_YEARLY, [], "2025-01-10", law=True).pay_by_clause


def test_only_a_conversion_shows_roubles_as_a_step():
    def shown(base):
        return [
            step.amount for step in leave(base, [], "2024-01-10").steps if step.label.startswith("В рублях")
        ]

    assert (shown(SINGLE), shown(SINGLE | DOLLARS)) == ([], [1440000])


def test_a_live_rate_does_not_stand_in_for_the_day_after_a_working_day():
    market = Market(rates=series(USD={"2024-01-15": "2"}), live=True)
    quotes = [
        leave(SCALED | {"currency": "USD"}, [], on, market=market) for on in ("2024-01-15", "2024-01-16")
    ]
    assert [one.amount_rub for one in quotes] == [1500000, None]
