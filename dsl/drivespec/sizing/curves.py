"""The value of a diagram that is not printed in full: the first of a printed point, a reading, a bound, an estimate."""

import math
from itertools import pairwise

from drivespec.formulas.evaluate import evaluate, optional, plain_text
from drivespec.formulas.frame import BOUND, ESTIMATED, READING, ROUNDED, VARIES_BY_VIEW, Frame, Missing
from drivespec.formulas.functions import COMPUTE
from drivespec.formulas.tables import Note
from drivespec.formulas.tree import Formula
from drivespec.resolve.definition import Curve, Definition, Member
from drivespec.resolve.machine import Reading

_at_most = COMPUTE["<="]


def curve_value(member: Member, frame: Frame, family: Definition, readings: tuple[Reading, ...]) -> float:
    curve, tally = member.curve, frame.tally
    assert curve is not None
    printed = _candidate(curve.printed, frame)
    if printed is not None:
        tally.marks |= ROUNDED
        return printed
    ceiling = _candidate(curve.ceiling, frame)
    if found := _read(curve, frame, family, readings):
        value, reading = found
        tally.marks |= READING
        tally.notes[Note("remark", f"{member.title} is taken from the reading `{reading.name}`.", reading.source)] = (
            None
        )
        return value if ceiling is None else min(value, ceiling)
    tally.marks |= VARIES_BY_VIEW
    if frame.view == "best" and ceiling is not None:
        return ceiling
    bound = _candidate(curve.bound, frame)
    before = tally.marks
    estimate = _candidate(curve.estimate, frame) if frame.view == "value" else None
    if bound is not None and (estimate is None or _at_most(estimate, bound)):
        tally.marks = before | BOUND | ROUNDED | (tally.marks & ~ESTIMATED)
        return bound
    if estimate is None:
        raise Missing("unknown", f"no printed figure gives the {member.title.lower()} here")
    tally.marks |= ESTIMATED
    return estimate


def _candidate(formula: Formula | None, frame: Frame) -> float | None:
    """A motion that never ends is passed on, since no diagram has a place for it."""
    try:
        return evaluate(formula, frame) if formula else None
    except Missing as missing:
        if missing.kind == "never":
            raise
        return None


def _read(
    curve: Curve, frame: Frame, family: Definition, readings: tuple[Reading, ...]
) -> tuple[float, Reading] | None:
    """Of several readings that apply, the lowest counts."""
    found = []
    for reading in readings:
        named = reading.family == family.name or (not curve.own_reading and family.belongs_to(reading.family))
        if not named or reading.curve != curve.reading or reading.size not in (None, plain_text(frame.get("size"))):
            continue
        if reading.speed is not None and curve.speed:
            speed = optional(curve.speed, frame)
            if speed is None or not _at_most(speed, reading.speed):
                continue
        value = interpolate(reading.points, frame.get(curve.against))
        if value is not None:
            found.append((value, reading))
    return min(found, key=lambda pair: pair[0], default=None)


def interpolate(points: tuple[tuple[float, float], ...], x: float) -> float | None:
    """Straight between the points on log-log paper. Below the first its value holds; beyond the last, nothing."""
    if _at_most(x, points[0][0]):
        return points[0][1]
    for (x0, y0), (x1, y1) in pairwise(points):
        if _at_most(x, x1):
            return y0 * math.pow(y1 / y0, math.log(x / x0) / math.log(x1 / x0))
    return None
