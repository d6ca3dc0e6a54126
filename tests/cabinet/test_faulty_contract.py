from unittest.mock import Mock

import pytest
from django.db import DatabaseError

from policies.contracts import selectors
from policies.contracts.models import Contract
from policies.rules import engine
from tests.support.cast import load
from tests.support.records import endowment


@pytest.mark.embedded_only
def test_a_contract_that_cannot_be_computed_hides_no_other(anna, contract, monkeypatch):
    def status(policy, *arguments, **keywords):
        return 1 / 0 if policy.record.number == faulty.number else sound(policy, *arguments, **keywords)

    faulty, sound = load(endowment(paid=4)), engine.status
    monkeypatch.setattr(engine, "status", status)
    home = anna.get("/")
    assert home.context["unavailable"] == [faulty] and contract.number in home.content.decode()


@pytest.mark.embedded_only
def test_an_unreadable_contract_hides_no_other_but_an_outage_is_no_contracts_fault(contract, monkeypatch):
    faulty, contracts = load(endowment()), Contract.objects.order_by("pk")
    contracts.filter(pk=faulty.pk).update(terms={})
    assert selectors.ask_each(contracts, lambda holding: holding.record.number) == (["WP-1"], [faulty])
    with pytest.raises(DatabaseError):
        selectors.ask_each(contracts, Mock(side_effect=DatabaseError))
    monkeypatch.setattr(selectors, "_as_holdings", Mock(side_effect=[DatabaseError]))
    with pytest.raises(DatabaseError):
        selectors.ask_each(contracts, str)
