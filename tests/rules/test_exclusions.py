"""Each exclusion strikes its own risks, and no other."""

import pytest

from policies.rules import engine
from policies.rules.questions import ClaimFacts
from tests.rules.contracts import CATALOGUE, YEARLY, day, policy_of

ACCIDENTS = {"accident_death", "road_death", "accident_disability", "injury", "hospital"}
HEALTH = {"disability", "critical_illness", "waiver"}
DEATHS = {"death", "deferred_death", "premium_refund", "extra_death"}
HARM = ACCIDENTS | HEALTH | DEATHS
GRAVE_ACCIDENTS = {"accident_death", "accident_disability"}


def numbered(clause, last):
    return [f"{clause}.{number}" for number in range(1, last + 1)]


ENDOWMENT = [
    (["4.1", *numbered("4.2", 5), "8.1.2", "8.1.3"], HARM),
    ([*numbered("4.4", 3), *numbered("4.5", 6)], ACCIDENTS),
]
STRIKES = {
    "endowment-1": [
        *ENDOWMENT,
        (["4.7"], HEALTH | DEATHS),
        (["4.8", *numbered("4.8", 5)], HEALTH),
        (["4.9"], {"accident_death"}),
    ],
    "endowment-2": [
        *ENDOWMENT,
        (["4.7", *numbered("4.8", 5)], GRAVE_ACCIDENTS),
        (["4.9"], {"death", "accident_death", "road_death"}),
    ],
    "investment-1": [([*numbered("1", 5), "3"], HARM), (numbered("2", 8), ACCIDENTS)],
    "investment-2.1": [([*numbered("1", 5), "3"], HARM), (numbered("2", 8), ACCIDENTS)],
    "investor-6.1": [(numbered("4.3", 4), HARM), (numbered("4.4", 12), ACCIDENTS)],
    "with-profits": [([*numbered("4.1", 21), "8.11"], HARM)],
    "unified-investment": [([*numbered("5.3", 21), "11.18"], HARM), (numbered("A3.4", 6), set())],
    "pension": [([*numbered("3.8", 13), *numbered("3.8", 19)[14:], *numbered("8.1", 4)], HARM)],
    "pension-group": [([*numbered("5.2", 7), *numbered("13.1", 4)], HARM), (["3.8.17"], set())],
}


def paying_risks(policy, exclusions):
    on, paying = day("2024-02-01"), set()
    for outcome in ("death", "disability", "critical_illness", "injury", "hospital"):
        facts = ClaimFacts(
            outcome=outcome,
            event_date=on,
            cause="road_accident",
            exclusions=exclusions,
            group=1,
            days=30,
            illness=1,
            burn={"area": "25", "degree": "IV"},
        )
        quote = engine.claim_quote(policy, on, facts)
        paying |= {*quote.benefits, *(["waiver"] if quote.waiver_from else [])}
    return paying


def fully_insured(programme, **changes):
    risks = CATALOGUE.editions(programme)[0].risks
    return policy_of(YEARLY, programme=programme, cover=dict.fromkeys(risks, "1000.00"), **changes)


@pytest.mark.parametrize("programme", STRIKES)
def test_an_exclusion_strikes_the_risks_that_the_rule_book_names(programme):
    policy = fully_insured(programme)
    insured = paying_risks(policy, [])
    assert insured == HARM & set(policy.programme.risks)
    for clauses, struck in STRIKES[programme]:
        for clause in clauses:
            assert paying_risks(policy, [clause]) == insured - struck, clause


def test_a_small_contract_has_its_own_list_for_death_from_any_cause():
    policy = fully_insured("unified-investment", terms={"small_contract": True})
    insured = paying_risks(policy, [])
    for clause in numbered("5.3", 21):
        assert paying_risks(policy, [clause]) == {"death"}, clause
    for clause in numbered("A3.4", 6):
        assert paying_risks(policy, [clause]) == insured - {"death"}, clause
