"""A claim's deadlines."""

from typing import Any

from policies.applications.kinds import Matter
from policies.rules import engine
from portal.accounts.roles import Role
from portal.deadlines.services import Duty


def clock_facts(matter: Matter) -> dict[str, Any]:
    return {"documents_complete": matter.application.papers_complete_on}


def claim_duties(matter: Matter) -> list[Duty]:
    policy, start = matter.holding.policy, matter.application.papers_complete_on or matter.today
    due = engine.deadline(policy, "claim_decision", start) or engine.deadline(policy, "claim_payment", start)
    return [Duty("decide", due.title, due.day, due.clause, role=Role.CLAIMS)] if due else []
