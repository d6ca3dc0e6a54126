"""The holder's deadline to cancel with a refund, and the one reminder of it."""

from datetime import date, datetime, timedelta

from policies.applications.exits.quotes import way_out
from policies.contracts.index import Watch
from policies.contracts.notices import holder_notify
from policies.contracts.selectors import Holding, holding_of
from policies.rules.answers import ExitKind, Status
from portal.basics.dates import DAY, moscow_date
from portal.basics.spelling import format_date, format_short_date
from portal.deadlines.services import Duty
from portal.notices.kinds import NoticeKind, notice_kind
from portal.notices.models import Notice

REMINDER_LEAD = timedelta(days=3)


def _can_cancel(holding: Holding, today: date) -> bool:
    return way_out(holding.policy, today).quote.kind is ExitKind.COOLING_OFF


def _still_open(notice: Notice, now: datetime) -> bool:
    return _can_cancel(holding_of(notice.subject_id), moscow_date(now))


COOLING_OFF_ENDING = notice_kind(
    NoticeKind(
        "contract.cooling_off_ending",
        title="Период охлаждения по договору № $contract заканчивается",
        body=(
            "По $last_day включительно от договора можно отказаться и вернуть взносы. "
            "Позже вернуть можно будет только выкупную сумму.\nЕсли договор вам подходит, ничего делать не нужно."
        ),
        sms="$insurer: отказаться от договора $contract с возвратом взносов можно по $last_day_short.",
        still_true=_still_open,
    )
)


def watch_cooling_off(holding: Holding, status: Status, now: datetime) -> Watch:
    today, last_day = moscow_date(now), status.cooling_off_ends
    if last_day is None or last_day < today or not _can_cancel(holding, today):
        return Watch()
    if today >= last_day - REMINDER_LEAD:
        dates = {"last_day": format_date(last_day), "last_day_short": format_short_date(last_day)}
        holder_notify(COOLING_OFF_ENDING, holding.contract, key=last_day, facts=None, now=now, **dates)
    title = "Можно отказаться от договора с возвратом взносов"
    duty = Duty("cooling_off", title, last_day, person=holding.contract.holder, remind=False)
    return Watch([duty], [last_day - REMINDER_LEAD, last_day + DAY])
