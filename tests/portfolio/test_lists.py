from policies.contracts.models import Contract
from tests.portfolio.tables import ORLOVA, ZUEV, grid, outcome, records, table, workbook

NUMBER = {"Номер договора": "000731"}


def payment(day, amount="81250,50", **more):
    return {**NUMBER, "Дата платежа": day, "Сумма платежа": amount, **more}


def paid():
    return [(event["date"], event["amount"]) for event in records()["000731"]["events"]]


def test_a_workbook_brings_a_contract_with_its_lists(bring):
    heirs = [
        {**NUMBER, "Выгодоприобретатель": name, "Доля, %": share} for name, share in [("А", 75), ("Б", 25)]
    ]
    values = [{**NUMBER, "Действует с": f"17.03.{year}", "Выкупная сумма": year} for year in (2026, 2025)]
    book = workbook(
        {
            "Платежи": grid(payment("17.03.2024"), payment("17.03.2025")),
            "Договоры": grid(ORLOVA),
            "Лист3": grid(*heirs),
            "Лист4": grid(*values),
            "Лист5": grid({**NUMBER, "Дата оценки": "01.04.2025", "Вид оценки": "Резерв", "Сумма": 150000}),
            "Лист6": grid({**NUMBER, "Базовые активы": "X; Y", "Коэффициент участия": "70%"}),
        }
    )
    assert outcome(bring(book)) == (1, 0, 0)
    record = records()["000731"]
    assert record["beneficiaries"] == [{"name": "А", "share": "0.75"}, {"name": "Б", "share": "0.25"}]
    assert [one["amount"] for one in record["surrender_values"]] == ["2025.00", "2026.00"]
    assert record["income"] == [{"assets": ["X", "Y"], "participation": "0.7"}]
    assert [event["kind"] for event in record["events"]] == ["payment", "payment", "reserve"]
    assert Contract.objects.get().state == "in_force"
    assert outcome(bring(book)) == (0, 0, 1)


def test_a_later_file_of_payments_adds_and_corrects_but_removes_nothing(bring):
    bring(table(ORLOVA), table(payment("17.03.2024")))
    bring(table(payment("17.03.2025", "8125")))
    bring(table(payment("17.03.2025")))
    assert outcome(bring(table(ORLOVA))) == (0, 0, 1)
    assert paid() == [("2024-03-17", "81250.50"), ("2025-03-17", "81250.50")]


def test_two_documents_of_one_day_are_two_payments(bring):
    bring(table(ORLOVA))
    for number in ("15", "16", "15"):
        bring(table(payment("17.03.2024", "40000", **{"Номер документа": number})))
    assert len(paid()) == 2


def test_only_the_latest_payment_does_not_make_the_earlier_ones_missed(bring):
    result = bring(table(ORLOVA), table(payment("17.03.2025")))
    assert Contract.objects.get().state == "unknown"
    assert "нет первого взноса" in result["warnings"][0]["message"]


def test_a_bad_row_of_a_list_is_named_by_its_own_sheet_and_row(bring):
    rows = grid(
        payment("17.03.2024"), payment("17.03.2025", "-5"), payment("17.03.2025") | {"Номер договора": "?1"}
    )
    errors = bring(workbook({"Договоры": grid(ORLOVA), "Оплаты": rows}))["errors"]
    assert [(one["row"], one["field"]) for one in errors] == [(3, "payments.amount"), (4, "payments.number")]
    assert all(one["message"].startswith("лист «Оплаты»") for one in errors)


def test_a_table_changes_only_the_keys_that_it_has_columns_for(bring):
    bring(table(ORLOVA))
    expected = records()["000731"]
    assert outcome(bring(table({**NUMBER, "Смерть": "700000", "Эл. почта": ""}))) == (0, 1, 0)
    expected["cover"]["death"] = "700000.00"
    del expected["holder"]["email"]
    assert records()["000731"] == expected


def test_a_new_surname_keeps_the_phone_but_a_new_holder_does_not_inherit_it(bring):
    bring(table(ORLOVA))
    bring(table({**NUMBER, "Страхователь": "Зуева Алёна Юрьевна"}))
    assert records()["000731"]["holder"]["phone"] == ORLOVA["Телефон"]
    bring(table({**NUMBER, "Страхователь": ZUEV["Страхователь"]}))
    assert records()["000731"]["holder"] == {"name": ZUEV["Страхователь"]}


def test_a_member_takes_the_terms_of_the_group_contract(bring):
    group = {
        **ORLOVA,
        "Программа": "pension-group",
        "Страхователь": "ООО «Ромашка»",
        "Признак организации": "да",
    }
    member = {
        "Номер договора": "731-1",
        "Групповой договор": "000731",
        "Застрахованный": "Зуев Глеб",
        "Взнос": 900,
    }
    book = workbook({"Участники": grid(member), "Договоры": grid(group)})
    assert outcome(bring(book)) == (2, 0, 0)
    record = records()["731-1"]
    assert (record["programme"], record["holder"]["company"]) == ("pension-group", True)
    assert record["premium"] == {"amount": "900.00", "frequency": "yearly", "first_due": "2024-03-17"}
    assert "cover" not in record and outcome(bring(book)) == (0, 0, 2)
