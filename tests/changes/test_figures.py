"""The figures that staff enter for a change that moves money, and what is refused in them."""

from datetime import date
from decimal import Decimal

import pytest
from django.core.exceptions import ValidationError
from django.utils import timezone

from policies.applications.kinds import Matter, kind_named
from policies.applications.models import Stage
from policies.applications.services.drafting import application_blank
from policies.billing.models import PayeeDetails
from policies.billing.payouts import PayoutKind
from policies.changes.effects import amendment, why_not_running
from policies.changes.kinds.paying import ToppingUp
from policies.changes.tariff import TableField, tariff_effect
from policies.contracts.index import contract_refresh
from policies.contracts.models import Contract
from policies.rules.values import Risk
from portal.basics.money import format_money
from portal.core.errors import Refusal
from portal.deadlines.models import StaffTask
from tests.billing.test_payouts import owe
from tests.billing.test_scheduled import pension as paid_pension
from tests.changes.contracts import (
    ask,
    investing,
    lending,
    paying,
    pension,
    policy_of,
    record_event,
    sign_addendum,
)
from tests.changes.scenarios import PRICED
from tests.support.cast import activate, load
from tests.support.journeys import act, approve, fresh
from tests.support.records import BANK, BORIS, with_profits

pytestmark = [pytest.mark.embedded_only, pytest.mark.usefixtures("db", "clock")]

TODAY, ANNIVERSARY = date(2025, 4, 28), date(2026, 3, 17)
LOAN = {"amount": "1000", "rate": "0.1", "until": "2026-04-28", "set_off": False, "sign_by": "2025-05-12"}
SHORT = [{"date": "2025-04-18", "kind": "payment", "amount": "900.00"}]


def asking(contract, kind, **answers):
    now = timezone.now()
    blank = application_blank(kind_named(kind), contract=contract, applicant=contract.holder, now=now)
    return Matter(blank, answers, now)


def obstacle(matter, **findings):
    return matter.kind.settlement(matter, findings).obstacle.replace("\u00a0", " ")


def effect(matter, **findings):
    return matter.kind.effect(matter, findings)


def priced(record, effective=ANNIVERSARY, **given):
    policy = policy_of(load(record))
    [change] = tariff_effect(policy, {"tables_stand": True, **given}, effective=effective, today=TODAY).events
    return policy.record.amended(change)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"rate": "1.01"}, "от 0 до 100"),
        ({"until": "2025-04-28"}, "позже сегодняшнего"),
        ({"until": "2025-05-12"}, "позже, чем подписывают"),
        ({"amount": "1050000.01"}, "можно занять до 1 050 000,00"),
    ],
)
def test_a_loan_on_impossible_terms_is_not_offered(change, cause):
    assert cause in obstacle(asking(load(lending()), "loan", **BANK), **LOAN | change)


def test_no_loan_is_offered_against_a_value_that_is_not_known():
    matter = asking(load(lending(surrender_values=[], payments_known_to="none", events=[])), "loan")
    assert matter.kind.why_not(matter).startswith("Пока неизвестно, сколько можно занять")


def test_a_paper_asking_for_too_much_is_registered_as_it_is(clerk):
    contract = load(lending())
    paper = {"channel": "office", "received_on": "28.04.2025", "amount": "9000000", "until": "01.01.2040"}
    act(clerk, contract, "paper-loan", **paper, **BANK)
    assert contract.applications.get().answers["amount"] == "9000000.00"


def test_a_premium_is_returned_only_to_an_account_and_never_beside_the_registers_own_refund():
    contract = load(with_profits(events=SHORT))
    assert "нет реквизитов" in obstacle(asking(contract, "premium-return"), unpaid=True)
    owe(contract, PayoutKind.REFUND, 400)
    contract.payouts.update(schedule_item="settlement:1")
    assert "исправьте сумму там" in obstacle(asking(contract, "premium-return", **BANK), unpaid=True)


def test_a_running_contract_returns_no_premium():
    assert "не вступил в силу" in obstacle(asking(load(with_profits()), "premium-return", **BANK))


def test_paid_up_cover_needs_agreed_sums_and_is_agreed_once():
    unagreed = asking(load(paying(number="НСЖ-2", paid_up_cover=[])), "paid-up")
    assert "не согласованы уменьшенные" in unagreed.kind.why_not(unagreed)
    record_event(contract := load(paying()), date="2026-03-17", kind="paid_up")
    agreed = asking(contract, "paid-up")
    assert "уже согласован" in agreed.kind.why_not(agreed)


def test_a_holiday_must_lift_a_premium():
    matter = asking(load(paying()), "holiday", until="2026-03-16")
    assert "взносов по графику нет" in obstacle(matter, until="2026-03-16", sign_by="2025-05-12")


def test_a_top_up_shows_where_to_pay_and_needs_new_sums_where_it_takes_an_addendum():
    contract = load(investing())
    matter = asking(contract, "top-up", amount="200000")
    matter.application.state = Stage.FILED
    purpose = ("Назначение платежа", "Дополнительный взнос по договору № WP-1")
    assert purpose in matter.kind.applicants_context(matter)["transfer"]
    matter.application.state = Stage.COMPLETED
    assert not matter.kind.applicants_context(matter)

    record_event(contract, date="2025-04-28", kind="top_up", amount="200000.00")
    assert "новые страховые суммы" in obstacle(asking(contract, "top-up"), sign_by="2025-05-12")


