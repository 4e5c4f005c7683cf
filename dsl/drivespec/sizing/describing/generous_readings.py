"""Warns of a reading that lets a check pass and lies far above the estimate. Often no printed limit would catch it."""

from drivespec.diagnostics import Report
from drivespec.formulas.evaluate import optional
from drivespec.formulas.frame import basis_of
from drivespec.formulas.marks import Basis
from drivespec.sizing.judge import Measure, every_comparison
from drivespec.sizing.part_trial import PartTrial
from drivespec.units import format_quantity

_MOST_OVER_ESTIMATE = 8.0
"""A misread logarithmic scale gives a factor of ten."""


def report_generous_readings(path: str, pick: PartTrial, report: Report) -> None:
    passed = (finding for finding in pick.judged() if finding.verdict == "pass") if pick.situation.readings else ()
    for finding in passed:
        if figures := next(filter(None, map(_far_above_estimate, every_comparison(finding))), None):
            message = f"`{path}.{finding.rule.name}` passes only by a reading of {figures}"
            hint = "Check the size, the unit and the scale of the diagram. The reading is used as it stands."
            report.warning(pick.situation.device.span, "unlikely-value", message, hint)
            return


def _far_above_estimate(part: Measure) -> str | None:
    member = part.limit_member
    if not (member and member.curve and member.curve.estimate and part.need and part.limit):
        return None
    frame = part.frame.home(member.name)
    estimate = optional(member.curve.estimate, frame)
    if not estimate or part.need <= estimate or part.limit <= _MOST_OVER_ESTIMATE * estimate:
        return None
    _, marks, _ = frame.find(member.name)
    if basis_of(marks) != Basis.READING:
        return None
    read, estimated = (format_quantity(x, member.type.dimension, member.type.unit) for x in (part.limit, estimate))
    return f"{read}, where drivespec estimates {estimated}"
