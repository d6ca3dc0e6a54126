"""Counting a period, and choosing between the rule book's and the law's."""

import pytest

from policies.rules import engine
from policies.rules.deadlines import counted_back, period_end, statutory_deadline
from policies.rules.law import in_force, statutes
from policies.rules.questions import Pause
from policies.rules.schema.common import Length
from portal.basics.workdays import Calendar
from tests.rules.contracts import SINGLE, YEARLY, day, policy_of, told

MONDAY = day("2025-03-03")


@pytest.mark.parametrize(
    ("length", "forward", "back"),
    [
        ({"days": 5}, "2025-03-10", "2025-02-26"),
        ({"working_days": 1}, "2025-03-04", "2025-02-28"),
        ({"months": 1}, "2025-04-03", "2025-02-03"),
        ({"years": 1}, "2026-03-03", "2024-03-03"),
    ],
)
def test_only_a_period_counted_forward_moves_off_a_day_off(length, forward, back):
    assert period_end(Calendar(), MONDAY, Length(**length)) == day(forward)
    assert counted_back(Calendar(), MONDAY, Length(**length)) == day(back)


@pytest.mark.parametrize(
    ("length", "since", "until", "expected"),
    [
        ({"days": 2}, "2025-03-04", "2025-03-05", "2025-03-06"),
        ({"days": 2}, "2025-03-05", "2025-03-06", "2025-03-05"),
        ({"days": 6}, "2025-03-03", "2025-03-05", "2025-03-11"),
        ({"working_days": 4}, "2025-03-04", "2025-03-06", "2025-03-11"),
    ],
)
def test_the_days_of_a_pause_do_not_count(length, since, until, expected):
    assert period_end(Calendar(), MONDAY, Length(**length), [Pause(since=since, until=until)]) == day(
        expected
    )


def test_a_pause_and_an_extension_count_only_where_the_book_has_them():
    policy, pauses = policy_of(YEARLY), [Pause(since="2025-03-03", until="2025-03-04")]
    assert engine.deadline(policy, "claim_payment", MONDAY, paused=pauses, extended=True).day == day(
        "2025-03-17"
    )
    assert engine.deadline(policy, "claim_decision", MONDAY, paused=pauses).day == day("2025-04-03")
    assert engine.deadline(policy, "arrears_notice", MONDAY) is None


@pytest.mark.parametrize(
    ("base", "key", "extended", "expected"),
    [
        # The claimant keeps the longer period, and the insurer the shorter.
        (SINGLE, "event_notice", False, "2025-04-07 п. 7.2.2"),
        (YEARLY, "event_notice", False, "2025-04-02 п. 8.2.3"),
        (SINGLE, "cooling_off_refund", False, "2025-03-17 п. 10.9"),
        (YEARLY, "complaint_answer", False, "2025-03-24 ст. 6.2"),
        (SINGLE, "complaint_answer", True, "2025-04-07 ст. 6.2"),
        (SINGLE, "refusal_letter", True, "2025-03-06 п. 7.1.5"),
    ],
)
def test_the_holder_gets_the_better_of_the_book_and_the_law(base, key, extended, expected):
    due = engine.deadline(policy_of(base, law=True), key, MONDAY, extended=extended)
    assert told(due, "day clause").startswith(expected)


def test_a_statute_holds_from_its_first_day_until_a_later_one():
    assert statutory_deadline(Calendar(), "complaint_answer", day("2024-06-30")) is None
    assert (
        told(statutory_deadline(Calendar(), "complaint_answer", day("2024-07-01")), "day provisional")
        == "2024-07-22 False"
    )
    assert statutory_deadline(Calendar(), "complaint_answer", day("2090-01-10")).provisional
    assert statutory_deadline(Calendar(), "event_notice", MONDAY).clause == "ст. 961 ГК РФ"
    assert in_force(statutes().cooling_off, day("2018-01-01")).length.days == 14
