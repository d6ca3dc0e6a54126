from collections.abc import Mapping
from datetime import date
from typing import Any

from django import forms

from claims import payees
from claims.kinds.base import ClaimsKind
from policies.applications.kinds import Matter, Questions, Settlement, Statement
from policies.applications.models import Decision
from policies.changes.parties import holder_replace, new_holders_doings
from policies.contracts.index import contracts_mark_due
from policies.contracts.models import Contract
from policies.contracts.selectors import Holding
from policies.rules import engine
from policies.rules.answers import FilingRule
from policies.rules.events import Amendment, HolderDeath
from portal.accounts.models import Person, User
from portal.deadlines.services import Duty

_NOT_OFFERED = "Принять договор может застрахованный, и только после смерти страхователя."


class TakeoverQuestions(Questions):
    heading = "Стать страхователем"
    confirmed = forms.BooleanField(
        label="Принимаю права и обязанности страхователя, в том числе обязанность платить взносы"
    )


def is_on_offer(holding: Holding, today: date) -> bool:
    contract, history = holding.contract, holding.policy.history(today)
    return bool(
        holding.policy.programme.life.holder_death
        and history.all(HolderDeath)
        and contract.insured_id not in (None, contract.holder_id)
        and not engine.status(holding.policy, today).state.is_over
    )


def _change(matter: Matter) -> Amendment:
    insured = matter.holding.policy.history(matter.today).insured
    return Amendment(
        date=matter.today, changes={"holder": insured.model_dump(mode="json", exclude_defaults=True)}
    )


class Takeover(ClaimsKind):
    """The insured takes a dead holder's place."""

    name = "takeover"
    label = "Заявление о замене страхователя"
    invitation = "Стать страхователем"
    pages = [TakeoverQuestions]

    def may_file(self, person: Person, contract: Contract) -> bool:
        return person.pk == contract.insured_id

    def slot(self, matter: Matter) -> str:
        return "takeover"

    def obstacle(self, holding: Holding, today: date) -> str:
        return _NOT_OFFERED

    def applicants_obstacle(self, matter: Matter) -> str:
        return payees.age_obstacle(matter) if is_on_offer(matter.holding, matter.today) else _NOT_OFFERED

    def paper_applicant(self, matter: Matter) -> Person | None:
        return matter.holding.contract.insured

    def filing(self, matter: Matter) -> FilingRule:
        return matter.filing_rule("change")

    def statement(self, matter: Matter) -> Statement:
        number = matter.holding.record.number
        return Statement(
            title=self.label,
            request=f"В связи со смертью страхователя принимаю его права и обязанности по договору № {number}.",
            action=f"замена страхователя по договору {number}",
        )

    def on_undone(self, matter: Matter, *, reason: str, actor: User | None) -> None:
        contracts_mark_due(Contract.objects.filter(pk=matter.holding.contract.pk), now=matter.now)

    def duties(self, matter: Matter) -> list[Duty]:
        return [self.first_look(matter, "Рассмотреть заявление")]

    def settlement(self, matter: Matter, findings: Mapping[str, Any]) -> Settlement:
        if not is_on_offer(matter.holding, matter.today):
            return Settlement(obstacle=_NOT_OFFERED)
        return Settlement(
            summary="Теперь страхователь по договору — застрахованный.", events=[_change(matter)]
        )

    def on_approving(self, matter: Matter, findings: Mapping[str, Any], *, actor: User) -> None:
        holder_replace(matter, _change(matter))

    def reopening_obstacle(self, matter: Matter, decision: Decision) -> str:
        return new_holders_doings(matter, decision)
