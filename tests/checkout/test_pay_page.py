from datetime import date

import pytest
from django.urls import reverse
from django.utils import timezone
from icalendar import Calendar

from policies.billing import readiness
from policies.billing.checkout.due import premium_due
from policies.billing.checkout.transfer import Transfer
from tests.cabinet.samples import event, programme_named, quote, sample, words_of
from tests.changes.contracts import pension, policy_of
from tests.support.cast import activate, load
from tests.support.records import BORIS, endowment, with_profits

CARD = "Оплатить картой или через СБП"


@pytest.fixture
def opened(db, clock):
    def load_and_open(record, name="pay", on="2025-03-10", **query):
        clock(on)
        contract = load(record)
        url = reverse(f"checkout:{name}", args=[contract.public_id])
        return activate(contract.holder, "holder").get(url, query, follow=True)

    return load_and_open


def paying(*amounts, paid=3, **changes):
    record = endowment(paid=paid, **changes)
    return record | {
        "events": [*record["events"], *(event("2025-01-09", "payment", amount=one) for one in amounts)]
    }


def test_the_code_carries_the_details_in_the_standards_order_and_the_rest_in_kopecks(opened):
    assert opened(paying("30000.50")).context["transfer"].payload.split("|") == [
        "ST00012",
        "Name=ООО «Страховая компания Образец-Жизнь»",
        "PersonalAcc=40701810300000000001",
        "BankName=АО «Банк Образец», г. Москва",
        "BIC=044599999",
        "CorrespAcc=30101810300000000999",
        "Sum=4999950",
        "Purpose=Страховой взнос по договору № НСЖ-1. Без НДС",
        "PayeeINN=7700000009",
        "KPP=770001001",
        "LastName=Ёлкина",
        "FirstName=Анна",
        "MiddleName=Петровна",
    ]


def test_a_separator_in_a_value_starts_no_field_and_long_names_are_cut(settings):
    settings.BANK_ACCOUNT = settings.BANK_ACCOUNT | {"bank_name": "Б" * 60, "correspondent_account": ""}
    fields = Transfer("7|Sum=1", "Әлия", None).payload.split("|")
    assert not any(field.startswith("Sum=") for field in fields)
    assert {f"BankName={'Б' * 45}", "CorrespAcc=0", "LastName=Әлия"} <= set(fields)


def test_all_arrears_are_asked_for_together(opened):
    page = opened(endowment(paid=2), on="2025-03-20")
    assert "Задолженность с 17 марта 2024 года 160 000,00 ₽" in words_of(page)


def test_a_dollar_premium_is_shown_at_the_days_rate(opened):
    quote("USD", {date(2025, 3, 7): "90", date(2025, 3, 8): "89.1362"}, "rates")
    words = words_of(opened(paying("79000.00", currency="USD")))
    assert "89 136,20 ₽ Это 1 000,00 $. В рублях, по курсу Банка России на 10 марта 2025 года" in words


@pytest.mark.parametrize(
    "record",
    [
        endowment(currency="USD"),
        sample(programme_named("investment-2"), date(2025, 3, 10), paid=0, currency="USD"),
    ],
)
def test_without_the_books_rate_no_roubles_are_named_or_taken(opened, record):
    if record["programme"] == "investment-2":
        quote("USD", {date(2025, 3, 8): "89", date(2025, 3, 11): "89"}, "rates")
    page = opened(record)
    assert "Сумма в рублях пока неизвестна" in words_of(page) and CARD not in words_of(page)
    assert "Sum=" not in page.context["transfer"].payload


@pytest.mark.parametrize("record", [with_profits(), with_profits(events=[])], ids=["paid", "never in force"])
def test_a_contract_that_expects_nothing_offers_no_way_to_pay(opened, record):
    words = words_of(opened(record, "slip", on="2025-04-28"))
    assert "Платить сейчас ничего не нужно" in words and CARD not in words and "Реквизиты" not in words


def test_missing_payments_are_not_billed(opened):
    words = words_of(opened(endowment(events=[], payments_known_to="none")))
    assert "Сколько нужно внести, пока неизвестно" in words and CARD not in words


def test_what_is_not_set_up_is_not_offered(opened, settings):
    settings.YOOKASSA_SHOP_ID, settings.BANK_ACCOUNT = "", settings.BANK_ACCOUNT | {"account": ""}
    words = words_of(opened(endowment()))
    assert "Реквизиты для оплаты есть в вашем договоре" in words and CARD not in words


def test_the_slip_has_all_that_a_teller_needs(opened):
    words = words_of(opened(endowment(), "slip"))
    for part in ("40701810300000000001", "БИК 044599999", "договору № НСЖ-1", "80 000,00 ₽", "17 марта 2025"):
        assert part in words


def test_the_calendar_lists_what_is_left_to_pay(opened):
    response = opened(paying("30000.00", number="7; серия А, б"), "due_dates")
    events = Calendar.from_ical(response.content).walk("VEVENT")
    assert [one.decoded("dtstart") for one in events] == [date(year, 3, 17) for year in (2025, 2026, 2027)]
    assert events[0]["summary"].replace("\u00a0", " ") == "Взнос 50 000,00 ₽ по договору № 7; серия А, б"
    assert len({one["uid"] for one in events}) == 3 and events[0].walk("VALARM")


def test_a_calendar_with_nothing_in_it_is_not_made(opened):
    assert "предстоящих взносов нет" in words_of(opened(with_profits(), "due_dates", on="2025-04-28"))


def test_premiums_belong_to_the_year_in_which_they_were_paid(opened):
    words = words_of(opened(paying("80000.00", "500.25"), "premiums", year="2025"))
    assert "Итого 80 500,25 ₽" in words and "Сведения полны только по 10 марта 2025 года" in words
    assert "Это не справка для налоговой по форме КНД 1151159" in words


def test_the_last_finished_year_opens_first_and_unrecorded_roubles_are_not_guessed(opened):
    words = words_of(opened(paying("80000.00", currency="USD", fixed_rate="80"), "premiums", year="год"))
    assert "уплаченные в 2024 году" in words and "Итого пока неизвестно" in words


@pytest.mark.embedded_only
def test_a_premium_left_unpaid_at_a_death_is_not_asked_for_though_the_pension_goes_on(db, clock):
    terms = {"first": "2032-06-01", "frequency": "monthly", "variant": "breadwinner_beneficiary"}
    clock("2025-06-20")
    policy = policy_of(load(pension(event("2025-06-10", "death"), pension=terms, beneficiaries=[BORIS])))
    assert premium_due(policy, date(2025, 6, 9)).amount == 60_000
    assert premium_due(policy, date(2025, 6, 20)) is None


def test_an_installation_without_cards_is_warned_of_but_may_go_live(settings):
    settings.YOOKASSA_SHOP_ID = ""
    assert [gap.blocks for gap in readiness.card_payments(timezone.now())] == [False]
