from functools import cache
from pathlib import Path
from typing import Literal

import pytest
import yaml

import policies.rules
from policies.rules.papers import Circumstance, Paper, Purpose, checklist, circumstances_to_ask
from policies.rules.values import Outcome, Strict

FOLDER = Path(policies.rules.__file__).parent / "programmes" / "papers"
BOOKS = [
    "with-profits",
    "endowment-1",
    "endowment-2",
    "investor",
    "investment",
    "unified-investment",
    "pension",
    "pension-group",
]


class HolderWarning(Strict):
    text: str
    clause: str


class Book(Strict):
    id: str
    abstract: Literal["true"]
    papers: dict[Purpose, dict[str, Paper]]
    warnings: list[HolderWarning]


@cache
def book(name):
    return Book.model_validate(yaml.load((FOLDER / f"{name}.yaml").read_text("utf-8"), yaml.CBaseLoader))


def listed(name, purpose, outcome=None, circumstances=""):
    """The checklist's keys; `?` marks an optional paper."""
    papers = checklist(
        book(name).papers[purpose],
        outcome=outcome and Outcome(outcome),
        circumstances=[Circumstance(one) for one in circumstances.split()],
    )
    return {key + "?" * paper.optional for key, paper in papers.items()}


@pytest.mark.parametrize("name", BOOKS)
def test_every_paper_and_warning_explains_itself_and_cites_a_clause(name):
    papers = [paper for purpose in book(name).papers.values() for paper in purpose.values()]

    assert book(name).id == f"papers/{name}"
    assert {"cancellation", "surrender", "claim"} <= set(book(name).papers)
    assert all(paper.title and paper.why and paper.where for paper in papers)
    assert book(name).warnings
    assert all(one.clause.startswith(("п. ", "пп. ")) for one in [*papers, *book(name).warnings])


@pytest.mark.parametrize("name", BOOKS)
def test_a_circumstance_only_adds_papers_and_is_asked_about_when_it_does(name):
    papers = book(name).papers["claim"]
    for outcome in Outcome:
        plain = set(checklist(papers, outcome=outcome))
        assert "identity" in plain
        for circumstance in Circumstance:
            longer = set(checklist(papers, outcome=outcome, circumstances=[circumstance]))
            possible = outcome is Outcome.DEATH or circumstance is not Circumstance.DIED_IN_HOSPITAL
            assert longer >= plain
            assert (circumstance in circumstances_to_ask(papers, outcome=outcome)) == (
                possible and longer > plain
            )


@pytest.mark.parametrize("name", BOOKS)
def test_survival_never_asks_for_health_data_but_death_does(name):
    def medical(outcome):
        papers = checklist(book(name).papers["claim"], outcome=outcome, circumstances=list(Circumstance))
        return [key for key, paper in papers.items() if paper.medical]

    assert not medical(Outcome.SURVIVAL)
    assert medical(Outcome.DEATH)


@pytest.mark.parametrize(
    ("name", "outcome", "circumstances", "expected"),
    [
        ("with-profits", "death", "road police heir died_in_hospital", """
            contract identity inheritance_certificate death_certificate medical_death_certificate
            post_mortem_summary autopsy_report road_accident_report driving_licence vehicle_registration
            intoxication_test x_rays outpatient_record inpatient_record criminal_case_order
            court_verdict?"""),
        ("with-profits", "survival", "not_the_insured holders_relative", """
            contract identity kinship_proof insured_passport"""),
        ("endowment-1", "disability", "illness representative", """
            contract identity representative_authority compliance_papers? disability_certificate
            earlier_disability_certificates? disability_cause medical_history"""),
        ("endowment-1", "critical_illness", "illness", """
            contract identity compliance_papers? diagnosis_records medical_history"""),
        ("endowment-2", "injury", "accident work police name_changed", """
            contract identity name_change compliance_papers? first_visit_record work_accident_act
            authority_papers"""),
        ("endowment-2", "hospital", "accident", "contract identity compliance_papers? discharge_summary"),
        ("investor", "death", "road heir", """
            contract identity tax_registration death_notice death_certificate medical_death_certificate
            inheritance_certificate road_accident_report outpatient_record? autopsy_report?"""),
        ("investor", "survival", "", "contract identity tax_registration proof_of_life"),
        ("investment", "death", "illness abroad", """
            contract identity compliance_papers? death_certificate cause_of_death medical_history
            translation"""),
        ("unified-investment", "disability", "work hospital", """
            contract identity disability_certificate disability_referral disability_assessment_act
            disability_assessment_minutes rehabilitation_plan x_rays outpatient_record inpatient_record
            work_accident_act"""),
        ("unified-investment", "death", "illness", """
            contract identity death_certificate medical_death_certificate autopsy_report outpatient_record
            health_insurance_history private_insurance_history? transfer_summary? dispensary_extracts"""),
        ("pension", "hospital", "road", """
            contract premium_receipt? identity injury_records surgery_report? ambulance_sheet?
            sick_leave_certificate road_accident_report"""),
        ("pension-group", "death", "illness heir", """
            member_certificate? identity death_certificate medical_death_certificate inheritance_certificate
            other_papers?"""),
    ],
)  # fmt: skip
def test_a_claim_lists_what_its_book_lists(name, outcome, circumstances, expected):
    assert listed(name, "claim", outcome, circumstances) == set(expected.split())


@pytest.mark.parametrize(
    ("name", "cancellation", "surrender"),
    [
        ("with-profits", "", "contract"),
        ("endowment-1", "identity contract", "identity contract"),
        ("endowment-2", "identity contract", "identity contract"),
        ("investor", "", "identity contract"),
        ("investment", "identity contract", "identity contract"),
        ("unified-investment", "", "contract"),
        ("pension", "", "identity contract other_papers?"),
        ("pension-group", "", "identity contract other_papers?"),
    ],
)
def test_leaving_lists_what_its_book_lists(name, cancellation, surrender):
    assert listed(name, "cancellation") == set(cancellation.split())
    assert listed(name, "surrender") == set(surrender.split())


def test_an_uncovered_death_has_a_shorter_list_of_its_own():
    expected = {"contract", "identity", "inheritance_certificate"}
    assert listed("investment", "uncovered_death", circumstances="heir") == expected
