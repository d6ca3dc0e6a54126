from contextlib import suppress
from decimal import Decimal

import pytest
from django.db import transaction
from django.utils import timezone
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from policies.billing.models import Allocation, StatementLine
from policies.billing.statements import resolving
from policies.contracts.selectors import holding_of
from portal.core.errors import Refusal
from tests.billing.bank import OURS, debit, receipt, take_in
from tests.support.cast import load
from tests.support.records import endowment

KNOWN = {"date": "2025-04-25", "kind": "payment", "amount": "300.00"}
POOL = [
    receipt("100.01", "НСЖ-1"),
    receipt("300.00", "НСЖ-1"),
    receipt("300.00", "НСЖ-1", day="23.04.2025"),
    receipt("77.70", "НСЖ-2"),
    receipt("500.00", "НСЖ-1, НСЖ-2"),
    receipt("9.99", "без номера"),
    receipt("1000.00", "НСЖ-2", ПлательщикСчет=OURS),
    debit("40.00", "НСЖ-1", to="7" * 20, day="25.04.2025"),
]
choice = st.integers(0, 30)
files = st.tuples(st.just("import"), st.lists(st.integers(0, len(POOL) - 1), min_size=1, max_size=6))
resolutions = st.tuples(
    st.sampled_from(["credit", "known", "aside", "reverse", "reverse"]),
    st.tuples(choice, choice, st.sampled_from([None, Decimal("0.01"), Decimal(300), Decimal(9999)])),
)


def resolve(what, which, where, part, contracts, actor):
    signed = {"actor": actor, "now": timezone.now()}
    if what == "reverse":
        if allocations := list(Allocation.objects.order_by("pk")):
            resolving.allocation_reverse(
                allocation_id=allocations[which % len(allocations)].pk, reason="—", **signed
            )
        return
    lines = list(StatementLine.objects.filter(state="unmatched") or StatementLine.objects.all())
    line = lines[which % len(lines)]
    roubles = part or line.unallocated()
    if what == "aside":
        resolving.line_set_aside(line_id=line.pk, roubles=roubles, reason="—", **signed)
    else:
        credit = resolving.Credit(roubles, already_known=what == "known")
        resolving.line_credit(line_id=line.pk, contract_id=contracts[where % 2].pk, credit=credit, **signed)


def check(imported, contracts):
    """What was credited is read from the contracts themselves, and what came in from the files."""
    events = {event.id: event.amount for one in contracts for event in holding_of(one.pk).record.events}
    standing = Allocation.objects.filter(reversed_at=None)
    for statement, positions in imported:
        accounted = 0
        for line in statement.lines.filter(direction="in"):
            parts = standing.filter(line=line)
            accounted += sum(events[one.reference] if one.contract_id else one.amount for one in parts)
            if line.state == "unmatched":
                assert line.unallocated() > 0
                accounted += line.unallocated()
        assert accounted == statement.incoming_total == incoming(positions)
    assert {name for name in events if name.startswith("bank:")} == {
        one.reference for one in standing.filter(kind="credited")
    }
    distinct = [one for one in range(len(POOL)) for _ in range(max(file.count(one) for _, file in imported))]
    assert sum(line.amount for line in StatementLine.objects.filter(direction="in")) == incoming(distinct)


def incoming(positions):
    return sum(Decimal(POOL[one]["Сумма"]) for one in positions if POOL[one]["ПолучательСчет"] == OURS)


@pytest.mark.slow
def test_money_is_conserved_in_any_order_of_imports_and_reversals(clerk):
    contracts = [
        load(endowment(events=[{**KNOWN, "id": "known"}])),
        load(endowment(number="НСЖ-2", events=[])),
    ]

    @settings(
        max_examples=25,
        deadline=None,
        derandomize=True,
        database=None,
        suppress_health_check=list(HealthCheck),
    )
    @given(files, st.lists(files | resolutions | resolutions, min_size=4, max_size=9))
    def in_this_order(first, steps):
        with transaction.atomic():
            imported = []
            for what, how in [first, *steps]:
                if what == "import":
                    imported.append((take_in(*(POOL[one] for one in how)).statement, how))
                else:
                    with suppress(Refusal):
                        resolve(what, *how, contracts, clerk.user)
                check(imported, contracts)
            transaction.set_rollback(True)

    in_this_order()
