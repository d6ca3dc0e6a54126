"""The personal checklist, built as the pages build it, for every programme."""

import pytest
from django.utils import timezone

from claims.checklist import worth_asking
from policies.applications.kinds import Matter, kind_named
from policies.applications.services.drafting import application_blank
from policies.rules.catalogue import Catalogue
from policies.rules.papers import Circumstance
from policies.rules.values import Cause, Outcome
from tests.claims.stories import DASHA, VERA
from tests.support.cast import load
from tests.support.records import ANNA, BORIS, with_profits

pytestmark = pytest.mark.usefixtures("db", "clock")
CATALOGUE = Catalogue()


def asker(programme, **changes):
    """Anna holds the contract. Returns a function from answers to her claim."""
    contract = load(with_profits(programme=programme, **changes))
    kind, now = kind_named("claim"), timezone.now()
    blank = application_blank(kind, contract=contract, applicant=contract.holder, now=now)
    holding = Matter(blank, {}, now).holding

    def ask(**answers):
        matter = Matter(blank, {"event_date": "2025-04-27", **answers}, now)
        vars(matter)["holding"] = holding
        return matter

    return ask


def papers(matter):
    return matter.kind.papers(matter)


@pytest.mark.embedded_only
@pytest.mark.parametrize("programme", CATALOGUE.ids())
def test_every_risk_and_circumstance_has_a_checklist_that_explains_itself(programme):
    ask, book = asker(programme, beneficiaries=[ANNA]), CATALOGUE.editions(programme)[-1]
    reached = set()
    for outcome in {one for rule in book.risks.values() for one in rule.outcomes}:
        for cause in Cause:
            reached |= papers(ask(outcome=outcome, cause=cause)).keys()
        plain = papers(ask(outcome=outcome))
        asked = worth_asking(ask(), outcome)
        assert "identity" in plain
        for circumstance in Circumstance:
            listed = papers(ask(outcome=outcome, circumstances=[circumstance]))
            assert listed.keys() >= plain.keys()
            assert all(one.title and one.why and one.where and one.clause for one in listed.values())
            if circumstance in (
                Circumstance.WORK,
                Circumstance.POLICE,
                Circumstance.ABROAD,
                Circumstance.HEIR,
            ):
                assert (circumstance in asked) == (listed.keys() > plain.keys())
            reached |= listed.keys()
    outcomes = {one for rule in book.risks.values() for one in rule.outcomes}
    possible = {
        key for key, one in book.papers["claim"].items() if not one.outcomes or outcomes & {*one.outcomes}
    }
    assert reached == possible


@pytest.mark.parametrize(
    ("programme", "outcome", "cause", "ticked", "expected"),
    [
        ("with-profits", "death", "road_accident", "police", """
            contract identity death_certificate medical_death_certificate autopsy_report road_accident_report
            driving_licence vehicle_registration intoxication_test x_rays outpatient_record criminal_case_order
            court_verdict?"""),
        ("endowment-1", "critical_illness", "illness", "abroad", """
            contract identity compliance_papers? diagnosis_records medical_history translation"""),
        ("endowment-2", "injury", "accident", "work", """
            contract identity compliance_papers? first_visit_record work_accident_act"""),
        ("investor-6.1", "death", "illness", "hospital", """
            contract identity tax_registration death_notice death_certificate medical_death_certificate
            outpatient_record? inpatient_record autopsy_report?"""),
        ("investment-1", "death", "road_accident", "", """
            contract identity compliance_papers? death_certificate cause_of_death authority_papers"""),
        ("unified-investment", "disability", "accident", "", """
            contract identity disability_certificate disability_referral disability_assessment_act
            disability_assessment_minutes rehabilitation_plan x_rays outpatient_record"""),
        ("pension", "hospital", "illness", "", """
            contract premium_receipt? identity medical_history surgery_report? ambulance_sheet?
            cancer_certificate? sick_leave_certificate"""),
        ("pension-group", "disability", "accident", "work", """
            member_certificate? identity disability_certificate medical_history work_accident_act other_papers?"""),
    ],
)  # fmt: skip
def test_plain_answers_give_what_the_book_lists(programme, outcome, cause, ticked, expected):
    matter = asker(programme, beneficiaries=[ANNA])(
        outcome=outcome, cause=cause, circumstances=ticked.split()
    )
    assert {key + "?" * one.optional for key, one in papers(matter).items()} == set(expected.split())


@pytest.mark.parametrize(
    ("beneficiaries", "added"),
    [
        ([], "inheritance_certificate"),
        ([VERA], "representative_authority"),
        ([DASHA], "representative_authority"),
    ],
)
def test_the_contract_shows_an_heir_or_a_representative_without_a_question(beneficiaries, added):
    own = papers(asker("endowment-2", insured=BORIS, beneficiaries=[ANNA])(outcome=Outcome.DEATH))
    other = asker("endowment-2", number="2", insured=BORIS, beneficiaries=beneficiaries)(
        outcome=Outcome.DEATH
    )
    assert papers(other).keys() - own.keys() == {added}
