"""A draft's edits, and what happens when the world changes under it."""

from unittest.mock import Mock

import pytest
from django.utils import timezone

from policies.applications.applicant import offers_for
from policies.applications.kinds import Matter, kind_named
from policies.applications.models import Application, Stage
from policies.applications.payee.base import payee_of
from policies.applications.services import closing, drafting, filing
from policies.contracts.models import Contract
from portal.core.clients import Client
from portal.core.errors import Refusal
from portal.signing.agreement import agreement_accept, current_agreement
from portal.signing.models import Signature
from tests.applications.test_exit_obstacles import on_paper
from tests.billing.test_scheduled import happen
from tests.claims.stories import INJURY, answer, covered, start_page
from tests.claims.test_rare_awards import on_paper as claim_on_paper
from tests.support.cast import activate, load
from tests.support.journeys import PDF, act, ask_for_code, draft, fresh, leave, page_of, scan, text_of
from tests.support.overtaking import overtake
from tests.support.records import BANK, OTHER_BANK, with_profits

pytestmark = pytest.mark.embedded_only


def start_exit(contract, person):
    return drafting.application_start(
        kind_named("exit"), contract=contract, applicant=person, answers=BANK, now=timezone.now()
    )


def test_a_page_shows_what_was_answered_and_a_made_up_page_or_document_is_missing(anna, contract):
    application = draft(anna, contract)
    assert BANK["account"] in text_of(anna.get(page_of(application, "questions", 1), {"answers": ""}))
    assert anna.get(page_of(application, "questions", 2)).status_code == 404
    assert anna.post(page_of(application, "sign"), {"send": "", "document": "?"}).status_code == 404


def test_a_file_is_attached_once_up_to_the_limit_and_can_be_removed(anna, contract, monkeypatch):
    application = draft(anna, contract)
    papers = page_of(application, "papers")
    monkeypatch.setattr(drafting, "MAX_ATTACHMENTS", 1)
    refused = anna.post(papers, {"paper_other": [scan(), scan("ещё.pdf"), scan(content=PDF + b"%% more\n")]})
    assert "не больше 1 файлов" in text_of(refused)
    anna.post(papers, {"remove": application.attachments.get().public_id})
    assert not application.attachments.exists()


def test_discarding_drops_a_draft_but_only_the_correction_of_what_is_filed(anna, contract):
    abandoned = draft(anna, contract)
    assert anna.post(page_of(abandoned, "discard")).url == "/applications/"
    assert fresh(abandoned).state == Stage.WITHDRAWN

    filed = leave(anna, contract)
    anna.post(page_of(filed, "correct"))
    anna.post(page_of(filed, "questions", 1), OTHER_BANK)
    anna.post(page_of(filed, "correct"))
    assert fresh(filed).draft["account"] == OTHER_BANK["account"]
    assert anna.post(page_of(filed, "discard")).url == filed.get_absolute_url()
    kept = fresh(filed)
    assert (kept.state, kept.draft, kept.answers["account"]) == (Stage.FILED, None, BANK["account"])


def test_another_tab_can_neither_edit_nor_restart_what_is_filed(anna, contract):
    filed = leave(anna, contract)
    with pytest.raises(Refusal, match="Исправить или дополнить"):
        drafting.application_answer(application_id=filed.pk, answers=OTHER_BANK, now=timezone.now())
    with pytest.raises(Refusal, match="уже подано"):
        start_exit(contract, anna.person)
    assert Application.objects.get().answers["account"] == BANK["account"]


def test_after_a_death_an_exit_is_neither_signed_nor_started(anna, contract):
    application = draft(anna, contract)
    happen(contract, kind="death", date="2025-04-27")
    assert anna.get(page_of(application, "sign")).url == application.get_absolute_url()
    anna.post(page_of(application, "discard"))
    assert anna.get(start_page(contract, "exit")).url == contract.get_absolute_url()
    with pytest.raises(Refusal):
        start_exit(contract, anna.person)
    assert not Application.objects.filter(closed_at=None).exists()


def test_a_former_holder_cannot_sign_the_draft_that_they_left(anna, boris, contract):
    application = draft(anna, contract)
    typed = ask_for_code(anna, application)
    Contract.objects.filter(pk=contract.pk).update(holder=boris.person)
    assert "роль в договоре изменилась" in text_of(
        anna.post(page_of(application, "sign"), typed, follow=True)
    )
    assert not Signature.objects.exists()


