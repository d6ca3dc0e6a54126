"""Moving the mark up to which all payments are known, in an installation that keeps one."""

from datetime import date, datetime

from django.conf import settings
from django.db import transaction

from policies.billing.models import BankStatement, StatementLine
from policies.contracts.models import PaymentFeed
from policies.contracts.services import payment_feed_set
from portal.basics.dates import DAY


@transaction.atomic
def feed_advance(*, now: datetime) -> None:
    """As far as sound statements of every account of ours follow on from the mark without a gap."""
    feed = PaymentFeed.objects.select_for_update().first()
    if feed is None or not settings.OUR_ACCOUNTS:
        return
    later = list(BankStatement.objects.filter(complete_to__gt=feed.complete_to).order_by("first_day"))
    reach = min(_covered_to(account, later, feed.complete_to) for account in settings.OUR_ACCOUNTS)
    # Money that is known to be a contract's, but is not on it yet, would look like arrears.
    pending = StatementLine.objects.filter(next_try_at__isnull=False, order=None).order_by("moved_on").first()
    if pending:
        reach = min(reach, pending.moved_on - DAY)
    if reach > feed.complete_to:
        payment_feed_set(complete_to=reach, actor=None, now=now)


def _covered_to(account: str, statements: list[BankStatement], reach: date) -> date:
    for one in statements:
        if account in one.accounts and one.first_day and one.complete_to and one.first_day <= reach + DAY:
            reach = max(reach, one.complete_to)
    return reach
