from datetime import date, timedelta
from decimal import Decimal

import pytest

from policies.applications.models import Stage
from policies.billing.payouts import payouts_of
from policies.contracts.selectors import holding_of
from portal.basics.money import format_money
from portal.core.admin_pages import admin_url
from tests.billing.market import prices_set
from tests.changes.contracts import lending
from tests.claims.stories import (
    DEATH,
    INJURY,
    VERA,
    answer,
    claimed,
    covered,
    drafted,
    live,
    on_boris,
    settlement,
    start_page,
)
from tests.rules.test_paid_once import WITH_ANNUITY
from tests.support.cast import activate, load
from tests.support.journeys import act, action_page, approve, draft, fresh, leave, page_of, sign, text_of
from tests.support.records import ANNA, BANK

pytestmark = [pytest.mark.usefixtures("db", "clock"), pytest.mark.embedded_only]


def test_a_maturity_is_claimed_and_paid_once(contract, anna, clerk, clock):
    assert anna.get(start_page(contract, "survival-claim")).status_code == 302
    clock("2030-04-25")
    assert "Получить выплату по дожитию" in text_of(anna.get(contract.get_absolute_url()))

    claim = approve(clerk, sign(anna, draft(anna, contract, "survival-claim", event_date="2030-04-24")))

    [payout] = payouts_of(claim)
    assert (claim.state, payout.amount, payout.account) == (Stage.APPROVED, Decimal(1500000), BANK["account"])
    assert payout.kind == "survival"
    assert [one.event_date for one in live(contract, "benefit")] == [date(2030, 4, 24)]
    assert anna.get(start_page(contract, "survival-claim")).status_code == 302


def test_an_injury_pays_by_the_table_once_staff_name_the_article(clerk):
    contract = covered()
    claim = claimed(activate(contract.holder, "anna"), contract, INJURY)
    assert "не оценены" in settlement(clerk, claim).obstacle
    assert "нет статьи «999»" in settlement(clerk, claim, injury_1="999").obstacle

    [payout] = payouts_of(approve(clerk, claim, injury_1="1б — Перелом"))

    [benefit] = live(contract, "benefit")
    assert payout.amount == benefit.amount == Decimal(15000)
    assert (benefit.risk, benefit.articles) == ("injury", ())


def test_a_holder_who_is_one_of_two_beneficiaries_gets_only_her_share(clerk):
    contract = on_boris(beneficiaries=[{**VERA, "share": "0.7"}, {**ANNA, "share": "0.3"}])
    claim = claimed(activate(contract.holder, "anna"), contract, DEATH)

    [payout] = payouts_of(approve(clerk, claim))

    assert (payout.payee_name, payout.amount) == (ANNA["name"], Decimal(150000))
    assert [one.date for one in live(contract, "death")] == [date(2025, 4, 20)]
    assert [one.amount for one in live(contract, "benefit")] == [Decimal(500000)]


def test_a_claim_is_about_another_event_only_once_the_correction_is_signed():
    contract = covered()
    anna = activate(contract.holder, "anna")
    claim = claimed(anna, contract, INJURY)
    anna.post(page_of(claim, "correct"))
    answer(anna, page_of(claim, "questions", 1), {**INJURY, "event_date": "21.04.2025"})

    assert "уже подано" in text_of(anna.post(start_page(contract), INJURY, follow=True))
    assert sign(anna, claim).answers["event_date"] == "2025-04-21"
    assert drafted(anna, contract, INJURY) != claim


@pytest.mark.parametrize("is_exit_first", [True, False])
def test_a_surrender_and_an_annuity_pay_the_income_once_in_either_order(clerk, clock, is_exit_first):
    prices_set("A", {"2023-06-02": "2500", "2024-05-20": "2750", "2025-04-28": "2750"})
    contract = load(WITH_ANNUITY | {"holder": ANNA})
    anna = activate(contract.holder, "anna")
    claim = draft(anna, contract, "survival-claim", event_date="2024-06-03")
    both = [leave(anna, contract), sign(anna, fresh(claim))]

    for application in both if is_exit_first else both[::-1]:
        approve(clerk, application)

    assert [payouts_of(one).get().amount for one in both] == [720_000 + 65_000, 10_000]


def test_the_survival_form_offers_the_sum_that_the_contract_page_gave(clock):
    loan = {"date": "2029-04-25", "kind": "loan", "amount": "100000.00", "rate": "0.1", "until": "2030-04-24"}
    contract = load(lending(events=[*lending()["events"], loan]))
    clock(str(holding_of(contract.pk).record.ends + timedelta(days=2)))
    anna = activate(contract.holder, "anna")
    owed = anna.get(contract.get_absolute_url()).context["overview"].entitlements[-1]
    form = anna.get(start_page(contract, "survival-claim")).context["form"]
    assert f"{format_money(owed.amount)} с учётом дохода и долгов" in form.fields["event_date"].choices[-1][1]


def test_whoever_approves_is_warned_of_papers_that_are_not_accepted(clerk):
    contract = covered()
    claim = claimed(activate(contract.holder, "anna"), contract, INJURY)
    shown = clerk.get(action_page(claim, "approve"))
    assert "Не все нужные документы приняты" in text_of(shown)
    assert "Не все нужные документы приняты" in text_of(clerk.get(admin_url(claim)))
    waived = {}
    for state in shown.context["unsettled_papers"]:
        waived |= {f"verdict_{state.key}": "waived", f"reason_{state.key}": "Есть в деле"}
    act(clerk, claim, "papers", seen_submission=claim.submissions.get().pk, **waived)
    assert "Не все нужные документы" not in text_of(clerk.get(action_page(claim, "approve")))
