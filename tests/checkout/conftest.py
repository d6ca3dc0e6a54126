import pytest

from tests.checkout.stand_in import SECRET_KEY, SHOP_ID, StandIn
from tests.support.cast import load
from tests.support.records import endowment


@pytest.fixture
def service(settings, tmp_path):
    stand_in = StandIn(tmp_path)
    settings.YOOKASSA_URL, settings.YOOKASSA_TRANSPORT = stand_in.url, ""
    settings.YOOKASSA_SHOP_ID, settings.YOOKASSA_SECRET_KEY = SHOP_ID, SECRET_KEY
    yield stand_in
    stand_in.stop()


@pytest.fixture
def contract(db, clock):
    """Anna's endowment, a week before its 80,000 of 17 March 2025."""
    clock("2025-03-10 11:00")
    contract = load(endowment())
    clock("2025-03-10")
    return contract
