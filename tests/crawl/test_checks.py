"""Each of the crawl's checks finds its fault on a site that was made to have it."""

from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

import pytest

from tests.crawl.walking import Crawl, Visitor

SOUND = """<title>Договор</title><link rel="icon" href="data:,"><p id="top">Скачайте PDF, пишите на anna@example.com.
    II группа, SHA-256 0a1b2c3d4e5f, логин <code>anna</code>. <a href="#top">Наверх</a> <a href="tel:112">112</a>"""
FILES = {
    "/error/": (500, "text/html", ""),
    "/closed/": (403, "text/html", ""),
    "/data/": (200, "application/json", "{}"),
    "/sign-in/": (200, "text/html", SOUND),
    "/rows/1/": (200, "text/html", SOUND),
    "/rows/2/": (200, "text/html", "<p>Draft"),
    "/font.css": (200, "text/css", "p { background: url('missing.png') }"),
    "/throws.js": (200, "text/javascript", "missing()"),
    "/styles.js": (200, "text/javascript", "document.body.setAttribute('style', 'color: red')"),
    "/calls.js": (200, "text/javascript", "new Image().src = 'ELSEWHERE/rows/1/'"),
}


class Site(BaseHTTPRequestHandler):
    def do_GET(self):
        path = self.path.partition("?")[0]
        status, kind, text = {**FILES, "/": (200, "text/html", self.server.home)}.get(
            path, (404, "text/html", "")
        )
        self.send_response(302 if path == "/guarded/" else status)
        self.send_header("Location", "/sign-in/?next=/guarded/")
        self.send_header("Content-Type", f"{kind}; charset=utf-8")
        self.send_header("Content-Security-Policy", "style-src 'self'")
        self.end_headers()
        # This same server under another name.
        self.wfile.write(text.replace("ELSEWHERE", f"http://localhost:{self.server.server_port}").encode())

    def log_message(self, *arguments):
        pass


@pytest.fixture(scope="module")
def crawled():
    with ThreadingHTTPServer(("127.0.0.1", 0), Site) as server:
        Thread(target=server.serve_forever, daemon=True).start()

        def crawl_of(markup, **options):
            server.home = SOUND + markup
            crawl = Crawl(f"http://127.0.0.1:{server.server_port}", **options)
            crawl.walk(Visitor(crawl.site, "holder"), "/")
            return crawl

        yield crawl_of
        server.shutdown()


def kinds(crawl):
    return {fault.kind for fault in crawl.faults}


@pytest.mark.parametrize(
    ("markup", "kind"),
    [
        ('<a href="/error/">Далее</a>', "status 500"),
        ('<a href="/closed/">Далее</a>', "status 403"),
        ('<a href="/missing/">Далее</a>', "status 404"),
        ('<form action="/missing/"><input name="on" value="1"></form>', "status 404"),
        ('<img src="/missing.png">', "status 404"),
        ('<link rel="stylesheet" href="/font.css">', "status 404"),
        ('<a href="/guarded/">Далее</a>', "turned away"),
        ('<a href="#bottom">Вниз</a>', "dead anchor"),
        ('<a href="/rows/1/">Строка</a> <a href="/rows/1/#bottom">Вниз</a>', "dead anchor"),
        ('<script src="ELSEWHERE/throws.js"></script>', "another host"),
        ('<form method="post" action="ELSEWHERE/"></form>', "another host"),
        ('<a href="/data/">Данные</a>', "raw data"),
        ('<code>{"сумма": 1}</code>', "raw data"),
        ("<p>['первый', 'второй']", "raw data"),
        ('<p style="color: red">', "inline code"),
        ('<button onclick="go()">Далее</button>', "inline code"),
        ("<p>Состояние: in_force", "English"),
        ("<select><option>None</select>", "English"),
        ('<input placeholder="Search">', "English"),
        ('<nav aria-label="Breadcrumbs"></nav>', "English"),
        ('<input type="submit" value="Go">', "English"),
        ('<a href="#top" title="Top">Наверх</a>', "English"),
    ],
)
def test_a_fault_in_the_markup_is_found(crawled, markup, kind):
    assert kinds(crawled(markup)) == {kind}


def test_one_row_stands_for_the_rest_unless_each_is_asked_for(crawled):
    rows = '<a href="/rows/1/">1</a> <a href="/rows/2/">2</a>'
    assert kinds(crawled(rows)) == set()
    assert (
        kinds(crawled(rows, each_of={"/rows/*/"})) == kinds(crawled(rows, is_exhaustive=True)) == {"English"}
    )


@pytest.mark.parametrize(
    ("script", "found"),
    [("", set()), ("throws", {"console error"}), ("styles", {"console error"}), ("calls", {"another host"})],
)
def test_what_a_script_does_is_found_in_the_browser(crawled, browser, script, found):
    crawl = crawled(script and f'<script src="/{script}.js"></script>')
    assert kinds(crawl) == set()
    crawl.look_in(browser)
    assert kinds(crawl) == found
