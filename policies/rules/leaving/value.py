"""The surrender value on a day, before loans, income and the bonus."""

from datetime import date
from decimal import Decimal

from policies.rules.answers import SurrenderRow
from policies.rules.events import Reserve
from policies.rules.income.coupons import autocall
from policies.rules.life.arrears import row_on, standing
from policies.rules.life.premiums import contracted_premium, schedule
from policies.rules.life.sums import is_small_contract, opening_survival_sum
from policies.rules.policy import History, Policy, remembered
from policies.rules.record import DatedAmount, SurrenderTerms
from policies.rules.schema.leaving import Base, SurrenderScale
from policies.rules.tally import CONTRACT, NotKnown, Tally
from portal.basics.dates import DAY, add_years, full_years
from portal.basics.money import ZERO, format_percent, round_money
from portal.basics.spelling import format_date, plural


def surrender_table(policy: Policy) -> tuple[SurrenderRow, ...]:
    history = policy.whole_history()
    rows = table_rows(history)
    last_days = [*(row.since - DAY for row in rows[1:]), history.record.ends]
    return tuple(
        SurrenderRow(since=row.since, until=until, amount=row.amount)
        for row, until in zip(rows, last_days, strict=False)
    )


@remembered
def table_rows(history: History) -> tuple[DatedAmount, ...]:
    """The contract's table, else the programme's scale as dated amounts; empty where neither is known."""
    record, scale = history.record, _scale(history)
    if record.surrender_values or scale is None or record.ends is None:
        return tuple(sorted(record.surrender_values, key=lambda row: row.since))
    try:
        base = _base(history)
    except NotKnown:
        return ()
    most_left = max((history.term_years or 1) - 1, 0)
    return tuple(
        DatedAmount.model_construct(
            since=record.starts if left == most_left else _first_day_with(left, record.ends),
            amount=round_money(base * scale.years_left[left]),
        )
        for left in range(most_left, -1, -1)
        if left in scale.years_left
    )


def _scale(history: History) -> SurrenderScale | None:
    for scale in history.programme.leaving.surrender.value.scales:
        if scale.currency in (None, history.record.currency) and scale.term_years in (
            None,
            history.term_years,
        ):
            return scale
    return None


def _base(history: History) -> Decimal:
    is_premium = history.programme.leaving.surrender.value.base is Base.PREMIUM
    return contracted_premium(history) if is_premium else opening_survival_sum(history)


def _first_day_with(years_left: int, ends: date) -> date:
    day = add_years(ends, -years_left - 1)
    while full_years(day, ends) > years_left:
        day += DAY
    return day


def nil_years(history: History) -> tuple[int, str]:
    """The first years in which there is no surrender value, and the clause."""
    record, rule = history.record, history.programme.leaving.surrender.nil_with_instalments
    if record.terms.no_surrender_years is not None:
        return record.terms.no_surrender_years, CONTRACT
    return (rule.years, rule.clause) if rule and record.premium.frequency.months else (0, "")


def surrender_value(
    history: History, day: date, *, when_overdue: bool = False, extra: Decimal = ZERO
) -> Tally:
    """`extra` is money that is supposed to arrive by then, for a look ahead."""
    rule, tally = history.programme.leaving.surrender, Tally(history.record.currency)
    periods = [nil_years(history)]
    if when_overdue and rule.when_overdue:
        periods.append((rule.when_overdue.years, rule.when_overdue.clause))
    years, clause = max(periods)
    if history.years_run(day) < years:
        tally.add(f"Выкупной суммы нет, пока не пройдёт {plural(years, 'год', 'года', 'лет')}", clause, ZERO)
    elif not _add_autocalled(tally, history, day):
        _add_gross(tally, history, day, extra)
    _deduct_premiums(tally, history, day, extra)
    _raise_to_small_contract_floor(tally, history, day)
    return tally


def _add_autocalled(tally: Tally, history: History, day: date) -> bool:
    rules, called = history.programme.income, autocall(history)
    if not (rules and rules.autocall and called and called.day < day):
        return False
    if called.unknown:
        raise NotKnown(called.unknown)
    label = f"После автоотзыва {format_date(called.day)} выкупная сумма равна премии"
    tally.add(label, rules.autocall.clause, contracted_premium(history))
    return True


