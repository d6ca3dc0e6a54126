"""Where a request came from, as evidence and for throttling."""

from dataclasses import dataclass
from ipaddress import ip_address

from django.conf import settings
from django.http import HttpRequest


@dataclass(frozen=True)
class Client:
    address: str = ""
    browser: str = ""


def client_of(request: HttpRequest) -> Client:
    # Each of our proxies appends the address that it saw; anything to the left of those is the visitor's word.
    hops = [*request.headers.get("X-Forwarded-For", "").split(","), request.META.get("REMOTE_ADDR", "")]
    try:
        address = str(ip_address(hops[-1 - settings.PROXY_COUNT].strip()))
    except (IndexError, ValueError):
        address = hops[-1]
    browser = "".join(filter(str.isprintable, request.headers.get("User-Agent", "")))
    return Client(address=address[:45], browser=browser[:300])
