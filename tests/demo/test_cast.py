"""What the cast page promises holds on whichever day the demo is seeded."""

import re
from datetime import date, timedelta

import pytest
from django.core.management import call_command
from django.utils import timezone

from demo import cast
from demo.market import ASSETS
from demo.models import Message
from demo.relative_dates import with_dates
from demo.seeding import cast_seed
from policies.applications.models import Application
from policies.billing.models import StatementLine
from policies.contracts.editions import catalogue
from policies.contracts.models import Contract
from policies.contracts.selectors import holdings, holds_real_contracts
from policies.market.models import StoredSeries
from policies.rules import engine
from policies.rules.answers import ExitKind
from policies.rules.questions import ClaimFacts, ExitRequest
from portal.accounts.models import Person, User
from portal.accounts.roles import Role
from portal.basics.workdays import Calendar
from portal.deadlines.models import StaffTask
from tests.support.cast import run_jobs

pytestmark = pytest.mark.embedded_only

AWKWARD_MOMENTS = [
    "2027-01-01 00:05",  # the first of the New Year holidays, in the night
    "2027-01-11 08:00",  # the first working morning after them
    "2027-05-08 23:55",  # a Saturday among the May holidays
    "2028-02-29 12:00",
]
BY_HAND = ExitRequest(channel="office")


def spread_of_days():
    holidays_and_leap_day = [
        first + timedelta(days=later)
        for first in (date(2026, 12, 28), date(2028, 2, 20))
        for later in range(0, 22, 3)
    ]
    month_ends = [date(2027, month, 1) - timedelta(days=1) for month in range(2, 13)]
    return [*holidays_and_leap_day, *month_ends, date(2029, 2, 28), date(2031, 2, 28), date(2032, 3, 13)]


def policy_of(key, today, position=0):
    record = cast.member_named(key).records(today)[position]
    return engine.Policy(record, catalogue().programme_for(record), law=True)


def promises_check(today):
    for member in cast.members():
        for position, state in enumerate(member.states):
            policy = policy_of(member.key, today, position)
            assert not engine.eligibility_warnings(policy), member.key
            assert all(event.date <= today for event in policy.record.events), member.key
            if not member.applications:
                assert engine.status(policy, today).state is state, member.key

    for key, position in [("newcomer", 0), ("cooling-off", 0), ("last-day", 0), ("investor", 1)]:
        assert engine.exit_quote(policy_of(key, today, position), today, BY_HAND).kind is ExitKind.COOLING_OFF
    last_day = engine.status(policy_of("last-day", today), today).cooling_off_ends
    assert today < last_day <= Calendar().add_working_days(today, 5)
    assert 6 <= (engine.status(policy_of("due-soon", today), today).next_premium_due - today).days <= 7
    assert engine.loan(policy_of("annuity", today), today).debt > 150_000
    assert engine.status(policy_of("overdue", today), today).notice_ends > today


@pytest.mark.parametrize("today", spread_of_days(), ids=str)
def test_each_contract_is_in_its_promised_state_on_any_day(today):
    promises_check(today)


@pytest.mark.parametrize("moment", AWKWARD_MOMENTS)
def test_the_seeded_demo_keeps_its_promises_at_awkward_moments(db, clock, settings, moment):
    settings.QUIET_HOURS = None
    settings.SMS_GATEWAY, settings.EMAIL_BACKEND = "demo.inbox.SmsInbox", "demo.inbox.EmailInbox"
    now = clock(moment)
    today = timezone.localdate()
    cast_seed(now=now)
    assert not Message.objects.exists()
    run_jobs()

    for member in cast.members():
        numbers = [contract["number"] for contract in member.contracts]
        assert [Contract.objects.get(number=number).state for number in numbers] == list(member.states)
        filed = Application.objects.filter(contract__number__in=numbers).order_by("pk")
        assert [one.state for one in filed] == [story.state for story in member.applications]
    due_on = dict(Application.objects.values_list("applicant__user__username", "due_on"))
    assert due_on["urgent"] == Calendar().add_working_days(today, 1)
    assert due_on["missed"] < today < min(due_on["asked"], due_on["approved"])

    def told(key):
        return " ".join(
            Message.objects.filter(address=cast.member_named(key).email).values_list("subject", flat=True)
        )

    assert "Скоро взнос" in told("due-soon")
    assert "Срок истекает" in told("clerk")
    assert "Срок пропущен" in told("chief")
    assert told("paid") == told("injured") == ""
    assert "ДЕМО-154" in StaffTask.objects.get(subject_type="notices.delivery").title
    assert [line.state for line in StatementLine.objects.all()] == ["unmatched", "unmatched"]

    policies = {one.contract.number: one.policy for one in holdings(Contract.objects.all())}
    for number, policy in policies.items():
        assert engine.income(policy, today).unknown is None, number
        assert engine.exit_quote(policy, today, BY_HAND).unknown is None, number
    annuity = policies["ДЕМО-104"]
    awaited = annuity.record.survival_dates[2].date
    assert awaited < today
    assert (
        engine.claim_quote(annuity, today, ClaimFacts(outcome="survival", event_date=awaited)).total > 20_000
    )
    assert engine.better_exit(annuity, today).gain > 0
    assert engine.income(policies["ДЕМО-141"], today).total > 0
    assert not StaffTask.objects.filter(key__contains="engine").exists()


def test_the_cast_is_invented_and_told_apart():
    members = cast.members()
    assert all(re.fullmatch(r"\+790055501\d\d", member.phone) for member in members if member.phone)
    for names in ([one.key for one in members], [one.phone for one in members]):
        assert len(set(names)) == len(members)
    assert all(len(member.states) == len(member.contracts) for member in members)


def test_seeding_again_prints_the_logins_and_only_brings_the_prices_up_to_date(db, clock, capsys):
    call_command("seed_demo")
    first, counts = (
        capsys.readouterr().out,
        [model.objects.count() for model in (Contract, Person, Application)],
    )
    prices = StoredSeries.objects.get(name=ASSETS[0].name).values

    clock("2025-06-02")
    call_command("seed_demo")

    assert capsys.readouterr().out == first
    assert all(word in first for word in ("clerk", "chief", "in-grace", cast.PASSWORD))
    assert [model.objects.count() for model in (Contract, Person, Application)] == counts
    series = StoredSeries.objects.get(name=ASSETS[0].name)
    assert series.known_through == date(2025, 6, 2)
    assert prices.items() < series.values.items()
    assert not holds_real_contracts()
    assert User.objects.get(username="in-grace").check_password(cast.PASSWORD)
    assert all(User.objects.get(username=role.value).groups.get().name == role.label for role in Role)


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("today", date(2026, 12, 30)),
        ("today-2y+3d", date(2025, 1, 2)),
        ("today+2m", date(2027, 2, 28)),
        ("today+1wd", date(2027, 1, 11)),
        ("today is text", "today is text"),
    ],
)
def test_a_relative_date_is_worked_out_from_left_to_right(written, meant):
    assert with_dates({"days": [written]}, {"today": date(2026, 12, 30)}) == {"days": [meant]}
