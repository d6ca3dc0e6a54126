import re
from collections import Counter
from datetime import date

import pytest
from django.core.management import CommandError, call_command
from django.db import connection, transaction
from django.utils import timezone

from demo.portfolio import generation, living, patterns
from demo.portfolio.patterns import PATTERNS, record_at
from policies.contracts.editions import catalogue
from policies.contracts.index import contract_refresh, oldest_due
from policies.contracts.models import Contract, Recheck
from policies.contracts.selectors import holdings
from policies.rules import engine
from portal.audit.chain import verify_chain
from portal.audit.models import Entry
from portal.core.subjects import about
from portal.deadlines.models import Deadline
from portal.notices.selectors import inbox_of


@pytest.fixture
def few_patterns(monkeypatch):
    """These four have accounts, reminders, and paid, withdrawn and open applications."""
    for module in (patterns, generation, living):
        monkeypatch.setattr(module, "PATTERNS", 4)


def stored():
    """All that is kept about each contract, but for the ids."""
    return {one.contract.number: kept_about(one) for one in holdings(Contract.objects.all())}


def kept_about(holding):
    contract, holder = holding.contract, holding.contract.holder
    applications = list(contract.applications.all())

    def plain(text):
        for row in (contract, *applications):
            text = text.replace(str(row.public_id), type(row).__name__)
        for row in applications:
            assert int(row.number[5:]) == row.pk
            text = text.replace(row.number, "NUMBER")
        return re.sub("[0-9a-f]{32}", "ID", text)

    subjects = [about(row) for row in (contract, holder, *applications)]
    return {
        "index": (contract.terms, contract.state, contract.next_check, contract.number_key, contract.sample),
        "events": plain(repr(holding.record.events)),
        "parties": list(contract.parties.values_list("role", "phone", "person__name_key", "person__email")),
        "account": holder.user and (holder.user.username, holder.user.phone),
        "applications": [(one.state, one.applicant == holder, one.timeline.count()) for one in applications],
        "payouts": list(contract.payouts.values_list("state", "amount", "payee_name").order_by("pk")),
        "notices": [
            (plain(one.body), plain(one.link), about(one.subject()) in subjects, one.deliveries.count())
            for one in inbox_of(holder.inbox_key).exclude(subject_type="billing.payout")
        ],
        "deadlines": [
            (row.key, row.due_on, row.closed_at, plain(row.subject_title), row.person in (None, holder))
            for subject in subjects
            for row in Deadline.objects.filter(**subject).order_by("pk")
        ],
        "log": [list(Entry.objects.filter(**one).order_by("pk").values_list("action")) for one in subjects],
    }


def test_a_copied_contract_is_what_the_product_itself_would_have_stored(db, clock, few_patterns, monkeypatch):
    now = timezone.now()
    with transaction.atomic():
        generation.prices_seed(now=now)
        for position in range(9):
            generation.original_store(position, clerk=generation.sample_clerk(now), now=now)
        lived = stored()
        transaction.set_rollback(True)
    assert {"completed", "filed"} <= {state for one in lived.values() for state, *_ in one["applications"]}

    monkeypatch.setattr(generation, "_MANY", 1)
    schema = constraints()
    call_command("seed_demo", contracts=9)

    assert stored() == lived and constraints() == schema
    for contract in Contract.objects.all():
        contract_refresh(contract, now=now)
    assert stored() == lived
    assert verify_chain().faults == []


def constraints():
    with connection.cursor() as cursor:
        return [connection.introspection.get_constraints(cursor, table) for table in generation._TABLES]


def test_a_second_run_adds_only_what_is_missing(db, clock, few_patterns, capsys):
    call_command("seed_demo", contracts=2)
    first = stored()
    call_command("seed_demo", contracts=12)
    assert "10 added, 2 already there" in capsys.readouterr().out
    assert len(stored()) == 12
    assert {number: stored()[number] for number in first} == first


@pytest.mark.parametrize("today", [date(2027, 1, 3), date(2028, 2, 29)], ids=str)
def test_the_patterns_are_a_mix_that_the_rule_books_allow(today):
    records = [record_at(position, today) for position in range(PATTERNS)]
    policies = [engine.Policy(record, catalogue().programme_for(record), law=True) for record in records]
    states = Counter(engine.status(policy, today).state for policy in policies)

    assert not any(map(engine.eligibility_warnings, policies))
    assert len({record.programme for record in records}) >= 10
    assert {"in_grace", "paid_up", "lapsed", "matured"} <= set(states)
    assert states["in_force"] > PATTERNS * 0.6


@pytest.mark.parametrize("size", ["0", "-5", "many"])
def test_a_size_that_is_not_a_positive_number_is_refused(db, size):
    with pytest.raises(CommandError, match="--contracts"):
        call_command("seed_demo", f"--contracts={size}")


@pytest.mark.embedded_only
def test_a_new_portfolio_leaves_nothing_to_recompute(db, clock, few_patterns):
    generation.portfolio_generate(size=2, now=timezone.now())
    assert not Recheck.objects.exists() and oldest_due(timezone.now()) is None
