"""The sweep wakes a contract on the very day that its answers change."""

import pytest

from policies.rules import engine
from tests.rules.contracts import PENSION, SINGLE, UNIFIED, YEARLY, day, event, paid, policy_of, premium

UNPAID = SINGLE | {"events": []}
LATE = SINGLE | {"premium": premium("1.00"), "events": [paid("1.00", "2023-06-02")]}
NOTICE = event("2025-06-10", "arrears_notice", until="2025-08-01")
REDUCED = [{"from": "2024-06-02", "cover": {"survival": "400000.00"}}]
GROWTH = {"assets": ["A"], "participation": "1", "dates": ["2025-06-02", "2026-06-01"]}
DEATH = event("2024-01-10", "death")
DISABLED = PENSION | {"pension": {"frequency": "yearly", "variant": "disability"}}
DISABILITY = event("2024-01-10", "disability", group=1, until="2024-08-15")
LOAN = event("2025-01-15", "loan", amount="490000.00", rate="0.12", until="2026-01-15")
LENDING = SINGLE | {"surrender_values": [{"from": "2023-06-02", "amount": "500000.00"}]}


@pytest.mark.parametrize(
    ("base", "events", "on", "expected"),
    [
        (SINGLE, [], "2023-05-25", "2023-06-02"),
        (SINGLE, [], "2023-06-02", "2028-06-02"),
        (SINGLE, [], "2028-06-02", None),
        (SINGLE | {"ends": None}, [], "2023-06-02", None),
        (SINGLE, [DEATH], "2023-06-02", "2024-01-10"),
        (SINGLE | {"survival_dates": [{"date": "2024-06-02", "amount": "1.00"}]}, [], "2023-06-02", "2024-06-02"),
        (UNPAID, [], "2023-05-25", "2023-06-01"),
        (UNPAID | {"payments_known_to": "2023-05-27"}, [], "2023-05-25", "2023-05-28"),
        (UNPAID | {"payments_known_to": "2023-05-27"}, [], "2023-05-28", "2023-06-02"),
        (YEARLY, [], "2024-06-02", "2025-06-03"),
        (YEARLY, [], "2025-06-02", "2025-06-03"),
        (YEARLY, [paid("100000.00", "2025-01-10")], "2025-01-10", "2026-06-03"),
        (YEARLY, [], "2025-06-03", "2025-07-03"),
        (YEARLY, [NOTICE], "2025-07-03", "2025-08-02"),
        (YEARLY | {"paid_up_cover": REDUCED}, [], "2025-07-03", "2028-06-02"),
        (YEARLY | {"payments_known_to": "2025-06-01"}, [], "2025-07-03", "2028-06-02"),
        (UNIFIED | {"income": [GROWTH]}, [], "2024-01-10", "2025-06-02"),
        (UNIFIED | {"income": [GROWTH]}, [DEATH], "2024-01-10", None),
        (UNIFIED | {"income": [GROWTH | {"average": True}]}, [DEATH], "2024-01-10", "2026-06-01"),
        (LENDING, [LOAN], "2025-01-15", "2025-03-20"),
        (LENDING | {"ends": None}, [LOAN], "2025-01-15", "2025-03-20"),
        (PENSION, [], "2024-01-10", "2025-07-01"),
        (PENSION, [], "2025-07-01", "2025-08-01"),
        (PENSION, [], "2025-07-31", "2025-08-01"),
        (DISABLED, [DISABILITY], "2024-01-10", "2024-02-01"),
        (DISABLED, [DISABILITY], "2024-02-01", "2024-08-16"),
        # Only the investor's term waits for cover, which begins on the day after payment.
        (LATE | {"programme": "investor-6.1"}, [], "2023-06-02", "2023-06-03"),
        (PENSION | {"premium": LATE["premium"], "events": LATE["events"]}, [], "2023-06-02", "2025-07-01"),
    ],
)  # fmt: skip
def test_the_next_change(base, events, on, expected):
    assert engine.next_change(policy_of(base, *events), day(on)) == (expected and day(expected))
