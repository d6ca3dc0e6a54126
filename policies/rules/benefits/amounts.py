"""What one risk pays for an event that falls under it."""

from datetime import date
from decimal import Decimal

from policies.rules import medical
from policies.rules.benefits.caps import caps_of, paid_before
from policies.rules.exchange import from_roubles
from policies.rules.policy import History
from policies.rules.questions import ClaimFacts
from policies.rules.schema.benefits import HospitalPay, RiskRule
from policies.rules.tally import CONTRACT, NotKnown, Tally, total_of
from policies.rules.values import Risk
from portal.basics.dates import DAY
from portal.basics.money import ZERO, format_percent, round_money


def benefit(
    history: History, facts: ClaimFacts, risk: Risk, rule: RiskRule, insured: Decimal, day: date
) -> Tally:
    """`day` picks the policy year whose limits apply."""
    tally = Tally(history.record.currency)
    caps = list(caps_of(history, risk, rule, insured, day))
    if rule.hospital:
        days_left = next((int(cap.left) for cap in caps if cap.unit == "days"), rule.hospital.most_days)
        _add_hospital(tally, facts, risk, rule.hospital, insured, days_left)
    elif rule.injuries:
        _add_injuries(tally, history, facts, risk, rule, insured, day)
    elif rule.illnesses:
        if facts.illness is None:
            raise NotKnown("не указано заболевание из перечня")
        if (illness := rule.illnesses.items.get(facts.illness)) is None:
            raise ValueError(f"В перечне критических заболеваний нет пункта {facts.illness}")
        _add_share(tally, f"{risk.label} «{illness.label}»", rule.clause, insured, illness.share)
    elif rule.groups:
        if facts.group is None:
            raise NotKnown("не указана группа инвалидности")
        _add_share(
            tally, f"{risk.label}, {facts.group}-я группа", rule.clause, insured, rule.groups[facts.group]
        )
    else:
        tally.add(f"Страховая выплата: {risk.label.lower()}", rule.clause, insured)

    if not (rule.hospital or rule.injuries or rule.illnesses):
        # A worse disability group pays the difference; any other such risk pays once.
        earlier = total_of(one.amount for one in paid_before(history, risk))
        if earlier:
            tally.deduct("Уже выплачено по этому риску", rule.clause, earlier if rule.groups else tally.total)
    for cap in caps:
        if cap.unit == "money":
            tally.lower_to(f"{cap.label}: сверх остатка не выплачивается", cap.clause, cap.left)
    _apply_offsets(tally, history, facts, risk, rule)
    return tally


def _add_share(tally: Tally, label: str, clause: str, insured: Decimal, share: Decimal) -> None:
    tally.note("Страховая сумма", CONTRACT, amount=insured)
    tally.add(f"{label}: {format_percent(share)} страховой суммы", clause, round_money(insured * share))


def _add_hospital(
    tally: Tally, facts: ClaimFacts, risk: Risk, pay: HospitalPay, insured: Decimal, days_left: int
) -> None:
    if facts.days is None:
        raise NotKnown("не указано число дней в больнице")
    periods = min(max(facts.days - pay.unpaid_days, 0), days_left) // pay.period_days
    label = f"{risk.label}, оплачивается дней — {periods * pay.period_days} из {facts.days}"
    _add_share(tally, label, pay.clause, insured, pay.share * periods)


def _add_injuries(
    tally: Tally, history: History, facts: ClaimFacts, risk: Risk, rule: RiskRule, insured: Decimal, day: date
) -> None:
    if rule.injuries is None or not (facts.injuries or facts.burn or facts.sight):
        raise NotKnown("повреждения ещё не оценены по таблице выплат")
    fallback = rule.injuries.fallback.article
    if any(fallback in one.articles for one in paid_before(history, risk, in_year_of=day)):
        kept = tuple(one for one in facts.injuries if one.article != fallback)
        if len(kept) < len(facts.injuries):
            tally.note(f"По ст. {fallback} платят один раз в полисный год, и выплата уже была", rule.clause)
        facts = facts.model_copy(update={"injuries": kept})
    found = medical.assess_injuries(rule.injuries, facts, age=history.age_on(facts.event_date))
    tally.explain(found.steps)
    _add_share(tally, risk.label, rule.clause, insured, found.share)
    if found.minimum:
        least = from_roubles(history, found.minimum, history.today)
        tally.raise_to("Доплата до наименьшей выплаты по таблице", rule.clause, least)


def _apply_offsets(tally: Tally, history: History, facts: ClaimFacts, risk: Risk, rule: RiskRule) -> None:
    if offset := rule.less_recent_illness:
        since = facts.event_date - DAY * offset.days
        paid = paid_before(history, Risk.CRITICAL_ILLNESS)
        recent = total_of(one.amount for one in paid if (one.event_date or one.date) >= since)
        tally.deduct(
            f"Выплата по диагнозу, поставленному за {offset.days} дн. до смерти", offset.clause, recent
        )
    if pool := rule.pooled_cap:
        left = from_roubles(history, pool.amount_rub, history.today) - (facts.paid_elsewhere or ZERO)
        tally.lower_to("Сверх общего предела по всем договорам застрахованного", pool.clause, max(left, ZERO))
    if deductible := history.terms_on(facts.event_date).terms.deductibles.get(risk):
        tally.deduct("Франшиза", CONTRACT, deductible)
