"""Requests that the holder follows with a bank transfer."""

from decimal import Decimal
from typing import Any, ClassVar

from django.conf import settings

from policies.applications.kinds import Matter
from policies.changes.base import Change, asked_on
from policies.changes.effects import Lines
from policies.rules.events import LoanRepayment, TopUp
from portal.basics.money import ZERO, format_money
from portal.core.errors import Refusal

_ACCOUNT = {"name": "Получатель", "inn": "ИНН", "account": "Счёт", "bank_name": "Банк", "bik": "БИК"}


class PaidByTransfer(Change):
    """Only money that has arrived makes the event, so approval can never count it a second time."""

    receipt: ClassVar[type[TopUp] | type[LoanRepayment]]
    # Words by which a bank statement's line is told from a premium.
    purpose: ClassVar[str]
    explanation = "После подписи мы покажем реквизиты. Заявление будет исполнено, когда придут деньги."
    applicants_template = "changes/transfer.html"

    def asked(self, matter: Matter) -> Lines:
        return [("Сумма", format_money(Decimal(matter.answers["amount"]), matter.holding.record.currency))]

    def applicants_context(self, matter: Matter) -> dict[str, Any]:
        if not matter.application.is_undecided:
            return {}
        account = settings.BANK_ACCOUNT
        details = [(label, account[key]) for key, label in _ACCOUNT.items() if account.get(key)]
        purpose = ("Назначение платежа", f"{self.purpose} по договору № {matter.holding.record.number}")
        return {"transfer": [*self.asked(matter), *details, purpose], "has_account": bool(account["account"])}

    def received(self, matter: Matter) -> str:
        """What has come since filing, apart from what an earlier application has answered for."""
        earlier = self.granted(matter).order_by("closed_at").last()
        arrived = [
            event.amount
            for row in matter.holding.events
            if isinstance(event := row.event, self.receipt)
            and row.date >= asked_on(matter)
            and not (earlier and earlier.closed_at and row.recorded_at <= earlier.closed_at)
        ]
        if not arrived:
            raise Refusal("Деньги ещё не поступили: их зачисляют по банковской выписке.")
        return format_money(sum(arrived, ZERO), matter.holding.record.currency)
