import json
import runpy
from datetime import date
from decimal import Decimal
from functools import partial
from unittest.mock import Mock

import httpx
import pytest
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from demo.checkout.shop import error
from policies.billing.checkout import polling, yookassa
from policies.billing.checkout.crediting import card_payment_update
from policies.billing.checkout.models import CardPayment, CardRefund
from policies.billing.checkout.services import card_payment_start, refund_order
from policies.billing.payments import payment_record
from policies.contracts.models import Contract
from policies.contracts.selectors import live_events
from policies.contracts.services import event_reverse
from portal import urls
from portal.accounts.roles import Role
from portal.core.admin_pages import admin_url
from portal.core.errors import Refusal
from portal.deadlines.models import StaffTask
from portal.notices.models import Notice
from tests.cabinet.samples import words_of
from tests.checkout.stand_in import SILENCE
from tests.support.cast import activate, hire, load, run_jobs
from tests.support.journeys import act, action_page, fresh, leave
from tests.support.overtaking import overtake
from tests.support.records import endowment
from tests.support.threads import at_once

YOOKASSA_ADDRESS = "185.71.76.1"


def press_pay(browser, contract, amount="80000.00"):
    return browser.post(reverse("checkout:pay", args=[contract.public_id]), {"amount": amount})


def start(browser, contract, amount="80000.00"):
    assert press_pay(browser, contract, amount).status_code == 302
    run_jobs()
    return CardPayment.objects.latest("pk")


def notify(subject, *, sender=YOOKASSA_ADDRESS):
    body = {"type": "notification", "event": "payment.succeeded", "object": subject}
    client = Client(enforce_csrf_checks=True)
    response = client.post(reverse("checkout:webhook"), body, "application/json", REMOTE_ADDR=sender)
    run_jobs()
    return response.status_code


def complete(service, payment, **changes):
    service.shop.pay(payment.provider_id)
    service.alter(payment.provider_id, **changes)
    assert notify({"id": payment.provider_id}) == 200
    return fresh(payment)


def credited():
    return [row.event for row in live_events().filter(source="cabinet-card")]


def tasks():
    return [task.title for task in StaffTask.objects.filter(closed_at=None)]


@pytest.fixture
def payment(service, anna, contract):
    return start(anna, contract)


@pytest.fixture
def paid(service, payment):
    return complete(service, payment)


@pytest.fixture
def accountant(contract):
    return hire("accountant", Role.FINANCE)


def test_the_key_is_saved_before_any_call_and_a_double_press_is_one_payment(service, anna, contract):
    url = press_pay(anna, contract).url
    assert press_pay(anna, contract).url == url
    payment = CardPayment.objects.get()
    assert not service.requests
    run_jobs()
    assert service.keys == [str(payment.idempotence_key)]
    sent = json.loads(service.requests[0].content)
    assert sent["amount"] == {"value": "80000.00", "currency": "RUB"} and sent["capture"] is True
    assert anna.get(url)["Refresh"] == f"0; url=https://checkout.example/{fresh(payment).provider_id}"


def test_a_payment_is_credited_once_and_acknowledged_once(service, anna, paid):
    notify({"id": paid.provider_id})
    assert [(one.date, one.amount) for one in credited()] == [(date(2025, 3, 10), 80_000)]
    assert Notice.objects.filter(kind="premium.received").count() == 1
    assert "Взнос зачтён" in words_of(anna.get(paid.get_absolute_url()))
    assert not tasks()


def test_two_workers_with_the_same_reply_credit_it_once(transactional_db, service, payment):
    service.shop.pay(payment.provider_id)
    found = yookassa.payment_fetch(payment.provider_id)
    update = partial(card_payment_update, payment=payment, found=found, now=timezone.now())
    at_once(update, update)
    assert len(credited()) == 1 and not tasks()


def test_neither_a_webhook_nor_a_return_is_believed(anna, payment):
    assert notify({"id": payment.provider_id, "status": "succeeded", "paid": True}) == 200
    anna.get(payment.get_absolute_url())
    run_jobs()
    assert fresh(payment).state == "pending" and not credited()


