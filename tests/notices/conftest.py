import pytest

from portal.notices import gateways
from tests.notices.stand_ins import KEY, SmscStandIn, SmsRuStandIn, serving


def _connect(settings, monkeypatch, path):
    """The first stand-in that a test asks for is the main gateway, and the second its backup."""
    monkeypatch.setattr(gateways, "_resting_until", {})
    settings.SMS_TIMEOUT_SECONDS = 30
    setattr(settings, "SMS_BACKUP_GATEWAY" if ".clients." in settings.SMS_GATEWAY else "SMS_GATEWAY", path)


@pytest.fixture
def smsc(settings, monkeypatch):
    with serving(SmscStandIn()) as server:
        settings.SMSC_URL, settings.SMSC_API_KEY, settings.SMSC_SENDER = server.url, KEY, "Obrazets"
        _connect(settings, monkeypatch, "portal.notices.clients.smsc.Smsc")
        yield server


@pytest.fixture
def smsru(settings, monkeypatch):
    with serving(SmsRuStandIn()) as server:
        settings.SMSRU_URL, settings.SMSRU_API_KEY = server.url, KEY
        _connect(settings, monkeypatch, "portal.notices.clients.smsru.SmsRu")
        yield server
