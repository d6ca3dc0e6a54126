"""Claims on a phone, against the running product and its workers."""

import json
import re
from datetime import UTC, datetime, timedelta

import pillow_heif
import pytest
from PIL import Image, ImageDraw
from playwright.sync_api import expect

from tests.browser.keyboard import Keyboard
from tests.browser.steps import (
    DESKTOP,
    PHONE,
    code_sent_by,
    console_errors,
    download,
    fill_bank_details,
    look_at,
    press,
    sign_application,
    sign_in_as,
    wait_for_message,
)
from tests.support.cast import PASSWORD
from tests.support.journeys import PDF
from tests.support.running import wait_until

TODAY = datetime.now(UTC).date()
STARTS, HAPPENED = TODAY - timedelta(days=200), f"{TODAY - timedelta(days=5):%d.%m.%Y}"


def someone(name, born, phone=None):
    return {"name": name, "born": born, "phone": phone and f"+790055503{phone}"}


SKIER = someone("Лыжин Пётр Ильич", "1980-01-15", "01")
GRANDFATHER = someone("Дубов Семён Маркович", "1956-03-04", "02")
DAUGHTER = someone("Дубова Вера Семёновна", "1985-06-01", "03")
SON = someone("Дубов Глеб Семёнович", "1988-02-10", "04")
GRANDCHILD = someone("Дубова Дарья Глебовна", str(TODAY - timedelta(days=3000)))
WIDOW = someone("Клёнова Ия Львовна", "1970-07-07", "05")
NEPHEW = someone("Вязов Ян Юрьевич", "1990-09-09", "06")
LATE = someone("Клёнов Лев Олегович", "1965-05-05")


def record(number, holder, programme="endowment-2", **terms):
    return {
        "number": number,
        "programme": programme,
        "concluded": str(STARTS),
        "starts": str(STARTS),
        "ends": str(STARTS + timedelta(days=1825)),
        "holder": holder,
        "premium": {"amount": "500000.00", "frequency": "single", "first_due": str(STARTS)},
        "cover": {"survival": "600000.00", "death": "600000.00", "accident_death": "300000.00"},
        "events": [{"date": str(STARTS), "kind": "payment", "amount": "500000.00"}],
        **terms,
    }


@pytest.fixture(scope="module", autouse=True)
def contracts(running_cabinet):
    records = [
        record("УБ-1", SKIER, cover={"survival": "600000.00", "injury": "200000.00"}),
        record("УБ-2", GRANDFATHER, beneficiaries=[DAUGHTER, SON, GRANDCHILD]),
        record("УБ-3", WIDOW, insured=LATE, beneficiaries=[WIDOW]),
        record(
            "УБ-4",
            NEPHEW,
            "investor-6.1",
            insured={**LATE, "name": "Вязов Ким Янович"},
            beneficiaries=[NEPHEW],
        ),
    ]
    running_cabinet.python(
        "import json; from django.utils import timezone; from policies.rules.record import Record\n"
        "from policies.contracts.importing.services import contract_upsert\n"
        f"for one in json.loads({json.dumps(records)!r}):\n"
        "    contract_upsert(Record.model_validate(one), now=timezone.now(), sample=True)"
    )


@pytest.fixture
def desk(new_page):
    return sign_in_as(new_page(**DESKTOP), "clerk")


@pytest.fixture
def photo(tmp_path):
    picture = Image.new("RGB", (600, 800), "ivory")
    ImageDraw.Draw(picture).rectangle((60, 60, 540, 160), fill="steelblue")
    pillow_heif.from_pillow(picture).save(tmp_path / "IMG_0042.HEIC")
    return tmp_path / "IMG_0042.HEIC"


def confirm_code(page):
    code = code_sent_by(page, lambda: press(page, "Получить код"))
    page.get_by_label("Код из СМС").fill(code)
    press(page, "Подтвердить")


def holder_activates(page, number, who):
    page.goto("/activate/")
    page.get_by_label("Номер договора").fill(number)
    page.get_by_label("дата рождения").fill(who["born"])
    confirm_code(page)
    page.get_by_label("логин").first.fill(f"client{who['phone'][-2:]}")
    for field in page.get_by_label(re.compile("Новый пароль|Пароль ещё раз")).all():
        field.fill(PASSWORD)
    press(page, "Подключить кабинет")


def holder_starts_claim(page, number, who):
    holder_activates(page, number, who)
    press(page, "Открыть договор")
    press(page, "Заявить о страховом случае")


def go_on(page):
    with page.expect_navigation():
        press(page, "Продолжить")


