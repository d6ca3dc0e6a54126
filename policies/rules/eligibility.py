"""Where a contract departs from its rule book's limits. A contract that exists is never refused."""

from collections.abc import Iterator
from contextlib import suppress
from datetime import date
from typing import TypeVar

from policies.rules.answers import Step
from policies.rules.exchange import official_rate
from policies.rules.income.strategy import plans
from policies.rules.life.premiums import contracted_premium, paying_period_end, schedule
from policies.rules.life.sums import full_sum, is_listed, is_small_contract
from policies.rules.policy import History, Policy
from policies.rules.schema.service import AgeLimit, Moment, Person, PremiumLimit, SmallContractSums, TermLimit
from policies.rules.tally import CONTRACT, NotKnown, total_of
from policies.rules.values import Risk
from portal.basics.dates import DAY, add_years, full_years
from portal.basics.money import ZERO, format_money, round_money

Value = TypeVar("Value")

_ADULT = 18


def eligibility_warnings(policy: Policy) -> tuple[Step, ...]:
    history, limits = policy.history(policy.record.concluded), policy.programme.eligibility
    warnings = [warning for limit in limits.ages.values() for warning in _age(history, limit)]
    if limits.term:
        warnings += _term(history, limits.term)
    if limits.premium:
        warnings += _premium(history, limits.premium)
    with suppress(NotKnown):
        if limits.small_contract and is_small_contract(history):
            warnings += _small_contract(history, limits.small_contract)
    return (*warnings, *_unprovided(history))


def _age(history: History, limit: AgeLimit) -> Iterator[Step]:
    record = history.record
    people = {
        Person.HOLDER: record.holder,
        Person.INSURED: history.insured,
        Person.SECOND_INSURED: record.second_insured,
    }
    eve_of_pension = record.pension.first - DAY if record.pension and record.pension.first else None
    days = {
        Moment.CONCLUSION: record.concluded,
        Moment.START: record.starts,
        Moment.PREMIUMS_END: paying_period_end(history),
        Moment.ACCUMULATION_END: eve_of_pension or record.ends,
        Moment.END: record.ends,
    }
    person, day = people[limit.of], days[limit.at]
    if person is None or person.born is None or person.company or day is None:
        return
    if (limit.risk and not is_listed(history, limit.risk)) or (limit.unless_lifelong and record.ends is None):
        return
    if limit.children and full_years(person.born, record.starts) >= _ADULT:
        return
    age = full_years(person.born, day)
    opening = f"Возраст {limit.of.label} {limit.at.label} — {age}"
    if limit.least is not None and age < limit.least:
        yield Step(label=f"{opening}, а по правилам не меньше {limit.least}", clause=limit.clause)
    if limit.most is not None and age > limit.most:
        risk = f" для риска «{limit.risk.label}»" if limit.risk else ""
        yield Step(label=f"{opening}, а по правилам{risk} не больше {limit.most}", clause=limit.clause)


def _term(history: History, limit: TermLimit) -> Iterator[Step]:
    years, record = history.term_years, history.record
    opening = "Договор пожизненный" if years is None else f"Срок договора в полных годах — {years}"
    if limit.one_of and years not in limit.one_of:
        yield Step(
            label=f"{opening}, а по правилам: {', '.join(map(str, limit.one_of))}", clause=limit.clause
        )
    if limit.least is not None and years is not None and years < limit.least:
        yield Step(label=f"{opening}, а по правилам не меньше {limit.least}", clause=limit.clause)
    if limit.most is not None and (record.ends or date.max) > add_years(record.starts, limit.most):
        yield Step(label=f"{opening}, а по правилам срок не длиннее {limit.most} лет", clause=limit.clause)


def _premium(history: History, limit: PremiumLimit) -> Iterator[Step]:
    premium, currency = history.record.premium, history.record.currency
    if limit.frequencies and premium.frequency not in limit.frequencies:
        yield Step(
            label=f"Правила не предусматривают уплату взносов {premium.frequency.label}", clause=limit.clause
        )
    if limit.currencies and currency not in limit.currencies:
        yield Step(label=f"Правила не предусматривают договоры в {currency}", clause=limit.clause)
    least = limit.least.get(currency)
    if least is None and limit.least_is_converted:
        with suppress(NotKnown):
            other, amount = next(iter(limit.least.items()))
            rates = [official_rate(history, one, history.record.concluded) for one in (other, currency)]
            least = round_money(amount * rates[0] / rates[1])
    if least is not None and premium.amount < least:
        yield Step(
            label=f"Премия меньше наименьшей по правилам, {format_money(least, currency)}",
            clause=limit.clause,
        )


def _small_contract(history: History, limit: SmallContractSums) -> Iterator[Step]:
    record, last_paid_day = history.record, paying_period_end(history)
    survival, death = (full_sum(history, risk, record.starts) or ZERO for risk in (Risk.SURVIVAL, Risk.DEATH))
    if not (survival and death):
        yield Step(label="При небольшой премии обязательны риски дожития и смерти", clause=limit.clause)
    if (
        last_paid_day
        and full_years(record.premium.first_due, last_paid_day + DAY) >= limit.unless_paying_years
    ):
        return
    if survival < contracted_premium(history):
        yield Step(label="Сумма по дожитию меньше всех взносов по договору", clause=limit.clause)
    age, years = history.age_on(record.concluded), history.term_years
    if age is None or years is None or record.ends is None:
        return
    years += record.ends > add_years(record.starts, years)
    columns = limit.death_factors.instalments if last_paid_day else limit.death_factors.single
    first_year = [
        one for one in schedule(history).charges if one.due < add_years(record.premium.first_due, 1)
    ]
    least = round_money(total_of(one.amount for one in first_year) * _band(_band(columns, years), age))
    if death < least:
        label = "Сумма по риску смерти меньше наименьшей для такого возраста и срока"
        yield Step(label=label, clause=limit.clause, amount=least, currency=record.currency)


def _band(bands: dict[int, Value], number: int) -> Value:
    return bands[min((upper for upper in bands if number <= upper), default=max(bands))]


def _unprovided(history: History) -> Iterator[Step]:
    """Terms of the contract that its programme does not know, and so cannot honour in full."""
    programme, record = history.programme, history.record
    known = {*programme.risks, *(rule.written_as for rule in programme.risks.values())}
    for risk in record.cover:
        if risk not in known:
            yield Step(
                label=f"В программе нет риска «{risk.label}»: выплаты по нему не рассчитываются",
                clause=CONTRACT,
            )
    if record.income and programme.income is None:
        yield Step(label="В программе нет инвестиционного дохода: стратегия не учитывается", clause=CONTRACT)
    elif len(plans(history)) < len(record.income):
        yield Step(label="У стратегии нет дат наблюдения: доход по ней не рассчитывается", clause=CONTRACT)
    if record.pension and programme.pensions is None:
        yield Step(label="В программе нет пенсии: её условия не учитываются", clause=CONTRACT)
    for plan in plans(history):
        if plan.rule.clause == CONTRACT:
            yield Step(label=f"В программе нет формулы «{plan.variant.label}»", clause=CONTRACT)
