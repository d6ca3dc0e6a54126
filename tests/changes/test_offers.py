"""What is on offer, and what the holder is told where it is not."""

from datetime import date

import pytest
from django.urls import reverse

from policies.billing.checkout.due import premium_due
from policies.rules import engine
from policies.rules.values import Risk, State
from portal.deadlines.models import StaffTask
from portal.notices.models import Notice
from tests.changes.contracts import (
    ask,
    investing,
    lending,
    menu_of,
    paying,
    pension,
    policy_of,
    record_event,
    sign_addendum,
)
from tests.claims.stories import duties, settlement
from tests.support.cast import activate, load, run_jobs
from tests.support.journeys import act, action_page, approve, text_of
from tests.support.records import BANK, with_profits

pytestmark = pytest.mark.embedded_only

LEAVING = {"date": "2025-04-28", "kind": "withdrawal", "requested": "2025-06-01"}
PRICED = {"tables_stand": "on", "sign_by": "12.05.2025"}


def holder_of(record):
    contract = load(record)
    return activate(contract.holder, "anna"), contract


def start(contract, kind):
    return reverse("applications:start", args=[contract.public_id, kind])


@pytest.mark.parametrize(
    ("record", "kind", "reason"),
    [
        (with_profits(), "paid-up", "не предусматривают"),
        (with_profits(), "loan", "Заём не предусмотрен договором"),
        (pension(), "loan", "не меньше 3 лет: с 1 июня 2025"),
        ({**investing(), "starts": "2025-01-15"}, "lock-in", "до 15 июля 2025"),
        (paying(events=[*paying()["events"], LEAVING]), "premium", "заявление о прекращении"),
        (lending(), "loan-repayment", "Долга по займу нет"),
        (paying(), "reinstatement", "прерванный из-за неуплаты"),
        (
            paying(paid_up_cover=[{"from": "2027-03-17", "cover": {"death": "1.00"}}]),
            "paid-up",
            "только с 17",
        ),
        (pension(), "no-indexation", "когда мы предложим"),
        (with_profits(events=[]), "beneficiaries", "уже не действует"),
        (with_profits(events=[]), "premium-return", "не поступали"),
    ],
)
def test_what_is_not_offered_is_explained_and_cannot_be_started(db, clock, record, kind, reason):
    anna, contract = holder_of(record)
    menu = text_of(anna.get(menu_of(contract)))
    assert reason in menu and start(contract, kind) not in menu
    assert reason in text_of(anna.post(start(contract, kind), {"understood": "on"}, follow=True))
    assert not contract.applications.exists()


def test_the_contract_page_lists_no_single_change(anna, contract):
    assert start(contract, "beneficiaries") in text_of(anna.get(menu_of(contract)))
    assert start(contract, "beneficiaries") not in text_of(anna.get(contract.get_absolute_url()))
    assert start(contract, "reinstatement") not in text_of(anna.get(contract.get_absolute_url()))


def test_the_day_of_filing_decides_the_anniversary(clerk, clock):
    clock("2026-01-16")
    anna, contract = holder_of(paying())
    assert "С 17 марта 2026" in text_of(anna.get(menu_of(contract)))
    application = ask(anna, contract, "paid-up", understood="on")
    clock("2026-01-17")
    assert "С 17 марта 2027" in text_of(anna.get(menu_of(contract)))
    approve(clerk, application, sign_by="01.02.2026")
    sign_addendum(anna, contract)
    assert engine.status(policy_of(contract), date(2026, 3, 17)).state is State.PAID_UP


def test_a_letter_posted_on_the_last_day_is_in_time(clerk, clock):
    clock("2026-01-22")
    contract = load(paying())
    letter = {"channel": "post", "sent_on": "16.01.2026", "received_on": "22.01.2026", "premium": "90000"}
    act(clerk, contract, "paper-premium", **letter)
    approve(clerk, contract.applications.get(), premium="90000", tables_stand="on", sign_by="01.02.2026")
    assert contract.addenda.get().effective == date(2026, 3, 17)


def test_a_loan_above_the_limit_is_refused_with_the_limit(db, clock):
    anna, contract = holder_of(lending())
    page = anna.post(start(contract, "loan"), {**BANK, "amount": "1050000,01", "until": "25.04.2030"})
    assert set(page.context["form"].errors) == {"amount", "until"}
    assert "Можно занять до 1 050 000" in text_of(page)


def test_a_premium_that_the_register_already_returns_is_not_returned_twice(clerk, clock):
    clock("2025-04-21")
    anna, contract = holder_of(
        with_profits(events=[{"date": "2025-04-18", "kind": "payment", "amount": "900.00"}])
    )
    clock("2025-04-28")
    run_jobs()
    assert contract.payouts.get().account == ""
    approve(clerk, ask(anna, contract, "premium-return"))
    assert [(one.amount, one.account) for one in contract.payouts.all()] == [(900, BANK["account"])]


def test_a_lapsed_contract_is_reinstated_only_while_its_value_is_unsent(clerk, clock):
    notice = {"date": "2025-05-20", "kind": "arrears_notice", "until": "2025-06-02"}
    anna, contract = holder_of(paying(paid_up_cover=[], events=[*paying(paid=3)["events"], notice]))
    clock("2025-06-10")
    run_jobs()
    assert start(contract, "reinstatement") in text_of(anna.get(contract.get_absolute_url()))
    possible, folded = text_of(anna.get(menu_of(contract))).split("Что сейчас недоступно")
    assert possible.index("Возобновить договор") < possible.index("Ваши данные")
    assert "уже не действует" in folded and "уже не действует" not in possible
    application = ask(anna, contract, "reinstatement", understood="on")
    record_event(contract, date="2025-06-10", kind="payment", amount="80000.00")
    assert engine.status(policy_of(contract), date(2025, 6, 10)).state is State.LAPSED

    assert contract.payouts.update(state="exported") == 1
    shown = clerk.post(action_page(application, "approve"), {"sign_by": "20.06.2025", "preview": ""})
    assert "уже выплачена" in shown.context["settlement"].obstacle

    contract.payouts.update(state="due")
    approve(clerk, application, sign_by="20.06.2025")
    sign_addendum(anna, contract)
    assert engine.status(policy_of(contract), date(2025, 6, 10)).state is State.IN_FORCE
    assert contract.payouts.get().state == "cancelled"


