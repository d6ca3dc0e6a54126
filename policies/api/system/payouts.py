"""What the insurer owes, and what became of it."""

from datetime import date, datetime
from typing import Any, Literal
from uuid import UUID

from django.db.models import Case, Exists, F, OuterRef, QuerySet, Subquery, Value, When
from django.shortcuts import get_object_or_404
from rest_framework.request import Request

from policies.api.frame.keys import KeyView
from policies.api.frame.lists import Page, PageQuery
from policies.api.frame.operations import Operation
from policies.api.frame.shapes import Amount, Input, Output, with_example
from policies.api.models import Scope
from policies.api.system.texts import Line, ShortLine
from policies.applications.models import Application
from policies.billing.imported import hold_settle, payout_close_as_paid_elsewhere
from policies.billing.models import Payout
from policies.billing.payouts.exporting import reason_to_wait
from policies.billing.payouts.paying import payout_mark_returned
from policies.billing.payouts.reserving import (
    PerhapsPaidTwice,
    double_payment_alert,
    payout_reserve,
    reservation_cancel,
    reservation_pay,
    reservations,
)
from policies.rules.tax.facts import PayoutKind
from policies.rules.values import Day, Money
from portal.basics.dates import moscow_date
from portal.core.errors import Refusal

PayoutState = Literal["due", "reserved", "exported", "paid", "cancelled"]


class PayoutEntry(Output):
    id: UUID
    contract_id: UUID
    contract_number: str
    application_id: UUID | None
    """Null for a pension, a coupon or anything else that follows from the contract itself."""
    kind: PayoutKind
    purpose: str
    state: PayoutState
    """`reserved`: a system has taken it to pay. `exported`: staff have sent its order to the bank."""
    obstacle: str | None
    """Why a payout that is due must not be paid yet."""
    caution: str | None
    """Why a person should look before it is paid, such as a new account soon after a change of phone."""
    payee_name: str
    bank_name: str
    bik: str
    account: str
    amount: Amount | None
    """Before tax."""
    currency: str
    amount_rub: Amount | None
    tax: Amount | None
    net_rub: Amount | None
    """What is to reach the payee. The tax and the rate may move until it is reserved."""
    due_on: date | None
    paid_on: date | None
    order_number: str
    returned_on: date | None
    created_at: datetime

    @classmethod
    def of(cls, payout: Payout, today: date) -> "PayoutEntry":
        named = {
            "state": vars(payout)["public_state"],
            "caution": reason_to_wait(payout, today) or None if payout.is_unsent else None,
            "id": payout.public_id,
            "contract_id": payout.contract.public_id,
            "contract_number": payout.contract.number,
            "obstacle": payout.obstacle or None if payout.is_unsent else None,
            "net_rub": payout.net_rub,
        }
        return cls.model_validate(vars(payout) | named)


class PayoutPage(Page[PayoutEntry]):
    pass


class PayoutFilter(PageQuery):
    state: PayoutState | None = None
    contract_id: UUID | None = None


class PayoutReservation(Input):
    model_config = with_example({"despite_caution": False})

    pay_on: Day | None = None
    """The day whose rate and tax apply: today, or an earlier one for money that has gone already."""
    amount_rub: Money | None = None
    """For a payout in another currency: the roubles before tax, if you convert it yourself."""
    despite_caution: bool = False
    """Someone has looked into its `caution`."""


class PayoutPayment(Input):
    model_config = with_example({"paid_on": "2026-01-20", "order_number": "1042", "net_rub": "350000.00"})

    paid_on: Day
    net_rub: Money
    """What you transferred. Refused if the reservation's figure differs."""
    order_number: ShortLine | None = None


class PayoutReturn(Input):
    model_config = with_example({"returned_on": "2026-01-22", "reason": "Счёт получателя закрыт"})

    returned_on: Day
    reason: Line


class PayoutGrounds(Input):
    model_config = with_example({"reason": "Сверено с реестром выплат за январь"})

    reason: Line


def _payouts() -> QuerySet[Payout]:
    cause = Application.objects.filter(pk=OuterRef("subject_id")).values("public_id")
    of_application = When(subject_type=Application._meta.label_lower, then=Subquery(cause))
    reserved = When(Exists(reservations().filter(payout=OuterRef("pk"))), then=Value("reserved"))
    return Payout.objects.select_related("contract", "person").annotate(
        application_id=Case(of_application), public_state=Case(reserved, default=F("state"))
    )


def _payout(public_id: UUID) -> Payout:
    return get_object_or_404(_payouts(), public_id=public_id)


def _write(name: str, summary: str, body: type[Input]) -> Operation:
    return Operation(name, summary, body=body, answer=PayoutEntry, scope=Scope.PAYOUTS_WRITE)


