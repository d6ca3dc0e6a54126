"""Ten 20 MB photos in one request must grow the real web process by under 50 MB. Needs Linux's /proc."""

import re
import resource
import time
from contextlib import ExitStack
from io import BytesIO
from pathlib import Path

import httpx

from tests.benchmarks.harness import conclude
from tests.support import photos
from tests.support.running import PATIENCE_SECONDS, started_cabinet

MEGABYTE = 2**20
ALLOWED_MEGABYTES = 50
OPEN_A_DRAFT = """
from tests.support import cast, journeys, records
contract = cast.load(records.with_profits(holder=records.ANNA))
anna = cast.activate(contract.holder, "anna")
print(anna.session.session_key, journeys.page_of(journeys.draft(anna, contract), "papers"))
"""


def children(pid):
    listings = Path(f"/proc/{pid}/task").glob("*/children")
    return [int(child) for listing in listings for child in listing.read_text().split()]


def web_worker(cabinet):
    roles = children(cabinet.process.pid)
    [server] = [pid for pid in roles if b"\0web\0" in Path(f"/proc/{pid}/cmdline").read_bytes()]
    return max(children(server), key=lambda pid: megabytes(pid, "VmRSS"))


def megabytes(pid, line):
    return int(re.search(rf"{line}:\s+(\d+)", Path(f"/proc/{pid}/status").read_text())[1]) / 1024


def measure(cabinet, client):
    session, papers = cabinet.python(OPEN_A_DRAFT).split()
    client.cookies.set("sessionid", session)
    client.get(papers).raise_for_status()
    fields = {"csrfmiddlewaretoken": client.cookies["csrftoken"], "save": ""}

    def upload(what, contents):
        files = [
            ("paper_other", (f"{what} {number}.jpg", BytesIO(content)))
            for number, content in enumerate(contents)
        ]
        started = time.monotonic()
        page = client.post(papers, data=fields, files=files).raise_for_status().text
        print(
            f"{what}: {sum(map(len, contents)) / MEGABYTE:.0f} MB answered in {time.monotonic() - started:.1f} s"
        )
        return page

    upload("warm-up", [photos.jpeg()])
    worker = web_worker(cabinet)
    before = megabytes(worker, "VmRSS")
    large = photos.noisy_jpeg(20)
    page = upload("photos", [large + bytes([number]) for number in range(10)])
    assert all(f"photos {number}.jpg</a>" in page for number in range(10))
    growth = megabytes(worker, "VmHWM") - before

    cap = int((megabytes(worker, "VmData") + ALLOWED_MEGABYTES) * MEGABYTE)
    resource.prlimit(worker, resource.RLIMIT_DATA, (cap, cap))
    assert "больше 210 мегапикселей" in upload("pixel bomb", [photos.pixel_bomb()])
    assert "больше 50 МБ" in upload("oversized file", [large * 20])
    assert web_worker(cabinet) == worker
    print(f"Both were refused with the web process capped at {ALLOWED_MEGABYTES} MB above its size.")
    return growth


if __name__ == "__main__":
    with ExitStack() as stack:
        variables = {"CABINET_DEMO": "0", "CABINET_WEB_WORKERS": "1", "CABINET_ALLOWED_HOSTS": "testserver"}
        cabinet = stack.enter_context(started_cabinet(**variables))
        options = {"timeout": PATIENCE_SECONDS, "follow_redirects": True, "trust_env": False}
        growth = measure(cabinet, stack.enter_context(httpx.Client(base_url=cabinet.url, **options)))
    conclude("uploads", ours=growth, baseline=200, unit="MB", at_most=ALLOWED_MEGABYTES / 200)
