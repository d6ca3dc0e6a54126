from collections import Counter
from datetime import date

import pytest
from django.core.management import CommandError, call_command
from django.db import transaction
from django.utils import timezone

from demo.portfolio import generation, patterns
from demo.portfolio.patterns import PATTERNS, record_at
from policies.contracts.editions import catalogue
from policies.contracts.importing.services import contract_upsert
from policies.contracts.index import contract_refresh
from policies.contracts.models import Contract
from policies.contracts.selectors import holdings
from policies.rules import engine
from portal.deadlines.selectors import open_deadlines


@pytest.fixture
def few_patterns(monkeypatch):
    for module in (patterns, generation):
        monkeypatch.setattr(module, "PATTERNS", 10)


def stored():
    """All that is kept about each contract, but for the ids."""
    return {
        one.contract.number: (
            one.contract.terms,
            one.record.events,
            (one.contract.state, one.contract.next_check, one.contract.number_key, one.contract.sample),
            list(
                one.contract.parties.values_list("role", "phone", "person__name_key", "person__external_id")
            ),
            [
                (row.key, row.due_on, row.subject_title, row.person_id in (None, one.contract.holder_id))
                for row in open_deadlines(one.contract).order_by("key")
            ],
        )
        for one in holdings(Contract.objects.all())
    }


def test_a_copied_contract_is_what_importing_it_would_have_stored(db, clock, few_patterns):
    with transaction.atomic():
        generation.prices_seed(now=timezone.now())
        for position in range(30):
            contract_upsert(record_at(position, timezone.localdate()), sample=True, now=timezone.now())
        imported = stored()
        transaction.set_rollback(True)

    call_command("seed_demo", contracts=30)

    assert stored() == imported
    for contract in Contract.objects.all():
        contract_refresh(contract, now=timezone.now())
    assert stored() == imported


def test_a_second_run_adds_only_what_is_missing(db, clock, few_patterns, capsys):
    call_command("seed_demo", contracts=7)
    first = stored()
    call_command("seed_demo", contracts=25)
    assert "18 added, 7 already there" in capsys.readouterr().out
    assert len(stored()) == 25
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