class PayoutView(KeyView):
    tag = "System: payouts"

    def entry(self, payout: Payout) -> PayoutEntry:
        return PayoutEntry.of(payout, moscow_date(self.now))

    def after_refusal(self, error: Refusal, path: dict[str, Any]) -> None:
        if isinstance(error, PerhapsPaidTwice):
            double_payment_alert(payout=_payout(path["payout_id"]), actor=self.key.user, now=self.now)


class Payouts(PayoutView):
    @Operation(
        "list_payouts", "List payouts", query=PayoutFilter, answer=PayoutPage, scope=Scope.PAYOUTS_READ
    )
    def get(self, request: Request, query: PayoutFilter) -> PayoutPage:
        """Oldest first. Those to reserve and pay have the state `due` and no `obstacle`."""
        wanted = {"public_state": query.state, "contract__public_id": query.contract_id}
        rows = _payouts().filter(**{name: value for name, value in wanted.items() if value})
        page = PayoutPage.of(rows, query, self.entry)
        self.audit("api.listed", of="payouts", shown=[one.id for one in page.results])
        return page


class OnePayout(PayoutView):
    @Operation("get_payout", "Read a payout", answer=PayoutEntry, scope=Scope.PAYOUTS_READ)
    def get(self, request: Request, payout_id: UUID) -> PayoutEntry:
        self.audit("api.opened", payout := _payout(payout_id))
        return self.entry(payout)


class Reserve(PayoutView):
    @_write("reserve_payout", "Take a payout to pay", PayoutReservation)
    def post(self, request: Request, payout_id: UUID, body: PayoutReservation) -> PayoutEntry:
        """Pay only if this succeeds, and pay the `net_rub` and the account that it answers.

        From then on they do not change, and neither staff nor another call can take the payout.
        """
        payout_reserve(
            payout_id=_payout(payout_id).pk,
            day=body.pay_on or moscow_date(self.now),
            amount_rub=body.amount_rub,
            despite_caution=body.despite_caution,
            actor=self.key.user,
            now=self.now,
        )
        return self.entry(_payout(payout_id))


class Unreserve(PayoutView):
    @_write("unreserve_payout", "Give back a reserved payout", PayoutGrounds)
    def post(self, request: Request, payout_id: UUID, body: PayoutGrounds) -> PayoutEntry:
        """Only when the money has not gone and will not. It is due again."""
        pk = _payout(payout_id).pk
        reservation_cancel(payout_id=pk, reason=body.reason, actor=self.key.user, now=self.now)
        return self.entry(_payout(payout_id))


class Paid(PayoutView):
    @_write("mark_payout_paid", "Mark a reserved payout paid", PayoutPayment)
    def post(self, request: Request, payout_id: UUID, body: PayoutPayment) -> PayoutEntry:
        """The payee is told, and an application with nothing more to pay is completed.

        If staff have sent or cancelled it, this is refused, and finance gets a task.
        """
        reservation_pay(
            payout_id=_payout(payout_id).pk,
            paid_on=body.paid_on,
            net_rub=body.net_rub,
            order_number=body.order_number or "",
            actor=self.key.user,
            now=self.now,
        )
        return self.entry(_payout(payout_id))


class Returned(PayoutView):
    @_write("mark_payout_returned", "Mark a payout returned by the bank", PayoutReturn)
    def post(self, request: Request, payout_id: UUID, body: PayoutReturn) -> PayoutEntry:
        """It is owed again, and the payee is asked for another account."""
        payout_mark_returned(
            payout_id=_payout(payout_id).pk,
            returned_on=body.returned_on,
            reason=body.reason,
            actor=self.key.user,
            now=self.now,
        )
        return self.entry(_payout(payout_id))


class PaidElsewhere(PayoutView):
    @_write(
        "mark_payout_paid_elsewhere", "Close a payout that was settled outside the cabinet", PayoutGrounds
    )
    def post(self, request: Request, payout_id: UUID, body: PayoutGrounds) -> PayoutEntry:
        """For money that your system paid by its own procedure. The payout is cancelled and its application completed.

        Not for a pension or coupon, which the schedule would bring back: reserve that and mark it paid.
        """
        pk = _payout(payout_id).pk
        payout_close_as_paid_elsewhere(payout_id=pk, reason=body.reason, actor=self.key.user, now=self.now)
        return self.entry(_payout(payout_id))


class Release(PayoutView):
    @_write("release_payout", "Release a payout held as perhaps paid already", PayoutGrounds)
    def post(self, request: Request, payout_id: UUID, body: PayoutGrounds) -> PayoutEntry:
        """An ending or a benefit that you sent holds a matching payout. This says that it is still owed."""
        pk = _payout(payout_id).pk
        hold_settle(payout_id=pk, was_paid=False, reason=body.reason, actor=self.key.user, now=self.now)
        return self.entry(_payout(payout_id))
