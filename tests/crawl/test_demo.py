"""The running demo, link by link. TEST_CRAWL=all opens every row and every shape of page in the browser."""

import os

from demo import cast
from portal.accounts.roles import Role
from tests.crawl.walking import Crawl, Visitor
from tests.support.running import started_demo, wait_until

INBOX = "/demo/inbox/"
# Their content follows the state of a contract or of an application.
EACH_OF = {
    "/contracts/*/",
    "/applications/*/",
    "/admin/applications/application/*/change/",
    "/admin/billing/payout/*/change/",
}
# A few pages at the far ends of the product: a crawl that lost its way would find no fault either.
FAR_PAGES = {
    "/activate/",
    "/applications/*/sign/",
    "/admin/applications/application/*/do/approve/",
    "/admin/applications/application/*/files/*/*/",
    "/admin/audit/entry/*/change/",
    "/admin/billing/orderfile/*/download/",
    "/admin/billing/statementline/*/do/credit/",
    "/admin/care/question/*/do/answer/",
    "/admin/contracts/contract/*/past/",
    "/admin/deadlines/stafftask/*/do/close/",
    "/admin/feed/endpoint/*/change/",
}


def signed_in(cabinet, member):
    visitor = Visitor(cabinet.url, "+".join(member.roles) or "holder")
    visitor.submit("/demo/sign-in/", form_page="/demo/", member=member.key)
    return visitor


def doings(visitor, key):
    """Does what the seeding does not, and gives the pages that this leads to."""
    if key == "last-day":
        contract = visitor.first_link("/", "/contracts/*/")
        yield visitor.submit(f"{contract}apply/exit/", **cast.BANK)
    elif key == "due-soon":
        address = f"{visitor.first_link('/', '/contracts/*/')}pay/"
        yield visitor.submit(address, amount="80000")
    elif key == "administrator":
        yield visitor.submit("/admin/feed/endpoint/do/add/", name="Учёт", url=str(visitor.http.base_url))
        visitor.submit("/admin/api/key/do/new/", status=200, name="Учёт", scopes="contracts:read")
        faulty = {"file": ("договоры.csv", "Номер договора;Взнос\n1;много".encode())}
        yield visitor.submit("/admin/portfolio/upload/new/", files=faulty, sample="on")
    elif key == "support":
        for typed in ("ова", "нет такого"):
            yield visitor.submit("/admin/search/", typed=typed)


def test_no_link_leads_anyone_to_a_faulty_page(browser):
    is_exhaustive = os.environ.get("TEST_CRAWL") == "all"
    with started_demo() as cabinet:
        wait_until(lambda: "Срок пропущен" in cabinet.get(INBOX).read().decode(), "the first sweep")
        # The links in a message are for its recipient, so each is given their own part of the inbox.
        crawl = Crawl(cabinet.url, each_of=EACH_OF, not_entered={INBOX}, is_exhaustive=is_exhaustive)
        crawl.walk(Visitor(cabinet.url, "visitor"), "/", "/sign-in/", INBOX)
        members = [one for one in cast.members() if one.activated and (is_exhaustive or len(one.roles) <= 1)]
        assert {role for one in members for role in one.roles} == set(Role)
        for member in members:
            visitor = signed_in(cabinet, member)
            crawl.walk(visitor, "/", f"{INBOX}?to={member.key}", *doings(visitor, member.key))
        in_browser = crawl.look_in(browser)
    print(f"{crawl.opened.total()} pages of {len(crawl.opened)} shapes; {in_browser} in the browser")
    assert not crawl.faults, crawl.report()
    assert FAR_PAGES - crawl.opened.keys() == set()
