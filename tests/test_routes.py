"""Every route, found by walking the URL configuration, so that a new one cannot be left out."""

import re
from uuid import uuid4

import pytest
from django.urls import URLResolver, get_resolver
from django.utils import timezone

from policies.applications.kinds import all_kinds
from policies.applications.models import Attachment
from policies.billing.checkout.models import CardPayment
from policies.billing.models import Payout
from policies.cabinet.models import YearlyStatement
from portal.accounts.models import SignIn
from portal.signing.models import Signature
from tests.support.environment import CHECKOUT
from tests.support.journeys import approve, draft, page_of, scan, sign

pytestmark = pytest.mark.embedded_only

PUBLIC = {
    "/",  # only sends a visitor on, to sign-in or the demo
    "/healthz",
    "/metrics",  # asks for its own token
    "/verify/",
    "/verify/<uuid:document_id>/<slug:hash_start>/",
    "/sign-in/",
    "/sign-in/code/",
    "/sign-out/",
    "/activate/",
    "/activate/code/",
    "/activate/account/",
    "/recover/",
    "/recover/code/",
    "/recover/password/",
    "/guest/",
    "/guest/code/",
    "/webhooks/yookassa/",
    "/admin/login/",
    "/api/schema/",
    "/api/docs/",
    "/api/",  # only says that there is no such route
}
# Routes of the API that need no key or token.
PUBLIC_IN_API = {
    "/api/v1/auth/sign-in/",
    "/api/v1/auth/sign-in/sms/",
    "/api/v1/auth/sign-in/code/",
    "/api/v1/auth/sign-in/spare-code/",
    "/api/v1/auth/activation/",
    "/api/v1/auth/activation/sms/",
    "/api/v1/auth/activation/code/",
    "/api/v1/auth/activation/account/",
    "/api/v1/auth/recovery/",
    "/api/v1/auth/recovery/sms/",
    "/api/v1/auth/recovery/code/",
    "/api/v1/auth/recovery/password/",
    "/api/v1/auth/guest/",
    "/api/v1/auth/guest/sms/",
    "/api/v1/auth/guest/code/",
    "/api/v1/auth/guest/kinds/",
}
PUBLIC_PREFIXES = ("/demo/",)
# Parameters that name no customer's object.
PLAIN = {"kind_name": "exit", "page": "1"}
_PARAMETER = re.compile(r"\(\?P<(\w+)>[^)]*\)|<(?:\w+:)?(\w+)>")


def walk(patterns, prefix="/"):
    for pattern in patterns:
        route = prefix + str(pattern.pattern).strip("^$")
        if isinstance(pattern, URLResolver):
            yield from walk(pattern.url_patterns, route)
        else:
            yield route, pattern.callback


EVERY_ROUTE = dict(walk(get_resolver().url_patterns))
API = {route: view.cls for route, view in EVERY_ROUTE.items() if route.startswith("/api/v1/")}
ROUTES = {route: view for route, view in EVERY_ROUTE.items() if route not in API}
GUARDED = [route for route in ROUTES if route not in PUBLIC and not route.startswith(PUBLIC_PREFIXES)]
OF_CUSTOMERS = [route for route in GUARDED if "<uuid:" in route and not route.startswith("/admin/")]


def address(route, values):
    def value(match):
        name = match[1] or match[2]
        if name in values:
            return str(values[name])
        return str(uuid4()) if "uuid:" in match[0] else "accounts" if name == "app_label" else "1"

    return _PARAMETER.sub(value, route)


@pytest.fixture
def annas(anna, contract, clerk):
    """One of everything that a route can name."""
    application = draft(anna, contract)
    anna.post(page_of(application, "papers"), {"paper_other": scan()})
    approve(clerk, sign(anna, application))
    document, now = Signature.objects.get().document, timezone.now()
    YearlyStatement.objects.create(contract=contract, year=2024, document=document)
    payment = CardPayment.objects.create(
        contract=contract,
        payer=anna.person,
        due_on=now.date(),
        amount=1,
        amount_rub=1,
        request={},
        created_at=now,
    )
    return {
        **PLAIN,
        "payment_id": payment.public_id,
        "payout_id": Payout.objects.get().public_id,
        "statement_id": document.public_id,
        "sign_in_id": SignIn.objects.create(
            user=anna.user, session_key="other", started_at=timezone.now()
        ).public_id,
        "contract_id": contract.public_id,
        "application_id": application.public_id,
        "document_id": document.public_id,
        "attachment_id": Attachment.objects.get().public_id,
    }


def test_exactly_the_listed_routes_are_public():
    marked = {route for route, view in ROUTES.items() if not getattr(view, "login_required", True)}
    assert {route for route in marked if not route.startswith(PUBLIC_PREFIXES)} == PUBLIC


def test_every_other_route_sends_a_visitor_to_sign_in(client, annas):
    assert len(GUARDED) > 50
    for route in GUARDED:
        for send in (client.get, client.post):
            response = send(address(route, annas))
            assert response.status_code == 302 and response.url.startswith("/sign-in/"), route


def test_another_customers_object_looks_like_a_missing_one(anna, boris, annas):
    assert len(OF_CUSTOMERS) > 10
    for route in OF_CUSTOMERS:
        unknown = {one or other for one, other in _PARAMETER.findall(route)} - annas.keys()
        assert not unknown, f"Give the `annas` fixture a value for {unknown}, which {route} needs"
        url = address(route, annas)
        assert {boris.get(url).status_code, boris.post(url).status_code} <= {404, 405}, route
        assert 404 in {boris.get(url).status_code, boris.post(url).status_code}, route
        assert anna.get(url).status_code in {200, 302, 405}, route


def test_staff_cannot_act_on_a_customers_pages(clerk, annas):
    for route in OF_CUSTOMERS:
        assert clerk.post(address(route, annas)).status_code in {404, 405}, route


def test_no_customer_opens_the_admin(anna, annas):
    for route in (route for route in ROUTES if route.startswith("/admin/") and "logout" not in route):
        assert anna.get(address(route, annas), follow=True).status_code == 403, route


def test_every_route_of_the_api_asks_for_credentials_and_ignores_a_session(client, anna, clerk, settings):
    settings.API_REQUESTS_PER_MINUTE = 10**6
    assert {route for route, view in API.items() if not view.permission_classes} == PUBLIC_IN_API
    for route in API.keys() - PUBLIC_IN_API:
        methods = [method for method in API[route].http_method_names if API[route]().operation_for(method)]
        assert methods, route
        for visitor in (client, anna, clerk):
            for method in methods:
                response = getattr(visitor, method)(address(route, PLAIN))
                assert (response.status_code, response["WWW-Authenticate"]) == (401, "Bearer"), route


def test_every_kind_that_a_template_links_to_exists():
    source = "".join(file.read_text(encoding="utf-8") for file in (CHECKOUT / "templates").rglob("*.html"))
    linked = set(re.findall(r"""url ['"][\w:]*start['"] (?:[\w.]+ )?['"]([^'"]+)""", source))
    assert {"exit", "event-notice"} <= linked <= {kind.name for kind in all_kinds()}
