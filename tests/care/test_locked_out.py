import re
from datetime import date
from decimal import Decimal

import pytest
from django.utils import timezone

from policies.applications.models import Application, Stage
from policies.applications.selectors import documents_of
from policies.billing.models import Payout
from policies.care.identification import holder_identify
from portal.accounts.roles import Role
from portal.core.admin_pages import admin_url
from portal.core.errors import Refusal
from portal.deadlines.models import StaffTask
from tests.care.stories import identify, locked_out, why_not_reopened
from tests.support.cast import hire, load
from tests.support.journeys import act, action_page, approve, draft, fresh, leave, page_of, sign, text_of
from tests.support.records import BANK, BORIS, OTHER_BANK, with_profits


def the_exit():
    return Application.objects.get(kind="exit")


def test_the_first_time_counts_although_the_contract_is_loaded_after_cooling_off(clerk, clock):
    asked_at = clock("2025-05-05 23:59")
    guest, request = locked_out()
    page = guest.get(request.get_absolute_url())
    assert "23:59" in text_of(page) and OTHER_BANK["account"] in page.context["form_to_post"].html

    clock("2025-05-12")
    refused = clerk.post(action_page(request, "identify-holder"), {"number": "WP-1", "how": "по паспорту"})
    assert "ещё не загружен" in text_of(refused)
    contract = load(with_profits())
    assert admin_url(contract) in text_of(clerk.get(admin_url(request)))
    assert identify(clerk, request, "wp 1").state == Stage.COMPLETED
    assert (the_exit().filed_at, the_exit().received_on) == (asked_at, date(2025, 5, 5))
    assert fresh(contract).state == "cancelled"
    approve(clerk, the_exit())
    assert Payout.objects.values_list("amount", "account").get() == (
        Decimal(1_500_000),
        OTHER_BANK["account"],
    )
    assert "одобрено" in text_of(guest.get(request.get_absolute_url()))
    assert guest.get(contract.get_absolute_url()).status_code == 404


def test_the_page_is_the_same_whether_or_not_the_contract_exists(clerk):
    def page(phone):
        guest, request = locked_out(phone=phone)
        return re.sub(
            r'(href|action|value)="[^"]*"|2025-\d{6}', "", text_of(guest.get(request.get_absolute_url()))
        )

    without = page("+79005550171")
    load(with_profits())
    assert page("+79005550172") == without


def test_it_turns_a_later_surrender_into_a_cancellation_and_keeps_the_holders_account(
    anna, contract, clerk, clock
):
    _, request = locked_out()
    clock("2025-05-12")
    leave(anna, contract)
    identify(clerk, request)
    approve(clerk, the_exit())
    assert the_exit().title == "Заявление об отказе от договора"
    assert Payout.objects.values_list("amount", "account").get() == (Decimal(1_500_000), BANK["account"])


def test_found_after_the_decision_it_counts_once_the_decision_is_reopened(anna, contract, clerk, clock):
    _, request = locked_out()
    clock("2025-05-12")
    approve(clerk, leave(anna, contract))
    identify(clerk, request)
    act(clerk, the_exit(), "reopen", reason="Нашёлся более ранний отказ")
    act(hire("second", Role.CONTRACTS), the_exit(), "reopen-confirm")
    approve(clerk, the_exit())
    assert dict(Payout.objects.values_list("state", "amount")) == {"cancelled": 1_050_000, "due": 1_500_000}


def test_it_takes_the_place_of_an_unsigned_draft(anna, contract, clerk):
    draft(anna, contract)
    identify(clerk, locked_out()[1])
    assert (the_exit().state, the_exit().draft, the_exit().answers) == (Stage.FILED, None, OTHER_BANK)


def test_a_late_request_is_never_turned_into_a_surrender(contract, clerk, clock):
    clock("2025-05-06")
    guest, request = locked_out()
    assert identify(clerk, request).state == Stage.REFUSED
    assert not contract.applications.exists() and fresh(contract).state == "in_force"
    assert "не действовал" in text_of(guest.get(request.get_absolute_url()))


def test_where_the_book_wants_paper_the_person_is_told_to_post_the_form(clerk):
    contract = load(with_profits(terms={"online_filing": False}))
    guest, request = locked_out()
    identify(clerk, request)
    shown = text_of(guest.get(request.get_absolute_url()))
    assert not contract.applications.exists()
    assert "Последний день для отправки — 5 мая 2025" in shown and "Скачайте заполненный бланк" in shown


def test_someone_else_cannot_be_taken_for_the_holder(contract, clerk):
    _, request = locked_out(who=BORIS)
    refused = clerk.post(action_page(request, "identify-holder"), {"number": "WP-1", "how": "по паспорту"})
    assert "другая дата рождения" in text_of(refused) and not contract.applications.exists()


@pytest.mark.embedded_only
def test_a_request_is_matched_once_and_only_to_a_person_who_held_the_contract_then(contract, clerk, clock):
    def refusal(other):
        with pytest.raises(Refusal) as refused:
            holder_identify(
                application_id=request.pk, contract_id=other.pk, how="", actor=clerk.user, now=timezone.now()
            )
        return refused.value.message

    guest, request = locked_out()
    assert "не будет учтено" in text_of(guest.get(page_of(request, "withdraw")))
    guest.post(page_of(request, "correct"))
    sign(guest, request)
    assert documents_of(request).filter(title__startswith="Бланк").count() == 1

    clock("2025-04-30")
    company = {"name": "ООО «Ромашка»", "company": True}
    assert "не физическое лицо" in refusal(load(with_profits(number="WP-2", holder=company, insured=BORIS)))
    premium = {"amount": "1500000.00", "frequency": "single", "first_due": "2025-04-29"}
    later = {"concluded": "2025-04-29", "starts": "2025-04-30", "premium": premium, "surrender_values": []}
    assert "заключён позже" in refusal(load(with_profits(number="WP-3", events=[], **later)))
    identify(clerk, request)
    assert "уже сопоставлено" in refusal(contract)


@pytest.mark.embedded_only
def test_an_answered_request_can_still_be_matched_and_then_stays_as_it_is(anna, contract, clerk):
    request = approve(clerk, locked_out()[1])
    approve(clerk, leave(anna, contract))
    assert identify(clerk, request).state == Stage.COMPLETED
    assert not StaffTask.objects.filter(key__startswith="earlier-request").exists()
    assert "уже сопоставлено с договором" in why_not_reopened(clerk, request)
