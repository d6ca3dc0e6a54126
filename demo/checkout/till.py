"""The demo's own shop. It answers inside the calling process, so nothing waits on HTTP."""

import httpx
from django.conf import settings
from django.urls import reverse
from django.utils import timezone

from demo.checkout.shop import Shop, error
from policies.contracts.selectors import holds_real_contracts


def demo_shop() -> Shop:
    return Shop(
        settings.DATA_DIR / "demo-checkout",
        timezone.now,
        lambda payment: reverse("demo:checkout", args=[payment["metadata"]["cabinet_payment"]]),
    )


def transport() -> httpx.BaseTransport:
    if holds_real_contracts():
        description = "The demo's checkout is refused on a database with real contracts"
        return httpx.MockTransport(lambda request: error(403, "forbidden", description=description))
    return httpx.MockTransport(demo_shop().answer)
