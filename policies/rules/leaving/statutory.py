"""Where the law gives a leaving holder more than the rule book, and where it only may."""

from datetime import date

from policies.rules.deadlines import period_end
from policies.rules.events import Benefit, Loan
from policies.rules.law import EarlyRefund, statutes
from policies.rules.leaving.departure import had_incident
from policies.rules.life.arrears import grace_end, standing
from policies.rules.life.premiums import money_received, schedule
from policies.rules.policy import History
from policies.rules.tally import Tally

_NO_RATE = "нет курса, чтобы сравнить взносы с пределом в рублях"


def raise_to_statutory_refund(tally: Tally, history: History, day: date) -> EarlyRefund | None:
    """Returns the statute where it gives the holder more. A doubtful case is flagged, and not raised."""
    premiums = schedule(history)
    paid = premiums.paid
    if not history.policy.law or paid <= tally.total or history.all(Benefit):
        return None
    for right in statutes().early_refund:
        last = right.until_instalment
        if len(premiums.charges) < last or premiums.is_paid(last, day):
            continue
        if (protects := right.protects(history)) is False:
            continue
        rule = f"до уплаты {last}-го взноса возвращаются все взносы"
        if doubt := (_why_doubtful(history, right, day) if protects else _NO_RATE):
            tally.flag(f"по закону {rule}, но {doubt}", right.clause, amount=paid)
            continue
        tally.raise_to(f"По закону {rule}: доплата", right.clause, paid)
        return right
    return None


def _why_doubtful(history: History, right: EarlyRefund, day: date) -> str:
    paid, opening = standing(history), schedule(history).charges[: right.until_instalment]
    if paid.breaks:
        return "договор становился оплаченным или прекращался"
    if paid.debt and history.today > paid.debt.grace_ends:
        return "льготный период по взносу истёк"
    if not all(charge.owed for charge in opening):
        return "часть взносов не нужно было платить"
    if day > grace_end(history, opening[-1].due):
        return "договор прекращается уже после срока этого взноса"
    if had_incident(history, day):
        return "по договору заявлено страховое событие"
    return "по договору выдавался заём" if history.all(Loan) else ""


def flag_doubtful_cooling_off(tally: Tally, history: History, filed: date) -> None:
    """For a surrender that the law, read another way, would make a cancellation with a full refund."""
    paid_on, paid = standing(history).paid_on, money_received(history)
    if not history.policy.law or paid_on is None or paid <= tally.total or had_incident(history, filed):
        return
    for right in statutes().cooling_off:
        if (protects := right.protects(history)) is False:
            continue
        since = max(history.record.concluded, paid_on if right.may_run_from_payment else date.min)
        if filed <= period_end(history.calendar, since, right.length):
            doubt = "если считать его со дня оплаты, заявление подано вовремя" if protects else _NO_RATE
            tally.flag(
                f"закон может давать срок для возврата всей премии; {doubt}", right.clause, amount=paid
            )
            return
