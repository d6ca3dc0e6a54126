"""A client for YooKassa's API v3. It makes one attempt a call: trying again is the job's business."""

from collections.abc import Mapping
from datetime import timedelta
from decimal import Decimal
from typing import Annotated, Any, Literal, TypeVar
from uuid import UUID

import httpx
from django.conf import settings
from django.utils.module_loading import import_string
from pydantic import AwareDatetime, BaseModel, Field, StrictBool, ValidationError

from policies.rules.values import Money

# It becomes part of an address, and of a contract event's id.
Id = Annotated[str, Field(pattern=r"^[A-Za-z0-9_-]{1,50}$")]
_DEFAULT_RETRY_MILLISECONDS = 1800


class Rejected(Exception):
    """The service did nothing, and the same request would fail again."""

    def __init__(self, message: str, *, status: int) -> None:
        super().__init__(message)
        self.status = status


class Unanswered(Exception):
    """The outcome is not known. Ask again with the same key, after `wait` if the service named one."""

    def __init__(self, message: str, *, wait: timedelta | None = None) -> None:
        super().__init__(message)
        self.wait = wait


class Amount(BaseModel):
    value: Money
    currency: str


class Confirmation(BaseModel):
    confirmation_url: Annotated[str, Field(pattern=r"^(https://|/[a-z])[!-~]{1,1990}$")] | None = None


class Cancellation(BaseModel):
    reason: Annotated[str, Field(max_length=100)] = ""


class ProviderPayment(BaseModel):
    id: Id
    status: Literal["pending", "waiting_for_capture", "succeeded", "canceled"]
    paid: StrictBool
    test: StrictBool
    amount: Amount
    refunded_amount: Amount | None = None
    captured_at: AwareDatetime | None = None
    confirmation: Confirmation = Confirmation()
    cancellation_details: Cancellation = Cancellation()


class ProviderRefund(BaseModel):
    id: Id
    status: Literal["pending", "succeeded", "canceled"]
    cancellation_details: Cancellation = Cancellation()


Reply = TypeVar("Reply", bound=BaseModel)


def roubles(amount: Decimal) -> dict[str, str]:
    return {"value": f"{amount:.2f}", "currency": "RUB"}


def payment_create(body: Mapping[str, Any], *, key: UUID) -> ProviderPayment:
    return _call(ProviderPayment, "POST", "/payments", json=body, headers={"Idempotence-Key": str(key)})


def payment_fetch(payment_id: str) -> ProviderPayment:
    return _call(ProviderPayment, "GET", f"/payments/{payment_id}")


def refund_create(*, payment_id: str, amount: Decimal, key: UUID) -> ProviderRefund:
    body = {"payment_id": payment_id, "amount": roubles(amount)}
    return _call(ProviderRefund, "POST", "/refunds", json=body, headers={"Idempotence-Key": str(key)})


def refund_fetch(refund_id: str) -> ProviderRefund:
    return _call(ProviderRefund, "GET", f"/refunds/{refund_id}")


def _call(reply: type[Reply], method: str, path: str, **request: Any) -> Reply:
    try:
        with httpx.Client(
            base_url=settings.YOOKASSA_URL,
            auth=(settings.YOOKASSA_SHOP_ID, settings.YOOKASSA_SECRET_KEY),
            timeout=settings.YOOKASSA_TIMEOUT_SECONDS,
            transport=import_string(settings.YOOKASSA_TRANSPORT)() if settings.YOOKASSA_TRANSPORT else None,
        ) as client:
            response = client.request(method, path, **request)
    except httpx.HTTPError as error:
        raise Unanswered(f"нет ответа: {type(error).__name__}") from error
    if response.status_code != httpx.codes.OK:
        raise _failure(response)
    try:
        return reply.model_validate_json(response.content)
    except ValidationError as error:
        place = ".".join(map(str, error.errors()[0]["loc"])) or "не JSON-объект"
        raise Unanswered(f"непонятный ответ: {place}") from error


def _failure(response: httpx.Response) -> Rejected | Unanswered:
    try:
        body = response.json()
    except ValueError:
        body = None
    details, status = body if isinstance(body, dict) else {}, response.status_code
    words = [str(details[key]) for key in ("code", "parameter", "description") if details.get(key)]
    message = " ".join("".join(filter(str.isprintable, word)) for word in [f"HTTP {status}", *words])[:250]
    if status == httpx.codes.ACCEPTED:
        wait = details.get("retry_after")
        wait = wait if isinstance(wait, int) and 0 < wait <= 60_000 else _DEFAULT_RETRY_MILLISECONDS
        return Unanswered(message, wait=timedelta(milliseconds=wait))
    if response.is_client_error and status not in (
        httpx.codes.REQUEST_TIMEOUT,
        httpx.codes.TOO_MANY_REQUESTS,
    ):
        return Rejected(message, status=status)
    return Unanswered(message)
