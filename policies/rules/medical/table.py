"""An injury table: its articles, the rules for combining them, and its burn and sight supplements.

Figures are in per cent of the sum insured, as printed. Rules name an article (`27`) or one item (`27б`).
"""

from decimal import Decimal
from functools import cache
from typing import Annotated, NamedTuple, Self

from pydantic import Field, model_validator

from policies.rules.medical.files import read_file
from policies.rules.values import Money, Ratio, Strict
from portal.basics.money import ZERO, format_percent

Percent = Annotated[Ratio, Field(le=100)]
References = tuple[str, ...]


def percent_text(percent: Decimal) -> str:
    return format_percent(percent / 100)


class Item(Strict):
    # Empty for an article's unlettered value.
    letter: str = ""
    label: str = ""
    percent: Percent
    # From this age on, this percentage replaces `percent`.
    from_age: dict[int, Percent] = Field(default_factory=dict)
    # For each bone or finger after the first; without it, a count changes nothing.
    each_further: Percent | None = None
    # Paid beside the article's other items, where the rule is to pay only the worst.
    adds: bool = False
    # Paid only together with another item of the article.
    supplement: bool = False
    # How long after the injury it may first be assessed. Staff check this.
    months: int | None = None

    def describe_percent(self) -> str:
        parts = [percent_text(self.percent)]
        parts += [f"с {age} лет — {percent_text(self.from_age[age])}" for age in sorted(self.from_age)]
        if self.each_further == self.percent:
            return f"{parts[0]} за каждое повреждение"
        if self.each_further is not None:
            parts.append(f"за каждое следующее — {percent_text(self.each_further)}")
        return ", ".join(parts)


class Article(Strict):
    number: str
    label: str
    items: Annotated[tuple[Item, ...], Field(min_length=1)]
    # Each finding is another finger, so findings add up, even under the same item.
    per_finger: bool = False
    # Where the operation itself picks the item: the letters without it and with it.
    by_treatment: tuple[str, str] | None = None
    # What staff must check themselves.
    note: str = ""

    def describe(self, item: Item) -> str:
        return f"{self.label}: {item.label}" if item.label else self.label

    def notes(self, item: Item) -> str:
        wait = f"Оценивают не раньше чем через {item.months} мес. после травмы." if item.months else ""
        return f"{wait} {self.note}".strip()


class Exclusion(Strict):
    """A finding under `by`, or else under anything outside `by_any_but`, strikes out `excludes`."""

    by: References = ()
    by_any_but: References = ()
    excludes: References
    why: str


class Cap(Strict):
    articles: References
    percent: Percent


class Surgery(Strict):
    """One add-on, however many of its articles were operated on."""

    label: str
    articles: References
    percent: Percent
    # Losses whose own figure already covers the operation.
    not_with: References = ()


class Fallback(Strict):
    """Pays only when nothing else does. `minimum` is in roubles."""

    article: str
    minimum: Money = ZERO


class BurnBand(Strict):
    """From the band before it, up to and including `up_to` per cent of the body; one figure a degree."""

    up_to: Percent
    percents: tuple[Percent, ...]


class BurnTable(Strict):
    clause: str
    degrees: tuple[str, ...]
    unpaid_degrees: tuple[str, ...] = ()
    smallest_area: Percent
    smallest_area_pays: bool
    bands: tuple[BurnBand, ...]


class SightTable(Strict):
    clause: str
    note: str
    # Acuity before, then after: `1.0` to `0.1`, `<0.1`, `0.0`.
    percents: dict[str, dict[str, Percent]]


class Entry(NamedTuple):
    """One row of the picker. `article` and `item` go into an `Injury` as they are."""

    article: str
    item: str | None
    label: str
    percent: str
    takes_count: bool
    takes_surgery: bool
    note: str


class InjuryTable(Strict):
    # In the genitive, to follow «ст. 97».
    cited_as: str
    note: str
    articles: tuple[Article, ...]
    exclusions: tuple[Exclusion, ...] = ()
    # Of each group only the highest article is paid.
    highest_only: tuple[References, ...] = ()
    caps: tuple[Cap, ...] = ()
    surgery: tuple[Surgery, ...] = ()
    # Struck out when any surgery add-on is paid.
    surgery_excludes: References = ()
    fallback: Fallback
    burns: BurnTable
    sight: SightTable

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        numbers = [article.number for article in self.articles]
        items = [article.number + item.letter for article in self.articles for item in article.items]
        if len(set(numbers)) < len(numbers) or len(set(items)) < len(items):
            raise ValueError("в таблице повторяется номер статьи или подпункт")
        named = {self.fallback.article, *self.surgery_excludes}.union(
            *self.highest_only,
            *(rule.by + rule.by_any_but + rule.excludes for rule in self.exclusions),
            *(cap.articles for cap in self.caps),
            *(group.articles + group.not_with for group in self.surgery),
        )
        if unknown := named - {*numbers, *items}:
            raise ValueError(f"правила ссылаются на статьи, которых нет: {', '.join(sorted(unknown))}")
        if any(len(band.percents) != len(self.burns.degrees) for band in self.burns.bands):
            raise ValueError("в каждой строке таблицы ожогов нужно по одному числу на степень")
        return self

    def clause(self, *numbers: str) -> str:
        return f"ст. {', '.join(numbers)} {self.cited_as}"

    def takes_surgery(self, article: Article) -> bool:
        return bool(article.by_treatment) or any(article.number in one.articles for one in self.surgery)

    def entries(self) -> list[Entry]:
        return [
            Entry(
                article=article.number,
                item=item.letter or None,
                label=article.describe(item),
                percent=item.describe_percent(),
                takes_count=item.each_further is not None,
                takes_surgery=self.takes_surgery(article),
                note=article.notes(item),
            )
            for article in self.articles
            for item in article.items
        ]


@cache
def injury_table(name: str) -> InjuryTable:
    return InjuryTable.model_validate(read_file("injury_tables", name, missing="Нет таблицы травм"))
