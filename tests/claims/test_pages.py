import pytest
from django.urls import reverse

from portal.accounts.roles import Role
from tests.claims.stories import (
    DEATH,
    INJURY,
    VERA,
    attach,
    claimed,
    covered,
    drafted,
    identified,
    start_page,
)
from tests.support.cast import activate, hire, load
from tests.support.journeys import act, approve, page_of, text_of
from tests.support.records import with_profits

pytestmark = [pytest.mark.usefixtures("db", "clock"), pytest.mark.embedded_only]


def test_someone_who_claims_their_own_survival_gives_an_account_and_no_word_of_heirs(contract, anna, clock):
    clock("2030-04-25")
    form = anna.post(start_page(contract, "survival-claim"), {"event_date": "2030-04-24"}).context["form"]
    assert form.has_error("account")
    assert "наследник" not in str(form).lower() and "minor" not in str(form)


def test_a_missed_deadline_is_owned_up_to_and_the_amount_is_stated_once(clerk, clock):
    contract = covered()
    anna = activate(contract.holder, "anna")
    claim = claimed(anna, contract, INJURY)
    clock("2025-05-28")
    assert "Срок нарушен" not in text_of(anna.get(claim.get_absolute_url()))
    clock("2025-05-29")
    assert "Срок нарушен" in text_of(anna.get(claim.get_absolute_url()))

    page = text_of(anna.get(approve(clerk, claim, injury_1="1б").get_absolute_url()))
    assert page.partition("<h2>Решение")[2].partition("<details>")[0].count("15 000,00") == 1


@pytest.fixture
def printed(clerk):
    contract = load(with_profits(beneficiaries=[VERA], concluded="2025-04-10", starts="2025-04-19"))
    vera = identified(clerk, contract, VERA, own=["beneficiary:0"])
    claim = drafted(vera, contract, DEATH)
    attach(vera, claim, "contract")
    vera.get(page_of(claim, "sign"))
    return vera, claim


def test_handlers_see_a_printed_claims_scans_before_the_paper_arrives(printed, clerk):
    _, claim = printed
    address = reverse("admin:application_attachment", args=[claim.pk, claim.attachments.get().public_id])
    assert address in text_of(clerk.get(reverse("admin:applications_application_change", args=[claim.pk])))
    assert clerk.get(address).status_code == 200
    assert hire("other", Role.SUPPORT).get(address).status_code == 403


def test_scans_added_after_printing_join_the_paper(printed, clerk):
    vera, claim = printed
    attach(vera, claim, "identity")
    paper = {"channel": "office", "received_on": "28.04.2025", "payee": "beneficiary:0"}
    act(clerk, claim.contract, "paper-claim", **paper, **DEATH)
    assert claim.attachments.exclude(submission=None).count() == 2


def test_the_cause_is_asked_on_its_own_page_and_checked_against_the_day_before_it(db, clock):
    contract = covered()
    anna = activate(contract.holder, "anna")
    asked = anna.post(start_page(contract), {"outcome": "hospital", "event_date": "20.04.2025"}, follow=True)
    cause_page = asked.wsgi_request.path
    assert "suicide" not in dict(asked.context["form"].fields["cause"].choices)
    refused = anna.post(cause_page, {"cause": "accident", "accident_date": "21.04.2025"})
    assert list(refused.context["form"].errors) == ["accident_date"]
    assert anna.post(cause_page, {"cause": "accident", "accident_date": "20.04.2025"}).status_code == 302
