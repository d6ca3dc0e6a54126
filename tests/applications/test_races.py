from functools import partial

import pytest
from django.utils import timezone

from policies.applications.kinds import kind_named
from policies.applications.models import Application, Stage
from policies.applications.services.closing import application_withdraw
from policies.applications.services.drafting import application_start
from policies.applications.services.filing import application_sign
from policies.applications.services.review import application_approve
from policies.billing.models import Payout
from policies.billing.payouts import payout_mark_paid
from policies.contracts.selectors import live_events
from portal.accounts.models import Code
from portal.audit.chain import verify_chain
from portal.core.clients import Client
from portal.core.errors import Refusal
from portal.notices.models import Notice
from portal.signing.models import Rendition, Signature
from tests.support.cast import load, run_jobs
from tests.support.journeys import action_page, approve, ask_for_code, draft, fresh, leave
from tests.support.records import BANK, endowment
from tests.support.threads import at_once

pytestmark = pytest.mark.django_db(transaction=True)


def refusals(results):
    return sum(isinstance(result, Refusal) for result in results)


def signing(browser, application, document, code):
    return partial(
        application_sign,
        application_id=application.pk,
        document_id=document,
        person=browser.person,
        typed=code,
        client=Client(),
        now=timezone.now(),
    )


def approving(staff, application):
    seen = staff.get(action_page(application, "approve")).context["seen"]
    return partial(
        application_approve,
        application_id=application.pk,
        findings={},
        seen=seen,
        actor=staff.user,
        now=timezone.now(),
    )


def test_simultaneous_submissions_give_one_signature_and_all_succeed(anna, contract):
    application = draft(anna, contract)
    results = at_once(*[signing(anna, application, **ask_for_code(anna, application))] * 4)
    assert [result.number for result in results] == [fresh(application).number] * 4
    assert Signature.objects.count() == live_events().filter(kind="withdrawal").count() == 1
    assert Notice.objects.filter(kind="application.receipt").count() == 1


def test_simultaneous_guesses_get_no_more_than_five_tries(anna, contract):
    application = draft(anna, contract)
    typed = ask_for_code(anna, application)
    guesses = [f"{(int(typed['code']) + step) % 10**6:06d}" for step in range(1, 9)]
    assert (
        refusals(at_once(*(signing(anna, application, typed["document"], guess) for guess in guesses))) == 8
    )
    assert Code.objects.get().tries == 5


def test_two_tabs_start_one_exit(anna, contract):
    start = partial(
        application_start,
        kind_named("exit"),
        contract=contract,
        applicant=anna.person,
        answers=BANK,
        now=timezone.now(),
    )
    assert {application.pk for application in at_once(start, start, start)} == {Application.objects.get().pk}


def test_two_approvals_make_one_payout(anna, contract, clerk):
    assert refusals(at_once(*[approving(clerk, leave(anna, contract))] * 2)) == 1
    assert Payout.objects.count() == 1


def test_of_an_approval_and_a_withdrawal_exactly_one_happens(anna, contract, clerk):
    application = leave(anna, contract)
    withdraw = partial(
        application_withdraw, application_id=application.pk, actor=anna.user, now=timezone.now()
    )
    assert refusals(at_once(approving(clerk, application), withdraw)) == 1
    outcome = (fresh(application).state, fresh(contract).state, Payout.objects.count())
    assert outcome in [(Stage.APPROVED, "cancelled", 1), (Stage.WITHDRAWN, "in_force", 0)]


def test_a_payout_is_marked_paid_once(anna, contract, clerk):
    approve(clerk, leave(anna, contract))
    now = timezone.now()
    pay = partial(
        payout_mark_paid, payout_id=Payout.objects.get().pk, paid_on=now.date(), actor=clerk.user, now=now
    )
    assert refusals(at_once(pay, pay)) == 1


def test_sweeps_running_together_send_each_message_once(anna, contract, clock, sms):
    leave(anna, contract)
    for number in range(6):
        load(endowment(paid=4, number=f"E-{number}"))
    run_jobs()
    clock("2026-03-10")
    sms.sent.clear()
    at_once(run_jobs, run_jobs, run_jobs)
    run_jobs()
    assert sorted(message.text.split()[3] for message in sms.sent if "внесите" in message.text) == [
        f"E-{n}" for n in range(6)
    ]
    assert Rendition.objects.filter(document__signatures__isnull=False).count() == 1
    assert (verify_chain().faults, verify_chain().unlinked) == ([], 0)
