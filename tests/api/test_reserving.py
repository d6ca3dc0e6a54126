"""A payout is paid by the policy system or by staff, never by both."""

import pytest
from django.utils import timezone

from policies.billing.models import PaymentOrder, Payout
from policies.billing.payouts.exporting import payouts_export
from policies.billing.payouts.paying import payout_mark_paid
from portal.accounts.models import User
from portal.core.errors import Refusal
from portal.deadlines.models import StaffTask
from tests.support.api import System, answer, problem, wrong_fields
from tests.support.journeys import approve, leave
from tests.support.threads import at_once

PAID = {"paid_on": "2025-04-28", "net_rub": "1500000.00"}


@pytest.fixture
def payout(anna, contract, clerk):
    approve(clerk, leave(anna, contract))
    return f"payouts/{Payout.objects.get().public_id}/"


def export(clerk):
    return payouts_export(payout_ids=[Payout.objects.get().pk], actor=clerk.user, now=timezone.now()).file


def alerts():
    return StaffTask.objects.filter(title__contains="могли заплатить лишнее").count()


@pytest.mark.embedded_only
def test_whoever_takes_a_payout_first_keeps_it(system, payout, clerk):
    def listed():
        return [
            state
            for state in ("due", "reserved", "exported")
            if answer(system.get("payouts/", state=state))["results"]
        ]

    assert "pay_on" in wrong_fields(system.post(f"{payout}reserve/", {"pay_on": "2025-04-29"}))
    assert "amount_rub" in wrong_fields(system.post(f"{payout}reserve/", {"amount_rub": "1.00"}))
    answer(system.post(f"{payout}reserve/", {}))
    problem(system.post(f"{payout}reserve/", {}), 409)
    assert (listed(), export(clerk)) == (["reserved"], None)
    now = timezone.now()
    with pytest.raises(Refusal, match="Учётная система"):
        payout_mark_paid(payout_id=Payout.objects.get().pk, paid_on=now.date(), actor=clerk.user, now=now)

    answer(system.post(f"{payout}unreserve/", {"reason": "Банк недоступен"}))
    problem(system.post(f"{payout}paid/", PAID), 409)
    assert (listed(), alerts()) == (["due"], 1) and export(clerk)
    problem(system.post(f"{payout}reserve/", {}), 409)
    problem(system.post(f"{payout}unreserve/", {"reason": "Не наше"}), 409)

    for verb, body in [("paid", PAID), ("paid-elsewhere", {"reason": "Платили мы"})]:
        StaffTask.objects.all().delete()
        problem(system.post(f"{payout}{verb}/", body, once=verb), 409)
        assert (listed(), alerts()) == (["exported"], 1)


@pytest.mark.embedded_only
def test_a_new_account_after_a_change_of_phone_is_not_paid_unseen(system, payout, anna):
    User.objects.filter(pk=anna.user.pk).update(phone_changed_at=timezone.now())
    assert "смены телефона" in answer(system.get(payout))["caution"]
    assert "despite_caution" in wrong_fields(system.post(f"{payout}reserve/", {}))
    answer(system.post(f"{payout}reserve/", {"despite_caution": True}))

    assert answer(System(name="Новый ключ").post(f"{payout}paid/", PAID))["state"] == "paid"
    problem(system.post(f"{payout}paid/", PAID), 409)
    assert alerts() == 0


@pytest.mark.django_db(transaction=True)
def test_of_an_export_and_two_systems_at_once_one_gets_the_payout(payout, clerk):
    def reserving(system):
        return lambda: system.post(f"{payout}reserve/", {}).status_code == 200

    taken = at_once(lambda: bool(export(clerk)), reserving(System()), reserving(System()))
    assert sorted(taken) == [False, False, True] and PaymentOrder.objects.count() == 1


@pytest.mark.embedded_only
@pytest.mark.parametrize("day", ["2025-04-27", "2025-04-29"])
def test_money_comes_back_neither_before_its_order_nor_tomorrow(system, payout, clerk, day):
    export(clerk)
    assert "returned_on" in wrong_fields(
        system.post(f"{payout}returned/", {"returned_on": day, "reason": "Закрыт"})
    )
    assert Payout.objects.get().state == "exported"
