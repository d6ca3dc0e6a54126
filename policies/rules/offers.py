"""Whether a change or an option can be asked for on a day."""

from datetime import date
from itertools import pairwise

from policies.rules.answers import Availability
from policies.rules.deadlines import deadline
from policies.rules.income.growth import choices, why_no_lock_in, why_no_switch
from policies.rules.income.strategy import plans
from policies.rules.life.arrears import paid_up_row, standing
from policies.rules.life.loans import why_no_loan
from policies.rules.life.premiums import paying_period_end
from policies.rules.life.status import status_of
from policies.rules.policy import History, Policy
from policies.rules.record import Party
from policies.rules.schema.service import Offer, Option
from policies.rules.tally import NotKnown
from policies.rules.values import State
from portal.basics.dates import DAY, add_years

_AT_ANY_TIME = (Option.PERSONAL_DATA, Option.DUPLICATE, Option.STATEMENT)


def availability(policy: Policy, option: str, on: date) -> Availability:
    """Limits on how often (`most_per_year`) are for whoever keeps the applications to count."""
    history, wanted = policy.history(on), Option(option)
    offer = policy.programme.offers.get(wanted)
    if offer is None:
        return Availability(offered=False, reason="Правила страхования этого не предусматривают.")
    try:
        reason = _why_not(history, wanted, offer)
    except NotKnown as missing:
        reason = f"Пока неизвестно: {missing}."
    if reason or not offer.on_anniversary:
        return Availability(offered=not reason, clause=offer.clause, reason=reason)
    last = paying_period_end(history) if offer.while_paying else history.record.ends
    for years in (history.years_run(on) + 1, history.years_run(on) + 2):
        effective = add_years(history.record.starts, years)
        due = deadline(policy, "change_request", effective)
        apply_by = due.day if due else effective - DAY
        if on <= apply_by and effective <= (last or effective):
            return Availability(offered=True, clause=offer.clause, effective=effective, apply_by=apply_by)
    reason = "Изменение вступает в силу в годовщину договора, а подходящих годовщин больше не будет."
    return Availability(offered=False, clause=offer.clause, reason=reason)


def _why_not(history: History, option: Option, offer: Offer) -> str:
    state, today, terms = status_of(history).state, history.today, history.record.terms
    if option in _AT_ANY_TIME:
        return ""
    if option is Option.REINSTATEMENT:
        can_resume = state in (State.LAPSED, State.PAID_UP) and today <= (history.record.ends or today)
        return "" if can_resume and not history.death else "Возобновляют договор, прерванный из-за неуплаты."
    if state.is_over or history.death:
        return "Договор уже не действует." if state.is_over else "Застрахованный умер."
    if offer.while_paying and (
        standing(history).paid_up_since(today) or today > (paying_period_end(history) or date.min)
    ):
        return "Это возможно только в период уплаты взносов в рассрочку."
    if option is Option.LOAN and history.programme.loans:
        return why_no_loan(history, history.programme.loans)
    if option in (Option.LOCK_IN, Option.SWITCH):
        why_not = why_no_lock_in if option is Option.LOCK_IN else why_no_switch
        reasons = [why_not(plan, choices(plan), _last_quoted_day(history)) for plan in plans(history)]
        return min(reasons, key=len, default="В договоре нет инвестиционной стратегии.")
    if option is Option.TOP_UP and offer.by_contract and not (terms.top_ups or terms.savings):
        return "Дополнительные взносы не предусмотрены договором."
    if option is Option.PAID_UP and paid_up_row(history, history.record.ends or date.max - DAY) is None:
        return "В договоре не согласованы уменьшенные страховые суммы."
    if option is Option.PAYOUT_FORM and state is State.PAYING_PENSION:
        return "Форму выплаты можно изменить только до первой пенсии."
    insured = [version.insured for _, version in history.versions]
    changes = sum(_is_another_person(*pair) for pair in pairwise(insured))
    if option is Option.INSURED and offer.most_per_term is not None and changes >= offer.most_per_term:
        return "Застрахованного уже заменяли."
    return ""


def _is_another_person(before: Party | None, after: Party | None) -> bool:
    return (before and before.born) != (after and after.born)


def _last_quoted_day(history: History) -> date:
    """Today's close is not out yet when the holder decides."""
    return history.calendar.roll_back(history.today - DAY) if history.policy.market.live else history.today
