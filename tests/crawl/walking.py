"""Following links over HTTP as one visitor after another, and opening a sample of the pages in a browser."""

import re
from collections import Counter, deque
from dataclasses import dataclass, field
from urllib.parse import parse_qs, urldefrag, urljoin, urlsplit

import httpx

from tests.crawl.reading import Page, loaded_by_style_sheet
from tests.support.running import PATIENCE_SECONDS

_ID = re.compile(r"(?<=/)(?:\d+|[0-9a-f-]{36}|[0-9a-f]{12,})(?=/|$)")
# Reading the log adds to it, so even a whole crawl must stop somewhere.
_MOST_OF_A_SHAPE = 100


def shape_of(address):
    """The path, with `*` for each id."""
    return _ID.sub("*", urlsplit(address).path)


class Visitor:
    """`standing` names those who may open the same pages: a staff role, or all holders."""

    def __init__(self, site, standing):
        self.standing = standing
        self.http = httpx.Client(base_url=site, trust_env=False, timeout=PATIENCE_SECONDS)

    def first_link(self, address, shape):
        response = self.http.get(address)
        return next(one for one in Page(str(response.url), response.text).links if shape_of(one) == shape)

    def submit(self, address, *, form_page=None, files=None, status=302, **fields):
        """Returns the address that the accepted form leads to."""
        self.http.get(form_page or address)
        token = next(value for name, value in self.http.cookies.items() if "csrf" in name)
        response = self.http.post(address, data={**fields, "csrfmiddlewaretoken": token}, files=files)
        assert response.status_code == status, f"{address} answered {response.status_code}: {response.text}"
        return response.headers.get("Location")


@dataclass(frozen=True)
class Fault:
    kind: str
    evidence: str
    where: str = field(compare=False)


class Crawl:
    """Each standing opens one page of every shape that it is led to, and somebody opens each filter of a list.

    Pages of the shapes in `each_of` differ too much for one to stand for the rest, so it opens them all.
    In an exhaustive crawl somebody opens every page. No link is followed to a shape in `not_entered`.
    """

    def __init__(self, site, *, each_of=(), not_entered=(), is_exhaustive=False):
        self.site, self._each_of, self._is_exhaustive = site, each_of, is_exhaustive
        self._not_entered = not_entered
        self.faults, self.opened = set(), Counter()
        self._done, self._anchors, self._for_browser = set(), {}, {}

    def walk(self, visitor, *starts):
        waiting = deque((urljoin(self.site, start), "the start") for start in starts)
        while waiting:
            link, source = waiting.popleft()
            address, anchor = urldefrag(link)
            where = f"{visitor.standing}, from {source}"
            if (page := self._open(visitor, address, where)) is not None:
                waiting += ((one, address) for one in page.links if self._is_wanted(visitor, one, page))
            if anchor and anchor not in self._anchors.get((visitor, address), {anchor}):
                self._found("dead anchor", f"{shape_of(address)}#{anchor}", where)

    def _is_ours(self, address):
        return urlsplit(address)[:2] == urlsplit(self.site)[:2]

    def _is_wanted(self, visitor, link, source):
        if not self._is_ours(link) or shape_of(link) in self._not_entered:
            return False
        (address, anchor), shape = urldefrag(link), shape_of(link)
        if address == source.address:
            return bool(anchor)
        query = parse_qs(urlsplit(link).query)
        reasons = {(visitor.standing, shape, anchor)}
        if len(query) == 1 or self._is_exhaustive:
            reasons.add((shape, *sorted(query)))
        if shape in self._each_of and not query:
            reasons.add((visitor.standing, address))
        if self._is_exhaustive and len(query) <= 1 and self.opened[shape] < _MOST_OF_A_SHAPE:
            reasons.add(address)
        is_new = not reasons <= self._done
        self._done |= reasons
        return is_new

    def _open(self, visitor, address, where):
        """The page, unless this visitor has had it already or it is not one."""
        if (visitor, address) in self._done:
            return None
        self._done.add((visitor, address))
        self.opened[shape_of(address)] += 1
        response = self._fetch(visitor, address, where)
        if response is None or not response.headers.get("Content-Type", "").startswith("text/html"):
            return None
        page, where = Page(str(response.url), response.text), f"{visitor.standing}, at {response.url}"
        # One who is sent to sign in has not reached the page that the anchor is on.
        if "next" not in response.url.params:
            self._anchors[visitor, address] = page.anchors
        # A signed document is one file with its styles inside, and has a policy of its own that allows them.
        allows_inline = "unsafe-inline" in response.headers.get("Content-Security-Policy", "")
        for kind, evidence in page.faults():
            if not (kind == "inline code" and allows_inline):
                self._found(kind, evidence, where)
        for target in page.form_targets:
            if not self._is_ours(target):
                self._found("another host", target, where)
        self._load(visitor, page.assets, where)
        sample = shape_of(page.address) if self._is_exhaustive else page.code
        self._for_browser.setdefault(sample, (visitor, page.address))
        return page

    def _fetch(self, visitor, address, where):
        first = response = visitor.http.get(address)
        for _ in range(5):
            if not (response.next_request and self._is_ours(str(response.next_request.url))):
                break
            response = visitor.http.send(response.next_request)
        if response.status_code != 200:
            self._found(f"status {response.status_code}", shape_of(address), where)
            return None
        if (
            "json" in response.headers.get("Content-Type", "")
            and "Content-Disposition" not in response.headers
        ):
            self._found("raw data", shape_of(address), where)
        # The admin turns away one who may not enter, and a filter that it does not know, with a redirect.
        if first.is_redirect and {"next", "e"} & response.url.params.keys() and visitor.standing != "visitor":
            self._found("turned away", shape_of(address), where)
        return response

    def _load(self, visitor, assets, where):
        for address in assets:
            if address.startswith("data:") or address in self._done:
                continue
            self._done.add(address)
            if not self._is_ours(address):
                self._found("another host", address, where)
            elif (response := self._fetch(visitor, address, where)) and "css" in response.headers[
                "Content-Type"
            ]:
                self._load(visitor, loaded_by_style_sheet(address, response.text), address)

    def look_in(self, browser):
        """Opens one page for each set of scripts and style sheets; in an exhaustive crawl, one of each shape."""
        with browser.new_context(locale="ru-RU") as context:
            tab = context.new_page()
            tab.on("pageerror", lambda error: self._found("console error", str(error), tab.url))
            tab.on(
                "console",
                lambda line: line.type == "error" and self._found("console error", line.text, tab.url),
            )
            tab.on("request", lambda request: self._requested(request.url, tab.url))
            for visitor, address in self._for_browser.values():
                context.clear_cookies()
                cookies = visitor.http.cookies.items()
                context.add_cookies(
                    [{"name": name, "value": value, "url": self.site} for name, value in cookies]
                )
                tab.goto(address, timeout=PATIENCE_SECONDS * 1000)
            # Lets the last page's events arrive.
            tab.evaluate("new Promise(requestAnimationFrame)")
        return len(self._for_browser)

    def _requested(self, address, where):
        if not (self._is_ours(address) or address.startswith(("data:", "blob:"))):
            self._found("another host", address, where)

    def _found(self, kind, evidence, where):
        self.faults.add(Fault(kind, evidence, where))

    def report(self):
        return "\n".join(sorted(f"{one.kind}: {one.evidence} ({one.where})" for one in self.faults))
