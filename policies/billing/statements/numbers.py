"""Finding contract numbers in a payment's purpose, as people type them."""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import IntEnum
from functools import lru_cache
from itertools import accumulate

from portal.basics.spelling import number_key

_ATOM = re.compile(r"\d+|[^\W\d_]+")
# What may stand between the parts of one number.
_INNER_GAP = re.compile(r"\.| ?[-‐‑‒–—−/\\_]? ?")
_MOST_ATOMS = 10
_LONGEST_SERIES = 4
_SHORTEST_BARE_NUMBER = 6
_DATE_OR_AMOUNT = re.compile(
    r"(?<![\d./-])(\d\d?[./-]\d\d?[./-](20)?\d\d|\d+[.,]\d\d|\d+(-\d\d)? ?(руб|rub|р\b|г\b|год|%))(?!\d)",
    re.I,
)
_NUMBER_SIGN = r"(?:№|#|n|no|nr|nº|ном[а-я]*)"
_SIGN_GAP = rf"[\s.:]*(?:{_NUMBER_SIGN}[\s.:°]*)?$"
_OUR_LABEL = re.compile(
    rf"(?:\b(?:(?:дог|д-р|полис|dog|polis)[^\W\d]*|contract|policy|страхования|жизни){_SIGN_GAP}"
    rf"|(?:№|#|\b{_NUMBER_SIGN})[\s.:°]*$)",
    re.I,
)
_OTHER_LABEL = re.compile(
    r"\b(?:сч[её]?т?[ауе]?|заказ\w*|акт\w?|инн|кпп|бик|тел\w*|карт\w*|сумм\w*|п/?п|чек\w*|ндс|паспорт\w*)"
    + _SIGN_GAP,
    re.I,
)
_GLUED_LABELS = {number_key(word) for word in ("n", "no", "nr", "дог", "ном", "по", "от", "за")}


class Certainty(IntEnum):
    # The digits are there, but probably mean something else.
    FAINT = 0
    # It may be a part of a longer number.
    DOUBTFUL = 1
    SURE = 2


@dataclass(frozen=True, slots=True)
class Span:
    """Neighbouring runs of letters or digits that could be one number."""

    key: str
    start: int
    end: int
    # The places in `key` where digits are parted by a space, and by a sign.
    spaced: frozenset[int]
    parted: frozenset[int]


@dataclass(frozen=True)
class Mention:
    number: str
    certainty: Certainty


_atom_key = lru_cache(maxsize=20_000)(number_key)


