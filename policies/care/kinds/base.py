from typing import ClassVar

from policies.applications.kinds import Kind, Matter
from policies.contracts.models import Contract
from policies.market.selectors import working_calendar
from policies.rules.answers import FilingRule
from policies.rules.papers import Paper
from portal.accounts.models import Person
from portal.accounts.roles import Role
from portal.deadlines.services import Duty

IDENTITY = Paper(
    title="Ваш паспорт",
    why="Без него мы не сможем установить вашу личность.",
    where="Нужны страницы с фотографией и регистрацией.",
    clause="",
)


class CareKind(Kind):
    """Started from the page «Обращения» or at the public door, never from a contract's page."""

    listed: ClassVar[bool] = False
    role = Role.CONTRACTS

    def may_file(self, person: Person, contract: Contract) -> bool:
        return False

    def filing(self, matter: Matter) -> FilingRule:
        return FilingRule(online=True, clause="")

    def own_duty(self, matter: Matter, title: str, working_days: int) -> Duty:
        """Our own deadline, for what no rule times."""
        since = matter.application.papers_complete_on or matter.today
        return Duty("look", title, working_calendar().add_working_days(since, working_days), role=self.role)
