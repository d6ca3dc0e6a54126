"""Whether waiting for a higher surrender value pays. The expected values are model-computed."""

import pytest

from policies.rules import engine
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
    table,
    told,
)

THIRD = paid("100000.00", "2025-06-02")
PAID_UP = {"paid_up_cover": [{"from": "2024-06-02", "cover": {"survival": "1.00"}}]}
# Nine tenths of the premiums paid, after two years with no value.
BY_SHARE = YEARLY | {
    "programme": "pension-policy",
    "surrender_values": [],
    "terms": {"surrender": {"method": "premium_share", "share": "0.9"}},
}
SAVING = YEARLY | {"programme": "pension"}
NO_PRICES = {"income": [{"assets": ["A"], "participation": "1"}]}


@pytest.mark.parametrize(
    ("base", "events", "on", "expected"),
    [
        (SINGLE, [], "2025-05-03", "2025-06-02 850000 130000 0 True"),
        (SINGLE, [], "2025-05-02", "2025-06-02 850000 130000 0 False"),
        (SINGLE, [], "2025-06-02", None),
        (SINGLE, [], "2023-05-26", None),
        (SINGLE | {"events": []}, [], "2023-05-26", None),
        (SINGLE | {"ends": "2025-06-02"}, [], "2025-06-01", "2025-06-02 850000 130000 0 True"),
        (SINGLE | {"ends": "2025-06-01"}, [], "2025-05-20", None),
        (SINGLE | {"ends": None}, [], "2025-06-01", "2025-06-02 850000 130000 0 True"),
        (SINGLE, [event("2025-01-10", "death")], "2025-05-03", None),
        (SINGLE | table({"2023-06-02": "5", "2024-06-02": "5", "2025-06-02": "5.01"}), [], "2024-01-10",
         "2025-06-02 5.01 0.01 0 False"),
        (SINGLE | table({"2023-06-02": "5", "2024-06-02": "1000000.01"}), [], "2023-05-26",
         "2024-06-02 1000000.01 0.01 0 False"),
        (UNIFIED | NO_PRICES, [], "2025-05-03", "2025-06-02 850000 130000 0 True"),
        (UNIFIED | {"surrender_values": []}, [], "2025-05-03", None),
        (SCALED, [event("2024-01-10", "option_value", amount="7.00")], "2024-02-01", "2024-06-02 640007 70000 0 True"),
        # The next row, 330,000, comes less the instalment of its own year.
        (YEARLY, [THIRD], "2025-07-01", "2026-06-02 230000 80000 0 True"),
        (YEARLY, [], "2025-01-10", "2026-06-02 230000 70000 100000 True"),
        (YEARLY | PAID_UP, [], "2025-07-10", "2026-06-02 330000 180000 0 True"),
        (BY_SHARE, [], "2025-01-10", "2025-06-02 180000 180000 0 True"),
        # The value after two years needs a reserve, and none is known.
        (BY_SHARE | {"terms": {"surrender": {"method": "reserve_share", "share": "1"}}}, [], "2025-01-10", None),
        (PENSION | table({"2023-06-02": "5", "2025-07-01": "9"}), [], "2025-01-10", "2025-07-01 9 4 0 True"),
        (PENSION | table({"2023-06-02": "5", "2025-07-01": "9"}) | {"programme": "pension-policy"}, [], "2025-01-10",
         None),
        (SINGLE | {"events": []} | table({"2023-06-02": "2000000"}), [], "2023-05-26", None),
        (YEARLY | {"payments_known_to": "2025-06-01"}, [], "2025-07-01", None),
        (BY_SHARE | {"terms": BY_SHARE["terms"] | {"no_surrender_years": 3}}, [], "2025-01-10",
         "2026-06-02 270000 170000 100000 True"),
        (SINGLE | {"premium": YEARLY["premium"], "events": [paid("100000.00", "2023-06-02")]}, [], "2024-01-10",
         "2025-06-02 850000 30000 100000 False"),
        (PENSION | table({"2023-06-02": "5", "2024-06-02": "9"}), [], "2024-01-10", "2024-06-02 9 4 0 True"),
        # In arrears a pension ends on the unpaid due date, with no value in the first two years.
        (SAVING | {"events": [paid("100000.00", "2023-06-02")]}, [], "2024-07-03",
         "2025-06-02 150000 50000 100000 False"),
        (SAVING, [], "2026-06-02", None),
    ],
)  # fmt: skip
def test_the_first_day_on_which_leaving_gives_more(base, events, on, expected):
    found = engine.better_exit(policy_of(base, *events), day(on))
    assert (found and told(found, "day amount gain premiums_until can_request_now")) == expected


def test_the_statutory_refund_is_not_given_up_for_a_lower_row():
    policy = policy_of(YEARLY | table({"2023-06-02": "0", "2025-03-01": "199999.99"}), law=True)
    assert engine.better_exit(policy, day("2025-01-10")) is None