def test_the_webhook_takes_only_the_services_addresses_and_notifications(service, payment):
    service.shop.pay(payment.provider_id)
    assert notify({"id": payment.provider_id}, sender="192.0.2.1") == 403
    assert notify("paid") == 400
    assert notify({"id": "of-another-system"}) == 200
    assert not credited()


def test_a_lost_webhook_is_made_up_for_by_polling_with_the_real_date(service, payment, clock):
    clock("2025-03-10 23:59")
    service.shop.pay(payment.provider_id)
    clock("2025-03-12")
    run_jobs()
    assert [one.date for one in credited()] == [date(2025, 3, 10)]
    assert fresh(payment).next_try_at is None


def test_a_payment_pending_for_over_a_day_goes_to_staff(payment, clock):
    clock("2025-03-12")
    run_jobs()
    assert "не завершается больше суток" in tasks()[0]


@pytest.mark.parametrize(
    "change",
    [
        {"amount": {"value": "79999.99", "currency": "RUB"}},
        {"amount": {"value": "80000.00", "currency": "USD"}},
        {"test": False},
    ],
)
def test_a_payment_that_differs_is_not_credited(service, anna, payment, change):
    assert complete(service, payment, **change).state == "disputed"
    assert not credited() and "не совпадает" in tasks()[0]
    assert "Не платите второй раз" in words_of(anna.get(payment.get_absolute_url()))


@pytest.mark.parametrize(
    "fault",
    [
        SILENCE,
        error(500, "internal_server_error"),
        error(429, "too_many_requests"),
        httpx.Response(202),
        httpx.Response(200, text="{"),
    ],
)
def test_an_unknown_outcome_is_asked_again_with_the_same_request(
    service, anna, contract, clock, settings, fault
):
    service.faults, settings.YOOKASSA_TIMEOUT_SECONDS = [fault], 0.2 if fault is SILENCE else 35
    payment = start(anna, contract)
    assert payment.state == "new"
    settings.YOOKASSA_TIMEOUT_SECONDS = 35
    clock("2025-03-10 12:01")
    run_jobs()
    assert fresh(payment).state == "pending"
    assert service.keys == [str(payment.idempotence_key)] * 2
    assert service.requests[0].content == service.requests[1].content


def test_a_payment_that_could_not_be_created_in_time_is_dropped(service, anna, contract, clock):
    press_pay(anna, contract)
    clock("2025-03-11 13:00")
    run_jobs()
    assert CardPayment.objects.get().state == "failed" and not service.requests


def test_a_rejected_request_tells_both_sides_and_the_next_try_has_a_new_key(service, anna, contract):
    service.faults = [error(403, "forbidden")]
    failed = start(anna, contract)
    assert "Деньги не списаны" in words_of(anna.get(failed.get_absolute_url()))
    assert tasks() == ["ЮKassa отказывается создавать платежи"]
    assert start(anna, contract).state == "pending"
    assert len(set(service.keys)) == 2 and not tasks()


def test_a_payment_that_cannot_be_fetched_is_never_given_up(service, payment, clock):
    service.shop.pay(payment.provider_id)
    service.faults = [error(401, "invalid_credentials")] * 5
    for hour in range(13, 18):
        clock(f"2025-03-10 {hour}:00")
        run_jobs()
    assert "не удаётся проверить" in tasks()[0]
    clock("2025-03-10 19:00")
    run_jobs()
    assert len(credited()) == 1 and not tasks()


def test_a_decline_says_why(service, anna, payment):
    service.shop.decline(payment.provider_id)
    notify({"id": payment.provider_id})
    assert "На счёте не хватило денег" in words_of(anna.get(payment.get_absolute_url()))
    assert not credited()


@pytest.mark.parametrize("amount", ["79999.00", "", "много"])
def test_nobody_is_charged_an_amount_that_they_were_not_shown(service, anna, contract, amount):
    assert "Сумма к оплате изменилась" in words_of(press_pay(anna, contract, amount))
    assert not CardPayment.objects.exists()


def test_money_for_a_contract_given_up_meanwhile_goes_to_staff(service, anna, contract, payment):
    leave(anna, contract)
    complete(service, payment)
    assert any("когда его не ждали" in title for title in tasks())
    assert "уже не ждал" in words_of(anna.get(payment.get_absolute_url()))


