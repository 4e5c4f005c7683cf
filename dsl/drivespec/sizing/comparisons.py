"""All that a finding stands for. It shows only its worst comparison, at the worst corner of the worst scenario."""

from collections.abc import Iterator

from drivespec.formulas.tree import conjuncts
from drivespec.mechanics.scenarios import AS_WRITTEN
from drivespec.sizing.judge import Finding, Measure, attempt, measure
from drivespec.sizing.situation import widen


def every_comparison(finding: Finding) -> Iterator[Measure]:
    rule, scenarios = finding.rule, [AS_WRITTEN]
    for scenario in scenarios:
        frame = finding.measure.frame.seen_as("value").within(scenario).at("nominal")
        applies, marks, gap = attempt(rule.when, frame) if rule.when else (True, 0, None)
        for corner in () if applies is False or (gap and gap.kind == "absent") else rule.corners:
            for part in conjuncts(rule.condition):
                found = measure(part, frame.at(corner))
                marks |= found.marks
                if not (found.gap and found.gap.kind == "absent"):
                    yield found
        widen(scenarios, scenario, marks)
