"""A complaint on a phone, against the running product and its workers."""

from zipfile import ZipFile

import pytest
from playwright.sync_api import expect

from tests.browser.steps import (
    DESKTOP,
    PHONE,
    console_errors,
    download,
    look_at,
    press,
    sign_application,
    sign_in_as,
)
from tests.support.running import wait_until


@pytest.mark.embedded_only
def test_a_complaint_gets_a_sealed_answer_and_a_bundle_for_the_dispute(new_page, tmp_path):
    phone, desk = sign_in_as(new_page(**PHONE), "annuity"), sign_in_as(new_page(**DESKTOP), "clerk")
    errors = console_errors(phone)
    phone.goto("/requests/")
    look_at(phone, "care-requests")
    press(phone, "Подать жалобу")
    phone.get_by_label("Что произошло").fill("Третью неделю не могу дозвониться.")
    press(phone, "Продолжить")
    expect(phone.get_by_text("Документы, на которые вы ссылаетесь").first).to_be_visible()
    with phone.expect_navigation():
        press(phone, "Продолжить")
    number = sign_application(phone)
    expect(phone.get_by_text("Наш срок: ответить на")).to_be_visible()

    desk.goto(f"/admin/applications/application/?q={number}")
    press(desk, number)
    desk.get_by_label("Ответ заявителю").fill("Извините нас. Мы позвоним вам сегодня.")
    look_at(desk, "care-desk")
    press(desk, "Пересчитать")
    press(desk, "Одобрить")
    expect(desk.get_by_text("Заявление одобрено")).to_be_visible()

    answer = phone.get_by_role("listitem").filter(has_text="Ответ на жалобу").get_by_text("Скачать PDF")
    wait_until(lambda: phone.reload() and answer.count(), "the sealed answer")
    look_at(phone, "care-answered")
    letter = download(phone, answer, tmp_path).read_bytes()
    with ZipFile(
        download(phone, phone.get_by_text("Скачать все документы одним архивом"), tmp_path)
    ) as bundle:
        assert letter in map(bundle.read, bundle.namelist())
    assert errors == []
