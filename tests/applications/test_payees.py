"""What a payee says of their account and their tax, and taking that back."""

from decimal import Decimal

import pytest
from django.utils import timezone

from policies.applications import automatic
from policies.applications.models import Application, Stage
from policies.applications.services.closing import application_withdraw
from policies.billing.models import PayeeDetails
from policies.billing.payouts import PayoutKind
from policies.billing.payouts.details import payout_tax_override
from portal.accounts.roles import Role
from tests.billing.test_payouts import owe
from tests.care.stories import reopened, why_not_reopened
from tests.claims.stories import settlement, start_page
from tests.support.cast import hire
from tests.support.journeys import act, approve, draft, fresh, sign
from tests.support.overtaking import overtake
from tests.support.records import BANK, OTHER_BANK

pytestmark = pytest.mark.embedded_only


@pytest.fixture
def payout(contract):
    return owe(contract, PayoutKind.SURRENDER)


@pytest.fixture
def second(clerk):
    return hire("second", Role.FINANCE)


def on_paper(staff, contract, kind, **answers):
    paper = {"channel": "office", "received_on": "28.04.2025", "payee": contract.holder_id}
    act(staff, contract, f"paper-{kind}", **paper, **answers)
    return Application.objects.latest("pk")


@pytest.mark.parametrize(
    ("certificate", "deducted", "error"), [("taken", "", "Укажите сумму"), ("none", "100", "Уберите её")]
)
def test_a_deduction_and_its_certificate_must_agree(anna, contract, certificate, deducted, error):
    answers = {"resident": "yes", "certificate": certificate, "deducted": deducted}
    assert (
        error in anna.post(start_page(contract, "payee-tax"), answers).context["form"].errors["deducted"][0]
    )


def test_a_payee_who_is_not_the_holder_is_asked_about_kinship_and_not_deductions(contract, boris):
    owe(contract, person=boris.person)
    application = draft(
        boris, contract, "payee-tax", resident="yes", family_paid="yes", certificate="not_taken"
    )
    signed = sign(boris, application).submissions.get().document.html
    assert "близкий родственник" in signed and "Справка о вычете" not in signed


def test_a_certificate_that_is_only_spoken_of_changes_no_tax(contract, payout, clerk):
    application = on_paper(clerk, contract, "payee-tax", resident="yes", certificate="not_taken")
    assert "не приложена" in settlement(clerk, application).obstacle


def test_a_tax_that_staff_set_is_shown_as_theirs_and_stays(contract, payout, clerk):
    payout_tax_override(
        payout_id=payout.pk, tax=Decimal(7), reason="Ошибка", actor=clerk.user, now=timezone.now()
    )
    application = on_paper(clerk, contract, "payee-tax", resident="no")
    [step] = settlement(clerk, application).steps
    approve(clerk, application)
    assert "установлен вручную" in step.label and step.amount == fresh(payout).tax == 7


def test_reopening_puts_back_the_tax_of_before_unless_newer_answers_stand(contract, clerk, second):
    payout = owe(contract, PayoutKind.SURRENDER, 1_600_000)
    first = approve(clerk, on_paper(clerk, contract, "payee-tax", resident="yes", inn="123456789047"))
    later = approve(clerk, on_paper(clerk, contract, "payee-tax", resident="no"))
    assert fresh(payout).tax != payout.tax and later.number in why_not_reopened(clerk, first)
    reopened(later, clerk, second)
    assert (fresh(payout).tax, PayeeDetails.objects.get().inn) == (payout.tax, "123456789047")


@pytest.mark.parametrize(
    ("kind", "answers"), [("payee-tax", {"resident": "no"}), ("payee-account", OTHER_BANK)]
)
def test_reopening_a_refusal_changes_no_details(contract, payout, clerk, second, kind, answers):
    refused = act(clerk, on_paper(clerk, contract, kind, **answers), "refuse", reason="По ошибке")
    assert reopened(refused, clerk, second).state == Stage.IN_REVIEW
    assert fresh(payout).account == BANK["account"] and not PayeeDetails.objects.exists()


def test_an_account_that_was_changed_again_is_not_put_back(contract, payout, clerk):
    first = approve(clerk, on_paper(clerk, contract, "payee-account", **OTHER_BANK))
    approve(clerk, on_paper(clerk, contract, "payee-account", **BANK))
    assert "снова изменили" in why_not_reopened(clerk, first)


def test_an_account_withdrawn_at_the_last_moment_is_not_applied(anna, contract, payout, clerk, monkeypatch):
    application = on_paper(clerk, contract, "payee-account", **OTHER_BANK)
    withdrawal = {"application_id": application.pk, "actor": anna.user, "now": timezone.now()}
    overtake(monkeypatch, automatic, "application_lock", lambda: application_withdraw(**withdrawal))
    automatic.carry_out_filed(timezone.now())
    assert (fresh(application).state, fresh(payout).account) == (Stage.WITHDRAWN, BANK["account"])
