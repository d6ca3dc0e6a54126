"""Running case files: a contract, the market around it, and questions with their right answers."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal, InvalidOperation
from pathlib import Path
from typing import Annotated, Any

from pydantic import BaseModel, Field, ValidationError

from policies.rules import engine
from policies.rules.answers import Explained
from policies.rules.catalogue import Catalogue
from policies.rules.market import Market, Series
from policies.rules.problems import problems_of
from policies.rules.questions import ClaimFacts, ExitRequest
from policies.rules.record import Record
from policies.rules.values import Day, Ratio, Strict
from policies.rules.yaml_text import load_yaml

Quotes = dict[str, dict[Day, Ratio]]


class CaseMarket(Strict):
    prices: Quotes = Field(default_factory=dict)
    highs: Quotes = Field(default_factory=dict)
    lows: Quotes = Field(default_factory=dict)
    dividends: Quotes = Field(default_factory=dict)
    rates: Quotes = Field(default_factory=dict)

    def as_market(self) -> Market:
        tables: dict[str, Any] = {
            key: {name: Series(days) for name, days in table.items()} for key, table in self
        }
        return Market(**tables)


class Ask(Strict):
    question: str
    date: Day
    given: dict[str, Any] | None = None
    expect: Annotated[dict[str, Any], Field(min_length=1)]


class Case(Strict):
    name: str
    clauses: str = ""
    law: bool = False
    contract: Record
    market: CaseMarket | None = None
    ask: Annotated[tuple[Ask, ...], Field(min_length=1)]

    def policy(self, catalogue: Catalogue) -> engine.Policy:
        market = (self.market or CaseMarket()).as_market()
        return engine.Policy(self.contract, catalogue.programme_for(self.contract), market, law=self.law)


class _PensionSpan(Strict):
    since: Day | None = Field(default=None, alias="from")


@dataclass
class Report:
    """`passed` and `failed` count cases; a file that cannot be read counts as one failed."""

    passed: int = 0
    failures: list[str] = field(default_factory=list)
    failed: int = 0

    def count(self, failures: list[str]) -> None:
        self.failures += failures
        self.failed += bool(failures)
        self.passed += not failures


def answer(
    policy: engine.Policy, question: str, on: date, given: Mapping[str, Any] | None = None
) -> Explained:
    """Raises ValueError for an unknown question, and its subclass ValidationError for a wrong `given`."""
    given = given or {}
    plain = {"status": engine.status, "income": engine.income, "loan": engine.loan}
    if question in plain:
        Strict.model_validate(given)
        return plain[question](policy, on)
    if question == "exit":
        return engine.exit_quote(policy, on, ExitRequest.model_validate(given))
    if question == "claim":
        return engine.claim_quote(policy, on, ClaimFacts.model_validate(given))
    if question == "pension":
        return engine.pension_payments(policy, on, _PensionSpan.model_validate(given).since or date.min)
    raise ValueError(f"нет такого вопроса: «{question}»")


def check_paths(paths: Iterable[Path | str], catalogue: Catalogue) -> Report:
    report = Report()
    for path in map(Path, paths):
        files = sorted(one for one in path.rglob("*.y*ml") if one.is_file()) if path.is_dir() else [path]
        if not files:
            report.count([f"{path}: в папке нет файлов с примерами"])
        for file in files:
            _check_file(file, catalogue, report)
    return report


def _check_file(path: Path, catalogue: Catalogue, report: Report) -> None:
    try:
        cases = load_yaml(path.read_text(encoding="utf-8"))
        if not isinstance(cases, list) or not cases:
            raise ValueError("нужен непустой список примеров")
    except OSError as error:
        report.count([f"{path}: файл не читается ({error.strerror})"])
    except ValueError as error:
        cause = "файл нужно сохранить в кодировке UTF-8" if isinstance(error, UnicodeError) else error
        report.count([f"{path}: {cause}"])
    else:
        for number, case in enumerate(cases, 1):
            name = case.get("name") if isinstance(case, dict) else None
            report.count(
                [f"{path}: {name or f'пример {number}'}: {one}" for one in check_case(case, catalogue)]
            )


def check_case(data: Any, catalogue: Catalogue) -> list[str]:
    """What is wrong with one case as it was read from YAML; nothing if it passes."""
    try:
        case = Case.model_validate(data)
        policy = case.policy(catalogue)
    except ValueError as error:
        return _causes(error)
    failures = []
    for ask in case.ask:
        try:
            wrong = list(_differences("", ask.expect, answer(policy, ask.question, ask.date, ask.given)))
        except ValueError as error:
            wrong = _causes(error)
        failures += [f"{ask.question} {ask.date}: {one}" for one in wrong]
    return failures


def _causes(error: ValueError) -> list[str]:
    return [*map(str, problems_of(error))] if isinstance(error, ValidationError) else [str(error)]


def _differences(place: str, expected: Any, actual: Any) -> Iterator[str]:
    """An answer is compared by the keys given; a list, or a plain mapping such as `benefits`, whole."""
    if isinstance(actual, BaseModel) and isinstance(expected, dict):
        for key, value in expected.items():
            inner = f"{place}.{key}".lstrip(".")
            if key in type(actual).model_fields:
                for one in _differences(inner, value, getattr(actual, key)):
                    unknown = getattr(actual, "unknown", None)
                    yield f"{one} (пока неизвестно: {unknown})" if unknown and not place else one
            else:
                yield f"{inner}: в ответе нет такого ключа"
    elif isinstance(actual, dict) and isinstance(expected, dict) and set(actual) == set(expected):
        for key, value in expected.items():
            yield from _differences(f"{place}.{key}", value, actual[key])
    elif isinstance(actual, tuple) and isinstance(expected, list) and len(actual) == len(expected):
        for position, pair in enumerate(zip(expected, actual, strict=True)):
            yield from _differences(f"{place}.{position}", *pair)
    elif not _is_same(expected, actual):
        yield f"{place}: ожидалось {_shown(expected)}, получено {_shown(actual)}"


def _is_same(expected: Any, actual: Any) -> bool:
    if not isinstance(expected, str) or actual is None or isinstance(actual, bool):
        return expected is actual
    if isinstance(actual, Decimal | int):
        try:
            return Decimal(expected) == actual
        except InvalidOperation:
            return False
    return isinstance(actual, str | date) and expected == str(actual)


def _shown(value: Any) -> str:
    if isinstance(value, BaseModel):
        value = {key: item for key, item in value if key not in ("steps", "unknown")}
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key}: {_shown(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(_shown, value)) + "]"
    return "null" if value is None else str(value)
