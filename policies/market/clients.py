"""Asking the Bank of Russia, the Moscow Exchange and the calendar's publisher. A failure is a Refusal."""

from datetime import date
from time import monotonic
from typing import Any
from urllib.parse import quote

import httpx
from django.conf import settings

from policies.market.reading.batch import Batch
from policies.market.reading.calendar import Year, read_calendar
from policies.market.reading.currencies import BANK_IDS
from policies.market.reading.exchange import Page, read_page
from policies.market.reading.key_rate import read_key_rate
from policies.market.reading.rates import read_rates
from policies.market.series import Span
from portal.core.errors import Refusal

_TIMEOUT_SECONDS = 20
_LARGEST_REPLY = 10 * 2**20
# A year, the longest period asked for, takes four.
_MOST_PAGES = 10
_KEY_RATE_REQUEST = """<?xml version="1.0" encoding="utf-8"?>
<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/"><soap:Body>
<KeyRateXML xmlns="http://web.cbr.ru/"><fromDate>{first}T00:00:00</fromDate><ToDate>{last}T00:00:00</ToDate></KeyRateXML>
</soap:Body></soap:Envelope>"""


class NotPublished(Refusal):
    pass


def _reply(method: str, url: str, **options: Any) -> bytes:
    content, give_up_at = bytearray(), monotonic() + _TIMEOUT_SECONDS
    try:
        with httpx.stream(method, url, timeout=_TIMEOUT_SECONDS, **options) as response:
            if response.status_code != httpx.codes.OK:
                failure = NotPublished if response.status_code == httpx.codes.NOT_FOUND else Refusal
                raise failure(f"Сервер ответил кодом {response.status_code}.")
            for chunk in response.iter_bytes():
                content += chunk
                if len(content) > _LARGEST_REPLY or monotonic() > give_up_at:
                    raise Refusal("Ответ слишком велик или идёт слишком долго.")
    except httpx.HTTPError as error:
        raise Refusal(f"Сервер недоступен ({type(error).__name__}).") from error
    return bytes(content)


def fetch_rates(currency: str, period: Span) -> list[Batch]:
    if currency not in BANK_IDS:
        raise Refusal(f"Код Банка России для валюты {currency} нам неизвестен: загружайте её курс файлом.")
    query = {
        "date_req1": f"{period.first:%d/%m/%Y}",
        "date_req2": f"{period.last:%d/%m/%Y}",
        "VAL_NM_RQ": BANK_IDS[currency],
    }
    url = f"{settings.BANK_OF_RUSSIA_URL}/scripts/XML_dynamic.asp"
    return read_rates(_reply("GET", url, params=query), currency=currency)


def fetch_key_rate(period: Span, *, today: date) -> Batch:
    reply = _reply(
        "POST",
        f"{settings.BANK_OF_RUSSIA_URL}/DailyInfoWebServ/DailyInfo.asmx",
        content=_KEY_RATE_REQUEST.format(first=period.first, last=period.last),
        headers={"Content-Type": "text/xml; charset=utf-8", "SOAPAction": '"http://web.cbr.ru/KeyRateXML"'},
    )
    return read_key_rate(reply, today=today)


def fetch_history(ticker: str, board: str, period: Span) -> Page:
    """All pages as one. `board` is a market and a board, such as "shares/TQBR"."""
    market, name = board.split("/")
    path = f"engines/stock/markets/{market}/boards/{name}/securities/{quote(ticker, safe='')}.json"
    rows: list[dict[str, Any]] = []
    for _ in range(_MOST_PAGES):
        query = {"from": str(period.first), "till": str(period.last), "start": len(rows), "iss.meta": "off"}
        page = read_page(_reply("GET", f"{settings.EXCHANGE_URL}/iss/history/{path}", params=query))
        rows += page.rows
        if not page.rows and len(rows) < (page.total or 0):
            raise Refusal("Биржа отдала не все страницы истории.")
        if not page.rows or (page.total is not None and len(rows) >= page.total):
            return Page(rows, len(rows))
    raise Refusal("Страницы истории не кончаются.")


def fetch_calendar(year: int) -> Year | None:
    """None for a year that is not published yet."""
    try:
        found = read_calendar(_reply("GET", f"{settings.CALENDAR_URL}/data/ru/{year}/calendar.xml"))
    except NotPublished:
        return None
    if found.number != year:
        raise Refusal(f"Вместо календаря на {year} год пришёл календарь на {found.number}.")
    return found
