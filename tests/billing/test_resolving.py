"""Incoming money that no rule can place, and what staff may say about it."""

from datetime import date
from decimal import Decimal
from unittest.mock import Mock

import pytest
from django.core.management import CommandError
from django.utils import timezone

from policies.billing.payments import payment_record, payment_reverse
from policies.billing.statements import resolving, settling
from policies.billing.statements.numbers import Purpose, the_one_number
from policies.contracts.models import PaymentFeed
from policies.contracts.selectors import holding_of
from portal.basics.spelling import number_key
from portal.core.errors import Refusal
from portal.deadlines.models import StaffTask
from portal.notices.models import Notice
from tests.billing.bank import OURS, receipt, statement, take_in
from tests.billing.test_scheduled import happen
from tests.billing.test_statements import PREMIUM, command, owing, paid_lately, states  # noqa: F401
from tests.support.cast import load
from tests.support.journeys import act, action_page, fresh
from tests.support.overtaking import overtake
from tests.support.records import endowment

pytestmark = pytest.mark.embedded_only

CREDIT = {"number": "НСЖ-1", "roubles": "80000", "kind": "payment"}


def unmatched(**keys):
    [line] = take_in(receipt("80000", "Без номера", **keys)).new
    return line


def errors(staff, line, **changes):
    return {
        name: messages[0]
        for name, messages in staff.post(action_page(line, "credit"), CREDIT | changes)
        .context["form"]
        .errors.items()
    }


def last_event(contract):
    return holding_of(contract.pk).record.events[-1]


def test_lines_that_are_no_plain_premium_say_why(owing, settings):  # noqa: F811
    dollars = OURS[:5] + "840" + OURS[8:]
    settings.OUR_ACCOUNTS = [OURS, dollars]
    lines = take_in(
        receipt("0", "НСЖ-1"), PREMIUM | {"ПолучательСчет": dollars}, receipt("80000", "договор НСЖ-1 77")
    ).new
    assert states() == ["set_aside", "unmatched", "unmatched"] and not paid_lately(owing)
    causes = ["Нулевая сумма", "не в рублях", "часть другого номера"]
    assert all(cause in line.reason for cause, line in zip(causes, lines, strict=True))


@pytest.mark.parametrize(("text", "found"), [("Взнос за жизнь", None), ("По договору ЖИЗНЬ", "ЖИЗНЬ")])
def test_a_number_that_is_also_a_word_needs_its_label(text, found):
    assert the_one_number(Purpose(text).mentions({number_key("ЖИЗНЬ"): ["ЖИЗНЬ"]})) == found


def test_staff_must_name_one_contract_exactly(clerk):
    for number in ("12-3456", "123-456"):
        load(endowment(number=number))
    assert "Договора с таким номером нет" in errors(clerk, unmatched(Сумма="7"))["number"]
    [line] = take_in(receipt("80000", "Договор 123456")).new
    assert "Выберите договор" in errors(clerk, line, number="")["number"]
    assert "Введите номер точно" in errors(clerk, line, number="123456")["number"]
    assert act(clerk, line, "credit", **CREDIT | {"number": "123-456"}).allocations.get().contract.number == (
        "123-456"
    )


def test_the_day_of_payment_lies_between_sending_and_arrival(owing, clerk):  # noqa: F811
    line = unmatched(Дата="23.04.2025")
    assert "с 23.04.2025 по 25.04.2025" in errors(clerk, line, paid_on="22.04.2025")["paid_on"]
    assert "нет платежа с такой суммой" in errors(clerk, line, already_known="same")["already_known"]
    act(clerk, line, "credit", paid_on="23.04.2025", **CREDIT)
    assert paid_lately(owing) == [(23, 80000)]