def answer_questions(page, name, cause):
    page.get_by_label("Дата события").fill(HAPPENED)
    look_at(page, f"{name}-event")
    go_on(page)
    page.get_by_label(cause, exact=True).check()
    go_on(page)
    look_at(page, f"{name}-circumstances")
    go_on(page)
    fill_bank_details(page)
    look_at(page, f"{name}-payee")
    go_on(page)


def attach(page, file, *keys):
    for key in keys:
        page.locator(f"[name=paper_{key}]").set_input_files(file)
    go_on(page)


def open_application(desk, number):
    desk.goto(f"/admin/applications/application/?q={number}")
    press(desk, number)


def decide(desk):
    press(desk, "Пересчитать")
    press(desk, "Одобрить")
    expect(desk.get_by_text("Заявление одобрено")).to_be_visible()


def shows(page, text):
    expect(page.get_by_role("main")).to_contain_text(text)


def test_an_injury_with_heic_photos_is_asked_for_more_and_paid(new_page, desk, photo):
    page = new_page(**PHONE)
    errors = [console_errors(page), console_errors(desk)]
    holder_starts_claim(page, "УБ-1", SKIER)
    page.get_by_label("Травма").check()
    answer_questions(page, "injury", "Несчастный случай")
    attach(page, photo, "contract", "identity", "first_visit_record")
    number = sign_application(page)
    look_at(page, "injury-filed")
    press(page, "Перейти к согласию")
    page.get_by_label("паспорт").fill("паспорт 00 00 000000")
    go_on(page)
    code = code_sent_by(page, lambda: press(page, "Получить код"))
    page.get_by_label("Код из СМС").fill(code)
    look_at(page, "injury-consent")
    press(page, "Подписать и отправить")
    shows(page, "Согласие подписано")

    open_application(desk, number)
    preview = desk.locator(".scan img").first
    preview.scroll_into_view_if_needed()
    wait_until(
        lambda: preview.evaluate("image => image.naturalHeight > image.naturalWidth"), "an upright preview"
    )
    desk.locator("[name=verdict_first_visit_record]").select_option("rejected")
    desk.locator("[name=reason_first_visit_record]").fill("Не видна дата обращения")
    look_at(desk, "injury-handler")
    press(desk, "Сохранить проверку документов")

    page.reload()
    shows(page, "Не видна дата обращения")
    look_at(page, "injury-asked")
    press(page, "Ответить и приложить документы")
    look_at(page, "injury-papers")
    attach(
        page,
        {"name": "справка.pdf", "mimeType": "application/octet-stream", "buffer": PDF},
        "first_visit_record",
    )
    assert sign_application(page) == number

    open_application(desk, number)
    desk.get_by_label("Повреждение 1").fill(desk.locator("option[value^='1б']").get_attribute("value"))
    decide(desk)
    desk.locator("section a[href*='/billing/payout/']").first.click()
    press(desk, "Отметить выплаченной")
    press(desk, "Отметить выплаченной")
    page.reload()
    shows(page, "Исполнено")
    shows(page, "30 000,00 ₽")
    look_at(page, "injury-paid")
    assert wait_for_message(page, re.compile(r"перечислили 30\s000,00"))
    assert errors == [[], []]


def stranger_reports(page, who, photo):
    page.goto("/sign-in/")
    press(page, "Сообщить о смерти клиента")
    introduce(page, who)
    page.get_by_label("отчество умершего").fill(GRANDFATHER["name"].replace("ё", "е"))
    page.get_by_label("Дата смерти").fill(HAPPENED)
    page.get_by_label("Кем вы ему приходитесь").fill("ребёнок")
    go_on(page)
    attach(page, photo, "death_certificate", "identity")
    return sign_application(page)


def introduce(page, who):
    page.get_by_label("Ваши фамилия").fill(who["name"])
    page.get_by_label("Ваша дата рождения").fill(who["born"])
    page.get_by_label("мобильный телефон").fill(who["phone"])
    look_at(page, "death-door")
    confirm_code(page)


def recognise(desk, number, own, represented=None):
    open_application(desk, number)
    press(desk, "Отметить смерть клиента")
    desk.get_by_label(GRANDFATHER["name"]).check()
    look_at(desk, "death-match")
    press(desk, "Отметить смерть клиента")
    press(desk, "Признать заявителя получателем")
    desk.get_by_role("group", name="Заявитель — это").get_by_label(own["name"]).check()
    if represented:
        desk.get_by_role("group", name="представляет").get_by_label(represented["name"]).check()
    desk.get_by_label("Как установлена личность").fill("по паспорту")
    press(desk, "Признать заявителя получателем")


