"""The clients, against a stand-in for all three services."""

import threading
from decimal import Decimal
from http.server import BaseHTTPRequestHandler, HTTPServer
from urllib.parse import parse_qsl, urlsplit

import pytest
from django.urls import reverse
from django.utils import timezone

from policies.market import clients
from policies.market.feeds import TRIES_BEFORE_TASK, fetch_due
from policies.market.models import CalendarYear, Feed
from policies.market.selectors import key_rates, market_of
from policies.market.series import Span
from portal.accounts.roles import Role
from portal.core.errors import Refusal
from portal.deadlines.models import StaffTask
from tests.market import files
from tests.market.files import day
from tests.support.cast import hire, load, run_jobs
from tests.support.journeys import act
from tests.support.records import with_profits

RATES = "/scripts/XML_dynamic.asp"
KEY_RATE = "/DailyInfoWebServ/DailyInfo.asmx"
HISTORY = "/iss/history/engines/stock/markets/shares/boards/TQBR/securities/DEMO.json"
TRADES = [("2026-12-21", 10), ("2026-12-22", 11), ("2026-12-23", 12)]
DECEMBER = Span(day("2026-12-01"), day("2026-12-24"))


class Service(BaseHTTPRequestHandler):
    def do_GET(self):
        address = urlsplit(self.path)
        query = dict(parse_qsl(address.query))
        body = self.rfile.read(int(self.headers.get("Content-Length", 0))).decode()
        self.server.asked.setdefault(address.path, []).append((query, body, self.headers))
        reply = self.server.replies.get(address.path, 404)
        reply = reply(query) if callable(reply) else reply
        self.send_response(reply if isinstance(reply, int) else 200)
        self.end_headers()
        self.wfile.write(b"" if isinstance(reply, int) else reply)

    do_POST = do_GET

    def log_message(self, *arguments):
        pass


@pytest.fixture
def outside(db, clock, settings, monkeypatch):
    clock("2026-12-25")
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with HTTPServer(("127.0.0.1", 0), Service) as server:
        server.asked = {}
        server.replies = {
            RATES: files.dynamic_rates(("25.12.2026", 1, "80,5"), ("26.12.2026", 1, "81,5")),
            KEY_RATE: files.key_rate_reply(("2026-12-24", "13.00"), ("2026-11-10", "14.00")),
            HISTORY: lambda query: files.history_page(*TRADES[int(query["start"]) :][:2]),
            "/data/ru/2026/calendar.xml": files.calendar_file(2026),
        }
        address = f"http://127.0.0.1:{server.server_port}"
        settings.BANK_OF_RUSSIA_URL = settings.EXCHANGE_URL = settings.CALENDAR_URL = address
        settings.MARKET_FETCH = True
        threading.Thread(target=server.serve_forever, kwargs={"poll_interval": 0.01}).start()
        yield server
        server.shutdown()


def test_nothing_is_fetched_until_the_deployer_turns_it_on(outside, settings):
    settings.MARKET_FETCH = False
    load(with_profits(currency="USD"))
    run_jobs()
    assert outside.asked == {}


def test_the_sweep_fetches_what_contracts_need_a_year_at_a_time_and_then_rests(outside):
    load(with_profits(currency="USD"))
    run_jobs()
    assert [query for query, _, _ in outside.asked[RATES]] == [
        {"date_req1": "27/03/2025", "date_req2": "28/03/2026", "VAL_NM_RQ": "R01235"},
        {"date_req1": "06/03/2026", "date_req2": "26/12/2026", "VAL_NM_RQ": "R01235"},
    ]
    assert market_of(["USD"]).rates["USD"].latest(day("2026-12-26"))[1] == Decimal("81.5")

    ((_, body, headers),) = outside.asked[KEY_RATE]
    assert "<fromDate>2026-10-20T00:00:00</fromDate><ToDate>2026-12-25T00:00:00</ToDate>" in body
    assert headers["SOAPAction"] == '"http://web.cbr.ru/KeyRateXML"'
    assert key_rates().known_through == day("2026-12-24")

    assert [row.year for row in CalendarYear.objects.all()] == [2026]
    assert not Feed.objects.exclude(last_error="").exists()
    assert fetch_due(timezone.now()) == 0


def test_staff_add_an_asset_whose_pages_are_followed_to_the_empty_one(outside, clock):
    treasurer = hire("treasurer", Role.FINANCE)
    asset = {
        "name": "Акция",
        "ticker": "DEMO",
        "board": "shares/TQBR",
        "close": "CLOSE",
        "since": "01.12.2026",
    }
    treasurer.post(reverse("admin:market_feed_list_action", args=["asset"]), asset)
    run_jobs()
    assert [(query["start"], query["till"]) for query, _, _ in outside.asked[HISTORY]] == [
        (start, "2026-12-24") for start in "023"
    ]
    assert list(market_of(["Акция"]).prices["Акция"].values.values()) == [10, 11, 12]

    act(treasurer, Feed.objects.get(name="Акция"), "stop")
    clock("2026-12-26")
    run_jobs()
    assert len(outside.asked[HISTORY]) == 3


def test_a_cursor_ends_the_paging_and_shows_a_missing_page(outside):
    outside.replies[HISTORY] = lambda query: files.history_page(*TRADES[int(query["start"]) :][:2], total=3)
    assert len(clients.fetch_history("DEMO", "shares/TQBR", DECEMBER).rows) == 3
    assert len(outside.asked[HISTORY]) == 2
    outside.replies[HISTORY] = lambda query: files.history_page(*TRADES[int(query["start"]) :], total=4)
    with pytest.raises(Refusal, match="не все страницы"):
        clients.fetch_history("DEMO", "shares/TQBR", DECEMBER)
    outside.replies[HISTORY] = files.history_page(*TRADES)
    with pytest.raises(Refusal, match="не кончаются"):
        clients.fetch_history("DEMO", "shares/TQBR", DECEMBER)


@pytest.mark.parametrize(("reply", "cause"), [(503, "503"), (files.BANK_ERROR, "Error in parameters")])
def test_a_lasting_failure_backs_off_then_becomes_a_task_that_success_closes(outside, reply, cause):
    good, outside.replies[RATES] = outside.replies[RATES], reply
    load(with_profits(currency="USD"))
    run_jobs()
    feed, moments = Feed.objects.get(name="USD"), [timezone.now()]
    for _ in range(TRIES_BEFORE_TASK - 1):
        assert not StaffTask.objects.exists()
        moments.append(feed.next_try_at)
        while fetch_due(feed.next_try_at):
            pass
        feed.refresh_from_db()
    assert moments[2] - moments[1] > moments[1] - moments[0]
    assert cause in StaffTask.objects.get(closed_at=None).details

    outside.replies[RATES] = good
    while fetch_due(feed.next_try_at):
        pass
    assert not StaffTask.objects.filter(closed_at=None).exists()