class Purpose:
    def __init__(self, text: str) -> None:
        parts = (unicodedata.normalize("NFKC", part) for part in text.split("№"))
        self.text = " ".join(re.sub(r"[\u00ad\u200b]", "", "№".join(parts)).split())
        self.atoms = list(_ATOM.finditer(self.text))
        self.spans = list(self._spans())

    def _gap(self, place: int) -> str:
        """What stands before the atom at `place`."""
        return self.text[self.atoms[place - 1].end() : self.atoms[place].start()]

    def _runs_into(self, place: int, outer: int) -> bool:
        """Whether the atom `outer`, on one side of the gap before `place`, continues the number on the other."""
        if not 0 < place < len(self.atoms):
            return False
        gap, word = self._gap(place), self.atoms[outer][0]
        if " " in gap or not _INNER_GAP.fullmatch(gap):
            return False
        if word.isdigit():
            return True
        return gap != "." and len(word) <= _LONGEST_SERIES and _atom_key(word) not in _GLUED_LABELS

    def _spans(self) -> Iterator[Span]:
        atoms = self.atoms
        for first in range(len(atoms)):
            if self._runs_into(first, first - 1):
                continue
            key, spaced, parted = "", set[int](), set[int]()
            for last in range(first, min(first + _MOST_ATOMS, len(atoms))):
                word = atoms[last][0]
                if last > first:
                    gap, before = self._gap(last), atoms[last - 1][0]
                    is_prose = (
                        gap == " " and not (word.isdigit() or before.isdigit()) and len(word + before) > 8
                    )
                    if is_prose or not _INNER_GAP.fullmatch(gap):
                        break
                    if word.isdigit() and before.isdigit():
                        (spaced if gap == " " else parted).add(len(key))
                key += _atom_key(word)
                if not self._runs_into(last + 1, last + 1):
                    yield Span(
                        key, atoms[first].start(), atoms[last].end(), frozenset(spaced), frozenset(parted)
                    )
            # «N» is the sign of a number even with no space before the series: «NWP-1».
            if self.text[atoms[first].start()] in "Nn" and len(atoms[first][0]) > 1:
                yield from self._without_sign(atoms[first].start() + 1)

    def _without_sign(self, start: int) -> Iterator[Span]:
        rest = re.match(r"(?![Nn])\S+", self.text[start:])
        for span in Purpose(rest[0]).spans if rest else ():
            if span.start == 0 and not span.key.isalpha():
                yield Span(span.key, start, start + span.end, span.spaced, span.parted)

    def mentions(self, numbers: Mapping[str, Sequence[str]]) -> list[Mention]:
        """`numbers` gives the contract numbers that have each key."""
        found = [
            (span, number) for span in self.spans for number in _closest(span, numbers.get(span.key, ()))
        ]
        best: dict[str, Certainty] = {}
        for span, number in found:
            if not any(_swallows(outer, whole, span) for outer, whole in found):
                best[number] = max(best.get(number, Certainty.FAINT), self._certainty(span, number))
        return [Mention(number, certainty) for number, certainty in best.items()]

    def _certainty(self, span: Span, number: str) -> Certainty:
        before, after = self.text[: span.start], self.text[span.end :]
        is_ours = _OUR_LABEL.search(before[-40:])
        figures = [one.span() for one in _DATE_OR_AMOUNT.finditer(self.text)]
        if span.key.isalpha() and number.isalpha() and not is_ours and (before or after):
            return Certainty.FAINT
        if span.key.isdigit():
            is_figure = any(start <= span.start and span.end <= end for start, end in figures)
            is_short = len(span.key) < _SHORTEST_BARE_NUMBER and (before or after)
            if _OTHER_LABEL.search(before[-40:]) or ((is_figure or is_short) and not is_ours):
                return Certainty.FAINT
        if span.parted - _digit_breaks(number):
            return Certainty.DOUBTFUL
        # Digits next to it may be the rest of the number, unless they are a date or an amount.
        starts, ends = {start for start, _ in figures}, {end for _, end in figures}
        following = re.match(r" ?[-‐‑‒–—−/\\]? ?(?=\d)", after)
        if following and span.key[-1].isdigit() and span.end + following.end() not in starts:
            return Certainty.DOUBTFUL
        preceding = re.search(r"(?<=\d) ?[-‐‑‒–—−/\\]? ?$", before)
        if preceding and span.key[0].isdigit() and preceding.start() not in ends:
            return Certainty.DOUBTFUL
        return Certainty.SURE


def _digit_breaks(number: str) -> set[int]:
    """The places in a number's key where its own digits are parted."""
    words = _ATOM.findall(number)
    ends = accumulate(len(_atom_key(word)) for word in words)
    return {end for end, word, after in zip(ends, words, words[1:], strict=False) if (word + after).isdigit()}


def _closest(span: Span, numbers: Sequence[str]) -> Sequence[str]:
    """Of numbers that differ only in punctuation, the one that is parted as typed. Bare digits choose none."""
    typed = span.spaced | span.parted
    return [number for number in numbers if typed and _digit_breaks(number) == typed] or numbers


def _swallows(outer: Span, number: str, inner: Span) -> bool:
    """`inner` is only a piece of `number`, which is written just as it should be."""
    is_wider = outer.start <= inner.start and inner.end <= outer.end and outer.key != inner.key
    return is_wider and outer.spaced | outer.parted <= _digit_breaks(number)


def the_one_number(mentions: Sequence[Mention]) -> str | None:
    """None rather than a guess."""
    rivals = [one for one in mentions if one.certainty > Certainty.FAINT]
    return rivals[0].number if len(rivals) == 1 and rivals[0].certainty is Certainty.SURE else None
