"""An odd record gets a clear error when it is read, or an answer to every question."""

from datetime import date

import pytest
from pydantic import ValidationError

from policies.rules import engine
from policies.rules.questions import ClaimFacts
from tests.rules.contracts import SINGLE, YEARLY, day, event, policy_of
from tests.rules.test_properties import all_answers, assert_explained

FORMULAS = ("growth", "memory_coupon", "autocall_note", "managed_fund", "shares", "bond", "coupon_bond")
ODDITIES = {
    "nothing stated": {"cover": {}, "surrender_values": []},
    "lifelong": {"ends": None, "income": [{"assets": ["A"]}], "pension": {"frequency": "monthly"}},
    "one day": {"ends": "2023-06-02"},
    "centuries": {"concluded": "1900-01-01", "ends": "2199-12-31"},
    "last possible day": {"starts": "2199-12-31", "ends": None, "terms": {"no_surrender_years": 2}},
    "bare strategies": {"income": [{"formula": formula} for formula in FORMULAS]},
}


@pytest.mark.parametrize("oddity", ODDITIES)
@pytest.mark.parametrize(
    "programme",
    ["endowment-1", "investment-4", "investor-6.1", "pension", "unified-investment", "with-profits"],
)
def test_every_question_is_answered(programme, oddity):
    policy = policy_of(SINGLE, programme=programme, law=True, **ODDITIES[oddity])
    for on in (date(1900, 1, 1), day("2025-06-02"), day("2028-06-01"), date(2199, 12, 31)):
        for outcome in ("death", "survival"):
            *_, claim, _ = all_answers(policy, on, ClaimFacts(outcome=outcome, event_date=on))
            assert_explained(claim, claim.total)
    steps = engine.eligibility_warnings(policy)
    assert all(step.label and step.clause for step in steps)


def test_a_strategy_with_no_dates_draws_a_warning():
    policy = policy_of(SINGLE, ends=None, income=[{"assets": ["A"]}])
    assert any("нет дат наблюдения" in step.label for step in engine.eligibility_warnings(policy))


@pytest.mark.parametrize(
    ("events", "changes", "cause"),
    [
        ([event("2024-06-02", "indexation", rate="7")], {}, "less than or equal to 1"),
        ([event("2024-06-02", "indexation", rate="1")] * 90, {}, "индексации увеличивают взнос"),
        ([event("2024-06-02", "loan", amount="1.00", rate="12", until="2025-01-01")], {}, "or equal to 1"),
        ([], {"income": [{"dates": ["2025-06-02", "2024-06-02"], "barriers": ["0.9", "1"]}]}, "по порядку"),
        ([], {"fixed_rate": "1e-999999999"}, "знаков после запятой"),
    ],
)
def test_a_record_that_would_give_a_wrong_figure_is_refused(events, changes, cause):
    with pytest.raises(ValidationError, match=cause):
        policy_of(YEARLY, *events, **changes)
