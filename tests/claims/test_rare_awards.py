"""Awards that few claims make."""

from datetime import date
from decimal import Decimal

import pytest
from django.utils import timezone

from claims import payees
from claims.effects import benefit_events, other_events, room_under_caps
from claims.services.identification import claimant_identify
from policies.rules import engine
from policies.rules.questions import ClaimFacts
from policies.rules.values import Risk
from portal.accounts.models import Person
from portal.core.errors import Refusal
from tests.changes.contracts import lending, policy_of
from tests.changes.scenarios import LOAN
from tests.changes.test_figures import asking
from tests.claims.stories import DEATH, GLEB, INJURY, covered, identified, on_boris, settlement
from tests.support.cast import load
from tests.support.journeys import act
from tests.support.records import ANNA, BANK, BORIS, with_profits

pytestmark = [pytest.mark.embedded_only, pytest.mark.usefixtures("db", "clock")]

TODAY = date(2025, 4, 28)


def facts(outcome, **given):
    return ClaimFacts.model_validate(
        {"outcome": outcome, "event_date": "2025-04-27", "cause": "accident", **given}
    )


def recorded(contract, event):
    quote = engine.claim_quote(policy_of(contract), TODAY, event)
    return {
        one.kind: one for one in other_events(asking(contract, "claim"), event, quote, disabled_until=None)
    }


def on_paper(staff, contract, event, **answers):
    act(
        staff, contract, "paper-claim", channel="office", received_on="28.04.2025", **event, **BANK, **answers
    )
    return contract.applications.latest("pk")


@pytest.mark.parametrize(("others", "named"), [([], ("72",)), ([{"article": "1", "item": "б"}], ())])
def test_the_yearly_article_is_recorded_only_when_it_is_what_pays(others, named):
    event = facts("injury", injuries=[{"article": "72"}, *others])
    [benefit] = benefit_events(policy_of(covered()).history(TODAY), event, {Risk.INJURY: Decimal(500)})
    assert benefit.articles == named


def test_a_loan_taken_out_of_a_benefit_is_repaid():
    contract = load(lending(events=[*with_profits()["events"], LOAN]))
    repaid = recorded(contract, facts("death"))["loan_repayment"].amount
    assert 100_000 < repaid <= engine.loan(policy_of(contract), TODAY).debt


def test_a_disability_starts_the_pension_that_waits_for_it():
    terms = {"cover": {"survival": "800000.00", "pension": "100000.00"}, "surrender_values": []}
    pension = {"frequency": "monthly", "variant": "disability"}
    contract = load(with_profits(programme="pension-group", pension=pension, **terms))
    assert recorded(contract, facts("disability", group=2))["disability"].group == 2


def test_the_room_under_a_pooled_cap_is_less_what_other_contracts_paid():
    premium = {"amount": "1500000.00", "frequency": "single", "first_due": "2025-04-18"}
    record = with_profits(
        programme="investment-6.5", cover={"accident_death": "30000000.00"}, premium=premium
    )
    history, death = policy_of(load(record)).history(TODAY), facts("death", paid_elsewhere="30000000.00")
    assert room_under_caps(history, death, Risk.ACCIDENT_DEATH) == 20_000_000
    assert room_under_caps(history, death, Risk.PENSION) is None


def test_a_payee_reported_dead_is_not_paid(clerk):
    contract = on_boris(beneficiaries=[ANNA])
    claim = on_paper(clerk, contract, DEATH, payee="beneficiary:0")
    Person.objects.filter(pk=contract.holder_id).update(reported_dead_on=TODAY)
    assert "подают его наследники" in settlement(clerk, claim).obstacle


def test_without_a_rate_a_second_person_approves(clerk):
    claim = on_paper(clerk, covered(currency="USD"), INJURY, payee="insured")
    settled = settlement(clerk, claim, injury_1="1б")
    assert "нет курса" in settled.second_approval and settled.payouts[0].amount_rub is None


def test_what_comes_back_after_a_death_before_the_start_is_a_refund(clerk):
    premium = {"amount": "1500000.00", "frequency": "single", "first_due": "2025-04-18"}
    record = with_profits(programme="investment-6.3", premium=premium, insured=BORIS, beneficiaries=[ANNA])
    claim = on_paper(clerk, load(record), DEATH, payee="beneficiary:0")
    [owed] = settlement(clerk, claim, payee="holder").payouts
    assert (owed.kind, owed.amount) == ("refund", 1_500_000)


def test_an_heirs_paper_is_shown_to_that_heir_alone_and_a_report_is_answered_once(clerk):
    def behind(name):
        return payees.person_behind(asking(contract, "claim", payee_name=name), payees.Place("heirs", ""))

    gleb = identified(clerk, contract := covered(), GLEB, own=["heirs"]).person
    assert (behind(GLEB["name"]), behind("Другой Наследник")) == (gleb, None)

    report = gleb.applications.get()
    by = {"application_id": report.pk, "own": [], "how": "", "actor": clerk.user, "now": timezone.now()}
    with pytest.raises(Refusal, match="кем заявитель приходится"):
        claimant_identify(represented=[], **by)
    claimant_identify(represented=[f"{contract.pk}/heirs"], **by)
    assert report.timeline.filter(action="completed").count() == 1
