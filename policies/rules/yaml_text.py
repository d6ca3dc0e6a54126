"""YAML read as text: `007`, `+7900…` and `100.10` stay as typed, and the schemas give them their types."""

from dataclasses import dataclass, field
from typing import Any

import yaml

Place = tuple[str | int, ...]

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_WORDS = {
    **dict.fromkeys(("", "~", "null", "Null", "NULL")),
    **dict.fromkeys(("true", "True", "TRUE"), True),
    **dict.fromkeys(("false", "False", "FALSE"), False),
}
_MERGE = "<<"
_DEEPEST = 60
# Aliases may repeat this many values, and this many more for each one written out.
_FREE_REPEATS = 200_000
_REPEATS_PER_VALUE = 100


class YamlError(ValueError):
    def __init__(self, line: int, cause: str) -> None:
        super().__init__(f"строка {line}: {cause}")
        self.line = line
        self.cause = cause


def load_yaml(text: str) -> Any:
    """Lists, mappings, text, null and true/false. Nothing else is ever built."""
    return _Reader(lines=None).read(text)


def yaml_lines(text: str) -> dict[Place, int]:
    """The line on which each key and list item is written."""
    lines: dict[Place, int] = {}
    _Reader(lines).read(text)
    return lines


@dataclass
class _Open:
    """A list or mapping whose end has not been read yet."""

    value: list[Any] | dict[str, Any]
    anchor: str | None
    place: Place
    size_before: int
    key: str | None = None
    merged: dict[str, Any] = field(default_factory=dict)


class _Reader:
    # Works on parser events, not nodes: the C composer recurses, and deep nesting would crash the process.

    def __init__(self, lines: dict[Place, int] | None) -> None:
        self.lines = lines
        self.open: list[_Open] = []
        self.anchors: dict[str, tuple[Any, int]] = {}
        self.documents: list[Any] = []
        self.written = self.size = 0
        self.line = 1

    def read(self, text: str) -> Any:
        try:
            for event in yaml.parse(text.removeprefix("\ufeff"), Loader=_LOADER):
                self.line = event.start_mark.line + 1 if event.start_mark else self.line
                self._take(event)
        except yaml.MarkedYAMLError as error:
            line = error.problem_mark.line + 1 if error.problem_mark else self.line
            raise YamlError(line, f"нарушен синтаксис YAML ({error.problem})") from None
        except (yaml.YAMLError, UnicodeError):
            raise YamlError(_first_unprintable_line(text), "в тексте есть недопустимый символ") from None
        return self.documents[0] if self.documents else None

    def _take(self, event: yaml.Event) -> None:
        if getattr(event, "tag", None) not in (None, "tag:yaml.org,2002:str"):
            raise YamlError(self.line, "теги YAML (значения с «!») не поддерживаются")
        if isinstance(event, yaml.ScalarEvent):
            self._scalar(event)
        elif isinstance(event, yaml.CollectionStartEvent):
            self._start({} if isinstance(event, yaml.MappingStartEvent) else [], event.anchor)
        elif isinstance(event, yaml.CollectionEndEvent):
            self._end()
        elif isinstance(event, yaml.AliasEvent):
            self._alias(event.anchor or "")
        elif isinstance(event, yaml.DocumentStartEvent) and self.documents:
            raise YamlError(self.line, "в файле больше одного документа YAML")

    def _scalar(self, event: yaml.ScalarEvent) -> None:
        self.written += 1
        self.size += 1
        is_word = not event.style and not event.tag and not self._awaits_key()
        value = _WORDS.get(event.value, event.value) if is_word else event.value
        if event.anchor:
            self.anchors[event.anchor] = (value, 1)
        self._put(value)

    def _start(self, value: list[Any] | dict[str, Any], anchor: str | None) -> None:
        if len(self.open) >= _DEEPEST:
            raise YamlError(self.line, "слишком глубокая вложенность")
        self.open.append(_Open(value, anchor, self._note_place(), self.size))
        self.written += 1
        self.size += 1

    def _end(self) -> None:
        done = self.open.pop()
        value = done.value
        if isinstance(value, dict) and done.merged:
            value = done.merged | value
        if done.anchor:
            self.anchors[done.anchor] = (value, self.size - done.size_before)
        self._put(value)

    def _alias(self, anchor: str) -> None:
        if anchor not in self.anchors:
            raise YamlError(self.line, f"ссылка *{anchor} ведёт к якорю, которого выше нет")
        value, size = self.anchors[anchor]
        self.size += size
        if self.size > _FREE_REPEATS + _REPEATS_PER_VALUE * self.written:
            raise YamlError(self.line, "ссылки на якоря разворачиваются в слишком большой объём данных")
        self._put(value)

    def _awaits_key(self) -> bool:
        return bool(self.open) and isinstance(self.open[-1].value, dict) and self.open[-1].key is None

    def _note_place(self) -> Place:
        if self.lines is None or not self.open:
            return ()
        parent = self.open[-1]
        place = (*parent.place, len(parent.value) if parent.key is None else parent.key)
        self.lines.setdefault(place, self.line)
        return place

    def _put(self, value: Any) -> None:
        if not self.open:
            self.documents.append(value)
            return
        parent = self.open[-1]
        if isinstance(parent.value, list):
            self._note_place()
            parent.value.append(value)
        elif parent.key is None:
            if not isinstance(value, str):
                raise YamlError(self.line, "ключом может быть только текст")
            if value in parent.value or (value == _MERGE and parent.merged):
                raise YamlError(self.line, f"ключ «{value}» повторяется")
            parent.key = value
            self._note_place()
        else:
            if parent.key == _MERGE:
                parent.merged = self._merged(value)
            else:
                parent.value[parent.key] = value
            parent.key = None

    def _merged(self, value: Any) -> dict[str, Any]:
        sources = value if isinstance(value, list) else [value]
        if not all(isinstance(source, dict) for source in sources):
            raise YamlError(self.line, "после «<<» нужна ссылка на набор ключей")
        return {key: item for source in reversed(sources) for key, item in source.items()}


def _first_unprintable_line(text: str) -> int:
    found = yaml.reader.Reader.NON_PRINTABLE.search(text)
    return text.count("\n", 0, found.start()) + 1 if found else 1
