from datetime import date
from decimal import Decimal

import pytest
from django.urls import reverse
from django.utils import timezone

from policies.applications.models import Guest, Stage
from policies.billing.models import Payout
from policies.billing.payouts import payout_mark_paid, payouts_of
from policies.contracts.selectors import holding_of
from policies.rules import engine
from portal.audit.models import Entry
from portal.core.admin_pages import admin_url
from portal.core.errors import Refusal
from portal.deadlines.models import StaffTask
from portal.notices.models import Notice
from tests.claims.stories import (
    DASHA,
    DEATH,
    GLEB,
    INJURY,
    VERA,
    attach,
    claimed,
    covered,
    drafted,
    duties,
    guest,
    identified,
    knock,
    letters,
    live,
    match,
    on_boris,
    report_death,
    settlement,
    start_page,
)
from tests.support.cast import activate, load, run_jobs
from tests.support.journeys import act, action_page, approve, draft, fresh, page_of, sign, text_of
from tests.support.records import ANNA, BANK, BORIS, with_profits

pytestmark = [pytest.mark.usefixtures("db", "clock"), pytest.mark.embedded_only]


@pytest.fixture
def contract(db, clock):
    return covered(beneficiaries=[VERA, GLEB, DASHA])


def state_on(contract, day):
    return engine.status(holding_of(contract.pk).policy, date.fromisoformat(day)).state


def test_a_reporter_sees_the_same_whether_or_not_there_is_a_contract(contract, clerk, sms):
    def seen_by(who, whom, *, matched):
        browser = guest(who)
        report = report_death(browser, whom)
        if matched:
            match(clerk, report, contract.insured)
        run_jobs()
        page = browser.get(report.get_absolute_url())
        assert contract.number not in text_of(page) + text_of(browser.get(reverse("claims:own")))
        assert "только на бумаге" in text_of(page) and "Вернуться к своему обращению" in text_of(page)
        assert browser.get(start_page(contract)).status_code == 404
        texts = [one.text.replace(report.number, "") for one in sms.sent if one.phone == who["phone"]]
        return report.state, duties(report), [one.title for one in report.timeline.all()], texts[2:]

    assert seen_by(VERA, BORIS, matched=False) == seen_by(GLEB, ANNA, matched=True)


def test_an_unmatched_report_changes_nothing(contract, anna):
    report = report_death(guest(VERA), ANNA)
    assert duties(report) == {"look": "2025-05-07"}
    assert fresh(contract.holder).reported_dead_on is None and not live(contract, "incident")
    assert sign(anna, draft(anna, contract)).state == Stage.FILED


def test_the_way_back_needs_the_same_name_birth_date_and_phone():
    report = report_death(guest(VERA), ANNA)
    back, response = knock({**VERA, "name": "елкина вера олеговна"}, kind="")
    assert (
        response.url == reverse("applications:list")
        and back.get(report.get_absolute_url()).status_code == 200
    )

    relative, response = knock({**GLEB, "phone": VERA["phone"]}, kind="")
    assert "обращений нет" in text_of(response) and relative.get(report.get_absolute_url()).status_code == 302


def test_a_wrong_code_admits_nobody_and_codes_are_throttled(client, sms):
    door = reverse("applications:guest") + "?kind=death-report"
    client.post(door, VERA)
    wrong = f"{(int(sms.last_code()) + 1) % 10**6:06d}"
    assert "не подошёл" in text_of(client.post(reverse("applications:guest_code"), {"code": wrong}))
    assert not Guest.objects.exists()
    pages = [client.post(door, {**VERA, "phone": f"+790055502{number:02d}"}) for number in range(10)]
    assert "Слишком много попыток" in text_of(pages[-1]) and len(sms.sent) == 10


def test_a_guest_never_becomes_the_holder_of_a_later_import():
    vera = guest(VERA)
    assert load(with_profits(holder=VERA)).holder != vera.person