def _add_gross(tally: Tally, history: History, day: date, extra: Decimal) -> None:
    rule, record = history.programme.leaving.surrender.value, history.record
    rows, method = table_rows(history), record.terms.surrender
    reserve = history.latest(Reserve, day)
    # A table begins with the term, and its first row also serves a contract that is left before then.
    row = row_on(rows, max(day, record.starts))
    if method:
        _add_by_method(tally, method, reserve, schedule(history).paid + extra, rule.clause)
        if row:
            tally.raise_to("Доплата до минимума по таблице договора", rule.clause, row.amount)
    elif record.surrender_values:
        tally.add("Выкупная сумма по таблице договора", rule.clause, row.amount if row else ZERO)
    elif (scale := _scale(history)) and record.ends:
        left = max(min(full_years(day, record.ends), (history.term_years or 1) - 1), 0)
        if left not in scale.years_left:
            raise NotKnown("в таблице выкупных сумм нет строки для такого срока")
        base, share = _base(history), scale.years_left[left]
        tally.note(f"База расчёта: {rule.base.label}", rule.clause, amount=base)
        label = f"Выкупная сумма: {format_percent(share)}, полных лет до конца срока — {left}"
        tally.add(label, scale.clause, round_money(base * share))
        if _is_borrowed(history, left):
            tally.flag("этой строки нет в правилах, она взята из сходной таблицы", scale.clause)
    elif rule.nil_without_table and record.payments_known_to != "none":
        tally.add("Выкупная сумма договором не установлена", rule.clause, ZERO)
    else:
        raise NotKnown("таблица выкупных сумм по договору ещё не загружена")

    if rule.within_reserve and reserve:
        tally.lower_to("Выкупная сумма не может быть больше резерва", rule.clause, reserve.amount)
    elif rule.within_reserve and tally.total:
        tally.note("Резерв ещё не рассчитан; если он окажется меньше, выплатят резерв", rule.clause)


def _is_borrowed(history: History, years_left: int) -> bool:
    return any(
        rows.currency == history.record.currency
        and rows.term_years in (None, history.term_years)
        and years_left in rows.years_left
        for rows in history.programme.leaving.surrender.value.borrowed
    )


def _add_by_method(
    tally: Tally, terms: SurrenderTerms, reserve: Reserve | None, paid: Decimal, clause: str
) -> None:
    if terms.method == "premiums_less_costs":
        tally.add("Уплаченные взносы", clause, paid)
        costs = round_money(paid * (terms.cost_share or ZERO)) + (terms.fixed_cost or ZERO)
        tally.deduct("Расходы страховщика", clause, costs)
        return
    if terms.share is None:
        raise NotKnown("в сведениях о договоре нет доли для расчёта выкупной суммы")
    if terms.method == "premium_share":
        label, base = "Уплаченные взносы", paid
    elif reserve:
        label, base = f"Резерв на {format_date(reserve.date)}", reserve.amount
    else:
        raise NotKnown("страховщик ещё не рассчитал резерв по договору")
    tally.note(label, clause, amount=base)
    tally.add(
        f"Выкупная сумма: {format_percent(terms.share)} от этой суммы",
        clause,
        round_money(base * terms.share),
    )


def _deduct_premiums(tally: Tally, history: History, day: date, extra: Decimal) -> None:
    rule = history.programme.leaving.surrender.value
    if not (rule.less_unpaid_year or rule.less_arrears) or standing(history).paid_up_since(day):
        return
    unpaid_before = schedule(history).unpaid_before
    overdue = max(unpaid_before(day) - extra, ZERO)
    tally.deduct("Неуплаченные взносы, срок которых наступил", rule.clause, overdue)
    if rule.less_unpaid_year:
        whole_year = max(unpaid_before(history.policy_year_of(day)[1] + DAY) - extra, ZERO)
        tally.deduct("Оставшиеся взносы этого полисного года", rule.clause, whole_year - overdue)


def _raise_to_small_contract_floor(tally: Tally, history: History, day: date) -> None:
    rule, paid_on = history.programme.life.small_contract, standing(history).paid_on
    if rule is None or paid_on is None or not is_small_contract(history):
        return
    if history.record.premium.frequency.months:
        holds = not schedule(history).is_paid(rule.until_instalment, day)
    else:
        holds = day <= history.calendar.add_days(paid_on, rule.single_days)
    if holds:
        tally.raise_to("Доплата до суммы уплаченных взносов", rule.clause, schedule(history).paid)
