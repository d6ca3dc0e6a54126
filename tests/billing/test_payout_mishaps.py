"""Payouts that cannot go yet, come back, or turn out to have been paid elsewhere."""

from datetime import date
from decimal import Decimal

import pytest
from django.utils import timezone

from policies.billing import imported
from policies.billing.bank_details import BankDetails, BankDetailsForm
from policies.billing.models import Bank, PayeeDetails, Payout, StatementLine
from policies.billing.models.payouts import UNNAMED_PAYEE
from policies.billing.payouts import Owed, PayoutKind, payout_create, recounting, withholding
from policies.billing.payouts import clock as payout_clock
from policies.billing.payouts.details import payout_payee_replace, payout_tax_override
from policies.billing.payouts.exporting import reason_to_wait
from policies.billing.payouts.paying import order_recall, payout_mark_paid
from policies.billing.payouts.register import unsent_save
from policies.billing.statements import resolving
from policies.billing.statements.importing import statement_preview
from policies.contracts.admin import contract_actions
from policies.rules.events import EVENT
from policies.rules.tax.estimate import Tax
from portal.accounts.models import Person
from portal.core.admin_pages import admin_url
from portal.core.errors import Refusal
from portal.deadlines.models import StaffTask
from portal.deadlines.selectors import open_deadlines
from portal.notices.models import Notice
from tests.billing.bank import bounced, executed, export, receipt, statement, take_in
from tests.billing.market import rates_set
from tests.billing.test_payout_clock import SURRENDER_CLAUSE, load_2028
from tests.billing.test_payouts import CLAIM_CLAUSE, EXPORT, owe, send
from tests.changes.contracts import policy_of
from tests.market import files
from tests.support.cast import load, run_jobs
from tests.support.journeys import act, action_page, fresh, text_of
from tests.support.overtaking import overtake
from tests.support.records import ANNA, BANK, BORIS, OTHER_BANK, endowment, with_profits

pytestmark = pytest.mark.embedded_only

TODAY = date(2025, 4, 28)
LIST = "/admin/billing/payout/"


def by(staff, payout):
    return {"payout_id": payout.pk, "actor": staff.user, "now": timezone.now()}


def test_a_key_makes_a_payout_owed_once(contract):
    first = owe(contract)
    again = Owed("Другое", ANNA["name"], Decimal(1), "RUB", Decimal(1), None, "")
    made = payout_create(
        again, key=first.key, contract=contract, subject=contract, actor=None, now=timezone.now()
    )
    assert made == first and Payout.objects.get().amount == 100_000


@pytest.fixture
def dollars(db, clock):
    return owe(load(with_profits(currency="USD")), amount=1000, currency="USD", amount_rub=None)


def test_without_a_rate_a_payout_goes_only_with_the_roubles_that_staff_name(dollars, clerk):
    payout_tax_override(tax=Decimal(90_000), reason="Нерезидент", **by(clerk, dollars))
    refused = clerk.post(action_page(dollars, "paid"), {"paid_on": "28.04.2025"})
    assert "нет курса" in refused.context["form"].errors["amount_rub"][0]
    payout_tax_override(tax=Decimal(1000), reason="Нерезидент", **by(clerk, dollars))
    paid = act(clerk, dollars, "paid", paid_on="28.04.2025", amount_rub="82 500")
    assert (paid.state, paid.amount_rub, paid.orders.get().amount) == ("paid", 82_500, 81_500)
    assert "= 82 500,00 ₽" in text_of(clerk.get(admin_url(paid)))


def test_roubles_are_shown_as_an_estimate_until_the_order_is_made(clerk):
    rates_set("USD", {"2025-04-28": "80"})
    estimated = owe(load(endowment(currency="USD")), amount=1000, currency="USD", amount_rub=None)
    assert "≈ 80 000,00 ₽" in text_of(clerk.get(admin_url(estimated)))


def test_a_payout_with_no_payee_or_no_tax_is_not_exported(contract, clerk, monkeypatch):
    nobodys = owe(contract, payee_name=UNNAMED_PAYEE, person=None)
    assert "получатель не установлен" in export(clerk, nobodys).left_out[0][1]
    monkeypatch.setattr(withholding, "payout_tax", lambda *given, **rates: Tax(unknown="нет ставки"))
    assert "налог не рассчитан: нет ставки" in export(clerk, owe(contract)).left_out[0][1]


def test_a_payout_that_tax_takes_whole_is_closed_with_no_order_for_the_bank(contract, clerk):
    payout = owe(contract, amount=100)
    payout_tax_override(tax=Decimal(100), reason="Возврат вычета", **by(clerk, payout))
    exported = export(clerk, payout)
    assert exported.file is None and "удержана как налог" in exported.left_out[0][1]
    assert fresh(payout).state == "paid" and not open_deadlines(payout)


