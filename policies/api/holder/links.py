"""Where a notice or a next step leads, for an app that has no use for a page's address."""

from urllib.parse import urlsplit

from django.conf import settings
from django.urls import Resolver404, resolve

from policies.api.holder.shapes import Shown

# The operation that shows what a page does. Both have the same path parameters.
SHOWN_BY = {
    "accounts:profile": "get_my_profile",
    "applications:detail": "get_my_application",
    "applications:list": "list_my_applications",
    "applications:start": "get_my_first_questions",
    "billing:payout": "get_my_payout",
    "billing:payouts": "list_my_payouts",
    "cabinet:contract": "get_my_contract",
    "cabinet:home": "list_my_contracts",
    "care:requests": "list_my_threads",
    "changes:menu": "list_my_offers",
    "checkout:pay": "get_my_bill",
    "checkout:payment": "get_my_card_payment",
    "claims:own": "list_my_cover",
}


class MyLink(Shown):
    url: str
    """The page in the browser."""
    operation: str | None
    """The id of the operation that shows the same."""
    parameters: dict[str, str]
    """That operation's path parameters."""


def link_to(page: str) -> MyLink | None:
    if not page:
        return None
    try:
        found = resolve(urlsplit(page).path)
    except Resolver404:
        return None
    operation = SHOWN_BY.get(found.view_name)
    parameters = {name: str(value) for name, value in found.kwargs.items()} if operation else {}
    return MyLink(url=settings.BASE_URL + page, operation=operation, parameters=parameters)
