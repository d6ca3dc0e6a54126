from datetime import date
from decimal import Decimal

import pytest
from django.db import transaction
from django.template import Context, Template
from django.urls import reverse
from django.utils import timezone

from policies.applications import automatic
from policies.applications.models import Application
from policies.applications.payee import account
from policies.billing.bank_details import BankDetails
from policies.billing.models import OrderFile, PayeeDetails, Payout, StatementLine
from policies.billing.payouts import Owed, PayoutKind, payout_create
from policies.billing.payouts.details import payout_details_set
from policies.billing.statements.importing import statement_import
from policies.contracts.selectors import holding_of
from policies.rules import engine
from portal.accounts.roles import Role
from portal.core.errors import Refusal
from portal.deadlines.models import StaffTask
from portal.deadlines.selectors import open_deadlines
from portal.notices.models import Notice
from tests.billing.bank import OURS, bounced, executed, export, receipt, take_in
from tests.support.cast import hire, run_jobs
from tests.support.journeys import (
    act,
    action_page,
    approve,
    draft,
    fresh,
    leave,
    page_of,
    scan,
    sign,
    text_of,
)
from tests.support.records import ANNA, BANK, OTHER_BANK
from tests.support.threads import at_once

EXPORT = "/admin/billing/payout/do/export/"
CLAIM_CLAUSE = "пп. 8.4, 8.7"


@transaction.atomic
def owe(contract, kind=PayoutKind.BENEFIT, amount=100_000, **changes):
    details = {
        "purpose": "Выплата",
        "payee_name": ANNA["name"],
        "amount": Decimal(amount),
        "currency": "RUB",
        "amount_rub": Decimal(amount),
        "due_on": date(2025, 5, 16),
        "clause": "п. 1",
        "bank": BankDetails(**BANK),
        "person": contract.holder,
    }
    owed, key = Owed(**details | changes, kind=kind), f"test:{Payout.objects.count()}"
    return payout_create(owed, key=key, contract=contract, subject=contract, actor=None, now=timezone.now())


def send(clerk, payout, day="28.04.2025"):
    [debited] = executed(export(clerk, payout).file.content, day)
    take_in(debited)
    return debited


def give_account(anna, contract):
    application = sign(anna, draft(anna, contract, "payee-account", **OTHER_BANK))
    run_jobs()
    return fresh(application)


def test_an_order_is_written_as_banks_expect(contract, clerk):
    payout = owe(contract, purpose="Выплата\r\nСумма=1 " + "очень " * 40)
    file = clerk.post(EXPORT, {"payout": payout.pk}, follow=True).context["original"]
    address = reverse("admin:billing_orderfile_download", args=[file.pk])
    content = clerk.get(address).content
    lines = content.decode("cp1251").split("\r\n")
    assert (lines[0], lines[-2:]) == ("1CClientBankExchange", ["КонецФайла", ""])
    assert [line for line in lines if line.startswith("Сумма=")] == ["Сумма=100000.00"]
    values = dict(line.split("=", 1) for line in lines if "=" in line)
    wanted = {"ПлательщикСчет": OURS, "ПолучательСчет": BANK["account"], "ПолучательБИК": BANK["bik"]}
    assert (
        values.items()
        >= {**wanted, "Получатель1": ANNA["name"], "ВидОплаты": "01", "Очередность": "5"}.items()
    )
    assert len(values["НазначениеПлатежа"]) <= 210 and "Договор № WP-1" in values["НазначениеПлатежа"]
    assert clerk.get(address).content == content
    auditor = hire("auditor", Role.AUDITOR)
    assert {auditor.get(address).status_code, auditor.post(EXPORT).status_code} == {403}


def test_a_payout_is_exported_once(transactional_db, contract, clerk):
    payouts = [owe(contract), owe(contract)]
    at_once(lambda: export(clerk, *payouts), lambda: export(clerk, *reversed(payouts)))
    assert OrderFile.objects.get().orders.count() == 2
    assert "не выгружена" in text_of(clerk.post(EXPORT, {"payout": payouts[0].pk}, follow=True))


