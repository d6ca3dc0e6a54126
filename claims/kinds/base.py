from django.conf import settings

from claims import payees
from claims.reported import Reported
from policies.applications.kinds import Kind, Matter
from policies.contracts.models import Contract
from policies.market.selectors import working_calendar
from policies.rules.values import Outcome
from portal.accounts.models import Person
from portal.accounts.roles import Role
from portal.basics.spelling import format_date
from portal.deadlines.services import Duty


class ClaimsKind(Kind):
    """Open to the insured and to identified claimants, as well as to the holder."""

    role = Role.CLAIMS

    def may_file(self, person: Person, contract: Contract) -> bool:
        return payees.has_standing(person, contract)

    def first_look(self, matter: Matter, title: str) -> Duty:
        """Our own deadline, for what no rule book times."""
        since = matter.application.papers_complete_on or matter.today
        due_on = working_calendar().add_working_days(since, settings.CLAIMS_FIRST_LOOK_WORKING_DAYS)
        return Duty("look", title, due_on, role=self.role)


def event_lines(matter: Matter) -> list[tuple[str, str]]:
    event, answers = Reported.among(matter.answers), matter.answers
    lines = [
        ("Застрахованный", matter.holding.policy.whole_history().insured.name),
        ("Событие", event.outcome.label),
        ("Дата события", format_date(event.day)),
        ("Причина", answers.get("cause") and event.cause.label),
        ("Дата несчастного случая", (day := matter.day("accident_date")) and format_date(day)),
        ("О событии стало известно", (day := matter.day("learned")) and format_date(day)),
        ("Группа инвалидности", event.outcome is Outcome.DISABILITY and answers.get("group")),
        ("Дней в больнице", event.outcome is Outcome.HOSPITAL and answers.get("days")),
        ("Как это произошло", answers.get("description")),
    ]
    return [(label, str(value)) for label, value in lines if value]
