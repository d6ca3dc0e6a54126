import re
from datetime import date

import pytest
from django.urls import reverse
from django.utils import timezone

from policies.billing.models import Payout
from policies.billing.payouts import PayoutKind
from policies.billing.payouts.clock import deadline_refresh
from portal.basics.spelling import format_date
from tests.billing.test_payouts import owe
from tests.cabinet.samples import TODAY, event, load_market, programme_named, quote, sample, words_of
from tests.support.cast import activate, load, run_jobs
from tests.support.journeys import approve, draft, leave
from tests.support.records import BORIS, endowment, with_profits

pytestmark = pytest.mark.embedded_only

ALL_CLEAR = "Сейчас от вас ничего не требуется"


@pytest.fixture
def page_of(db, clock):
    def load_and_open(record, on=None):
        contract = load(record)
        if on:
            clock(on)
        return activate(contract.holder, "holder").get(contract.get_absolute_url())

    return load_and_open


def with_events(record, *events):
    return record | {"events": [*record["events"], *events]}


def test_a_quiet_contract_answers_the_three_questions(anna, contract, clock):
    clock("2026-06-01")
    words = words_of(anna.get(contract.get_absolute_url()))
    assert "Защита действует Последний день защиты — 24 апреля 2030 года." in words
    assert "Ближайшая выплата, 24 апреля 2030 года 1 500 000,00 ₽" in words
    assert "Если уйти сегодня 1 125 000,00 ₽" in words
    assert ALL_CLEAR in words


def test_arrears_come_with_their_last_day_their_consequence_and_a_way_to_pay(page_of):
    page = page_of(endowment(), on="2025-03-20")
    status, words = page.context["status"], words_of(page)
    [step] = page.context["overview"].pressing_steps
    assert step.day == status.grace_ends
    assert "Погасите задолженность 80 000,00 ₽ — не позднее" in words and "Если взнос не поступит" in words
    assert step.url == reverse("checkout:pay", args=[page.context["contract"].public_id])
    assert ALL_CLEAR not in words


def test_a_first_premium_has_its_last_day(page_of):
    words = words_of(page_of(with_profits(events=[]), on="2025-04-20"))
    assert "Защиты пока нет" in words
    assert "Внесите первый взнос 1 500 000,00 ₽ — не позднее 22 апреля 2025 года" in words


def test_missing_payments_are_neither_arrears_nor_zero(page_of):
    words = words_of(page_of(endowment(events=[], payments_known_to="none")))
    assert "Всего внесено пока неизвестно: сведения об оплате ещё не загружены" in words
    assert "Если уйти сегодня пока неизвестно Причина: сведения об уплаченных взносах" in words
    assert "Погасите" not in words and ALL_CLEAR not in words


def test_the_value_chart_marks_today_and_the_next_step_up(page_of):
    page = page_of(endowment(paid=4))
    chart = page.context["overview"].value_chart
    assert [(one.value, one.premiums) for one in chart.periods[2:]] == [
        (170_000, 240_000),
        (290_000, 320_000),
        (400_000, 400_000),
        (500_000, 480_000),
    ]
    assert chart.current.since == date(2025, 3, 17)
    assert "С 17 марта 2026 года вырастет до 400 000,00 ₽" in words_of(page)
    # 1,138 of the term's 2,191 days, and 290,000 on a scale of 600,000.
    assert (chart.today_at.x, chart.today_at.y) == (36 + 124, 166 - 68)
    assert f'cx="{chart.today_at.x}" cy="{chart.today_at.y}"' in page.content.decode()


def test_the_chart_shows_no_value_in_years_when_the_book_pays_none(page_of):
    page = page_of(endowment(paid=2, terms={"no_surrender_years": 2}), on="2023-06-01")
    overview = page.context["overview"]
    assert overview.value_chart.current.value == overview.way_out.quote.amount == 0
    assert overview.value_chart.step_up.since == date(2024, 3, 17)


def test_coupons_are_shown_as_paid_made_up_and_remembered(page_of):
    years = [date(year, 3, 1) for year in range(2021, 2026)]
    quote("ALFA", dict(zip([*years, TODAY], ["100", "80", "95", "85", "89", "120"], strict=True)))
    quote("BETA", dict(zip([*years, TODAY], ["50", "50", "50", "50", "50", "44"], strict=True)))
    quote("USD", dict.fromkeys([*years, TODAY], "90"), "rates")
    page = page_of(sample(programme_named("investment-2"), years[0]))
    [chart], words = page.context["overview"].asset_charts, words_of(page)
    assert [one.outcome for one in chart.results] == [
        "made_up",
        "paid",
        "remembered",
        "remembered",
        "upcoming",
    ]
    assert "ALFA на 28.04.2025 120 % проходит барьер" in words
    assert "BETA на 28.04.2025 88 % не проходит барьер" in words
    assert "В памяти 2 пропущенных купона" in words
    assert chart.bars[1].length < chart.line_x < chart.bars[0].length


