"""Who must act, and by when. Today is Monday 28 April 2025."""

import pytest

from policies.applications.models import Stage
from policies.billing.payouts import payouts_of
from tests.claims.stories import (
    DEATH,
    INJURY,
    answer,
    attach,
    claimed,
    covered,
    drafted,
    duties,
    letters,
    live,
    review,
    start_page,
    supplement,
)
from tests.support.cast import activate, load, run_jobs
from tests.support.journeys import act, action_page, approve, draft, fresh, page_of, sign, text_of
from tests.support.records import ANNA, BORIS, with_profits

pytestmark = pytest.mark.embedded_only


@pytest.fixture
def contract(db, clock):
    return covered()


def test_an_incomplete_claim_is_accepted_and_its_clock_starts_from_the_last_paper(
    contract, anna, clerk, clock
):
    claim = drafted(anna, contract, INJURY, payee={})
    attach(anna, claim, "contract", "identity")
    claim = sign(anna, claim)
    page = text_of(anna.get(claim.get_absolute_url()))
    assert "Чего не хватает" in page and "нет реквизитов" in page
    assert duties(claim) == {"missing_papers": "2025-05-23"}

    request = clerk.get(action_page(claim, "ask")).context["form"]["request"].value()
    act(clerk, claim, "ask", request=request, reply_by="20.05.2025")
    assert request.startswith("1. ") and request in letters(claim)["request"]
    assert duties(claim) == {"reply": "2025-05-20", "follow_up": "2025-05-21"}

    clock("2025-05-12")
    claim = supplement(anna, claim, "first_visit_record")
    assert (claim.state, str(claim.received_on)) == (Stage.IN_REVIEW, "2025-04-28")
    assert duties(claim) == {"decide": "2025-06-11"}


def test_a_rejected_paper_counts_only_from_its_replacement(contract, anna, clerk, clock):
    claim = claimed(anna, contract, INJURY)
    assert duties(claim) == {"decide": "2025-05-28"}
    unexplained = {"seen_submission": claim.submissions.get().pk, "verdict_identity": "rejected"}
    assert "что не так" in text_of(clerk.post(action_page(claim, "papers"), unexplained))

    claim = review(clerk, claim, contract="accepted", identity=("rejected", "Не читается номер"))
    assert claim.state == Stage.WAITING and "decide" not in duties(claim)
    assert "Не читается номер" in text_of(anna.get(claim.get_absolute_url()))

    clock("2025-05-05")
    supplement(anna, claim, "identity")
    clock("2025-05-15")
    assert duties(review(clerk, claim, identity="accepted")) == {"decide": "2025-06-04"}


@pytest.mark.parametrize(
    ("asked_on", "decide_by"), [("2025-05-23", "2025-06-26"), ("2025-05-26", "2025-05-28")]
)
@pytest.mark.parametrize("faults_a_paper", [False, True])
def test_only_a_timely_request_makes_the_clock_run_from_its_answer(
    contract, anna, clerk, clock, asked_on, decide_by, faults_a_paper
):
    claim = claimed(anna, contract, INJURY)
    clock(asked_on)
    if faults_a_paper:
        review(clerk, claim, identity=("rejected", "Не читается"))
    else:
        act(clerk, claim, "ask", request="Пришлите паспорт ещё раз", reply_by="10.06.2025")
    clock("2025-05-27")
    assert duties(supplement(anna, claim, "identity")) == {"decide": decide_by}


def test_an_approved_claims_deadline_follows_its_payouts_pause(clerk, clock):
    contract = load(with_profits(insured=BORIS, beneficiaries=[ANNA], cover={"death": "100000.00"}))
    anna = activate(contract.holder, "anna")
    claim = approve(clerk, claimed(anna, contract, {**DEATH, "event_date": "27.04.2025"}, payee={}))
    payout = payouts_of(claim).get()
    assert payout.paused_since and claim.due_on is None
    clock("2025-05-12")
    sign(anna, draft(anna, contract, "payee-account"))
    run_jobs()
    assert fresh(claim).due_on == fresh(payout).due_on > payout.due_on


def test_waiving_the_last_missing_paper_gives_staff_no_extra_time(contract, anna, clerk, clock):
    claim = drafted(anna, contract, INJURY)
    attach(anna, claim, "identity", "first_visit_record")
    sign(anna, claim)
    clock("2025-05-15")
    assert duties(review(clerk, claim, contract="waived")) == {"decide": "2025-05-28"}


def test_a_demand_for_an_original_is_met_by_paper_and_not_by_another_scan(contract, anna, clerk, clock):
    claim = review(clerk, claimed(anna, contract, INJURY), contract="original")
    assert "decide" not in duties(supplement(anna, claim, "contract"))
    clock("2025-05-07")
    act(clerk, claim, "paper", channel="office", received_on="06.05.2025", payee="insured", **INJURY)
    assert duties(claim) == {"decide": "2025-06-05"}


def test_a_verdict_on_papers_that_have_since_changed_is_refused(contract, anna, clerk):
    claim = claimed(anna, contract, INJURY)
    stale = {"seen_submission": claim.submissions.get().pk, "verdict_identity": "accepted"}
    supplement(anna, claim, "identity")
    assert "пришли новые документы" in text_of(clerk.post(action_page(claim, "papers"), stale))


