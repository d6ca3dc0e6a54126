"""When a complaint or a pre-court claim must be answered. Of the rule book's day and the law's, the earlier."""

from dataclasses import replace
from datetime import date, timedelta

from policies.applications.kinds import Matter
from policies.market.selectors import working_calendar
from policies.rules import engine
from policies.rules.answers import Due
from policies.rules.deadlines import period_end
from policies.rules.law import statutes
from policies.rules.schema.common import Length
from policies.rules.values import Channel

_COMPLAINT, _ELECTRONIC = "complaint_answer", "electronic_complaint_answer"
_OMBUDSMAN_LAW = "ст. 16 Закона № 123-ФЗ"
# The 15 working days are checked against a bank's statutory notice. The 180 and the 30 days are not checked.
_FAST, _FAST_WITHIN, _ORDINARY = Length(working_days=15), timedelta(days=180), Length(days=30)


def _received(matter: Matter) -> date:
    return matter.application.received_on or matter.today


def complaint_due(matter: Matter, *, extended: bool) -> Due | None:
    received = _received(matter)
    if matter.application.contract_id:
        return engine.deadline(matter.holding.policy, _COMPLAINT, received, extended=extended)
    in_force = [one for one in statutes().deadlines[_COMPLAINT] if one.since <= received]
    if not in_force:
        return None
    statute, calendar = max(in_force, key=lambda one: one.since), working_calendar()
    day = period_end(calendar, received, statute.length)
    if extended and statute.extension:
        day = period_end(calendar, day, statute.extension)
    return Due(day=day, title=statute.title, clause=statute.clause)


def _is_fast(matter: Matter) -> bool:
    """The law speaks of its standard electronic form. Ours is not that form, but gets the same time."""
    breached = matter.day("breached_on") or _received(matter)
    return matter.application.channel in ("", Channel.ONLINE) and _received(matter) - breached <= _FAST_WITHIN


def pre_court_statutory_due(matter: Matter) -> Due:
    """After this day, silence opens the way to the ombudsman."""
    length, clause = (
        (_FAST, _OMBUDSMAN_LAW)
        if _is_fast(matter)
        else (_ORDINARY, f"{_OMBUDSMAN_LAW} (не сверено с текстом нормы)")
    )
    day = period_end(working_calendar(), _received(matter), length)
    return Due(day=day, title="Ответить на претензию", clause=clause)


def pre_court_due(matter: Matter) -> Due:
    # The law on complaints does not time a claim under the ombudsman's law.
    book = replace(matter.holding.policy, law=False)
    keys = [_ELECTRONIC, _COMPLAINT] if _is_fast(matter) else [_COMPLAINT]
    dues = [*(engine.deadline(book, key, _received(matter)) for key in keys), pre_court_statutory_due(matter)]
    return min(filter(None, dues), key=lambda due: due.day)
