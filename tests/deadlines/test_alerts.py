from collections import Counter
from datetime import date, timedelta

import pytest
from django.core import mail
from django.utils import timezone

from policies.market.changes import calendar_changed
from policies.market.models import CalendarYear
from portal.accounts.roles import Role
from portal.basics.workdays import Calendar
from portal.deadlines.selectors import open_deadlines
from portal.deadlines.services import Duty, deadlines_set
from tests.support.cast import activate, hire, load, run_jobs
from tests.support.journeys import act, approve, leave, text_of
from tests.support.records import BORIS, with_profits


@pytest.fixture
def application(anna, contract, clerk, chief):
    """Due on Friday 16 May."""
    return leave(anna, contract)


def staff_mail(clock, moment):
    clock(moment)
    mail.outbox.clear()
    run_jobs()
    ours = [message for message in mail.outbox if message.to[0].endswith("@insurer.example")]
    return sorted(
        (message.to[0].partition("@")[0], message.subject.split()[1].rstrip(":")) for message in ours
    )


def test_staff_are_warned_two_working_days_before_and_it_escalates_after(application, clock, chief):
    assert staff_mail(clock, "2025-05-13") == []
    assert staff_mail(clock, "2025-05-14") == [("clerk", "истекает")]
    assert staff_mail(clock, "2025-05-16 20:00") == []
    assert staff_mail(clock, "2025-05-17") == [("chief", "пропущен"), ("clerk", "пропущен")]
    assert staff_mail(clock, "2025-05-20") == []
    assert "16.05.2025 · пропущен" in text_of(chief.get("/admin/deadlines/deadline/?urgency=missed"))


def test_only_the_assignee_is_warned_once_someone_has_taken_it(application, clock):
    act(hire("colleague", Role.CONTRACTS), application, "take")
    assert staff_mail(clock, "2025-05-14") == [("colleague", "истекает")]


def test_after_downtime_a_missed_deadline_sends_no_stale_warning(application, clock):
    assert staff_mail(clock, "2025-05-21") == [("chief", "пропущен"), ("clerk", "пропущен")]


def test_approval_hands_the_same_deadline_to_finance(application, clerk, clock):
    hire("cashier", Role.FINANCE)
    hire("colleague", Role.CONTRACTS)
    approve(clerk, application)
    assert staff_mail(clock, "2025-05-14") == [("cashier", "истекает"), ("clerk", "истекает")]


def test_a_deadline_in_a_year_with_no_calendar_is_marked_provisional(anna, contract, clock):
    clock("2028-03-01")
    application = leave(anna, contract)
    assert open_deadlines(application).get().provisional
    assert "предварительно" in text_of(anna.get(application.get_absolute_url()))


def test_the_queue_is_ordered_by_deadline(anna, contract, clerk, clock):
    later = leave(anna, contract)
    other = load(with_profits(number="WP-2", holder=BORIS))
    activate(other.holder, "boris")
    act(clerk, other, "paper-exit", channel="office", received_on="21.04.2025")
    queue = clerk.get("/admin/applications/application/").context["cl"].result_list
    assert [row.due_on for row in queue] == [date(2025, 5, 7), later.due_on]


def test_a_new_calendar_moves_an_applications_deadline(application, clock):
    days = (date(2025, 1, 1) + timedelta(days=offset) for offset in range(365))
    days_off = [day.isoformat() for day in days if not Calendar().is_working(day) or day == date(2025, 5, 16)]
    calendar_changed(CalendarYear.objects.create(year=2025, days_off=days_off), clock("2025-04-29"))
    assert open_deadlines(application).get().due_on == date(2025, 5, 19)


@pytest.mark.embedded_only
def test_many_deadlines_at_once_bring_three_letters_and_a_summary(contract, clerk, clock):
    duties = [Duty(f"duty-{n}", "Ответить", date(2025, 5, 16), role=Role.CONTRACTS) for n in range(8)]
    later = Duty("later", "Ответить", date(2025, 5, 21), role=Role.CONTRACTS)
    deadlines_set(clerk.user, [*duties, later], calendar=Calendar(), now=timezone.now())

    letters = [word for _, word in staff_mail(clock, "2025-05-19")]
    assert Counter(letters) == {"пропущен": 3, "дел,": 1, "истекает": 1}
    assert open_deadlines(clerk.user).exclude(escalated_at=None).count() == 8
    assert staff_mail(clock, "2025-05-22") == [("clerk", "пропущен")]


@pytest.mark.embedded_only
def test_a_deadline_follows_the_person_who_now_has_the_duty(anna, boris, contract):
    for holder in (anna.person, boris.person):
        duty = Duty("pay", "Внести новый взнос", date(2025, 6, 2), person=holder)
        deadlines_set(contract, [duty], calendar=Calendar(), now=timezone.now())
    assert [one.person for one in open_deadlines(contract)] == [boris.person]
