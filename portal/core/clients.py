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


# In order: each of these also calls itself by the names after it.
_BROWSERS = {
    "YaBrowser": "Яндекс Браузер",
    "SamsungBrowser": "Samsung Internet",
    "OPR/": "Opera",
    "Edg": "Edge",
    "Firefox": "Firefox",
    "FxiOS": "Firefox",
    "Chrome": "Chrome",
    "CriOS": "Chrome",
    "Safari": "Safari",
}
_SYSTEMS = ("iPhone", "iPad", "Android", "Windows", "Mac", "Linux")


def device_in_words(browser: str) -> str:
    """Enough of a User-Agent for people to tell their own devices apart."""
    name = next((name for mark, name in _BROWSERS.items() if mark in browser), "")
    system = next((one for one in _SYSTEMS if one in browser), "")
    return " на ".join(filter(None, [name, system])) or "Неизвестное устройство"
