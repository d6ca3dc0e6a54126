from datetime import date
from decimal import Decimal

import pytest
from django.urls import reverse

from policies.applications.models import Application, Stage
from policies.billing.models import Payout
from policies.contracts.selectors import live_events
from portal.deadlines.selectors import open_deadlines
from portal.signing.models import Signature
from tests.support.cast import activate, load, run_jobs
from tests.support.journeys import (
    act,
    action_page,
    approve,
    ask_for_code,
    draft,
    fresh,
    leave,
    page_of,
    scan,
    sign,
    text_of,
)
from tests.support.records import BANK, OTHER_BANK, endowment, with_profits


def withdrawals(contract):
    return [row.event for row in live_events().filter(contract=contract, kind="withdrawal")]


def by_post(sent, received, **answers):
    return {"channel": "post", "sent_on": sent, "received_on": received, **answers}


def test_a_cancellation_goes_from_signature_to_the_payout_notice(anna, contract, clerk, sms):
    application = leave(anna, contract)
    assert (application.state, application.title) == (Stage.FILED, "Заявление об отказе от договора")
    assert application.due_on == date(2025, 5, 16)
    assert fresh(contract).state == "cancelled"

    act(clerk, application, "take")
    assert approve(clerk, application).state == Stage.APPROVED
    payout = Payout.objects.get()
    assert (payout.amount, payout.account, payout.due_on) == (
        Decimal("1500000.00"),
        BANK["account"],
        date(2025, 5, 16),
    )

    act(clerk, payout, "paid", paid_on="28.04.2025")
    run_jobs()
    assert fresh(application).state == Stage.COMPLETED
    assert not open_deadlines(application) and not open_deadlines(payout)
    assert "перечислили 1 500 000,00 ₽" in sms.sent[-1].text
    assert "Скачать PDF" in text_of(anna.get(application.get_absolute_url()))


def test_after_cooling_off_the_same_button_surrenders(anna, contract, clerk, clock):
    clock("2025-05-06")
    application = leave(anna, contract)
    approve(clerk, application)
    assert application.title == "Заявление о расторжении договора"
    assert Payout.objects.get().amount == Decimal("1050000.00")
    assert "придёт <strong>примерно 1 030 500,00 ₽" in text_of(anna.get(application.get_absolute_url()))
    act(clerk, Payout.objects.get(), "paid", paid_on="06.05.2025")
    paid = text_of(anna.get(application.get_absolute_url()))
    assert "Удержан налог 19 500,00 ₽. Сумма перевода — <strong>1 030 500,00 ₽" in paid


def test_signing_at_one_minute_to_midnight_is_in_time_with_no_worker(anna, contract, clerk, clock):
    clock("2025-05-05 23:57")
    application = draft(anna, contract)
    typed = ask_for_code(anna, application)
    signed_at = clock("2025-05-05 23:59:59")
    anna.post(page_of(application, "sign"), typed)

    clock("2025-05-13")
    assert (fresh(application).filed_at, fresh(application).received_on) == (signed_at, date(2025, 5, 5))
    approve(clerk, application)
    assert Payout.objects.get().amount == Decimal("1500000.00")


def test_a_cancellation_signed_after_midnight_is_not_filed_as_a_surrender(anna, contract, clock):
    clock("2025-05-05 23:58")
    application = draft(anna, contract)
    typed = ask_for_code(anna, application)
    clock("2025-05-06 00:00:30")
    page = text_of(anna.post(page_of(application, "sign"), typed, follow=True))
    assert not Signature.objects.exists() and not withdrawals(contract)
    assert "Заявление не подписано" in page and "1 050 000,00 ₽" in page


def test_a_mistyped_account_is_refused_and_what_was_typed_is_kept(anna, contract):
    typo = BANK["account"][:-1] + "2"
    page = text_of(anna.post(f"/contracts/{contract.public_id}/apply/exit/", {**BANK, "account": typo}))
    assert "не подходит к этому БИК" in page and typo in page
    assert not Application.objects.exists()


def test_a_signed_correction_keeps_the_first_filing_time(anna, contract, clerk, clock):
    application = leave(anna, contract)
    clock("2025-05-12")
    anna.post(page_of(application, "correct"))
    anna.post(page_of(application, "questions", 1), OTHER_BANK)
    assert fresh(application).answers["account"] == BANK["account"]

    corrected = sign(anna, application)
    assert (corrected.filed_at, corrected.number, corrected.due_on) == (
        application.filed_at,
        application.number,
        application.due_on,
    )
    first, second = (signature.document for signature in Signature.objects.order_by("pk"))
    assert second.corrects == first
    approve(clerk, application)
    assert (Payout.objects.get().amount, Payout.objects.get().account) == (
        Decimal("1500000.00"),
        OTHER_BANK["account"],
    )