def beneficiary_claims(page, photo, *papers, payee=None):
    page.goto("/claims/")
    look_at(page, "death-own")
    press(page, "Заявить о страховом случае")
    if payee:
        page.get_by_label(payee["name"]).check()
    answer_questions(page, "death", "Болезнь или естественная причина")
    shows(page, "Уже получен по этому событию")
    attach(page, photo, *papers)
    number = sign_application(page)
    expect(page.get_by_text("Чего не хватает")).to_have_count(0)
    return number


def test_a_stranger_reports_a_death_and_three_beneficiaries_are_paid(new_page, desk, photo):
    first_phone, son = new_page(**PHONE), new_page(**PHONE)
    report = stranger_reports(first_phone, DAUGHTER, photo)
    look_at(first_phone, "death-receipt")
    expect(first_phone.get_by_role("main")).not_to_contain_text("УБ-2")
    recognise(desk, report, DAUGHTER)
    recognise(desk, stranger_reports(son, SON, photo), SON, GRANDCHILD)

    daughter = new_page(**PHONE)
    daughter.goto("/sign-in/")
    press(daughter, "Вернуться к своему обращению")
    introduce(daughter, DAUGHTER)
    shows(daughter, report)
    numbers = [
        beneficiary_claims(daughter, photo, "contract", "cause_of_death", "medical_history"),
        beneficiary_claims(son, photo, payee=SON),
        beneficiary_claims(son, photo, "representative_authority", payee=GRANDCHILD),
    ]
    for number, payee in zip(numbers, (DAUGHTER, SON, GRANDCHILD), strict=True):
        open_application(desk, number)
        decide(desk)
        expect(
            desk.get_by_role("row").filter(has_text="200 000,00").filter(has_text=payee["name"])
        ).to_be_visible()

    daughter.reload()
    shows(daughter, "200 000,00 ₽")
    expect(daughter.get_by_role("main")).not_to_contain_text("Глеб")
    look_at(daughter, "death-decided")


def claim_by_keyboard(keys, photo):
    keys.press("Открыть договор")
    keys.press("Заявить о страховом случае")
    keys.type("Дата события", HAPPENED)
    keys.press("Продолжить")
    keys.tick(re.compile(r"^\s*Несчастный случай\s*$"))
    keys.press("Продолжить")
    keys.press("Продолжить")
    keys.type_bank_details()
    keys.press("Продолжить")
    keys.attach("Свидетельство о смерти", photo)
    keys.press("Продолжить")
    shows(keys.page, photo.name)
    return keys.sign_application()


def test_a_claim_by_keyboard_alone_is_refused_in_part_with_the_clause(new_page, desk, photo, tmp_path):
    page = new_page(**DESKTOP)
    holder_activates(page, "УБ-3", WIDOW)
    number = claim_by_keyboard(Keyboard(page), photo)
    shows(page, "900 000,00 ₽")

    open_application(desk, number)
    desk.get_by_label("п. 4.5.2").check()
    look_at(desk, "partial-handler")
    decide(desk)

    documents = page.get_by_role("listitem")
    links = [
        documents.filter(has_text=name).get_by_role("link", name="Скачать PDF")
        for name in ("Страховой акт", "Письмо об отказе")
    ]
    wait_until(lambda: page.reload() and all(link.is_visible() for link in links), "the act and the letter")
    for text in ("Одобрено частично", "600 000,00 ₽", "п. 4.5.2", "финансовому уполномоченному"):
        shows(page, text)
    look_at(page, "partial-decided")
    assert all(b"/ByteRange" in download(page, link, tmp_path).read_bytes() for link in links)


def test_a_paper_only_programme_gives_a_form_to_post_and_keeps_the_scans(new_page, desk, photo):
    page = new_page(**PHONE)
    holder_starts_claim(page, "УБ-4", NEPHEW)
    answer_questions(page, "paper", "Болезнь или естественная причина")
    attach(page, photo, "death_certificate")
    for text in ("ещё не подано", "Скачайте заполненный бланк", "не позднее", "ул. Примерная"):
        shows(page, text)
    look_at(page, "paper-to-post")

    desk.goto("/admin/applications/application/?q=УБ-4")
    press(desk, "Заявление о страховой выплате")
    press(desk, "Зарегистрировать бумагу")
    desk.get_by_label("в офисе").check()
    look_at(desk, "paper-registering")
    press(desk, "Зарегистрировать бумагу")
    expect(desk.get_by_role("link", name=photo.name)).to_be_visible()
    page.reload()
    shows(page, "Наш срок: принять решение о выплате")
