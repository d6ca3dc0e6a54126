"""Staff's buttons and panel on a contract's page."""

import json
from datetime import datetime
from typing import Any

from django import forms
from django.db import transaction
from django.utils import timezone

from policies.changes.addenda import (
    Proposal,
    addendum_issue,
    addendum_withdraw,
    open_addendum,
    proposal_check,
)
from policies.changes.tariff import tariff_effect, tariff_fields
from policies.contracts.admin import contract_actions, contract_panels
from policies.contracts.models import Contract
from policies.contracts.selectors import Holding, holding_of
from policies.contracts.services import contract_lock
from portal.accounts.models import User
from portal.basics.dates import moscow_date
from portal.core.admin_pages import Action, ActionForm
from portal.core.errors import Refusal
from portal.core.forms import DayField, LineField

_PERMISSION = "contracts.record_service_event"


class IssueForm(ActionForm[Contract]):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.today = moscow_date(timezone.now())
        self.fields |= tariff_fields(holding_of(self.row.pk).policy, self.today)
        self.fields |= {
            "is_offer": forms.BooleanField(label="Назвать документ офертой", required=False),
            "effective": DayField(
                label="Вступает в силу", help_text="Без даты — в день подписи.", required=False
            ),
            "sign_by": DayField(label="Страхователь подписывает по"),
        }

    def _proposal(self, holding: Holding) -> Proposal:
        data = self.cleaned_data
        given = json.loads(json.dumps(data, default=str))
        effect = tariff_effect(holding.policy, given, effective=data["effective"], today=self.today)
        if not effect.lines:
            raise Refusal("Укажите, что меняется.")
        proposal = Proposal(effect, data["sign_by"], data["is_offer"])
        proposal_check(proposal, holding, self.today)
        return proposal

    def context(self) -> dict[str, Any]:
        if self.is_valid():
            with self.catching_refusals():
                return {"proposal": self._proposal(holding_of(self.row.pk))}
        return {}

    @transaction.atomic
    def perform(self, *, actor: User, now: datetime) -> None:
        contract_lock(self.row.pk)
        addendum_issue(self._proposal(holding_of(self.row.pk)), contract_id=self.row.pk, actor=actor, now=now)


class WithdrawForm(ActionForm[Contract]):
    reason = LineField(label="Причина", help_text="Страхователь прочитает этот текст.", max_length=250)

    def perform(self, *, actor: User, now: datetime) -> None:
        addendum_withdraw(contract_id=self.row.pk, **self.cleaned_data, actor=actor, now=now)


contract_actions += [
    Action(
        "addendum",
        "Выпустить соглашение или оферту",
        IssueForm,
        _PERMISSION,
        "Документ направлен страхователю на подпись.",
        template="changes/admin_addendum.html",
    ),
    Action(
        "addendum-withdraw",
        "Отозвать соглашение",
        WithdrawForm,
        _PERMISSION,
        "Документ отозван.",
        available=lambda contract: open_addendum(contract.pk) is not None,
    ),
]
contract_panels.append("changes/admin_addenda.html")
