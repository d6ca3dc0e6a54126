"""Changing a contract on a phone, against the running product and its workers."""

import json
import re
from datetime import UTC, datetime, timedelta

import pytest
from playwright.sync_api import expect

from tests.browser.steps import (
    DESKTOP,
    PHONE,
    code_sent_by,
    console_errors,
    look_at,
    open_contract,
    press,
    sign_application,
    sign_in_as,
)
from tests.support.cast import PASSWORD
from tests.support.running import wait_until

TODAY = datetime.now(UTC).date()
STARTS, NUMBER = TODAY - timedelta(days=200), "ИЗМ-1"
HOLDER = {"name": "Ольхова Нина Львовна", "born": "1970-04-04", "phone": "+79005550401"}
INSURED = {"name": "Ольхов Марк Юрьевич", "born": "1968-08-08", "phone": "+79005550402"}
RECORD = {
    "number": NUMBER,
    "programme": "endowment-2",
    "concluded": str(STARTS),
    "starts": str(STARTS),
    "ends": str(STARTS + timedelta(days=1825)),
    "holder": HOLDER,
    "insured": INSURED,
    "premium": {"amount": "100000.00", "frequency": "yearly", "first_due": str(STARTS)},
    "cover": {"survival": "600000.00", "death": "600000.00"},
    "events": [{"date": str(STARTS), "kind": "payment", "amount": "100000.00"}],
}


@pytest.fixture
def contract_id(running_cabinet):
    printed = running_cabinet.python(
        "import json; from django.utils import timezone; from policies.rules.record import Record\n"
        "from policies.contracts.importing.services import contract_upsert\n"
        f"record = Record.model_validate(json.loads({json.dumps(RECORD)!r}))\n"
        "print(contract_upsert(record, now=timezone.now(), sample=True)[0].pk)"
    )
    return printed.split()[-1]


def activated(page, who):
    page.goto("/activate/")
    page.get_by_label("Номер договора").fill(NUMBER)
    page.get_by_label("дата рождения").fill(who["born"])
    page.get_by_label("Код из СМС").fill(code_sent_by(page, lambda: press(page, "Получить код")))
    press(page, "Подтвердить")
    page.get_by_label("логин").first.fill(f"olkhov{who['phone'][-2:]}")
    for field in page.get_by_label(re.compile("Новый пароль|Пароль ещё раз")).all():
        field.fill(PASSWORD)
    press(page, "Подключить кабинет")
    return page


def test_two_people_sign_for_new_beneficiaries_and_the_holder_signs_an_addendum(new_page, contract_id):
    holder = activated(new_page(**PHONE), HOLDER)
    errors = console_errors(holder)
    open_contract(holder, NUMBER)
    contract_page, menu = holder.url, f"{holder.url}changes/"
    holder.goto(menu)
    look_at(holder, "changes-menu")
    press(holder, "Назначить или сменить выгодоприобретателей")
    holder.get_by_text("Выгодоприобретатель 2").click()
    for at, (name, share) in enumerate([("Ольхова Ада Марковна", "60"), ("Ольхов Ян Маркович", "40")]):
        holder.get_by_label("Фамилия, имя и отчество").nth(at).fill(name)
        holder.get_by_label("Дата рождения").nth(at).fill("05.05.1995")
        holder.get_by_label("Доля").nth(at).fill(share)
    look_at(holder, "changes-beneficiaries")
    press(holder, "Продолжить")
    number = sign_application(holder)
    expect(holder.get_by_role("heading", name="Ждём согласия застрахованного")).to_be_visible()
    look_at(holder, "changes-waiting")

    insured = activated(new_page(**PHONE), INSURED)
    insured.goto("/applications/")
    press(insured, "Согласие застрахованного")
    press(insured, "Продолжить")
    look_at(insured, "changes-consent")
    sign_application(insured)

    desk = sign_in_as(new_page(**DESKTOP), "clerk")
    desk.goto(f"/admin/applications/application/{int(number[5:])}/change/")
    desk.get_by_label("Прежние выгодоприобретатели").check()
    press(desk, "Пересчитать")
    look_at(desk, "changes-approval")
    press(desk, "Одобрить")
    holder.goto(contract_page)
    expect(holder.get_by_text("Ольхова Ада Марковна").first).to_be_attached()

    desk.goto(f"/admin/contracts/contract/{contract_id}/change/")
    press(desk, "Выпустить соглашение или оферту")
    desk.get_by_label("Страховая сумма: смерть по любой причине").fill("750 000")
    desk.get_by_label("Страхователь подписывает по").fill(f"{TODAY + timedelta(days=10):%d.%m.%Y}")
    press(desk, "Проверить")
    look_at(desk, "changes-issue")
    press(desk, "Направить на подпись")
    holder.goto(menu)
    press(holder, "Прочитать и подписать")
    press(holder, "Продолжить")
    look_at(holder, "changes-addendum")
    sign_application(holder)
    wait_until(
        lambda: holder.goto(contract_page) and re.search(r"750(\s|&nbsp;)000", holder.content()),
        "the new sum",
    )
    assert not errors
