"""Found by walking the routes, so that a new page or operation cannot be left out."""

import re
from uuid import uuid4

import pytest
from django.urls import URLResolver, get_resolver
from django.utils import timezone

from policies.api.holder.links import SHOWN_BY
from policies.api.holder.shapes import examples
from policies.applications.models import Application
from policies.care.companies import list_prepare
from policies.care.models import Question, Representative
from tests.api.holder.app import signed_in
from tests.test_routes import API, PLAIN, address, annas  # noqa: F401

pytestmark = pytest.mark.embedded_only

OPERATIONS = {
    operation.id: (route, method.upper(), operation)
    for route, view in API.items()
    if view.__module__.startswith("policies.api.holder.")
    for method in view.http_method_names
    if (operation := view().operation_for(method))
}
COUNTERPARTS = {
    "accounts:sign_in": "sign_in",
    "accounts:second_factor": "confirm_sign_in send_sign_in_sms confirm_sign_in_by_spare_code",
    "accounts:sign_out": "sign_out",
    "accounts:activation": "start_activation",
    "accounts:activation_code": "confirm_activation send_activation_sms",
    "accounts:activation_account": "finish_activation",
    "accounts:recovery": "start_recovery",
    "accounts:recovery_code": "confirm_recovery send_recovery_sms",
    "accounts:recovery_password": "finish_recovery",
    "accounts:profile": "get_my_profile choose_my_channels",
    "accounts:password": "change_my_password",
    "accounts:authenticator": "start_my_authenticator confirm_my_authenticator",
    "accounts:authenticator_remove": "remove_my_authenticator",
    "accounts:spare_codes": "renew_my_spare_codes",
    "accounts:phone": "start_my_phone_change",
    "accounts:phone_code": "confirm_my_phone_change",
    "accounts:sessions": "list_my_sessions end_my_other_sessions",
    "accounts:session_end": "end_my_session",
    "accounts:still_here": "get_my_time_left",
    "accounts:inbox": "list_my_notices mark_my_notices_read",
    "applications:guest": "start_guest_entry list_public_kinds",
    "applications:guest_code": "confirm_guest_entry send_guest_sms",
    "applications:start": "get_my_first_questions start_my_application",
    "applications:start_without_contract": "get_my_first_public_questions start_my_application",
    "applications:list": "list_my_applications",
    "applications:detail": "get_my_application set_my_tracking_number",
    "applications:questions": "get_my_questions answer_my_questions",
    "applications:papers": "get_my_checklist add_my_attachment remove_my_attachment set_my_note",
    "applications:sign": "freeze_my_application send_my_signing_code sign_my_application",
    "applications:correct": "start_my_correction",
    "applications:discard": "discard_my_draft",
    "applications:withdraw": "get_my_withdrawal_losses withdraw_my_application",
    "applications:document": "get_my_document download_my_document_pdf",
    "applications:attachment": "download_my_attachment",
    "applications:preview": "preview_my_attachment",
    "applications:consent": "prepare_my_health_consent send_my_health_consent_code sign_my_health_consent",
    "billing:payouts": "list_my_payouts",
    "billing:payout": "get_my_payout",
    "cabinet:home": "list_my_contracts",
    "cabinet:contract": "get_my_contract",
    "cabinet:statements": "list_my_statement_years issue_my_statement",
    "cabinet:statement": "get_my_statement download_my_statement_pdf",
    "care:requests": "list_my_threads start_my_thread add_my_remark list_my_companies",
    "care:own_data": "list_my_consents download_my_data",
    "care:bundle": "download_my_bundle",
    "care:company": "list_my_members list_my_member_lists download_my_member_list_pdf",
    "care:company_changes": "prepare_my_member_list",
    "changes:menu": "list_my_offers",
    "checkout:pay": "get_my_bill start_my_card_payment",
    "checkout:slip": "get_my_bill",
    "checkout:due_dates": "download_my_due_dates",
    "checkout:premiums": "list_my_paid_premiums",
    "checkout:payment": "get_my_card_payment recheck_my_card_payment",
    "claims:own": "list_my_cover",
    "signing:agreement": "get_my_agreement accept_my_agreement",
}
NOT_IN_THE_API = {
    "accounts:resume": "resends a form after a session's end; an app keeps what was typed itself",
    "checkout:webhook": "the payment service calls it",
    "signing:verify": "a public check for whoever is handed a PDF, with no account",
    "signing:verify_link": "the same check, opened from a printed QR code",
    "health": "for operators",
    "metrics": "for operators",
}


