"""Reading a list of records from JSON, JSON Lines or YAML."""

import json
from collections import Counter
from collections.abc import Iterable, Iterator
from decimal import Decimal
from itertools import islice
from pathlib import Path
from typing import Any

from policies.contracts.importing.report import Remark
from policies.contracts.importing.tables.lines import encodings_of
from policies.rules.yaml_text import load_yaml
from portal.basics.text_files import decode_text


def _no_key_twice(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    mapping = dict(pairs)
    if len(mapping) < len(pairs):
        raise ValueError(f"ключ «{Counter(key for key, _ in pairs).most_common(1)[0][0]}» указан дважды")
    return mapping


def _json(text: str) -> Any:
    try:
        return json.loads(text, parse_float=Decimal, parse_constant=str, object_pairs_hook=_no_key_twice)
    except json.JSONDecodeError as error:
        place = f"строка {error.lineno}, " if "\n" in text else ""
        raise ValueError(f"ошибка в JSON ({place}знак {error.colno}): {error.msg}") from None
    except RecursionError:
        raise ValueError("слишком глубокая вложенность") from None


def _is_json_lines(lines: list[str]) -> bool:
    filled = [line.strip() for line in lines if line.strip()]
    return len(filled) > 1 and filled[0].startswith('{"') and filled[1].startswith("{")


def file_records(path: Path, *, name: str, errors: list[Remark]) -> tuple[Iterable[tuple[int, Any]], int]:
    """The records, and how many there are. JSON Lines are streamed; the other formats are read whole."""
    encoding = encodings_of(path)[0]

    def lines() -> Iterator[str]:
        with path.open(encoding=encoding) as file:
            yield from (line.rstrip("\n\x1a") for line in file)

    if _is_json_lines(list(islice(filter(str.strip, lines()), 2))):
        return _json_lines(lines(), errors), sum(1 for line in lines() if line.strip())
    records = list(read_records(path.read_bytes(), name=name, errors=errors))
    return records, len(records)


def read_records(content: bytes, *, name: str, errors: list[Remark]) -> Iterator[tuple[int, Any]]:
    """Each record with its row. The format is told by the content, so a wrong file name does no harm."""
    try:
        text = decode_text(content)
        # Not `splitlines`: JSON text may hold other line separators inside a string.
        lines = text.split("\n")
        if _is_json_lines(lines):
            yield from _json_lines(lines, errors)
            return
        if not text.strip():
            if name.lower().endswith((".jsonl", ".ndjson")):
                return  # the export of an empty database
            raise ValueError("файл пуст")
        is_json = text.lstrip()[0] in "[{" and not name.lower().endswith((".yaml", ".yml"))
        items = _json(text) if is_json else load_yaml(text)
        if isinstance(items, dict):
            items = items["contracts"] if set(items) == {"contracts"} else [items]
        if not isinstance(items, list):
            raise ValueError("в файле нет списка договоров: нужен JSON, JSON Lines или YAML")
    except ValueError as error:
        errors.append(Remark(None, "", str(error)))
        return
    yield from enumerate(map(_unwrapped, items), start=1)


def _json_lines(lines: Iterable[str], errors: list[Remark]) -> Iterator[tuple[int, Any]]:
    for row, line in enumerate(lines, start=1):
        if line.strip():
            try:
                yield row, _unwrapped(_json(line))
            except ValueError as error:
                errors.append(Remark(row, "", str(error)))


def _unwrapped(item: Any) -> Any:
    """A case file holds each record under `contract`."""
    return (
        item["contract"] if isinstance(item, dict) and "contract" in item and "number" not in item else item
    )
