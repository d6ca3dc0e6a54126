"""Which exclusions strike a risk."""

import re
from collections.abc import Iterator, Mapping

from policies.rules.answers import Step
from policies.rules.law import statutes
from policies.rules.life.sums import is_small_contract
from policies.rules.policy import History
from policies.rules.questions import ClaimFacts
from policies.rules.schema.benefits import Exclusion
from policies.rules.values import Cause, Outcome, Risk


def key_of(exclusions: Mapping[str, Exclusion], cited: str) -> str | None:
    """A sub-clause counts as its clause, and a prefix that names the document is dropped."""
    for key in (cited, re.sub(r"^\D+", "", cited)):
        while key and key not in exclusions:
            key = key.rpartition(".")[0]
        if key:
            return key
    return None


def striking(history: History, facts: ClaimFacts, risk: Risk) -> Exclusion | None:
    exclusions = history.programme.exclusions
    keys = [key_of(exclusions, cited) for cited in facts.exclusions]
    if facts.cause is Cause.SUICIDE:
        keys += [key for key, one in exclusions.items() if one.suicide]
    lifted = history.terms_on(facts.event_date).terms.lifted_exclusions
    for exclusion in (exclusions[key] for key in keys if key and key not in lifted):
        risks = exclusion.risks
        if exclusion.small_contract_risks is not None and is_small_contract(history):
            risks = exclusion.small_contract_risks
        if risk in risks and _still_holds(history, facts, exclusion):
            return exclusion
    return None


def _still_holds(history: History, facts: ClaimFacts, exclusion: Exclusion) -> bool:
    is_death = facts.outcome is Outcome.DEATH
    limits = [exclusion.within_years] if is_death or not exclusion.years_limit_death_only else []
    if exclusion.suicide and facts.driven_to_suicide:
        return False
    if exclusion.suicide and is_death and history.policy.law:
        limits += [one.years for one in statutes().suicide if one.since <= facts.event_date]
    return all(years is None or history.years_run(facts.event_date) < years for years in limits)


def unlisted(history: History, facts: ClaimFacts) -> Iterator[Step]:
    for cited in facts.exclusions:
        if key_of(history.programme.exclusions, cited) is None:
            yield Step(
                label="Такого исключения в этой программе нет, оно не применяется", clause=f"п. {cited}"
            )
