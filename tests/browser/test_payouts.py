"""Money going out, against the running product: approval, an order, the statement, and what the payee is told."""

import re
from datetime import datetime

from playwright.sync_api import expect

from portal.basics.dates import MOSCOW
from tests.billing.bank import bounced, executed, receipt, statement
from tests.browser.steps import (
    DESKTOP,
    PHONE,
    console_errors,
    download,
    fill_bank_details,
    look_at,
    press,
    sign_application,
    sign_in_as,
    wait_for_message,
)
from tests.support.running import wait_until

PAYEE, CONTRACT = "missed", "ДЕМО-132"


def approve(desk):
    desk.goto(f"/admin/applications/application/?q={CONTRACT}")
    desk.locator("#result_list tbody a").first.click()
    press(desk, "Одобрить")
    press(desk, "Одобрить")
    expect(desk.get_by_text("Заявление одобрено")).to_be_visible()


def export(desk, folder):
    desk.goto("/admin/billing/payout/")
    look_at(desk, "payout-register")
    press(desk, "Выгрузить поручения")
    for tick in desk.get_by_role("checkbox").all():
        tick.uncheck()
    desk.get_by_role("row").filter(has_text=CONTRACT).get_by_role("checkbox").check()
    look_at(desk, "payout-export")
    press(desk, "Создать файл для банка")
    look_at(desk, "payout-order-file")
    return download(desk, desk.get_by_role("link", name="Скачать файл"), folder).read_bytes()


def upload(desk, outcome, *documents):
    desk.goto("/admin/billing/bankstatement/")
    press(desk, "Загрузить выписку")
    file = {"name": "kl_to_1c.txt", "mimeType": "text/plain", "buffer": statement(*documents)}
    desk.get_by_label("Выписка в формате 1С").set_input_files(file)
    press(desk, "Посмотреть, что в файле")
    expect(desk.get_by_role("cell", name=outcome, exact=True)).to_be_visible()
    look_at(desk, "statement-preview")
    press(desk, "Загрузить выписку")
    expect(desk.get_by_role("link", name=outcome)).to_be_visible()
    look_at(desk, "statement")


def test_an_approved_payout_is_exported_confirmed_returned_and_redirected(new_page, tmp_path):
    page, desk = sign_in_as(new_page(**PHONE), PAYEE), sign_in_as(new_page(**DESKTOP), "clerk")
    errors, today = [console_errors(page), console_errors(desk)], f"{datetime.now(MOSCOW):%d.%m.%Y}"

    approve(desk)
    [debited] = executed(export(desk, tmp_path), today)
    upload(desk, "Выплата подтверждена", debited)
    assert "450 000,00" in wait_for_message(page, re.compile(f"перечислили.*{CONTRACT}"), to=PAYEE)

    upload(desk, "Возврат выплаты", bounced(debited, today), receipt("5000", "за ДЕМО-1322", day=today))
    wait_for_message(page, re.compile(f"банк вернул выплату.*{CONTRACT}"), to=PAYEE)
    press(desk, "Нужно разобрать")
    look_at(desk, "statement-lines")
    desk.locator("#result_list tbody a").first.click()
    look_at(desk, "statement-line")
    press(desk, "Зачислить на договор")
    expect(desk.get_by_label(re.compile(CONTRACT))).to_be_visible()
    look_at(desk, "statement-line-credit")

    page.goto("/payouts/")
    look_at(page, "payouts")
    press(page, "Возврат взносов при отказе от договора")
    payout_page = page.url
    look_at(page, "payout-returned")
    press(page, "Указать реквизиты")
    fill_bank_details(page)
    look_at(page, "payout-account")
    press(page, "Продолжить")
    sign_application(page)
    wait_until(
        lambda: page.goto(payout_page) and page.get_by_text("Изменить счёт для выплат").is_visible(),
        "the worker to apply the new details",
    )
    desk.goto(f"/admin/billing/payout/?q={CONTRACT}")
    desk.locator("#result_list tbody a").first.click()
    expect(desk.get_by_text("возвращено банком")).to_be_visible()
    look_at(desk, "payout-desk")
    assert errors == [[], []]