def test_an_export_is_refused_with_nothing_ticked_or_with_our_own_details_wrong(contract, clerk, settings):
    payout = owe(contract)
    assert "Отметьте хотя бы одну" in text_of(clerk.post(EXPORT, follow=True))
    settings.BANK_ACCOUNT = settings.BANK_ACCOUNT | {"account": BANK["account"], "bik": "044525226"}
    assert "не подходит к БИК" in text_of(clerk.post(EXPORT, {"payout": payout.pk}, follow=True))
    assert fresh(payout).state == "due"


def test_staff_are_advised_to_wait_for_a_tax_answer_or_for_a_closed_bank(contract):
    payout = owe(contract, PayoutKind.SURRENDER, due_on=None)
    assert reason_to_wait(payout, TODAY).startswith("до 05.05.2025 ждём")
    bank = Bank.objects.create(bik=BANK["bik"], name="АО Первый", standing="closed", listed_on=TODAY)
    assert reason_to_wait(payout, TODAY) == "банк получателя: закрыт или ликвидируется"
    assert str(bank) == "АО Первый, БИК 044525225"


def test_half_of_a_pair_of_optional_details_is_refused(db):
    form = BankDetailsForm({"bik": BANK["bik"], "bank_name": "Банк"})
    form.fields["account"].required = False
    assert form.errors == {"account": ["БИК и номер счёта указывают вместе"]}


def test_details_that_staff_enter_for_a_decided_payout_serve_it_alone(contract, clerk):
    one, other = (owe(contract, clause=CLAIM_CLAUSE, bank=BankDetails()) for _ in range(2))
    assert act(clerk, one, "details", grounds="Письмо", **BANK).account == BANK["account"]
    assert fresh(other).account == "" and text_of(clerk.get(LIST)).count("срок не идёт") == 1


def test_staff_find_a_payout_by_its_payee_or_its_contract(contract, clerk):
    owe(contract, payee_name=BORIS["name"], person=None)
    found = [
        clerk.get(LIST, {"q": typed}).context["cl"].result_count for typed in ("Семёнов", "WP-1", "Зуев")
    ]
    assert found == [1, 1, 0]


def test_a_pause_in_calendar_days_resumes_with_the_days_that_were_left(contract, monkeypatch):
    payout = owe(contract, clause=CLAIM_CLAUSE, bank=BankDetails())
    rule = payout_clock.pausing_rule(payout)
    in_days = rule.model_copy(update={"length": type(rule.length)(days=30)})
    monkeypatch.setattr(payout_clock, "pausing_rule", lambda payout: in_days)
    payout_clock.clock_resume(payout, on=date(2025, 6, 2))
    # Eighteen days were left on 28 April.
    assert payout.due_on == date(2025, 6, 20)


def test_the_services_refuse_what_the_pages_do_not_offer(contract, clerk):
    payout = owe(contract)
    with pytest.raises(Refusal, match="только если он умер"):
        payout_payee_replace(name="Зуев", bank=BankDetails(**OTHER_BANK), grounds="", **by(clerk, payout))
    with pytest.raises(Refusal, match="Укажите причину"):
        payout_tax_override(tax=Decimal(1), reason=" ", **by(clerk, payout))
    with pytest.raises(Refusal, match="Отзывать нечего"):
        order_recall(reason="Ошибка", **by(clerk, payout))
    assert (fresh(payout).account, fresh(payout).net_rub) == (BANK["account"], 100_000)


def test_an_exported_payout_marked_paid_by_hand_keeps_its_order(contract, clerk):
    payout = owe(contract, person=None)
    order = export(clerk, payout).file.orders.get()
    paid = act(clerk, payout, "paid", paid_on="28.04.2025", order_number="999")
    assert (paid.state, paid.order_number, fresh(order).state) == ("paid", order.number, "executed")
    assert not Notice.objects.filter(kind="payout.sent").exists()


def test_a_return_takes_the_account_off_the_payees_other_payouts(contract, clerk):
    sent, same, other = owe(contract), owe(contract), owe(contract, bank=BankDetails(**OTHER_BANK))
    take_in(bounced(send(clerk, sent), "28.04.2025"))
    assert [fresh(one).account for one in (sent, same, other)] == ["", "", OTHER_BANK["account"]]


def test_a_return_goes_again_at_once_to_an_account_given_meanwhile(contract, clerk):
    payout = owe(contract, clause=CLAIM_CLAUSE)
    debited = send(clerk, payout)
    PayeeDetails.objects.create(contract=contract, person=contract.holder, **OTHER_BANK)
    take_in(bounced(debited, "28.04.2025"))
    assert (fresh(payout).state, fresh(payout).account) == ("due", OTHER_BANK["account"])
    assert open_deadlines(payout) and not Notice.objects.filter(kind="payout.returned").exists()


def test_an_order_comes_back_once_and_its_late_debit_does_not_pay_it(contract, clerk):
    payout = owe(contract)
    [debited] = executed(export(clerk, payout).file.content, "28.04.2025")
    take_in(bounced(debited, "28.04.2025"), bounced(debited, "28.04.2025") | {"Номер": 901})
    take_in(debited)
    states = StatementLine.objects.order_by("pk").values_list("state", flat=True)
    assert list(states) == ["returned_payout", "unmatched", "payout"]
    assert (fresh(payout).state, payout.orders.get().debited_on) == ("due", TODAY)


