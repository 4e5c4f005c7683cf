"""Finds the scenarios that matter to a figure.

Ten circumstances make a thousand scenarios, and few of them change a given figure. So a fact that depends on a
circumstance asks for it with `holds`, which marks the result. `in_every_scenario` then tries only the circumstances
that were asked for: one that a calculation has not asked for cannot change it.
"""

from collections.abc import Callable
from typing import TypeVar

from drivespec.formulas.frame import Frame
from drivespec.formulas.marks import VARIES_BY_CORNER, Marks, circumstance_mark, only, varies_by_scenario
from drivespec.mechanics.scenarios import AS_WRITTEN, TITLES, Circumstance, Scenario, scenario_of

T = TypeVar("T")
MARK_OF: dict[Circumstance, Marks] = {name: circumstance_mark(place) for place, name in enumerate(TITLES)}


def holds(circumstance: Circumstance, frame: Frame) -> bool:
    frame.tally.marks |= MARK_OF[circumstance]
    return circumstance in frame.scenario


def is_at(corner: str, frame: Frame) -> bool:
    frame.tally.marks |= VARIES_BY_CORNER
    return frame.corner == corner


def in_every_scenario(work: Callable[[Scenario], tuple[list[T], Marks]]) -> list[T]:
    """The results of `work` in each scenario that can change them, the simplest scenario first.

    `work` returns its results in one scenario, and the marks of all that it has read for them.
    """
    results: list[T] = []
    scenarios = [AS_WRITTEN]
    for scenario in scenarios:  # The list grows while it is read.
        found, marks = work(scenario)
        results += found
        if varies_by_scenario(marks):
            asked_for = [name for name, mark in MARK_OF.items() if only(marks, mark)]
            wider = [scenario_of((*scenario, name)) for name in asked_for]
            scenarios += [one for one in wider if one not in scenarios]
    return results
