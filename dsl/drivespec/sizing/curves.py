"""The value of a diagram that is not printed in full: the first of a printed point, a reading, a bound, an estimate.

A reading is held against what the catalogue prints of its curve, to catch one that was misread.
"""

from collections.abc import Iterator, Mapping
from itertools import product
from typing import Any, NamedTuple

from drivespec.formulas.evaluate import evaluate, optional, plain_text
from drivespec.formulas.frame import Frame, Missing, Tally
from drivespec.formulas.functions import COMPUTE
from drivespec.formulas.marks import ABOVE_ESTIMATE, BOUND, ESTIMATED, READING, ROUNDED, VARIES_BY_VIEW, without
from drivespec.formulas.tables import Note
from drivespec.formulas.tree import Formula, Operation, Reference, children
from drivespec.model.definition import DUTY_KINDS, Curve, Definition, Member
from drivespec.model.machine import Reading

_at_most = COMPUTE["<="]

TOLERATED = 1.1
_PLACING = ("about", "up_to", "==", "<=", "<")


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
        note = Note("remark", f"{member.title} is taken from the reading `{reading.name}`.", reading.source)
        tally.notes[note] = None
        return value if ceiling is None else min(value, ceiling)
    tally.marks |= VARIES_BY_VIEW
    if frame.view == "best" and ceiling is not None:
        return ceiling
    bound = _candidate(curve.bound, frame)
    before = tally.marks
    estimate = _candidate(curve.estimate, frame) if frame.view == "value" else None
    if bound is not None and (estimate is None or _at_most(estimate, bound)):
        # The estimate was only looked at, so the result does not rest on it.
        tally.marks = before | without(tally.marks, ESTIMATED) | BOUND | ROUNDED
        if estimate is not None:
            tally.marks |= ABOVE_ESTIMATE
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


class Conflict(NamedTuple):
    """At `place` on the horizontal axis, the reading gives at least `read`, and the catalogue at most `printed`."""

    curve: Member
    against: Member
    place: float
    read: float
    printed: float


class _Elsewhere(Frame):
    """Another place in the diagram: some names have other values, and the lets follow them."""

    __slots__ = ("_base", "_family", "_kind", "_moved")

    def __init__(self, base: Frame, family: Definition, kind: str | None, moved: Mapping[str, float]) -> None:
        super().__init__(Tally())
        self._base, self._family, self._kind, self._moved = base, family, kind, moved

    def get(self, name: str) -> Any:
        if name in self._moved:
            return self._moved[name]
        member = self._family.member(name, self._kind)
        if member and member.role == "let" and member.formula:
            return evaluate(member.formula, self)
        marks = self._base.tally.marks
        try:
            return self._base.get(name)
        finally:
            self._base.tally.marks = marks


def is_about(reading: Reading, curve: Curve, family: Definition, frame: Frame) -> bool:
    named = reading.family == family.name or (not curve.own_reading and family.belongs_to(reading.family))
    return named and reading.curve == curve.reading and reading.size in (None, plain_text(frame.get("size")))


def misreading(reading: Reading, frame: Frame, family: Definition) -> Conflict | None:
    """Where several curves share a diagram, a reading is wrong only if it fits none of them."""
    for kind in (None, *DUTY_KINDS):
        curves = [
            m for m in family.level(kind).members.values() if m.curve and is_about(reading, m.curve, family, frame)
        ]
        for home in (frame.duties((kind,))[:1] if kind else [frame]) if curves else ():
            conflicts = [_conflict(reading, member, home, family, kind) for member in curves]
            if all(conflicts):
                return conflicts[0]
    return None


def _conflict(reading: Reading, member: Member, frame: Frame, family: Definition, kind: str | None) -> Conflict | None:
    """A curve only falls with its rate, speed and life. So a printed limit also binds all that lies beyond it."""
    curve = member.curve
    assert curve is not None
    against = family.member(curve.against, kind)
    assert against is not None
    here = _Elsewhere(frame, family, kind, {})
    found = []
    for limit in filter(None, (curve.printed, curve.ceiling)):
        places = _printed_places(limit, family, kind)
        axes = {curve.against: [at for at, _ in reading.points]}
        for name, covered in _further_axes(curve, reading):
            axes[name] = [] if covered is None else [covered]
        for name, values in axes.items():
            reach = max(values, default=float("inf"))
            printed = (optional(formula, here) for other, formula in places if other == name)
            values += [value for value in printed if value is not None and value <= reach]
        # Where the limit names no speed and the reading names none, the duty's own will do.
        axes = {name: values for name, values in axes.items() if values}
        for point in product(*axes.values()):
            most = optional(limit, _Elsewhere(frame, family, kind, dict(zip(axes, point, strict=True))))
            place = point[0]
            read = max(reading.at(place) or 0.0, *(value for at, value in reading.points if at >= place))
            if most is not None and read > TOLERATED * most * (1 + 1e-9):
                found.append(Conflict(member, against, place, read, most))
    return max(found, key=lambda each: each.read - each.printed, default=None)


def _further_axes(curve: Curve, reading: Reading) -> Iterator[tuple[str, float | None]]:
    for formula, covered in ((curve.speed, reading.speed), (curve.life, reading.life)):
        if type(formula) is Reference and formula.name != curve.against:
            yield formula.name, covered


def _printed_places(limit: Formula, family: Definition, kind: str | None) -> list[tuple[str, Formula]]:
    """Each name that the limit compares, as in `about(speed, 1400 rpm)`, and what with."""
    places, waiting, seen = [], [limit], set()
    for formula in waiting:
        if type(formula) is Operation and formula.operator in _PLACING:
            left, right = formula.operands
            places += [(a.name, b) for a, b in ((left, right), (right, left)) if type(a) is Reference]
        elif type(formula) is Reference and formula.name not in seen:
            seen.add(formula.name)
            member = family.member(formula.name, kind)
            waiting += [member.formula] if member and member.role == "let" and member.formula else []
        else:
            waiting += children(formula)
    return places
