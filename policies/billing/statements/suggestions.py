"""Contracts that an unmatched line may be for. They are only ever offered to staff."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from string import digits

from policies.billing.models import StatementLine
from policies.billing.statements.numbers import Purpose
from policies.billing.statements.sorting import contracts_by_key
from policies.contracts.models import Contract, Party
from portal.basics.spelling import name_key

_MOST = 8
_SHORTEST_FOR_A_TYPO = 5


@dataclass(frozen=True)
class Suggestion:
    contract: Contract
    reasons: list[str]


def suggestions_for(line: StatementLine) -> list[Suggestion]:
    """The best supported first."""
    reasons: dict[int, list[str]] = defaultdict(list)
    purpose = Purpose(line.purpose)
    typed = {span.key for span in purpose.spans} | {atom[0] for atom in purpose.atoms if len(atom[0]) > 3}
    for pk in _ids(typed):
        reasons[pk].append("номер есть в назначении")
    words = re.findall(r"[^\W\d_]+(?:-[^\W\d_]+)?", name_key(f"{line.payer_name} {line.purpose}"))
    names = {" ".join(words[start : start + size]) for size in (2, 3, 4) for start in range(len(words))}
    parties = Party.objects.filter(
        person__name_key__in=names, role__in=[Party.Role.HOLDER, Party.Role.INSURED]
    )
    for pk in set(parties.values_list("contract", flat=True)[:50]):
        reasons[pk].append("совпадает имя")
    mistyped = {
        near
        for key in typed
        if _SHORTEST_FOR_A_TYPO <= len(key) <= 24 and key[-1].isdigit()
        for near in _typos(key)
    }
    for pk in _ids(mistyped - typed):
        reasons[pk].append("номер отличается на одну цифру")
    best = sorted(reasons, key=lambda pk: -len(reasons[pk]))[:_MOST]
    contracts = Contract.objects.select_related("holder").in_bulk(best)
    return [Suggestion(contracts[pk], reasons[pk]) for pk in best]


def _ids(keys: set[str]) -> list[int]:
    return [pk for ids in contracts_by_key(keys).values() for pk in ids.values()]


def _typos(key: str) -> Iterator[str]:
    """With one digit added, dropped, changed, or swapped with the next."""
    for place in range(len(key) + 1):
        head, tail = key[:place], key[place:]
        yield from (head + digit + tail for digit in digits)
        if tail[:1].isdigit():
            yield head + tail[1:]
            yield head + tail[1:2] + tail[0] + tail[2:]
            yield from (head + digit + tail[1:] for digit in digits)