def test_a_match_holds_signing_messages_and_payouts_until_it_is_undone(contract, anna, clerk, clock):
    payout = payouts_of(approve(clerk, claimed(anna, contract, INJURY), injury_1="1б")).get()
    leaving = draft(anna, contract)
    report = match(clerk, report_death(guest(VERA), ANNA, "25.04.2025"), contract.holder)

    def pay():
        return payout_mark_paid(
            payout_id=payout.pk, paid_on=date(2025, 4, 28), actor=None, now=timezone.now()
        )

    with pytest.raises(Refusal, match="смерти"):
        pay()
    document = anna.get(page_of(leaving, "sign")).context["document"]
    asked = anna.post(page_of(leaving, "sign"), {"send": "", "document": document.public_id}, follow=True)
    assert "приостановлено" in text_of(asked)
    task = StaffTask.objects.get(closed_at=None)
    assert GLEB["name"] in task.details and "555-01-12" in task.details

    act(clerk, report, "unmatch", reason="Однофамилица")
    assert fresh(task).closed_at and pay().paid_on and sign(anna, leaving).state == Stage.FILED
    assert Entry.objects.filter(action__in=["death.matched", "death.unmatched"]).count() == 2


def in_arrears():
    """The premium of 17 March 2025 is unpaid, and the insurer's demand runs out on 15 May."""
    paid = {"date": "2022-03-17", "kind": "payment", "amount": "80000.00", "repeat": 3}
    demand = {"date": "2025-04-18", "kind": "arrears_notice", "until": "2025-05-15"}
    return covered(events=[paid, demand], beneficiaries=[VERA])


def test_a_death_during_grace_stops_the_reminders_and_the_lapse(clerk, clock):
    contract = in_arrears()
    assert state_on(contract, "2025-04-10") == "in_grace"
    assert state_on(contract, "2025-07-01") in ("lapsed", "paid_up")
    vera = identified(clerk, contract, VERA, own=["beneficiary:0"], died_on="10.04.2025")
    told = Notice.objects.filter(recipient=contract.holder.inbox_key)
    before = told.count()

    clock("2025-07-01")
    run_jobs()

    assert fresh(contract).state not in ("lapsed", "paid_up") and told.count() == before
    claim = approve(clerk, claimed(vera, contract, {**DEATH, "event_date": "10.04.2025"}))
    assert payouts_of(claim).get().amount == Decimal(420000)


def test_undoing_a_match_lets_the_contract_lapse_and_takes_access_back(clerk, clock):
    contract = in_arrears()
    expected = state_on(contract, "2025-07-01")
    vera = identified(clerk, contract, VERA, own=["beneficiary:0"], died_on="10.04.2025")
    clock("2025-07-01")
    act(clerk, vera.person.applications.get(), "unmatch", reason="Ошибка")
    run_jobs()
    assert fresh(contract).state == expected and not live(contract, "incident")
    assert vera.get(start_page(contract)).status_code == 404


def test_three_beneficiaries_each_get_their_own_share_once_and_see_nobody_else(contract, clerk):
    vera = identified(clerk, contract, VERA, own=["beneficiary:0"])
    gleb = identified(clerk, contract, GLEB, own=["beneficiary:1"], represented=["beneficiary:2"])
    veras = claimed(vera, contract, DEATH)
    glebs = sign(gleb, drafted(gleb, contract, {**DEATH, "payee": "beneficiary:1"}))
    assert duties(glebs) == {"decide": "2025-05-28"}
    dashas = sign(gleb, drafted(gleb, contract, {**DEATH, "payee": "beneficiary:2"}))
    missing = gleb.get(dashas.get_absolute_url()).context["outstanding"]
    assert [one.key for one in missing] == ["representative_authority"]

    for claim in (glebs, veras, dashas):
        approve(clerk, claim)

    assert {one.payee_name: str(one.amount) for one in Payout.objects.all()} == {
        VERA["name"]: "166666.67",
        GLEB["name"]: "166666.67",
        DASHA["name"]: "166666.66",
    }
    assert len(live(contract, "benefit")) == len(live(contract, "death")) == 1
    pages = [veras.get_absolute_url(), reverse("claims:own"), reverse("applications:list"), "/"]
    seen = "".join(text_of(vera.get(page)) for page in pages) + letters(veras)["act"]
    assert "166 666,67" in seen and "Глеб" not in seen and "Дарья" not in seen
    whole_and_others = ("500 000,00", "333 333,33")
    assert not any(amount in seen.replace("\u00a0", " ") for amount in whole_and_others)
    staffs = text_of(clerk.get(admin_url(veras)))
    assert all(amount in staffs for amount in whole_and_others)
    theirs = page_of(veras, "attachment", veras.attachments.first().public_id)
    assert {gleb.get(page).status_code for page in (theirs, contract.get_absolute_url())} == {404}

    act(clerk, payouts_of(veras).get(), "paid", paid_on="28.04.2025")
    assert "уже назначена" in settlement(clerk, claimed(vera, contract, DEATH)).obstacle
    report = vera.person.applications.earliest("pk")
    act(clerk, gleb.person.applications.earliest("pk"), "unmatch", reason="Дубль")
    assert "уже принято решение" in text_of(clerk.post(action_page(report, "unmatch"), {"reason": "Ошибка"}))


