from datetime import date
from decimal import Decimal

import pytest
from django.utils import timezone

from policies.billing.bank_details import BankDetails
from policies.billing.models import Payout
from policies.billing.payouts.details import payee_account_set
from policies.contracts.index import contract_refresh
from policies.contracts.services import event_reverse, events_append, events_reverse
from policies.rules.events import EVENT
from portal.accounts.models import Person
from portal.audit.models import Entry
from portal.deadlines.models import StaffTask
from portal.deadlines.selectors import open_deadlines
from portal.notices.models import Notice
from tests.billing.bank import export
from tests.billing.market import prices_set, rates_set
from tests.support.cast import load, run_jobs
from tests.support.journeys import act, fresh
from tests.support.records import ANNA, BANK, BORIS, with_profits

PROOF = {"date": "2025-03-10", "kind": "proof_of_life"}


def pension(*events, **changes):
    """10,000 on the first of each month since 2020."""
    return {
        "number": "П-1",
        "programme": "pension",
        "concluded": "2015-03-01",
        "starts": "2015-03-02",
        "holder": ANNA,
        "premium": {"amount": "900000.00", "frequency": "single", "first_due": "2015-03-01"},
        "cover": {"pension": "120000.00"},
        "pension": {"first": "2020-03-01", "frequency": "monthly"},
        "events": [{"date": "2015-03-01", "kind": "payment", "amount": "900000.00"}, *events],
        **changes,
    }


def coupons(programme="investment-2", **changes):
    """5% of 100,000 on each 14 May on which the asset is above its start."""
    dates = [f"{year}-05-14" for year in range(2023, 2027)]
    return {
        "number": "И-1",
        "programme": programme,
        "concluded": "2022-05-11",
        "starts": "2022-05-16",
        "ends": "2027-05-15",
        "holder": ANNA,
        "premium": {"amount": "100000.00", "frequency": "single", "first_due": "2022-05-12"},
        "cover": {"survival": "100000.00"},
        "income": [{"formula": "memory_coupon", "assets": ["ALPHA"], "coupon": "0.05", "dates": dates}],
        "events": [{"date": "2022-05-11", "kind": "payment", "amount": "100000.00", "amount_rub": "7000000"}],
        **changes,
    }


@pytest.fixture
def on(db, clock):
    def move_to(day):
        clock(day)
        run_jobs()
        return list(Payout.objects.exclude(state="cancelled").order_by("pk"))

    prices_set("ALPHA", {"2022-05-16": "100", "2023-05-14": "110", "2024-05-14": "120"})
    return move_to


def with_account(record):
    contract = load(record)
    given = {"given_on": date(2025, 4, 28), "grounds": "", "actor": None, "now": timezone.now()}
    payee_account_set(contract_id=contract.pk, person=contract.holder, bank=BankDetails(**BANK), **given)
    return contract


def happen(contract, **event):
    events_append(
        contract_id=contract.pk, events=[EVENT.validate_python(event)], actor=None, now=timezone.now()
    )


def override(contract, amount, day="2025-05-15"):
    happen(contract, kind="income_override", date=day, observed="2025-05-14", amount=amount, reason="Сверка")


def test_what_fell_due_before_loading_is_not_paid_again(on):
    lapsed = with_profits(events=[{"date": "2025-04-18", "kind": "payment", "amount": "1.00"}])
    for record in (pension(PROOF), coupons(), lapsed):
        load(record)
    assert on("2025-04-30") == []


def test_each_pension_becomes_one_payout_even_after_downtime(on):
    contract = load(pension(PROOF))
    on("2025-05-01")
    contract_refresh(contract, now=timezone.now())
    due = [(one.amount, one.net_rub, str(one.due_on)) for one in on("2025-07-01")]
    assert due == [(10000, 10000, day) for day in ("2025-05-05", "2025-06-02", "2025-07-01")]


def test_a_payout_without_details_asks_for_them_and_staff_enter_them_once(on, sms, clerk):
    load(pension(PROOF))
    first, _ = on("2025-06-01")
    assert sum("нужны ваши реквизиты" in message.text for message in sms.sent) == 1
    assert export(clerk, first).file is None
    act(clerk, first, "details", grounds="Письмо", **BANK)
    assert [one.account for one in on("2025-07-01")] == [BANK["account"]] * 3
    assert not StaffTask.objects.filter(key__startswith="payout-details", closed_at=None)


