"""People who are signed in, and their requests over a kept connection."""

from http.client import HTTPConnection
from ipaddress import IPv4Address
from random import Random
from urllib.parse import urlencode

from tests.benchmarks.harness import timed

_CSRF = "benchmark".ljust(32, "0")


class Visitor:
    def __init__(self, user):
        from django.conf import settings

        from tests.support.cast import Browser

        self.user = user
        session = Browser(user).cookies[settings.SESSION_COOKIE_NAME].value
        self.headers = {
            "X-Forwarded-For": str(IPv4Address("198.18.0.0") + user.pk % 2**17),
            "Cookie": f"{settings.SESSION_COOKIE_NAME}={session}; {settings.CSRF_COOKIE_NAME}={_CSRF}",
            "X-CSRFToken": _CSRF,
            "Content-Type": "application/x-www-form-urlencoded",
        }


class Line:
    def __init__(self, port):
        self.connection = HTTPConnection("127.0.0.1", port)

    def ask(self, visitor, path, form=None, *, may_lead_on=False, seconds=None):
        """A page's text, or where a form led. The time taken is added to `seconds`."""
        with timed([] if seconds is None else seconds):
            body = form and urlencode(form).encode()
            self.connection.request("POST" if form else "GET", path, body, visitor.headers)
            response = self.connection.getresponse()
            content = response.read()
        leads_on = form or (may_lead_on and response.status == 302)
        assert response.status == (302 if leads_on else 200), (
            path,
            response.status,
            content.decode()[-3000:],
        )
        return response.headers["Location"] if leads_on else content.decode()


def spread_contracts(count, *, size, seed=1):
    """So many contracts from all over the portfolio, each pattern as often as any other."""
    from demo.portfolio.patterns import PATTERNS, number_of
    from policies.contracts.models import Contract

    chance, turns = Random(seed), -(-count // PATTERNS)
    rounds = [chance.sample(range(size // PATTERNS), turns) for _ in range(PATTERNS)]
    numbers = [number_of(rounds[n % PATTERNS][n // PATTERNS] * PATTERNS + n % PATTERNS) for n in range(count)]
    found = Contract.objects.select_related("holder__user").in_bulk(numbers, field_name="number")
    return [found[number] for number in numbers]


def holder_of(contract):
    """Signed in, with an account made for those who have none."""
    from django.utils import timezone

    from portal.accounts.services import account_create

    holder = contract.holder
    return Visitor(
        holder.user
        or account_create(
            person_id=holder.pk,
            login=holder.external_id,
            password=None,
            phone=holder.phone,
            identified_by="по коду из СМС",
            now=timezone.now(),
        )
    )
