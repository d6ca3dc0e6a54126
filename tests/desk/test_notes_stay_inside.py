"""An internal note reaches colleagues, and nothing that a customer or another system reads."""

import re

import pytest
from django.utils import timezone

from policies.billing.models import Payout
from policies.care.bundle import bundle_make
from policies.care.own_data import export_make
from policies.care.questions import question_ask
from portal.audit.chain import link_entries
from portal.core.admin_pages import admin_url
from portal.feed.following import follow_chain
from portal.notices.models import Notice
from tests.api.holder.app import signed_in
from tests.care.stories import unzipped
from tests.support.api import System
from tests.support.journeys import approve, leave, text_of
from tests.test_routes import API, OF_CUSTOMERS, ROUTES, address

pytestmark = pytest.mark.embedded_only


@pytest.fixture
def noted(anna, contract, clerk, chief):
    """A note on everything that takes one. Gives the ids that routes ask for."""
    application = leave(anna, contract)
    question = question_ask(person=anna.person, contract=contract, text="Где полис?", now=timezone.now())
    for row in (anna.person, contract, application, question):
        # The second is a double click.
        for _ in range(2):
            clerk.post(
                f"/admin/notes/{row._meta.model_name}/{row.pk}/", {"note-text": "Звонит <каждый> день"}
            )
        assert text_of(chief.get(admin_url(row))).count("Звонит &lt;каждый&gt; день") == 1
    approve(clerk, application)
    return {
        "contract_id": contract.public_id,
        "application_id": application.public_id,
        "payout_id": Payout.objects.get().public_id,
        "kind_name": "exit",
    }


def assert_has_no_note(*contents):
    text = b"".join(contents).decode(errors="ignore")
    # JSON may spell Russian in escapes.
    text = re.sub(r"\\u(04\w\w)", lambda letter: chr(int(letter[1], 16)), text)
    assert "Где полис?" in text or "WP-1" in text
    assert "Звонит" not in text and "note.added" not in text


def test_no_page_or_message_of_the_customers_has_it(noted, anna):
    plain = [
        route for route in ROUTES if "<" not in route and not route.startswith(("/admin/", "/api/", "/demo/"))
    ]
    pages = [anna.get(address(route, noted)) for route in (*plain, *OF_CUSTOMERS)]
    opened = [page.getvalue() for page in pages if page.status_code == 200]
    assert len(opened) > 15
    assert_has_no_note(*opened, str(list(Notice.objects.values())).encode())


def test_no_answer_of_the_api_has_it(noted, settings):
    settings.API_REQUESTS_PER_MINUTE = 10**6
    link_entries(timezone.now())
    follow_chain(timezone.now())
    app, system = signed_in(), System()
    paths = [address(route, noted) for route in API]
    for answers in ([app.send("GET", path) for path in paths], [system.client.get(path) for path in paths]):
        given = [answer.getvalue() for answer in answers if answer.status_code == 200]
        assert len(given) > 8
        assert_has_no_note(*given)


def test_no_archive_has_it(noted, anna, contract, clerk):
    now = timezone.now()
    bundles = [bundle_make(contract=contract, user=asker.user, now=now) for asker in (anna, clerk)]
    for archive in (export_make(person=anna.person, now=now), *bundles):
        assert_has_no_note(*unzipped(archive).values())
