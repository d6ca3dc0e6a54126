"""One holder's whole way, on a phone with JavaScript off, against the running product and its workers."""

import re
import shutil
import subprocess

import pytest
from playwright.sync_api import expect

from demo import cast
from tests.browser.steps import (
    DESKTOP,
    PHONE,
    code_sent_by,
    console_errors,
    download,
    fill_bank_details,
    look_at,
    open_contract,
    press,
    sign_application,
    wait_for_message,
)
from tests.support.running import require, wait_until

pytestmark = pytest.mark.both_backends


def activate(page):
    page.goto("/demo/")
    number, born = page.locator("#newcomer code").all_inner_texts()
    page.goto("/sign-in/")
    press(page, "Подключить кабинет")
    page.get_by_label("Номер договора").fill(number)
    page.get_by_label("дата рождения").fill(born)
    look_at(page, "activation")
    enter_code(page, code_sent_by(page, lambda: press(page, "Получить код")))
    page.get_by_label("логин").first.fill("anna.yolkina")
    for field in page.get_by_label(re.compile("Новый пароль|Пароль ещё раз")).all():
        field.fill("три весёлых гуся у бабуси")
    # Only the script adds this button.
    expect(page.get_by_role("button", name="Показать пароль")).to_have_count(0)
    look_at(page, "activation-account")
    press(page, "Подключить кабинет")
    expect(page.get_by_role("heading", name="Мои договоры")).to_be_visible()
    look_at(page, "home")


def enter_code(page, code):
    page.get_by_label("Код из СМС").fill(code)
    look_at(page, "code")
    press(page, "Подтвердить")


def sign_in_with_both_factors(page, login):
    page.goto("/admin/")
    page.get_by_label("Логин").fill(login)
    page.get_by_label("Пароль", exact=True).fill(cast.PASSWORD)
    enter_code(page, code_sent_by(page, lambda: press(page, "Войти")))
    assert page.url.endswith("/admin/")
    look_at(page, "desk")


def cancel(page):
    open_contract(page, "ДЕМО-101")
    press(page, "Отказаться от договора")
    expect(page.get_by_role("main")).to_contain_text("600 000,00 ₽")
    look_at(page, "cancellation-amount")
    press(page, "Далее: куда перечислить деньги")
    fill_bank_details(page)
    look_at(page, "cancellation-questions")
    return go_on_and_sign(page, "cancellation", files=[])


def claim(page, files):
    open_contract(page, "ДЕМО-100")
    page.locator("a[href$='/apply/survival-claim/']").first.click()
    fill_bank_details(page)
    for choice in page.get_by_role("group", name="За какую дату").get_by_role("radio").all()[:1]:
        choice.check()
    look_at(page, "claim-questions")
    return go_on_and_sign(page, "claim", files=files)


def go_on_and_sign(page, name, *, files):
    """Through whatever pages lie before the document, attaching the files where papers are asked for."""
    for _ in range(6):
        if "/papers/" in page.url:
            for field, file in zip(page.locator("input[type=file]").all(), files, strict=False):
                field.set_input_files(file)
            look_at(page, f"{name}-papers")
        with page.expect_navigation():
            press(page, "Продолжить")
        if "/sign/" in page.url:
            break
    for file in files:
        expect(page.get_by_role("main")).to_contain_text(file.name)
    look_at(page, f"{name}-signing")
    number = sign_application(page)
    look_at(page, f"{name}-filed")
    return number


def approve_and_pay(desk, number):
    desk.goto("/admin/applications/application/")
    look_at(desk, "queue")
    press(desk, number)
    press(desk, "Взять в работу")
    look_at(desk, "application")
    press(desk, "Одобрить")
    look_at(desk, "approval")
    press(desk, "Одобрить")
    expect(desk.get_by_text("Заявление одобрено")).to_be_visible()
    desk.locator("section a[href*='/billing/payout/']").first.click()
    look_at(desk, "payout")
    press(desk, "Отметить выплаченной")
    press(desk, "Отметить выплаченной")


def sealed_pdf(page, folder):
    link = page.get_by_role("link", name="Скачать PDF").first
    wait_until(lambda: page.reload() and link.is_visible(), "the worker to seal the PDF")
    return download(page, link, folder)


def poppler(program, *arguments):
    command = [require(shutil.which(program), "poppler"), *arguments]
    return " ".join(
        subprocess.run(command, capture_output=True, encoding="utf-8", check=False).stdout.split()
    )


def test_without_javascript_a_holder_activates_cancels_claims_and_is_paid(
    new_page, running_cabinet, tmp_path
):
    page, desk = new_page(**PHONE, java_script_enabled=False), new_page(**DESKTOP)
    errors = [console_errors(page), console_errors(desk)]
    page.goto("/demo/")
    files = [
        download(page, page.get_by_role("link", name=name), tmp_path)
        for name in ("Скан полиса", "Фото удостоверения")
    ]

    activate(page)
    cancellation = cancel(page)
    assert cancellation in wait_for_message(page, cancellation, to="newcomer")
    survival = claim(page, files)

    sign_in_with_both_factors(desk, "clerk")
    for number, contract, amount in [
        (cancellation, "ДЕМО-101", "600 000"),
        (survival, "ДЕМО-100", "270 000"),
    ]:
        approve_and_pay(desk, number)
        assert amount in wait_for_message(page, re.compile(f"перечислили.*{contract}"), to="newcomer")

    for number in (cancellation, survival):
        page.goto("/applications/")
        page.get_by_role("link", name=number).click()
        expect(page.get_by_text("Исполнено").first).to_be_visible()
        pdf = sealed_pdf(page, tmp_path)
        look_at(page, "completed")
        assert "Signature is Valid" in poppler("pdfsig", pdf)
        assert "Total document signed" in poppler("pdfsig", pdf)
        assert all(text in poppler("pdftotext", pdf, "-") for text in ("Ёлкина Анна Петровна", number))

    assert errors == [[], []]
    running_cabinet.command("verify_audit")