def test_a_line_is_resolved_once_and_reversed_once(clerk):
    line, by = unmatched(), {"reason": "Проценты", "actor": clerk.user, "now": timezone.now()}
    allocation = resolving.line_set_aside(line_id=line.pk, roubles=line.amount, **by)
    with pytest.raises(Refusal, match="уже в состоянии"):
        resolving.line_set_aside(line_id=line.pk, roubles=line.amount, **by)
    resolving.allocation_reverse(allocation_id=allocation.pk, **by)
    with pytest.raises(Refusal, match="уже отменено"):
        resolving.allocation_reverse(allocation_id=allocation.pk, **by)
    assert (fresh(line).state, line.unallocated()) == ("unmatched", 80000)


def test_with_no_rate_staff_give_the_amount_in_the_contracts_currency(clerk):
    contract, line = load(endowment(currency="USD")), unmatched()
    assert "Укажите сумму в валюте договора" in errors(clerk, line)["amount"]
    act(clerk, line, "credit", amount="970,50", **CREDIT)
    assert (last_event(contract).amount, last_event(contract).amount_rub) == (Decimal("970.50"), 80000)


def test_less_than_a_cent_is_credited_by_nobody(clerk):
    load(endowment(currency="USD", fixed_rate="80"))
    [line] = take_in(receipt("0.10", "НСЖ-1")).new
    assert "меньше одного цента" in fresh(line).reason
    assert "больше нуля" in errors(clerk, line, roubles="0,10")["amount"]


def test_a_dollar_payment_entered_by_hand_is_known_by_its_roubles(clerk):
    contract = load(endowment(currency="USD", fixed_rate="80"))
    act(clerk, contract, "payment", paid_on="25.04.2025", amount="900", amount_rub="80000")
    take_in(PREMIUM)
    assert (states(), paid_lately(contract)) == (["known"], [(25, 900)])


@pytest.mark.parametrize(("amount", "day", "field"), [(0, 28, "amount"), (100, 29, "paid_on")])
def test_an_impossible_payment_is_not_entered(contract, amount, day, field):
    payment = {"amount": Decimal(amount), "paid_on": date(2025, 4, day), "actor": None, "now": timezone.now()}
    with pytest.raises(Refusal) as refused:
        payment_record(contract_id=contract.pk, **payment)
    assert refused.value.field == field


def test_a_payment_is_reversed_once(owing, clerk):  # noqa: F811
    by = {"contract_id": owing.pk, "actor": clerk.user, "now": timezone.now()}
    row = payment_record(amount=Decimal(80000), paid_on=date(2025, 4, 25), **by)
    payment_reverse(reference=row.reference, reason="Ошибка", **by)
    with pytest.raises(Refusal, match="уже отменён"):
        payment_reverse(reference=row.reference, reason="Ошибка", **by)
    assert not paid_lately(owing)


def test_an_old_payment_that_is_reported_late_is_no_news(owing, clock):  # noqa: F811
    clock("2025-04-29")
    happen(owing, kind="payment", date="2025-04-10", amount="80000.00")
    assert fresh(owing).state == "in_force" and not Notice.objects.filter(kind="premium.received").exists()


def test_money_that_waits_for_a_rate_holds_back_the_feed_mark(db, clock):
    load(endowment(currency="USD"))
    PaymentFeed.objects.create(pk=1, complete_to=date(2025, 3, 31))
    take_in(PREMIUM)
    assert (states(), PaymentFeed.objects.get().complete_to) == (["awaiting_rate"], date(2025, 4, 24))


def test_the_command_fails_if_lines_were_stored_but_not_applied(owing, tmp_path, monkeypatch):  # noqa: F811
    monkeypatch.setattr(settling, "credits_plan", Mock(side_effect=KeyError))
    with pytest.raises(CommandError, match="1 lines are stored but could not be applied"):
        command(tmp_path, statement(PREMIUM))
    assert states() == ["new"]


def test_a_fault_is_not_raised_to_staff_if_another_worker_has_settled_the_lines(owing, monkeypatch):  # noqa: F811
    overtake(monkeypatch, settling, "credits_plan", Mock(side_effect=KeyError))
    overtake(monkeypatch, settling.logger, "exception", lambda: settling.settle_due(timezone.now()))
    take_in(PREMIUM)
    assert states() == ["credited"] and not StaffTask.objects.filter(key__startswith="settling").exists()
