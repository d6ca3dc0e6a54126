"""Exits that cannot be paid as they stand."""

from datetime import date
from unittest.mock import Mock

import pytest
from django.utils import timezone

from policies.applications import imported
from policies.applications.exits import alternatives
from policies.applications.models import Application, Stage
from policies.billing.models import Payout
from policies.contracts.selectors import holding_of
from policies.rules.events import EVENT
from portal.deadlines.models import StaffTask
from portal.deadlines.selectors import open_deadlines
from tests.billing.test_scheduled import happen
from tests.claims.stories import duties, settlement, start_page
from tests.support.cast import activate, load
from tests.support.journeys import act, action_page, approve, draft, fresh, leave, page_of, text_of
from tests.support.records import BANK, endowment, with_profits

pytestmark = pytest.mark.embedded_only


def on_paper(staff, contract, day="28.04.2025"):
    act(staff, contract, "paper-exit", channel="office", received_on=day, **BANK)
    return Application.objects.get()


def refusal_to_approve(staff, application):
    seen = settlement(staff, application).fingerprint()
    return text_of(staff.post(action_page(application, "approve"), {"seen": seen}))


def test_a_paper_that_comes_after_a_death_is_filed_answered_at_once_and_not_paid(contract, clerk):
    happen(contract, kind="death", date="2025-04-26")
    application = on_paper(clerk, contract)
    assert duties(application) == {"decide": "2025-04-28"}
    assert "прекращён со смертью" in refusal_to_approve(clerk, application)
    assert fresh(application).state == Stage.FILED and not Payout.objects.exists()


def test_a_surrender_of_unknown_value_is_filed_and_waits(clerk, clock):
    clock("2025-06-02")
    application = on_paper(clerk, load(endowment(paid=4, surrender_values=[])), "02.06.2025")
    assert settlement(clerk, application).obstacle.startswith("Сумма пока неизвестна")


def test_an_exit_that_the_policy_system_has_recorded_is_not_paid_again(contract, clerk):
    application = on_paper(clerk, contract)
    happen(contract, kind="withdrawal", date="2025-04-27")
    assert "платить дважды нельзя" in settlement(clerk, application).obstacle


@pytest.mark.parametrize(
    ("event", "is_held"),
    [
        ({"kind": "termination", "date": "2025-04-27", "ground": "agreement"}, True),
        ({"kind": "benefit", "date": "2025-01-28", "risk": "injury", "amount": "1.00"}, True),
        ({"kind": "benefit", "date": "2025-01-27", "risk": "injury", "amount": "1.00"}, False),
    ],
)
def test_an_imported_ending_or_recent_benefit_holds_approval_until_staff_have_looked(
    contract, clerk, event, is_held
):
    application = on_paper(clerk, contract)
    imported.applications_hold(contract, [EVENT.validate_python(event)], timezone.now())
    assert StaffTask.objects.filter(key__startswith="imported-ending").exists() is is_held
    if is_held:
        assert "Сначала закройте задачу" in refusal_to_approve(clerk, application)
        StaffTask.objects.update(closed_at=timezone.now())
    assert approve(clerk, application).state == Stage.APPROVED


def test_withdrawing_tells_how_long_cooling_off_still_runs(anna, contract):
    warning = text_of(anna.get(page_of(leave(anna, contract), "withdraw")))
    assert "можно только по 5 мая 2025" in warning and "просроченные" not in warning


def test_withdrawing_a_surrender_tells_of_the_arrears_that_come_back(db, clock):
    contract = load(endowment(terms={"grace_days": 60}))
    anna = activate(contract.holder, "anna")
    warning = text_of(anna.get(page_of(leave(anna, contract), "withdraw")))
    assert "просроченные взносы: 80 000,00 ₽" in warning and "охлаждения" not in warning


def test_advice_that_fails_stops_nobody_from_leaving(anna, contract, clock, monkeypatch):
    clock("2025-05-06")
    monkeypatch.setattr(alternatives, "_sources", [Mock(side_effect=KeyError)])
    assert "1 050 000,00 ₽" in text_of(anna.get(start_page(contract, "exit")))


def test_a_surrender_on_paper_has_no_last_day_to_post_and_takes_a_tracking_number(db, clock):
    clock("2025-06-02")
    contract = load(with_profits(terms={"online_filing": False}))
    anna = activate(contract.holder, "anna")
    application = draft(anna, contract)
    anna.get(page_of(application, "sign"))
    assert fresh(application).state == Stage.AWAITING_PAPER and not open_deadlines(application)
    anna.post(application.get_absolute_url(), {"tracking_number": "10100012345678"})
    assert fresh(application).tracking_number == "10100012345678"


def test_a_paper_is_filed_though_the_engine_fails(contract, clerk, monkeypatch):
    monkeypatch.setattr("policies.applications.exits.kind.Exit.statement", Mock(side_effect=KeyError))
    application = on_paper(clerk, contract)
    assert (application.state, application.received_on) == (Stage.FILED, date(2025, 4, 28))
    assert [event.kind for event in holding_of(contract.pk).record.events][-1] == "withdrawal"
    assert StaffTask.objects.filter(key=f"application-engine:{application.pk}").exists()