def test_an_instalment_paid_twice_goes_to_staff(service, contract, payment):
    today, now = date(2025, 3, 10), timezone.now()
    payment_record(contract_id=contract.pk, amount=Decimal(80_000), paid_on=today, actor=None, now=now)
    assert complete(service, payment).unexpected
    assert "когда его не ждали" in tasks()[0]


def test_a_dollar_premium_is_charged_in_roubles_and_credited_in_dollars(service, db, clock):
    clock("2025-03-10")
    contract = load(endowment(currency="USD", fixed_rate="81.2345"))
    complete(service, start(activate(contract.holder, "anna"), contract, "6498760.00"))
    assert [(one.amount, one.amount_rub) for one in credited()] == [(80_000, 6_498_760)]


def test_receipt_data_is_sent_when_a_vat_code_is_set(service, anna, contract, settings):
    settings.YOOKASSA_VAT_CODE = 1
    start(anna, contract)
    receipt = json.loads(service.requests[0].content)["receipt"]
    assert receipt["customer"] == {"email": "anna@example.com"}
    assert [(item["amount"]["value"], item["vat_code"]) for item in receipt["items"]] == [("80000.00", 1)]


def test_staff_refund_a_payment_once_even_across_a_timeout(service, paid, accountant, clock, settings):
    service.faults, settings.YOOKASSA_TIMEOUT_SECONDS = [SILENCE], 0.2
    act(accountant, paid, "refund", reason="По просьбе клиента")
    assert "уже выполняется" in words_of(accountant.post(action_page(paid, "refund"), {"reason": "Ещё раз"}))
    run_jobs()
    assert credited()
    settings.YOOKASSA_TIMEOUT_SECONDS = 35
    clock("2025-03-10 12:05")
    run_jobs()
    assert fresh(paid).state == "refunded" and not credited() and not tasks()
    assert service.keys[1:] == [str(CardRefund.objects.get().idempotence_key)] * 2
    assert Notice.objects.filter(kind="premium.refunded").count() == 1
    assert "По просьбе клиента — выполнен" in words_of(accountant.get(admin_url(paid)))


@pytest.mark.parametrize(
    "reply", [error(400, "invalid_request"), httpx.Response(200, json={"id": "r-1", "status": "canceled"})]
)
def test_a_refund_that_fails_keeps_the_credit_and_tells_staff(service, paid, accountant, reply):
    service.faults = [reply]
    act(accountant, paid, "refund", reason="Ошибка")
    run_jobs()
    assert credited() and "не удалось вернуть" in tasks()[0]


def test_a_refund_is_not_repeated_once_its_key_has_expired(service, paid, accountant, clock):
    act(accountant, paid, "refund", reason="Ошибка")
    clock("2025-03-12")
    run_jobs()
    assert len(service.keys) == 1 and CardRefund.objects.get().state == "failed"


def test_a_partial_refund_in_the_merchant_profile_lowers_the_credit(service, paid):
    service.shop.refund(paid.provider_id, Decimal("30000.00"))
    for _ in range(2):
        notify({"id": "a-refund", "payment_id": paid.provider_id})
    assert [(one.date, one.amount) for one in credited()] == [(date(2025, 3, 10), 50_000)]


def test_a_premium_that_a_surrender_accounts_for_is_not_refunded_too(anna, contract, paid, accountant):
    leave(anna, contract)
    assert "второй раз" in words_of(accountant.post(action_page(paid, "refund"), {"reason": "Ушла"}))
    assert not CardRefund.objects.exists()


def test_all_staff_find_a_payment_but_only_finance_refunds(paid):
    support, listing = hire("support", Role.SUPPORT), reverse("admin:checkout_cardpayment_changelist")
    for typed, count in (("елкина", 1), (paid.provider_id, 1), ("Семёнов", 0)):
        assert support.get(listing, {"q": typed}).context["cl"].result_count == count
    assert support.post(action_page(paid, "refund"), {"reason": "Так"}).status_code == 403


def test_only_the_payer_sees_a_payment(anna, payment, boris):
    assert anna.get(payment.get_absolute_url()).status_code == 200
    assert boris.get(payment.get_absolute_url()).status_code == 404
    assert press_pay(boris, payment.contract).status_code == 404


