"""Programme files: finding them, resolving `extends`, and choosing a contract's edition."""

from dataclasses import dataclass
from datetime import date
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from policies.rules.problems import placed_problems
from policies.rules.record import Record
from policies.rules.schema.programme import Programme
from policies.rules.yaml_text import Place, YamlError, load_yaml, yaml_lines

__all__ = ["Catalogue", "Programme", "ProgrammeError", "UnknownProgramme"]

BUILT_IN = Path(__file__).parent / "programmes"
_NOT_INHERITED = ("id", "since", "abstract", "extends")
# A length has one unit, so a new one replaces the old instead of merging with it.
_REPLACED_WHOLE = "length"


class UnknownProgramme(ValueError):
    pass


class ProgrammeError(ValueError):
    """A fault in a programme file, with its file, line and cause."""


@dataclass(frozen=True)
class _File:
    path: Path
    text: str
    data: dict[str, Any]

    def fault(self, place: Place, cause: str) -> str:
        return f"{self.path}, строка {yaml_lines(self.text).get(place, 1)}: {cause}"

    def depth_of(self, place: Place) -> int:
        """How many leading parts of `place` this file spells out."""
        lines = yaml_lines(self.text)
        return next((length for length in range(len(place), 0, -1) if place[:length] in lines), 0)


class Catalogue:
    """The built-in programmes and an insurer's own. A file is read when it is first needed."""

    def __init__(self, extra_folder: Path | None = None) -> None:
        self.extra_folder = extra_folder
        self._files: dict[str, _File] = {}
        self._programmes: dict[str, Programme] = {}

    def ids(self) -> list[str]:
        return sorted({_id_of(name) for name in self._paths if self._is_programme(name)})

    def editions(self, programme_id: str) -> list[Programme]:
        """Oldest first."""
        names = [name for name in self._paths if _id_of(name) == programme_id and self._is_programme(name)]
        if not names:
            raise UnknownProgramme(f"нет программы страхования «{programme_id}»")
        editions = [self._programme(name) for name in names]
        for key in ("edition", "since"):
            values = [getattr(one, key) for one in editions]
            if len(set(values)) < len(values):
                twin = next(
                    name for name, value in zip(names, values, strict=True) if values.count(value) > 1
                )
                raise ProgrammeError(
                    self._file(twin).fault((key,), f"у другой редакции то же значение {key}")
                )
        return sorted(editions, key=lambda one: one.since or date.min)

    def programme_for(self, record: Record) -> Programme:
        for one in reversed(self.editions(record.programme)):
            if (
                one.edition == record.edition
                if record.edition
                else (one.since or date.min) <= record.concluded
            ):
                return one
        wanted = f"«{record.edition}»" if record.edition else f"для договора от {record.concluded:%d.%m.%Y}"
        raise UnknownProgramme(f"у программы «{record.programme}» нет редакции {wanted}")

    @cached_property
    def _paths(self) -> dict[str, Path]:
        paths = _paths_in(BUILT_IN)
        if self.extra_folder is None:
            return paths
        if not self.extra_folder.is_dir():
            raise ProgrammeError(f"{self.extra_folder}: нет такой папки с программами")
        for name, path in _paths_in(self.extra_folder).items():
            if name in paths:
                raise ProgrammeError(f"{path}, строка 1: имя «{name}» занято встроенной программой")
            paths[name] = path
        return paths

    def _is_programme(self, name: str) -> bool:
        return "/" not in name and not self._file(name).data.get("abstract")

    def _file(self, name: str) -> _File:
        if name not in self._files:
            path = self._paths[name]
            file = _read_built_in(path) if path.is_relative_to(BUILT_IN) else _read(path)
            if file.data.get("id") != _id_of(name):
                raise ProgrammeError(
                    file.fault(("id",), f"id должен совпадать с именем файла: {_id_of(name)}")
                )
            self._files[name] = file
        return self._files[name]

    def _lineage(self, name: str, below: tuple[str, ...] = ()) -> list[_File]:
        """The file and all that it extends, each once, the weakest first."""
        file = self._file(name)
        parents = file.data.get("extends") or []
        lineage: dict[Path, _File] = {}
        for parent in parents if isinstance(parents, list) else [parents]:
            if not isinstance(parent, str) or parent not in self._paths:
                raise ProgrammeError(file.fault(("extends",), f"extends: нет программы «{parent}»"))
            if parent in (*below, name):
                cycle = " → ".join((*below, name, parent))
                raise ProgrammeError(file.fault(("extends",), f"extends образует цикл: {cycle}"))
            lineage |= {one.path: one for one in self._lineage(parent, (*below, name))}
        return [*lineage.values(), file]

    def _programme(self, name: str) -> Programme:
        if name not in self._programmes:
            self._programmes[name] = _resolved(self._lineage(name))
        return self._programmes[name]


def _id_of(name: str) -> str:
    return name.partition("@")[0]


def _paths_in(folder: Path) -> dict[str, Path]:
    files = sorted(path for path in folder.rglob("*.y*ml") if not path.name.startswith("."))
    return {path.relative_to(folder).with_suffix("").as_posix(): path for path in files}


def _read(path: Path) -> _File:
    try:
        text = path.read_text(encoding="utf-8")
        data = load_yaml(text)
    except YamlError as error:
        raise ProgrammeError(f"{path}, {error}") from None
    except UnicodeDecodeError:
        raise ProgrammeError(f"{path}, строка 1: файл нужно сохранить в кодировке UTF-8") from None
    except OSError as error:
        raise ProgrammeError(f"{path}: файл не читается ({error.strerror})") from None
    if not isinstance(data, dict):
        raise ProgrammeError(f"{path}, строка 1: нужен набор полей «ключ: значение»")
    return _File(path, text, data)


_read_built_in = cache(_read)


def _resolved(lineage: list[_File]) -> Programme:
    data: dict[str, Any] = {}
    for file in lineage:
        data = _merged({key: data[key] for key in data if key not in _NOT_INHERITED}, file.data)
    try:
        return Programme.model_validate(
            {key: data[key] for key in data if key not in ("abstract", "extends")}
        )
    except ValidationError as error:
        faults = [_blame(lineage, place, message) for place, message in placed_problems(error)]
        raise ProgrammeError("\n".join(faults)) from None


def _merged(base: dict[str, Any], over: dict[str, Any]) -> dict[str, Any]:
    """Mappings merge, anything else replaces, and null removes the key."""
    merged = dict(base)
    for key, value in over.items():
        if value is None:
            merged.pop(key, None)
        elif isinstance(value, dict):
            below = merged.get(key)
            merged[key] = _merged(below if isinstance(below, dict) and key != _REPLACED_WHOLE else {}, value)
        else:
            merged[key] = value
    return merged


def _blame(lineage: list[_File], place: Place, message: str) -> str:
    file = max(reversed(lineage), key=lambda one: one.depth_of(place))
    field = ".".join(map(str, place))
    return file.fault(place[: file.depth_of(place)], f"{field}: {message}" if field else message)