def test_income_without_prices_is_not_known_and_never_zero(page_of):
    page = page_of(sample(programme_named("investment-2"), date(2023, 3, 1)))
    words = words_of(page)
    assert "Дополнительный доход Пока неизвестно: нет" in words
    assert "1 марта 2024 года: пока неизвестно Причина: нет" in words
    assert "Не начислен" not in words and "Пока не начислен" not in words


def test_an_injury_payout_lowers_what_is_left_of_the_cap(page_of):
    paid = event("2025-04-01", "benefit", risk="injury", amount="30000.00", event_date="2025-03-20")
    record = endowment(paid=4, cover={"survival": "500000.00", "injury": "100000.00"})
    assert "осталось 70 000,00 ₽ из 100 000,00 ₽" in words_of(page_of(with_events(record, paid)))


def test_pensions_held_for_a_proof_of_life_ask_for_one(page_of):
    words = words_of(
        page_of(sample(programme_named("pension"), date(2021, 3, 1), cover={"pension": "120000.00"}))
    )
    assert "Выплаты на 20 000,00 ₽ ждут подтверждения" in words
    assert "Следующая пенсия, 1 мая 2025 года 10 000,00 ₽" in words
    assert ALL_CLEAR not in words


def test_nobody_is_asked_for_a_proof_of_life_before_it_would_count(page_of):
    proof = event("2025-03-01", "proof_of_life")
    record = sample(
        programme_named("pension"), date(2021, 3, 1), proof, ends=None, cover={"pension": "120000.00"}
    )
    words = words_of(page_of(record, on="2026-02-20"))
    assert ALL_CLEAR in words and "Подтверждение засчитывается с 1 марта 2026 года" in words


def test_a_holder_is_told_when_another_persons_pension_is_held(page_of):
    record = sample(
        programme_named("pension"), date(2021, 3, 1), cover={"pension": "120000.00"}, insured=BORIS
    )
    assert "Получателю пенсии нужно подтвердить дожитие" in words_of(page_of(record))


def test_a_monthly_premium_is_not_urgent_the_whole_month(page_of):
    premium = {"amount": "80000.00", "frequency": "monthly", "first_due": "2022-03-17"}
    words = words_of(page_of(endowment(paid=38, premium=premium)))
    assert ALL_CLEAR in words and "Следующий взнос 80 000,00 ₽ — 17 мая 2025 года" in words


def test_money_that_waits_for_an_account_asks_for_one_and_is_counted_once(db, clock):
    clock("2025-04-20")
    contract = load(with_profits(events=[event("2025-04-18", "payment", amount="1000.00")]))
    clock("2025-04-28")
    run_jobs()
    anna = activate(contract.holder, "anna")
    for url in ("/", contract.get_absolute_url()):
        words = words_of(anna.get(url))
        assert "Мы должны вам перечислить 1 000,00 ₽" in words and "Укажите счёт для выплаты" in words
        assert "Положено при прекращении" not in words and ALL_CLEAR not in words


def test_a_late_loan_is_urgent_and_shows_its_debt(page_of):
    loan = event("2026-01-01", "loan", amount="100000.00", rate="0.1", until="2026-12-01")
    words = words_of(page_of(with_events(with_profits(), loan), on="2027-01-01"))
    assert "Верните заём: долг 110 000,00 ₽ — срок был 1 декабря 2026 года" in words
    assert ALL_CLEAR not in words


def test_a_contract_that_never_began_says_why_and_what_comes_back(page_of):
    words = words_of(page_of(with_profits(events=[event("2025-04-18", "payment", amount="1000.00")])))
    assert "Защита не началась Первый взнос не поступил полностью в срок" in words
    assert "Положено при прекращении договора 1 000,00 ₽" in words


def test_a_matured_contract_asks_for_a_claim(page_of):
    words = words_of(page_of(endowment(paid=6), on="2028-04-01"))
    assert "Срок договора окончен" in words and ALL_CLEAR not in words
    assert "Выплата по дожитию за 16 марта 2028 года 500 000,00 ₽" in words


def test_a_matured_contract_that_was_paid_out_owes_nothing(page_of):
    paid = event("2028-03-25", "benefit", risk="survival", amount="500000.00", event_date="2028-03-16")
    words = words_of(page_of(with_events(endowment(paid=6), paid), on="2028-04-01"))
    assert "мы ничего не должны вам" in words and ALL_CLEAR in words


