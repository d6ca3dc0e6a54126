from decimal import Decimal
from typing import get_args

import pytest
from django.urls import reverse

from policies.contracts.history import in_words
from policies.contracts.selectors import holding_of, live_events
from policies.contracts.staff.recordable import RECORDABLE
from policies.rules import engine
from policies.rules.events import EVENT, Event
from portal.accounts.roles import Role
from portal.audit.models import Details
from portal.core.admin_pages import admin_url
from tests.contracts.kinds_of_contract import growing, lending, pension
from tests.market import files
from tests.market.files import day
from tests.support.cast import hire, load, run_jobs
from tests.support.journeys import act, action_page, fresh, text_of
from tests.support.records import endowment

TODAY = {"date": "28.04.2025", "reason": "Письмо № 7"}
SUM = {"amount": "1 000,50"}
LOAN = {"amount": "200 000", "rate": "12,5", "until": "28.04.2026"}
LENT = {"date": "2025-01-15", "kind": "loan", "amount": "200000.00", "rate": "0.12", "until": "2026-01-15"}
REDUCED = {"paid_up_cover": [{"from": "2024-03-17", "cover": {"survival": "200000.00"}}]}
INDEBTED = lending(events=[*lending()["events"], LENT])
CONVERTED = endowment(paid=4, **REDUCED)
CONVERTED["events"] = [*CONVERTED["events"], {"date": "2025-04-01", "kind": "paid_up"}]

# Each kind: a contract, what staff type, and what the history then says.
EXAMPLES = {
    "arrears_notice": (endowment(), {"until": "28.05.2025"}, "по 28.05.2025"),
    "hospital_stay": (
        endowment(programme="unified-investment"),
        {"date": "10.03.2025", "until": "10.04.2025"},
        "по 10.04.2025",
    ),
    "premium_deferral": (endowment(), {"until": "28.05.2025"}, "по 28.05.2025"),
    "premium_holiday": (endowment(), {"until": "28.04.2026"}, "по 28.04.2026"),
    "indexation": (endowment(), {"rate": "7,5%"}, "на 7,5 %"),
    "paid_up": (endowment(paid=4, **REDUCED), {}, ""),
    "reinstatement": (CONVERTED, {}, ""),
    "lock_in": (growing(), {}, ""),
    "asset_switch": (growing(), {"asset": "B", "participation": "80"}, "новый актив B, участие 80 %"),
    "proof_request": (pension(programme="pension-group"), {}, ""),
    "proof_of_life": (pension(), {}, ""),
    "holder_death": (pension(), {}, ""),
    "termination": (lending(), {"ground": "agreement"}, "по соглашению сторон"),
    "reserve": (lending(), SUM, "1 000,50 ₽"),
    "option_value": (lending(programme="investment-1"), SUM, "1 000,50 ₽"),
    "bonus": (endowment(), SUM, "1 000,50 ₽"),
    "top_up": (pension(terms={"top_ups": True}), SUM, "1 000,50 ₽"),
    "savings_interest": (pension(), SUM, "1 000,50 ₽"),
    "loan": (lending(), LOAN, "200 000,00 ₽, 12,5 % годовых, по 28.04.2026"),
    "loan_repayment": (INDEBTED, SUM, "1 000,50 ₽"),
    "issuer_default": (growing(), {}, ""),
    "corporate_action": (growing(), {"asset": "A", "factor": "10", "becomes": "B"}, "1 A → 10 B"),
    "income_override": (growing(), SUM, "1 000,50 ₽, причина: Письмо № 7"),
    "incident": (lending(), {}, ""),
    "waiver": (pension(), {}, ""),
    "disability": (pension(), {"group": "2"}, "II группа"),
    "second_insured_death": (pension(), {}, ""),
}


@pytest.fixture
def prices(db, clock, tmp_path):
    files.imported(
        tmp_path, "import_prices", "Дата;Актив;Цена\n25.04.2023;A;100\n25.04.2025;A;120\n28.04.2025;A;120"
    )


def refusal(staff, contract, kind, **typed):
    before = contract.events.count()
    response = staff.post(action_page(contract, f"event-{kind}"), TODAY | typed)
    assert contract.events.count() == before
    return str(response.context["form"].errors).replace("\u00a0", " ")


def test_every_event_is_recorded_by_staff_or_by_a_procedure_of_its_own():
    kinds = {one.model_fields["kind"].default for one in get_args(get_args(Event)[0])}
    assert kinds - RECORDABLE.keys() == {"payment", "withdrawal", "benefit", "death", "amendment"}


@pytest.mark.parametrize("kind", RECORDABLE)
def test_staff_record_an_event_and_reverse_it(clerk, prices, kind):
    record, typed, words = EXAMPLES[kind]
    contract = load(record)
    state = contract.state
    act(clerk, contract, f"event-{kind}", **TODAY | typed)
    row = live_events().filter(kind=kind).get()
    assert (row.note, row.recorded_by) == ("Письмо № 7", clerk.user)
    assert in_words(row.event, "RUB").details.replace("\u00a0", " ") == words
    assert "Письмо № 7" in Details.objects.get(entry__action="contract.event_grounds").text
    page = text_of(clerk.get(admin_url(contract)))
    assert row.event.label in page and "не удаётся рассчитать" not in page

    desk = RECORDABLE[kind].desk.name.lower()
    assert (
        act(clerk, contract, f"reverse-{desk}", reference=row.reference, reason="Не тот договор").state
        == state
    )
    assert not live_events().filter(kind=kind).exists()