def test_staff_cannot_approve_details_that_were_corrected_after_they_looked(anna, contract, clerk):
    application = leave(anna, contract)
    seen = clerk.get(action_page(application, "approve")).context["seen"]
    anna.post(page_of(application, "correct"))
    anna.post(page_of(application, "questions", 1), OTHER_BANK)
    sign(anna, application)
    page = text_of(clerk.post(action_page(application, "approve"), {"seen": seen}))
    assert "Расчёт обновлён" in page and OTHER_BANK["account"] in page
    assert not Payout.objects.exists() and fresh(application).state == Stage.FILED


def test_withdrawing_warns_of_the_lost_refund_and_revives_the_contract(anna, contract, clock):
    application = leave(anna, contract)
    clock("2025-05-07")
    warning = text_of(anna.get(page_of(application, "withdraw")))
    assert "потеряете навсегда" in warning and "1 050 000,00 ₽" in warning
    anna.post(page_of(application, "withdraw"))
    assert (fresh(application).state, fresh(contract).state) == (Stage.WITHDRAWN, "in_force")
    assert leave(anna, contract).pk != application.pk


def test_after_the_decision_nothing_can_be_withdrawn_or_corrected(anna, contract, clerk):
    application = approve(clerk, leave(anna, contract))
    assert "Отозвать уже нельзя" in text_of(anna.post(page_of(application, "withdraw"), follow=True))
    assert "Исправить можно только" in text_of(anna.post(page_of(application, "correct"), follow=True))
    assert (fresh(application).state, fresh(contract).state) == (Stage.APPROVED, "cancelled")


def test_a_refusal_needs_a_reason_and_revives_the_contract(anna, contract, clerk):
    application = leave(anna, contract)
    assert clerk.post(action_page(application, "refuse"), {"reason": " "}).context["form"].errors
    act(clerk, application, "refuse", reason="Подано по ошибке, п. 10.4")
    assert fresh(contract).state == "in_force"
    assert "Подано по ошибке, п. 10.4" in text_of(anna.get(application.get_absolute_url()))


def test_a_request_for_more_is_answered_by_a_signed_supplement(anna, contract, clerk, clock):
    application = act(clerk, leave(anna, contract), "ask", request="Пришлите полис", reply_by="12.05.2025")
    assert {row.side for row in open_deadlines(application)} == {"insurer", "customer"}
    assert "Пришлите полис" in text_of(anna.get(application.get_absolute_url()))
    clock("2025-04-30")
    anna.post(page_of(application, "correct"), {"papers": ""})
    anna.post(page_of(application, "papers"), {"paper_other": scan(), "next": ""})
    assert "полис.pdf" not in text_of(clerk.get(f"/admin/applications/application/{application.pk}/change/"))
    assert sign(anna, application).state == Stage.IN_REVIEW
    assert "полис.pdf" in text_of(clerk.get(f"/admin/applications/application/{application.pk}/change/"))
    assert [row.side for row in open_deadlines(application)] == ["insurer"]


def test_starting_twice_continues_one_draft(anna, contract):
    assert draft(anna, contract).pk == draft(anna, contract, **OTHER_BANK).pk
    assert Application.objects.get().draft["account"] == OTHER_BANK["account"]


def test_a_letter_posted_in_cooling_off_turns_the_later_surrender_into_a_cancellation(
    anna, contract, clerk, clock
):
    clock("2025-05-07")
    application = leave(anna, contract)
    clock("2025-05-12")
    act(clerk, contract, "paper-exit", **by_post("05.05.2025", "12.05.2025"))
    joined = Application.objects.get()
    assert (joined.number, joined.sent_on, joined.title) == (
        application.number,
        date(2025, 5, 5),
        "Заявление об отказе от договора",
    )
    assert [(event.date, event.sent) for event in withdrawals(contract)] == [
        (date(2025, 5, 12), date(2025, 5, 5))
    ]
    approve(clerk, joined)
    assert (Payout.objects.get().amount, Payout.objects.get().account) == (
        Decimal("1500000.00"),
        BANK["account"],
    )


def test_a_later_paper_duplicate_moves_nothing(anna, contract, clerk, clock):
    application = leave(anna, contract)
    clock("2025-05-20")
    act(clerk, contract, "paper-exit", **by_post("14.05.2025", "20.05.2025"))
    joined = Application.objects.get()
    assert (joined.received_on, joined.due_on, joined.submissions.count()) == (
        date(2025, 4, 28),
        application.due_on,
        2,
    )


