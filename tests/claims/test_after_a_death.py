"""What a death sets going reaches every contract and claim, and is taken back with it."""

import pytest

from policies.applications.models import Stage
from portal.deadlines.models import StaffTask
from portal.notices.models import Notice
from tests.claims.stories import (
    DASHA,
    DEATH,
    GLEB,
    VERA,
    answer,
    attach,
    claimed,
    covered,
    drafted,
    duties,
    guest,
    identified,
    match,
    on_boris,
    report_death,
    settlement,
    start_page,
    supplement,
)
from tests.support.cast import activate, load, run_jobs
from tests.support.journeys import act, approve, draft, fresh, page_of, sign, text_of
from tests.support.records import ANNA, BORIS, with_profits

pytestmark = [pytest.mark.usefixtures("db", "clock"), pytest.mark.embedded_only]


def open_tasks():
    return "\n".join(f"{one.title} {one.details}" for one in StaffTask.objects.filter(closed_at=None))


def test_a_death_known_only_from_a_claim_reaches_the_other_payees_and_contracts(clerk):
    contract = on_boris(beneficiaries=[ANNA, GLEB])
    held = covered(number="2", holder=BORIS, insured=VERA)
    approve(clerk, claimed(activate(contract.holder, "anna"), contract, DEATH))
    assert GLEB["name"] in open_tasks()
    assert Notice.objects.get(kind="claim.takeover_offer").recipient == held.insured.inbox_key


def test_papers_still_count_after_the_claim_that_brought_them_is_withdrawn(clerk):
    contract = covered(beneficiaries=[VERA, GLEB])
    vera = identified(clerk, contract, VERA, own=["beneficiary:0"])
    gleb = identified(clerk, contract, GLEB, own=["beneficiary:1"])
    veras, glebs = claimed(vera, contract, DEATH), sign(gleb, drafted(gleb, contract, DEATH))
    answer(vera, page_of(veras, "withdraw"), {})
    assert duties(glebs) == {"decide": "2025-05-28"}


def test_a_certificate_in_someone_elses_report_starts_the_clock(clerk):
    contract = on_boris(beneficiaries=[ANNA])
    anna, vera = activate(contract.holder, "anna"), guest(VERA)
    claim = drafted(anna, contract, DEATH)
    fields = anna.get(page_of(claim, "papers")).context["form"].fields
    keys = [name.removeprefix("paper_") for name in fields if name.startswith("paper_")]
    attach(anna, claim, *(key for key in keys if key != "death_certificate"))
    assert "missing_papers" in duties(sign(anna, claim))

    report = match(clerk, report_death(vera, BORIS), contract.insured)
    assert "decide" in duties(claim)
    act(
        clerk,
        report,
        "papers",
        seen_submission=report.submissions.get().pk,
        verdict_death_certificate="rejected",
        reason_death_certificate="Не читается",
    )
    assert "missing_papers" in duties(claim)
    supplement(vera, report, "death_certificate")
    assert "decide" in duties(claim)


def test_undoing_an_identification_closes_drafts_hides_the_share_and_stops_approval(clerk):
    contract = covered(beneficiaries=[VERA, DASHA])
    vera = identified(clerk, contract, VERA, own=["beneficiary:0"], represented=["beneficiary:1"])
    filed = claimed(vera, contract, {**DEATH, "payee": "beneficiary:0"})
    begun = drafted(vera, contract, {**DEATH, "payee": "beneficiary:1"})

    act(clerk, vera.person.applications.earliest("pk"), "unmatch", reason="Чужой паспорт")

    assert "не признан получателем" in settlement(clerk, filed).obstacle
    assert "250 000" not in text_of(vera.get(filed.get_absolute_url()))
    assert fresh(begun).state == Stage.WITHDRAWN


def test_withdrawing_a_matched_report_makes_staff_check_the_hold(clerk):
    contract, vera = covered(), guest(VERA)
    report = match(clerk, report_death(vera, ANNA), contract.holder)
    answer(vera, page_of(report, "withdraw"), {})
    assert "Проверьте отметку о смерти" in open_tasks()
    act(clerk, report, "unmatch", reason="Жива")
    assert not open_tasks()


def test_a_holder_found_alive_after_a_takeover_is_not_forgotten(clerk):
    contract = on_boris()
    boris = activate(contract.insured, "boris")
    report = match(clerk, report_death(guest(VERA), ANNA), contract.holder)
    approve(clerk, sign(boris, draft(boris, contract, "takeover", confirmed="on")))
    act(clerk, report, "unmatch", reason="Жива")
    assert "Страхователя заменили по ошибке" in open_tasks()


def test_a_child_does_not_sign_a_takeover(clerk):
    contract = covered(insured={**DASHA, "born": "2009-09-09", "phone": "+79005550113"})
    child = activate(contract.insured, "dasha")
    match(clerk, report_death(guest(VERA), ANNA), contract.holder)
    assert "До 18 лет" in text_of(child.get(start_page(contract, "takeover"), follow=True))


@pytest.mark.parametrize("is_accepted", [False, True])
def test_a_takeover_not_accepted_in_time_goes_to_staff_to_end_the_contract(clerk, clock, is_accepted):
    contract = load(with_profits(insured=BORIS))
    match(clerk, report_death(guest(VERA), ANNA, "27.04.2025"), contract.holder)
    clock("2025-05-28")
    run_jobs()
    assert "не принял договор" not in open_tasks()
    if is_accepted:
        boris = activate(contract.insured, "boris")
        sign(boris, draft(boris, contract, "takeover", confirmed="on"))
    clock("2025-05-29")
    run_jobs()
    assert ("не принял договор" in open_tasks()) != is_accepted
