"""Looking up what staff found: one article, one burn or one loss of sight, each on its own."""

import unicodedata
from collections.abc import Collection
from dataclasses import dataclass
from decimal import Decimal

from policies.rules.answers import Step
from policies.rules.medical.table import Article, BurnTable, InjuryTable, Item, SightTable, percent_text
from policies.rules.questions import Burn, Injury, Sight
from portal.basics.money import ZERO, format_number

# A capital B looks like В; a small b can only be meant for б.
ITEM_LETTERS = str.maketrans("aAbBvVgGrdDeE", "аабвввгггддее")
DEGREE_LETTERS = str.maketrans("ABВІ", "АББI")
LOWEST_MEASURED_ACUITY = Decimal("0.1")


@dataclass(eq=False)
class Finding:
    injury: Injury
    article: Article
    item: Item
    percent: Decimal
    label: str
    # Why it is not paid; empty while it is.
    dropped: str = ""

    @property
    def name(self) -> str:
        return self.article.number + self.item.letter

    def is_under(self, references: Collection[str]) -> bool:
        return self.article.number in references or self.name in references


def find_injury(table: InjuryTable, injury: Injury, *, age: int | None) -> Finding:
    article = next((one for one in table.articles if one.number == injury.article), None)
    if article is None:
        raise ValueError(f"В таблице травм нет статьи «{injury.article}»")
    item = _find_item(article, injury)
    percent, label = item.percent, article.describe(item)
    if item.from_age:
        if age is None:
            raise ValueError(
                f"Выплата по ст. {article.number}{item.letter} зависит от возраста застрахованного, "
                "а дата его рождения неизвестна"
            )
        if reached := [since for since in item.from_age if since <= age]:
            percent = item.from_age[max(reached)]
        label += f" (полных лет: {age})"
    if injury.count > 1 and item.each_further is not None:
        percent += item.each_further * (injury.count - 1)
        label += f" (повреждений: {injury.count})"
    elif injury.count > 1:
        label += " (один раз, сколько бы ни было повреждений)"
    return Finding(injury=injury, article=article, item=item, percent=percent, label=label)


def _find_item(article: Article, injury: Injury) -> Item:
    items = {item.letter: item for item in article.items}
    letter = (injury.item or "").strip("(). ").translate(ITEM_LETTERS).lower()
    if article.by_treatment and letter in ("", article.by_treatment[0]):
        letter = article.by_treatment[injury.surgery]
    if letter in items:
        return items[letter]
    if not letter and len({item.percent for item in article.items}) == 1:
        # Every item pays the same, so the choice does not matter.
        return article.items[0].model_copy(update={"letter": "", "label": ""})
    letters = ", ".join(filter(None, items))
    if not letter:
        raise ValueError(f"Для ст. {article.number} таблицы травм укажите подпункт: {letters}")
    hint = f"Есть: {letters}" if letters else "У этой статьи нет подпунктов"
    raise ValueError(f"В ст. {article.number} таблицы травм нет подпункта «{injury.item}». {hint}")


def rate_burn(table: BurnTable, burn: Burn) -> tuple[Decimal, Step]:
    degree = "".join(unicodedata.normalize("NFKC", burn.degree).upper().split()).translate(DEGREE_LETTERS)
    if degree not in table.degrees + table.unpaid_degrees:
        raise ValueError(f"В таблице ожогов нет степени «{burn.degree}». Есть: {', '.join(table.degrees)}")
    if burn.area > 100:
        raise ValueError(f"Площадь ожога не может быть больше 100 %, указано {format_number(burn.area)}")
    percent = None
    large_enough = burn.area > table.smallest_area or (
        burn.area == table.smallest_area and table.smallest_area_pays
    )
    if large_enough and degree in table.degrees:
        column = table.degrees.index(degree)
        percent = next((band.percents[column] for band in table.bands if burn.area <= band.up_to), None)
    return _rated(f"Ожог {degree} степени, {percent_text(burn.area)} поверхности тела", table.clause, percent)


def rate_sight(table: SightTable, sight: Sight) -> tuple[Decimal, Step]:
    percent = table.percents.get(_acuity_row(sight.before), {}).get(_acuity_row(sight.after))
    label = f"Острота зрения: до травмы {format_number(sight.before)}, после — {format_number(sight.after)}"
    return _rated(label, table.clause, percent)


def _acuity_row(acuity: Decimal) -> str:
    if 0 < acuity < LOWEST_MEASURED_ACUITY:
        return f"<{LOWEST_MEASURED_ACUITY}"
    # A reading between two rows is not rounded to either.
    return f"{acuity:.1f}" if acuity == round(acuity, 1) else str(acuity)


def _rated(label: str, clause: str, percent: Decimal | None) -> tuple[Decimal, Step]:
    if percent is None:
        label, percent = f"{label}. Не учитывается: в таблице нет такой строки", ZERO
    return percent, Step(label=label, clause=clause, text=percent_text(percent))
