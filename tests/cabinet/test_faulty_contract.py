import pytest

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