def pages(patterns, prefix="/", names=()):
    for pattern in patterns:
        route = prefix + str(pattern.pattern)
        if route.startswith(("/admin/", "/api/", "/demo/")):
            continue
        if isinstance(pattern, URLResolver):
            yield from pages(pattern.url_patterns, route, (*names, pattern.namespace))
        else:
            yield ":".join(filter(None, (*names, pattern.name or route))), route


PAGES = dict(pages(get_resolver().url_patterns))


def parameters(route):
    return set(re.findall(r"<\w+:(\w+)>", route))


def test_every_page_has_its_operations_or_a_reason():
    assert PAGES.keys() == COUNTERPARTS.keys() | NOT_IN_THE_API.keys()
    assert {name for names in COUNTERPARTS.values() for name in names.split()} == OPERATIONS.keys()


def test_a_link_gives_the_parameters_that_its_operation_takes():
    for page, name in SHOWN_BY.items():
        assert name in COUNTERPARTS[page].split()
        assert parameters(PAGES[page]) == parameters(OPERATIONS[name][0])


def test_every_body_and_answer_has_an_example_that_is_true_to_its_shape():
    shapes = {
        one for *_, operation in OPERATIONS.values() for one in (operation.body, operation.answer) if one
    }
    assert {shape.__name__ for shape in shapes} == examples().keys()
    for shape in shapes:
        example = examples()[shape.__name__]
        assert shape.model_validate(example).model_dump(mode="json", exclude_unset=True) == example


def test_another_persons_object_looks_like_a_missing_one(anna, boris, clerk, annas):  # noqa: F811
    owner, stranger, now = signed_in(), signed_in("boris"), timezone.now()
    grant = Representative.objects.create(
        company=boris.person,
        person=anna.person,
        request=Application.objects.get(),
        granted_by=clerk.user,
        granted_at=now,
        closed_at=now.replace(year=2030),
    )
    contracts = list(boris.person.contracts.all())
    ids = annas | {
        "company_id": grant.public_id,
        "list_id": list_prepare(
            representative=grant, joiners=[], leavers=contracts, since=now.date(), now=now
        ).public_id,
        "thread_id": Question.objects.create(person=anna.person, asked_at=now).public_id,
        "sign_in_id": owner.get("me/sessions/")["results"][0]["id"],
    }
    with_ids = [one for one in OPERATIONS.values() if "<uuid:" in one[0]]
    assert len(with_ids) > 40
    # Ending the session comes last.
    for route, method, operation in sorted(with_ids, key=lambda one: "sign_in_id" in one[0]):
        assert parameters(route) <= ids.keys(), route
        body = examples()[operation.body.__name__] if operation.body else None

        def send(app, values, route=route, method=method, operation=operation, body=body):
            if operation.upload:
                return app.upload({"id": values.get("application_id", uuid4())})
            return app.send(method, address(route, values), body)

        theirs, missing = send(stranger, ids), send(stranger, PLAIN)
        assert (theirs.status_code, theirs.content) == (404, missing.content), operation.id
        assert send(owner, ids).status_code in {200, 201, 204, 409, 422}, operation.id

    for path, body in [
        ("me/applications/", {"kind": "exit", "answers": {}}),
        ("me/threads/", {"text": "?"}),
    ]:
        assert stranger.problem("POST", path, **body, contract_id=ids["contract_id"])["status"] == 404
    assert stranger.get(f"me/applications/?contract_id={ids['contract_id']}")["results"] == []