@pytest.fixture
def return_named(contract, clerk):
    """An exported payout, and the allocation by which staff took a receipt for its return."""
    payout = owe(contract)
    order = export(clerk, payout).file.orders.get()
    [line] = take_in(receipt("100000", "Возврат средств", day="28.04.2025")).new
    by_clerk = {"actor": clerk.user, "now": timezone.now()}
    allocation = resolving.line_mark_returned(line_id=line.pk, order_id=order.pk, **by_clerk)
    return payout, {"allocation_id": allocation.pk, "reason": "Другие деньги", **by_clerk}


def test_an_order_wrongly_taken_for_returned_waits_for_its_debit_again(return_named):
    payout, reversal = return_named
    resolving.allocation_reverse(**reversal)
    assert (fresh(payout).state, fresh(payout).account) == ("exported", BANK["account"])


def test_a_return_cannot_be_taken_back_once_an_heir_is_the_payee(return_named, clerk):
    payout, reversal = return_named
    Person.objects.update(reported_dead_on=TODAY)
    payout_payee_replace(name="Зуев Глеб", bank=BankDetails(**OTHER_BANK), grounds="", **by(clerk, payout))
    with pytest.raises(Refusal, match="изменились сумма или получатель"):
        resolving.allocation_reverse(**reversal)
    assert (fresh(payout).state, StatementLine.objects.get().state) == ("due", "returned_payout")


def report_benefit(contract, day):
    event = EVENT.validate_python({"kind": "benefit", "date": day, "risk": "death", "amount": "87000.00"})
    imported.payouts_hold(contract, [event], timezone.now())


@pytest.mark.parametrize(("finding", "state"), [("owed", "due"), ("paid", "cancelled")])
def test_staff_settle_a_benefit_that_the_policy_system_may_have_paid(contract, clerk, finding, state):
    payout = owe(contract)
    report_benefit(contract, "2025-01-27")
    assert not fresh(payout).hold
    report_benefit(contract, "2025-01-28")
    assert fresh(payout).hold == payout_clock.PAID_ELSEWHERE
    act(clerk, contract, "imported-payout", payout=payout.pk, finding=finding, reason="Сверено")
    report_benefit(contract, "2025-01-28")
    assert (fresh(payout).state, fresh(payout).hold) == (state, "")
    assert not StaffTask.objects.filter(key__startswith="imported-payout", closed_at=None).exists()


def test_a_payout_that_is_not_held_is_not_cancelled_as_paid_elsewhere(contract, clerk):
    with pytest.raises(Refusal, match="уже не приостановлена"):
        imported.hold_settle(was_paid=True, reason="Сверено", **by(clerk, owe(contract)))


def test_starting_the_app_again_adds_no_second_button():
    imported.register()
    assert [action.name for action in contract_actions].count("imported-payout") == 1


def test_a_payout_paid_while_the_calendar_changes_keeps_its_deadline(contract, clerk, tmp_path, monkeypatch):
    payout = owe(contract, clause=SURRENDER_CLAUSE, due_on=date(2028, 4, 17))
    overtake(
        monkeypatch, recounting, "payout_lock", lambda: payout_mark_paid(paid_on=TODAY, **by(clerk, payout))
    )
    load_2028(tmp_path, "04.12")
    assert (fresh(payout).state, fresh(payout).due_on) == ("paid", date(2028, 4, 17))


def test_a_deadline_whose_first_day_is_in_doubt_goes_to_staff(contract, tmp_path):
    """Its ten working days ran from Friday 31 March or from the weekend, and that Saturday is now worked."""
    payout = owe(contract, clause=SURRENDER_CLAUSE, due_on=date(2028, 4, 14))
    files.imported(tmp_path, "import_calendar", files.calendar_file(2028, 'd="04.01" t="3"'))
    run_jobs()
    assert fresh(payout).due_on == date(2028, 4, 14)
    assert StaffTask.objects.filter(key=f"calendar-payout:{payout.pk}").exists()


def test_a_debit_previewed_and_imported_after_staff_marked_it_paid_changes_nothing(contract, clerk, clock):
    payout = owe(contract)
    [debited] = executed(export(clerk, payout).file.content, "29.04.2025")
    act(clerk, payout, "paid", paid_on="28.04.2025")
    assert [line.state for line in statement_preview(statement(debited), now=clock("2025-04-30")).new] == [
        "payout"
    ]
    assert [line.state for line in take_in(debited).new] == ["payout"] and fresh(payout).paid_on == TODAY


def test_a_paused_clock_runs_again_once_the_payout_finds_an_account(contract, clock):
    payout = owe(contract, clause=CLAIM_CLAUSE, bank=BankDetails())
    PayeeDetails.objects.create(contract=contract, person=contract.holder, **BANK)
    unsent_save(payout, policy_of(contract), now=clock("2025-05-19"))
    # Ten working days were left on 28 April.
    assert [one.due_on for one in open_deadlines(payout)] == [date(2025, 6, 2)]