def test_a_cancelled_contract_shows_the_refund_once_before_and_after_approval(anna, contract, clerk):
    application = leave(anna, contract)
    before = words_of(anna.get("/"))
    assert "Положено по заявлению от 28 апреля 2025 года 1 500 000,00 ₽" in before
    assert "Мы рассматриваем заявление, наш срок" in before
    approve(clerk, application)
    after = words_of(anna.get(contract.get_absolute_url()))
    assert "Мы должны вам перечислить 1 500 000,00 ₽" in after and "Положено по заявлению" not in after


def test_a_missed_deadline_of_ours_is_admitted(anna, contract, clock):
    leave(anna, contract)
    clock("2025-08-01")
    assert "Мы задерживаемся, наш срок был" in words_of(anna.get("/"))


def test_a_draft_is_not_called_filed(anna, contract):
    draft(anna, contract)
    words = words_of(anna.get("/"))
    assert "Заявление не подано" in words and ALL_CLEAR not in words


def test_amended_terms_are_the_ones_shown(page_of):
    change = event("2025-04-27", "amendment", changes={"beneficiaries": [{"name": "Новикова <b>Ия</b>"}]})
    words = words_of(page_of(with_events(with_profits(beneficiaries=[{"name": "Старова Ия"}]), change)))
    assert "Новикова <b>Ия</b>" in words and "Старова" not in words


@pytest.mark.parametrize("count", [1, 30])
def test_pages_take_at_most_ten_queries(db, clock, count, django_assert_max_num_queries):
    load_market()
    payments = [event("2023-03-01", "payment", amount="2000000.00")] * count
    record = sample(programme_named("investment-2"), date(2023, 3, 1), *payments, paid=0)
    contracts = [load(record | {"number": f"S-{number}"}) for number in range(count)]
    anna = activate(contracts[0].holder, "anna")
    for contract in contracts[:3]:
        draft(anna, contract)
    for url in ("/", contracts[0].get_absolute_url()):
        with django_assert_max_num_queries(10):
            assert anna.get(url).status_code == 200


def test_a_lapsed_contract_with_a_settlement_past_its_date_is_not_all_clear(page_of, clock):
    notice = event("2025-04-20", "arrears_notice", until="2025-05-20")
    clock("2025-12-01")
    page = page_of(with_events(endowment(), notice))
    words = words_of(page)
    assert "Защиты больше нет" in words and "Срок выплаты прошёл" in words
    assert ALL_CLEAR not in words
    assert not re.search(r'<ul class="menu">\s*</ul>', page.content.decode())


def test_money_returned_on_request_is_not_also_shown_as_still_due(db, clock):
    contract = load(with_profits(events=[event("2025-04-18", "payment", amount="1000.00")]))
    owe(contract, PayoutKind.REFUND, 1000)
    anna = activate(contract.holder, "anna")
    words = words_of(anna.get(contract.get_absolute_url()))
    assert "Мы должны вам перечислить 1 000,00 ₽" in words and "Положено при прекращении" not in words
    contract.payouts.update(state="paid", closed_at=timezone.now())
    assert "Положено при прекращении" not in words_of(anna.get("/"))


def test_roubles_owed_on_a_contract_in_dollars_are_shown_as_roubles(db, clock):
    contract = load(with_profits(currency="USD"))
    owe(contract, PayoutKind.OTHER, 50_000)
    assert "Мы должны вам перечислить 50 000,00 ₽" in words_of(activate(contract.holder, "anna").get("/"))


@pytest.mark.parametrize(
    "moved", [{"paused_since": date(2025, 4, 29), "account": ""}, {"due_on": date(2025, 8, 15)}]
)
def test_a_paused_or_moved_payout_is_not_called_late(anna, contract, clerk, clock, moved):
    approve(clerk, leave(anna, contract))
    was_due = format_date(Payout.objects.get().due_on)
    Payout.objects.update(**moved)
    deadline_refresh(Payout.objects.get(), now=timezone.now())
    clock("2025-08-01")
    words = words_of(anna.get(contract.get_absolute_url()))
    assert "Мы задерживаемся" not in words
    assert f"к выплате, срок — {' '.join(was_due.split())}" not in words


def test_a_refund_is_never_said_to_be_before_tax(anna, contract, clerk):
    def contract_page():
        return words_of(anna.get(contract.get_absolute_url())).lower()

    assert "удержания налога" not in contract_page()
    application = leave(anna, contract)
    assert "положено по заявлению" in contract_page() and "удержания налога" not in contract_page()
    approve(clerk, application)
    assert "должны вам перечислить" in contract_page() and "удержания налога" not in contract_page()


def test_money_for_a_contract_that_never_began_is_not_before_tax(page_of):
    words = words_of(page_of(with_profits(events=[event("2025-04-18", "payment", amount="1000.00")])))
    assert "1 000,00 ₽" in words and "удержания налога" not in words.lower()
