"""Paying a premium by card or SBP, through YooKassa."""

from ipaddress import ip_network

from django.core.exceptions import ImproperlyConfigured

from portal import environment as env
from portal.settings.base import DEMO

_SHOP_ID = env.text("CABINET_YOOKASSA_SHOP_ID")
_IS_STAND_IN = DEMO and not _SHOP_ID
_SENDERS = (
    "185.71.76.0/27 185.71.77.0/27 77.75.153.0/25 77.75.154.128/25 77.75.156.11 77.75.156.35 2a02:5180::/32"
)

# With no shop, the cabinet offers only a bank transfer.
YOOKASSA_SHOP_ID = "demo" if _IS_STAND_IN else _SHOP_ID
YOOKASSA_SECRET_KEY = "demo" if _IS_STAND_IN else env.text("CABINET_YOOKASSA_SECRET_KEY")
YOOKASSA_TEST_SHOP = _IS_STAND_IN or env.flag("CABINET_YOOKASSA_TEST_SHOP", default=False)
YOOKASSA_URL = env.text("CABINET_YOOKASSA_URL", "https://api.yookassa.ru/v3")
# The dotted name of a function that gives an httpx transport; empty for the network.
YOOKASSA_TRANSPORT = "demo.checkout.till.transport" if _IS_STAND_IN else ""
# The service itself gives up after 30.
YOOKASSA_TIMEOUT_SECONDS: float = 35
# 0 sends no data for a fiscal receipt.
YOOKASSA_VAT_CODE = env.integer("CABINET_YOOKASSA_VAT_CODE", 0)
try:
    YOOKASSA_SENDERS = [ip_network(one) for one in env.words("CABINET_YOOKASSA_SENDERS") or _SENDERS.split()]
except ValueError as error:
    raise ImproperlyConfigured(f"CABINET_YOOKASSA_SENDERS: {error}") from None

if YOOKASSA_SHOP_ID and not YOOKASSA_SECRET_KEY:
    raise ImproperlyConfigured(
        "CABINET_YOOKASSA_SHOP_ID is set, so CABINET_YOOKASSA_SECRET_KEY is needed too"
    )
