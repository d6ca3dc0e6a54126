"""The papers that a rule book asks for, and the checklist for one application."""

from collections.abc import Collection, Mapping
from typing import Literal

from policies.rules.values import Labelled, Outcome, Strict

Purpose = Literal["cancellation", "surrender", "claim", "uncovered_death", "proof_of_life"]


class Circumstance(Labelled):
    ILLNESS = "illness", "Причина — болезнь"
    ACCIDENT = "accident", "Причина — несчастный случай"
    ROAD = "road", "Это было ДТП"
    WORK = "work", "Это случилось на работе"
    POLICE = "police", "Событием занималась полиция, МЧС или суд"
    HOSPITAL = "hospital", "Застрахованный лежал в больнице"
    DIED_IN_HOSPITAL = "died_in_hospital", "Смерть наступила в больнице"
    ABROAD = "abroad", "Документы выданы за границей"
    MISSING = "missing", "Застрахованный пропал без вести и объявлен умершим"
    HEIR = "heir", "Заявитель — наследник"
    REPRESENTATIVE = "representative", "Заявление подаёт представитель"
    MINOR = "minor", "Получателю нет 18 лет"
    NAME_CHANGED = "name_changed", "У получателя менялись фамилия, имя или паспорт"
    NOT_THE_INSURED = "not_the_insured", "Получатель — не сам застрахованный"
    HOLDERS_RELATIVE = "holders_relative", "Получатель — родственник страхователя"


class Paper(Strict):
    title: str
    why: str
    where: str = ""
    certification: str = ""
    clause: str
    # For a claim: the outcomes that need it; none named means all.
    outcomes: tuple[Outcome, ...] = ()
    # Needed when any one of these holds; none named means always.
    when: tuple[Circumstance, ...] = ()
    # Asked for only if it exists, or if the insurer wants it.
    optional: bool = False
    medical: bool = False


def checklist(
    papers: Mapping[str, Paper],
    *,
    outcome: Outcome | None = None,
    circumstances: Collection[Circumstance] = (),
) -> dict[str, Paper]:
    return {
        key: paper
        for key, paper in papers.items()
        if (not paper.outcomes or outcome in paper.outcomes)
        and (not paper.when or any(one in circumstances for one in paper.when))
    }


def circumstances_to_ask(
    papers: Mapping[str, Paper], *, outcome: Outcome | None = None
) -> list[Circumstance]:
    """The circumstances that change this checklist: no other is worth a question to the applicant."""
    named = {
        one
        for paper in checklist(papers, outcome=outcome, circumstances=[*Circumstance]).values()
        for one in paper.when
    }
    if outcome is not Outcome.DEATH:
        named.discard(Circumstance.DIED_IN_HOSPITAL)
    return [one for one in Circumstance if one in named]
