import pytest

from tests.api.holder.app import App, fields_of
from tests.support.records import ANNA

pytestmark = pytest.mark.embedded_only


def test_a_guest_may_ask_for_a_public_kind_only(db, sms):
    visitor = {name: ANNA[name] for name in ("name", "born", "phone")}
    assert (
        fields_of(App().problem("POST", "auth/guest/", kind="exit", **visitor)) == ["kind"] and not sms.sent
    )