def test_a_top_up_that_takes_no_addendum_is_simply_credited(monkeypatch):
    record_event(contract := load(investing()), date="2025-04-28", kind="top_up", amount="200000.00")
    monkeypatch.setattr(ToppingUp, "is_by_addendum", lambda kind, matter: False)
    credited = effect(matter := asking(contract, "top-up"))
    assert not matter.kind.findings(matter=matter).fields
    assert not credited.events and credited.lines == [("Дополнительный взнос", format_money(Decimal(200000)))]


def test_a_switch_needs_a_participation_and_a_lock_in_has_no_day_where_the_book_has_none():
    with pytest.raises(Refusal, match="больше нуля"):
        effect(asking(load(investing()), "switch"), asset="GOLD", participation="0")
    matter = asking(load(paying()), "lock-in")
    assert matter.kind.asked(matter) == ()


def test_a_pension_changes_form_only_with_a_first_day_a_term_and_an_amount():
    undated = asking(load(with_profits()), "payout-form")
    assert "не назначена дата" in undated.kind.why_not(undated)
    matter = asking(load(pension(programme="pension-group")), "payout-form", form="life")
    assert list(matter.kind.pages[0]({"form": "term"}, matter=matter).errors) == ["years"]
    assert "больше нуля" in obstacle(matter, amount="0")


@pytest.mark.parametrize(("form", "ends"), [("term", date(2037, 5, 31)), ("life", None)])
def test_a_contract_ends_with_its_pension(form, ends):
    terms = {"first": "2032-06-01", "frequency": "monthly", "years": 10}
    contract = load(pension(programme="pension-group", pension=terms, ends="2042-05-31"))
    [change] = effect(asking(contract, "payout-form", form=form, years=5), amount="200000").events
    changed = policy_of(contract).record.amended(change)
    assert (changed.ends, changed.pension.years) == (ends, 5 if ends else None)


def test_a_pasted_table_may_have_gaps_but_no_day_twice():
    assert TableField("").clean("17.03.2027 2\n\n17.03.2026;1") == {
        "2026-03-17": "1.00",
        "2027-03-17": "2.00",
    }
    with pytest.raises(ValidationError, match="Строка 2: эта дата уже есть выше"):
        TableField("").clean("17.03.2026 1\n17.3.2026 2")


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({"ends": "2026-03-17"}, "заканчиваться позже"),
        ({"sum_death": "0"}, "либо он исключается"),
        ({"sum_death": "1", "removed": ["death"]}, "либо он исключается"),
        ({"premium": "90000", "tables_stand": False}, "Введите новые таблицы"),
        ({"frequency": "monthly"}, "взнос для новой периодичности"),
        ({"frequency": "monthly", "premium": "7000", "effective": date(2026, 4, 17)}, "с годовщины"),
        ({"last_due": "2020-03-17"}, "раньше первого"),
    ],
)
def test_an_impossible_tariff_is_refused(given, cause):
    with pytest.raises(Refusal, match=cause):
        priced(paying(), **given)


def test_a_new_frequency_moves_the_last_premium_to_the_end_of_the_same_year():
    record = paying(premium=paying()["premium"] | {"last_due": "2027-03-17"})
    assert priced(record, frequency="quarterly", premium="21000").premium.last_due == date(2027, 12, 17)


def test_a_change_neither_precedes_an_agreed_one_nor_spoils_the_record():
    contract, cover = load(paying()), {"cover": {Risk.DEATH.value: "1.00"}}
    record_event(contract, date="2026-03-17", kind="amendment", changes=cover)
    with pytest.raises(Refusal, match="уже меняются"):
        amendment(policy_of(contract), TODAY, cover)
    with pytest.raises(Refusal, match="Такие условия невозможны"):
        amendment(policy_of(contract), TODAY, {"premium": {"amount": "1.00"}})


def test_nothing_changes_after_the_insureds_death():
    terms = {"first": "2020-03-01", "frequency": "monthly", "guaranteed_years": 10}
    contract = load(paid_pension({"date": "2025-04-20", "kind": "death"}, pension=terms))
    assert why_not_running(policy_of(contract), TODAY) == "Застрахованный умер."


def test_a_change_of_terms_needs_some_and_asks_for_tables_only_where_there_are_any():
    matter = asking(load(paying(surrender_values=[], paid_up_cover=[])), "sum")
    assert "что нужно изменить" in str(matter.kind.pages[0]({}, matter=matter).errors)
    assert "tables_stand" not in matter.kind.findings(matter=matter).fields
    with pytest.raises(Refusal, match="Введите новые условия"):
        effect(matter)


def test_a_paper_on_the_form_of_a_pension_is_the_insureds():
    contract = load(pension(programme="pension-group", insured=BORIS))
    matter = asking(contract, "payout-form")
    assert matter.kind.paper_applicant(matter) == contract.insured


def test_a_refund_to_a_holder_whom_the_contract_does_not_name_keeps_no_account(clerk):
    contract = load(with_profits(events=SHORT))
    Contract.objects.update(holder=None)
    act(clerk, contract, "paper-premium-return", channel="office", received_on="28.04.2025", **BANK)
    approve(clerk, contract.applications.get(), unpaid="on")
    assert contract.payouts.get().account == BANK["account"] and not PayeeDetails.objects.exists()


def test_nobody_is_told_of_an_unpaid_new_premium_until_payments_are_known(clerk, clock):
    contract = load(paying(payments_known_to="2025-04-28"))
    anna = activate(contract.holder, "anna")
    approve(clerk, ask(anna, contract, "premium", premium="90000"), premium="90000", **PRICED)
    sign_addendum(anna, contract)
    contract_refresh(fresh(contract), now=clock("2026-03-17"))
    assert not StaffTask.objects.filter(key__startswith="changed-premium").exists()