def test_a_draft_with_a_page_unanswered_cannot_be_signed(anna, contract):
    application = start_exit(contract, anna.person)
    drafting.application_answer(application_id=application.pk, answers={"account": ""}, now=timezone.now())
    assert "Вернитесь к шагу" in text_of(anna.get(page_of(application, "sign"), follow=True))


def test_a_draft_edited_at_the_last_moment_does_not_expire(anna, contract, clock, monkeypatch):
    application, now = draft(anna, contract), clock("2025-11-01")
    edit = {"application_id": application.pk, "answers": OTHER_BANK, "now": now}
    overtake(monkeypatch, closing, "application_lock", lambda: drafting.application_answer(**edit))
    closing.expire_abandoned(now)
    assert fresh(application).state == Stage.DRAFT


def test_a_fault_in_the_engine_closes_neither_the_receipt_nor_the_list_of_kinds(anna, contract, monkeypatch):
    filed = leave(anna, contract)
    monkeypatch.setattr("policies.rules.engine.exit_quote", Mock(side_effect=KeyError))
    assert filed.number in text_of(anna.get(filed.get_absolute_url()))
    offers = offers_for(person=anna.person, contract_id=contract.public_id, now=timezone.now())
    computed = {offer.matter.kind.name: offer.is_computed for offer in offers}
    assert (computed["exit"], computed["complaint"]) == (False, True)


def test_an_application_with_no_contract_or_payee_says_so_to_the_kind_that_asks():
    blank = drafting.application_blank(
        kind_named("payee-tax"), contract=None, applicant=None, now=timezone.now()
    )
    matter = Matter.as_drafted(blank, timezone.now())
    with pytest.raises(LookupError, match="no contract"):
        matter.filing_rule("surrender")
    with pytest.raises(LookupError, match="no applicant"):
        payee_of(matter)
    assert matter.kind.withdrawal_losses(matter) == []


def test_an_edit_that_overtakes_a_signature_stops_it(anna, contract, monkeypatch):
    application = draft(anna, contract)
    typed = ask_for_code(anna, application)
    edit = {"application_id": application.pk, "answers": OTHER_BANK, "now": timezone.now()}
    overtake(monkeypatch, filing, "application_lock", lambda: drafting.application_answer(**edit))
    assert "Заявление не подписано" in text_of(anna.post(page_of(application, "sign"), typed, follow=True))
    assert not Signature.objects.exists()


def test_the_service_itself_lets_only_the_applicant_sign(anna, boris, contract, sms):
    application, now = draft(anna, contract), timezone.now()
    assert boris.get(page_of(application, "sign")).status_code == 404
    document = drafting.application_freeze(application_id=application.pk, now=now)
    his = {"person": boris.person, "client": Client(), "now": now}
    agreement_accept(sha256=current_agreement(now=now).sha256, **his)
    signing = {"application_id": application.pk, "document_id": document.public_id, **his}
    filing.application_code_request(**signing)
    with pytest.raises(Refusal):
        filing.application_sign(typed=sms.last_code(), **signing)
    assert not Signature.objects.exists()


def test_a_draft_cannot_be_turned_to_an_event_that_is_claimed_already(clerk):
    filed = claim_on_paper(clerk, contract := covered(), INJURY, payee="insured")
    anna = activate(contract.holder, "anna")
    answer(anna, start_page(contract), INJURY | {"event_date": "21.04.2025"})
    refused = anna.post(page_of(Application.objects.latest("pk"), "questions", 1), INJURY)
    assert "Об этом уже есть заявление" in text_of(refused) and filed.number in text_of(refused)


def test_a_printed_correction_counts_when_its_paper_comes(clerk):
    contract = load(with_profits(terms={"online_filing": False}))
    filed, anna = on_paper(clerk, contract), activate(contract.holder, "anna")
    anna.post(page_of(filed, "correct"))
    assert BANK["account"] in text_of(anna.get(page_of(filed, "questions", 1)))
    answer(anna, page_of(filed, "questions", 1), OTHER_BANK)
    anna.get(page_of(filed, "sign"))
    corrected = act(clerk, filed, "paper", channel="office", received_on="28.04.2025")
    assert (corrected.answers["account"], corrected.slot) == (OTHER_BANK["account"], "exit")


def test_a_surrender_asks_for_its_details_after_its_first_screen(anna, contract, clock):
    clock("2025-05-06")
    first, second = (text_of(anna.get(start_page(contract, "exit") + query)) for query in ("", "?answers"))
    assert 'name="account"' not in first and 'name="account"' in second and "договор позже" in second
