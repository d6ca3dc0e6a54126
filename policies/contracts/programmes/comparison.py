"""What accepting a changed file would change: in the programme, and for each contract today."""

import json
import logging
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date
from typing import Any

from policies.contracts.models import Contract, Edition
from policies.contracts.selectors import Holding, ask_each
from policies.rules import engine
from policies.rules.answers import ExitKind
from policies.rules.engine import Policy
from policies.rules.schema.programme import Programme
from policies.rules.sheet import sheet
from portal.basics.money import format_money
from portal.basics.spelling import format_short_date

logger = logging.getLogger(__name__)

_NOT_COMPUTED = "не удаётся рассчитать"
_BATCH = 200


@dataclass(frozen=True)
class Difference:
    what: str
    before: str
    after: str

    def __str__(self) -> str:
        return f"{self.what}: {self.before}" + ("" if self.after == self.before else f" → {self.after}")


def sheet_differences(before: Programme, after: Programme) -> list[Difference]:
    return _differences(_sheet_values(before), _sheet_values(after))


def key_differences(before: Programme, after: Programme) -> list[Difference]:
    """By the files' own keys. The sheet leaves out some, such as the rows of an injury table."""
    old, new = (dict(_leaves(one.model_dump(mode="json"), "")) for one in (before, after))
    return _differences(old, new)


def _differences(old: dict[str, str], new: dict[str, str]) -> list[Difference]:
    return [
        Difference(what, old.get(what, "нет"), new.get(what, "нет"))
        for what in old | new
        if old.get(what) != new.get(what)
    ]


def _sheet_values(programme: Programme) -> dict[str, str]:
    values = defaultdict(list)
    for row in sheet(programme):
        values[f"{row.section} · {row.label}"].append(
            f"{row.value} ({row.clause})" if row.clause else row.value
        )
    return {what: "; ".join(parts) for what, parts in values.items()}


def _leaves(value: Any, path: str) -> Iterator[tuple[str, str]]:
    if isinstance(value, dict | list):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from _leaves(item, f"{path}.{key}" if path else str(key))
    elif value is not None:
        yield path, json.dumps(value, ensure_ascii=False)


def contract_effects(edition: Edition, after: Programme, *, today: date) -> Iterator[Difference]:
    """Every contract of the edition, by number, with how it stands under each text."""
    ids = list(Contract.objects.filter(edition=edition).order_by("number").values_list("pk", flat=True))

    def effect_on(holding: Holding) -> Difference:
        policies = (holding.policy, replace(holding.policy, programme=after))
        return Difference(holding.contract.number, *(standing_in_words(one, today) for one in policies))

    for start in range(0, len(ids), _BATCH):
        batch = Contract.objects.filter(pk__in=ids[start : start + _BATCH]).order_by("number")
        effects, unreadable = ask_each(batch, effect_on)
        yield from effects
        yield from (Difference(contract.number, _NOT_COMPUTED, _NOT_COMPUTED) for contract in unreadable)


def standing_in_words(policy: Policy, today: date) -> str:
    try:
        status, quote = engine.status(policy, today), engine.exit_quote(policy, today)
    except Exception:
        logger.exception("A contract could not be computed for a comparison")
        return _NOT_COMPUTED
    currency, words = policy.record.currency, [status.state.label]
    if status.arrears:
        words.append(f"задолженность {format_money(status.arrears, currency)}")
    if status.grace_ends:
        words.append(f"льготный период по {format_short_date(status.grace_ends)}")
    if quote.kind is not ExitKind.REFUSED:
        amount = "пока неизвестно" if quote.amount is None else format_money(quote.amount, currency)
        words.append(f"при прекращении сегодня {amount}")
    return "; ".join(words)
