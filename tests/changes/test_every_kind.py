"""Each kind, from a draft to its effect, back again by a reopening, and to its effect once more."""

from datetime import date

import pytest

from policies.applications.automatic import Automatic
from policies.applications.kinds import all_kinds
from policies.applications.models import Stage
from policies.changes.base import Change
from portal.accounts.roles import Role
from tests.billing.market import prices_set
from tests.care.stories import reopened
from tests.changes.contracts import ask, latest, menu_of, record_event, sign_addendum
from tests.changes.scenarios import SCENARIOS
from tests.claims.stories import propose, settlement
from tests.support.cast import activate, hire, load, run_jobs
from tests.support.journeys import action_page, approve, fresh, sign, text_of

pytestmark = pytest.mark.embedded_only

KINDS = {kind.name: kind for kind in all_kinds()}
STARTED_BY_THE_CABINET = {name for one in SCENARIOS.values() for name in one.involves}


def filed(kind, scenario, contract, anna, clerk):
    if isinstance(kind, Change):
        assert f"/apply/{kind.name}/" in text_of(anna.get(menu_of(contract)))
        assert anna.get(f"/contracts/{contract.public_id}/apply/{kind.name}/").status_code == 200
        assert clerk.get(action_page(contract, f"paper-{kind.name}")).status_code == 200
    if scenario.files:
        return scenario.files(contract, anna, clerk)
    return ask(anna, contract, kind.name, **scenario.answers)


def people_on(contract):
    contract = fresh(contract)
    return (
        contract.holder_id,
        contract.insured_id,
        set(contract.parties.values_list("role", "person", "phone")),
    )


@pytest.mark.parametrize("name", [name for name in KINDS if name not in STARTED_BY_THE_CABINET])
def test_a_kind_goes_from_draft_to_its_effect_and_can_be_reopened(name, clerk, clock):
    assert name in SCENARIOS, f"Write a scenario for {name}"
    kind, scenario = KINDS[name], SCENARIOS[name]
    clock(f"{scenario.today} 12:00")
    if "income" in scenario.record:
        prices_set("INDEX", {"2023-09-15": "100", "2025-04-25": "120", "2025-04-28": "121"})
    contract, second = load(scenario.record), hire("second", Role.CONTRACTS, Role.CLAIMS, Role.FINANCE)
    anna, people = activate(contract.holder, "anna"), people_on(contract)

    def decide(application, findings):
        if scenario.needs_two:
            propose(second, application, **findings)
        approve(clerk, application, **findings)

    application = filed(kind, scenario, contract, anna, clerk)
    assert application.due_on >= date.fromisoformat(scenario.today)
    if "insured-consent" in scenario.involves:
        sign(activate(contract.insured, "boris"), latest(contract, "insured-consent"))
    if scenario.meanwhile:
        obstacle = settlement(clerk, application, **scenario.findings).obstacle
        assert obstacle.startswith(("Деньги ещё не поступили", "К этому дню не погашена"))
        record_event(contract, date=scenario.today, **scenario.meanwhile)
    assert not scenario.outcome(fresh(contract))
    if isinstance(kind, Automatic):
        run_jobs()
    else:
        decide(application, scenario.findings)
    last, findings = application, scenario.findings
    if "addendum" in scenario.involves:
        assert not scenario.outcome(fresh(contract))
        last, findings = sign_addendum(anna, contract), {}
    assert scenario.outcome(fresh(contract))

    clock(f"{scenario.today} 12:01")
    assert reopened(last, clerk, second).filed_at == last.filed_at
    assert scenario.outcome(fresh(contract)) == scenario.is_said
    assert people_on(contract) == people
    decide(last, findings)

    assert scenario.outcome(fresh(contract))
    assert {one.kind for one in contract.applications.all()} | {name} == {name, *scenario.involves}
    assert {one.state for one in [fresh(last), *contract.applications.all()]} <= {
        Stage.COMPLETED,
        Stage.APPROVED,
    }
    assert fresh(contract).retry_at is None
