import re

import pytest

from policies.contracts.editions import catalogue
from policies.rules.values import State
from tests.cabinet.samples import load_market, programme_named, samples_by_state, words_of
from tests.support.cast import activate, load

ALL_CLEAR = "от вас ничего не требуется"
COVERED = {"in_force", "in_grace", "overdue", "paid_up", "paying_pension"}


def test_the_samples_reach_every_state():
    reached = {state for name in catalogue().ids() for state in samples_by_state(programme_named(name))}
    assert reached == {state.value for state in State}


@pytest.mark.embedded_only
@pytest.mark.parametrize("name", catalogue().ids())
def test_pages_tell_the_truth_in_every_state_with_and_without_market_data(db, clock, name):
    programme = programme_named(name)
    contracts = {state: load(record) for state, record in samples_by_state(programme).items()}
    anna = activate(contracts["in_force"].holder, "anna")
    check_pages(anna, contracts, programme)
    if programme.income:
        bare = words_of(anna.get(contracts["in_force"].get_absolute_url()))
        assert "котировки ещё не загружены" in bare
        load_market()
        check_pages(anna, contracts, programme)
        assert "От начальной цены" in words_of(anna.get(contracts["in_force"].get_absolute_url()))


def check_pages(anna, contracts, programme):
    home = anna.get("/")
    assert not home.context["unavailable"]
    for state, contract in contracts.items():
        page = anna.get(contract.get_absolute_url())
        words = words_of(page)
        assert page.context["status"].state == state
        assert State(state).label in words and State(state).label in words_of(home)
        assert bool(re.search("Защита (пока )?действует", words)) == (state in COVERED), state
        if state in ("awaiting_payment", "in_grace", "overdue", "unknown"):
            assert ALL_CLEAR not in words, state
        assert ("Оплатить" in words) == (state in ("awaiting_payment", "in_grace", "overdue")), state
        assert all(" ".join(warning.text.split()) in words for warning in programme.warnings)
        assert "None" not in words and " style=" not in page.content.decode()
