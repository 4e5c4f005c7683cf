"""Describes the scenarios for the outputs: the figures of each, and the working of those that decide a check."""

from collections.abc import Iterable, Iterator

from drivespec.formulas.frame import VARIES_BY_SCENARIO
from drivespec.formulas.terms import Applied, Term
from drivespec.formulas.tree import references
from drivespec.mechanics.scenarios import AS_WRITTEN, Scenario
from drivespec.sizing.judge import Finding
from drivespec.sizing.result import CORNERS, Check, Corner, ScenarioFigures, Value, WorstCase
from drivespec.sizing.situation import widen
from drivespec.sizing.tracing import is_absent
from drivespec.sizing.trial import TrialFrame
from drivespec.sizing.values import in_order, value_here


def scenario_figures(frame: TrialFrame) -> tuple[ScenarioFigures, ...]:
    """`frame` is a duty's nominal one."""
    names = [name for name, member in frame.members.items() if member.role == "value" or name == "speed"]
    found: list[ScenarioFigures] = []
    scenarios = [AS_WRITTEN]
    for scenario in scenarios:
        figures: dict[str, dict[Corner, float | None]] = {}
        all_marks = 0
        for corner in CORNERS:
            here = frame.within(scenario).at(corner)
            for name in names:
                figure, marks, gap = here.find(name)
                all_marks |= marks
                if not is_absent(gap):
                    figures.setdefault(name, {})[corner] = figure
        widen(scenarios, scenario, all_marks)
        if all(figures != simpler.figures for simpler in found):
            found.append(ScenarioFigures(scenario, figures))
    return tuple(found)


def worst_cases(judged: Iterable[tuple[Finding, Check]], nominal: TrialFrame) -> tuple[WorstCase, ...]:
    """`nominal` is the device's own frame. The corners of the scenario as written stand with its values instead."""
    wanted: dict[tuple[str | None, Scenario, Corner], set[str]] = {}
    for finding, check in judged:
        if check.scenario and finding.measure.frame.trial is nominal.trial:
            names = (name.rpartition(".")[2] for name in references(finding.measure.formula))
            needs = wanted.setdefault((check.duty, check.scenario, check.corner), set())
            needs.update(names, _symbols(check.term) if check.term else ())
    cases = (WorstCase(*case, tuple(_behind(needs, nominal, *case))[::-1]) for case, needs in wanted.items())
    return tuple(case for case in cases if case.values)


def _behind(
    needs: set[str], nominal: TrialFrame, duty: str | None, scenario: Scenario, corner: Corner
) -> Iterator[Value]:
    """From the result back to the inputs. `needs` holds names and symbols, and grows by those of each formula."""
    trial = nominal.trial
    duties = [trial.frame(one) for name, one in trial.situation.duties.items() if duty in (None, name)]
    done: set[tuple[str, str | None]] = set()
    # A sum over the duties builds on their values, and those on the device's.
    for frame in (nominal, *duties, nominal):
        here, own = frame.within(scenario).at(corner), frame.duty.name if frame.duty else None
        for member in reversed(in_order(trial.definition, frame.duty.kind if frame.duty else None)):
            marked = (f"{member.symbol}{joint}{own}" for joint in ",_")
            if needs.isdisjoint((member.name, member.symbol, *marked)) or (member.name, own) in done:
                continue
            figure, marks, gap = here.find(member.name)
            differs = figure != frame.find(member.name)[0] or (marks & VARIES_BY_SCENARIO and figure is None)
            if differs and not is_absent(gap):
                done.add((member.name, own))
                value = value_here(member, here)
                needs.update(_symbols(value.term) if value.term else ())
                yield value


def _symbols(term: Term) -> Iterator[str]:
    if isinstance(term, Applied):
        for operand in term.operands:
            yield from _symbols(operand)
    elif term.symbol:
        yield term.symbol
