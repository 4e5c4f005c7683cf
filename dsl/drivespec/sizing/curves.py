"""The value of a diagram that is not printed in full: the first of a printed point, a reading, a bound, an estimate."""

from drivespec.formulas.evaluate import evaluate, optional
from drivespec.formulas.frame import ABOVE_ESTIMATE, BOUND, ESTIMATED, READING, ROUNDED, VARIES_BY_VIEW, Frame, Missing
from drivespec.formulas.functions import COMPUTE
from drivespec.formulas.tables import Note
from drivespec.formulas.tree import Formula
from drivespec.model.definition import Curve, Definition, Member
from drivespec.model.machine import Reading
from drivespec.sizing.printed_limits import is_about, misreading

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
        tally.marks = (
            before | BOUND | ROUNDED | (tally.marks & ~ESTIMATED) | (0 if estimate is None else ABOVE_ESTIMATE)
        )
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
        if not is_about(reading, curve, family, frame):
            continue
        if not (_covers(reading.speed, curve.speed, frame) and _covers(reading.life, curve.life, frame)):
            continue
        value = reading.at(frame.get(curve.against))
        if value is not None and not misreading(reading, frame, family):
            found.append((value, reading))
    return min(found, key=lambda pair: pair[0], default=None)


def _covers(reach: float | None, needed: Formula | None, frame: Frame) -> bool:
    if reach is None or needed is None:
        return True
    value = optional(needed, frame)
    return value is not None and _at_most(value, reach)
