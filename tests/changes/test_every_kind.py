"""Each kind, from a draft to its effect on the contract."""

from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal

import pytest

from policies.applications.kinds import all_kinds
from policies.applications.models import Letter, Stage
from policies.changes.automatic import Automatic
from policies.changes.kinds.personal import details_of
from policies.rules import engine
from policies.rules.events import AssetSwitch, LockIn
from policies.rules.values import Risk, State
from tests.billing.market import prices_set
from tests.changes.contracts import (
    TWO_PEOPLE,
    VERA,
    ask,
    investing,
    latest,
    lending,
    menu_of,
    paying,
    pension,
    policy_of,
    record_event,
    sign_addendum,
)
from tests.support.cast import activate, load, run_jobs
from tests.support.journeys import action_page, approve, fresh, sign, text_of
from tests.support.records import BANK, BORIS, with_profits

pytestmark = pytest.mark.embedded_only

TODAY, ANNIVERSARY, EVE = date(2025, 4, 28), date(2026, 3, 17), date(2026, 3, 16)
IN_TIME = {"sign_by": "12.05.2025"}
PRICED = {**IN_TIME, "tables_stand": "on"}
LOAN = {"date": "2025-04-25", "kind": "loan", "amount": "100000.00", "rate": "0.1", "until": "2026-04-24"}


@dataclass
class Scenario:
    record: dict
    answers: dict
    # What is true of the contract in the end, and must not be true at the start.
    outcome: Callable
    findings: dict = field(default_factory=dict)
    # An event that arrives between filing and the decision.
    meanwhile: dict | None = None
    # The kinds that the cabinet starts on the way.
    involves: tuple = ()


def terms(contract, day=ANNIVERSARY):
    return policy_of(contract).history(day).record


def state(contract, day):
    return engine.status(policy_of(contract), day).state


def owed_in_2026(contract):
    rows = engine.instalments(policy_of(contract), ANNIVERSARY)
    return [one.amount for one in rows if one.due.year == 2026 and one.state != "not_owed"]


def act_says(*words):
    def outcome(contract):
        acts = Letter.objects.filter(application__contract=contract, purpose=Letter.Purpose.ACT)
        return any(all(word in " ".join(one.document.html.split()) for word in words) for one in acts)

    return outcome


def paid_out(contract):
    return [(one.kind, one.amount, one.account) for one in contract.payouts.all()]


def priced(record, answers, outcome, **findings):
    return Scenario(record, answers, outcome, {**answers, **PRICED, **findings}, involves=("addendum",))


