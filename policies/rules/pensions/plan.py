"""Who is due a pension, from when to when, before any early end of the contract."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from itertools import count
from typing import Literal

from policies.rules.events import Death, Disability, SecondInsuredDeath
from policies.rules.life.arrears import standing
from policies.rules.policy import History, remembered
from policies.rules.record import Pension
from policies.rules.schema.benefits import DisabilityPension
from policies.rules.values import Risk
from portal.basics.dates import DAY, add_months, add_years


@dataclass(frozen=True)
class Run:
    """The payments from `since` to `until` of a schedule that is counted from `first`."""

    first: date
    months: int
    since: date
    until: date | None
    payee: Literal["insured", "second_insured", "beneficiary"] = "insured"
    # None where the contract does not state the survivor's share.
    share: Decimal | None = Decimal(1)

    def dates(self, since: date, until: date) -> Iterator[date]:
        since, until = max(since, self.since), min(until, self.until or until)
        elapsed = (since.year - self.first.year) * 12 + since.month - self.first.month
        for turn in count(max(elapsed // self.months, 0)) if self.months else (0,):
            if (day := add_months(self.first, turn * self.months)) > until:
                return
            if day >= since:
                yield day


@dataclass(frozen=True)
class PensionPlan:
    runs: tuple[Run, ...] = ()
    outlives_insured: bool = False
    # The last day of the last payments, where their end is the contract's.
    last_day: date | None = None
    guaranteed_to: date = date.min
    # A disability pension comes and goes; any other, once begun, is paid to the end.
    is_intermittent: bool = False

    def paying_since(self, day: date) -> date | None:
        begun = [run for run in self.runs if run.first <= day]
        if self.is_intermittent:
            begun = [run for run in begun if day <= (run.until or day)]
        return begun[0].first if begun else None


@remembered
def pension_plan(history: History) -> PensionPlan:
    terms, rules = history.record.pension, history.programme.pensions
    if terms is None or rules is None:
        return PensionPlan()
    if terms.variant == "disability":
        return PensionPlan(tuple(_disability_runs(history, terms, rules.disability)), is_intermittent=True)
    if terms.variant in ("breadwinner_insured", "breadwinner_beneficiary"):
        return _breadwinner(history, terms)
    return _own(history, terms, terms.first) if terms.first else PensionPlan()


def _own(history: History, terms: Pension, first: date) -> PensionPlan:
    own = _run(terms, first, history.record.ends)
    guaranteed_to = add_years(first, terms.guaranteed_years) - DAY
    if history.death is None:
        return PensionPlan((own,), last_day=own.until, guaranteed_to=guaranteed_to)
    died, second_died = history.death.date, _second_death(history)
    runs = [replace(own, until=_earliest(own.until, died))]
    if _covered_death(history) is None or died > (own.until or died):
        return PensionPlan(tuple(runs), last_day=own.until, guaranteed_to=guaranteed_to)

    last_day: date | None = died
    if terms.variant == "two_lives" and (second_died is None or second_died > died):
        last_day = _earliest(history.record.ends, second_died)
        since = next_month(died)
        runs.append(
            replace(own, since=since, until=last_day, payee="second_insured", share=terms.survivor_share)
        )
    if last_day and last_day >= first:
        rest = replace(
            runs[-1], since=last_day + DAY, until=_earliest(own.until, guaranteed_to), payee="beneficiary"
        )
        if any(rest.dates(first, guaranteed_to)):
            runs.append(rest)
            last_day = rest.until
    return PensionPlan(tuple(runs), len(runs) > 1, last_day, guaranteed_to)


def _breadwinner(history: History, terms: Pension) -> PensionPlan:
    death = _covered_death(history)
    if death is None:
        return PensionPlan()
    if terms.variant == "breadwinner_beneficiary":
        run = replace(
            _run(terms, next_month(death.date), None if terms.years else history.record.ends),
            payee="beneficiary",
        )
        return PensionPlan((run,), True, run.until)
    second_died = _second_death(history)
    if second_died and second_died <= death.date:
        return PensionPlan()
    # The application may be recorded by a second event, once it has come.
    applied = next((one.applied for one in history.all(Death) if one.applied), None)
    if applied is None:
        return PensionPlan((), True, second_died)
    run = replace(_run(terms, next_month(applied), second_died), payee="second_insured")
    return PensionPlan((run,), True, run.until, add_years(run.first, terms.guaranteed_years) - DAY)


def _disability_runs(history: History, terms: Pension, rule: DisabilityPension) -> Iterator[Run]:
    born, death = history.insured.born, history.death
    too_old_from = add_years(born, rule.under_age) if born else None
    last = _earliest(history.record.ends, death.date if death else None)
    if rule.stops_at_that_age and too_old_from:
        last = _earliest(last, too_old_from - DAY)
    waits_to = history.record.starts + DAY * history.record.terms.waiting_days.get(Risk.PENSION, -1)
    run: Run | None = None
    for found in history.all(Disability):
        qualifies = found.group is None or found.group in rule.groups
        if run and found.date - DAY <= (run.until or found.date):
            # A re-examination prolongs the pension, or lifts it.
            until = _earliest(found.until, last) if qualifies else _earliest(found.date, run.until)
            run = replace(run, until=_run(terms, run.first, until).until)
        elif (
            qualifies
            and waits_to < found.date < (too_old_from or date.max)
            and _is_covered(history, found.date)
        ):
            if run and not rule.resumes:
                break
            if run:
                yield run
            run = _run(terms, next_month(found.date), _earliest(found.until, last))
    if run:
        yield run


def _run(terms: Pension, first: date, limit: date | None) -> Run:
    term_end = add_years(first, terms.years) - DAY if terms.years else None
    return Run(
        first, terms.frequency.months, first, _earliest(term_end, limit) if terms.frequency.months else first
    )


def _covered_death(history: History) -> Death | None:
    death = history.death
    return death if death and death.covered and _is_covered(history, death.date) else None


def _is_covered(history: History, day: date) -> bool:
    paid = standing(history)
    gap = paid.break_on(day)
    begins = paid.cover_from or (history.record.starts if paid.doubt_from else date.max)
    return begins <= day <= (history.record.ends or day) and not (gap and gap.kind == "lapsed")


def _second_death(history: History) -> date | None:
    death = history.first(SecondInsuredDeath)
    return death.date if death else None


def _earliest(*days: date | None) -> date | None:
    return min(filter(None, days), default=None)


def next_month(day: date) -> date:
    return add_months(day.replace(day=1), 1)
