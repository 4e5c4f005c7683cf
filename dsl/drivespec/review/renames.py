"""Tells which new name stands for which one that is gone."""

import re
from collections.abc import Callable, Collection, Iterable, Mapping, Set
from typing import TypeVar

T = TypeVar("T")

_WORD_OR_COMMENT = re.compile(r'("[^"\n]*"|[\w.]+)|#.*')
_PHRASE = 3
_LEAST_LIKENESS = 0.4


def likeness(one: Set[object], other: Set[object]) -> float:
    """From 0, with nothing in common, to 1."""
    return 2 * len(one & other) / (len(one) + len(other) or 1)


def best_pairs(old: Collection[T], new: Collection[T], score: Callable[[T, T], float]) -> dict[T, T]:
    """The new name for each old one, the most alike first. A score of 0 makes no pair."""
    scored = [(found, before, after) for before in old for after in new if (found := score(before, after))]
    pairs: dict[T, T] = {}
    taken = set()
    for _, before, after in sorted(scored, key=lambda entry: -entry[0]):
        if before not in pairs and after not in taken:
            pairs[before] = after
            taken.add(after)
    return pairs


def certain_pairs(old: Collection[T], new: Collection[T], fits: Callable[[T, T], bool]) -> dict[T, T]:
    """Only those where neither has another that fits."""
    fitting = {before: [after for after in new if fits(before, after)] for before in old}
    claimed = [after for found in fitting.values() for after in found]
    return {before: found[0] for before, found in fitting.items() if len(found) == 1 == claimed.count(found[0])}


def renamed_files(old: Mapping[str, str], new: Mapping[str, str]) -> dict[str, str]:
    """From the texts of the files that went and came, by their paths. Comments and layout do not count."""
    phrases = [{path: _phrases(text) for path, text in side.items()} for side in (old, new)]

    def score(before: str, after: str) -> float:
        alike = likeness(phrases[0][before], phrases[1][after])
        # Specs from one pattern differ in little, so a file that only moved keeps to its name.
        return alike + (before.rpartition("/")[2] == after.rpartition("/")[2]) if alike >= _LEAST_LIKENESS else 0

    return best_pairs(old, new, score)


def _phrases(text: str) -> set[Iterable[str]]:
    words = tuple(filter(None, _WORD_OR_COMMENT.findall(text)))
    return {words[start : start + _PHRASE] for start in range(len(words))}
