"""The diagrams that families refer to, with all that their catalogues print of them."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import product
from typing import Literal, NamedTuple

from drivespec.catalog.bench import on_bench
from drivespec.formulas.evaluate import attempt, optional, plain_text
from drivespec.formulas.frame import Found, Frame, Tally, absent
from drivespec.formulas.marks import NO_MARKS
from drivespec.formulas.tree import Formula, Reference
from drivespec.model.definition import DUTY_KINDS, Curve, Definition, Member
from drivespec.records import frozen
from drivespec.sizing.curves import printed_places
from drivespec.units import parse_unit

_ESTIMATED_AT = (1, 10, 100, 1000, 10000)
"""In the unit of the horizontal axis."""


class Landmark(NamedTuple):
    """In SI. The curve goes through a `printed` point, at or above a `bound`, and nowhere above a `ceiling`.

    A ceiling has no `x`. `reach` has the speed or life that the figure is printed for.
    """

    kind: Literal["printed", "bound", "ceiling", "estimate"]
    size: str | None
    x: float | None
    y: float
    reach: Mapping[str, float]


@frozen
class Diagram:
    """`place` is empty where only the maker has the curve. `curves` are all the values that are read off it."""

    name: str
    catalogue: str
    place: str
    families: tuple[Definition, ...]
    curves: tuple[Member, ...]
    against: Member
    reaches: tuple[str, ...]
    by_size: bool
    landmarks: tuple[Landmark, ...]


class _Use(NamedTuple):
    family: Definition
    kind: str | None
    member: Member
    curve: Curve


def curve_names(family: Definition) -> list[str]:
    return list(dict.fromkeys(use.curve.reading for use in _uses(family)))


def diagrams_of(wanted: Iterable[tuple[Definition, str]], known: Iterable[Definition]) -> list[Diagram]:
    """Each holds for all `known` families that refer to the same place of the same catalogue."""
    shared: dict[tuple[str, ...], list[_Use]] = {}
    for family in known:
        for use in _uses(family):
            shared.setdefault(_identity(use), []).append(use)
    asked = (_identity(use) for family, name in wanted for use in _uses(family) if use.curve.reading == name)
    return [_diagram(shared[identity]) for identity in dict.fromkeys(asked)]


def _uses(family: Definition) -> Iterator[_Use]:
    for kind in (None, *DUTY_KINDS):
        for member in family.level(kind).members.values():
            if member.curve:
                yield _Use(family, kind, member, member.curve)


def _identity(use: _Use) -> tuple[str, ...]:
    family, curve = use.family, use.curve
    alone = curve.own_reading or not curve.diagram or not family.catalogue
    return family.name if alone else family.name.partition(".")[0], family.catalogue, curve.diagram, curve.reading


def _diagram(uses: list[_Use]) -> Diagram:
    family, kind, _, curve = uses[0]
    against = family.member(curve.against, kind)
    assert against is not None
    landmarks: dict[tuple[object, ...], Landmark] = {}
    for use in uses:
        for mark in _landmarks(use, against):
            # A bound is printed for one size. The larger ones only inherit it.
            key = (mark.x, mark.y) if mark.kind in ("printed", "bound") else (mark.kind, mark.size, mark.x)
            if key not in landmarks or mark.y > landmarks[key].y:
                landmarks[key] = mark
    return Diagram(
        curve.reading,
        family.catalogue,
        curve.diagram,
        tuple({use.family.name: use.family for use in uses}.values()),
        tuple({use.member.name: use.member for use in uses}.values()),
        against,
        tuple(dict.fromkeys(name for use in uses for name in _reaches(use.curve))),
        curve.by_size,
        tuple(landmarks.values()),
    )


def _reaches(curve: Curve) -> dict[str, Formula]:
    return {name: formula for name, formula in (("speed", curve.speed), ("life", curve.life)) if formula}


class _OnDiagram(Frame):
    """A part on the bench, at one place of its diagram."""

    __slots__ = ("_bench", "_place", "_use")

    def __init__(self, use: _Use, bench: Frame, place: Mapping[str, float]) -> None:
        super().__init__(Tally())
        self._use, self._bench, self._place = use, bench, place

    def fill(self, name: str) -> Found:
        if name in self._place:
            return self._place[name], NO_MARKS, None
        member = self._use.family.member(name, self._use.kind)
        if member and member.role in ("let", "value") and member.formula:
            return attempt(member.formula, self)
        return self._bench.find(name) if name in self._use.family.device.members else absent(name)


def _landmarks(use: _Use, against: Member) -> Iterator[Landmark]:
    curve = use.curve
    further = {formula.name: reach for reach, formula in _reaches(curve).items() if type(formula) is Reference}
    for size in use.family.sizes if curve.by_size else use.family.sizes[:1]:
        bench = on_bench(use.family, {"size": size}).frame()
        label = plain_text(size) if curve.by_size else None
        for kind, formula in (("printed", curve.printed), ("bound", curve.bound), ("ceiling", curve.ceiling)):
            for place in _places(formula, use, bench, (curve.against, *further)) if formula else ():
                x, y = place.get(curve.against), formula and optional(formula, _OnDiagram(use, bench, place))
                if y and (x is None) == (kind == "ceiling"):
                    reach = {further[name]: value for name, value in place.items() if name in further}
                    yield Landmark(kind, label, x, y, reach)  # type: ignore[arg-type]
        for x in map(parse_unit(against.type.unit or "").to_si, _ESTIMATED_AT):
            if curve.estimate and (y := optional(curve.estimate, _OnDiagram(use, bench, {curve.against: x}))):
                yield Landmark("estimate", label, x, y, {})


def _places(formula: Formula, use: _Use, bench: Frame, axes: tuple[str, ...]) -> list[dict[str, float]]:
    """The places that a formula names, as in `about(speed, 1400 rpm)`."""
    named: dict[str, list[float]] = {}
    for name, other in printed_places(formula, use.family, use.kind):
        if name in axes and (value := optional(other, _OnDiagram(use, bench, {}))):
            named.setdefault(name, []).append(value)
    return [dict(zip(named, values, strict=True)) for values in product(*named.values())]
