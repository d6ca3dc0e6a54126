"""How the insurer has done lately."""

from collections import Counter
from dataclasses import dataclass
from datetime import date

from policies.applications.kinds import all_kinds
from policies.desk.daily_counts import counts
from portal.accounts.roles import Role

_MOST_KINDS = 6
_BANDS = {
    "1": "До суток",
    "3": "От 1 до 3 дней",
    "7": "От 3 до 7 дней",
    "14": "От 7 до 14 дней",
    "30": "От 14 до 30 дней",
    "": "Дольше 30 дней",
}
_ROW_HEIGHT = 38


@dataclass(frozen=True)
class Bar:
    label: str
    value: str
    percent: int


@dataclass(frozen=True)
class Chart:
    title: str
    summary: str
    columns: tuple[str, str]
    bars: list[Bar]
    # What a bar leaves unfilled is a failure, not just room.
    is_share: bool = False

    @property
    def height(self) -> int:
        return len(self.bars) * _ROW_HEIGHT

    @property
    def placed(self) -> list[tuple[int, Bar]]:
        return [(position * _ROW_HEIGHT, bar) for position, bar in enumerate(self.bars)]


def charts(*, days: int, today: date) -> list[Chart]:
    found = counts(days=days, today=today)
    return [
        _applications_by_kind(found["filed"]),
        _time_to_decide(found["decided"]),
        _deadlines_met(found["met"], found["missed"]),
    ]


def _bars(counts: list[tuple[str, int]]) -> list[Bar]:
    most = max((count for _, count in counts), default=0)
    # Rounded up, so that one among thousands still shows.
    return [Bar(label, str(count), -(-100 * count // most)) for label, count in counts] if most else []


def _applications_by_kind(filed: Counter[str]) -> Chart:
    labels, by_label = {kind.name: kind.label for kind in all_kinds()}, Counter[str]()
    for kind, count in sorted(filed.items()):
        by_label[labels.get(kind, kind)] += count
    ranked = by_label.most_common()
    if len(ranked) > _MOST_KINDS:
        ranked[_MOST_KINDS - 1 :] = [("Остальные", sum(count for _, count in ranked[_MOST_KINDS - 1 :]))]
    return Chart("Заявления по видам", f"Подано: {filed.total()}", ("Вид", "Подано"), _bars(ranked))


def _time_to_decide(decided: Counter[str]) -> Chart:
    bars = _bars([(label, decided[band]) for band, label in _BANDS.items()])
    return Chart(
        "От подачи до решения", f"Решений сотрудников: {decided.total()}", ("Время", "Решений"), bars
    )


def _deadlines_met(met: Counter[str], missed: Counter[str]) -> Chart:
    known = met + missed
    bars = [
        Bar(Role(role).label, f"{met[role]} из {count}", 100 * met[role] // count)
        for role, count in sorted(known.items())
    ]
    summary = f"Соблюдено: {met.total()} из {known.total()}"
    return Chart("Соблюдение сроков", summary, ("Отдел", "Соблюдено"), bars, is_share=True)
