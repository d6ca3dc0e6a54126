"""Fetching market data."""

from portal import environment as env

MARKET_FETCH = env.flag("CABINET_MARKET_FETCH", default=False)
BANK_OF_RUSSIA_URL = env.text("CABINET_BANK_OF_RUSSIA_URL", "https://www.cbr.ru").rstrip("/")
EXCHANGE_URL = env.text("CABINET_EXCHANGE_URL", "https://iss.moex.com").rstrip("/")
CALENDAR_URL = env.text("CABINET_CALENDAR_URL", "https://xmlcalendar.ru").rstrip("/")