def test_what_the_file_cannot_carry_is_refused_by_name(contract, clerk, settings):
    [(_, reason)] = export(clerk, owe(contract, payee_name="Әлиев Серік")).left_out
    assert "«Ә»" in reason
    settings.BANK_ACCOUNT = {**settings.BANK_ACCOUNT, "bik": ""}
    with pytest.raises(Refusal, match="раздел bank"):
        export(clerk, owe(contract))


def test_the_statement_confirms_an_order_even_under_another_number(anna, contract, clerk, sms):
    application = approve(clerk, leave(anna, contract))
    payout = Payout.objects.get()
    content = export(clerk, payout).file.content
    statement_import(bytes(content), name="1c_to_kl.txt", actor=None, now=timezone.now())
    assert fresh(payout).state == "exported" and open_deadlines(payout)
    take_in(executed(content, "28.04.2025")[0] | {"Номер": "777"})
    run_jobs()
    assert (fresh(payout).state, fresh(application).state) == ("paid", "completed")
    assert "перечислили" in sms.sent[-1].text and not open_deadlines(payout)
    assert clerk.post(action_page(payout, "paid"), {"paid_on": "28.04.2025"}).status_code == 302
    assert payout.orders.count() == 1


@pytest.mark.parametrize("change", [{"Номер": "778"}, {"Сумма": "1.00"}])
def test_a_second_or_different_debit_of_an_order_is_raised_to_staff(contract, clerk, change):
    [line] = take_in(send(clerk, owe(contract)) | change).new
    assert line.state == "unexpected_debit" and StaffTask.objects.filter(key=f"unexpected-debit:{line.pk}")


def test_a_recalled_order_that_the_bank_executes_after_all_is_not_sent_again(contract, clerk):
    payout = owe(contract)
    [debited] = executed(export(clerk, payout).file.content, "28.04.2025")
    assert act(clerk, payout, "recall", reason="Банк отклонил").state == "due"
    take_in(debited)
    assert fresh(payout).state == "paid" and export(clerk, payout).file is None


def test_a_returned_payout_goes_again_to_details_signed_by_the_payee(anna, contract, clerk, clock, sms):
    application = approve(clerk, leave(anna, contract))
    payout = Payout.objects.get()
    debited = send(clerk, payout)
    clock("2025-04-30")
    [line] = take_in(bounced(debited, "30.04.2025")).new
    run_jobs()
    assert line.state == "returned_payout" and "банк вернул выплату" in sms.sent[-1].text
    assert len([one for one in holding_of(contract.pk).record.events if one.kind == "payment"]) == 1
    assert export(clerk, payout).file is None and fresh(payout).paused_since is None
    assert "Банк вернул перевод" in text_of(anna.get(payout.get_absolute_url()))
    assert give_account(anna, contract).state == "completed"
    assert send(clerk, payout, "30.04.2025")["ПолучательСчет"] == OTHER_BANK["account"]
    assert (fresh(payout).state, fresh(application).state) == ("paid", "completed")
    assert Notice.objects.filter(kind="payout.sent").count() == 2


def test_a_payout_that_came_back_in_the_same_statement_is_not_announced_as_paid(contract, clerk, sms):
    [debited] = executed(export(clerk, owe(contract)).file.content, "28.04.2025")
    take_in(bounced(debited, "28.04.2025"), debited)
    run_jobs()
    assert [message.text.split()[1] for message in sms.sent] == ["банк"]
    assert set(StatementLine.objects.values_list("state", flat=True)) == {"payout", "returned_payout"}


def test_missing_details_pause_the_clock_where_the_book_allows(anna, contract, clerk, clock):
    payout = owe(contract, clause=CLAIM_CLAUSE)
    clock("2025-05-13")
    debited = send(clerk, payout, "13.05.2025")
    clock("2025-05-26")
    take_in(bounced(debited, "19.05.2025"))
    page = text_of(anna.get(payout.get_absolute_url()))
    assert "срок выплаты не идёт" in page and "опоздали" not in page and not open_deadlines(payout)
    give_account(anna, contract)
    # Three working days were left on 13 May.
    assert [deadline.due_on for deadline in open_deadlines(payout)] == [date(2025, 5, 29)]