def test_one_claimants_paper_starts_anothers_clock(contract, clerk, clock):
    vera = identified(clerk, contract, VERA, own=["beneficiary:0"])
    gleb = identified(clerk, contract, GLEB, own=["beneficiary:1"])
    glebs = sign(gleb, drafted(gleb, contract, DEATH))
    assert "missing_papers" in duties(glebs)
    clock("2025-05-05")
    claimed(vera, contract, DEATH)
    assert duties(glebs) == {"decide": "2025-06-04"}


def test_a_claimant_cannot_claim_for_another_beneficiary(contract, clerk):
    vera = identified(clerk, contract, VERA, own=["beneficiary:0"])
    claim = drafted(vera, contract, {**DEATH, "payee": "beneficiary:1"})
    response = vera.post(page_of(claim, "questions", 4), {**BANK, "payee": "beneficiary:1"})
    assert response.context["form"].has_error("payee") and fresh(claim).draft["payee"] != "beneficiary:1"


def test_heirs_take_their_parts_and_never_more_than_the_whole(clerk):
    contract = covered()
    veras, glebs = (
        claimed(identified(clerk, contract, who, own=["heirs"]), contract, DEATH) for who in (VERA, GLEB)
    )
    assert "долю наследника" in settlement(clerk, veras).obstacle
    approve(clerk, veras, part="1/3")
    assert "осталось 2/3" in settlement(clerk, glebs, part="3/4").obstacle
    approve(clerk, glebs, part="2/3")
    assert [str(one.amount) for one in Payout.objects.order_by("pk")] == ["166666.67", "333333.33"]


def test_a_beneficiary_who_caused_the_death_gets_nothing(clerk):
    contract = on_boris(beneficiaries=[ANNA, VERA])
    vera = identified(clerk, contract, VERA, own=["beneficiary:1"])
    annas = claimed(activate(contract.holder, "anna"), contract, DEATH)
    assert payouts_of(approve(clerk, claimed(vera, contract, DEATH), barred=["0"])).get().amount == Decimal(
        500000
    )
    assert "положена не этому получателю" in settlement(clerk, annas).obstacle


def test_where_only_the_holder_files_online_a_beneficiary_prints_the_form_and_the_scans_are_kept(
    clerk, clock
):
    dates = {"concluded": "2025-04-10", "starts": "2025-04-19"}
    contract = load(with_profits(beneficiaries=[VERA], **dates))
    vera = identified(clerk, contract, VERA, own=["beneficiary:0"])
    claim = drafted(vera, contract, DEATH)
    attach(vera, claim, "contract")
    page = text_of(vera.get(page_of(claim, "sign"), follow=True))
    assert "ещё не подано" in page and "не позднее 26 мая 2025" in page and "ул. Примерная" in page

    clock("2025-05-06")
    posted = {
        "channel": "post",
        "sent_on": "29.04.2025",
        "received_on": "05.05.2025",
        "payee": "beneficiary:0",
    }
    act(clerk, contract, "paper-claim", **posted, **DEATH)
    claim = fresh(claim)
    assert (claim.state, claim.attachments.get().submission.channel) == (Stage.FILED, "post")
    assert duties(claim) == {"decide": "2025-06-20"}
    assert payouts_of(approve(clerk, claim)).get().account == BANK["account"]


def test_when_only_the_holder_dies_the_insured_takes_over(clerk):
    contract = on_boris()
    boris = activate(contract.insured, "boris")
    assert boris.get(start_page(contract, "takeover")).status_code == 302
    match(clerk, report_death(guest(VERA), ANNA), contract.holder)
    assert Notice.objects.get(kind="claim.takeover_offer").recipient == contract.insured.inbox_key
    assert "Стать страхователем" in text_of(boris.get(reverse("claims:own")))

    approve(clerk, sign(boris, draft(boris, contract, "takeover", confirmed="on")))

    on_boris(cover={"death": "500000.00"})
    assert boris.get(contract.get_absolute_url()).status_code == 200
    assert state_on(contract, "2026-03-20") == "in_grace"
