from django.urls import reverse

from policies.contracts.portfolio.models import Campaign
from tests.support.cast import load, run_jobs
from tests.support.journeys import act, text_of
from tests.support.records import BORIS, with_profits


def holders(*digits, **changes):
    for digit in digits:
        load(with_profits(number=str(digit), holder={**BORIS, "phone": f"+7900555020{digit}"}, **changes))


def start(staff, per_hour):
    return staff.post(reverse("admin:portfolio_campaign_list_action", args=["start"]), {"per_hour": per_hour})


def invited(sms):
    run_jobs()
    return [int(one.phone[-1]) for one in sms.sent if "/activate/" in one.text]


def test_holders_are_invited_at_the_set_pace_and_never_at_night(clerk, clock, sms):
    holders(1, 2, 3, 4)
    clock("2025-04-28 20:00")
    start(clerk, 2)
    seen = []
    for moment in ("28 20:00", "28 20:29", "28 20:30", "28 21:00", "29 08:59", "29 09:00", "29 15:00"):
        clock(f"2025-04-{moment}")
        seen.append(len(invited(sms)))
    assert seen == [1, 1, 2, 2, 2, 3, 4]


def test_each_person_is_invited_once_and_only_if_there_is_a_point(anna, clerk, sms):
    holders(1)
    holders(2, events=[])
    load(with_profits(number="second", holder={**BORIS, "phone": "+79005550201"}))
    start(clerk, 6000)
    assert invited(sms) == [1]
    assert "Приглашать некого" in text_of(start(clerk, 6000))
    holders(3)
    start(clerk, 6000)
    assert invited(sms) == [1, 3]


def test_one_campaign_runs_at_a_time_and_can_be_stopped(clerk, clock, sms):
    holders(1, 2)
    start(clerk, 1)
    assert invited(sms) == [1] and "уже идёт" in text_of(start(clerk, 1))
    act(clerk, Campaign.objects.get(), "stop")
    clock("2025-04-28 15:00")
    assert invited(sms) == [1]
