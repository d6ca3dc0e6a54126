from datetime import date

from policies.contracts.models import Contract
from policies.desk.daily_counts import PERIODS, count_past_days, counts
from policies.desk.models import PastCounts
from policies.market.selectors import working_calendar
from portal.accounts.roles import Role
from portal.deadlines.services import Duty, deadlines_set
from tests.support.journeys import act, leave


def test_the_nights_counts_and_todays_add_up_to_a_fresh_count(anna, boris, clerk, clock):
    contract, today = Contract.objects.get(holder=anna.person), date(2025, 5, 4)
    duties = [Duty(key, key, date(2025, 5, day), role=Role.CLAIMS) for key, day in [("late", 3), ("met", 4)]]
    deadlines_set(boris.person, duties, calendar=working_calendar(), now=clock("2025-04-28 00:00"))
    application = leave(anna, contract)
    assert count_past_days(clock("2025-05-03")) == 1
    assert [count_past_days(clock("2025-05-04 00:01")) for _ in range(2)] == [1, 0]

    deadlines_set(boris.person, [], calendar=working_calendar(), now=clock("2025-05-04 23:59"))
    act(clerk, application, "refuse", reason="Не тот договор")
    leave(boris, Contract.objects.get(holder=boris.person))

    expected = {
        "filed": {"exit": 2},
        "decided": {"7": 1},
        "met": {Role.CLAIMS: 1, Role.CONTRACTS: 1},
        "missed": {Role.CLAIMS: 1},
    }
    assert [counts(days=days, today=today) for days in PERIODS] == [expected] * 3
    assert PastCounts.objects.all().delete()[0] == len(PERIODS)
    assert [counts(days=days, today=today) for days in PERIODS] == [expected] * 3
