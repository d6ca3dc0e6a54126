import hashlib
import logging
import re

import pytest
from django.apps import apps
from django.core import mail

from portal.accounts.models import Code
from portal.notices.gateways import GatewayError
from portal.signing.models import Agreement, Document, Signature
from tests.support.cast import load, run_jobs
from tests.support.journeys import PDF, ask_for_code, draft, fresh, page_of, scan, sign, text_of
from tests.support.records import BANK, OTHER_BANK, endowment


@pytest.fixture
def application(anna, contract):
    return draft(anna, contract)


def submit(browser, application, typed):
    browser.post(page_of(application, "sign"), typed)
    return Signature.objects.filter(document__public_id=typed["document"]).exists()


def mistyped(typed):
    return {**typed, "code": f"{(int(typed['code']) + 1) % 10**6:06d}"}


def test_the_sms_has_six_digits_and_names_the_action(anna, application, sms):
    ask_for_code(anna, application)
    assert re.match(r"Код \d{6} — отказ от договора WP-1\.", sms.sent[-1].text)


@pytest.mark.parametrize(("typed_at", "works"), [("12:04:59", True), ("12:05:00", False)])
def test_a_code_lives_five_minutes(anna, application, clock, typed_at, works):
    typed = ask_for_code(anna, application)
    clock(f"2025-04-28 {typed_at}")
    assert submit(anna, application, typed) is works


@pytest.mark.parametrize(("mistakes", "works"), [(4, True), (5, False)])
def test_a_code_allows_five_tries(anna, application, mistakes, works):
    typed = ask_for_code(anna, application)
    assert not any(submit(anna, application, mistyped(typed)) for _ in range(mistakes))
    assert submit(anna, application, typed) is works


def test_a_code_works_once(anna, application, clock):
    first = ask_for_code(anna, application)
    assert submit(anna, application, first)
    anna.post(page_of(application, "correct"))
    correction = anna.get(page_of(application, "sign")).context["document"]
    assert not submit(anna, application, {**first, "document": correction.public_id})


def test_a_code_signs_no_other_document(anna, application):
    other = draft(anna, load(endowment(paid=4)))
    other_document = anna.get(page_of(other, "sign")).context["document"]
    typed = ask_for_code(anna, application)
    assert not submit(anna, other, {**typed, "document": other_document.public_id})
    assert not submit(anna, other, typed)
    assert submit(anna, application, typed)


@pytest.mark.parametrize(
    ("page", "edit"),
    [
        (("questions", 1), lambda: OTHER_BANK),
        (("papers",), lambda: {"paper_other": scan()}),
        (("papers",), lambda: {"note": "ещё"}),
    ],
)
def test_an_edit_voids_the_code(anna, application, page, edit):
    typed = ask_for_code(anna, application)
    anna.post(page_of(application, *page), edit())
    edited = anna.get(page_of(application, "sign")).context["document"]
    assert not submit(anna, application, typed)
    assert not submit(anna, application, {**typed, "document": edited.public_id})
    assert not Code.objects.filter(closed_at=None).exists()


def test_going_back_without_changing_anything_keeps_the_code(anna, application):
    typed = ask_for_code(anna, application)
    anna.post(page_of(application, "questions", 1), BANK)
    assert submit(anna, application, typed)


def test_a_slow_sms_still_signs_after_another_was_asked_for(anna, application, clock):
    slow = ask_for_code(anna, application)
    clock("2025-04-28 12:01")
    ask_for_code(anna, application)
    assert submit(anna, application, slow)
    assert not Code.objects.filter(closed_at=None).exists()


def test_a_failed_sms_is_said_so_and_can_be_asked_for_again_at_once(anna, application, sms):
    page = anna.get(page_of(application, "sign")).context
    request = {"send": "", "document": page["document"].public_id, "agreement": page["agreement"].sha256}
    sms.failure = GatewayError("timeout")
    assert "Не получилось отправить СМС" in text_of(
        anna.post(page_of(application, "sign"), request, follow=True)
    )
    sms.failure = None
    assert sign(anna, application).number


def test_the_code_is_nowhere_in_the_database_the_mail_or_the_log(anna, application, caplog, monkeypatch):
    caplog.set_level(logging.DEBUG, logger="portal")
    monkeypatch.setattr("secrets.randbelow", lambda limit: 917_364)
    sign(anna, application)
    run_jobs()
    rows = [row for model in apps.get_models() for row in model._default_manager.values_list()]
    assert Signature.objects.exists() and mail.outbox
    kept = str([rows, anna.session.items(), caplog.text, [message.body for message in mail.outbox]])
    assert not re.search(r"(?<![0-9a-f])917364(?![0-9a-f])", kept)


def test_the_hash_covers_the_very_text_shown_and_every_attachment(anna, application):
    anna.post(page_of(application, "papers"), {"paper_other": scan(), "note": "<script>alert(1)</script>"})
    shown = anna.get(page_of(application, "sign")).content.decode()
    sign(anna, application)
    document = Signature.objects.get().document
    assert document.sha256 == hashlib.sha256(document.html.encode()).hexdigest()
    assert document.body in shown and hashlib.sha256(PDF).hexdigest() in document.body
    assert "&lt;script&gt;" in document.html and "<script>alert" not in shown


def test_no_code_is_sent_before_the_agreement_is_accepted(anna, application, sms):
    document = anna.get(page_of(application, "sign")).context["document"]
    page = anna.post(page_of(application, "sign"), {"send": "", "document": document.public_id}, follow=True)
    assert "Сначала примите соглашение" in text_of(page) and not sms.sent


def test_a_changed_agreement_is_a_new_version_that_must_be_accepted_again(anna, contract, settings):
    first = anna.get("/agreement/").context["agreement"]
    anna.post("/agreement/", {"accepted": "on", "sha256": first.sha256})
    application = draft(anna, contract)
    assert anna.get(page_of(application, "sign")).context["agreement"] is None

    settings.INSURER = {**settings.INSURER, "phone": "8 800 111-11-11"}
    assert "обновился" in text_of(anna.post("/agreement/", {"accepted": "on", "sha256": first.sha256}))
    sign(anna, application)
    assert (Signature.objects.get().acceptance.agreement.version, Agreement.objects.count()) == (2, 2)


def test_reloading_the_page_freezes_nothing_anew(anna, application):
    for _ in range(3):
        anna.get(page_of(application, "sign"))
    assert Document.objects.get() == fresh(application).frozen
