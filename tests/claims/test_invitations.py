from decimal import Decimal

import pytest
from django.utils import timezone

from policies.billing.payouts import payouts_of
from policies.contracts.selectors import holding_of
from policies.rules import engine
from portal.basics.dates import moscow_date
from portal.notices.models import Notice
from tests.claims.stories import attach, covered, duties, on_boris, settlement, start_page
from tests.support.cast import activate, load, run_jobs
from tests.support.journeys import approve, draft, sign, text_of
from tests.support.records import BANK, with_profits

pytestmark = [pytest.mark.usefixtures("db", "clock"), pytest.mark.embedded_only]


def told(kind):
    run_jobs()
    return [
        one.body.replace("\u00a0", " ") for one in Notice.objects.filter(kind=f"claim.{kind}").order_by("pk")
    ]


def test_each_annuity_is_announced_once_and_its_claim_comes_filled_in(clock, clerk):
    dates = [{"date": f"{year}-04-24", "amount": "90000.00"} for year in (2026, 2027)]
    contract = load(with_profits(survival_dates=dates))
    anna = activate(contract.holder, "anna")
    clock("2026-03-24")
    assert not told("invitation") and "ждёт вашего заявления" not in text_of(anna.get("/"))

    clock("2026-03-25")
    told("invitation")
    assert "ждёт вашего заявления" in text_of(anna.get("/"))
    claim = draft(anna, contract, "survival-claim", event_date="2026-04-24")
    attach(anna, claim)
    sign(anna, claim)
    assert "ещё не наступила" in settlement(clerk, claim).obstacle and duties(claim)["decide"] > "2026-05-24"
    assert "ждёт вашего заявления" not in text_of(anna.get("/"))
    clock("2026-04-24")
    assert payouts_of(approve(clerk, claim)).get().amount == Decimal(90000)
    [invitation] = told("invitation")
    assert "не раньше 24 апреля 2026" in invitation

    clock("2027-04-01")
    offered = anna.get(start_page(contract, "survival-claim")).context["form"].initial
    assert (len(told("invitation")), offered["event_date"], offered["account"]) == (
        2,
        "2027-04-24",
        BANK["account"],
    )


def test_a_maturity_long_past_is_shown_but_not_announced(clock):
    clock("2028-09-01")
    contract = covered(paid=6)
    assert not told("invitation")
    assert "ждёт вашего заявления" in text_of(activate(contract.holder, "anna").get("/"))


def test_the_invitation_goes_to_the_insured_who_is_the_payee(clock):
    clock("2028-03-01")
    contract = on_boris(paid=6)
    assert Notice.objects.get(kind="claim.invitation").recipient == contract.insured.inbox_key


def test_a_pensioner_is_reminded_and_an_approved_proof_releases_the_pension(clock, clerk):
    pension = {"first": "2025-05-01", "frequency": "monthly", "years": 10}
    terms = {"cover": {"pension": "120000.00"}, "ends": "2035-04-30", "pension": pension}
    contract = load(with_profits(programme="pension", **terms))
    anna = activate(contract.holder, "anna")

    def held():
        today = moscow_date(timezone.now())
        return engine.pension_payments(holding_of(contract.pk).policy, today, today.replace(day=1)).held

    clock("2025-05-02")
    assert held() == Decimal(10000) and len(told("proof_of_life")) == 1
    approve(clerk, sign(anna, draft(anna, contract, "proof-of-life", confirmed="on")))
    assert not held()

    clock("2026-04-02")
    assert "не раньше 25 апреля 2026" in told("proof_of_life")[1]
    assert anna.get(start_page(contract, "proof-of-life")).status_code == 302
    clock("2026-04-25")
    assert "Подтвердите дожитие" in text_of(anna.get("/")) and len(told("proof_of_life")) == 2
