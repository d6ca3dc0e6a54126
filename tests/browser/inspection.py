"""Shows a gallery's pages in Chromium, and says what is wrong with each."""

from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

from axe_playwright_python.base import AXE_SCRIPT
from playwright.sync_api import sync_playwright

from tests.support import programs
from tests.support.running import _CHROMIUM_FLAGS, require

_WCAG_22_AA = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]
# Zoom divides the window's size in CSS pixels, and that is all that a page sees of it. Axe gets the last one.
_WINDOWS = [
    ("a desktop", 1280, 800),
    ("a desktop at 200%", 640, 400),
    ("a phone at 200%", 195, 420),
    ("320 px", 320, 640),
]
# Every page is written into one unseen frame: axe is compiled once, and resizing paints nothing.
_HOLDER = b'<!doctype html><link rel="icon" href="data:,"><iframe style="border: 0; opacity: 0"></iframe>'
_INSPECT = """async ([html, windows, tags]) => {
    const frame = document.querySelector("iframe"), page = frame.contentDocument, faults = [];
    await new Promise((loaded) => { frame.onload = loaded; page.open(); page.write(html); page.close(); });
    page.querySelectorAll("details").forEach((one) => one.open = true);
    page.querySelector(".session-ending")?.removeAttribute("hidden");
    await Promise.all([...page.fonts].map((font) => font.load()));
    for (const [name, width, height] of windows) {
        Object.assign(frame, { width, height });
        const excess = page.documentElement.scrollWidth - page.documentElement.clientWidth;
        if (excess) faults.push(`${excess} px too wide for ${name}`);
    }
    if (!tags) return faults;
    const options = { runOnly: tags, resultTypes: ["violations"], preload: false, selectors: false };
    const { violations } = await frame.contentWindow.axe.run(options);
    return faults.concat(violations.flatMap((rule) => rule.nodes.map((node) => `${rule.id}: ${node.html}`)));
}"""


@contextmanager
def _serving(assets):
    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            content_type, body = assets.get(self.path, ("text/html", _HOLDER))
            self.send_response(200 if self.path in assets or self.path == "/" else 404)
            self.send_header("Content-Type", content_type)
            self.send_header("Cache-Control", "max-age=3600")
            self.end_headers()
            # A block keeps a script's names apart from those of its run on the previous page.
            self.wfile.write(b"{%b}" % body if "javascript" in content_type else body)

        def log_message(self, *arguments):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/"
        finally:
            server.shutdown()


@contextmanager
def inspector(assets):
    """Gives a function that lists an exhibit's faults."""
    executable = require(programs.chromium(), "Chromium")
    with _serving(assets) as site, sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=executable, args=_CHROMIUM_FLAGS).new_page()
        page.goto(site)
        page.frames[1].evaluate(AXE_SCRIPT)
        yield lambda exhibit: page.evaluate(
            _INSPECT, [exhibit.html, _WINDOWS, exhibit.is_novel and _WCAG_22_AA]
        )
