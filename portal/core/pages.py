from collections.abc import Iterator
from contextlib import contextmanager

from django.contrib import messages
from django.http import HttpRequest
from django.utils.http import url_has_allowed_host_and_scheme

from portal.core.errors import Refusal


@contextmanager
def refusals_as_messages(request: HttpRequest) -> Iterator[None]:
    """For an action with no form to carry the error."""
    try:
        yield
    except Refusal as refusal:
        messages.error(request, refusal.message)


def next_page(request: HttpRequest, *, default: str) -> str:
    """The `next` parameter, if it is a page of this site."""
    target = request.GET.get("next", "")
    return target if target.startswith("/") and url_has_allowed_host_and_scheme(target, None) else default