def test_a_duplicate_of_a_paid_exit_is_not_paid_again(anna, contract, clerk, clock):
    clock("2025-05-07")
    approve(clerk, leave(anna, contract))
    act(clerk, Payout.objects.get(), "paid", paid_on="07.05.2025")
    clock("2025-05-12")
    act(clerk, contract, "paper-exit", **by_post("05.05.2025", "06.05.2025", **BANK))
    assert Application.objects.get().state == Stage.COMPLETED
    assert "пришёл более ранний экземпляр" in text_of(clerk.get("/admin/deadlines/stafftask/"))


def test_a_paper_without_bank_details_is_filed_but_cannot_be_approved_until_they_come(contract, clerk):
    act(clerk, contract, "paper-exit", channel="office", received_on="25.04.2025", scans=scan())
    application = Application.objects.get()
    assert (application.state, application.due_on) == (Stage.FILED, date(2025, 5, 15))
    assert "нет реквизитов" in text_of(clerk.get(action_page(application, "approve")))
    act(clerk, application, "paper", channel="office", received_on="28.04.2025", **BANK)
    assert approve(clerk, application).received_on == date(2025, 4, 25)


def test_a_paper_does_not_borrow_the_details_of_an_unsigned_draft(anna, contract, clerk):
    draft(anna, contract)
    act(clerk, contract, "paper-exit", channel="office", received_on="28.04.2025")
    assert "account" not in Application.objects.get().answers


def test_impossible_paper_dates_are_named(contract, clerk):
    page = action_page(contract, "paper-exit")
    assert "received_on" in clerk.post(page, by_post("27.04.2025", "29.04.2025")).context["form"].errors
    assert "sent_on" in clerk.post(page, by_post("28.04.2025", "27.04.2025")).context["form"].errors
    assert "sent_on" in clerk.post(page, by_post("", "27.04.2025")).context["form"].errors
    assert not Application.objects.exists()


def test_a_premium_credited_after_the_cancellation_is_refunded_too(db, clock, clerk):
    clock("2025-04-18")
    contract = load(with_profits(events=[]))
    application = leave(activate(contract.holder, "anna"), contract)
    clock("2025-04-21")
    act(clerk, contract, "payment", paid_on="21.04.2025", amount="1 500 000")
    approve(clerk, application)
    assert Payout.objects.get().amount == Decimal("1500000.00")


def test_a_surrender_that_pays_nothing_completes_on_approval(db, clock, clerk):
    clock("2022-09-01")
    contract = load(endowment(paid=1, concluded="2022-03-17"))
    application = approve(clerk, leave(activate(contract.holder, "anna"), contract))
    assert application.state == Stage.COMPLETED and not Payout.objects.exists()


def test_where_a_cancellation_needs_paper_no_online_surrender_is_offered(db, clock, clerk, sms):
    contract = load(with_profits(programme="investor-6.1"))
    anna = activate(contract.holder, "anna")
    application = draft(anna, contract)
    page = text_of(anna.get(page_of(application, "sign"), follow=True))
    assert "Заявление ещё не подано" in page and "не позднее 5 мая 2025" in page
    assert fresh(application).state == Stage.AWAITING_PAPER and not withdrawals(contract)

    clock("2025-05-05")
    run_jobs()
    assert any("Отправьте подписанное заявление" in message.text for message in sms.sent)
    clock("2025-05-12")
    act(clerk, application, "paper", **by_post("05.05.2025", "12.05.2025"))
    approve(clerk, application)
    assert (Payout.objects.get().amount, Payout.objects.get().account) == (
        Decimal("1500000.00"),
        BANK["account"],
    )


def test_an_engine_fault_at_signing_loses_no_application(anna, contract, monkeypatch):
    application = draft(anna, contract)
    typed = ask_for_code(anna, application)
    for question in ("status", "exit_quote"):
        monkeypatch.setattr(f"policies.rules.engine.{question}", lambda *arguments, **keywords: 1 / 0)
    anna.post(page_of(application, "sign"), typed)
    assert fresh(application).state == Stage.FILED and len(withdrawals(contract)) == 1
    assert [row.key for row in open_deadlines(application)] == ["check"]


def test_an_abandoned_draft_expires_and_frees_the_contract(anna, contract, clock):
    application = draft(anna, contract)
    clock("2025-11-01")
    run_jobs()
    assert fresh(application).state == Stage.EXPIRED
    assert draft(anna, contract).pk != application.pk


@pytest.mark.embedded_only
def test_a_day_on_which_the_contract_cannot_be_left_is_refused_in_the_form(anna, contract, clock):
    clock("2030-04-01")
    page = anna.post(
        reverse("applications:start", args=[contract.public_id, "exit"]), BANK | {"requested": "30.04.2030"}
    )
    assert "Срок договора кончится раньше" in page.context["form"].errors["requested"][0]
    assert draft(anna, contract, requested="24.04.2030").draft["requested"] == "2030-04-24"