SCENARIOS = {
    "personal-data": Scenario(
        with_profits(),
        {"address": "101000, Москва, ул. Новая, д. 1", "email": "new@example.com"},
        lambda one: (
            details_of(one.holder).get("address") == "101000, Москва, ул. Новая, д. 1"
            and one.holder.email == terms(one).holder.email == "new@example.com"
        ),
    ),
    "data-confirmation": Scenario(
        paying(),
        {"unchanged": "on"},
        lambda one: one.applications.filter(timeline__text__startswith="Данные подтверждены 28").exists(),
    ),
    "risk-change": priced(
        paying(),
        {"circumstances": "Занялась альпинизмом", "since": "01.04.2025"},
        lambda one: owed_in_2026(one) == [85000],
        premium="85000",
    ),
    "beneficiaries": Scenario(
        with_profits(insured=BORIS),
        TWO_PEOPLE,
        lambda one: (
            [who.share for who in terms(one).beneficiaries] == [Decimal("0.625"), Decimal("0.375")]
            and not terms(one, TODAY).beneficiaries
        ),
        {"unclaimed": "on"},
        involves=("insured-consent",),
    ),
    "new-insured": Scenario(
        with_profits(),
        {**VERA, "sex": "female"},
        lambda one: policy_of(one).history(date(2025, 4, 29)).insured.name == VERA["name"],
        {"accepted": "on"},
    ),
    "premium": priced(paying(), {"premium": "90 000"}, lambda one: owed_in_2026(one) == [90000]),
    "sum": priced(
        paying(),
        {"sum_death": "700 000"},
        lambda one: (
            (terms(one, EVE).cover[Risk.DEATH], terms(one).cover[Risk.DEATH]) == (500000, 700000)
            and [row.amount for row in terms(one).surrender_values[3:]] == [290000, 410000, 510000]
            and [row.cover[Risk.DEATH] for row in terms(one).paid_up_cover] == [240000, 450000]
        ),
        surrender_values="17.03.2026\t410 000\n17.03.2027; 510000,00",
        paid_up_death="17.03.2026 450000",
    ),
    "frequency": priced(
        paying(), {"frequency": "quarterly"}, lambda one: owed_in_2026(one) == [21000] * 4, premium="21000"
    ),
    "term": priced(paying(), {"ends": "16.03.2030"}, lambda one: terms(one).ends == date(2030, 3, 16)),
    "risks": priced(
        paying(),
        {"sum_injury": "100000", "removed": ["accident_death"]},
        lambda one: set(terms(one).cover) == {Risk.SURVIVAL, Risk.DEATH, Risk.INJURY},
    ),
    "other-terms": priced(
        with_profits(),
        {"wording": "Территория страхования — весь мир"},
        lambda one: (
            one.addenda.filter(state="concluded").exists()
            and "весь мир" in latest(one, "addendum").submissions.get().document.html
        ),
    ),
    "paid-up": priced(
        paying(),
        {"understood": "on"},
        lambda one: (
            (state(one, EVE), state(one, ANNIVERSARY)) == (State.IN_FORCE, State.PAID_UP)
            and {line.amount for line in engine.cover(policy_of(one), ANNIVERSARY)} == {320000}
        ),
    ),
    "holiday": priced(paying(), {"until": "16.03.2027"}, lambda one: owed_in_2026(one) == []),
    "reinstatement": Scenario(
        paying(events=[*paying(paid=3)["events"], {"date": "2025-03-17", "kind": "paid_up"}]),
        {"understood": "on"},
        lambda one: state(one, TODAY) is State.IN_FORCE,
        IN_TIME,
        meanwhile={"kind": "payment", "amount": "80000.00"},
        involves=("addendum",),
    ),
    "no-indexation": Scenario(
        pension({"date": "2025-06-01", "kind": "indexation", "rate": "0.07"}),
        {"understood": "on"},
        lambda one: engine.status(policy_of(one), date(2025, 6, 1)).premium == 60000,
    ),
    "top-up": Scenario(
        investing(),
        {"amount": "200000"},
        lambda one: terms(one, TODAY).cover[Risk.SURVIVAL] == 1690000,
        {**PRICED, "sum_survival": "1690000"},
        meanwhile={"kind": "top_up", "amount": "200000.00"},
        involves=("addendum",),
    ),
    "loan": priced(
        lending(),
        {"amount": "365 000", "until": "28.04.2026"},
        lambda one: (
            engine.loan(policy_of(one), date(2025, 5, 8)).debt == 366200
            and paid_out(one) == [("loan", 365000, BANK["account"])]
        ),
        rate="12",
    ),
    "loan-repayment": Scenario(
        lending(events=[*with_profits()["events"], LOAN]),
        {"amount": "40000"},
        act_says("Поступило: 40 000", "60 082,19"),
        meanwhile={"kind": "loan_repayment", "amount": "40000.00"},
    ),
    "premium-return": Scenario(
        with_profits(events=[{"date": "2025-04-18", "kind": "payment", "amount": "1000.00"}]),
        {},
        lambda one: paid_out(one) == [("refund", 1000, BANK["account"])],
        {"unpaid": "on"},
    ),
    "lock-in": Scenario(
        investing(),
        {"understood": "on"},
        lambda one: [event.date for event in policy_of(one).history(TODAY).all(LockIn)] == [TODAY],
    ),
    "switch": priced(
        investing(),
        {"wish": "Золото"},
        lambda one: (
            [(event.asset, event.participation) for event in policy_of(one).history(TODAY).all(AssetSwitch)]
            == [("GOLD", Decimal("0.65"))]
        ),
        asset="GOLD",
        participation="65",
    ),
    "payout-form": Scenario(
        pension(programme="pension-group"),
        {"form": "term", "years": "10", "pace": "quarterly"},
        lambda one: (terms(one).pension.years, terms(one).cover[Risk.PENSION]) == (10, 180000),
        {"amount": "180000"},
    ),
    "duplicate": Scenario(
        with_profits(), {"cause": "Утерян"}, act_says("Дубликат полиса", "WP-1", "1 410 000")
    ),
    "statement": Scenario(pension(), {"wanted": "on"}, act_says("Выписка", "Всего внесено: 180 000")),
    "calculation": Scenario(paying(), {"on": "01.04.2025"}, act_says("Расчёт выкупной суммы", "290 000")),
}
KINDS = {kind.name: kind for kind in all_kinds() if type(kind).__module__.startswith("policies.changes.")}
STARTED_BY_THE_CABINET = {name for one in SCENARIOS.values() for name in one.involves}


@pytest.mark.parametrize("name", [name for name in KINDS if name not in STARTED_BY_THE_CABINET])
def test_a_kind_goes_from_draft_to_its_effect(name, clerk):
    assert name in SCENARIOS, f"Write a scenario for {name}"
    scenario = SCENARIOS[name]
    if "income" in scenario.record:
        prices_set("INDEX", {"2023-09-15": "100", "2025-04-25": "120", "2025-04-28": "121"})
    contract = load(scenario.record)
    anna = activate(contract.holder, "anna")
    assert f"/apply/{name}/" in text_of(anna.get(menu_of(contract)))
    assert anna.get(f"/contracts/{contract.public_id}/apply/{name}/").status_code == 200
    assert clerk.get(action_page(contract, f"paper-{name}")).status_code == 200

    application = ask(anna, contract, name, **scenario.answers)
    assert application.due_on >= TODAY
    if "insured-consent" in scenario.involves:
        sign(activate(contract.insured, "boris"), latest(contract, "insured-consent"))
    if scenario.meanwhile:
        assert (
            clerk.post(action_page(application, "approve"), {**scenario.findings, "preview": ""})
            .context["settlement"]
            .obstacle.startswith(("Деньги ещё не поступили", "К этому дню не погашена"))
        )
        record_event(contract, date=TODAY, **scenario.meanwhile)
    assert not scenario.outcome(fresh(contract))

    if isinstance(KINDS[name], Automatic):
        run_jobs()
    else:
        approve(clerk, application, **scenario.findings)
    if "addendum" in scenario.involves:
        assert not scenario.outcome(fresh(contract))
        sign_addendum(anna, contract)

    assert scenario.outcome(fresh(contract))
    assert {one.kind for one in contract.applications.all()} == {name, *scenario.involves}
    assert {one.state for one in contract.applications.all()} <= {Stage.COMPLETED, Stage.APPROVED}
    assert fresh(contract).retry_at is None
