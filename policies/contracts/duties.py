"""What the insurer owes because of a contract's own life. Nothing is owed for the time before it was loaded."""

from datetime import date, datetime, timedelta

from django.db import transaction

from policies.contracts.history import with_clause
from policies.contracts.index import Watch, contract_refresh
from policies.contracts.models import Contract, DutyDone
from policies.contracts.notices import holder_notify
from policies.contracts.selectors import Holding
from policies.contracts.services import contract_lock
from policies.rules import engine
from policies.rules.answers import Status
from policies.rules.life.ending import Cause, ending
from policies.rules.values import State
from portal.accounts.models import User
from portal.accounts.roles import Role
from portal.accounts.selectors import as_recipient
from portal.audit.services import audit_record
from portal.basics.dates import add_years, full_years, moscow_date
from portal.basics.money import format_money
from portal.basics.spelling import format_date
from portal.core.errors import Refusal
from portal.deadlines.models import Deadline
from portal.deadlines.selectors import open_deadlines
from portal.deadlines.services import Duty
from portal.notices.kinds import NoticeKind, notice_kind

# No rule book sets a day for the demand, but until it is sent the cover runs on unpaid.
_DEMAND_WORKING_DAYS = 5
_STILL_NEWS = timedelta(days=5)
# Rows of the rule books' tables that staff may have to meet by a letter of their own.
_LETTERS = ("lapse_notice", "paid_up_notice", "loan_termination_notice", "yearly_statement")

ENDED_BY_LOAN = notice_kind(
    NoticeKind(
        "contract.ended_by_loan",
        title="Договор № $contract прекращён из-за долга по займу",
        body="$cause\nС $since страховая защита не действует. Вопросы — по телефону $insurer_phone.",
        sms="$insurer: договор $contract прекращён: долг по займу превысил выкупную сумму.",
        mandatory=True,
        still_true=lambda notice, now: notice.subject().state == State.ENDED,
    )
)
YEARLY_INCOME = notice_kind(
    NoticeKind(
        "contract.yearly_income",
        title="Доход по договору № $contract",
        body="Дополнительный доход с начала договора по $day: $amount. Состояние договора — в кабинете.",
        sms="$insurer: по договору $contract всего начислено дохода $amount. Подробности в кабинете.",
        mandatory=True,
    )
)


def watch_insurers_duties(holding: Holding, status: Status, now: datetime) -> Watch:
    is_news = status.since >= moscow_date(holding.contract.created_at) - _STILL_NEWS
    duties = _after_change_of_state(holding, status, now) if is_news else []
    yearly = _yearly_statement(holding, status, now)
    return Watch([*duties, *yearly.duties], yearly.call_on)


def _after_change_of_state(holding: Holding, status: Status, now: datetime) -> list[Duty]:
    policy, contract = holding.policy, holding.contract
    if status.state is State.OVERDUE and not (status.notice_ends or status.ending_on):
        due_on = policy.calendar.add_working_days(status.since, _DEMAND_WORKING_DAYS)
        clause = f"внутренний срок; {policy.programme.life.lapse.clause}"
        title = "Направить требование погасить задолженность и записать его в договор"
        return [Duty("arrears_notice", title, due_on, clause, role=Role.CONTRACTS)]
    if status.state is State.PAID_UP:
        # The notice gives the new sums insured, but the new surrender values are the actuary's to state.
        return _letter(holding, "paid_up_notice", status.since)
    if status.state is State.LAPSED and not _is_reachable(contract):
        return _letter(holding, "lapse_notice", status.since)
    end = ending(policy.history(moscow_date(now))) if status.state is State.ENDED else None
    if end is None or end.cause is not Cause.LOAN:
        return []
    holder_notify(
        ENDED_BY_LOAN,
        contract,
        key=end.since,
        cause=with_clause(end.step),
        since=format_date(end.since),
        now=now,
    )
    return [] if _is_reachable(contract) else _letter(holding, "loan_termination_notice", end.since)


def _yearly_statement(holding: Holding, status: Status, now: datetime) -> Watch:
    """One in each policy year: sent once the year's income is recorded, and else due by the year's end."""
    policy, starts, today = holding.policy, holding.record.starts, moscow_date(now)
    if "yearly_statement" not in policy.programme.deadlines or status.state.is_over:
        return Watch()
    years, duties = max(full_years(starts, today), 0), []
    # The year before too, so that a missed deadline stays open.
    for year in range(max(years - 1, 1), years + 1):
        first, following = add_years(starts, year), add_years(starts, year + 1)
        if first <= moscow_date(holding.contract.created_at):
            continue
        # With no income on record there is nothing true to send: it may just not be entered yet.
        days = [row.date for row in holding.events if row.kind == "bonus" and first <= row.date < following]
        if days and days[0] <= today and _is_reachable(holding.contract):
            amount = format_money(engine.income(policy, today).bonus, holding.record.currency)
            holder_notify(
                YEARLY_INCOME, holding.contract, key=first, day=format_date(today), amount=amount, now=now
            )
        else:
            duties += _letter(holding, "yearly_statement", first)
    return Watch(duties, [add_years(starts, years + 1)])


def _is_reachable(contract: Contract) -> bool:
    recipient = as_recipient(contract.holder) if contract.holder else None
    return bool(recipient and (recipient.phone or recipient.email))


def _letter(holding: Holding, row: str, trigger: date) -> list[Duty]:
    due, key = engine.deadline(holding.policy, row, trigger), f"{row}:{trigger}"
    if due is None or holding.contract.duties_done.filter(key=key).exists():
        return []
    return [Duty(key, due.title, due.day, due.clause, role=Role.CONTRACTS)]


def letters_due(contract: Contract) -> list[Deadline]:
    return [one for one in open_deadlines(contract) if one.key.partition(":")[0] in _LETTERS]


@transaction.atomic
def duty_complete(*, contract_id: int, key: str, outcome: str, actor: User, now: datetime) -> None:
    contract = contract_lock(contract_id)
    if key not in (one.key for one in letters_due(contract)):
        raise Refusal("Этот срок уже закрыт.")
    DutyDone.objects.get_or_create(contract=contract, key=key)
    audit_record("contract.duty_completed", subject=contract, actor=actor, at=now, duty=key, outcome=outcome)
    contract_refresh(contract, now=now)