def test_a_pension_waits_for_proof_of_life_and_is_not_late_meanwhile(on, clerk):
    contract = with_account(pension())
    held = on("2025-06-10")
    assert [one.obstacle for one in held] == ["нужно подтверждение дожития"] * 2
    assert export(clerk, *held).file is None and not open_deadlines(held[0])
    assert Notice.objects.filter(kind="payout.held_for_proof").count() == 1
    happen(contract, kind="proof_of_life", date="2025-06-10")
    assert [fresh(one).due_on for one in held] == [date(2025, 6, 10)] * 2
    assert export(clerk, *held).file.orders.count() == 2


def test_a_report_of_death_holds_a_pension_and_the_death_cancels_it(on, clerk):
    contract = with_account(pension(PROOF))
    may, june = on("2025-06-02")
    Person.objects.update(reported_dead_on=date(2025, 5, 20))
    assert ["о смерти" in reason for _, reason in export(clerk, may, june).left_out] == [True, True]
    happen(contract, kind="death", date="2025-05-20")
    assert (fresh(may).state, fresh(june).state) == ("due", "cancelled")
    act(clerk, may, "payee", heir="Ёлкин Пётр Ильич", grounds="Свидетельство о наследстве", **BANK)
    assert export(clerk, may).file.orders.get().payee_name == "Ёлкин Пётр Ильич"


def test_a_guaranteed_pension_passes_to_the_beneficiary_without_the_old_account(on):
    terms = {"first": "2020-03-01", "frequency": "monthly", "guaranteed_years": 10}
    contract = with_account(pension(PROOF, pension=terms, beneficiaries=[BORIS]))
    june = on("2025-06-02")[1]
    happen(contract, kind="death", date="2025-05-20")
    assert (fresh(june).person.name, fresh(june).account) == (BORIS["name"], "")


def test_a_pension_of_unknown_size_is_raised_to_staff(on):
    load(pension(PROOF, cover={}))
    assert on("2025-05-02") == []
    assert "нет размера пенсии" in StaffTask.objects.get(key__startswith="pension-unknown").details


@pytest.mark.parametrize(("price", "state"), [("130", "due"), ("90", "cancelled")])
def test_a_coupon_waits_in_sight_for_its_price(on, clerk, price, state):
    with_account(coupons())
    [coupon] = on("2025-05-15")
    assert coupon.amount is None and "ALPHA" in coupon.obstacle and coupon.due_on == date(2025, 6, 11)
    assert clerk.get(f"/admin/billing/payout/{coupon.pk}/change/").status_code == 200
    prices_set("ALPHA", {"2025-05-14": price})
    on("2025-05-16")
    assert (fresh(coupon).state, fresh(coupon).amount) == (state, 5000 if state == "due" else None)


@pytest.mark.parametrize(("programme", "roubles"), [("investment-6", 400_000), ("investment-2", 450_000)])
def test_a_coupon_is_converted_on_the_day_that_its_book_names(on, clock, clerk, programme, roubles):
    with_account(coupons(programme, currency="USD"))
    clock("2025-05-15")
    prices_set("ALPHA", {"2025-05-14": "130"})
    rates_set("USD", {"2023-05-14": "77", "2024-05-14": "91", "2025-05-14": "80", "2025-05-15": "85"})
    [coupon] = on("2025-05-15")
    clock("2025-05-20")
    rates_set("USD", {"2025-05-20": "90"})
    assert export(clerk, coupon).file.orders.get().amount == roubles
    clock("2025-05-21")
    rates_set("USD", {"2025-05-21": "99"})
    assert [one.amount_rub for one in on("2025-05-21")] == [roubles]


