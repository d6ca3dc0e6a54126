from datetime import date, timedelta

import pytest
from django.core import mail
from django.utils import timezone

from policies.contracts.services import payment_feed_set
from portal.deadlines.selectors import open_deadlines
from portal.notices.models import Notice
from tests.support.cast import activate, load, run_jobs
from tests.support.journeys import act, action_page, fresh, leave
from tests.support.records import endowment, with_profits

pytestmark = pytest.mark.slow

REDUCED = [{"from": "2024-03-17", "cover": {"survival": "210000.00", "death": "210000.00"}}]
ABOUT_PAYING = r"^(premium|contract)\."


@pytest.fixture(autouse=True)
def march(db, clock):
    clock("2025-03-01")


def told():
    notices = Notice.objects.filter(kind__regex=ABOUT_PAYING).order_by("pk")
    return [(notice.kind, f"{timezone.localtime(notice.created_at):%d.%m}") for notice in notices]


def sweep_daily(clock, first, last):
    day = date.fromisoformat(first)
    while day <= date.fromisoformat(last):
        clock(day.isoformat())
        run_jobs()
        run_jobs()
        day += timedelta(days=1)


def test_an_unpaid_premium_is_announced_step_by_step_and_each_step_once(clock, sms):
    contract = load(endowment(paid_up_cover=REDUCED))
    sweep_daily(clock, "2025-03-01", "2025-04-25")
    assert told() == [
        ("premium.due_soon", "07.03"),
        ("premium.overdue", "18.03"),
        ("premium.grace_ending", "11.04"),
        ("contract.paid_up", "17.04"),
    ]
    assert len(sms.sent) == len(mail.outbox) == 4
    overdue, paid_up = mail.outbox[1].body.replace("\u00a0", " "), mail.outbox[3].body.replace("\u00a0", " ")
    assert "80 000,00 ₽" in overdue and "16 апреля 2025" in overdue and "уменьш" in overdue
    assert "210 000,00 ₽" in paid_up and fresh(contract).state == "paid_up"


def test_a_lapse_is_announced_when_the_arrears_notice_runs_out(clock):
    record = endowment()
    load(record)
    sweep_daily(clock, "2025-04-17", "2025-04-17")
    clock("2025-04-21")
    load(
        {
            **record,
            "events": [
                *record["events"],
                {"date": "2025-04-21", "kind": "arrears_notice", "until": "2025-05-20"},
            ],
        }
    )
    sweep_daily(clock, "2025-05-19", "2025-05-22")
    assert told() == [
        ("premium.grace_over", "17.04"),
        ("premium.grace_over", "21.04"),
        ("contract.lapsed", "21.05"),
    ]


def test_a_payment_is_acknowledged_and_ends_the_reminders(clock, clerk):
    contract = load(endowment())
    sweep_daily(clock, "2025-03-10", "2025-03-10")
    assert [row.due_on for row in open_deadlines(contract)] == [date(2025, 3, 17)]
    act(clerk, contract, "payment", paid_on="10.03.2025", amount="80 000,00")
    sweep_daily(clock, "2025-03-16", "2025-03-20")
    assert told() == [("premium.due_soon", "10.03"), ("premium.received", "10.03")]
    assert [row.due_on for row in open_deadlines(contract)] == [date(2026, 3, 17)]


def test_a_short_payment_says_what_is_left(clock, clerk, sms):
    contract = load(endowment())
    clock("2025-03-20")
    act(clerk, contract, "payment", paid_on="20.03.2025", amount="30000")
    run_jobs()
    assert any("Осталось внести 50 000,00 ₽" in message.text for message in sms.sent)


def test_the_same_payment_is_not_entered_twice_by_accident(clerk):
    contract, payment = load(endowment()), {"paid_on": "28.02.2025", "amount": "40000"}
    act(clerk, contract, "payment", **payment)
    assert "уже внесён" in str(clerk.post(action_page(contract, "payment"), payment).context["form"].errors)
    act(clerk, contract, "payment", **payment, second_of_its_kind="on")
    assert contract.events.filter(date="2025-02-28").count() == 2


def test_a_reminder_that_stopped_being_true_overnight_is_not_sent(clock, clerk, sms):
    contract = load(endowment())
    clock("2025-03-18 00:05")
    run_jobs()
    clock("2025-03-18 08:30")
    act(clerk, contract, "payment", paid_on="17.03.2025", amount="80000")
    sweep_daily(clock, "2025-03-18", "2025-03-18")
    assert ["получили" in message.text for message in sms.sent] == [True]


def test_importing_old_contracts_sends_nothing(clock, sms):
    clock("2026-08-01")
    lapsed = [*endowment()["events"], {"date": "2025-04-21", "kind": "arrears_notice", "until": "2025-05-20"}]
    states = [
        load(endowment(number="1", paid_up_cover=REDUCED)).state,
        load(endowment(number="2", events=lapsed)).state,
        load(endowment(number="3", events=[])).state,
        load(endowment(number="4")).state,
        load(endowment(number="5", paid=5)).state,
    ]
    sweep_daily(clock, "2026-08-01", "2026-08-03")
    assert states == ["paid_up", "lapsed", "never_in_force", "overdue", "in_force"]
    assert not Notice.objects.exists() and not sms.sent


def test_after_downtime_only_what_is_true_today_is_sent(clock, sms):
    load(endowment(paid_up_cover=REDUCED))
    sweep_daily(clock, "2025-05-15", "2025-05-16")
    assert told() == [("contract.paid_up", "15.05")] and len(sms.sent) == 1


@pytest.mark.parametrize("known_to", ["none", "2025-02-28"])
def test_nobody_is_told_of_arrears_beyond_what_is_known_of_their_payments(clock, known_to):
    contract = load(endowment(payments_known_to=known_to))
    sweep_daily(clock, "2025-04-20", "2025-04-20")
    assert fresh(contract).state == "unknown" and not told()


def test_arrears_wait_for_the_payment_feed(clock):
    contract = load(endowment())
    payment_feed_set(complete_to=date(2025, 2, 28), actor=None, now=timezone.now())
    sweep_daily(clock, "2025-03-20", "2025-03-20")
    assert not told()
    payment_feed_set(complete_to=date(2025, 3, 19), actor=None, now=timezone.now())
    run_jobs()
    assert told() == [("premium.overdue", "20.03")] and fresh(contract).state == "in_grace"


def test_someone_who_is_leaving_is_not_asked_to_pay(clock):
    contract = load(endowment())
    leave(activate(contract.holder, "anna"), contract, requested="15.03.2025")
    sweep_daily(clock, "2025-03-08", "2025-03-08")
    assert not told()


def test_the_end_of_cooling_off_is_announced_once_and_not_after_it(clock):
    clock("2025-04-28")
    load(with_profits())
    sweep_daily(clock, "2025-04-28", "2025-05-07")
    load(with_profits(number="LATE"))
    assert told() == [("contract.cooling_off_ending", "02.05")]