def test_statements_are_limited_as_the_book_says(clerk, clock):
    anna, contract = holder_of(with_profits(programme="investment-1", premium=paying()["premium"]))
    for hour in range(4):
        clock(f"2025-04-28 1{hour + 2}:00")
        approve(clerk, ask(anna, contract, "statement", wanted="on"))
    assert "Следующее — с 28 апреля 2026" in text_of(anna.get(menu_of(contract)))


def test_a_pension_becomes_a_lump_sum_until_the_cut_off(clerk, clock):
    anna, contract = holder_of(pension(programme="pension-group"))
    approve(clerk, ask(anna, contract, "payout-form", form="lump_sum"), amount="900000")
    terms = policy_of(contract).whole_history().record
    assert (terms.pension, terms.cover, terms.ends) == (None, {Risk.SURVIVAL: 900000}, date(2032, 5, 31))

    soon = {"first": "2025-05-27", "frequency": "monthly"}
    late = load(pension(programme="pension-group", number="П-2", pension=soon))
    assert "принималось по 27 апреля 2025" in text_of(anna.get(menu_of(late)))


@pytest.mark.parametrize("confirms", [False, True])
def test_the_holder_is_reminded_once_to_confirm_their_data_unless_they_have(db, clock, confirms):
    clock("2025-12-01")
    anna, contract = holder_of(paying())
    if confirms:
        ask(anna, contract, "data-confirmation", unchanged="on")
    reminders = Notice.objects.filter(kind="change.confirm_data")
    for day, expected in (("2026-01-01", 0), ("2026-01-02", 1), ("2026-01-10", 1)):
        clock(day)
        run_jobs()
        assert reminders.count() == (0 if confirms else expected)


@pytest.mark.parametrize(
    ("kind", "answers", "next_due"),
    [
        ("premium", {"premium": "90000"}, (date(2026, 3, 17), 90000)),
        ("holiday", {"until": "16.03.2027"}, (date(2027, 3, 17), 80000)),
        ("paid-up", {"understood": "on"}, None),
    ],
)
def test_the_bill_follows_a_change_that_is_agreed_but_not_yet_in_force(clerk, kind, answers, next_due):
    anna, contract = holder_of(paying())
    approve(clerk, ask(anna, contract, kind, **answers), **answers, **PRICED)
    sign_addendum(anna, contract)
    due = premium_due(policy_of(contract), date(2026, 3, 10))
    assert (due and (due.due_on, due.amount)) == next_due


def test_a_changed_premium_is_wanted_before_the_anniversary_and_staff_hear_if_it_is_not_paid(clerk, clock):
    anna, contract = holder_of(paying())
    approve(clerk, ask(anna, contract, "premium", premium="90000"), premium="90000", **PRICED)
    assert "Новый взнос нужно уплатить по" in sign_addendum(anna, contract).submissions.get().document.html
    assert duties(contract)["changed_premium"] == "2026-03-16"
    assert premium_due(policy_of(contract), date(2026, 3, 1)).pay_by == date(2026, 3, 16)
    tasks = StaffTask.objects.filter(title__startswith="Новый взнос не уплачен", closed_at=None)

    record_event(contract, date="2025-04-28", kind="payment", amount="80000.00")
    assert not tasks.exists()
    clock("2026-03-17")
    run_jobs()
    assert "10\u00a0000" in tasks.get().details
    record_event(contract, date="2026-03-16", kind="payment", amount="10000.00")
    assert not tasks.exists()


def test_a_single_premium_changes_only_to_what_has_been_paid(clerk):
    contract = load(with_profits())

    def issuing(premium):
        return text_of(clerk.post(action_page(contract, "addendum"), {"premium": premium, **PRICED}))

    assert "нужна доплата 100 000" in issuing("1600000") and "меньше уплаченного" in issuing("1400000")
    record_event(contract, date="2025-04-28", kind="payment", amount="100000.00")
    issuing("1600000")
    assert contract.addenda.count() == 1


def test_a_repeated_duplicate_waits_for_its_fee(clerk):
    anna, contract = holder_of(with_profits())
    approve(clerk, ask(anna, contract, "duplicate", cause="Утерян"))
    again = ask(anna, contract, "duplicate", cause="Снова утерян")
    assert settlement(clerk, again).obstacle and not settlement(clerk, again, settled="on").obstacle


def test_a_calculation_is_given_after_the_end_and_a_term_cannot_end_in_the_past(db, clock):
    anna, contract = holder_of(paying())
    assert "позже сегодняшнего" in text_of(anna.post(start(contract, "term"), {"ends": "28.04.2025"}))
    record_event(contract, date="2025-04-25", kind="termination", ground="agreement")
    assert ask(anna, contract, "calculation", on="24.04.2025").number


def test_what_the_holder_has_switched_off_cannot_be_recorded(clerk):
    contract = load(pension(terms={"indexation": False, "profit_sharing": False}))
    fields = {"date": "28.04.2025", "rate": "7", "amount": "100", "reason": "Приказ"}
    assert "отключена" in text_of(clerk.post(action_page(contract, "event-indexation"), fields))
    assert "отключён" in text_of(clerk.post(action_page(contract, "event-bonus"), fields))
