"""A change of terms in staff's words."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from policies.contracts.importing.tables.columns import CONTRACTS, LAYOUTS

_COLUMNS = {column.key: column for column in CONTRACTS.columns}
_LABELS = {
    "holder": "Страхователь",
    "insured": "Застрахованный",
    "second_insured": "Второй застрахованный",
    "premium": "Взносы",
    "cover": "Страховые суммы",
    "paid_up_cover": "Суммы оплаченного договора",
    "pension": "Пенсия",
    "membership": "Участие в групповом договоре",
    "terms": "Особые условия",
    **{layout.key: layout.title for layout in LAYOUTS},
    **{key: column.heading for key, column in _COLUMNS.items()},
}


def key_label(key: str) -> str:
    return _LABELS.get(key, key)


def differences(before: Mapping[str, Any], after: Mapping[str, Any], prefix: str = "") -> Iterator[str]:
    for name in {**before, **after}:
        key, old, new = prefix + name, before.get(name), after.get(name)
        if isinstance(old or {}, dict) and isinstance(new or {}, dict) and (old or new):
            yield from differences(old or {}, new or {}, f"{key}.")
        elif old != new:
            yield f"{key_label(key)}: {_shown(key, old)} → {_shown(key, new)}"


def _shown(key: str, value: Any) -> str:
    if isinstance(value, list):
        rows = [" ".join(_shown("", part) for part in _parts(row)) for row in value]
        return ", ".join(rows[:6]) + (f" и ещё {len(rows) - 6}" if len(rows) > 6 else "")
    if isinstance(value, bool):
        return "да" if value else "нет"
    if key in _COLUMNS and (words := _COLUMNS[key].words.get(str(value))):
        return words[0]
    return "—" if value is None else re.sub(r"^(\d{4})-(\d\d)-(\d\d)$", r"\3.\2.\1", str(value))


def _parts(row: Any) -> list[Any]:
    return list(row.values()) if isinstance(row, dict) else [row]