@pytest.mark.embedded_only
def test_a_paused_clock_runs_again_however_the_payout_gets_an_account(contract, clerk):
    payout = owe(contract, clause=CLAIM_CLAUSE, bank=BankDetails())
    assert payout.paused_since and not open_deadlines(payout)
    # As when staff have copied the payee's account from a paper, for a coupon.
    PayeeDetails.objects.create(contract=contract, person=contract.holder, **BANK)
    payout = act(clerk, payout, "tax", tax="0", reason="По справке")
    assert (payout.account, payout.paused_since) == (BANK["account"], None)
    assert [deadline.due_on for deadline in open_deadlines(payout)] == [date(2025, 5, 16)]


@pytest.mark.embedded_only
def test_details_for_a_coupon_restart_a_paused_claims_clock_that_day(contract, clerk, clock):
    claim, coupon = owe(contract, clause=CLAIM_CLAUSE, bank=BankDetails()), owe(contract, bank=BankDetails())
    Payout.objects.filter(pk=coupon.pk).update(schedule_item="coupon:1")
    now = clock("2025-04-29")
    payout_details_set(payout_id=coupon.pk, bank=BankDetails(**BANK), grounds="Письмо", actor=None, now=now)
    # One working day later than Friday 16 May.
    assert [deadline.due_on for deadline in open_deadlines(claim)] == [date(2025, 5, 19)]


def test_staff_name_a_return_that_the_bank_did_not_and_can_take_that_back(contract, clerk):
    payout = act(clerk, owe(contract), "paid", paid_on="28.04.2025")
    [line] = take_in(receipt("100000", "Возврат ошибочно зачисленных средств", day="28.04.2025")).new
    act(clerk, line, "returned", order=payout.orders.get().pk)
    assert (fresh(payout).state, fresh(payout).account) == ("due", "")
    act(clerk, line, "reverse", allocation=line.allocations.get().pk, reason="Другой платёж")
    assert (fresh(payout).state, fresh(payout).account) == ("paid", BANK["account"])


def test_lateness_shows_as_interest_to_both_sides(anna, contract, clerk, clock):
    payout = owe(contract, due_on=date(2026, 7, 20))
    clock("2026-07-31")
    send(clerk, payout, "31.07.2026")
    clock("2026-09-01")
    assert "426,03" in text_of(anna.get(payout.get_absolute_url()))
    assert "426,03" in text_of(clerk.get(reverse("admin:billing_payout_change", args=[payout.pk])))


def test_only_the_payee_sees_a_payout_or_gives_details_for_it(anna, boris, contract):
    payout = owe(contract)
    start = reverse("applications:start", args=[contract.public_id, "payee-account"])
    assert [one.get(payout.get_absolute_url()).status_code for one in (anna, boris)] == [200, 404]
    assert ["WP-1" in text_of(one.get("/payouts/")) for one in (anna, boris)] == [True, False]
    assert boris.get(start).status_code == 404
    his = owe(contract, person=boris.person, bank=BankDetails())
    give_account(boris, contract)
    assert (fresh(his).account, fresh(payout).account) == (OTHER_BANK["account"], BANK["account"])


def test_a_paper_with_new_details_counts_after_an_earlier_application(anna, contract, clerk):
    payout = owe(contract)
    give_account(anna, contract)
    paper = {"channel": "office", "sent_on": "28.04.2025", "received_on": "28.04.2025"}
    act(clerk, contract, "paper-payee-account", payee=anna.person.pk, **paper, **BANK)
    run_jobs()
    assert fresh(payout).account == BANK["account"]