def test_a_pause_and_an_extension_each_move_the_deadline_and_have_a_letter(contract, anna, clerk, clock):
    claim = claimed(anna, contract, INJURY)
    clock("2025-05-05")
    act(clerk, claim, "pause", reason="Ждём ответа полиции", ground="on")
    assert duties(claim) == {"pause": "2025-06-04"}
    clock("2025-05-12")
    assert duties(act(clerk, claim, "unpause")) == {"decide": "2025-06-04"}

    act(clerk, claim, "extend", reason="Проверяем справку", ground="on")
    assert duties(claim) == {"decide": "2025-08-08"}
    assert (
        "Ждём ответа полиции" in letters(claim)["pause"] and "8 августа 2025" in letters(claim)["extension"]
    )
    act(clerk, claim, "extend", reason="Ещё раз", ground="on")
    assert claim.delays.count() == 2


def test_a_missed_deadline_cannot_be_paused(contract, anna, clerk, clock):
    claim = claimed(anna, contract, INJURY)
    clock("2025-05-29")
    assert "уже истёк" in text_of(
        clerk.post(action_page(claim, "pause"), {"reason": "Проверка", "ground": "on"})
    )


def test_a_book_without_an_extension_allows_none_and_times_the_payment_itself(db, clerk, clock):
    contract = load(with_profits(insured=BORIS, beneficiaries=[ANNA]))
    claim = claimed(activate(contract.holder, "anna"), contract, {**DEATH, "event_date": "27.04.2025"})
    assert duties(claim) == {"decide": "2025-06-17"}
    act(clerk, claim, "extend", reason="Нужно время", ground="on")
    assert not claim.delays.exists()

    act(clerk, claim, "pause", reason="Идёт суд", ground="on")
    clock("2025-04-30")
    assert str(payouts_of(approve(clerk, claim)).get().due_on) == "2025-06-19"


def test_a_refusal_cites_a_clause_and_its_letter_is_a_deadline_until_it_is_read(contract, anna, clerk):
    claim = claimed(anna, contract, INJURY)
    assert (
        clerk.post(action_page(claim, "refuse"), {"reason": "Опьянение"}).context["form"].has_error("clause")
    )

    act(clerk, claim, "refuse", reason="Опьянение", clause="п. 4.5.2")
    letter = letters(claim)["refusal"]
    assert "п. 4.5.2" in letter and "финансовому уполномоченному" in letter
    assert duties(claim) == {"letter": "2025-05-05"} and not live(contract, "incident")
    anna.get(page_of(claim, "document", claim.letters.get().document.public_id))
    assert duties(claim) == {}


def test_a_late_claim_is_accepted_with_a_warning(contract, anna):
    claim = claimed(anna, contract, {**INJURY, "event_date": "10.01.2025"})
    assert claim.state == Stage.FILED
    assert "истёк 10 февраля 2025" in claim.submissions.get().document.html.replace("\u00a0", " ")


def test_a_notice_meets_the_deadline_and_grows_into_the_claim(contract, anna, clock):
    notice = sign(anna, draft(anna, contract, "event-notice", **INJURY, description="Упала на льду"))
    assert duties(notice)["claim"] == "2028-04-20" and len(live(contract, "incident")) == 1

    clock("2025-07-01")
    offered = anna.get(start_page(contract)).context["form"].initial
    assert (offered["event_date"], offered["description"]) == ("2025-04-20", "Упала на льду")
    claim = claimed(anna, contract, INJURY)
    assert "истёк" not in text_of(anna.get(claim.get_absolute_url()))
    assert fresh(notice).state == Stage.COMPLETED and duties(notice) == {}

    answer(anna, page_of(claim, "withdraw"), {})
    assert not live(contract, "incident")


def test_a_notice_closes_the_cooling_off_period_until_it_is_withdrawn(db, clock):
    contract = load(with_profits(insured=BORIS))
    anna = activate(contract.holder, "anna")

    def can_cancel():
        return anna.get(contract.get_absolute_url()).context["overview"].can_cancel

    notice = sign(anna, draft(anna, contract, "event-notice", outcome="death", event_date="27.04.2025"))
    assert not can_cancel()
    answer(anna, page_of(notice, "withdraw"), {})
    assert can_cancel()


def test_a_draft_continues_on_another_device(contract, anna):
    claim = drafted(anna, contract, INJURY)
    attach(anna, claim, "identity")
    other = type(anna)(anna.user)
    answer(other, start_page(contract), INJURY)
    assert anna.person.applications.get() == claim
    assert sign(other, claim).attachments.get().paper == "identity"


@pytest.mark.parametrize(("waiver", "warnings"), [(False, 1), (True, 2)])
def test_a_waiver_has_its_own_time_to_claim(db, clock, waiver, warnings):
    pension = {"first": "2028-03-17", "frequency": "monthly", "years": 10}
    cover = {"pension": "120000.00", "disability": "100000.00", **({"waiver": True} if waiver else {})}
    contract = covered(programme="pension", cover=cover, pension=pension, ends="2038-03-16")
    anna = activate(contract.holder, "anna")
    claim = drafted(anna, contract, {**DEATH, "outcome": "disability", "event_date": "10.01.2025"})
    assert len(anna.get(claim.get_absolute_url()).context["lateness"]) == warnings
