from typing import Any

from policies.applications.kinds import Kind, Matter, Questions
from policies.billing.models import Payout
from policies.billing.payouts.details import unsent_payouts
from policies.contracts.models import Contract
from policies.rules.answers import FilingRule
from portal.accounts.models import Person
from portal.accounts.roles import Role
from portal.core.forms import OneOfField
from portal.deadlines.services import Duty


def payees_of(contract: Contract) -> list[Person]:
    """Those who are paid under the contract, or will be without claiming."""
    pensioner = contract.insured_id if contract.terms.get("pension") else None
    paid = contract.payouts.values_list("person", flat=True)
    return list(
        Person.objects.filter(pk__in={pk for pk in (contract.holder_id, pensioner, *paid) if pk}).order_by(
            "pk"
        )
    )


def payee_of(matter: Matter) -> Person:
    if matter.application.applicant is None:
        raise LookupError("This application has no applicant yet")
    return matter.application.applicant


def waiting_payouts(matter: Matter) -> list[Payout]:
    person = matter.application.applicant
    return list(unsent_payouts(contract_id=matter.holding.contract.pk, person=person)) if person else []


class PayeeQuestions(Questions):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.on_paper and self.matter.application.applicant is None:
            choices = [(str(person.pk), str(person)) for person in payees_of(self.matter.holding.contract)]
            self.fields = {"payee": OneOfField(label="Чьё это заявление", choices=choices), **self.fields}


class PayeeKind(Kind):
    role = Role.FINANCE

    def may_file(self, person: Person, contract: Contract) -> bool:
        return person in payees_of(contract)

    def applicants_obstacle(self, matter: Matter) -> str:
        """`obstacle` only keeps it off the contract page of those who are unlikely to need it."""
        return ""

    def slot(self, matter: Matter) -> str:
        # A paper has no applicant at this point, and so never joins an earlier application: it says something new.
        applicant = matter.application.applicant_id
        return f"{self.name}:{applicant}" if applicant else ""

    def paper_applicant(self, matter: Matter) -> Person | None:
        return Person.objects.filter(pk=matter.answers.get("payee") or 0).first()

    def filing(self, matter: Matter) -> FilingRule:
        return FilingRule(online=True, clause="")

    def duties(self, matter: Matter) -> list[Duty]:
        """No rule sets this day: it is so that the payout need not wait."""
        day = matter.holding.policy.calendar.add_working_days(
            matter.application.received_on or matter.today, 1
        )
        return [Duty("decide", "Учесть сведения получателя", day, role=self.role)]
