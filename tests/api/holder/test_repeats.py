import pytest

from policies.applications.models import Attachment
from portal.documents import limits
from tests.api.holder.app import App, at, fields_of
from tests.support.journeys import PDF, scan
from tests.support.records import ANNA, BANK

pytestmark = pytest.mark.embedded_only


def test_a_repeated_upload_is_known_by_its_content(app, contract, monkeypatch):
    def upload(content):
        headers = {"Authorization": f"Bearer {app.token}", "Idempotency-Key": "k"}
        return app.client.post(address, {"paper": "other", "file": scan(content=content)}, headers=headers)

    address = f"/api/v1/{at(app.start(contract, 'exit', **BANK))}attachments/"
    first, repeat = upload(PDF), upload(PDF)
    assert (repeat.json(), repeat["Idempotent-Replayed"]) == (first.json(), "true")
    assert upload(PDF.replace(b"200 200", b"300 300")).json()["code"] == "key_reused"
    monkeypatch.setattr(limits, "MAX_MEGABYTES", 0)
    assert upload(PDF).json()["code"] == "key_reused"
    assert Attachment.objects.get().file.read() == PDF


def test_a_guest_may_ask_for_a_public_kind_only(db, sms):
    visitor = {name: ANNA[name] for name in ("name", "born", "phone")}
    assert (
        fields_of(App().problem("POST", "auth/guest/", kind="exit", **visitor)) == ["kind"] and not sms.sent
    )