@pytest.mark.embedded_only
def test_details_that_cannot_be_applied_go_to_staff_and_hold_up_no_others(anna, contract, clerk, monkeypatch):
    owe(contract, PayoutKind.SURRENDER, 1_050_000)
    paper = {"channel": "office", "sent_on": "28.04.2025", "received_on": "28.04.2025"}
    act(clerk, contract, "paper-payee-account", payee=anna.person.pk, **paper, **BANK)
    monkeypatch.setattr(account, "payee_account_set", lambda **details: 1 / 0)
    assert [automatic.carry_out_filed(timezone.now()) for _ in range(2)] == [1, 0]
    assert Application.objects.get().state == "in_review"
    assert StaffTask.objects.filter(key__startswith="application-engine").exists()


def test_a_certificate_removes_the_clawback_once_staff_have_checked_it(anna, contract, sms):
    payout = owe(contract, PayoutKind.SURRENDER, 1_050_000)
    run_jobs()
    assert payout.tax == 19_500 and "сэкономит 19 500" in sms.sent[-1].text.replace("\u00a0", " ")
    start = reverse("applications:start", args=[contract.public_id, "payee-tax"])
    answers = {"resident": "yes", "certificate": "not_taken"}
    assert "опечатка" in text_of(anna.post(start, {**answers, "inn": "123456789048"}))
    anna.post(start, {**answers, "inn": "123456789047"})
    application = Application.objects.get()
    anna.post(page_of(application, "papers"), {"paper_deduction_certificate": scan()})
    sign(anna, application)
    assert fresh(payout).tax == 19_500
    accountant = hire("accountant", Role.FINANCE)
    approve(accountant, application)
    assert (fresh(payout).net_rub, fresh(payout).due_on) == (1_050_000, date(2025, 5, 16))
    assert "ПолучательИНН=123456789047" in bytes(export(accountant, payout).file.content).decode("cp1251")


def test_an_unanswered_tax_question_never_holds_a_payout(contract, clerk, clock):
    def remarks():
        return {payout.pk: bool(remark) for payout, remark in clerk.get(EXPORT).context["rows"]}

    urgent = owe(contract, PayoutKind.SURRENDER, due_on=date(2025, 4, 30))
    other, third = (owe(contract, PayoutKind.SURRENDER) for _ in range(2))
    assert remarks() == {urgent.pk: False, other.pk: True, third.pk: True}
    assert send(clerk, third)["Сумма"] == 80_500
    assert "Удержан налог на доходы: 19" in Notice.objects.get(kind="payout.sent").body
    clock("2025-05-05")
    assert not any(remarks().values())


def test_staff_override_the_tax_with_a_reason(anna, contract, clerk):
    payout = owe(contract, PayoutKind.SURRENDER)
    for wrong in ({"tax": "1000"}, {"tax": "100001", "reason": "?"}, {"tax": "10,50", "reason": "?"}):
        assert clerk.post(action_page(payout, "tax"), wrong).context["form"].errors
    act(clerk, payout, "tax", tax="1000", reason="Ошибка")
    assert act(clerk, payout, "tax", reason="Вернуть расчёт").tax == 19_500
    act(clerk, payout, "tax", tax="1000", reason="Справка на бумаге")
    assert send(clerk, payout)["Сумма"] == 99_000
    assert "Справка на бумаге" in text_of(anna.get(payout.get_absolute_url()))


def test_a_quote_shows_what_is_left_after_tax_without_a_query(contract, clock, django_assert_num_queries):
    def shown(day):
        quote = engine.exit_quote(policy, clock(day).date())
        template = Template("{% load payout_tax %}{% exit_tax policy quote %}")
        return template.render(Context({"policy": policy, "quote": quote})).replace("\u00a0", " ")

    policy = holding_of(contract.pk).policy
    with django_assert_num_queries(0):
        assert not shown("2025-04-28").strip()
        assert "примерно 1 030 500,00 ₽" in shown("2025-06-02")
        assert "Весь он — возврат налогового вычета" in shown("2025-06-02")


def test_a_deferred_benefit_is_not_ticked_for_export_years_early(contract, clerk):
    owe(contract, due_on=date(2030, 4, 24))
    owe(contract)
    assert [bool(remark) for _, remark in clerk.get(EXPORT).context["rows"]] == [False, True]
