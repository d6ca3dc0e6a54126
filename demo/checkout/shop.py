"""The part of YooKassa's API that the cabinet uses. The tests serve the same shop over HTTP."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from pathlib import Path
from typing import Any
from uuid import NAMESPACE_URL, uuid4, uuid5

import httpx

Data = dict[str, Any]


@dataclass(frozen=True)
class Shop:
    """Each payment and refund is a file, so that the web server and the workers see the same shop."""

    folder: Path
    clock: Callable[[], datetime]
    # Gives a new payment's confirmation address.
    page_of: Callable[[Data], str]

    def answer(self, request: httpx.Request) -> httpx.Response:
        match request.method, request.url.path.split("/")[2:]:
            case "GET", ["payments" | "refunds", known_id] if found := self.read(known_id):
                return httpx.Response(200, json=found)
            case "POST", ["payments" | "refunds" as kind]:
                if not (key := request.headers.get("Idempotence-Key")):
                    return error(400, "invalid_request", parameter="Idempotence-Key")
                new_id, body = str(uuid5(NAMESPACE_URL, f"{kind}/{key}")), json.loads(request.content)
                create = self._create_payment if kind == "payments" else self._create_refund
                created = self.read(new_id) or create(new_id, body)
                return httpx.Response(200, json=created) if created else error(400, "invalid_request")
        return error(404, "not_found")

    def read(self, known_id: str) -> Data | None:
        path = self.folder / f"{known_id}.json"
        return json.loads(path.read_text()) if path.is_file() else None

    def write(self, data: Data) -> Data:
        self.folder.mkdir(parents=True, exist_ok=True)
        draft = self.folder / f"{uuid4()}.draft"
        draft.write_text(json.dumps(data))
        draft.replace(self.folder / f"{data['id']}.json")
        return data

    def pay(self, payment_id: str) -> None:
        self._finish(payment_id, status="succeeded", paid=True, captured_at=self.clock().isoformat())

    def decline(self, payment_id: str, reason: str = "insufficient_funds") -> None:
        self._finish(
            payment_id, status="canceled", cancellation_details={"party": "payment_network", "reason": reason}
        )

    def refund(self, payment_id: str, amount: Decimal) -> bool:
        """Whether that much was left to send back."""
        payment = self.read(payment_id)
        if payment is None or payment["status"] != "succeeded":
            return False
        refunded = Decimal(payment.get("refunded_amount", {"value": 0})["value"]) + amount
        if refunded > Decimal(payment["amount"]["value"]):
            return False
        self.write(payment | {"refunded_amount": {"value": f"{refunded:.2f}", "currency": "RUB"}})
        return True

    def _finish(self, payment_id: str, **outcome: Any) -> None:
        if (payment := self.read(payment_id)) and payment["status"] == "pending":
            del payment["confirmation"]
            self.write(payment | outcome)

    def _create_payment(self, new_id: str, body: Data) -> Data | None:
        payment = {key: body[key] for key in ("amount", "description", "metadata")}
        payment |= {"id": new_id, "status": "pending", "paid": False, "test": True}
        confirmation = {"type": "redirect", "confirmation_url": self.page_of(payment)}
        return self.write(payment | {"created_at": self.clock().isoformat(), "confirmation": confirmation})

    def _create_refund(self, new_id: str, body: Data) -> Data | None:
        if not self.refund(body["payment_id"], Decimal(body["amount"]["value"])):
            return None
        return self.write(
            {**body, "id": new_id, "status": "succeeded", "created_at": self.clock().isoformat()}
        )


def error(status: int, code: str, **details: str) -> httpx.Response:
    return httpx.Response(status, json={"type": "error", "id": str(uuid4()), "code": code, **details})