def test_the_demos_checkout_works_on_samples_only(anna, contract):
    Contract.objects.update(sample=True)
    payment = start(anna, contract)
    assert "Учебная касса" in words_of(anna.get(payment.confirmation_url))
    Contract.objects.update(sample=False)
    assert anna.post(payment.confirmation_url, {"pay": ""}).status_code == 404
    with pytest.raises(yookassa.Rejected, match="real contracts"):
        yookassa.payment_fetch(payment.provider_id)


def test_a_payment_that_came_after_a_surrender_can_be_refunded(service, anna, contract, payment, accountant):
    leave(anna, contract)
    act(accountant, complete(service, payment), "refund", reason="Пришёл после заявления")
    run_jobs()
    assert fresh(payment).state == "refunded" and not credited()


@pytest.mark.embedded_only
def test_a_notification_with_no_senders_address_is_refused(service, payment):
    assert notify({"id": payment.provider_id}, sender="") == 403


@pytest.mark.embedded_only
def test_staff_have_a_payment_checked_again(service, payment, accountant):
    service.shop.pay(payment.provider_id)
    act(accountant, payment, "recheck")
    run_jobs()
    assert fresh(payment).state == "credited"


@pytest.mark.embedded_only
def test_a_reply_about_another_payment_credits_nothing_and_a_stale_one_revives_nothing(service, payment):
    pending = yookassa.payment_fetch(payment.provider_id)
    other = pending.model_copy(update={"id": "another"})
    assert "о другом платеже" in card_payment_update(payment=payment, found=other, now=timezone.now()).failure
    assert card_payment_update(payment=payment, found=pending, now=timezone.now()).state == "failed"


@pytest.mark.embedded_only
def test_a_fault_of_ours_loses_no_payment(service, payment, clock, monkeypatch):
    overtake(monkeypatch, polling, "card_payment_update", Mock(side_effect=KeyError))
    assert complete(service, payment).last_error == "KeyError" and not credited()
    clock("2025-03-10 13:00")
    run_jobs()
    assert len(credited()) == 1


@pytest.mark.embedded_only
def test_a_refund_counts_only_once_the_payment_itself_shows_it(service, paid, accountant, clock):
    service.faults = [httpx.Response(200, json=service.shop.write({"id": "r-1", "status": "pending"}))]
    act(accountant, paid, "refund", reason="Ошибка")
    run_jobs()
    service.alter("r-1", status="succeeded")
    clock("2025-03-10 12:05")
    run_jobs()
    assert credited() and CardRefund.objects.get().state == "pending"
    service.shop.refund(paid.provider_id, paid.amount_rub)
    clock("2025-03-10 12:15")
    run_jobs()
    assert not credited() and CardRefund.objects.get().state == "succeeded" and len(service.keys) == 2


@pytest.mark.embedded_only
def test_a_partial_refund_does_not_bring_back_a_credit_that_staff_reversed(service, paid):
    event_reverse(
        contract_id=paid.contract_id, reference=paid.event_id, reason="", actor=None, now=timezone.now()
    )
    service.shop.refund(paid.provider_id, Decimal("30000.00"))
    notify({"id": paid.provider_id})
    assert fresh(paid).refunded_rub == 30_000 and not credited()


@pytest.mark.embedded_only
def test_the_services_refuse_what_the_pages_do_not_offer(payment, accountant, settings):
    with pytest.raises(Refusal, match="только зачтённый"):
        refund_order(payment_id=payment.pk, reason="Ошибка", actor=accountant.user, now=timezone.now())
    settings.YOOKASSA_SHOP_ID = ""
    bill = {"contract_id": payment.contract_id, "payer": payment.payer, "seen_rub": payment.amount_rub}
    with pytest.raises(Refusal, match="не подключена"):
        card_payment_start(**bill, now=timezone.now())


@pytest.mark.parametrize("is_demo", [True, False])
def test_the_demos_checkout_has_an_address_in_the_demo_only(settings, is_demo):
    settings.DEMO = is_demo
    routes = runpy.run_path(urls.__file__)["urlpatterns"]
    assert any("demo" in str(route.pattern) for route in routes) is is_demo
