"""A programme's resolved values for people to read, and the schema of its file for editors."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import Any

from pydantic import BaseModel

from policies.rules.medical import IllnessList, InjuryTable
from policies.rules.papers import Paper
from policies.rules.schema.benefits import Exclusion
from policies.rules.schema.common import Length
from policies.rules.schema.programme import Programme
from policies.rules.schema.service import Deadline
from policies.rules.values import Labelled
from portal.basics.money import format_number
from portal.basics.spelling import format_date

SCHEMA_FILE = Path(__file__).with_name("programme.schema.json")
_PAPER_LISTS = {
    "cancellation": "Отказ в период охлаждения",
    "surrender": "Расторжение",
    "claim": "Выплата",
    "uncovered_death": "Смерть без страхового случая",
    "proof_of_life": "Подтверждение дожития",
}
_PENSION_VARIANTS = {
    "own": "на одну жизнь",
    "two_lives": "на две жизни",
    "breadwinner_insured": "по потере кормильца, застрахованному",
    "breadwinner_beneficiary": "по потере кормильца, выгодоприобретателю",
    "disability": "по инвалидности",
}


@dataclass(frozen=True)
class SheetRow:
    section: str
    label: str
    value: str
    clause: str


def sheet(programme: Programme) -> tuple[SheetRow, ...]:
    rows = []
    for name, field in Programme.model_fields.items():
        for path, value, clause in _rows(getattr(programme, name), (), ""):
            title = field.title or name
            is_general = not path and not clause
            rows.append(
                SheetRow("Общие сведения" if is_general else title, " · ".join(path) or title, value, clause)
            )
    return tuple(rows)


def _rows(value: Any, path: tuple[str, ...], clause: str) -> Iterator[tuple[tuple[str, ...], str, str]]:
    if isinstance(value, Paper):
        yield path, value.why, value.clause
    elif isinstance(value, InjuryTable):
        yield path, f"статей: {len(value.articles)}, с таблицами ожогов и потери зрения", clause
    elif isinstance(value, IllnessList):
        for number, illness in value.items.items():
            yield (*path, f"{number}. {illness.label}"), _spelt(illness.share), value.clause
    elif isinstance(value, BaseModel) and not isinstance(value, Length):
        clause = getattr(value, "clause", clause)
        inner = [
            row
            for name, field in type(value).model_fields.items()
            if name not in ("clause", "title", "label")
            for row in _rows(getattr(value, name), (*path, field.title or name), clause)
        ]
        yield from inner or ([(path, "предусмотрено", clause)] if hasattr(value, "clause") else [])
    elif isinstance(value, dict):
        for key, item in value.items():
            yield from _rows(item, (*path, *_heading(key, item)), clause)
    elif isinstance(value, tuple) and value and isinstance(value[0], BaseModel):
        for number, item in enumerate(value, 1):
            yield from _rows(item, (*path, f"№ {number}"), clause)
    elif value is not None and value is not False and value not in ("", ()):
        yield path, _spelt(value), clause


def _heading(key: Any, item: Any) -> tuple[str, ...]:
    if isinstance(item, Deadline | Paper):
        return (item.title,)
    if isinstance(item, Exclusion):
        return (item.label,)
    # A key that only lets a file replace one of several like rules says nothing to a reader.
    is_code = type(key) is str and key.islower() and key not in _PAPER_LISTS
    return () if is_code else (_spelt(key) if isinstance(key, Labelled) else _PAPER_LISTS.get(key, str(key)),)


def _spelt(value: Any) -> str:
    if isinstance(value, Labelled):
        return value.label
    if isinstance(value, tuple):
        return "; ".join(map(_spelt, value))
    if isinstance(value, Decimal):
        return format_number(value)
    if isinstance(value, date):
        return format_date(value)
    return "да" if value is True else _PENSION_VARIANTS.get(str(value), str(value))


def file_schema() -> str:
    """The JSON Schema of one file. Any key may be inherited or removed with null, so only `id` is needed."""
    schema = Programme.model_json_schema()
    for model in (schema, *schema["$defs"].values()):
        model.pop("required", None)
        for name, field in model.get("properties", {}).items():
            named_table = [{"type": "string"}] if name in ("injuries", "illnesses") else []
            model["properties"][name] = {"anyOf": [_removable(field), *named_table, {"type": "null"}]}
    text = {"type": "string"}
    schema["properties"] |= {
        "id": text,
        "abstract": {"type": "boolean"},
        "extends": {"anyOf": [text, {"type": "array", "items": text}]},
    }
    schema |= {"$schema": "https://json-schema.org/draft/2020-12/schema", "required": ["id"]}
    return json.dumps(schema, ensure_ascii=False, indent=1, sort_keys=True) + "\n"


def _removable(field: dict[str, Any]) -> dict[str, Any]:
    if not isinstance(entry := field.get("additionalProperties"), dict):
        return field
    return field | {"additionalProperties": {"anyOf": [entry, {"type": "null"}]}}


if __name__ == "__main__":  # pragma: no cover
    SCHEMA_FILE.write_text(file_schema(), encoding="utf-8")