def test_an_override_corrects_an_unsent_coupon_and_never_pays_a_sent_one_again(on, clock, clerk):
    contract = with_account(coupons())
    clock("2025-05-15")
    prices_set("ALPHA", {"2025-05-14": "130"})
    [coupon] = on("2025-05-15")
    override(contract, "4000.00")
    assert export(clerk, coupon).file.orders.get().amount == 4000
    override(contract, "4500.00")
    assert [one.amount for one in on("2025-05-15")] == [4000, 500]
    override(contract, "3000.00")
    assert [one.amount for one in on("2025-05-15")] == [4000]
    assert "меньше" in StaffTask.objects.get(key__startswith="overpaid").details


def test_a_settlement_is_paid_once_though_its_date_is_corrected(on, clock, clerk):
    contract = with_account(with_profits())
    clock("2025-07-01")
    happen(contract, id="end", kind="termination", date="2025-07-01", ground="agreement")
    [settlement] = on("2025-07-01")
    assert (settlement.kind, settlement.amount) == ("surrender", Decimal(1_050_000))
    event_reverse(contract_id=contract.pk, reference="end", reason="Ошибка", actor=None, now=timezone.now())
    assert on("2025-07-01") == []
    happen(contract, id="end", kind="termination", date="2025-06-30", ground="agreement")
    export(clerk, *on("2025-07-01"))
    event_reverse(contract_id=contract.pk, reference="end", reason="Ошибка", actor=None, now=timezone.now())
    happen(contract, kind="termination", date="2025-06-27", ground="agreement")
    assert [one.state for one in on("2025-07-02")] == ["exported"]


def test_a_new_surname_keeps_the_account_and_leaves_sent_pensions_alone(on, clerk):
    contract = with_account(pension(PROOF))
    may, june = on("2025-06-02")
    export(clerk, may)
    happen(
        contract,
        kind="amendment",
        date="2025-06-02",
        changes={"holder": {**ANNA, "name": "Соснова Анна Петровна"}},
    )
    assert (fresh(june).payee_name, fresh(june).account) == ("Соснова Анна Петровна", BANK["account"])
    assert not StaffTask.objects.filter(key__startswith="overpaid")


def overpaid():
    return StaffTask.objects.filter(key__startswith="overpaid")


@pytest.mark.embedded_only
def test_a_balance_is_held_when_the_coupon_becomes_unknown_again(on, clock, clerk):
    contract = with_account(coupons())
    clock("2025-05-15")
    override(contract, "4000.00")
    export(clerk, *on("2025-05-15"))
    override(contract, "4500.00")
    overrides = list(contract.events.filter(kind="income_override").values_list("reference", flat=True))
    events_reverse(contract_id=contract.pk, references=overrides, reason="", actor=None, now=timezone.now())
    sent, balance = on("2025-05-15")
    assert (sent.amount, balance.amount) == (4000, 500) and not overpaid()
    assert balance.obstacle.startswith("сумма пока неизвестна")


@pytest.mark.embedded_only
def test_a_coupon_that_waits_is_not_logged_as_corrected_each_day(on):
    with_account(coupons())
    for day in ("2025-05-15", "2025-05-16"):
        on(day)
    assert list(Entry.objects.filter(action__startswith="payout.").values_list("action")) == [
        ("payout.created",)
    ]


@pytest.mark.embedded_only
def test_a_holder_with_no_birth_date_is_known_by_name(on):
    contract = load(coupons(holder={"name": ANNA["name"], "phone": ANNA["phone"]}))
    assert [one.person for one in on("2025-05-15")] == [contract.holder]


@pytest.mark.embedded_only
def test_a_pension_sent_after_the_death_is_raised_once_and_passes_on_when_recalled(on, clerk):
    terms = {"first": "2020-03-01", "frequency": "monthly", "guaranteed_years": 10}
    contract = with_account(pension(PROOF, pension=terms, beneficiaries=[BORIS]))
    june = on("2025-06-02")[1]
    export(clerk, june)
    happen(contract, kind="death", date="2025-05-20")
    assert f"получатель теперь другой: {BORIS['name']}" in overpaid().get().details
    overpaid().update(closed_at=timezone.now())
    contract_refresh(contract, now=timezone.now())
    assert not overpaid().filter(closed_at=None)
    recalled = act(clerk, june, "recall", reason="Получатель умер")
    assert (recalled.state, recalled.payee_name, recalled.account) == ("due", BORIS["name"], "")
