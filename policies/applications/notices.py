"""What an applicant is told. Reasons and requests stay in the cabinet: they may speak of health."""

from datetime import datetime

from policies.applications.models import TimelineEntry
from portal.notices.kinds import NoticeKind, notice_kind
from portal.notices.models import Notice


def _still_the_latest(notice: Notice, now: datetime) -> bool:
    """After a night or an outage, only an application's newest routine news goes out."""
    later = TimelineEntry.objects.filter(application=notice.subject_id, pk__gt=notice.facts["entry"])
    return not later.exists()


RECEIPT = notice_kind(
    NoticeKind(
        "application.receipt",
        title="Заявление № $number принято",
        body="$news: «$application»$of_contract, $received.\n$deadline",
        sms="$insurer: заявление ${number}$of_contract_short принято $received. $deadline",
        mandatory=True,
        at_night=True,
    )
)
CHANGED = notice_kind(
    NoticeKind(
        "application.changed",
        title="$application: $news_inline",
        body="Откройте заявление$of_contract, чтобы узнать подробности.",
        sms="$insurer: заявление$of_contract_short: $news_inline.",
        still_true=_still_the_latest,
    )
)
NEEDS_ATTENTION = notice_kind(
    NoticeKind(
        "application.needs_attention",
        title="$application: $news_inline",
        body="Откройте заявление$of_contract, чтобы узнать подробности.",
        sms="$insurer: заявление$of_contract_short: $news_inline. Подробности в личном кабинете.",
        mandatory=True,
    )
)
