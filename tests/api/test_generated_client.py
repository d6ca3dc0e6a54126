"""A client made by openapi-python-client from the served schema, against the running product."""

import os
import re
import subprocess
import sys
from datetime import UTC, datetime, timedelta
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

import pytest

from portal.basics.dates import moscow_date
from tests.support.records import BANK
from tests.support.running import wait_until

PACKAGE = "cabinet_client"
HOLDER = {"name": "Апишева Ирина Львовна", "born": "1970-07-07", "phone": "+79005550177"}


@pytest.fixture
def generated(running_cabinet, tmp_path, monkeypatch):
    (tmp_path / "schema.json").write_bytes(running_cabinet.get("/api/schema/").read())
    generator = [
        sys.executable,
        "-m",
        "openapi_python_client",
        "generate",
        "--meta=none",
        "--fail-on-warning",
    ]
    options = ["--path=schema.json", f"--output-path={PACKAGE}"]
    # With no configuration it tidies its output with ruff.
    env = {**os.environ, "PATH": os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])}
    result = subprocess.run(
        [*generator, *options], cwd=tmp_path, env=env, capture_output=True, text=True, check=False
    )
    assert result.returncode == 0, result.stdout + result.stderr
    monkeypatch.syspath_prepend(tmp_path)
    return import_module(PACKAGE)


class Caller:
    """`caller.operation_id(...)` calls the generated function, and insists on success."""

    def __init__(self, generated, url, token=None):
        options = {"base_url": url, "timeout": 60, "httpx_args": {"trust_env": False}}
        self.client = (
            generated.AuthenticatedClient(token=token, **options) if token else generated.Client(**options)
        )

    def __getattr__(self, name):
        [file] = Path(find_spec(f"{PACKAGE}.api").origin).parent.glob(f"*/{name}.py")
        operation = import_module(f"{PACKAGE}.api.{file.parent.name}.{name}")

        def call(*path, **inputs):
            response = operation.sync_detailed(*path, client=self.client, **inputs)
            assert response.status_code < 300, response.parsed
            return response.parsed

        return call


def today():
    return moscow_date(datetime.now(UTC))


def code_sent(cabinet, number):
    """The holder's first or second code, which may arrive after the answer. The inbox lists the newest first."""

    def arrived():
        page = cabinet.get("/demo/inbox/").read().decode()
        return re.findall(r"555-01-77</span></p>\s*<p>Код (\d{6})", page)[::-1][number - 1 :]

    return wait_until(arrived, "the code")[0]


def test_from_upsert_to_a_signed_and_paid_cancellation(generated, running_cabinet):
    models, url = import_module(f"{PACKAGE}.models"), running_cabinet.url
    scopes = "contracts:read contracts:write applications:read applications:decide payouts:read payouts:write"
    key = running_cabinet.command("api_key", "create", "Учётная система", *scopes.split()).stdout.strip()
    system, visitor = Caller(generated, url, key), Caller(generated, url)

    concluded = today() - timedelta(days=2)
    record = models.ContractRecord(
        number="API-1",
        programme="with-profits",
        concluded=concluded,
        starts=concluded,
        ends=concluded + timedelta(days=5 * 365),
        holder=models.Party.from_dict(HOLDER),
        premium=models.Premium(amount="500000.10", frequency=models.Frequency.SINGLE, first_due=concluded),
        cover=models.ContractRecordCover.from_dict({"survival": "500000.00", "death": "500000.00"}),
    )
    contract = system.upsert_contract(body=record, sample=True, idempotency_key="upsert-1").contract
    payment = models.Payment(date=concluded, kind="payment", amount="500000.10")
    system.add_events(contract.id, body=models.NewEvents(events=[payment]))

    attempt = visitor.start_activation(
        body=models.MyActivation(number="API-1", born=record.holder.born)
    ).attempt
    attempt = visitor.confirm_activation(
        body=models.MyAttemptCode(attempt=attempt, code=code_sent(running_cabinet, 1))
    ).attempt
    account = models.MyNewAccount(attempt=attempt, login="apisheva", password="ёжик шёл по крыше 17")
    holder = Caller(generated, url, visitor.finish_activation(body=account).token)
    request = {"kind": "exit", "contract_id": str(contract.id), "answers": BANK}
    application = holder.start_my_application(body=models.MyNewApplication.from_dict(request)).id
    document = holder.freeze_my_application(application).document
    holder.accept_my_agreement(body=models.MyAcceptance(sha256=holder.get_my_agreement().sha256))
    holder.send_my_signing_code(application, body=models.MySeenDocument(document_id=document.id))
    signature = models.MySignature(document_id=document.id, code=code_sent(running_cabinet, 2))
    holder.sign_my_application(application, body=signature)

    [filed] = system.list_applications(contract_id=contract.id, state=models.Stage.FILED).results
    settlement = system.preview_settlement(filed.id, body=models.SettlementRequest())
    system.approve_application(filed.id, body=models.Approval(seen=settlement.fingerprint))
    [payout] = system.list_payouts(contract_id=contract.id).results
    payout = system.reserve_payout(payout.id, body=models.PayoutReservation())
    assert (payout.net_rub, payout.account) == ("500000.10", BANK["account"])
    paid = models.PayoutPayment(paid_on=today(), net_rub=payout.net_rub, order_number="1042")
    for _ in range(2):
        assert system.mark_payout_paid(payout.id, body=paid, idempotency_key="paid-1").state == "paid"

    assert holder.get_my_application(application).state.code == "completed"
    assert system.get_contract_figures(contract.id).status.state == "cancelled"
    wait_until(lambda: system.get_application(filed.id).documents[0].has_pdf, "the sealed PDF")
    assert system.download_document_pdf(filed.id, document.id).payload.read().startswith(b"%PDF")