def test_each_role_is_offered_its_own_events_and_only_those_of_the_programme(db, clock):
    contract = load(lending())
    staff = {role: hire(role.value, role) for role in Role}
    offered = {
        role: {
            one.name.removeprefix("event-")
            for one in browser.get(admin_url(contract)).context["event_actions"]
        }
        for role, browser in staff.items()
    }
    assert {role: names for role, names in offered.items() if names} == {
        Role.CONTRACTS: {"premium_deferral", "termination"},
        Role.FINANCE: {"reserve", "loan", "income_override"},
        Role.CLAIMS: {"incident"},
    }
    assert staff[Role.CONTRACTS].post(action_page(contract, "event-loan"), TODAY | LOAN).status_code == 403
    staff[Role.FINANCE].post(action_page(contract, "event-savings_interest"), TODAY | SUM)
    assert contract.events.count() == 1


@pytest.mark.parametrize(
    ("record", "kind", "typed", "cause"),
    [
        (lending(), "reserve", SUM | {"date": "29.04.2025"}, "не наступил"),
        (lending(), "reserve", SUM | {"date": "29.04.2022"}, "заключён позже"),
        (lending(), "reserve", SUM | {"reason": ""}, "Заполните"),
        (lending(), "loan", LOAN | {"until": "01.04.2025"}, "раньше даты события"),
        (lending(), "loan", LOAN | {"amount": "1 000 001"}, "Можно занять до"),
        (lending(terms={}), "loan", LOAN, "не предусмотрен договором"),
        (INDEBTED, "loan_repayment", {"amount": "300000"}, "Долг по займу в этот день"),
        (endowment(paid=4), "arrears_notice", {"until": "28.05.2025"}, "задолженности не было"),
        (endowment(paid=4), "reinstatement", {}, "прерванный"),
        (endowment(), "indexation", {"rate": "-5"}, "не меньше 0"),
        (growing(), "lock_in", {"date": "01.04.2025"}, "нет цены актива A"),
        (growing(), "corporate_action", {"asset": "Z", "factor": "2"}, "другие активы: A"),
        (growing(), "income_override", SUM | {"observed": "01.04.2025"}, "не дата наблюдения"),
    ],
)
def test_an_event_that_would_mean_nothing_is_refused(clerk, prices, record, kind, typed, cause):
    assert cause in refusal(clerk, load(record), kind, **typed)


def test_a_form_sent_twice_records_once(clerk):
    contract = load(endowment())
    act(clerk, contract, "event-bonus", **TODAY, **SUM)
    assert "уже записано" in refusal(clerk, contract, "bonus", **SUM)
    assert engine.income(holding_of(contract.pk).policy, day("2025-04-28")).bonus == Decimal("1000.50")


def test_a_preview_shows_the_effect_and_records_nothing(clerk):
    contract = load(lending())
    shown = clerk.post(
        action_page(contract, "event-termination"), TODAY | {"ground": "agreement", "preview": ""}
    )
    assert (shown.context["before"].split(";")[0], shown.context["after"]) == ("Действует", "Прекращён")
    assert fresh(contract).state == "in_force"


def test_a_loan_is_not_reversed_from_under_its_repayments(clerk):
    contract = load(INDEBTED)
    act(clerk, contract, "event-loan_repayment", **TODAY, **SUM)
    typed = {"reference": live_events().get(kind="loan").reference, "reason": "Ошибка"}
    assert "Сначала отмените" in text_of(clerk.post(action_page(contract, "reverse-money"), typed))


@pytest.mark.parametrize(
    ("record", "shown"),
    [
        (INDEBTED, ["Долг по займу: 206 772,60 ₽", "Проценты, 12 % годовых"]),
        (growing(ends="2025-04-24"), ["Пока неизвестно: нет цены актива A"]),
        (
            endowment(cover={"survival": "500000.00", "injury": "100000.00"}),
            ["Остатки лимитов", "100 000,00 ₽ из"],
        ),
        (
            pension(pension={"first": "2025-03-17", "frequency": "monthly"}),
            ["Пенсия за последний год: 20 000,00 ₽"],
        ),
        (
            endowment(insured={"name": "Старцев Пётр", "born": "1930-01-01"}),
            ["Отступления от условий программы"],
        ),
    ],
)
def test_the_page_shows_figures_with_their_steps(clerk, record, shown):
    page = text_of(clerk.get(admin_url(load(record))))
    assert [words for words in shown if words not in page] == []


@pytest.mark.parametrize(
    ("data", "words"),
    [
        ({"kind": "payment", "amount": "10.00", "amount_rub": "900.00"}, "10,00 $, 900,00 ₽"),
        ({"kind": "withdrawal", "channel": "post", "sent": "2025-04-20"}, "почтой, отправлено 20.04.2025"),
        (
            {"kind": "benefit", "risk": "hospital", "amount": "5.00", "days": 3},
            "Госпитализация, 5,00 $, за 3 дня",
        ),
        ({"kind": "death", "covered": False}, "не страховой случай"),
        ({"kind": "amendment", "changes": {"premium": {}, "terms": {}}}, "взнос, прочие условия"),
    ],
)
def test_the_other_events_are_put_into_words(data, words):
    line = in_words(EVENT.validate_python({"date": "2025-04-28", **data}), "USD")
    assert line.details.replace("\u00a0", " ") == words


def test_finance_says_how_far_payments_are_known(clerk, chief):
    contract, address = load(endowment()), reverse("admin:contracts_paymentfeed_list_action", args=["set"])
    typed = {"complete_to": "01.03.2025", "reason": "Выписка за февраль"}
    assert chief.post(address, typed).status_code == 403
    assert "Платежи загружены по 01.03.2025" in text_of(clerk.post(address, typed, follow=True))
    run_jobs()
    assert (contract.state, fresh(contract).state) == ("overdue", "unknown")
